#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "rkproof/rk/tableau.hpp"

namespace rkproof {

/// Numbers the entries of a tableau: A by rows, then b, then b_embedded and c where they are given.
class EntryIndex {
 public:
  explicit EntryIndex(const Tableau& tableau);

  std::size_t stages() const { return stages_; }
  std::size_t size() const { return nodes_start_ + (has_nodes_ ? stages_ : 0); }

  std::size_t matrix(std::size_t i, std::size_t j) const { return i * stages_ + j; }
  /// Row 0 is b and row 1 is b_embedded.
  std::size_t weight(std::size_t row, std::size_t i) const { return (stages_ + row) * stages_ + i; }
  std::size_t node(std::size_t i) const { return nodes_start_ + i; }

  bool in_matrix(std::size_t entry) const { return entry < stages_ * stages_; }
  /// Whether changing this entry of b moves the embedded weight beneath it, which is entry +
  /// stages.
  bool moves_embedded(std::size_t entry) const {
    return embedded_from_error_ && entry / stages_ == stages_;
  }

  /// "A[6,3]", "b_embedded[7]".
  std::string name(std::size_t entry) const;

  /// For a Tableau or a const one.
  template <class T>
  auto& at(T& tableau, std::size_t entry) const {
    const std::size_t row = entry / stages_;
    if (row < stages_) return tableau.A[row][entry % stages_];
    if (entry >= nodes_start_) return tableau.c[entry % stages_];
    return (row == stages_ ? tableau.b : tableau.b_embedded)[entry % stages_];
  }

  /// convert(entry) for each entry in turn.
  template <class Convert>
  auto flatten(const Tableau& tableau, Convert convert) const {
    std::vector<decltype(convert(tableau.b[0]))> values;
    values.reserve(size());
    for (std::size_t entry = 0; entry < size(); ++entry)
      values.push_back(convert(at(tableau, entry)));
    return values;
  }

  /// Adds `change` to one of the flattened values, and to any that moves with it.
  template <class T>
  void shift(std::vector<T>& values, std::size_t entry, const T& change) const {
    values[entry] += change;
    if (moves_embedded(entry)) values[entry + stages_] += change;
  }

 private:
  std::size_t stages_;
  std::size_t nodes_start_;
  bool has_nodes_;
  bool embedded_from_error_;
};

/// "b" for row 0 and "b_embedded" for row 1.
std::string weight_row_name(std::size_t row);

/// An exact value as a Number that still counts as rounded if `model` is a decimal.
Number written_like(const Surd& value, const Number& model);

}  // namespace rkproof
