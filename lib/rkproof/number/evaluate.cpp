#include "rkproof/number/evaluate.hpp"

#include <fmt/format.h>

#include "rkproof/limits.hpp"
#include "rkproof/number/arithmetic.hpp"
#include "rkproof/number/square_classes.hpp"

namespace rkproof {
namespace {

[[noreturn]] void refuse_large_value() {
  throw LimitError(fmt::format("a value is past the limit of {} bits", limits::value_bits));
}

/// Follows the roots in one expression, whose number bounds the cost of each operation.
class ExactEvaluator {
 public:
  /// Replaces x by the result; false if that is not a Surd.
  bool apply(const Instruction& step, Surd& x, const Surd& y) {
    switch (step.operation) {
      case Operation::add:
        x += y;
        return true;
      case Operation::subtract:
        x -= y;
        return true;
      case Operation::multiply:
        x *= y;
        return true;
      case Operation::divide:
        divide(x, y, step);
        return true;
      case Operation::negate:
        x = -x;
        return true;
      case Operation::abs:
        x = abs(x);
        return true;
      case Operation::sqrt:
        return take_root(x, step);
      case Operation::power:
        return y.is_rational() && raise(x, y.rational_part(), step);
      default:
        return false;
    }
  }

 private:
  static void divide(Surd& x, const Surd& y, const Instruction& step) {
    if (y.is_zero()) throw ExpressionError("division by zero", step.offset);
    // Clearing each root from the divisor doubles its size.
    const std::size_t doublings = std::min(y.roots().size(), limits::square_roots);
    if ((bit_size(y) << doublings) > 2 * limits::value_bits) refuse_large_value();
    x /= y;
  }

  bool take_root(Surd& x, const Instruction& step) {
    if (x.sign() < 0) throw ExpressionError("square root of a negative number", step.offset);
    if (!x.is_rational()) return false;
    x = Surd::sqrt(x.rational_part());
    try {
      for (const Surd::Root& root : x.roots()) field_.adjoin(root.radicand);
    } catch (const LimitError&) {
      return false;
    }
    return true;
  }

  bool raise(Surd& x, const Rational& exponent, const Instruction& step) {
    if (denominator(exponent) > 2) return false;
    if (denominator(exponent) == 2 && !take_root(x, step)) return false;
    const Integer count = abs(numerator(exponent));
    if (count > limits::value_bits) refuse_large_value();
    Surd result = 1;
    for (auto n = count.convert_to<unsigned long>(); n > 0; n /= 2) {
      if (n % 2 == 1) result *= x;
      if (n > 1) x *= Surd(x);
      if (bit_size(x) > limits::value_bits) refuse_large_value();
    }
    x = exponent.sign() < 0 ? Surd(1) : result;
    if (exponent.sign() < 0) divide(x, result, step);
    return true;
  }

  SquareClasses field_;
};

/// Runs a postfix program. `apply(step, x, y)` puts its result in x, or returns false to give up.
template <class T, class Load, class Apply>
std::optional<T> run_postfix(const Expression& expression, Load load, Apply apply) {
  std::vector<T> stack;
  for (const Instruction& step : expression) {
    const int operands = operand_count(step.operation);
    if (operands == 0) stack.push_back(load(step.value));
    T& x = stack[stack.size() - (operands == 2 ? 2 : 1)];
    if (step.operation != Operation::literal && !apply(step, x, stack.back())) return std::nullopt;
    if (operands == 2) stack.pop_back();
  }
  return std::move(stack.back());
}

}  // namespace

void apply_rounded(Operation operation, mpfr_ptr x, mpfr_srcptr y) {
  constexpr mpfr_rnd_t nearest = MPFR_RNDN;
  // clang-format off
  switch (operation) {
    case Operation::add: mpfr_add(x, x, y, nearest); break;
    case Operation::subtract: mpfr_sub(x, x, y, nearest); break;
    case Operation::multiply: mpfr_mul(x, x, y, nearest); break;
    case Operation::divide: mpfr_div(x, x, y, nearest); break;
    case Operation::power: mpfr_pow(x, x, y, nearest); break;
    case Operation::negate: mpfr_neg(x, x, nearest); break;
    case Operation::sqrt: mpfr_sqrt(x, x, nearest); break;
    case Operation::cbrt: mpfr_cbrt(x, x, nearest); break;
    case Operation::abs: mpfr_abs(x, x, nearest); break;
    case Operation::exp: mpfr_exp(x, x, nearest); break;
    case Operation::log: mpfr_log(x, x, nearest); break;
    case Operation::log10: mpfr_log10(x, x, nearest); break;
    case Operation::sin: mpfr_sin(x, x, nearest); break;
    case Operation::cos: mpfr_cos(x, x, nearest); break;
    case Operation::tan: mpfr_tan(x, x, nearest); break;
    case Operation::asin: mpfr_asin(x, x, nearest); break;
    case Operation::acos: mpfr_acos(x, x, nearest); break;
    case Operation::atan: mpfr_atan(x, x, nearest); break;
    case Operation::sinh: mpfr_sinh(x, x, nearest); break;
    case Operation::cosh: mpfr_cosh(x, x, nearest); break;
    case Operation::tanh: mpfr_tanh(x, x, nearest); break;
    case Operation::pi: mpfr_const_pi(x, nearest); break;
    case Operation::literal: case Operation::variable: break;
  }
  // clang-format on
}

void NumberWork::add(std::size_t work) {
  total_ += work;
  if (total_ > limits::number_work) {
    throw LimitError(fmt::format("evaluating the numbers is past the limit of {} word operations",
                                 limits::number_work));
  }
}

void NumberWork::add_operation(std::size_t bits, std::size_t roots) {
  // The gcd that reduces a fraction is quadratic at these sizes, and roots are taken in pairs.
  const std::size_t words = bits / 64;
  add(100 + 40 * words + words * words + 300 * roots * roots * (roots + 1));
}

std::optional<Surd> evaluate_exactly(const Expression& expression, NumberWork& work) {
  ExactEvaluator evaluator;
  return run_postfix<Surd>(
      expression,
      [&](const Rational& value) {
        work.add_operation(bit_size(value));
        return Surd(value);
      },
      [&](const Instruction& step, Surd& x, const Surd& y) {
        const std::size_t operand_bits = bit_size(x);
        const std::size_t operand_roots = y.roots().size();
        if (!evaluator.apply(step, x, y)) return false;
        if (bit_size(x) > limits::value_bits) refuse_large_value();
        if (step.operation == Operation::sqrt || step.operation == Operation::power) {
          work.add(150 * operand_bits);  // Small square factors are sought by division.
        }
        work.add_operation(std::max(operand_bits, bit_size(x)), operand_roots + x.roots().size());
        return true;
      });
}

std::optional<Surd> evaluate_exactly(const Expression& expression) {
  NumberWork work;
  return evaluate_exactly(expression, work);
}

BigFloat evaluate_rounded(const Expression& expression, long bits) {
  return *run_postfix<BigFloat>(
      expression, [&](const Rational& value) { return BigFloat(value, bits); },
      [](const Instruction& step, BigFloat& x, const BigFloat& y) {
        if (step.operation == Operation::divide && y.is_zero()) {
          throw ExpressionError("division by zero", step.offset);
        }
        mpfr_clear_overflow();
        apply_rounded(step.operation, x.get(), y.get());
        if (mpfr_overflow_p() != 0) refuse_large_value();
        if (mpfr_number_p(x.get()) == 0) {
          throw ExpressionError(
              fmt::format("'{}' has no real value here", operation_name(step.operation)),
              step.offset);
        }
        if (!x.is_zero() && std::labs(mpfr_get_exp(x.get())) > long{limits::value_bits}) {
          refuse_large_value();
        }
        return true;
      });
}

}  // namespace rkproof
