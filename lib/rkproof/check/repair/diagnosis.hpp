#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "rkproof/check/assessment.hpp"

namespace rkproof {

struct Diagnosis {
  std::vector<Finding> findings;
  /// The number of alternative repairs. If there is one, the table fails.
  int repairs = 0;
  /// Where misses that were put down to rounding turn out to come from a slip: how accurate the
  /// rest of the table is.
  std::optional<Leniency> leniency;
};

/// Looks for the smallest change that mends a table, or that shows a fault in one that passes.
Diagnosis diagnose(const std::shared_ptr<const Entries>& entries, const Setting& setting,
                   const Assessment& assessment);

}  // namespace rkproof
