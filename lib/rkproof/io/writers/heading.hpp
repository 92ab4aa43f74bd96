#pragma once

#include <ostream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rkproof/io/writers/table_text.hpp"

namespace rkproof::writers {

/// Bytes that are not UTF-8 become U+FFFD.
std::string json_string(const std::string& text);

/// The text itself if it is harmless in a comment of any language and on a terminal; otherwise a
/// JSON string in ASCII.
std::string comment_text(const std::string& text);

/// What is known of name, origin, the orders and digits, with each value as comment_text().
std::vector<std::pair<std::string, std::string>> heading_of(const TableText& table);

/// A line "marker key: value" for each of these. A long value goes on in lines "marker ... rest".
void write_heading(std::ostream& out, const TableText& table, std::string_view marker);

}  // namespace rkproof::writers
