#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>
#include <vector>

#include "rivals.hpp"
#include "rkproof/taylor/stepper.hpp"

namespace rkproof::bench {
namespace {

/// The textbook loop over the lower triangle. Boost.Odeint's generic stepper is this with the
/// stages unrolled, and does not compile with more than 13 stages.
template <class State>
class DenseStepper {
 public:
  DenseStepper(const Tableau& tableau, const State& shape)
      : slopes_(tableau.stages(), shape), sum_(shape) {
    for (std::size_t i = 0; i <= tableau.stages(); ++i) {
      const std::vector<Number>& row = i < tableau.stages() ? tableau.A[i] : tableau.b;
      for (std::size_t j = 0; j < i; ++j) coefficients_.push_back(round_to<double>(row[j]));
    }
  }

  template <class F>
  void step(F f, State& u, double h) {
    const double* a = coefficients_.data();
    for (std::size_t i = 0; i <= slopes_.size(); ++i) {
      State sum = std::move(sum_);  // A local array can stay in registers.
      std::ranges::fill(sum, 0.0);
      for (std::size_t j = 0; j < i; ++j) {
        const double factor = *a++;
        if (factor == 0) continue;
        for (std::size_t n = 0; n < u.size(); ++n) sum[n] += factor * slopes_[j][n];
      }
      for (std::size_t n = 0; n < u.size(); ++n) sum[n] = u[n] + h * sum[n];
      if (i < slopes_.size()) {
        f(sum, slopes_[i]);
      } else {
        u = sum;
      }
      sum_ = std::move(sum);
    }
  }

 private:
  std::vector<double> coefficients_;
  std::vector<State> slopes_;
  State sum_;
};

/// The two take turns, and the best turn of each counts.
template <class State, class F>
StepSeconds race(int order, const State& start, F f, int steps) {
  constexpr double h = 1e-3;
  TaylorStepper<State> taylor(order);
  DenseStepper<State> dense(taylor_tableau(order), start);
  StepSeconds best{1e9, 1e9};
  for (int turn = 0; turn < 7; ++turn) {
    std::array<State, 2> u{start, start};
    const auto time = [&](auto& stepper, State& x) {
      return seconds_for([&] {
               for (int k = 0; k < steps; ++k) stepper.step(f, x, h);
             }) /
             steps;
    };
    best = {std::min(best.taylor, time(taylor, u[0])), std::min(best.dense, time(dense, u[1]))};
    if (!(std::fabs(u[0][0] - u[1][0]) < 1e-6)) throw std::runtime_error("the steppers disagree");
  }
  return best;
}

}  // namespace

StepSeconds time_steps(int order, bool many_unknowns) {
  if (!many_unknowns) {
    using Small = std::array<double, 3>;
    const auto lorenz = [](const Small& u, Small& dudt) {
      dudt = {10 * (u[1] - u[0]), u[0] * (28 - u[2]) - u[1], u[0] * u[1] - 8.0 / 3 * u[2]};
    };
    return race(order, Small{1, 1, 1}, lorenz, 2000);
  }
  using Large = std::vector<double>;
  Large start(10'000);
  for (std::size_t n = 0; n < start.size(); ++n) start[n] = 8 + std::sin(static_cast<double>(n));
  const auto lorenz96 = [](const Large& u, Large& dudt) {
    const std::size_t size = u.size();
    for (std::size_t n = 2; n + 1 < size; ++n)
      dudt[n] = (u[n + 1] - u[n - 2]) * u[n - 1] - u[n] + 8;
    for (const std::size_t n : {std::size_t{0}, std::size_t{1}, size - 1}) {
      dudt[n] =
          (u[(n + 1) % size] - u[(n + size - 2) % size]) * u[(n + size - 1) % size] - u[n] + 8;
    }
  };
  return race(order, start, lorenz96, 3);
}

}  // namespace rkproof::bench
