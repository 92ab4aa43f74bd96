#include "rkproof/check/probe.hpp"

#include <algorithm>
#include <cmath>

#include "rkproof/check/exact_fit.hpp"

namespace rkproof {
namespace {

/// Below this a change is taken to act linearly, which long double could not show by subtraction.
constexpr long double small_change = 1e-7L;
/// A derivative below this is the rounding error of a zero.
constexpr long double no_slope = 1e-13L;

long double largest_size(const std::vector<long double>& values) {
  long double largest = 0;
  for (const long double value : values) largest = std::max(largest, std::fabs(value));
  return largest;
}

struct LeastSquares {
  Changes step{};
  bool full_rank = false;
  /// The part of the weighted sum of squares that the step would leave.
  long double remaining = 1;
  /// How far each unknown moves for a unit of weighted residual.
  Changes sensitivity{};
};

/// The shortest step that minimises the sum of ((residual + J step) / scale)^2.
LeastSquares least_squares(const std::vector<std::vector<long double>>& columns,
                           const std::vector<long double>& residuals,
                           const std::vector<long double>& scales) {
  long double aa = 0, ab = 0, bb = 0, ar = 0, br = 0, rr = 0;
  for (std::size_t k = 0; k < residuals.size(); ++k) {
    const auto slope = [&](std::size_t unknown) {
      const bool none = unknown >= columns.size() || std::fabs(columns[unknown][k]) < no_slope;
      return none ? 0 : columns[unknown][k] / scales[k];
    };
    const long double a = slope(0), b = slope(1), r = residuals[k] / scales[k];
    aa += a * a, ab += a * b, bb += b * b, ar += a * r, br += b * r, rr += r * r;
  }
  LeastSquares result;
  const long double determinant = aa * bb - ab * ab;
  if (determinant > 1e-13L * aa * bb) {
    result.step = {(ab * br - bb * ar) / determinant, (ab * ar - aa * br) / determinant};
    result.sensitivity = {std::sqrt(bb / determinant), std::sqrt(aa / determinant)};
    result.full_rank = true;
  } else if (aa + bb > 0) {
    result.step = {-ar / (aa + bb), -br / (aa + bb)};
    result.sensitivity = {1 / std::sqrt(aa + bb), 0};
    result.full_rank = columns.size() == 1;
  }
  if (rr > 0) result.remaining = 1 + (ar * result.step[0] + br * result.step[1]) / rr;
  return result;
}

std::vector<Condition> sorted_by_order(const std::vector<Condition>& conditions) {
  std::vector<Condition> sorted;
  for (int order = 1; sorted.size() < conditions.size(); ++order) {
    std::ranges::copy_if(conditions, std::back_inserter(sorted),
                         [&](const Condition& condition) { return condition.order() == order; });
  }
  return sorted;
}

}  // namespace

Probe::Probe(const Tableau& tableau, const Precision& precision,
             const std::vector<Condition>& conditions, std::optional<long double> tolerance)
    : tableau_(tableau),
      precision_(precision),
      index_(tableau),
      conditions_(sorted_by_order(conditions)),
      program_(index_, conditions_),
      precise_values_(index_.flatten(
          tableau, [&](const Number& x) { return BigFloat(x.value(), precision.working_bits()); })),
      residuals_(precise_residuals(precise_values_)) {
  for (const BigFloat& value : precise_values_) values_.push_back(value.to_long_double());
  left_sides_ = program_.left_sides(values_, conditions_.size());
  Tolerances tolerances(tableau, precision);
  bool failed = false;
  for (std::size_t k = 0; k < conditions_.size(); ++k) {
    gradients_.push_back(condition_gradient(conditions_[k], index_, values_));
    tolerances_.push_back(
        tolerance ? *tolerance : std::max(rounding_floor, tolerances.explained(gradients_[k])));
    failed = failed || std::fabs(residuals_[k]) > tolerances_[k];
    const bool ends_order =
        k + 1 == conditions_.size() || conditions_[k + 1].order() > conditions_[k].order();
    if (failed && ends_order) stops_.push_back(k + 1);
  }
}

std::vector<Miss> Probe::misses() const {
  std::vector<Miss> misses;
  for (std::size_t k = 0; k < conditions_.size(); ++k) {
    if (std::fabs(residuals_[k]) > tolerances_[k])
      misses.push_back({conditions_[k], residuals_[k]});
  }
  return misses;
}

Probe::Column Probe::precise_residuals(const std::vector<BigFloat>& x) const {
  Column result;
  for (const BigFloat& side : program_.left_sides(x, conditions_.size())) {
    const BigFloat target(program_.right_side(result.size()), precision_.working_bits());
    result.push_back((side - target).to_long_double());
  }
  return result;
}

Probe::Column Probe::residuals(const Suspects& suspects, const Changes& changes,
                               std::size_t count) {
  Column result(residuals_.begin(), residuals_.begin() + static_cast<std::ptrdiff_t>(count));
  work_ += 100 + 10 * count;
  if (conditions_[count - 1].order() == 1 ||
      std::max(std::fabs(changes[0]), std::fabs(changes[1])) < small_change) {
    for (std::size_t n = 0; n < suspects.size(); ++n) {
      for (std::size_t k = 0; k < count; ++k) result[k] += gradients_[k][suspects[n]] * changes[n];
    }
    return result;
  }
  Column x = values_;
  for (std::size_t n = 0; n < suspects.size(); ++n) index_.shift(x, suspects[n], changes[n]);
  const Column sides = program_.left_sides(x, count);
  for (std::size_t k = 0; k < count; ++k) result[k] += sides[k] - left_sides_[k];
  work_ += static_cast<long double>(x.size()) *
           std::pow(1.7L, std::min(conditions_[count - 1].order(), 9));
  return result;
}

std::vector<Probe::Column> Probe::jacobian(const Suspects& suspects, const Changes& changes,
                                           const Column& at) {
  const bool linear = conditions_[at.size() - 1].order() == 1 ||
                      std::max(std::fabs(changes[0]), std::fabs(changes[1])) < small_change;
  std::vector<Column> columns(suspects.size(), Column(at.size()));
  for (std::size_t n = 0; n < suspects.size(); ++n) {
    if (linear) {
      for (std::size_t k = 0; k < at.size(); ++k) columns[n][k] = gradients_[k][suspects[n]];
      continue;
    }
    Changes moved = changes;
    const long double step = std::copysign(1e-7L + 1e-8L * std::fabs(changes[n]), changes[n]);
    moved[n] += step;
    columns[n] = residuals(suspects, moved, at.size());
    for (std::size_t k = 0; k < at.size(); ++k) columns[n][k] = (columns[n][k] - at[k]) / step;
  }
  return columns;
}

/// Gauss-Newton on the first `count` conditions.
bool Probe::solve(const Suspects& suspects, Changes& changes, std::size_t count) {
  // The search is in long double, so it can remove only so much of a large miss.
  Column scales(count);
  long double largest = 0;
  for (std::size_t k = 0; k < count; ++k) {
    largest = std::max(largest, std::fabs(residuals_[k]));
    scales[k] = 3 * tolerances_[k] + 1e-6L * largest;
  }
  for (long double& scale : scales) scale += 1e-8L * largest;
  for (int iteration = 0; iteration < 40; ++iteration) {
    const Column at = residuals(suspects, changes, count);
    const bool met = std::ranges::equal(at, scales, [](long double residual, long double scale) {
      return std::fabs(residual) <= scale;
    });
    if (met && iteration > 0) return true;
    const LeastSquares fit = least_squares(jacobian(suspects, changes, at), at, scales);
    if (!met && !(fit.remaining < 0.8L)) return false;
    changes = {changes[0] + fit.step[0], changes[1] + fit.step[1]};
  }
  return false;
}

std::optional<Changes> Probe::screen(const Suspects& suspects) {
  if (stops_.empty()) return std::nullopt;
  // Low orders are nearly linear and lead towards the answer, so add one order at a time.
  Changes changes{};
  for (const std::size_t count : stops_) {
    if (solve(suspects, changes, count)) continue;
    // Two unknowns may have been led to the wrong root of the orders before.
    if (suspects.size() == 1 || count == stops_.front()) return std::nullopt;
    changes = {};
    if (!solve(suspects, changes, count)) return std::nullopt;
  }
  return changes;
}

std::optional<Fit> Probe::refine(const Suspects& suspects, const Changes& rough) {
  const std::vector<Column> columns =
      jacobian(suspects, rough, residuals(suspects, rough, conditions_.size()));
  const Column unweighted(conditions_.size(), 1);
  std::vector<BigFloat> x = precise_values_;
  Fit fit;
  LeastSquares next;
  next.step = rough;
  // Each step gains as many digits as the Jacobian has, until only the table's own errors remain.
  for (int iteration = 0; iteration < 3 || next.remaining < 0.5L; ++iteration) {
    for (std::size_t n = 0; n < suspects.size(); ++n) {
      index_.shift(x, suspects[n], BigFloat::from_long_double(next.step[n]));
    }
    const Column at = precise_residuals(x);
    fit.level = largest_size(at);
    next = least_squares(columns, at, unweighted);
    if (!next.full_rank || !std::isfinite(next.step[0] + next.step[1])) return std::nullopt;
    if (digits_held(fit.level, precision_) == precision_.resolved_digits()) break;
    if (iteration == precision_.resolved_digits()) break;
  }
  for (std::size_t k = 0; k < conditions_.size(); ++k) {
    fit.witnesses +=
        std::ranges::any_of(columns, [&](const Column& c) { return std::fabs(c[k]) > 1e-9L; });
  }
  // At a double root the steps above stall short of the working precision.
  const bool may_be_exact = digits_held(fit.level, precision_) == precision_.resolved_digits() ||
                            (precision_.digits() == 0 && fit.level < 1e-6L);
  if (may_be_exact && tableau_.is_exact()) {
    if (auto values = fit_exactly(tableau_, program_, conditions_.size(), suspects)) {
      return Fit{std::move(*values), true, 0, {}, fit.witnesses};
    }
  }
  const long double noise = std::max(
      {fit.level, precision_.table_unit(), std::pow(10.0L, -precision_.resolved_digits())});
  for (std::size_t n = 0; n < suspects.size(); ++n) {
    fit.values.emplace_back(x[suspects[n]].to_rational());
    fit.uncertainty[n] = 3 * noise * std::max(next.sensitivity[n], 0.3L);
  }
  return fit;
}

}  // namespace rkproof
