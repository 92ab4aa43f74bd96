#pragma once

#include "rkproof/stencil/stencil.hpp"

namespace rkproof {

/// InputError unless there is a weight for each offset, and the offsets suit the derivative.
void validate_stencil(const Stencil& stencil);

/// The stencil that its `origin` names.
Stencil recompute_stencil(const Stencil& stencil);

}  // namespace rkproof
