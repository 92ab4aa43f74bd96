#pragma once

#include <cmath>
#include <utility>

#include "rkproof/number/big_float.hpp"
#include "rkproof/number/wide.hpp"

namespace rkproof {

/// Rounded numbers can show that two values differ, but never that they are equal. An equality is
/// accepted when the two sides agree to this fraction of their size, as by chance they seldom
/// would.
inline constexpr double convincing_agreement = 1e-5;

/// A real number known to lie within a radius of a midpoint. Results enclose every value that the
/// operands allow. It offers what the analysis asks of a Surd, so one text serves exact and rounded
/// tables.
class Ball {
 public:
  Ball(long value = 0)
      : middle_(value), size_(std::abs(static_cast<double>(value))), scale_(size_) {}
  /// `scale` is the size of the terms that cancelled to leave this value, if any did.
  Ball(const Surd& value, long bits, Wide radius = {}, Wide scale = {});

  /// Zero for certain.
  bool is_zero() const { return size_.is_zero() && radius_.is_zero(); }
  /// 0 if the ball holds zero.
  int sign() const { return size_ > radius_ ? mpfr_sgn(middle_.get()) : 0; }
  /// It holds zero, and is narrow beside the terms that cancelled in it, so it counts as zero. Any
  /// other ball that holds zero is in doubt.
  bool is_negligible() const { return sign() == 0 && radius_ <= scale_ * convincing_agreement; }

  Rational middle() const { return middle_.to_rational(); }
  const Wide& radius() const { return radius_; }
  /// |middle()|, to the precision of a double.
  const Wide& size() const { return size_; }
  long bits() const { return mpfr_get_prec(middle_.get()); }
  Rational lower() const;
  Rational upper() const;

  Ball operator-() const;
  Ball& operator+=(const Ball& other);
  Ball& operator-=(const Ball& other) { return *this += -other; }
  Ball& operator*=(const Ball& other);
  /// LimitError if the divisor holds zero.
  Ball& operator/=(const Ball& other);
  friend Ball operator+(Ball a, const Ball& b) { return std::move(a += b); }
  friend Ball operator-(Ball a, const Ball& b) { return std::move(a -= b); }
  friend Ball operator*(Ball a, const Ball& b) { return std::move(a *= b); }
  friend Ball operator/(Ball a, const Ball& b) { return std::move(a /= b); }

  /// sum += a * b, without a temporary.
  friend void add_product(Ball& sum, const Ball& a, const Ball& b);

 private:
  using Operation = int (*)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);

  void widen(long precision);
  static Wide product_scale(const Ball& a, const Ball& b);
  Ball& apply(Operation operation, const Ball& other, Wide radius, Wide scale);
  /// Sets the size, and the radius to `radius` plus the error of a midpoint that was rounded.
  Ball& enclose(Wide radius, Wide scale, bool rounded);

  BigFloat middle_;
  Wide size_;
  Wide radius_;
  Wide scale_;  ///< The largest term of the sum that gave it.
};

/// LimitError: rounding leaves no digit of a result.
[[noreturn]] void fail_for_want_of_digits();

/// Whether it counts as zero. LimitError if that is in doubt.
bool vanishes(const Ball& x);

/// See WorkBudget.
double operation_cost(const Ball& x);

}  // namespace rkproof
