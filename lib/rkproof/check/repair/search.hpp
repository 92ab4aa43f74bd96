#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "rkproof/check/assessment.hpp"
#include "rkproof/check/repair/correction.hpp"

namespace rkproof {

/// Changes that make a table reach a goal, and how it then stands.
struct Repair {
  std::vector<Correction> corrections;
  /// How many more conditions there are than changes: in all, and among those that they move.
  long surplus;
  long moved_surplus;

  Verdict verdict;
  int main_order;
  long undeclared_orders;  ///< Their sum.
  Wide level;
  Wide error;
  std::string description;
};

/// Looks for repairs within one limit on work.
class RepairSearch {
 public:
  RepairSearch(std::shared_ptr<const Entries> entries, const Setting& setting)
      : entries_(std::move(entries)), setting_(setting) {}

  /// The best repairs of `count` entries, 1 or 2, by the conditions in `evidence`. Each is
  /// confirmed by assessing the repaired table anew, under the model `other` if that is given.
  std::vector<Repair> find(Evidence& evidence, const Goal& goal, std::size_t count,
                           const Modeller* other = nullptr);

  bool gave_up() const;

 private:
  std::vector<Repair> try_closest_first(Evidence& evidence, const Goal& goal, std::size_t count,
                                        const Modeller* other);
  std::vector<Repair> try_all(Evidence& evidence, const Goal& goal, std::size_t count,
                              const Modeller* other);
  std::optional<Repair> confirm(const Suspects& suspects, const std::vector<FittedValue>& values,
                                const Goal& goal, const Modeller* other);

  std::shared_ptr<const Entries> entries_;
  const Setting& setting_;
  double work_ = 0;
  bool met_limit_ = false;
};

}  // namespace rkproof
