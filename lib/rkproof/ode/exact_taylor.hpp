#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "rkproof/number/unreduced.hpp"
#include "rkproof/ode/problem.hpp"
#include "rkproof/taylor/stepper.hpp"

namespace rkproof::ode {

/// A step of order R evaluates f about R^2 times, so at high orders numbers of modest length
/// already take hours. Above this order a run has a limit on work, in the units of WorkBudget.
inline constexpr int exact_order_without_limit = 32;
inline constexpr double exact_taylor_work = 100e6;

/// The Taylor method on rationals, for a run of a known number of steps. Throws LimitError as soon
/// as the work so far shows that the run would pass its limit.
class ExactTaylorStepper {
 public:
  using State = std::vector<Rational>;
  using Rhs = std::function<void(const Rational& t, const State& u, State& dudt)>;

  ExactTaylorStepper(const TaylorScheme& scheme, const Problem& problem, int steps);

  std::size_t stages() const { return stepper_.stages(); }

  template <class F>
  void step(F& f, State& u, const Rational& t, const Rational& h) {
    advance(std::ref(f), u, t, h);
  }

 private:
  void advance(const Rhs& f, State& u, const Rational& t, const Rational& h);
  double evaluation_work(const State& u, const State& dudt) const;

  TaylorStepper<std::vector<Unreduced>, Rational> stepper_;
  const Problem& problem_;
  int steps_left_;
  double work_ = 0;
};

}  // namespace rkproof::ode
