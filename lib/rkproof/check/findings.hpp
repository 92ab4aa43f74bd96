#pragma once

#include <cstddef>
#include <optional>

#include "rkproof/check/assessment.hpp"

/// The parts of an assessment, put into words.
namespace rkproof {

/// "row 6 of A sums to 509/1026, but c[6] is 1/2".
Finding tie_finding(Evidence& evidence, std::size_t tie);

/// "b misses order 2: sum b_i c_i = 1/2, but the sum is 1/3". The claim has a missed condition.
Finding condition_finding(const Assessment& assessment, std::size_t claim);

/// How a claim's order differs from the declared one, where that is worth saying beside so many
/// repairs.
std::optional<Finding> declared_order_finding(const Assessment& assessment, std::size_t claim,
                                              int repairs);

/// Why the verdict is `undecided`, and what would settle it.
Finding doubt_finding(const Assessment& assessment);

}  // namespace rkproof
