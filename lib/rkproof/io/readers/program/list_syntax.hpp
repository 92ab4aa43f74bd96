#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rkproof/io/readers/common/source.hpp"

/// How programming languages bracket and separate the entries of a list.
namespace rkproof::reading {

/// before callee(contents) after, as in "1/6*" "array" "[1, 2, 2, 1]" ".T".
struct ListSyntax {
  std::string_view before;
  std::string callee;  ///< In lower case; empty unless the contents are the arguments of a call.
  char bracket = '[';
  std::string_view contents;
  std::string_view after;
  bool is_closed = true;
};

/// The first list in the value, or the call that holds it.
std::optional<ListSyntax> find_list(std::string_view value, int depth = 0);

/// The items of a list, by rows. In square brackets a semicolon or a line break ends a row, and
/// blanks separate the items of a row that has no commas. An empty item marks two commas in a row.
std::vector<std::vector<std::string_view>> split_list(Source& source, const ListSyntax& list,
                                                      std::size_t offset);

}  // namespace rkproof::reading
