#include "rkproof/check/assessment.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "rkproof/error.hpp"
#include "rkproof/limits.hpp"
#include "rkproof/number/big_float.hpp"
#include "rkproof/number/square_classes.hpp"
#include "rkproof/rk/span_order.hpp"
#include "rkproof/rk/tree_walk.hpp"

namespace rkproof {
namespace {

/// Whether the entries are exact and lie in a field that exact arithmetic can carry.
bool has_exact_field(const Tableau& tableau) {
  if (!tableau.is_exact()) return false;
  const EntryIndex index(tableau);
  SquareClasses field;
  try {
    for (std::size_t entry = 0; entry < index.size(); ++entry) {
      for (const Surd::Root& root : index.at(tableau, entry).value().roots())
        field.adjoin(root.radicand);
    }
  } catch (const LimitError&) {
    return false;
  }
  return true;
}

SpanOrder exact_order(const Tableau& tableau, const std::vector<Number>& weights,
                      const Progress& progress) {
  try {
    return with_exact_method(tableau, weights, [&](const auto& method) {
      return span_order(method, progress, limits::exact_order_work);
    });
  } catch (const LimitError& error) {
    throw LimitError(fmt::format("the exact order of this table is {}", error.what()));
  }
}

class RowAssessor {
 public:
  RowAssessor(const Tableau& tableau, std::size_t row, const Precision& precision,
              Tolerances& tolerances, const Progress& progress, std::optional<long double> ceiling)
      : tableau_(tableau),
        weights_(row == 0 ? tableau.b : tableau.b_embedded),
        row_(row),
        declared_(declared_order(tableau, row)),
        precision_(precision),
        tolerances_(tolerances),
        progress_(progress),
        ceiling_(ceiling) {}

  /// The only route to `exact`: spans in exact arithmetic.
  RowAssessment exactly_if_possible() {
    const SpanOrder found = exact_order(tableau_, weights_, progress_);
    const Tree& tree = found.failing_tree;
    const Miss miss{{tree, row_}, estimate(found.failing_value - ratio(1, tree.density()))};
    RowAssessment exact{found.order, true, 0, {}, {miss}, true, true};
    if (excess(miss, 0) >= clear_miss) return exact;

    RowAssessment rounded = walk_from(found.order + 1);
    if (rounded.order > found.order && rounded.has_gap) return rounded;
    // With no higher order in sight, decimals that meet the claim exactly are exact.
    const bool meets_claim =
        declared_ ? found.order >= *declared_ : precision_.digits() <= 3 && found.order >= 2;
    if (rounded.order == found.order && rounded.clearly_unmet) exact.unmet = rounded.unmet;
    return meets_claim || (rounded.order == found.order && rounded.clearly_unmet) ? exact : rounded;
  }

  /// Tree by tree, given that the lower orders are met.
  RowAssessment walk_from(int first_order) {
    walk_.emplace(tableau_, weights_, precision_.working_bits());
    const auto stages = static_cast<int>(tableau_.stages());
    const int highest_possible = tableau_.is_explicit() ? stages : 2 * stages;
    RowAssessment result;
    for (result.order = first_order - 1;; ++result.order) {
      const std::vector<Miss> misses = misses_at(result.order + 1, result.level);
      const long double worst_excess = largest_excess(misses, result.level);
      if (worst_excess > 1) judge_first_unmet(misses, worst_excess, result);
      // No gap is needed above a claim that no method of this shape can exceed.
      result.has_gap =
          result.has_gap || (result.order == highest_possible && declared_ == result.order);
      if (worst_excess > 1) return result;
      // A condition that is "met" and yet off by half of itself says nothing.
      const bool drowned = std::ranges::any_of(misses, [](const Miss& miss) {
        return std::fabs(miss.residual) * density_of(miss) > 0.5L;
      });
      if (drowned || result.order == highest_possible) return result;
      if (std::fabs(misses.front().residual) > result.level) {
        result.level = std::fabs(misses.front().residual);
        result.worst_met.assign(misses.begin(), misses.begin() + std::min(std::ssize(misses), 3L));
      }
    }
  }

 private:
  static long double density_of(const Miss& miss) {
    return estimate(Rational(miss.condition.tree->density()));
  }

  /// A miss over its tolerance, after lower orders were met to `level`.
  long double excess(const Miss& miss, long double level) {
    const long double size = std::fabs(miss.residual);
    if (ceiling_) return size / *ceiling_;
    // At high order a true miss can be below the floor, and shows as a leap from the level.
    const bool floor_applies = miss.condition.order() <= 12 || size <= 1e4L * level;
    const long double floor =
        floor_applies ? precision_.floor() : std::pow(10.0L, -precision_.resolved_digits());
    if (size <= floor) return size / floor;
    return size / std::max(floor, tolerances_.explained(miss.condition));
  }

  long double largest_excess(const std::vector<Miss>& misses, long double level) {
    long double largest = 0;
    for (const Miss& miss : misses) {
      largest = std::max(largest, excess(miss, level));
      if (largest >= clear_miss) break;  // Nothing is told apart above this.
    }
    return largest;
  }

  /// The worst conditions of an order. It is cut short only where one of them clearly fails.
  std::vector<Miss> misses_at(int order, long double level) {
    constexpr long double moment_of_work = 1e9L;
    const auto run = [&](long double enough, std::size_t most_trees) {
      OrderResiduals found = walk_->residuals(order, enough, most_trees, progress_);
      std::vector<Miss> misses;
      misses.reserve(found.worst.size());
      for (TreeResidual& item : found.worst) {
        misses.push_back({{std::move(item.tree), row_}, item.residual});
      }
      return std::pair(std::move(misses), found.complete);
    };
    // A claim past the limit is refused as soon as the cheap orders have held.
    const long double work = walk_->work_through(order);
    const int goal = std::clamp(declared_.value_or(0), order, order + 40);
    const bool affordable =
        walk_->work_through(work > moment_of_work ? goal : order) <= limits::tree_work;
    const std::size_t all = std::numeric_limits<std::size_t>::max();
    const auto sample = static_cast<std::size_t>(moment_of_work / walk_->work_per_tree()) + 1;
    if (walk_->work_through(order - 1) <= limits::tree_work) {
      auto [misses, complete] =
          run(ceiling_ ? clear_miss * *ceiling_ : std::max(1e-9L, 1e4L * level),
              affordable ? all : sample);
      if (complete || largest_excess(misses, level) >= clear_miss) return misses;
      if (affordable) return run(std::numeric_limits<long double>::infinity(), all).first;
    }
    throw LimitError(fmt::format(
        "the conditions hold through order {}, but order {} with {} rounded stages is past the "
        "limit on work of {:.0e} word products; an exact table needs far less",
        order - 1, goal, tableau_.stages(), limits::tree_work));
  }

  void judge_first_unmet(const std::vector<Miss>& misses, long double worst_excess,
                         RowAssessment& result) {
    for (const Miss& miss : misses) {
      if (result.unmet.size() < 6 && excess(miss, result.level) > 1) result.unmet.push_back(miss);
    }
    const long double size = std::fabs(result.unmet.front().residual);
    result.clearly_unmet = worst_excess >= clear_miss;
    result.has_gap = result.clearly_unmet ? size >= 30 * result.level
                                          : size >= 100 * result.level && result.level > 0;
    // A slip may only graze the first order that it touches.
    const int last = std::min(declared_.value_or(0), result.order + 4);
    for (int order = result.order + 2; !result.clearly_unmet && order <= last; ++order) {
      result.clearly_unmet =
          largest_excess(misses_at(order, result.level), result.level) >= clear_miss;
    }
  }

  const Tableau& tableau_;
  const std::vector<Number>& weights_;
  std::size_t row_;
  std::optional<int> declared_;
  const Precision& precision_;
  Tolerances& tolerances_;
  const Progress& progress_;
  std::optional<long double> ceiling_;
  std::optional<TreeWalk> walk_;
};

Verdict row_verdict(const RowAssessment& row, int required) {
  if (row.order < required) return row.clearly_unmet ? Verdict::fails : Verdict::undecided;
  if (row.exact) return Verdict::proved;
  return row.has_gap && row.level < 0.01L ? Verdict::holds : Verdict::undecided;
}

Verdict assess_row_sums(const Tableau& tableau, const Precision& precision, bool exact_field,
                        Assessment& assessment) {
  Verdict verdict = exact_field ? Verdict::proved : Verdict::holds;
  for (std::size_t i = 0; i < tableau.c.size(); ++i) {
    long double residual = 0;
    if (exact_field) {
      Surd difference = -tableau.c[i].value();
      for (const Number& entry : tableau.A[i]) difference += entry.value();
      if (difference.is_zero()) continue;
      residual = estimate(difference);
    } else {
      BigFloat difference(-tableau.c[i].value(), precision.working_bits());
      for (const Number& entry : tableau.A[i])
        difference += {entry.value(), precision.working_bits()};
      residual = difference.to_long_double();
    }
    long double tolerance = precision.tolerance(tableau.c[i]);
    for (const Number& entry : tableau.A[i]) tolerance += precision.tolerance(entry);
    const long double excess = std::fabs(residual) / std::max(tolerance, precision.floor());
    if (excess <= 1) {
      assessment.level = std::max(assessment.level, std::fabs(residual));
      verdict = std::max(verdict, Verdict::holds);
    } else {
      assessment.wrong_row_sums.push_back({{std::nullopt, i}, residual});
      verdict = std::max(verdict, excess >= clear_miss ? Verdict::fails : Verdict::undecided);
    }
  }
  return verdict;
}

}  // namespace

std::optional<int> declared_order(const Tableau& tableau, std::size_t row) {
  return row == 0 ? tableau.order : tableau.embedded_order;
}

int required_order(const Tableau& tableau, std::size_t row) {
  return std::max(declared_order(tableau, row).value_or(1), 1);
}

long double Tolerances::explained(const Condition& condition) {
  if (precision_.digits() == 0) return 0;
  if (values_.empty()) {
    values_ = index_.flatten(tableau_, [](const Number& entry) { return estimate(entry.value()); });
  }
  return explained(condition_gradient(condition, index_, values_));
}

long double Tolerances::explained(const std::vector<long double>& gradient) {
  if (tolerances_.empty()) {
    tolerances_ =
        index_.flatten(tableau_, [&](const Number& x) { return precision_.tolerance(x); });
  }
  long double sum = 0;
  for (std::size_t k = 0; k < gradient.size(); ++k) sum += std::fabs(gradient[k]) * tolerances_[k];
  return sum;
}

std::string describe_attainment(const Assessment& after, const Precision& precision) {
  std::string text = fmt::format("order {}", after.rows[0].order);
  if (after.rows.size() > 1) text += fmt::format(" and embedded order {}", after.rows[1].order);
  if (after.verdict == Verdict::proved) return text + ", exactly";
  return text + fmt::format(", to {} digits", digits_held(after.level, precision));
}

Assessment assess(const Tableau& tableau, const Precision& precision, const Progress& progress,
                  std::optional<long double> ceiling) {
  Assessment assessment;
  const bool exact_field = has_exact_field(tableau);
  assessment.verdict = assess_row_sums(tableau, precision, exact_field, assessment);
  Tolerances tolerances(tableau, precision);
  for (std::size_t row = 0; row < (tableau.b_embedded.empty() ? 1U : 2U); ++row) {
    RowAssessor assessor(tableau, row, precision, tolerances, progress, ceiling);
    const RowAssessment& result = assessment.rows.emplace_back(
        exact_field ? assessor.exactly_if_possible() : assessor.walk_from(1));
    assessment.level = std::max(assessment.level, result.level);
    assessment.verdict =
        std::max(assessment.verdict, row_verdict(result, required_order(tableau, row)));
  }
  return assessment;
}

}  // namespace rkproof
