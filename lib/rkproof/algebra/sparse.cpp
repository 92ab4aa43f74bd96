#include "rkproof/algebra/sparse.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

#include "rkproof/number/unreduced.hpp"

namespace rkproof {
namespace {

/// A sum of products of rationals, which must outlive it.
class ProductSum {
 public:
  void add(const Rational& a, const Rational& b) {
    // A lone product is cheaper to reduce by its factors, so the first waits for a second.
    if (++terms_ == 1) {
      first_ = {&a, &b};
      return;
    }
    if (terms_ == 2) {
      sum_.clear();
      sum_.add_product(*first_.first, *first_.second);
    }
    sum_.add_product(a, b);
  }

  /// The sum, which then starts afresh.
  Rational take() {
    const std::size_t terms = std::exchange(terms_, 0);
    if (terms == 0) return {};
    return terms == 1 ? *first_.first * *first_.second : sum_.value();
  }

 private:
  std::size_t terms_ = 0;
  std::pair<const Rational*, const Rational*> first_;
  Unreduced sum_;
};

/// Takes combinations of the rows of one matrix.
class RowCombiner {
 public:
  RowCombiner(const SparseMatrix<Rational>& matrix, std::size_t columns)
      : matrix_(matrix), place_(columns, unused) {}

  SparseVector<Rational> operator()(const SparseVector<Rational>& coefficients) {
    for (const auto& [row, coefficient] : coefficients) {
      for (const auto& [index, value] : matrix_[row]) sum_at(index).add(coefficient, value);
    }
    std::ranges::sort(used_);
    SparseVector<Rational> result;
    result.reserve(used_.size());
    for (const std::size_t index : used_) {
      Rational sum = sums_[std::exchange(place_[index], unused)].take();
      if (!sum.is_zero()) result.push_back({index, std::move(sum)});
    }
    used_.clear();
    return result;
  }

 private:
  static constexpr std::size_t unused = -1;

  ProductSum& sum_at(std::size_t index) {
    if (place_[index] == unused) {
      place_[index] = used_.size();
      used_.push_back(index);
      if (sums_.size() < used_.size()) sums_.emplace_back();
    }
    return sums_[place_[index]];
  }

  const SparseMatrix<Rational>& matrix_;
  std::vector<std::size_t> place_;  ///< For each column, which of the sums is its own.
  std::vector<std::size_t> used_;
  std::vector<ProductSum> sums_;
};

}  // namespace

Rational dot(const SparseVector<Rational>& row, const std::vector<Rational>& x) {
  thread_local ProductSum sum;
  // Later stages have the longer denominators, which the earlier ones often divide.
  for (const auto& [index, value] : std::views::reverse(row)) {
    if (!x[index].is_zero()) sum.add(value, x[index]);
  }
  return sum.take();
}

std::vector<Rational> combine_rows(const SparseVector<Rational>& coefficients,
                                   const SparseMatrix<Rational>& matrix, std::size_t columns) {
  std::vector<Rational> result(columns);
  for (auto& [index, value] : RowCombiner(matrix, columns)(coefficients)) {
    result[index] = std::move(value);
  }
  return result;
}

SparseMatrix<Rational> multiply(const SparseMatrix<Rational>& left,
                                const SparseMatrix<Rational>& right, std::size_t columns) {
  RowCombiner combine(right, columns);
  SparseMatrix<Rational> result;
  result.reserve(left.size());
  for (const auto& row : left) result.push_back(combine(row));
  return result;
}

void multiply_in_place(SparseMatrix<Rational>& left, const SparseMatrix<Rational>& right,
                       std::size_t columns) {
  RowCombiner combine(right, columns);
  const auto is_kept = [&](const SparseEntry<Rational>& entry) {
    const SparseVector<Rational>& image = right[entry.index];
    return image.size() == 1 && image[0].index == entry.index && image[0].value == 1;
  };
  for (auto& row : left) {
    if (!std::ranges::all_of(row, is_kept)) row = combine(row);
  }
}

}  // namespace rkproof
