#pragma once

#include <vector>

#include "rkproof/check/check.hpp"

namespace rkproof {

struct Comparison {
  std::vector<Finding> findings;
  /// proved if all entries are equal, holds if they agree to `digits`, and otherwise fails.
  Verdict verdict = Verdict::proved;
  std::optional<int> digits;
};

/// Entry by entry: exactly, or to the digits of a side that is rounded. For a `generated` table,
/// one that claims to be our own output, decimals must be correctly rounded, and a decimal among
/// fractions must be exact.
Comparison compare(const Tableau& tableau, const Tableau& reference, bool generated);
Comparison compare(const Stencil& stencil, const Stencil& reference, bool generated);

/// Adds a comparison, the demand for digits, and a note if far fewer hold than are printed.
void complete_report(Report& report, const Comparison& comparison, const CheckOptions& options,
                     int printed_digits);

}  // namespace rkproof
