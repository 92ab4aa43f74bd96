#include "rkproof/number/rounding.hpp"

#include "rkproof/number/decimal.hpp"
#include "rkproof/number/enclosure.hpp"

namespace rkproof::detail {

void round_into(mpfr_ptr target, const Number& value) {
  const long bits = mpfr_get_prec(target);
  const Rational rounded = round_correctly(
      value, bits, [&](const Rational& x) { return BigFloat(x, bits).to_rational(); });
  mpfr_set_q(target, rounded.backend().data(), MPFR_RNDN);
}

long double round_to_binary(const Number& value, int bits, int min_exponent) {
  return round_correctly(value, bits, [&](const Rational& x) {
    const BigFloat normal(x, bits);
    if (normal.is_zero() || mpfr_get_exp(normal.get()) >= min_exponent) {
      return normal.to_long_double();
    }
    // Subnormal numbers are the multiples of one fixed unit.
    const Integer units_in_one = Integer(1) << (bits - min_exponent);
    const Rational rounded = ratio(nearest_integer(x * Rational(units_in_one)), units_in_one);
    return BigFloat(rounded, bits).to_long_double();
  });
}

}  // namespace rkproof::detail
