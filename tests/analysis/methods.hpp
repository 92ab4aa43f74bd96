#pragma once

#include <complex>
#include <string>
#include <vector>

#include "rkproof/number/big_float.hpp"
#include "rkproof/number/decimal.hpp"
#include "rkproof/rk/tableau.hpp"
#include "support/methods.hpp"

/// Tables for the tests of the analysis, and a route to Q(z) that shares nothing with it.
namespace rkproof::testing {

/// From the rows of A and then b, with spaces between entries. Rows of A may stop early.
inline Tableau tableau_of_rows(const std::vector<std::string>& rows) {
  std::string matrix = rows.front();
  for (std::size_t i = 1; i + 1 < rows.size(); ++i) matrix += ";" + rows[i];
  return make_tableau(matrix, rows.back());
}

/// Q(z) = T_s(1 + z/s^2), which touches 1 in modulus s - 1 times before it leaves at -2 s^2.
inline Tableau chebyshev_method(int s) {
  std::vector<std::vector<Number>> rows(s + 1, std::vector<Number>(s));
  for (int i = 1; i <= s; ++i) {
    for (int j = 0; j < i; ++j) rows[i][j] = ratio((j == 0 ? 1 : 2) * (i - j), s * s);
  }
  Tableau tableau;
  tableau.A.assign(rows.begin(), rows.end() - 1);
  tableau.b = rows.back();
  return tableau;
}

/// One step on u' = zu from u = 1, with the stage equations solved by elimination.
class LinearStep {
 public:
  using Value = std::complex<long double>;

  explicit LinearStep(const Tableau& tableau) {
    for (std::size_t i = 0; i <= tableau.stages(); ++i) {
      std::vector<long double>& row = rows_.emplace_back();
      for (const Number& entry : i < tableau.stages() ? tableau.A[i] : tableau.b) {
        row.push_back(estimate(entry.value()));
      }
    }
  }

  Value operator()(const Value& z) const {
    const std::size_t s = rows_.size() - 1;
    std::vector<std::vector<Value>> system(s + 1, std::vector<Value>(s + 1, 1));
    for (std::size_t i = 0; i <= s; ++i) {
      for (std::size_t j = 0; j < s; ++j) system[i][j] = Value(i == j ? 1 : 0) - z * rows_[i][j];
    }
    for (std::size_t k = 0; k < s; ++k) {
      for (std::size_t i = k + 1; i <= s; ++i) {
        const Value factor = system[i][k] / system[k][k];
        for (std::size_t j = k; j <= s; ++j) system[i][j] -= factor * system[k][j];
      }
    }
    return system[s][s];
  }

 private:
  std::vector<std::vector<long double>> rows_;
};

}  // namespace rkproof::testing
