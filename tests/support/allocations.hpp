#pragma once

#include <cstddef>

namespace rkproof::testing {

/// Heap allocations by this thread since its first call of this function, GMP's and MPFR's too.
std::size_t allocation_count();

}  // namespace rkproof::testing
