#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rkproof/number/expression.hpp"
#include "rkproof/number/number.hpp"

namespace rkproof::ode {

/// u' = f(t, u) from t = 0 to `end`. In an expression, variable 0 is t and variable i + 1 is u[i].
struct Problem {
  std::vector<std::string> variables;
  std::vector<Expression> derivatives;
  std::vector<Number> initial;
  Number end;
};

/// From "x' = v; v' = -sin(x)", "x=1, v=0" and "2*pi". An InputError names the flag and column.
Problem parse_problem(std::string_view equations, std::string_view initial, std::string_view end);

/// For each variable, its exact solution as an expression in t, if that is known.
using Solution = std::vector<std::optional<Expression>>;

/// From "x=cos(t)", which names at least one variable.
Solution parse_solution(std::string_view text, const Problem& problem);

}  // namespace rkproof::ode
