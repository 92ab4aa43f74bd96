#pragma once

#include <map>
#include <memory>
#include <optional>
#include <set>
#include <tuple>
#include <vector>

#include "rkproof/check/family.hpp"

namespace rkproof {

/// How far a condition is missed, and how far each kind of error in the entries can move it. The
/// allowances are sums of |derivative| times |error| over the entries.
struct Miss {
  Condition condition;
  Wide residual;
  /// From the working precision alone.
  Wide noise;
  /// From a unit in the last place of every entry.
  Wide spread;
  /// From rounding or truncating, which never adds more than half a unit to a magnitude.
  Wide rounding;
  /// From each entry's own last place, however few digits it has.
  Wide own_rounding;
  /// The same, without the entries that seem exact.
  Wide likely_rounding;
  /// From an error of 1 in every entry that is not whole, or of its own size if that is larger.
  Wide sensitivity;
  /// Kept for the search for repairs, where the table is small enough for that.
  std::shared_ptr<const Numerics::Gradient> gradient = {};

  /// The least such error that would explain the miss.
  Wide error() const { return abs(residual) <= noise ? 0 : abs(residual) / sensitivity; }
};

/// The conditions of one table under one model, each measured once and on demand.
class Evidence {
 public:
  Evidence(std::shared_ptr<const Entries> entries, const Precision& precision, Modeller modeller,
           Progress progress, bool keeps_blanks = false);
  /// The same, but with the blank entries in the formulas too.
  Evidence with_blanks() const;

  const Entries& entries() const { return *entries_; }
  const Precision& precision() const { return precision_; }
  const Model& model() const { return model_; }
  const Circuit& circuit() const { return circuit_; }
  Numerics& numerics() { return numerics_; }
  /// Empty unless the entries lie in one exact field.
  std::optional<Evaluation<Surd>>& exact() { return exact_; }
  std::optional<int> declared(std::size_t claim) const;

  Miss measure(const Condition& condition);
  const std::vector<Miss>& ties();
  bool is_tied_exactly(std::size_t tie);
  /// The family's sample of that order, and the conditions that have since been found to miss most.
  const std::vector<Miss>& misses(std::size_t claim, int order);
  /// The only route to a proof. Needs exact().
  const ExactOrder& exact_order(std::size_t claim);

  /// No unlisted condition of that order misses by more. It is good to about `resolution`.
  Wide bound(std::size_t claim, int order, const Wide& resolution);
  /// Adds to misses() the unlisted condition that misses most; false if that was done before.
  bool add_worst(std::size_t claim, int order, const Wide& resolution, bool is_relative);

 private:
  struct Errors {
    Wide size;
    Wide unit;
    Wide own_unit;
    Wide likely_unit;
    Wide scale;
  };

  const Errors& errors_of(std::size_t entry);
  Conditions::Survey survey(const Wide& resolution, bool is_relative);
  ExactOrder find_exact_order(const Claim& claim);

  std::shared_ptr<const Entries> entries_;
  Precision precision_;
  Progress progress_;
  Modeller modeller_;
  Circuit circuit_;
  Numerics numerics_;
  std::optional<Evaluation<Surd>> exact_;
  Model model_;
  Terms tie_misses_;

  std::vector<std::optional<Errors>> errors_;
  std::map<std::size_t, Wide> largest_in_array_;
  std::optional<std::vector<Miss>> ties_;
  std::map<std::pair<std::size_t, int>, std::vector<Miss>> misses_;
  std::map<std::size_t, ExactOrder> exact_orders_;
  std::set<std::tuple<std::size_t, int, bool>> searched_;
};

}  // namespace rkproof
