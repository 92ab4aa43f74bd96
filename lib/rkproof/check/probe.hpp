#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include "rkproof/check/assessment.hpp"
#include "rkproof/number/big_float.hpp"

namespace rkproof {

/// One or two entries that may be wrong.
using Suspects = std::vector<std::size_t>;
/// By how much each would change.
using Changes = std::array<long double, 2>;

/// New values for the suspects that meet the conditions of a Probe as well as any can.
struct Fit {
  std::vector<Surd> values;
  /// The values meet the probe's conditions exactly.
  bool exact = false;
  /// The largest miss that remains, and how far that leaves each value in doubt.
  long double level = 0;
  Changes uncertainty{};
  /// The conditions that depend on the suspects.
  std::size_t witnesses = 0;
};

/// A few conditions on which thousands of possible repairs can be tried quickly. It only guides
/// the search: whatever it suggests is then judged by assess().
class Probe {
 public:
  /// With a `tolerance`, that is all that a condition may miss by; else it is what assess() allows.
  Probe(const Tableau& tableau, const Precision& precision,
        const std::vector<Condition>& conditions, std::optional<long double> tolerance);

  /// The conditions that the table as it stands does not meet, by increasing order.
  std::vector<Miss> misses() const;

  /// Rough changes with which the suspects meet every condition, if there are any.
  std::optional<Changes> screen(const Suspects& suspects);

  /// Refines them to the working precision, or exactly. Nothing if they are not determined.
  std::optional<Fit> refine(const Suspects& suspects, const Changes& rough);

  /// Multiplications that screen() has spent.
  long double work() const { return work_; }

 private:
  using Column = std::vector<long double>;

  Column residuals(const Suspects& suspects, const Changes& changes, std::size_t count);
  std::vector<Column> jacobian(const Suspects& suspects, const Changes& changes, const Column& at);
  bool solve(const Suspects& suspects, Changes& changes, std::size_t count);
  Column precise_residuals(const std::vector<BigFloat>& x) const;

  const Tableau& tableau_;
  const Precision& precision_;
  EntryIndex index_;
  std::vector<Condition> conditions_;  ///< By increasing order.
  ConditionProgram program_;
  std::vector<BigFloat> precise_values_;
  Column values_;
  Column left_sides_;
  Column residuals_;
  Column tolerances_;
  std::vector<Column> gradients_;
  /// Numbers of conditions at which to solve: through the first order that fails, then each next.
  std::vector<std::size_t> stops_;
  long double work_ = 0;
};

}  // namespace rkproof
