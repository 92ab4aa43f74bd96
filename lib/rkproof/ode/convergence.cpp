#include "rkproof/ode/convergence.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "rkproof/limits.hpp"
#include "rkproof/number/big_float.hpp"
#include "rkproof/ode/evaluator.hpp"

namespace rkproof::ode {
namespace {

using WorkingState = std::vector<WorkingFloat>;

/// log2 |x|, which is -infinity for 0. Errors themselves may lie outside the range of double.
double binary_size(const WorkingFloat& x) {
  long exponent = 0;
  const double mantissa = mpfr_get_d_2exp(&exponent, x.data(), MPFR_RNDN);
  return std::log2(std::abs(mantissa)) + static_cast<double>(exponent);
}

/// The reference's own error should be small beside that of the last row, even at a low order.
int refinement_for(const Method& method) {
  const auto* scheme = std::get_if<TaylorScheme>(&method);
  const int order =
      scheme != nullptr ? scheme->order() : std::get<Tableau>(method).order.value_or(1);
  return order >= 3 ? 4 : 16;
}

class ConvergenceStudy {
 public:
  ConvergenceStudy(const Method& method, const Problem& problem, const ConvergencePlan& plan,
                   const Progress& progress)
      : method_(method),
        problem_(problem),
        plan_(plan),
        progress_(progress),
        bits_(plan.digits ? bits_for_digits(*plan.digits) : std::numeric_limits<double>::digits),
        precision_(bits_ + 100) {}

  Convergence run() {
    const int last_steps = plan_.first_steps << plan_.halvings;
    // The finest run goes first, since nothing can be said if it fails.
    const WorkingState finest = working_run(last_steps);
    if (plan_.solution.empty()) {
      result_.reference_steps = last_steps * refinement_for(method_);
      reference_ = run_in<WorkingFloat>(*result_.reference_steps);
    } else {
      reference_ = solution_at(round_to<WorkingFloat>(problem_.end));
      compare_solution_with_start();
    }
    for (int steps = plan_.first_steps; steps < last_steps; steps *= 2) {
      try {
        add_row(steps, working_run(steps));
      } catch (const StepFailure& failure) {
        result_.rows.push_back({steps, "inf", std::nullopt, false, failure.what()});
        previous_size_ = std::numeric_limits<double>::infinity();
      }
    }
    add_row(last_steps, finest);
    return result_;
  }

 private:
  template <class Real>
  std::vector<Real> run_in(int steps) const {
    const auto report = [&](int step, const Real& /*t*/, const Endpoint<Real>& /*state*/) {
      if (progress_ && step % 16 == 0) progress_(fmt::format("step {} of {}", step, steps));
    };
    return integrate<Real>(method_, problem_, steps, report).u;
  }

  WorkingState working_run(int steps) const {
    if (plan_.digits) {
      const WorkingPrecision precision(bits_);
      return run_in<WorkingFloat>(steps);
    }
    const std::vector<double> u = run_in<double>(steps);
    return {u.begin(), u.end()};
  }

  bool is_compared(std::size_t i) const { return plan_.solution.empty() || plan_.solution[i]; }

  /// The maximum norm of u - v over the variables that are compared.
  WorkingFloat distance(const WorkingState& u, const WorkingState& v) const {
    WorkingFloat largest;
    WorkingFloat gap;
    for (std::size_t i = 0; i < u.size(); ++i) {
      if (!is_compared(i)) continue;
      mpfr_sub(gap.data(), u[i].data(), v[i].data(), MPFR_RNDN);
      mpfr_abs(gap.data(), gap.data(), MPFR_RNDN);
      mpfr_max(largest.data(), largest.data(), gap.data(), MPFR_RNDN);
    }
    return largest;
  }

  double size_of(const WorkingState& u) const {
    return binary_size(distance(u, WorkingState(u.size())));
  }

  WorkingState solution_at(const WorkingFloat& t) const {
    WorkingState u(problem_.variables.size());
    for (std::size_t i = 0; i < u.size(); ++i) {
      try {
        if (is_compared(i)) u[i] = Evaluator<WorkingFloat>(*plan_.solution[i])(t, {});
      } catch (const ArithmeticFault& fault) {
        throw InputError(fmt::format("--solution fails at t = {}: {}", brief(t), fault.what()));
      }
    }
    return u;
  }

  /// Only a warning: a solution may be just its final value, or have no value at t = 0.
  void compare_solution_with_start() {
    WorkingState start;
    for (const Number& value : problem_.initial) start.push_back(round_to<WorkingFloat>(value));
    try {
      const WorkingFloat gap = distance(solution_at(0), start);
      if (binary_size(gap) <= std::max(size_of(start), 0.0) - static_cast<double>(bits_)) return;
      result_.warnings.push_back(
          fmt::format("At t = 0 the solution differs from the initial value by {}.", brief(gap)));
    } catch (const InputError&) {
      result_.warnings.emplace_back("The solution has no value at t = 0.");
    }
  }

  void add_row(int steps, const WorkingState& u) {
    const WorkingFloat error = distance(u, reference_);
    const double size = binary_size(error);
    const double measured = binary_size(distance(u, run_in<WorkingFloat>(steps)));
    // Extra bits do not mend coefficients that were rounded in the table.
    const int table_digits = rounded_digits(method_);
    const long good_bits =
        table_digits > 0 ? std::min(bits_, bits_for_digits(table_digits)) : bits_;
    const double last_place = size_of(reference_) - static_cast<double>(good_bits);

    ConvergenceRow& row = result_.rows.emplace_back();
    row.steps = steps;
    row.error = error.scientific(2);
    row.rounding = size <= std::max(measured, last_place) + std::log2(10.0);
    if (std::isfinite(previous_size_) && std::isfinite(size))
      row.observed_order = previous_size_ - size;
    previous_size_ = size;
  }

  const Method& method_;
  const Problem& problem_;
  const ConvergencePlan& plan_;
  const Progress& progress_;
  long bits_;
  WorkingPrecision precision_;
  WorkingState reference_;
  double previous_size_ = std::numeric_limits<double>::infinity();
  Convergence result_;
};

}  // namespace

Convergence study_convergence(const Method& method, const Problem& problem,
                              const ConvergencePlan& plan, const Progress& progress) {
  if (std::ldexp(plan.first_steps, plan.halvings) > limits::convergence_steps) {
    throw LimitError(fmt::format("{} steps, halved {} times, are past the limit of {} steps",
                                 plan.first_steps, plan.halvings, limits::convergence_steps));
  }
  return ConvergenceStudy(method, problem, plan, progress).run();
}

}  // namespace rkproof::ode
