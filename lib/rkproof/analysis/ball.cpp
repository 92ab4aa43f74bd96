#include "rkproof/analysis/ball.hpp"

#include <algorithm>
#include <cmath>

#include "rkproof/error.hpp"

namespace rkproof {
namespace {

/// Covers the rounding of the few operations on doubles that make up a size or a radius.
constexpr double ball_slack = 1 + 0x1p-48;

Wide product_radius(const Ball& a, const Ball& b) {
  return a.size() * b.radius() + a.radius() * (b.size() + b.radius());
}

}  // namespace

Ball::Ball(const Surd& value, long bits, Wide radius, Wide scale) : middle_(value, bits) {
  enclose(radius, scale, true);
}

void Ball::widen(long precision) {
  if (bits() < precision) mpfr_prec_round(middle_.get(), precision, MPFR_RNDN);
}

/// A factor counts by its size, whatever cancelled in it. It keeps its scale if it may be zero, or
/// if the other factor is a constant, which leaves it the same sum.
Wide Ball::product_scale(const Ball& a, const Ball& b) {
  const auto weight = [](const Ball& x, const Ball& other) {
    return x.size_ <= x.radius_ || other.radius_.is_zero() ? x.scale_ : x.size_;
  };
  return weight(a, b) * weight(b, a);
}

Ball& Ball::apply(Operation operation, const Ball& other, Wide radius, Wide scale) {
  widen(other.bits());
  mpfr_ptr target = middle_.get();
  return enclose(radius, scale, operation(target, target, other.middle_.get(), MPFR_RNDN) != 0);
}

Ball& Ball::enclose(Wide radius, Wide scale, bool rounded) {
  if (mpfr_number_p(middle_.get()) == 0) throw LimitError("past the limit of MPFR's range");
  size_ = abs(Wide(middle_));
  // Four units in the last place.
  if (rounded) radius = radius + size_ * Wide::two_to(3 - bits());
  radius_ = radius * ball_slack;
  scale_ = std::max(scale, size_);
  return *this;
}

Rational Ball::lower() const { return -(-*this).upper(); }

Rational Ball::upper() const {
  BigFloat bound = middle_;
  mpfr_add(bound.get(), bound.get(), radius_.to_big_float().get(), MPFR_RNDU);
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
  return apply(mpfr_add, other, radius_ + other.radius_, std::max(scale_, other.scale_));
}

Ball& Ball::operator*=(const Ball& other) {
  if (is_zero() || other.is_zero()) return *this = Ball();
  return apply(mpfr_mul, other, product_radius(*this, other), product_scale(*this, other));
}

Ball& Ball::operator/=(const Ball& other) {
  const Wide least = other.size_ / ball_slack - other.radius_;
  if (least <= 0) fail_for_want_of_digits();
  if (is_zero()) return *this;
  return apply(mpfr_div, other, (radius_ + size_ / other.size_ * other.radius_) / least,
               (sign() == 0 ? scale_ : size_) / other.size_);
}

void add_product(Ball& sum, const Ball& a, const Ball& b) {
  if (a.is_zero() || b.is_zero()) return;
  sum.widen(std::max(a.bits(), b.bits()));
  const Wide radius = sum.radius_ + product_radius(a, b);
  const Wide scale = std::max(sum.scale_, Ball::product_scale(a, b));
  mpfr_ptr target = sum.middle_.get();
  sum.enclose(radius, scale,
              mpfr_fma(target, a.middle_.get(), b.middle_.get(), target, MPFR_RNDN) != 0);
}

void fail_for_want_of_digits() { throw LimitError("the table has too few digits for it"); }

bool vanishes(const Ball& x) {
  if (x.sign() == 0 && !x.is_negligible()) fail_for_want_of_digits();
  return x.sign() == 0;
}

double operation_cost(const Ball& x) {
  const double words = static_cast<double>(x.bits()) / 64;
  return 2 + words * std::sqrt(words) / 20;
}

}  // namespace rkproof
