#pragma once

#include <optional>
#include <vector>

#include "rkproof/check/check.hpp"
#include "rkproof/check/precision.hpp"

namespace rkproof {

struct Comparison {
  /// `holds` if some entries agree only after rounding, and then to these digits.
  Verdict verdict = Verdict::proved;
  std::optional<int> digits;
  std::vector<Finding> findings;
};

/// Entry by entry. A generated table must be its reference, exactly or correctly rounded.
Comparison compare(const Entries& entries, const Precision& precision, const Entries& reference,
                   bool is_generated);

}  // namespace rkproof
