#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "rkproof/rk/tableau.hpp"
#include "rkproof/stencil/stencil.hpp"
#include "rkproof/taylor/scheme.hpp"

namespace rkproof::writers {

using Row = std::vector<std::string>;

/// Where A may have entries other than zero.
enum class Shape { strictly_lower, lower, full };

/// A tableau or stencil ready to print, each entry spelled by plain_spelling(). The rows of A are
/// made on demand, so that a large array is never held whole.
struct TableText {
  std::string name;
  std::string origin;
  /// Those that are known of order, embedded_order, derivative and accuracy.
  std::vector<std::pair<std::string, int>> orders;
  /// The significant digits that the entries were rounded to here, if they were.
  std::optional<int> digits;

  std::size_t size = 0;                 ///< Stages or points.
  std::function<Row(std::size_t)> row;  ///< Of A; empty for a stencil.
  Shape shape = Shape::full;
  Row b, b_embedded, c;
  Row offsets, weights;
  /// Only JSON holds these.
  std::vector<Row> b_dense;
  std::optional<int> dense_order;

  /// Of a Taylor method: its weights, and the first stage of each level but level 0.
  std::optional<TaylorScheme> scheme;
  std::vector<std::size_t> level_starts;

  bool is_stencil() const { return !row; }
  /// The rows besides A that are not empty, by their JSON keys.
  std::vector<std::pair<std::string, const Row*>> vectors() const;
  /// The entries of row i before the empty upper triangle.
  std::size_t row_length(std::size_t i) const;
};

// With `digits`, entries are rounded to that many significant digits.
TableText tableau_text(Tableau tableau, std::optional<int> digits = {});
TableText taylor_text(int order, std::optional<int> digits = {});
TableText stencil_text(const Stencil& stencil, std::optional<int> digits = {});

}  // namespace rkproof::writers
