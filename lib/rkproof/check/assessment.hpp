#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "rkproof/check/check.hpp"
#include "rkproof/check/conditions.hpp"
#include "rkproof/check/precision.hpp"

namespace rkproof {

struct Miss {
  Condition condition;
  long double residual = 0;
};

/// What one row of weights attains.
struct RowAssessment {
  int order = 0;
  /// The conditions through `order` were shown to hold in exact arithmetic.
  bool exact = false;
  /// The largest miss among them, and the conditions that come nearest to it.
  long double level = 0;
  std::vector<Miss> worst_met;
  /// Conditions of the next order that miss by more than rounding explains, the worst first.
  std::vector<Miss> unmet;
  /// A condition that is claimed, or else the next, misses beyond doubt.
  bool clearly_unmet = false;
  /// There is a gap between the misses that are put down to rounding and those that are not.
  bool has_gap = false;
};

/// How a tableau stands by its own conditions, before any search for repairs.
struct Assessment {
  std::vector<RowAssessment> rows;  ///< b, then b_embedded if there is one.
  std::vector<Miss> wrong_row_sums;
  /// The largest miss among all the conditions that are met, row sums included.
  long double level = 0;
  Verdict verdict = Verdict::undecided;
};

/// The order that a row must attain: what is declared, and in any case 1.
int required_order(const Tableau& tableau, std::size_t row);
std::optional<int> declared_order(const Tableau& tableau, std::size_t row);

/// The most that rounding of the entries explains in a condition, to first order.
class Tolerances {
 public:
  Tolerances(const Tableau& tableau, const Precision& precision)
      : tableau_(tableau), precision_(precision), index_(tableau) {}

  long double explained(const Condition& condition);
  /// The same from the gradient of the condition.
  long double explained(const std::vector<long double>& gradient);

 private:
  const Tableau& tableau_;
  const Precision& precision_;
  EntryIndex index_;
  std::vector<long double> values_;  ///< Both are filled on first use.
  std::vector<long double> tolerances_;
};

/// "order 5 and embedded order 4, exactly".
std::string describe_attainment(const Assessment& after, const Precision& precision);

/// docs/checking.md gives the rules. With a `ceiling`, an order condition is met if and only if it
/// misses by no more than that. LimitError past the limit on work.
Assessment assess(const Tableau& tableau, const Precision& precision, const Progress& progress,
                  std::optional<long double> ceiling = {});

}  // namespace rkproof
