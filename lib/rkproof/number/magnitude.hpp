#pragma once

#include <cmath>
#include <compare>

#include "rkproof/number/big_float.hpp"

namespace rkproof {

/// A number that is not negative, with the precision of a double and a range that no table
/// exhausts. It serves for sizes and error bounds, which soon pass 1e-308; long double would not
/// do, as on some machines it is a plain double.
class Magnitude {
 public:
  Magnitude() = default;
  /// |x|, which is finite.
  Magnitude(double x) : Magnitude(0, std::abs(x)) {}

  /// |x| * 2^exponent.
  static Magnitude scaled(double x, long exponent) {
    return {exponent / unit_bits, std::ldexp(std::abs(x), static_cast<int>(exponent % unit_bits))};
  }

  /// |x|, rounded up. x is finite.
  static Magnitude of(const BigFloat& x) {
    long exponent = 0;
    const double mantissa = mpfr_get_d_2exp(&exponent, x.get(), MPFR_RNDA);
    return scaled(mantissa, exponent);
  }
  static Magnitude of(const Surd& x) { return of(BigFloat(x, 53)); }

  bool is_zero() const { return mantissa_ == 0; }

  /// Exact.
  BigFloat to_big_float() const {
    BigFloat result;
    mpfr_set_d(result.get(), mantissa_, MPFR_RNDN);
    if (!is_zero()) mpfr_mul_2si(result.get(), result.get(), units_ * unit_bits, MPFR_RNDN);
    return result;
  }

  friend Magnitude operator+(const Magnitude& a, const Magnitude& b) {
    if (a.units_ < b.units_) return b + a;
    return {a.units_, a.mantissa_ + b.in_units(a.units_)};
  }
  /// Zero if b is the larger.
  friend Magnitude operator-(const Magnitude& a, const Magnitude& b) {
    return a <= b ? Magnitude() : Magnitude(a.units_, a.mantissa_ - b.in_units(a.units_));
  }
  friend Magnitude operator*(const Magnitude& a, const Magnitude& b) {
    return {a.units_ + b.units_, a.mantissa_ * b.mantissa_};
  }
  /// b is not zero.
  friend Magnitude operator/(const Magnitude& a, const Magnitude& b) {
    return {a.units_ - b.units_, a.mantissa_ / b.mantissa_};
  }
  friend std::partial_ordering operator<=>(const Magnitude&, const Magnitude&) = default;

 private:
  static constexpr long unit_bits = 256;
  static constexpr double unit = 0x1p256;

  Magnitude(long units, double mantissa) : mantissa_(mantissa) {
    if (is_zero()) return;
    for (units_ = units; mantissa_ >= unit; ++units_) mantissa_ /= unit;
    for (; mantissa_ < 1; --units_) mantissa_ *= unit;
  }

  /// The mantissa on the scale of a number that is no smaller.
  double in_units(long units) const {
    if (units == units_) return mantissa_;
    return units == units_ + 1 ? mantissa_ / unit : 0;
  }

  // The value is mantissa_ * unit^units_ with 1 <= mantissa_ < unit, so the pair orders as it does.
  long units_ = -(1L << 29);
  double mantissa_ = 0;
};

}  // namespace rkproof
