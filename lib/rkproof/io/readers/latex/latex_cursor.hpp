#pragma once

#include <string>
#include <string_view>

namespace rkproof::reading {

/// Takes tokens and arguments off the front of some LaTeX.
struct LatexCursor {
  std::string_view rest;

  bool accept(std::string_view token);
  /// The name after a backslash, which must be next: a run of letters or one other character.
  std::string_view command();
  /// The contents of a group in braces, or else one token.
  std::string_view argument();
  /// The contents of [...], or of other brackets, if they come next.
  std::string_view option(char open = '[', char close = ']');
};

/// A caption or comment as plain text.
std::string latex_prose(std::string_view latex);

}  // namespace rkproof::reading
