#pragma once

#include <string>
#include <string_view>

namespace rkproof::reading {

/// Stands where a line was broken in a way that joins its halves without a blank.
inline constexpr char splice_mark = '\1';

/// Source code of any of the usual languages with its comments and marks of continuation blanked
/// out. Every other byte keeps its place.
std::string without_comments(std::string_view text);

/// Whether dividing integers drops the remainder in the language of the code: in C or Fortran.
bool divides_as_integers(std::string_view code);

}  // namespace rkproof::reading
