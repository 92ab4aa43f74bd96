#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <vector>

#include "steps.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(trace_step)

using State = std::vector<double>;

template <class Step>
std::string refusal(Step&& step) {
  return error_of<NotRungeKutta>([&] { trace(step); });
}

/// RK4 with one of its states changed.
template <class Change>
std::string refusal_with(std::size_t at, Change change) {
  ButcherStep step("rk4");
  step.alter = [&](State& u, std::size_t stage, double t, double h) {
    for (std::size_t i = 0; i < u.size() && stage == at; ++i) u[i] = change(u[i], t, h);
  };
  return refusal(step);
}

template <class Real>
void expect_recovered(const Tableau& method) {
  const ButcherStep<Real> step(method);
  const Tableau table = trace<Real>(step);
  BOOST_TEST_REQUIRE(table.stages() == method.stages());
  for (std::size_t i = 0; i < table.stages(); ++i) {
    BOOST_TEST(round_to<Real>(table.b[i]) == step.b[i]);
    BOOST_TEST(round_to<Real>(table.c[i]) == step.c[i]);
    for (std::size_t j = 0; j < i; ++j) BOOST_TEST(round_to<Real>(table.A[i][j]) == step.A[i][j]);
  }
  const Report report = check_as(table, *method.order);
  BOOST_TEST(report.ok(), messages(report));
}

BOOST_AUTO_TEST_CASE(recovers_each_constant_to_the_bit) {
  Random random(12);
  for (int k = 0; k < 4; ++k) expect_recovered<double>(random_kutta4(random));
  expect_recovered<double>(builtin_method("dopri5"));
  expect_recovered<float>(builtin_method("dopri5"));
  expect_recovered<long double>(builtin_method("rk4"));
}

BOOST_AUTO_TEST_CASE(makes_room_for_many_stages) {
  const ButcherStep rk4("rk4");
  const Tableau table = trace([&](const auto& f, State& u, double t, double h) {
    for (int k = 0; k < 32; ++k) rk4(f, u, t + k * h / 32, h / 32);
  });
  BOOST_TEST(table.stages() == 128);
  BOOST_TEST(round_to<double>(table.b[127]) == 1.0 / 6 / 32);
}

BOOST_AUTO_TEST_CASE(only_exact_constants_are_proved) {
  const auto second_order = [](const std::string& node, const std::string& weights) {
    Tableau method = make_tableau("0;" + node, weights);
    method.c = numbers("0 " + node);
    return std::pair(check_as(trace(ButcherStep(method)), 2).verdict,
                     check_as(trace<float>(ButcherStep<float>(method)), 2).verdict);
  };
  BOOST_TEST((second_order("1/2", "0 1") == std::pair(Verdict::proved, Verdict::proved)));
  BOOST_TEST((second_order("2/5", "-1/4 5/4") == std::pair(Verdict::holds, Verdict::holds)));
  // A short decimal is a constant of full precision, and not a rounded one.
  BOOST_TEST((second_order("0.501", "0 1") == std::pair(Verdict::fails, Verdict::fails)));
}

BOOST_AUTO_TEST_CASE(names_a_mistyped_constant) {
  ButcherStep step("dopri5");
  step.A[4][2] = 64484.0 / 6561;
  const Report report = check_as(trace(step), 5);
  BOOST_TEST(report.verdict == Verdict::fails);
  BOOST_TEST(named_entries(report) == "A[5,3]");
}

BOOST_AUTO_TEST_CASE(a_wrong_time_is_a_wrong_node) {
  ButcherStep step("rk4");
  step.c[2] = 1;
  BOOST_TEST(named_entries(check_as(trace(step), 4)) == "c[3]");

  step = ButcherStep("rk4");
  const std::vector<std::function<double(double, double, double)>> times{
      [](double t, double c, double h) { return c == 1 ? h : t + c * h; },
      [](double t, double c, double h) { return c == 1 ? t + 0.25 : t + c * h; },
      [](double t, double c, double h) { return c == 1 ? std::abs(t) + h : t + c * h; }};
  for (const auto& time : times) {
    step.time = time;
    BOOST_TEST(named_entries(check_as(trace(step), 4)) == "c[4]");
  }
  step.time = [](double t, double /*c*/, double /*h*/) { return t; };
  BOOST_TEST(check_as(trace(step), 4).verdict == Verdict::fails);
}

BOOST_AUTO_TEST_CASE(refuses_a_leak) {
  BOOST_TEST(contains(refusal_with(4, [](double x, double, double) { return x * (1 - 1e-11); }),
                      "in the result, the coefficient of u is 0.99999999999 and not 1"));
  BOOST_TEST(contains(refusal_with(1, [](double x, double, double) { return 2 * x; }),
                      "call 2 of f, the coefficient of u is 2"));
  const ButcherStep midpoint("midpoint");
  const auto leaks_a_float = [&](const auto& f, State& u, double t, double h) {
    const State start = u;
    midpoint(f, u, t, h);
    for (std::size_t i = 0; i < u.size(); ++i) u[i] += 0x1p-22 * start[i];
  };
  BOOST_TEST(contains(refusal(leaks_a_float), "the coefficient of u"));
}

BOOST_AUTO_TEST_CASE(refuses_a_missing_h) {
  const ButcherStep rk4("rk4");
  BOOST_TEST(contains(refusal([&](const auto& f, State& u, double t, double) { rk4(f, u, t, 1); }),
                      "a factor h is missing"));
  BOOST_TEST(
      contains(refusal([&](const auto& f, State& u, double t, double h) { rk4(f, u, t, h * h); }),
               "missing or repeated"));
  BOOST_TEST(contains(
      refusal([&](const auto& f, State& u, double t, double h) { rk4(f, u, t, std::min(h, 1.0)); }),
      "h = 2.75"));
}

BOOST_AUTO_TEST_CASE(refuses_limiters_that_unit_vectors_do_not_meet) {
  BOOST_TEST(contains(refusal_with(2, [](double x, double, double) { return std::max(x, 0.0); }),
                      "limiter"));
  BOOST_TEST(contains(refusal_with(4, [](double x, double, double) { return std::min(x, 1e6); }),
                      "limiter"));
  BOOST_TEST(contains(
      refusal_with(4, [](double x, double, double) { return std::abs(x) < 1e-15 ? 0 : x; }),
      "limiter"));
}

BOOST_AUTO_TEST_CASE(refuses_what_is_not_linear_in_f) {
  BOOST_TEST(contains(refusal_with(4, [](double x, double, double) { return x + 1e-30; }),
                      "is something added"));
  BOOST_TEST(contains(refusal_with(1, [](double, double, double) { return std::nan(""); }),
                      "call 2 of f is not finite"));
  const ButcherStep rk4("rk4");
  BOOST_TEST(contains(refusal([&](const auto& f, State& u, double t, double h) {
                        const double last = u.back();
                        rk4(f, u, t, h);
                        u.back() = last;
                      }),
                      "component 64 of the result"));
  BOOST_TEST(contains(refusal([&](const auto& f, State u, double t, double h) { rk4(f, u, t, h); }),
                      "is the new state stored?"));
  BOOST_TEST(contains(refusal([](const auto&, State&, double, double) {}), "never calls"));
}

BOOST_AUTO_TEST_CASE(refuses_a_step_that_iterates) {
  const auto backward_euler = [](int most) {
    return [most](const auto& f, State& u, double t, double h) {
      State next = u;
      State k(u.size());
      double change = 1;
      for (int sweep = 0; sweep < most && change > 1e-12; ++sweep) {
        f(next, k, t + h);
        change = 0;
        for (std::size_t i = 0; i < u.size(); ++i) {
          change = std::max(change, std::abs(u[i] + h * k[i] - next[i]));
          next[i] = u[i] + h * k[i];
        }
      }
      u = next;
    };
  };
  for (const int most : {10, std::numeric_limits<int>::max()}) {
    BOOST_TEST(contains(refusal(backward_euler(most)), "the number of stages varies"));
  }
  BOOST_TEST(contains(refusal([](const auto& f, State& u, double t, double) {
                        std::vector<State> jacobian(u.size(), State(u.size()));
                        f.jacobian(u, jacobian, t);
                      }),
                      "probe it"));
  BOOST_TEST(contains(refusal([](const auto& f, State& u, double t, double) {
                        for (;;) f(u, u, t);
                      }),
                      "has not ended"));
}

BOOST_AUTO_TEST_CASE(drops_an_unused_call_that_is_no_stage) {
  const ButcherStep rk4("rk4");
  const Tableau table = trace([&](const auto& f, State& u, double t, double h) {
    State unused(u.size());
    f(State(u.size(), 7), unused, 0);
    rk4(f, u, t, h);
  });
  BOOST_TEST(table.stages() == 4);
  BOOST_TEST(check_as(table, 4).verdict == Verdict::holds);
}

/// Williamson's method of order 3 in two registers, through pointers, in the arithmetic of Real.
template <class Real>
void williamson(const RightHandSide& f, State& state, double t, double h) {
  const std::vector<Real> A{0, Real(-5) / 9, Real(-153) / 128};
  const std::vector<Real> B{Real(1) / 3, Real(15) / 16, Real(8) / 15};
  const std::vector<Real> c{0, Real(1) / 3, Real(3) / 4};
  std::vector<Real> u(state.begin(), state.end());
  std::vector<Real> du(u.size());
  std::vector<Real> k(u.size());
  for (std::size_t stage = 0; stage < 3; ++stage) {
    f(u.data(), k.data(), t + c[stage] * h);
    for (std::size_t i = 0; i < u.size(); ++i) {
      du[i] = A[stage] * du[i] + static_cast<Real>(h) * k[i];
      u[i] += B[stage] * du[i];
    }
  }
  state.assign(u.begin(), u.end());
}

BOOST_AUTO_TEST_CASE(allows_for_the_rounding_of_low_storage_and_of_a_narrower_type) {
  const Report in_double = check_as(trace(williamson<double>), 3);
  BOOST_TEST(in_double.verdict == Verdict::holds, messages(in_double));
  BOOST_TEST(*in_double.digits >= 15);
  const Report in_float = check_as(trace(williamson<float>), 3);
  BOOST_TEST(in_float.verdict == Verdict::holds, messages(in_float));
  BOOST_TEST(*in_float.digits <= 8);
}

BOOST_AUTO_TEST_CASE(the_time_may_have_a_narrower_type_than_the_state) {
  ButcherStep step("dopri5");
  step.time = [](double t, double c, double h) { return static_cast<float>(t + c * h); };
  const Report report = check_as(trace(step), 5);
  BOOST_TEST(report.verdict == Verdict::holds, messages(report));
  BOOST_TEST(*report.digits <= 8);
  step.c[3] += 1e-4;
  BOOST_TEST(named_entries(check_as(trace(step), 5)) == "c[4]");
}

BOOST_AUTO_TEST_CASE(refuses_an_error_estimate_of_zero) {
  const ButcherStep rk4("rk4");
  for (const double noise : {0.0, 1e-16}) {
    const auto step = [&](const auto& f, State& u, double t, double h, State& error) {
      const State start = u;
      rk4(f, u, t, h);
      for (std::size_t i = 0; i < u.size(); ++i) error[i] = noise * (u[i] - start[i]);
    };
    BOOST_TEST(contains(refusal(step), "the error estimate is 0"));
  }
}

BOOST_AUTO_TEST_CASE(errors_of_the_step_pass_through) {
  BOOST_CHECK_THROW(
      trace([](const auto&, State&, double, double) { throw std::domain_error("mine"); }),
      std::domain_error);
  BOOST_TEST(contains(
      error_of([] { trace([](const auto& f, State& u, double t, double) { f(u, State(3), t); }); }),
      "has 3 components"));
  BOOST_TEST(
      contains(error_of([] { trace([](const auto&, State& u, double, double) { u.clear(); }); }),
               "the result of the step has 0 components"));
}

BOOST_AUTO_TEST_SUITE_END()
