#include "rkproof/number/decimal.hpp"

#include "rkproof/number/arithmetic.hpp"
#include "rkproof/number/enclosure.hpp"

namespace rkproof {
namespace {

std::string rational_to_decimal(const Rational& x, int digits) {
  if (x.is_zero()) return "0";
  long exponent = decimal_exponent(x);
  std::string text = nearest_integer(abs(x) * power_of_ten(digits - 1 - exponent)).str();
  if (std::ssize(text) > digits) {  // 9.99 rounded up to 10.0
    text.pop_back();
    ++exponent;
  }
  if (exponent < -5 || exponent >= digits) {
    if (digits > 1) text.insert(1, ".");
    text += "e" + std::to_string(exponent);
  } else if (exponent < 0) {
    text = "0." + std::string(static_cast<std::size_t>(-exponent - 1), '0') + text;
  } else if (exponent + 1 < digits) {
    text.insert(static_cast<std::size_t>(exponent) + 1, ".");
  }
  return x.sign() < 0 ? "-" + text : text;
}

}  // namespace

Integer nearest_integer(const Rational& x) {
  const Rational shifted = x + ratio(1, 2);
  Integer result;
  mpz_fdiv_q(result.backend().data(), mpq_numref(shifted.backend().data()),
             mpq_denref(shifted.backend().data()));
  if (is_integer(shifted) && result % 2 != 0) --result;
  return result;
}

long decimal_exponent(const Rational& x) {
  // GMP's digit counts may be one too high, so start above the answer.
  long exponent = static_cast<long>(mpz_sizeinbase(mpq_numref(x.backend().data()), 10)) -
                  static_cast<long>(mpz_sizeinbase(mpq_denref(x.backend().data()), 10)) + 1;
  const Rational size = abs(x);
  while (size < power_of_ten(exponent)) --exponent;
  return exponent;
}

std::string to_decimal(const Number& value, int digits) {
  return round_correctly(value, bits_for_digits(digits),
                         [&](const Rational& x) { return rational_to_decimal(x, digits); });
}

}  // namespace rkproof
