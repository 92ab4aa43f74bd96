#include "rkproof/ode/operations.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "rkproof/limits.hpp"
#include "rkproof/number/arithmetic.hpp"
#include "rkproof/number/evaluate.hpp"

namespace rkproof::ode {
namespace {

double double_result(Operation operation, double x, double y) {
  // clang-format off
  switch (operation) {
    case Operation::add: return x + y;
    case Operation::subtract: return x - y;
    case Operation::multiply: return x * y;
    case Operation::divide: return x / y;
    case Operation::power: return std::pow(x, y);
    case Operation::negate: return -x;
    case Operation::sqrt: return std::sqrt(x);
    case Operation::cbrt: return std::cbrt(x);
    case Operation::abs: return std::abs(x);
    case Operation::exp: return std::exp(x);
    case Operation::log: return std::log(x);
    case Operation::log10: return std::log10(x);
    case Operation::sin: return std::sin(x);
    case Operation::cos: return std::cos(x);
    case Operation::tan: return std::tan(x);
    case Operation::asin: return std::asin(x);
    case Operation::acos: return std::acos(x);
    case Operation::atan: return std::atan(x);
    case Operation::sinh: return std::sinh(x);
    case Operation::cosh: return std::cosh(x);
    case Operation::tanh: return std::tanh(x);
    case Operation::pi: return std::numbers::pi;
    case Operation::literal: case Operation::variable: break;
  }
  // clang-format on
  return x;
}

/// MPFR's own range is so wide that a sine near its end would take hours.
bool is_in_working_range(const WorkingFloat& x) {
  if (mpfr_regular_p(x.data()) == 0) return mpfr_zero_p(x.data()) != 0;
  return mpfr_get_exp(x.data()) <= long{limits::value_bits};
}

/// An infinite result from an operand 0 is a pole, not an overflow.
[[noreturn]] void report_fault(Operation operation, const std::string& x, const std::string& y,
                               bool is_nan) {
  if (operation == Operation::divide && y == "0") throw ArithmeticFault("division by zero");
  const std::string_view name = operation_name(operation);
  const std::string formula = operand_count(operation) == 1 ? fmt::format("{}({})", name, x)
                              : x.starts_with('-')          ? fmt::format("({}) {} {}", x, name, y)
                                                            : fmt::format("{} {} {}", x, name, y);
  throw ArithmeticFault(
      formula + (is_nan || x == "0" ? " is outside the domain of real arithmetic" : " overflows"));
}

Rational rational_power(const Rational& base, const Rational& exponent) {
  if (!is_integer(exponent)) {
    throw InputError(
        fmt::format("--exact needs a rational right-hand side, but {} is not a whole exponent",
                    brief(exponent)));
  }
  if (base.is_zero() && exponent.sign() < 0) throw ArithmeticFault("division by zero");
  if (abs(exponent) * bit_size(base) > 2 * limits::exact_step_bits)
    refuse_long_fractions("would grow");
  const auto count = abs(numerator(exponent)).convert_to<unsigned>();
  // Powers of coprime numbers are coprime.
  Rational result;
  mpz_pow_ui(mpq_numref(result.backend().data()), mpq_numref(base.backend().data()), count);
  mpz_pow_ui(mpq_denref(result.backend().data()), mpq_denref(base.backend().data()), count);
  return exponent.sign() < 0 ? 1 / result : result;
}

Rational rational_result(Operation operation, const Rational& x, const Rational& y) {
  if (operation == Operation::divide && y.is_zero()) throw ArithmeticFault("division by zero");
  // clang-format off
  switch (operation) {
    case Operation::add: return x + y;
    case Operation::subtract: return x - y;
    case Operation::multiply: return x * y;
    case Operation::divide: return x / y;
    case Operation::power: return rational_power(x, y);
    case Operation::negate: return -x;
    case Operation::abs: return abs(x);
    default: break;
  }
  // clang-format on
  throw InputError(fmt::format("--exact needs a rational right-hand side, without {}; use --digits",
                               operation_name(operation)));
}

}  // namespace

void apply(Operation operation, double& result, double x, double y) {
  result = double_result(operation, x, y);
  if (!std::isfinite(result)) report_fault(operation, brief(x), brief(y), std::isnan(result));
}

void apply(Operation operation, WorkingFloat& result, const WorkingFloat& x,
           const WorkingFloat& y) {
  result = x;
  apply_rounded(operation, result.data(), y.data());
  if (is_in_working_range(result)) return;
  report_fault(operation, brief(x), brief(y), mpfr_nan_p(result.data()) != 0);
}

void apply(Operation operation, Rational& result, const Rational& x, const Rational& y) {
  result = rational_result(operation, x, y);
  require_in_range(result, "");
}

void require_in_range(double x, const std::string& name) {
  if (!std::isfinite(x)) throw ArithmeticFault(name + " overflows");
}

void require_in_range(const WorkingFloat& x, const std::string& name) {
  if (!is_in_working_range(x)) throw ArithmeticFault(name + " overflows");
}

void require_in_range(const Rational& x, const std::string& /*name*/) {
  if (bit_size(x) > limits::exact_step_bits) refuse_long_fractions("have grown");
}

std::string brief(double x) { return x == 0 ? "0" : fmt::format("{:.6g}", x); }

std::string brief(const WorkingFloat& x) { return x.general(6); }

std::string brief(const Rational& x) {
  WorkingFloat rounded;
  mpfr_set_q(rounded.data(), x.backend().data(), MPFR_RNDN);
  return brief(rounded);
}

void refuse_long_fractions(const std::string& verb) {
  throw LimitError(
      fmt::format("the exact numbers {} past the limit of {} bits; take fewer steps or a lower "
                  "order, or use --digits",
                  verb, limits::exact_step_bits));
}

}  // namespace rkproof::ode
