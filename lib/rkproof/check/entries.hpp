#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rkproof/number/number.hpp"

namespace rkproof {

/// A table of any family as a flat list of named numbers, with the orders that are claimed.
class Entries {
 public:
  struct Array {
    std::string key;
    std::size_t start;
    std::size_t rows;
    std::size_t columns;
    int indices;  ///< 0 for a number, 1 for a vector, 2 for a matrix.
    /// Whether it holds places on a grid, where a whole number is never a rounded one.
    bool is_grid = false;
    /// The first column of row i that the method's shape leaves empty is i + this: 0 if it is
    /// explicit, and 1 if it is diagonally implicit.
    std::optional<std::size_t> empty_from = {};

    std::size_t size() const { return rows * columns; }
  };

  void add(std::string key, const Number& number);
  /// An empty vector is left out.
  void add(std::string key, const std::vector<Number>& vector, bool is_grid = false);
  /// Square, unless the number of columns is given. Rows may stop early.
  void add(std::string key, const std::vector<std::vector<Number>>& matrix,
           std::size_t columns = 0);
  /// Says that the second array was typed as its difference from the first, and so moves with it.
  void link(std::string_view leader, std::string_view follower);

  std::size_t size() const { return values_.size(); }
  const Number& operator[](std::size_t entry) const { return values_[entry]; }
  const std::vector<Number>& values() const { return values_; }
  /// Changes an entry, and any that moves with it.
  void set(std::size_t entry, const Number& value);

  const std::vector<Array>& arrays() const { return arrays_; }
  const Array* find(std::string_view key) const;
  const Array& array_of(std::size_t entry) const;
  const std::map<std::size_t, std::size_t>& followers() const { return followers_; }
  /// "A[6,3]", "b_embedded[7]", "gamma".
  std::string name(std::size_t entry) const;
  /// Whether it is a zero that nobody typed, such as one above the diagonal of an explicit table.
  bool is_blank(std::size_t entry) const;
  /// The side of the largest matrix.
  std::size_t side() const;

  std::optional<int> order;
  std::optional<int> embedded_order;
  std::optional<int> dense_order;

 private:
  std::vector<Array> arrays_;
  std::vector<Number> values_;
  std::map<std::size_t, std::size_t> followers_;
};

}  // namespace rkproof
