#include <stdexcept>

#include "rivals.hpp"
#include "rkproof/taylor/scheme.hpp"

// Last, since FLINT defines macros with common names.
#include <flint/fmpq_mat.h>

namespace rkproof::bench {

double flint_rank_and_powers(int order) {
  const Tableau tableau = taylor_tableau(order);
  const auto size = static_cast<long>(tableau.stages());
  fmpq_mat_t matrix;
  fmpq_mat_t work;
  fmpq_mat_init(matrix, size, size);
  fmpq_mat_init(work, size, size);
  for (std::size_t i = 0; i < tableau.stages(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      fmpq_set_str(fmpq_mat_entry(matrix, static_cast<long>(i), static_cast<long>(j)),
                   tableau.A[i][j].text().c_str(), 10);
    }
  }
  long rank = 0;
  int index = 1;
  const double seconds = seconds_for([&] {
    rank = fmpq_mat_rref(work, matrix);
    for (fmpq_mat_set(work, matrix); fmpq_mat_is_zero(work) == 0; ++index) {
      fmpq_mat_mul(work, work, matrix);
    }
  });
  fmpq_mat_clear(work);
  fmpq_mat_clear(matrix);
  if (rank != order - 1 || index != order) throw std::runtime_error("FLINT disagrees");
  return seconds;
}

}  // namespace rkproof::bench
