#pragma once

#include <boost/core/ref.hpp>
#include <boost/numeric/odeint/stepper/stepper_categories.hpp>
#include <cstddef>
#include <type_traits>
#include <utility>
#include <vector>

#include "rkproof/algebra/state.hpp"
#include "rkproof/number/rounding.hpp"
#include "rkproof/taylor/scheme.hpp"

namespace rkproof {

/// The approximate Taylor method of any order R. With W_l = h^l v^(l) / l!, one step is
///
///     W_0 = u,   W_1 = h f(t, u),
///     W_(l+1) = h/(l+1)! * sum over j of gamma^l_j f(t + j h, sum over i <= l of j^i W_i),
///     u <- W_0 + ... + W_R.
///
/// It only adds, and multiplies by h and by constants, so this one template integrates in floating
/// point, steps exactly in rationals, and runs on the symbols from which the proofs are made.
/// f is evaluated up to R/2 steps before and after t.
template <class State, class Scalar = detail::ScalarOf<State>>
class TaylorStepper {
 public:
  // Boost.Odeint's Stepper concept.
  using state_type = State;
  using deriv_type = State;
  using value_type = Scalar;
  using time_type = Scalar;
  using order_type = unsigned short;
  using stepper_category = boost::numeric::odeint::stepper_tag;

  /// Of order 4. Odeint's concept asks for a default.
  TaylorStepper() : TaylorStepper(4) {}

  explicit TaylorStepper(int order) : TaylorStepper(taylor_scheme(order)) {}

  explicit TaylorStepper(const TaylorScheme& scheme) : stages_(scheme.stages()) {
    Rational factorial = 1;
    for (int l = 1; l < scheme.order(); ++l) {
      factorial *= l + 1;
      Level& level =
          levels_.emplace_back(Level{round_to<Scalar>(scheme.weight(l, 0) / factorial), {}});
      for (int j = -scheme.half_width(l); j <= scheme.half_width(l); ++j) {
        if (j == 0) continue;
        level.points.push_back(
            {round_to<Scalar>(j), round_to<Scalar>(scheme.weight(l, j) / factorial)});
      }
    }
  }

  order_type order() const { return static_cast<order_type>(levels_.size() + 1); }

  /// Evaluations of f in one step.
  std::size_t stages() const { return stages_; }

  /// Advances u from t to t + h. f is f(u), f(t, u), f(u, dudt) or f(t, u, dudt). Only the first
  /// step, or one with a state of another size, allocates. If f throws, u is unchanged.
  template <class F>
  void step(F&& f, State& u, const Scalar& t, const Scalar& h) {
    if (terms_.empty() || detail::element_count(u) != detail::element_count(argument_)) {
      terms_.assign(levels_.size() + 2, u);
      argument_ = centre_ = slope_ = u;
    }
    terms_[0] = u;
    detail::evaluate_rhs(f, t, terms_[0], centre_);
    terms_[1] = centre_;
    scale(terms_[1], h);
    for (std::size_t l = 1; l <= levels_.size(); ++l) {
      const Level& level = levels_[l - 1];
      State& next = terms_[l + 1];
      next = centre_;
      scale(next, level.centre_weight);
      for (const Point& point : level.points) {
        taylor_polynomial(l, point.offset);
        time_ = point.offset;
        time_ *= h;
        time_ += t;
        detail::evaluate_rhs(f, time_, argument_, slope_);
        detail::add_scaled(next, point.weight, slope_, scratch_);
      }
      scale(next, h);
    }
    // The smallest terms first.
    u = terms_.back();
    for (std::size_t l = terms_.size() - 1; l-- > 0;) {
      detail::for_each_element([](Element& sum, const Element& term) { sum += term; }, u,
                               terms_[l]);
    }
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

  /// W_0 to W_R of the last step. The sum of x^l W_l approximates the solution at t + x h.
  const std::vector<State>& terms() const { return terms_; }

 private:
  using Element = typename detail::ElementOf<State>::Type;
  /// A copy of a plain number lets the compiler see that a loop over a state cannot change it.
  using Factor = std::conditional_t<std::is_trivially_copyable_v<Scalar>, Scalar, const Scalar&>;

  struct Point {
    Scalar offset;
    Scalar weight;  ///< gamma^l_j / (l + 1)!
  };
  struct Level {
    Scalar centre_weight;
    std::vector<Point> points;
  };

  static void scale(State& y, Factor a) {
    detail::for_each_element([&](Element& element) { element *= a; }, y);
  }

  /// argument_ = sum over i <= degree of x^i W_i, by Horner's rule.
  void taylor_polynomial(std::size_t degree, Factor x) {
    argument_ = terms_[degree];
    for (std::size_t i = degree; i-- > 0;) {
      detail::for_each_element(
          [&](Element& sum, const Element& term) {
            sum *= x;
            sum += term;
          },
          argument_, terms_[i]);
    }
  }

  std::vector<Level> levels_;
  std::size_t stages_;
  std::vector<State> terms_;
  State argument_{};
  State centre_{};  ///< f(t, u), which serves every level as its point j = 0.
  State slope_{};
  Element scratch_{};
  Scalar time_{};
  Scalar origin_ = round_to<Scalar>(0);
};

}  // namespace rkproof
