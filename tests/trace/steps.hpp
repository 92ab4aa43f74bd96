#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "rkproof/number/rounding.hpp"
#include "rkproof/trace/trace.hpp"
#include "support/methods.hpp"

/// Steppers written as a library would write them, with places to plant faults.
namespace rkproof::testing {

/// An explicit method in the arithmetic of Real.
template <class Real = double>
struct ButcherStep {
  using State = std::vector<Real>;

  explicit ButcherStep(const Tableau& tableau) {
    const auto convert = [](const std::vector<Number>& row) {
      State values;
      for (const Number& entry : row) values.push_back(round_to<Real>(entry));
      return values;
    };
    for (const std::vector<Number>& row : tableau.A) A.push_back(convert(row));
    b = convert(tableau.b);
    c = convert(tableau.c);
  }
  explicit ButcherStep(const char* name) : ButcherStep(builtin_method(name)) {}

  void operator()(const RightHandSide& f, State& u, Real t, Real h) const {
    std::vector<State> k(b.size(), State(u.size()));
    const auto combine = [&](const State& weights, std::size_t count) {
      State sum = u;
      for (std::size_t j = 0; j < count; ++j) {
        for (std::size_t i = 0; i < u.size(); ++i) sum[i] += h * weights[j] * k[j][i];
      }
      if (alter) alter(sum, count, t, h);
      return sum;
    };
    for (std::size_t i = 0; i < b.size(); ++i) {
      f(combine(A[i], i), k[i], time ? time(t, c[i], h) : t + c[i] * h);
    }
    u = combine(b, b.size());
  }

  std::vector<State> A;
  State b;
  State c;
  /// Changes a stage, numbered from 0, or the result, which follows the last.
  std::function<void(State&, std::size_t stage, Real t, Real h)> alter;
  std::function<Real(Real t, Real c, Real h)> time;
};

inline Report check_as(Tableau tableau, int order) {
  tableau.order = order;
  return check(tableau);
}

/// The entries that a report names, separated by spaces.
inline std::string named_entries(const Report& report) {
  std::string names;
  for (const Finding& finding : report.findings) {
    if (!finding.entry.empty()) names += (names.empty() ? "" : " ") + finding.entry;
  }
  return names;
}

}  // namespace rkproof::testing
