#pragma once

#include <optional>
#include <string>
#include <vector>

#include "rkproof/analysis/ball.hpp"
#include "rkproof/progress.hpp"
#include "rkproof/rk/exact_method.hpp"

namespace rkproof {

/// A and one row of weights as they are written, with how far they are to be believed.
struct Subject {
  ExactMethod<Surd> method;
  /// Nothing if it is past a limit, which `order_note` then names.
  std::optional<int> order;
  std::string order_note = {};
  /// The digits to which the table holds; nothing if it is exact.
  std::optional<int> digits = {};
};

/// What the table claims plays no part. `exact_matrix` says that another row has shown A to be
/// exact.
Subject subject_of(const Tableau& tableau, const std::vector<Number>& weights,
                   const Progress& progress = {}, bool exact_matrix = false);

template <class To, class From, class Convert>
SparseMatrix<To> converted_rows(const SparseMatrix<From>& matrix, Convert convert) {
  SparseMatrix<To> result(matrix.size());
  for (std::size_t i = 0; i < matrix.size(); ++i) {
    for (const auto& [index, value] : matrix[i]) {
      To entry = convert(value);
      if (!entry.is_zero()) result[i].push_back({index, std::move(entry)});
    }
  }
  return result;
}

template <class To, class From, class Convert>
ExactMethod<To> converted_method(const ExactMethod<From>& method, Convert convert) {
  ExactMethod<To> result{{method.A.columns, converted_rows<To>(method.A.left, convert),
                          converted_rows<To>(method.A.right, convert)},
                         {}};
  for (const From& weight : method.b) result.b.push_back(convert(weight));
  return result;
}

/// The same method over Surd.
ExactMethod<Surd> to_surds(const ExactMethod<Rational>& method);

/// Every entry to `bits`.
ExactMethod<Ball> to_balls(const ExactMethod<Surd>& method, long bits);

/// A rounded table with the uncertainty of its entries. Zeros stay exact, and noise on or above the
/// diagonal becomes zero, so that it does not make a method implicit.
ExactMethod<Ball> uncertain_method(const Subject& subject);

}  // namespace rkproof
