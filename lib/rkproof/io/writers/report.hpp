#pragma once

#include <functional>
#include <string>

#include "rkproof/io/check_table.hpp"

/// What `check` prints about one table.
namespace rkproof::writers {

/// Whole lines. `paint` may colour the words of the verdict.
std::string report_text(const CheckedTable& table,
                        const std::function<std::string(const std::string&)>& paint = {});

/// One JSON object, with the keys that docs/checking.md lists.
std::string report_json(const CheckedTable& table);

}  // namespace rkproof::writers
