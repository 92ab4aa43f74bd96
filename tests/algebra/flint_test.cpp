#include "rkproof/algebra/factored_matrix.hpp"
#include "rkproof/taylor/butcher_array.hpp"
#include "support/methods.hpp"
#include "support/support.hpp"

// Last, since FLINT defines macros with common names.
#include <flint/fmpq_mat.h>
#undef ulong
#undef slong

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(algebra_against_flint)

void expect_same_as_flint(const FactoredMatrix<Rational>& matrix) {
  const auto size = static_cast<long>(matrix.columns);
  fmpq_mat_t dense;
  fmpq_mat_t work;
  fmpq_mat_init(dense, size, size);
  fmpq_mat_init(work, size, size);
  const FactoredMatrix<Rational> minimal = matrix.minimal();
  for (std::size_t i = 0; i < matrix.rows(); ++i) {
    const std::vector<Rational> row = matrix.row(i);
    BOOST_TEST((minimal.row(i) == row));
    for (std::size_t j = 0; j < row.size(); ++j) {
      fmpq_set_str(fmpq_mat_entry(dense, static_cast<long>(i), static_cast<long>(j)),
                   to_string(row[j]).c_str(), 10);
    }
  }
  BOOST_TEST(static_cast<long>(matrix.rank()) == fmpq_mat_rref(work, dense));
  int index = 1;
  for (fmpq_mat_set(work, dense); index <= size && fmpq_mat_is_zero(work) == 0; ++index) {
    fmpq_mat_mul(work, work, dense);
  }
  BOOST_TEST(matrix.nilpotency_index().value_or(0) == (index <= size ? index : 0));
  fmpq_mat_clear(work);
  fmpq_mat_clear(dense);
}

SparseMatrix<Rational> random_sparse_matrix(Random& random, std::size_t rows, std::size_t columns,
                                            bool strictly_lower) {
  SparseMatrix<Rational> matrix(rows);
  for (std::size_t i = 0; i < rows; ++i) {
    for (std::size_t j = 0; j < (strictly_lower ? i : columns); ++j) {
      if (random.between(0, 1) == 0) matrix[i].push_back({j, random.between(0, 1) * 2 - 1});
    }
  }
  return matrix;
}

BOOST_AUTO_TEST_CASE(taylor_arrays) {
  for (int order = 1; order <= 10; ++order)
    expect_same_as_flint(extract_array(taylor_scheme(order)).A);
}

BOOST_AUTO_TEST_CASE(random_matrices_with_cancellation) {
  Random random(41);
  for (int round = 0; round < 200; ++round) {
    const std::size_t size = 2 + random.below(7);
    const std::size_t inner = 1 + random.below(size + 1);
    SparseMatrix<Rational> left = random_sparse_matrix(random, size, inner, false);
    expect_same_as_flint({size, left, random_sparse_matrix(random, inner, size, false)});

    // A nilpotent matrix, and then one similar to it that is no longer triangular.
    const SparseMatrix<Rational> lower = random_sparse_matrix(random, size, size, true);
    const auto plain = FactoredMatrix<Rational>::of_rows(lower, size);
    expect_same_as_flint(plain);
    SparseMatrix<Rational> shear = plain.left;
    SparseMatrix<Rational> inverse = plain.left;
    shear[0].push_back({size - 1, random.fraction()});
    inverse[0].push_back({size - 1, -shear[0].back().value});
    expect_same_as_flint({size, multiply(shear, lower, size), inverse});
  }
}

BOOST_AUTO_TEST_CASE(a_whole_left_factor_leaves_the_matrix_as_it_was) {
  Random random(42);
  for (int round = 0; round < 50; ++round) {
    FactoredMatrix<Rational> matrix{4, random_sparse_matrix(random, 4, 3, false),
                                    random_sparse_matrix(random, 3, 4, false)};
    for (auto& row : matrix.left) {
      for (auto& entry : row) entry.value *= random.fraction();
    }
    const FactoredMatrix<Rational> whole = with_whole_left_factor(matrix);
    for (std::size_t i = 0; i < 4; ++i) {
      BOOST_TEST((whole.row(i) == matrix.row(i)));
      for (const auto& entry : whole.left[i]) BOOST_TEST(is_integer(entry.value));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
