#pragma once

#include "rkproof/io/readers/grid/grid.hpp"

namespace rkproof::reading {

/// Puts empty cells into rows that were split at blanks, where their alignment shows zeros left
/// blank. The first `lead` cells of each row, 0 or 1, stand before a bar and stay.
void restore_blank_zeros(Source& source, Grid& grid, std::size_t lead);

}  // namespace rkproof::reading
