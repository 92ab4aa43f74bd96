#include "rkproof/ode/solve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <type_traits>

#include "rkproof/limits.hpp"
#include "rkproof/number/arithmetic.hpp"
#include "rkproof/number/big_float.hpp"
#include "rkproof/ode/operations.hpp"

namespace rkproof::ode {
namespace {

/// Calls action(zero, write), with a zero of the chosen type and the way to write that type.
template <class Action>
void in_arithmetic(const Arithmetic& arithmetic, Action action) {
  if (arithmetic.exact) {
    action(Rational(), [](const Rational& x) { return to_string(x); });
  } else if (const std::optional<int> digits = arithmetic.digits) {
    const WorkingPrecision precision(bits_for_digits(*digits + arithmetic.guard_digits));
    action(WorkingFloat(), [&](const WorkingFloat& x) { return x.general(*digits); });
  } else {
    action(0.0, [](double x) { return x == 0 ? "0" : fmt::format("{}", x); });
  }
}

/// Even for a linear f, fractions gain about as many bits in each step as in the last. This
/// extrapolates that growth, to refuse early a run that would take minutes to reach the limit.
class GrowthForecast {
 public:
  explicit GrowthForecast(int steps) : steps_(static_cast<std::size_t>(steps)) {}

  void watch(int step, const std::vector<Rational>& u) {
    const auto done = static_cast<std::size_t>(step);
    if (!std::has_single_bit(done)) return;
    std::size_t bits = 0;
    for (const Rational& x : u) bits = std::max(bits, bit_size(x));
    const std::size_t gain = bits - std::min(bits, bits_at_half_);
    bits_at_half_ = bits;
    // A smaller gain may be no trend, and has cost little.
    if (done < 8 || gain < 2000) return;
    if (bits + gain * (steps_ - done) / (done / 2) > limits::exact_step_bits) {
      refuse_long_fractions("would grow");
    }
  }

 private:
  std::size_t steps_;
  std::size_t bits_at_half_ = 0;
};

}  // namespace

int guard_digits_for(const Method& method) {
  const auto* scheme = std::get_if<TaylorScheme>(&method);
  return Arithmetic().guard_digits + (scheme != nullptr ? scheme->order() : 0);
}

void solve(const Method& method, const Problem& problem, int steps, const Arithmetic& arithmetic,
           const std::function<void(const SolutionRow&)>& receive) {
  GrowthForecast forecast(steps);
  in_arithmetic(arithmetic, [&]<class Real>(const Real& /*zero*/, const auto& write) {
    integrate<Real>(method, problem, steps, [&](int step, const Real& t, const auto& state) {
      SolutionRow row{step, write(t), {}, state.evaluations};
      for (const Real& x : state.u) row.u.push_back(write(x));
      receive(row);
      if constexpr (std::is_same_v<Real, Rational>) forecast.watch(step, state.u);
    });
  });
}

void solution_times(const Problem& problem, int steps, const Arithmetic& arithmetic, int rows,
                    const std::function<void(const std::string&)>& receive) {
  in_arithmetic(arithmetic, [&]<class Real>(const Real& /*zero*/, const auto& write) {
    const TimeGrid<Real> times(problem.end, steps);
    for (int step = 0; step < rows; ++step) receive(write(times[step]));
  });
}

}  // namespace rkproof::ode
