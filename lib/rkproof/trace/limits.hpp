#pragma once

#include <cstddef>

namespace rkproof::limits {

/// Calls of f in one step, after which an iteration is taken never to end.
inline constexpr std::size_t step_calls = 200'000;
/// A probe tests every tree, and there are 53,272 up to this order.
inline constexpr int probe_order = 14;

}  // namespace rkproof::limits
