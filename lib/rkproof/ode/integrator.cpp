#include "rkproof/ode/integrator.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "rkproof/number/big_float.hpp"
#include "rkproof/number/enclosure.hpp"
#include "rkproof/ode/evaluator.hpp"
#include "rkproof/ode/exact_taylor.hpp"
#include "rkproof/rk/stepper.hpp"
#include "rkproof/taylor/stepper.hpp"

namespace rkproof::ode {
namespace {

std::string failure_hint(const Method& method) {
  const auto* scheme = std::get_if<TaylorScheme>(&method);
  if (scheme == nullptr || scheme->order() == 1) {
    return "Try more --steps, or a smaller --to if the solution itself ends there";
  }
  const int reach = scheme->order() / 2;
  const bool magnifies_rounding = scheme->order() > 20;
  return fmt::format(
      "taylor:{} evaluates f up to {} step{} either side of t, at extrapolated states: try more "
      "--steps, {}a lower order, or a method such as rk4 that stays within the step",
      scheme->order(), reach, reach == 1 ? "" : "s", magnifies_rounding ? "more --digits, " : "");
}

/// round_to(), with an error that names the source of the number.
template <class Real>
Real round_given(const Number& number, const std::string& source) {
  try {
    Real rounded = round_to<Real>(number);
    require_in_range(rounded, "the number");
    return rounded;
  } catch (const ArithmeticFault&) {
    throw InputError(source + " holds a number beyond the range of double; use --digits");
  } catch (const InputError& error) {
    throw InputError(fmt::format("--exact needs rationals in {}, but {}", source, error.what()));
  }
}

/// f, which counts its calls and says where it fails.
template <class Real>
class RightHandSide {
 public:
  RightHandSide(const Problem& problem, std::size_t& evaluations)
      : names_(problem.variables), evaluations_(evaluations) {
    for (const Expression& derivative : problem.derivatives) {
      for (const Instruction& step : derivative) round_given<Real>(step.value, "--ode");
      derivatives_.emplace_back(derivative);
    }
  }

  void require_state_in_range(const std::vector<Real>& u) const {
    for (std::size_t i = 0; i < u.size(); ++i) require_in_range(u[i], names_[i]);
  }

  void operator()(const Real& t, const std::vector<Real>& u, std::vector<Real>& dudt) {
    ++evaluations_;
    require_state_in_range(u);
    for (std::size_t i = 0; i < u.size(); ++i) {
      try {
        dudt[i] = derivatives_[i](t, u);
      } catch (const ArithmeticFault& fault) {
        throw ArithmeticFault(
            fmt::format("{} in {}' at t = {}", fault.what(), names_[i], brief(t)));
      }
    }
  }

 private:
  const std::vector<std::string>& names_;
  std::size_t& evaluations_;
  std::vector<Evaluator<Real>> derivatives_;
};

template <class Real, class Stepper>
Endpoint<Real> run_stepper(Stepper stepper, const Method& method, const Problem& problem, int steps,
                           const Observer<Real>& observe) {
  Endpoint<Real> state;
  for (const Number& value : problem.initial) state.u.push_back(round_given<Real>(value, "--init"));
  RightHandSide<Real> f(problem, state.evaluations);
  const TimeGrid<Real> times(problem.end, steps);
  const Real h = times[1];
  Real t = times[0];
  observe(0, t, state);
  for (int step = 1; step <= steps; ++step) {
    try {
      stepper.step(f, state.u, t, h);
      f.require_state_in_range(state.u);
    } catch (const ArithmeticFault& fault) {
      throw StepFailure(fmt::format(
          "step {} of {}, from t = {}, failed: {}. {}", step, steps, brief(t), fault.what(),
          state.evaluations == 1 && stepper.stages() > 1 ? "That is the initial value: check --init"
                                                         : failure_hint(method)));
    }
    t = times[step];
    observe(step, t, state);
  }
  return state;
}

}  // namespace

int rounded_digits(const Method& method) {
  // Shorter decimals, such as 0.25, are more often exact.
  constexpr int least = 8;
  const auto* tableau = std::get_if<Tableau>(&method);
  if (tableau == nullptr) return 0;
  int digits = 0;
  for (const Number& weight : tableau->b) digits = std::max(digits, weight.digits());
  for (const std::vector<Number>& row : tableau->A) {
    for (const Number& entry : row) digits = std::max(digits, entry.digits());
  }
  return digits >= least ? digits : 0;
}

template <class Real>
TimeGrid<Real>::TimeGrid(const Number& end, int steps) {
  [[maybe_unused]] const Real rounded_end = round_given<Real>(end, "--to");
  step_size_ = end.value().rational_part();
  if (!end.is_exact() || !end.value().is_rational()) {
    long bits = 128;
    if constexpr (std::same_as<Real, WorkingFloat>) bits += mpfr_get_prec(rounded_end.data());
    step_size_ = round_correctly(
        end, bits, [&](const Rational& x) { return BigFloat(x, bits).to_rational(); });
  }
  step_size_ /= steps;
}

template <class Real>
Real TimeGrid<Real>::operator[](int step) const {
  return round_to<Real>(step_size_ * step);
}

template <class Real>
Endpoint<Real> integrate(const Method& method, const Problem& problem, int steps,
                         const Observer<Real>& observe) {
  using State = std::vector<Real>;
  if (const auto* scheme = std::get_if<TaylorScheme>(&method)) {
    if constexpr (std::same_as<Real, Rational>) {
      return run_stepper(ExactTaylorStepper(*scheme, problem, steps), method, problem, steps,
                         observe);
    } else {
      return run_stepper(TaylorStepper<State>(*scheme), method, problem, steps, observe);
    }
  }
  const auto& tableau = std::get<Tableau>(method);
  if (std::same_as<Real, Rational> && tableau.is_explicit()) {
    for (const Number& weight : tableau.b) round_given<Real>(weight, "the method");
    for (const std::vector<Number>& row : tableau.A) {
      for (const Number& entry : row) round_given<Real>(entry, "the method");
    }
  }
  return run_stepper(TableauStepper<State>(tableau), method, problem, steps, observe);
}

template class TimeGrid<double>;
template class TimeGrid<WorkingFloat>;
template class TimeGrid<Rational>;
template Endpoint<double> integrate(const Method&, const Problem&, int, const Observer<double>&);
template Endpoint<WorkingFloat> integrate(const Method&, const Problem&, int,
                                          const Observer<WorkingFloat>&);
template Endpoint<Rational> integrate(const Method&, const Problem&, int,
                                      const Observer<Rational>&);

}  // namespace rkproof::ode
