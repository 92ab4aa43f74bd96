#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rkproof/rk/tableau.hpp"

namespace rkproof {

/// InputError below 1, LimitError above limits::taylor_order.
void require_taylor_order(long order);

/// "Approximate Taylor, order 8" and "taylor:8".
std::string taylor_title(int order);
std::string taylor_origin(int order);

/// The order in "taylor:8" or "8"; nothing for other names; an error for an order out of range.
std::optional<int> parse_taylor_name(std::string_view name);

/// The orders in "7", "1..20" or "2,4,8", ascending and each once.
std::vector<int> parse_taylor_orders(std::string_view text);

/// The Taylor or built-in method of that name, in either letter case, if there is one.
std::optional<Tableau> find_method(std::string_view name);

}  // namespace rkproof
