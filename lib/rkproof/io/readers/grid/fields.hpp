#pragma once

#include <string_view>
#include <vector>

#include "rkproof/io/readers/grid/grid.hpp"

/// The entries of a line of text or CSV.
namespace rkproof::reading {

/// Splits a part of the text at blanks, keeping expressions such as "1/4 - sqrt(3)/6" whole.
Cells split_at_blanks(Source& source, std::string_view part);

/// Turns decimal commas into points, with a note. Fails if they could group thousands.
void convert_decimal_commas(Source& source, Grid& grid);

/// Markdown and wikis set numbers in bold, as code, as mathematics or in HTML.
Cell without_markup(Source& source, Cell cell);

/// Whether the line holds only what draws a horizontal rule.
bool is_rule_line(std::string_view line);

}  // namespace rkproof::reading
