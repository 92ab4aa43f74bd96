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
  /// An entry at a distance from the first column, or from the start of a vector if there is no
  /// row.
  void add_from_start(std::string_view name, std::optional<int> row, int distance, Cell value);
  /// The array exists and is zero but for the entries that are added.
  void declare(std::string_view name, bool is_matrix);
  void count_from_zero() { base_ = 0; }

  /// Whether there are weights, and a matrix or offsets.
  bool has_table();
  /// Moves the entries into the draft. The result is the index of the first stage.
  int fill(Draft& draft);

 private:
  struct Entry {
    int row;
    int column;
    bool is_relative;  ///< Whether the last index is a distance from the start.
    Cell value;
  };
  struct Array {
    std::vector<Entry> entries;
    bool is_declared = false;
    std::size_t rank = 0;  ///< How many arrays were named before it.
  };
  using Key = std::pair<std::string, bool>;  ///< The name, and whether it is a matrix.

  Array& array(std::string_view name, bool is_matrix);
  void require_index(int index, const Cell& value);
  std::map<Role, Array*> assign_roles(Draft& draft);
  void drop_dense_output(std::map<Role, Array*>& roles, std::vector<std::string>& notes);
  std::size_t position(int index, bool is_relative) const;
  void store(Cell& target, Cell value);
  void supply_nodes(Draft& draft);

  Source& source_;
  std::map<Key, Array> arrays_;
  int base_ = 1;
};

}  // namespace rkproof::reading
