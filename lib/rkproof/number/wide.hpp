#pragma once

#include <cmath>
#include <compare>
#include <cstdint>
#include <string>

#include "rkproof/number/big_float.hpp"

namespace rkproof {

/// A double that neither overflows nor underflows, for misses such as 1e-2000. It is
/// mantissa * 2^(256 * block), and nearly as fast as a double while the block stays 0.
class Wide {
 public:
  Wide() = default;
  Wide(double value) : Wide(value, 0) {}
  explicit Wide(const BigFloat& value);
  explicit Wide(const Surd& value) : Wide(BigFloat(value, 64)) {}
  static Wide ten_to(long exponent);
  static Wide two_to(long exponent) {
    return {std::ldexp(1.0, static_cast<int>(exponent % 256)), exponent / 256};
  }

  bool is_zero() const { return mantissa_ == 0; }
  /// Of the absolute value, which must not be zero.
  double log10() const;
  BigFloat to_big_float() const;

  Wide operator-() const { return {-mantissa_, block_}; }
  friend Wide abs(const Wide& x) { return {std::fabs(x.mantissa_), x.block_}; }
  friend Wide operator*(const Wide& a, const Wide& b) {
    return {a.mantissa_ * b.mantissa_, a.block_ + b.block_};
  }
  /// Dividing by zero gives a number larger than any other, so that ratios can be compared.
  friend Wide operator/(const Wide& a, const Wide& b) {
    if (b.is_zero()) return {a.mantissa_, std::int64_t{1} << 32};
    return {a.mantissa_ / b.mantissa_, a.block_ - b.block_};
  }
  friend Wide operator+(const Wide& a, const Wide& b) {
    return a.block_ == b.block_ ? Wide(a.mantissa_ + b.mantissa_, a.block_) : add_apart(a, b);
  }
  friend Wide operator-(const Wide& a, const Wide& b) { return a + -b; }
  Wide& operator+=(const Wide& other) { return *this = *this + other; }
  friend bool operator==(const Wide& a, const Wide& b) { return (a - b).is_zero(); }
  friend std::partial_ordering operator<=>(const Wide& a, const Wide& b) {
    return (a - b).mantissa_ <=> 0.0;
  }

 private:
  Wide(double mantissa, std::int64_t block) : mantissa_(mantissa), block_(block) {
    if (const double size = std::fabs(mantissa); size > 0x1p256 || size < 0x1p-256) rescale();
  }
  void rescale();
  static Wide add_apart(const Wide& a, const Wide& b);

  double mantissa_ = 0;
  std::int64_t block_ = 0;
};

/// The absolute value to two digits: "1.2e-09".
std::string rough_text(const Wide& value);

}  // namespace rkproof
