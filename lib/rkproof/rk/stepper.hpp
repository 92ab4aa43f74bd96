#pragma once

#include <boost/core/ref.hpp>
#include <boost/numeric/odeint/stepper/stepper_categories.hpp>
#include <cstddef>
#include <type_traits>
#include <utility>
#include <vector>

#include "rkproof/algebra/state.hpp"
#include "rkproof/number/rounding.hpp"
#include "rkproof/rk/tableau.hpp"

namespace rkproof {
namespace detail {

/// The given nodes, or else the row sums. InputError unless the tableau is valid and explicit.
std::vector<Number> explicit_nodes(const Tableau& tableau);

}  // namespace detail

/// Any explicit Runge-Kutta method, with the interface of TaylorStepper:
///
///     k_i = f(t + c_i h, u + h * sum over j < i of a_ij k_j),   u <- u + h * sum of b_i k_i.
template <class State, class Scalar = detail::ScalarOf<State>>
class TableauStepper {
 public:
  // Boost.Odeint's Stepper concept.
  using state_type = State;
  using deriv_type = State;
  using value_type = Scalar;
  using time_type = Scalar;
  using order_type = unsigned short;
  using stepper_category = boost::numeric::odeint::stepper_tag;

  /// The classical method of order 4. Odeint's concept asks for a default.
  TableauStepper() : TableauStepper(builtin_method("rk4")) {}

  /// InputError if the tableau is implicit, or if Scalar is exact and cannot hold an entry.
  explicit TableauStepper(const Tableau& tableau)
      : order_(static_cast<order_type>(tableau.order.value_or(0))) {
    const std::vector<Number> nodes = detail::explicit_nodes(tableau);
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      stages_.push_back({round_to<Scalar>(nodes[i]), terms_of(tableau.A[i])});
    }
    weights_ = terms_of(tableau.b);
  }

  /// The order that the tableau declares; 0 if it declares none.
  order_type order() const { return order_; }

  /// Evaluations of f in one step.
  std::size_t stages() const { return stages_.size(); }

  /// Advances u from t to t + h. f is f(u), f(t, u), f(u, dudt) or f(t, u, dudt). Only the first
  /// step, or one with a state of another size, allocates. If f throws, u is unchanged.
  template <class F>
  void step(F&& f, State& u, const Scalar& t, const Scalar& h) {
    if (slopes_.empty() || detail::element_count(u) != detail::element_count(argument_)) {
      slopes_.assign(stages_.size(), u);
      argument_ = u;
    }
    for (std::size_t i = 0; i < stages_.size(); ++i) {
      combine(stages_[i].terms, u, h);
      time_ = stages_[i].node;
      time_ *= h;
      time_ += t;
      detail::evaluate_rhs(f, time_, argument_, slopes_[i]);
    }
    combine(weights_, u, h);
    u = argument_;
  }

  /// A step from t = 0, for a right-hand side that does not depend on t.
  template <class F>
  void step(F&& f, State& u, const Scalar& h) {
    step(f, u, origin_, h);
  }

  /// A step as Boost.Odeint asks for it, with system(u, dudt, t), which may be in a boost::ref.
  template <class System>
  void do_step(System system, State& u, const Scalar& t, const Scalar& h) {
    auto& f = boost::unwrap_ref(system);
    step([&](const Scalar& time, const State& x, State& dxdt) { f(x, dxdt, time); }, u, t, h);
  }

  /// The same from `in` to `out`.
  template <class System>
  void do_step(System system, const State& in, const Scalar& t, State& out, const Scalar& h) {
    out = in;
    do_step(std::move(system), out, t, h);
  }

 private:
  using Element = typename detail::ElementOf<State>::Type;
  /// A copy of a plain number lets the compiler see that a loop over a state cannot change it.
  using Factor = std::conditional_t<std::is_trivially_copyable_v<Scalar>, Scalar, const Scalar&>;

  struct Term {
    std::size_t stage;
    Scalar coefficient;
  };
  struct Stage {
    Scalar node;
    std::vector<Term> terms;
  };

  static std::vector<Term> terms_of(const std::vector<Number>& row) {
    std::vector<Term> terms;
    for (std::size_t j = 0; j < row.size(); ++j) {
      if (!row[j].value().is_zero()) terms.push_back({j, round_to<Scalar>(row[j])});
    }
    return terms;
  }

  /// argument_ = u + h * the sum of the terms. u comes last, so it is rounded only once.
  void combine(const std::vector<Term>& terms, const State& u, Factor h) {
    if (terms.empty()) {
      argument_ = u;
      return;
    }
    Factor first = terms[0].coefficient;
    detail::for_each_element(
        [&](Element& sum, const Element& slope) {
          sum = slope;
          sum *= first;
        },
        argument_, slopes_[terms[0].stage]);
    for (std::size_t k = 1; k < terms.size(); ++k) {
      detail::add_scaled(argument_, terms[k].coefficient, slopes_[terms[k].stage], scratch_);
    }
    detail::for_each_element(
        [&](Element& sum, const Element& start) {
          sum *= h;
          sum += start;
        },
        argument_, u);
  }

  std::vector<Stage> stages_;
  std::vector<Term> weights_;
  order_type order_;
  std::vector<State> slopes_;
  State argument_{};
  Element scratch_{};
  Scalar time_{};
  Scalar origin_ = round_to<Scalar>(0);
};

}  // namespace rkproof
