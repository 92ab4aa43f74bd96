#include "rkproof/number/big_float.hpp"

#include <limits>

namespace rkproof {

BigFloat::BigFloat(long value) {
  mpfr_init2(value_, 64);
  mpfr_set_si(value_, value, MPFR_RNDN);
}

BigFloat::BigFloat(const Surd& value, long bits) {
  mpfr_init2(value_, bits);
  if (value.is_rational()) {
    mpfr_set_q(value_, value.rational_part().backend().data(), MPFR_RNDN);
    return;
  }
  // The terms may cancel, so tighten the bounds until they agree to the relative precision.
  const Rational scale(Integer(1) << static_cast<unsigned long>(bits));
  for (auto extra = static_cast<unsigned long>(bits) + 32;; extra *= 2) {
    const auto [low, high] = value.enclose(extra);
    if ((high - low) * scale > abs(low)) continue;
    mpfr_set_q(value_, low.backend().data(), MPFR_RNDN);
    return;
  }
}

BigFloat::BigFloat(const BigFloat& other) {
  mpfr_init2(value_, mpfr_get_prec(other.value_));
  mpfr_set(value_, other.value_, MPFR_RNDN);
}

BigFloat::BigFloat(BigFloat&& other) noexcept : BigFloat() { mpfr_swap(value_, other.value_); }

BigFloat& BigFloat::operator=(BigFloat other) noexcept {
  mpfr_swap(value_, other.value_);
  return *this;
}

BigFloat BigFloat::from_long_double(long double value) {
  BigFloat result(0, std::numeric_limits<long double>::digits);
  mpfr_set_ld(result.value_, value, MPFR_RNDN);
  return result;
}

Rational BigFloat::to_rational() const {
  Rational result;
  mpfr_get_q(result.backend().data(), value_);
  return result;
}

BigFloat& BigFloat::apply(int (*operation)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t),
                          const BigFloat& other) {
  if (mpfr_get_prec(other.value_) > mpfr_get_prec(value_)) {
    mpfr_prec_round(value_, mpfr_get_prec(other.value_), MPFR_RNDN);
  }
  operation(value_, value_, other.value_, MPFR_RNDN);
  return *this;
}

long double estimate(const Surd& value) {
  return value.is_zero() ? 0 : BigFloat(value, 64).to_long_double();
}

}  // namespace rkproof
