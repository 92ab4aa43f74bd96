#pragma once

#include <array>
#include <boost/multiprecision/mpfr.hpp>
#include <boost/numeric/odeint/integrate/integrate_const.hpp>
#include <cmath>
#include <complex>
#include <limits>
#include <stdexcept>
#include <tuple>
#include <vector>

#include "rkproof/algebra/state.hpp"
#include "rkproof/number/rounding.hpp"
#include "support/allocations.hpp"
#include "support/support.hpp"

/// What both steppers promise. A Case describes a method of order 4 by make<State>(), stages, and
/// square_step(), the exact result of one step of u' = u^2 from 1 with h = 1/10.
namespace rkproof::testing {

using Mpfr50 = boost::multiprecision::mpfr_float_50;
using StepperElements =
    std::tuple<float, double, long double, std::complex<double>, Mpfr50, Rational>;

template <class Case, class State>
void check_square_step(State u) {
  using Scalar = detail::ScalarOf<State>;
  auto stepper = Case::template make<State>();
  std::size_t calls = 0;
  const auto f = [&](const State& x, State& dxdt) {
    ++calls;
    dxdt = x;
    detail::for_each_element([](auto& slope, const auto& value) { slope *= value; }, dxdt, x);
  };
  const auto h = round_to<Scalar>(ratio(1, 10));
  stepper.step(f, u, h);
  BOOST_TEST(calls == Case::stages);
  BOOST_TEST(stepper.stages() == Case::stages);
  BOOST_TEST(stepper.order() == 4);

  // The epsilon of Rational is 0.
  const auto expected = round_to<Scalar>(Case::square_step());
  const Scalar tolerance = 4 * std::numeric_limits<Scalar>::epsilon();
  using std::abs;
  detail::for_each_element(
      [&](const auto& value) { BOOST_TEST(static_cast<bool>(abs(value - expected) <= tolerance)); },
      u);

  // Rationals grow, and so must allocate.
  if constexpr (!std::same_as<Scalar, Rational>) {
    const std::size_t before = allocation_count();
    stepper.step(f, u, h);
    const std::size_t after = allocation_count();
    BOOST_TEST(after == before);
  }
}

template <class Case, class Element>
void check_every_state() {
  const Element one(1);
  check_square_step<Case>(one);
  check_square_step<Case>(std::array<Element, 2>{one, one});
  check_square_step<Case>(std::vector<Element>(3, one));
}

/// A method of order 4 integrates u' = 4 t^3 exactly, and gives Q(h) for u' = u.
template <class Case>
void check_forms_of_f() {
  const auto step = [](auto f) {
    Rational u = 1;
    Case::template make<Rational>().step(f, u, Rational(1), Rational(1));
    return u;
  };
  using R = Rational;
  BOOST_TEST(step([](const R& u) { return u; }) == ratio(65, 24));
  BOOST_TEST(step([](const R& u, R& dudt) { dudt = u; }) == ratio(65, 24));
  BOOST_TEST(step([](const R& t, const R&) { return 4 * t * t * t; }) == 16);
  BOOST_TEST(step([](const R& t, const R&, R& dudt) { dudt = 4 * t * t * t; }) == 16);
  BOOST_TEST(step([](auto u) { return u; }) == ratio(65, 24));
  BOOST_TEST(step([](const auto& t, const auto&) { return 4 * t * t * t; }) == 16);
}

template <class Case>
void check_complex_rotation() {
  using Complex = std::complex<double>;
  Complex u = 1;
  Case::template make<Complex>().step([](Complex z) { return Complex(0, 1) * z; }, u, 1.0);
  BOOST_TEST(std::abs(u - Complex(13.0 / 24, 5.0 / 6)) < 1e-15);
}

/// Resizing, and an f that throws or returns the wrong size.
template <class Case>
void check_changing_states() {
  using State = std::vector<double>;
  auto stepper = Case::template make<State>();
  const auto identity = [](const State& x) { return x; };
  State u{24};
  stepper.step(identity, u, 1.0);
  u = {24, 48, 72};
  const std::size_t before = allocation_count();
  stepper.step(identity, u, 1.0);
  BOOST_TEST(allocation_count() > before);
  BOOST_TEST(std::abs(u[2] - 195) < 1e-12);

  const State kept = u;
  std::size_t calls = 0;
  const auto failing = [&](const State& x) {
    if (++calls == Case::stages) throw std::domain_error("f");
    return x;
  };
  BOOST_CHECK_THROW(stepper.step(failing, u, 1.0), std::domain_error);
  BOOST_CHECK_THROW(stepper.step([](const State&) { return State(1); }, u, 1.0), InputError);
  BOOST_TEST(u == kept);
}

template <class Case>
void check_odeint() {
  using State = std::array<double, 2>;
  State u{0, 0};
  const auto system = [](const State& x, State& dxdt, double t) { dxdt = {x[1], std::cos(t)}; };
  int observed = 0;
  const std::size_t steps =
      boost::numeric::odeint::integrate_const(Case::template make<State>(), system, u, 0.0, 2.0,
                                              1.0 / 64, [&](const State&, double) { ++observed; });
  BOOST_TEST(steps == 128U);
  BOOST_TEST(observed == 129);
  BOOST_TEST(std::abs(u[0] - (1 - std::cos(2.0))) < 1e-7);

  // The rest of the concept: a default, a system by reference, and a step out of place.
  decltype(Case::template make<State>()) stepper;
  int calls = 0;
  auto counted = [&](const State& x, State& dxdt, double t) { system(x, dxdt, t), ++calls; };
  State next{};
  stepper.do_step(boost::ref(counted), u, 2.0, next, 0.125);
  stepper.do_step(std::ref(counted), u, 2.0, 0.125);
  BOOST_TEST(
      (next == u && stepper.order() == 4 && calls == 2 * static_cast<int>(stepper.stages())));
  BOOST_TEST(std::abs(u[0] - (1 - std::cos(2.125))) < 1e-6);
}

}  // namespace rkproof::testing
