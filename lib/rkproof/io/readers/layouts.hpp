#pragma once

#include "rkproof/io/read.hpp"
#include "rkproof/io/readers/common/source.hpp"

namespace rkproof::reading {

/// Tries each layout, or the one that is given, on what the earlier ones have left.
Document read_layouts(Source& source);

// The readers. Each gives no tables if it does not find its layout. A fault within one table is
// that table's error, and any other is thrown. layouts.cpp has the order in which they are tried.

Document read_trace(Source& source);
Document read_json(Source& source);
Document read_latex(Source& source);
Document read_columns(Source& source);
Document read_wiki(Source& source);
/// Both "code" and "assignments"; it says which each table is in.
Document read_program(Source& source);
Document read_markdown(Source& source);
Document read_text(Source& source);
Document read_csv(Source& source);
Document read_lines_ab(Source& source);
Document read_lines_cba(Source& source);

}  // namespace rkproof::reading
