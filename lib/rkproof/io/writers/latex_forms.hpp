#pragma once

#include <ostream>

#include "rkproof/io/writers/table_text.hpp"

/// The forms that a table takes in LaTeX. Each begins with a comment "% form: ...".
namespace rkproof::writers {

/// One array if that fits a page; else a Taylor method in factors, or blocks, or a list.
void write_latex_tableau(std::ostream& out, const TableText& table);

/// The formulas for a Taylor array, and the weights that go into them.
void write_latex_factors(std::ostream& out, const TaylorScheme& scheme);

/// Rows of offsets and weights, or a list.
void write_latex_stencil(std::ostream& out, const TableText& table);

}  // namespace rkproof::writers
