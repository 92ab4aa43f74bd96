#pragma once

#include <vector>

#include "rkproof/family/trees/grove.hpp"

namespace rkproof {

/// The exact order of the roots, from forests whose weights span those of all the others;
/// docs/mathematics.md has the argument. LimitError past the limit on work.
ExactOrder order_by_spans(Grove& grove, const std::vector<Root>& roots, Evaluation<Surd>& exact,
                          const Progress& progress);

}  // namespace rkproof
