#pragma once

#include <optional>

#include "rkproof/algebra/polynomial.hpp"
#include "rkproof/algebra/work_budget.hpp"

namespace rkproof {

/// The largest r with p >= 0 on all of (0, r), by exact root isolation: roots of even multiplicity
/// are passed over. Nothing if there is no largest, or if r is not below `below`.
///
/// The result is at most r, and rounds to the same `digits` significant digits as r does.
std::optional<Rational> first_descent(const Polynomial<Surd>& p, int digits, WorkBudget& budget,
                                      const std::optional<Rational>& below = {});

/// Whether every root has a negative real part, by Routh's scheme. p is not zero.
bool is_hurwitz(const Polynomial<Surd>& p, WorkBudget& budget);

}  // namespace rkproof
