#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "rkproof/io/readers/grid/grid.hpp"
#include "rkproof/io/readers/latex/latex_math.hpp"

namespace rkproof::reading {

/// An array, tabular or matrix environment with no other inside it.
struct LatexArray {
  std::size_t begin;
  std::size_t end;
  std::string_view body;
  /// Whether its first column has a vertical rule after it.
  bool has_bar;
};

class LatexDocument {
 public:
  explicit LatexDocument(Source& source);
  LatexDocument(const LatexDocument&) = delete;
  LatexDocument& operator=(const LatexDocument&) = delete;

  /// The text with its comments blanked out.
  std::string_view code() const { return code_; }
  const std::vector<LatexArray>& arrays() const { return arrays_; }
  std::size_t offset_of(std::string_view part) const {
    return static_cast<std::size_t>(part.data() - code_.data());
  }

  /// The entry for a part of code().
  Cell entry(std::string_view latex);
  Grid grid_of(const LatexArray& array);

 private:
  void find_macros();
  void find_arrays();
  void add_cell(GridRow& row, std::string_view latex);

  Source& source_;
  std::string code_;
  LatexMacros macros_;
  std::vector<LatexArray> arrays_;
};

/// A table that rkproof has split to fit the page, between its comment "% form: ..." at `begin` and
/// `end`. Adds its entries to the draft, and returns the arrays that it took.
std::vector<const LatexArray*> read_split_form(Source& source, LatexDocument& document,
                                               std::size_t begin, std::size_t end, Draft& draft);

}  // namespace rkproof::reading
