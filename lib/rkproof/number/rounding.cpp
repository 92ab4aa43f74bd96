#include "rkproof/number/rounding.hpp"

#include "rkproof/number/decimal.hpp"
#include "rkproof/number/enclosure.hpp"

namespace rkproof::detail {
namespace {

BigFloat nearest_binary(const Number& value, int bits, int min_exponent) {
  const Rational rounded = round_correctly(value, bits, [&](const Rational& x) {
    const BigFloat normal(x, bits);
    if (normal.is_zero() || mpfr_get_exp(normal.get()) >= min_exponent) return normal.to_rational();
    // Subnormal numbers are the multiples of one fixed unit.
    const Integer units_in_one = Integer(1) << (bits - min_exponent);
    return ratio(nearest_integer(x * Rational(units_in_one)), units_in_one);
  });
  return {rounded, bits};
}

}  // namespace

void round_into(mpfr_ptr target, const Number& value) {
  const long bits = mpfr_get_prec(target);
  const Rational rounded = round_correctly(
      value, bits, [&](const Rational& x) { return BigFloat(x, bits).to_rational(); });
  mpfr_set_q(target, rounded.backend().data(), MPFR_RNDN);
}

long double round_to_binary(const Number& value, int bits, int min_exponent) {
  return nearest_binary(value, bits, min_exponent).to_long_double();
}

BinaryParts round_to_parts(const Number& value, int bits, int min_exponent) {
  BigFloat rest = nearest_binary(value, bits, min_exponent);
  BinaryParts result;
  if (rest.is_zero()) return result;
  result.exponent = mpfr_get_exp(rest.get());
  mpfr_set_exp(rest.get(), 0);
  while (!rest.is_zero()) {
    result.parts.push_back(mpfr_get_d(rest.get(), MPFR_RNDZ));
    mpfr_sub_d(rest.get(), rest.get(), result.parts.back(), MPFR_RNDN);
  }
  return result;
}

}  // namespace rkproof::detail
