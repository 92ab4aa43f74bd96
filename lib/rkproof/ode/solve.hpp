#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "rkproof/ode/integrator.hpp"

namespace rkproof::ode {

/// Double, unless one of these is set.
struct Arithmetic {
  /// MPFR, printing this many digits and carrying guard_digits more.
  std::optional<int> digits;
  bool exact = false;
  int guard_digits = 10;
};

/// Ten, and one more for each order of a Taylor method, whose extrapolation magnifies rounding.
int guard_digits_for(const Method& method);

struct SolutionRow {
  int step;
  std::string t;
  std::vector<std::string> u;
  std::size_t evaluations;  ///< So far.
};

/// Passes on the start and each step as it is made. A double is written with the fewest digits that
/// read back to it. Throws as integrate() does.
void solve(const Method& method, const Problem& problem, int steps, const Arithmetic& arithmetic,
           const std::function<void(const SolutionRow&)>& receive);

/// Passes on the t of the first `rows` of those rows again, so that none need be kept.
void solution_times(const Problem& problem, int steps, const Arithmetic& arithmetic, int rows,
                    const std::function<void(const std::string&)>& receive);

}  // namespace rkproof::ode
