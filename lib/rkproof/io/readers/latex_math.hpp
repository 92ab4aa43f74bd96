#pragma once

#include <map>
#include <string>
#include <string_view>

#include "rkproof/io/readers/source.hpp"

namespace rkproof::reading {

/// Commands that a document defines for itself, by name without the backslash.
struct LatexMacro {
  int arguments = 0;
  std::string_view body;
};
using LatexMacros = std::map<std::string, LatexMacro, std::less<>>;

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

/// An entry in the notation of parse_number(). Commands that only set spacing or style are
/// dropped; unknown ones are kept, so that the result is a label.
Cell latex_entry(Source& source, std::string_view latex, std::size_t offset,
                 const LatexMacros& macros = {});

/// A caption or comment as plain text.
std::string latex_prose(std::string_view latex);

}  // namespace rkproof::reading
