#include "rkproof/check/moments.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "rkproof/error.hpp"
#include "rkproof/limits.hpp"
#include "rkproof/number/arithmetic.hpp"
#include "rkproof/number/big_float.hpp"

namespace rkproof {
namespace {

Surd moment_target(const Stencil& stencil, int k) {
  return k == stencil.derivative ? Surd(Rational(factorial(k))) : Surd();
}

/// The values times their common denominator, which is returned, so that sums take no gcds.
Rational clear_denominators(const std::vector<Number>& numbers, std::vector<Surd>& values) {
  Integer common = 1;
  for (const Number& number : numbers) {
    common = lcm(common, denominator(number.value().rational_part()));
    if (msb(common) > 2 * limits::value_bits) {
      throw LimitError(fmt::format("the stencil's common denominator is past the limit of {} bits",
                                   2 * limits::value_bits));
    }
  }
  for (const Number& number : numbers) values.push_back(number.value() * Rational(common));
  return {common};
}

/// The moments in turn: exactly, and with rough sizes of their terms and of the terms' rounding.
class MomentSequence {
 public:
  struct Moment {
    Surd value;
    bool exactly_met;
    /// Both relative to the sum of the terms' sizes.
    long double miss;
    long double explained;
  };

  MomentSequence(const Stencil& stencil, const Precision& precision)
      : stencil_(stencil),
        scale_(clear_denominators(stencil.weights, terms_)),
        offset_scale_(clear_denominators(stencil.offsets, offsets_)) {
    for (std::size_t j = 0; j < terms_.size(); ++j) {
      const long double offset = std::fabs(estimate(stencil.offsets[j].value()));
      points_.push_back({BigFloat(abs(stencil.offsets[j].value()), 64),
                         BigFloat(abs(stencil.weights[j].value()), 64),
                         BigFloat::from_long_double(precision.tolerance(stencil.weights[j])),
                         offset == 0 ? 0 : precision.tolerance(stencil.offsets[j]) / offset});
    }
  }

  Moment next() {
    Surd sum;
    BigFloat size;
    BigFloat explained;
    for (std::size_t j = 0; j < terms_.size(); ++j) {
      Point& point = points_[j];
      sum += terms_[j];
      size += point.term;
      explained += point.doubt;
      if (point.offset_doubt > 0)
        explained += point.term * BigFloat::from_long_double(k_ * point.offset_doubt);
      work_ += bit_size(terms_[j]) * (1 + bit_size(offsets_[j]) / 256);
      terms_[j] *= offsets_[j];
      point.term *= point.offset;
      point.doubt *= point.offset;
    }
    if (work_ > limits::moment_work)
      throw LimitError("the stencil's moments are past the limit on work");
    const Surd value = sum / scale_;
    const Surd residual = value - moment_target(stencil_, k_);
    size += BigFloat(moment_target(stencil_, k_++), 64);
    scale_ *= offset_scale_;
    if (residual.is_zero()) return {value, true, 0, 0};
    return {value, false, (BigFloat(abs(residual), 64) / size).to_long_double(),
            (explained / size).to_long_double()};
  }

 private:
  struct Point {
    BigFloat offset;
    BigFloat term;
    BigFloat doubt;
    long double offset_doubt;  ///< Relative.
  };

  const Stencil& stencil_;
  std::vector<Surd> terms_;
  std::vector<Surd> offsets_;
  Rational scale_;
  Rational offset_scale_;
  std::vector<Point> points_;
  int k_ = 0;
  std::size_t work_ = 0;
};

/// The first moment that no weights on these offsets can meet, if that is known exactly.
std::optional<int> impossible_moment(const Stencil& stencil, const Precision& precision) {
  std::vector<Rational> offsets;
  for (const Number& offset : stencil.offsets) {
    const bool rounded = offset.digits() > 3 && precision.unit(offset) > 0;
    if (!offset.is_exact() || !offset.value().is_rational() || rounded) return std::nullopt;
    offsets.push_back(offset.value().rational_part());
  }
  const std::optional<int> best = make_stencil(stencil.derivative, offsets).accuracy;
  return best ? std::optional(*best + stencil.derivative) : std::nullopt;
}

}  // namespace

Surd moment_residual(const Stencil& stencil, int k) {
  Surd sum = -moment_target(stencil, k);
  for (std::size_t j = 0; j < stencil.weights.size(); ++j) {
    sum += stencil.weights[j].value() *
           power(stencil.offsets[j].value(), static_cast<unsigned long>(k));
  }
  return sum;
}

MomentAssessment assess_moments(const Stencil& stencil, const Precision& precision,
                                std::optional<long double> tolerance) {
  const auto points = static_cast<int>(stencil.offsets.size());
  const int required = std::max(stencil.accuracy.value_or(1), 1);
  const bool exact_entries = std::ranges::all_of(stencil.weights, &Number::is_exact) &&
                             std::ranges::all_of(stencil.offsets, &Number::is_exact);
  bool exact = exact_entries;
  std::optional<int> impossible;
  MomentSequence moments(stencil, precision);
  MomentAssessment result;
  // Past the derivative, as many vanishing moments as points leave weight only on the offset 0.
  for (int k = 0; k <= stencil.derivative + points; ++k) {
    const MomentSequence::Moment moment = moments.next();
    if (moment.exactly_met) continue;
    if (k >= points && !impossible && !exact) impossible = impossible_moment(stencil, precision);
    const int accuracy = std::max(k - stencil.derivative, 0);
    const long double excess =
        moment.miss / tolerance.value_or(std::max(moment.explained, rounding_floor));
    // In a wide stencil a true miss is tiny beside its terms, so exactness so far is trusted.
    const bool is_final =
        impossible == k || (exact && accuracy >= (precision.digits() == 0 ? 1 : required) &&
                            (precision.digits() <= 3 || k >= points));
    if (!is_final && excess <= 1) {
      exact = false;
      result.level = std::max(result.level, moment.miss);
      continue;
    }
    result.accuracy = accuracy;
    result.unmet_power = k;
    result.unmet_value = moment.value;
    bool clear = is_final || tolerance || excess >= clear_miss;
    // A slip in a small outer weight only grazes the low moments.
    for (int later = k + 1; !clear && later < stencil.derivative + required; ++later) {
      const MomentSequence::Moment next = moments.next();
      clear = next.miss >= 100 * std::max(next.explained, rounding_floor);
    }
    if (accuracy < required) {
      result.verdict = clear ? Verdict::fails : Verdict::undecided;
    } else if (exact) {
      result.verdict = Verdict::proved;
    } else if (result.level < 0.01L && (is_final || (clear && moment.miss >= 30 * result.level))) {
      result.verdict = Verdict::holds;
    }
    return result;
  }
  if (exact) result.verdict = Verdict::proved;
  return result;
}

}  // namespace rkproof
