#pragma once

#include <concepts>
#include <cstddef>
#include <functional>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "rkproof/check/check.hpp"
#include "rkproof/error.hpp"
#include "rkproof/progress.hpp"
#include "rkproof/rk/tableau.hpp"
#include "rkproof/trace/right_hand_side.hpp"

/// Checks of the code that takes a step, rather than of its table.
///
/// A step is called as step(f, u, t, h), where f is a RightHandSide and u a std::vector<Real>&. It
/// must advance u from t to t + h in one step. It is called many times, each time on a new problem,
/// perhaps of another size, so it should make a new stepper each time. What it throws passes
/// through.
namespace rkproof {

/// The step is not an explicit Runge-Kutta step. The message says what was seen.
class NotRungeKutta : public InputError {
 public:
  using InputError::InputError;
};

struct ProbeOptions {
  /// Fail unless the conditions hold to this many digits, and accept an error that leaves as many,
  /// such as that of an iteration or of a Jacobian from differences.
  std::optional<int> digits = {};
  /// The step is only meant for an f that does not depend on t.
  bool autonomous = false;
  Progress progress = {};
};

namespace detail {

struct StepResult {
  Values u;
  /// Empty if the step gives no error estimate.
  Values error;
};

using Step =
    std::function<StepResult(const RightHandSide&, const Values& u, long double t, long double h)>;

template <class Function, class Real, class... More>
concept TakesStep =
    std::invocable<Function&, const RightHandSide&, std::vector<Real>&, Real, Real, More&...>;

template <class Function, class Real>
concept StepFunction = TakesStep<Function, Real> || TakesStep<Function, Real, std::vector<Real>>;

template <class Real, class Function>
Step erase_step(Function& step) {
  return [&step](const RightHandSide& f, const Values& start, long double t, long double h) {
    std::vector<Real> u(start.begin(), start.end());
    std::vector<Real> error;
    if constexpr (TakesStep<Function, Real>) {
      step(f, u, static_cast<Real>(t), static_cast<Real>(h));
    } else {
      error.resize(u.size());
      step(f, u, static_cast<Real>(t), static_cast<Real>(h), error);
    }
    return StepResult{{u.begin(), u.end()}, {error.begin(), error.end()}};
  };
}

/// Works out the table from the runs of a step, which it no longer calls.
using Trace = std::function<Tableau(const Progress&)>;

/// `bits` is the precision of the state that the step is given.
Trace record(const Step& step, int bits);
Report probe(const Step& step, int order, const ProbeOptions& options);

}  // namespace detail

/// The table that an explicit step really computes, with the times at which it calls f as nodes.
/// A step with a fifth parameter, a std::vector<Real>&, puts its error estimate there, and the
/// table has an embedded row. Throws NotRungeKutta for any other kind of step.
template <std::floating_point Real = double, detail::StepFunction<Real> Step>
Tableau trace(Step&& step) {
  return detail::record(detail::erase_step<Real>(step), std::numeric_limits<Real>::digits)({});
}

/// Tests the conditions for `order` on any one-step method, implicit or linearly implicit too, and
/// names the first tree that fails. The verdict is at best `holds`. LimitError above order 14.
template <std::floating_point Real = double, detail::StepFunction<Real> Step>
Report probe(Step&& step, int order, const ProbeOptions& options = {}) {
  return detail::probe(detail::erase_step<Real>(step), order, options);
}

}  // namespace rkproof
