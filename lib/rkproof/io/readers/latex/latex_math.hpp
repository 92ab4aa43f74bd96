#pragma once

#include <map>
#include <string>
#include <string_view>

#include "rkproof/io/readers/common/source.hpp"
#include "rkproof/io/readers/latex/latex_cursor.hpp"

namespace rkproof::reading {

/// Commands that a document defines for itself, by name without the backslash.
struct LatexMacro {
  int arguments = 0;
  std::string_view body;
};
using LatexMacros = std::map<std::string, LatexMacro, std::less<>>;

/// An entry in the notation of parse_number(). Commands that only set spacing or style are
/// dropped; unknown ones are kept, so that the result is a label.
Cell latex_entry(Source& source, std::string_view latex, std::size_t offset,
                 const LatexMacros& macros = {});

}  // namespace rkproof::reading
