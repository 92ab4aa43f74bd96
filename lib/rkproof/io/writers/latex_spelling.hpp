#pragma once

#include <string>
#include <string_view>

/// Entries and names in LaTeX. Widths are in points, for Computer Modern at 10 pt.
namespace rkproof::writers {

/// An entry with its fractions built up, for a cell of an array.
std::string latex_entry(const std::string& plain);

/// An entry on one level, with places where a line may break.
std::string breakable_latex_entry(const std::string& plain);

/// An upper estimate of the width of a cell.
double latex_width(std::string_view math);

/// Users' text as text, with nothing but the fonts that every installation has.
std::string latex_text(const std::string& text);

}  // namespace rkproof::writers
