#pragma once

#include <cstddef>
#include <functional>
#include <stdexcept>
#include <variant>
#include <vector>

#include "rkproof/ode/problem.hpp"
#include "rkproof/rk/tableau.hpp"
#include "rkproof/taylor/scheme.hpp"

namespace rkproof::ode {

/// Run by TaylorStepper or by TableauStepper.
using Method = std::variant<TaylorScheme, Tableau>;

/// The significant digits of a method's coefficients if they look rounded; otherwise 0.
int rounded_digits(const Method& method);

/// A step overflowed or left the domain of f. what() gives the time, the cause and a hint.
class StepFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The times of equal steps, each rounded once from its exact value so that they do not drift.
/// Real is double, WorkingFloat or Rational, here and below.
template <class Real>
class TimeGrid {
 public:
  TimeGrid(const Number& end, int steps);
  Real operator[](int step) const;

 private:
  Rational step_size_;
};

template <class Real>
struct Endpoint {
  std::vector<Real> u;
  std::size_t evaluations = 0;
};

/// Sees the start, as step 0, and the state after each step.
template <class Real>
using Observer = std::function<void(int step, const Real& t, const Endpoint<Real>& state)>;

/// Throws StepFailure, or InputError if the method or the problem does not suit the arithmetic.
template <class Real>
Endpoint<Real> integrate(const Method& method, const Problem& problem, int steps,
                         const Observer<Real>& observe);

}  // namespace rkproof::ode
