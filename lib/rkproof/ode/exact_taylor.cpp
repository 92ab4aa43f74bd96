#include "rkproof/ode/exact_taylor.hpp"

#include <fmt/format.h>

#include "rkproof/algebra/work_budget.hpp"
#include "rkproof/error.hpp"
#include "rkproof/number/arithmetic.hpp"

namespace rkproof::ode {

ExactTaylorStepper::ExactTaylorStepper(const TaylorScheme& scheme, const Problem& problem,
                                       int steps)
    : stepper_(scheme), problem_(problem), steps_left_(steps) {}

/// That of f, of reducing its argument and adding its value, and of the extrapolation.
double ExactTaylorStepper::evaluation_work(const State& u, const State& dudt) const {
  double work = 0;
  for (std::size_t i = 0; i < u.size(); ++i) {
    const auto operations = static_cast<double>(problem_.derivatives[i].size());
    work += operation_cost(u[i]) + (1 + operations / 2) * operation_cost(dudt[i]);
    work += stepper_.order() * (0.1 + static_cast<double>(bit_size(u[i])) / 20'000);
  }
  return work;
}

void ExactTaylorStepper::advance(const Rhs& f, State& u, const Rational& t, const Rational& h) {
  using Unreduceds = std::vector<Unreduced>;
  State argument(u.size());
  State slope(u.size());
  double step_work = 0;
  const auto limited_f = [&](const Rational& time, const Unreduceds& x, Unreduceds& dxdt) {
    for (std::size_t i = 0; i < x.size(); ++i) argument[i] = x[i].value();
    f(time, argument, slope);
    for (std::size_t i = 0; i < x.size(); ++i) dxdt[i] = Unreduced(slope[i]);
    if (stepper_.order() <= exact_order_without_limit) return;
    step_work += evaluation_work(argument, slope);
    // Fractions grow, so no later step is likely to cost less than this one.
    if (work_ + step_work * steps_left_ <= exact_taylor_work) return;
    throw LimitError(fmt::format(
        "exact steps of order {} would go past the limit of {:.0f} million units of work; take "
        "fewer steps or a lower order, or use --digits",
        stepper_.order(), exact_taylor_work / 1e6));
  };
  Unreduceds state(u.begin(), u.end());
  stepper_.step(limited_f, state, t, h);
  for (std::size_t i = 0; i < u.size(); ++i) u[i] = state[i].value();
  work_ += step_work;
  --steps_left_;
}

}  // namespace rkproof::ode
