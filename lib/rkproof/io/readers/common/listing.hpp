#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rkproof/io/readers/common/draft.hpp"

namespace rkproof::reading {

/// Entries given one by one with their indices, counted from 0 or from 1, in Butcher's names
/// (c, a, b) or in Fehlberg's (a or alpha, beta, c). Entries that are not given are zero.
class Listing {
 public:
  explicit Listing(Source& source) : source_(source) {}

  /// An entry of a vector or, with a column, of a matrix.
  void add(std::string_view name, int row, std::optional<int> column, Cell value);
  /// There is a matrix A, and a row of it may well have no entries.
  void declare_matrix();

  /// Moves the entries into the draft. The result is the index of the first stage.
  int fill(Draft& draft);

 private:
  static constexpr std::size_t most_arrays = 100;

  struct Entry {
    std::size_t row;
    std::size_t column;
    Cell value;
  };
  struct Array {
    std::string name;
    bool is_matrix;
    std::vector<Entry> entries = {};
  };

  Array& array(std::string_view name, bool is_matrix);
  std::map<Role, Array*> assign_roles(Draft& draft);
  void store(Cell& target, Cell value);
  void supply_nodes(Draft& draft);

  Source& source_;
  /// In the file's order.
  std::vector<Array> arrays_;
  bool is_declared_ = false;
};

}  // namespace rkproof::reading
