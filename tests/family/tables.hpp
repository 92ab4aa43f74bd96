#pragma once

#include <string>
#include <utility>
#include <vector>

#include "rkproof/check/check.hpp"

namespace rkproof::testing {

/// The built-in method of that name, which is a Table.
Table builtin_table(const std::string& name);

/// Vectors as "alpha 0 -1 1 | beta -1/2 3/2 0".
Table table_of_vectors(const std::string& kind, const std::string& vectors);

/// Each entry that is not zero, with its name in a report.
std::vector<std::pair<std::string, Number*>> typed_entries(AnyTable& table);

/// Every entry that is not a whole number as a correctly rounded decimal.
AnyTable rounded_table(AnyTable table, int digits);

Report check_any(const AnyTable& table);

}  // namespace rkproof::testing
