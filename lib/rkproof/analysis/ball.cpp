#include "rkproof/analysis/ball.hpp"

#include <cmath>
#include <limits>

#include "rkproof/error.hpp"

namespace rkproof {
namespace {

/// Covers the rounding of the few operations on long double that make up a size or a radius.
constexpr long double ball_slack = 1 + 0x1p-48L;

/// Makes up for any underflow, and is large enough not to cause more, which would be slow.
const long double underflow_margin = std::cbrt(std::numeric_limits<long double>::min());

long double product_radius(const Ball& a, const Ball& b) {
  return a.size() * b.radius() + a.radius() * (b.size() + b.radius());
}

}  // namespace

Ball::Ball(const Surd& value, long bits, long double radius) : middle_(value, bits) {
  if (!value.is_zero() || radius > 0) enclose(radius, true);
}

void Ball::widen(long precision) {
  if (bits() < precision) mpfr_prec_round(middle_.get(), precision, MPFR_RNDN);
}

Ball& Ball::apply(Operation operation, const Ball& other, long double radius) {
  widen(other.bits());
  mpfr_ptr target = middle_.get();
  return enclose(radius, operation(target, target, other.middle_.get(), MPFR_RNDN) != 0);
}

Ball& Ball::enclose(long double radius, bool rounded) {
  long exponent = 0;
  const long double mantissa = std::abs(mpfr_get_d_2exp(&exponent, middle_.get(), MPFR_RNDA));
  size_ = std::scalbln(mantissa, exponent);
  if (rounded) radius += std::scalbln(size_, 3 - bits());  // Four units in the last place.
  radius_ = radius * ball_slack + underflow_margin;
  if (!std::isfinite(size_ + radius_))
    throw LimitError("past the limit of the floating-point range");
  return *this;
}

Rational Ball::lower() const { return -(-*this).upper(); }

Rational Ball::upper() const {
  BigFloat bound = middle_;
  mpfr_add(bound.get(), bound.get(), BigFloat::from_long_double(radius_).get(), MPFR_RNDU);
  return bound.to_rational();
}

Ball Ball::operator-() const {
  Ball result = *this;
  mpfr_neg(result.middle_.get(), result.middle_.get(), MPFR_RNDN);
  return result;
}

Ball& Ball::operator+=(const Ball& other) {
  if (other.is_zero()) return *this;
  if (is_zero()) return *this = other;
  return apply(mpfr_add, other, radius_ + other.radius_);
}

Ball& Ball::operator*=(const Ball& other) {
  if (is_zero() || other.is_zero()) return *this = Ball();
  return apply(mpfr_mul, other, product_radius(*this, other));
}

Ball& Ball::operator/=(const Ball& other) {
  const long double least = other.size_ / ball_slack - other.radius_;
  if (least <= 0) fail_for_want_of_digits();
  if (is_zero()) return *this;
  return apply(mpfr_div, other, (radius_ + size_ / other.size_ * other.radius_) / least);
}

void add_product(Ball& sum, const Ball& a, const Ball& b) {
  if (a.is_zero() || b.is_zero()) return;
  sum.widen(std::max(a.bits(), b.bits()));
  const long double radius = sum.radius_ + product_radius(a, b);
  mpfr_ptr target = sum.middle_.get();
  sum.enclose(radius, mpfr_fma(target, a.middle_.get(), b.middle_.get(), target, MPFR_RNDN) != 0);
}

void fail_for_want_of_digits() { throw LimitError("the table has too few digits for it"); }

double operation_cost(const Ball& x) {
  const double words = static_cast<double>(x.bits()) / 64;
  return 2 + words * std::sqrt(words) / 20;
}

}  // namespace rkproof
