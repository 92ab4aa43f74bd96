#pragma once

#include "rkproof/io/read.hpp"
#include "rkproof/io/readers/common/source.hpp"

/// The readers, one a file. Each gives no tables if it does not find its layout, and throws if it
/// finds its layout with a fault in it. read.cpp lists them in the order in which they are tried.
namespace rkproof::reading {

Document read_trace(Source& source);
Document read_json(Source& source);
Document read_latex(Source& source);
Document read_columns(Source& source);
Document read_code(Source& source);
Document read_assignments(Source& source);
Document read_markdown(Source& source);
Document read_text(Source& source);
Document read_csv(Source& source);
Document read_lines_ab(Source& source);
Document read_lines_cba(Source& source);

}  // namespace rkproof::reading
