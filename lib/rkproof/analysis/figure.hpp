#pragma once

#include <optional>
#include <string>

#include "rkproof/algebra/polynomial.hpp"
#include "rkproof/algebra/work_budget.hpp"
#include "rkproof/analysis/ball.hpp"

namespace rkproof {

inline constexpr int figure_digits = 16;

/// A real number or infinity, with the way to print it.
struct Figure {
  std::optional<Surd> value;  ///< Nothing for infinity.
  /// Significant digits that hold; 0 to print the value in its exact form.
  int digits = figure_digits;
};

/// "2.828427124746190", "1/24", "0" or "inf".
std::string to_string(const Figure& figure);

/// The value itself, or the digits of a ball that hold.
Figure to_figure(const Surd& x);
Figure to_figure(const Ball& x);

/// Lowers `bound` to the largest r with p >= 0 on (0, r), if that is less.
void lower_to_descent(Figure& bound, const Polynomial<Surd>& p, WorkBudget& budget);
/// The same, where p counts as negative only when rounding cannot explain it.
void lower_to_descent(Figure& bound, const Polynomial<Ball>& p, WorkBudget& budget);

/// The bound after its last lowering. LimitError if rounding has left it no digit.
Figure settled(Figure bound);

}  // namespace rkproof
