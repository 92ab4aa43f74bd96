#include <boost/numeric/odeint/stepper/euler.hpp>
#include <boost/numeric/odeint/stepper/extrapolation_stepper.hpp>
#include <boost/numeric/odeint/stepper/modified_midpoint.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta4_classic.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_cash_karp54_classic.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_fehlberg78.hpp>
#include <cmath>
#include <vector>

#include "steps.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(trace_odeint)

namespace odeint = boost::numeric::odeint;
using State = std::vector<double>;

template <class Stepper>
void in_place(const RightHandSide& f, State& u, double t, double h) {
  Stepper().do_step(f, u, t, h);
}

template <class Stepper>
void with_error(const RightHandSide& f, State& u, double t, double h, State& error) {
  Stepper().do_step(f, u, t, h, error);
}

template <class Step>
void expect_orders(Step step, int order, int embedded_order = 0) {
  const Report report = check_as(trace(step), order);
  BOOST_TEST(report.ok(), messages(report));
  BOOST_TEST(report.order.value_or(0) == order);
  BOOST_TEST(report.embedded_order.value_or(0) == embedded_order);
}

BOOST_AUTO_TEST_CASE(the_steppers_have_their_orders) {
  expect_orders(in_place<odeint::euler<State>>, 1);
  expect_orders(in_place<odeint::modified_midpoint<State>>, 2);
  expect_orders(in_place<odeint::runge_kutta4_classic<State>>, 4);
  expect_orders(with_error<odeint::runge_kutta_cash_karp54_classic<State>>, 5, 4);
  expect_orders(with_error<odeint::runge_kutta_fehlberg78<State>>, 8, 7);
}

BOOST_AUTO_TEST_CASE(dopri5_is_the_published_pair) {
  const Report report =
      check(trace(with_error<odeint::runge_kutta_dopri5<State>>), builtin_method("dopri5"));
  BOOST_TEST(report.verdict == Verdict::holds, messages(report));
}

BOOST_AUTO_TEST_CASE(a_stepper_that_keeps_its_last_stage_is_refused_or_run_twice) {
  odeint::runge_kutta_dopri5<State> kept;
  const auto step = [&](const auto& f, State& u, double t, double h) { kept.do_step(f, u, t, h); };
  BOOST_TEST(contains(error_of<NotRungeKutta>([&] { trace(step); }), "7 calls of f and another 6"));
  expect_orders(
      [&](const auto& f, State& u, double t, double h) {
        kept.reset();
        step(f, u, t, h / 2);
        step(f, u, t + h / 2, h / 2);
      },
      5);
}

BOOST_AUTO_TEST_CASE(extrapolation_is_judged_by_how_it_is_called) {
  using Stepper = odeint::extrapolation_stepper<6, State>;
  const auto out_of_place = [](const auto& f, State& u, double t, double h) {
    Stepper().do_step(f, State(u), t, u, h);
  };
  expect_orders(out_of_place, 6);
  BOOST_TEST(probe(out_of_place, 6).ok());

  // In Boost 1.74 a step in place overwrites its input. One step of u' = -u tells whether it does.
  State u{1};
  Stepper().do_step([](const State& x, State& dxdt, double) { dxdt[0] = -x[0]; }, u, 0.0, 0.1);
  const bool is_right = std::abs(u[0] - std::exp(-0.1)) < 1e-6;
  BOOST_TEST(check_as(trace(in_place<Stepper>), 6).ok() == is_right);
  BOOST_TEST(probe(in_place<Stepper>, 6).ok() == is_right);
}

BOOST_AUTO_TEST_SUITE_END()
