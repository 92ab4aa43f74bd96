#pragma once

#include "rkproof/io/read.hpp"
#include "rkproof/io/readers/common/source.hpp"

/// The readers, one a file. Each gives no tables if it does not find its layout, and throws if it
/// finds its layout with a fault in it. read.cpp lists them in the order in which they are tried.
namespace rkproof::reading {

TableFile read_json(Source& source);
TableFile read_latex(Source& source);
TableFile read_columns(Source& source);
TableFile read_code(Source& source);
TableFile read_assignments(Source& source);
TableFile read_markdown(Source& source);
TableFile read_text(Source& source);
TableFile read_csv(Source& source);
TableFile read_lines_ab(Source& source);
TableFile read_lines_cba(Source& source);

}  // namespace rkproof::reading
