#pragma once

#include <string>
#include <string_view>

#include "rkproof/io/readers/program/language.hpp"

namespace rkproof::reading::program {

/// Stands where a line was broken in a way that joins its halves without a blank.
inline constexpr char splice_mark = '\1';

/// The text with its comments and marks of continuation blanked out, and with a semicolon after
/// each #define. Every other byte keeps its place.
std::string without_comments(std::string_view text, const Syntax& syntax);

/// Just past the string that starts at `position` and ends on its line; `position` if none does.
std::size_t end_of_string(std::string_view text, std::size_t position);

}  // namespace rkproof::reading::program
