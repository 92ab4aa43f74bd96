#pragma once

#include <vector>

#include "rkproof/algebra/polynomial.hpp"
#include "rkproof/algebra/work_budget.hpp"

namespace rkproof {

/// The monic greatest common divisor, within a budget.
Polynomial<Surd> common_factor(Polynomial<Surd> a, Polynomial<Surd> b, WorkBudget& budget);

/// Monic, coprime f_1, f_2, ... without repeated roots, such that p is a constant times
/// f_1 f_2^2 f_3^3 ... (Yun's algorithm). p is not zero.
std::vector<Polynomial<Surd>> square_free_factors(const Polynomial<Surd>& p, WorkBudget& budget);

}  // namespace rkproof
