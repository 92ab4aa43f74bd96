#pragma once

#include <mpfr.h>

#include "rkproof/number/rational.hpp"
#include "rkproof/number/surd.hpp"

namespace rkproof {

/// An MPFR number that carries its own precision; a result has the larger of its operands'.
/// Boost's mpfr_float keeps one default precision for all threads before 1.77, which a library
/// must not touch.
class BigFloat {
 public:
  BigFloat(long value = 0);
  BigFloat(const Surd& value, long bits);
  BigFloat(const BigFloat& other);
  BigFloat(BigFloat&& other) noexcept;
  BigFloat& operator=(BigFloat other) noexcept;
  ~BigFloat() { mpfr_clear(value_); }

  /// The exact value of a finite long double.
  static BigFloat from_long_double(long double value);

  mpfr_ptr get() { return value_; }
  mpfr_srcptr get() const { return value_; }

  bool is_zero() const { return mpfr_zero_p(value_) != 0; }
  long double to_long_double() const { return mpfr_get_ld(value_, MPFR_RNDN); }
  /// Exact. The value must be finite.
  Rational to_rational() const;

  BigFloat& operator+=(const BigFloat& other) { return apply(mpfr_add, other); }
  BigFloat& operator-=(const BigFloat& other) { return apply(mpfr_sub, other); }
  BigFloat& operator*=(const BigFloat& other) { return apply(mpfr_mul, other); }
  BigFloat& operator/=(const BigFloat& other) { return apply(mpfr_div, other); }
  friend BigFloat operator+(BigFloat a, const BigFloat& b) { return std::move(a += b); }
  friend BigFloat operator-(BigFloat a, const BigFloat& b) { return std::move(a -= b); }
  friend BigFloat operator*(BigFloat a, const BigFloat& b) { return std::move(a *= b); }
  friend BigFloat operator/(BigFloat a, const BigFloat& b) { return std::move(a /= b); }

 private:
  BigFloat& apply(int (*operation)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t),
                  const BigFloat& other);

  mpfr_t value_;
};

/// Bits that hold the given number of decimal digits.
constexpr long bits_for_digits(long digits) { return digits * 3322 / 1000 + 1; }

/// The value to about 19 digits, for estimates and messages.
long double estimate(const Surd& value);

}  // namespace rkproof
