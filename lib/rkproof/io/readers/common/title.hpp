#pragma once

#include <string_view>

#include "rkproof/io/readers/common/draft.hpp"

namespace rkproof::reading {

/// The line without the marks that make it a comment or a heading.
std::string_view without_comment_marks(std::string_view line);

/// Takes in one line of the prose above a table. A line that is just "key: value" is a claim; of
/// the others, the first names the table.
void read_title_line(Draft& draft, std::string_view line, std::size_t offset);

/// The same for the lines between two places that are wholly comments, and so blank in `code`.
void read_comments(Draft& draft, Source& source, std::string_view code, std::size_t begin,
                   std::size_t end);

/// Whether the line is "key: value" for a name, an order or the like, or continues such a line.
bool is_claim_line(std::string_view line);

}  // namespace rkproof::reading
