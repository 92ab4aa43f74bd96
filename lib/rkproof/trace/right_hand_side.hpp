#pragma once

#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

namespace rkproof {
namespace detail {

using Values = std::vector<long double>;

struct Linearisation {
  /// The rows of df/du.
  std::vector<Values> by_state;
  Values by_time;
};

/// A system u' = f(t, u). Several threads may evaluate it at once.
class TestProblem {
 public:
  virtual ~TestProblem() = default;
  virtual std::size_t size() const = 0;
  virtual Values derivative(const Values& u, long double t) = 0;
  virtual Linearisation linearise(const Values& u, long double t) = 0;
};

/// InputError unless `size`, the number of components of `what`, is `expected`.
void require_components(const char* what, std::size_t size, std::size_t expected);

}  // namespace detail

/// The f that trace() and probe() give to a step. Its signatures are those of Boost.Odeint. A state
/// is anything with operator[], a pointer included; a matrix is indexed by (i, j) or [i][j]. The
/// caller gives each result its size.
class RightHandSide {
 public:
  explicit RightHandSide(std::shared_ptr<detail::TestProblem> problem)
      : problem_(std::move(problem)) {}

  /// The number of components.
  std::size_t size() const { return problem_->size(); }

  template <class State, class Derivative>
  void operator()(const State& u, Derivative&& dudt, long double t) const {
    store(problem_->derivative(load(u), t), dudt);
  }

  /// df/du. Only probe() allows this; trace() throws NotRungeKutta.
  template <class State, class Matrix>
  void jacobian(const State& u, Matrix&& dfdu, long double t) const {
    detail::Values unused(size());
    jacobian(u, dfdu, t, unused);
  }

  /// The same with df/dt, which a Rosenbrock method needs.
  template <class State, class Matrix, class Derivative>
  void jacobian(const State& u, Matrix&& dfdu, long double t, Derivative&& dfdt) const {
    const detail::Linearisation slopes = problem_->linearise(load(u), t);
    for (std::size_t i = 0; i < size(); ++i) {
      if constexpr (requires { dfdu[i][i]; }) {
        store(slopes.by_state[i], dfdu[i]);
      } else {
        for (std::size_t j = 0; j < size(); ++j) assign(dfdu(i, j), slopes.by_state[i][j]);
      }
    }
    store(slopes.by_time, dfdt);
  }

 private:
  template <class Vector>
  void require_size(const char* what, const Vector& vector) const {
    if constexpr (requires { vector.size(); }) {
      detail::require_components(what, static_cast<std::size_t>(vector.size()), size());
    }
  }

  template <class State>
  detail::Values load(const State& u) const {
    require_size("the argument of f", u);
    detail::Values values(size());
    for (std::size_t i = 0; i < size(); ++i) values[i] = static_cast<long double>(u[i]);
    return values;
  }

  template <class Vector>
  void store(const detail::Values& values, Vector&& target) const {
    require_size("the place for the result of f", target);
    for (std::size_t i = 0; i < size(); ++i) assign(target[i], values[i]);
  }

  template <class Real>
  static void assign(Real& target, long double value) {
    target = static_cast<Real>(value);
  }

  std::shared_ptr<detail::TestProblem> problem_;
};

}  // namespace rkproof
