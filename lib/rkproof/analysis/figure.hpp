#pragma once

#include <optional>
#include <string>

#include "rkproof/algebra/polynomial.hpp"
#include "rkproof/algebra/work_budget.hpp"
#include "rkproof/analysis/ball.hpp"

namespace rkproof {

inline constexpr int figure_digits = 16;
/// A figure with fewer digits than this is withheld.
inline constexpr int least_figure_digits = 3;

/// A real number or infinity, with the way to print it.
struct Figure {
  std::optional<Surd> value;  ///< Nothing for infinity.
  /// Significant digits that hold; 0 to print the value in its exact form.
  int digits = figure_digits;
};

/// "2.828427124746190", "1/24", "0" or "inf".
std::string to_string(const Figure& figure);

/// A value known to lie from `low` to `high`, with the most digits to which both round alike.
/// LimitError if those are too few.
Figure figure_between(const Rational& low, const Rational& high);

/// The value itself, or the digits of a ball that hold; LimitError as above.
Figure to_figure(const Surd& x);
Figure to_figure(const Ball& x);

}  // namespace rkproof
