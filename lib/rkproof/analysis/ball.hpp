#pragma once

#include <cstdlib>
#include <utility>

#include "rkproof/number/big_float.hpp"

namespace rkproof {

/// A real number known to lie within a radius of a midpoint. Results enclose every value that the
/// operands allow. It offers what the analysis asks of a Surd, so one text serves exact and rounded
/// tables. LimitError if a value leaves the range of long double.
class Ball {
 public:
  Ball(long value = 0) : middle_(value), size_(static_cast<long double>(std::labs(value))) {}
  Ball(const Surd& value, long bits, long double radius = 0);

  /// Zero for certain.
  bool is_zero() const { return size_ == 0 && radius_ == 0; }
  /// 0 if the ball holds zero, which is how equalities are judged.
  int sign() const { return size_ > radius_ ? mpfr_sgn(middle_.get()) : 0; }

  Rational middle() const { return middle_.to_rational(); }
  long double radius() const { return radius_; }
  /// An upper bound on |middle()|.
  long double size() const { return size_; }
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
  Ball& apply(Operation operation, const Ball& other, long double radius);
  /// Sets the size, and the radius to `radius` plus the error of a midpoint that was rounded.
  Ball& enclose(long double radius, bool rounded);

  BigFloat middle_;
  long double size_ = 0;
  long double radius_ = 0;
};

/// LimitError: rounding leaves no digit of a result.
[[noreturn]] void fail_for_want_of_digits();

/// See WorkBudget.
double operation_cost(const Ball& x);

}  // namespace rkproof
