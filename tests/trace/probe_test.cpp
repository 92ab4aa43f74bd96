#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>
#include <vector>

#include "steps.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(trace_probe)

using State = std::vector<double>;

/// Any table, by fixed-point iteration to a tolerance.
struct IteratedStep : ButcherStep<double> {
  using ButcherStep::ButcherStep;

  // NOLINTNEXTLINE(bugprone-derived-method-shadowing-base-method): only the table is inherited
  void operator()(const RightHandSide& f, State& u, double t, double h) const {
    std::vector<State> k(b.size(), State(u.size()));
    const auto combine = [&](const State& weights) {
      State sum = u;
      for (std::size_t j = 0; j < b.size(); ++j) {
        for (std::size_t i = 0; i < u.size(); ++i) sum[i] += h * weights[j] * k[j][i];
      }
      return sum;
    };
    double change = 1;
    for (int sweep = 0; sweep < sweeps && change > tolerance; ++sweep) {
      std::vector<State> next = k;
      change = 0;
      for (std::size_t j = 0; j < b.size(); ++j) {
        f(combine(A[j]), next[j], t + c[j] * h);
        for (std::size_t i = 0; i < u.size(); ++i) {
          change = std::max(change, std::abs(next[j][i] - k[j][i]));
        }
      }
      k = next;
    }
    u = combine(b);
  }

  double tolerance = 1e-14;
  int sweeps = 100;
};

/// The linearly implicit midpoint rule, (I - h J/2) du = h f + h^2 f_t/2, of order 2.
struct RosenbrockStep {
  void operator()(const RightHandSide& f, State& u, double t, double h) const {
    const std::size_t n = u.size();
    std::vector<State> J(n, State(n));
    State slope(n);
    State by_time(n);
    f(u, slope, t);
    f.jacobian(u, J, t, by_time);
    // The Jacobian is nilpotent, so these sweeps solve the system.
    State du(n);
    for (int sweep = 0; sweep < 12; ++sweep) {
      State next(n);
      for (std::size_t i = 0; i < n; ++i) {
        next[i] = h * slope[i] + (uses_time ? h * h / 2 * by_time[i] : 0);
        for (std::size_t j = 0; j < n; ++j) next[i] += uses(i, j) ? h / 2 * J[i][j] * du[j] : 0;
      }
      du = next;
    }
    for (std::size_t i = 0; i < n; ++i) u[i] += du[i];
  }

  bool uses_time = true;
  bool (*uses)(std::size_t, std::size_t) = [](std::size_t, std::size_t) { return true; };
};

template <class Real = double, class Step>
void expect_order(const Step& step, int order) {
  const Report met = probe<Real>(step, order);
  BOOST_TEST(met.verdict == Verdict::holds, messages(met));
  BOOST_TEST(met.order.value_or(-1) == order);
  const Report missed = probe<Real>(step, order + 1);
  BOOST_TEST(missed.verdict == Verdict::fails, messages(missed));
  BOOST_TEST(missed.order.value_or(-1) == order);
}

Tableau gauss3() {
  const Surd offset = parse_number("sqrt(15)/10").value();
  return collocation({Surd(ratio(1, 2)) - offset, Surd(ratio(1, 2)), Surd(ratio(1, 2)) + offset});
}

BOOST_AUTO_TEST_CASE(agrees_with_the_exact_order) {
  Random random(5);
  for (int stages = 1; stages <= 3; ++stages) {
    std::vector<Surd> nodes;
    nodes.reserve(3);
    for (int k = 0; k < stages; ++k) nodes.emplace_back(ratio(5 * k + random.between(1, 4), 15));
    const Tableau method = collocation(nodes);
    expect_order(IteratedStep(method), order_tree_by_tree(method));
  }
  expect_order(ButcherStep("euler"), 1);
  expect_order(ButcherStep("dopri5"), 5);
  expect_order<float>(ButcherStep<float>("rk4"), 4);
  expect_order(RosenbrockStep(), 2);
}

BOOST_AUTO_TEST_CASE(a_loose_tolerance_is_no_fault_but_too_few_sweeps_are) {
  IteratedStep step(gauss3());
  step.tolerance = 1e-4;
  const Report loose = probe(step, 6);
  BOOST_TEST(loose.verdict == Verdict::holds, messages(loose));
  step.tolerance = 0;
  step.sweeps = 3;
  expect_order(step, 3);
}

BOOST_AUTO_TEST_CASE(names_the_first_failing_tree) {
  ButcherStep step("rk4");
  step.A[3] = {1, 0, 0, 0};
  const Report report = probe(step, 4);
  BOOST_TEST(report.verdict == Verdict::fails);
  BOOST_TEST(contains(messages(report), "order 3 at the tree [[t]]: sum b_i a_ij c_j = 1/6"));
  BOOST_TEST(std::stod(report.findings[0].found) == 1.0 / 12, boost::test_tools::tolerance(1e-9));
}

BOOST_AUTO_TEST_CASE(reports_a_higher_order) {
  const Report report = probe(ButcherStep("rk4"), 2);
  BOOST_TEST(report.verdict == Verdict::holds);
  BOOST_TEST(*report.order == 4);
  BOOST_TEST(findings_of(report, "higher-order").size() == 1);
}

BOOST_AUTO_TEST_CASE(tests_the_times) {
  ButcherStep step("rk4");
  step.c[3] = 0.5;
  BOOST_TEST(named_entries(probe(step, 4)) == "c");
  BOOST_TEST(probe(step, 4, {.autonomous = true}).ok());
  step = ButcherStep("rk4");
  step.time = [](double, double c, double h) { return c * h; };
  BOOST_TEST(named_entries(probe(step, 4)) == "c");
  BOOST_TEST(named_entries(probe(RosenbrockStep{.uses_time = false}, 2)) == "c");

  // Row sums and nodes each give order 3 alone, but sum b_i c_i (A 1)_i is 1/6 and not 1/3.
  Tableau crossed = make_tableau("0; 0 1/4 0 1/4; 0 1; 0", "1/6 2/3 1/6 0");
  crossed.c = numbers("1 1/2 0 0");
  const Report report = probe(IteratedStep(crossed), 3);
  BOOST_TEST(*report.order == 2);
  BOOST_TEST(named_entries(report) == "c");
}

BOOST_AUTO_TEST_CASE(sees_faults_that_a_triangular_system_from_zero_would_hide) {
  ButcherStep leaky("rk4");
  leaky.alter = [](State& u, std::size_t stage, double, double) {
    for (double& x : u) x *= stage == 2 ? 0.999 : 1;
  };
  BOOST_TEST(probe(leaky, 4).verdict == Verdict::fails);
  const RosenbrockStep lower{.uses = [](std::size_t i, std::size_t j) { return j <= i; }};
  BOOST_TEST(probe(lower, 2).verdict == Verdict::fails);
  const RosenbrockStep hollow{.uses = [](std::size_t i, std::size_t j) { return j != i; }};
  BOOST_TEST(probe(hollow, 2).verdict == Verdict::fails);
}

BOOST_AUTO_TEST_CASE(a_slight_miss_passes_only_if_asked) {
  ButcherStep step("rk4");
  step.b[0] += 2.4e-9;
  const Report report = probe(step, 4);
  BOOST_TEST(report.verdict == Verdict::undecided);
  BOOST_TEST(contains(messages(report), "digits = 8"));
  BOOST_TEST(probe(step, 4, {.digits = 8}).verdict == Verdict::holds);
  BOOST_TEST(!probe(step, 4, {.digits = 9}).ok());
  BOOST_TEST(probe<float>(ButcherStep<float>("rk4"), 4, {.digits = 12}).verdict == Verdict::fails);
}

BOOST_AUTO_TEST_CASE(short_constants_refute_nothing_though_their_misses_grow) {
  ButcherStep step("dopri5");
  const auto shorten = [](State& row) {
    for (double& x : row) x = std::stod(fmt::format("{:.7g}", x));
  };
  std::ranges::for_each(step.A, shorten);
  shorten(step.b);
  const Report report = probe(step, 5);
  BOOST_TEST(report.verdict == Verdict::undecided, messages(report));
  BOOST_TEST(contains(messages(report), "short constants"));
}

BOOST_AUTO_TEST_CASE(a_slight_miss_does_not_hide_the_one_that_refutes) {
  ButcherStep step("rk4");
  step.b[0] += 1e-9;
  const Report report = probe(step, 5);
  BOOST_TEST(report.verdict == Verdict::fails);
  BOOST_TEST(contains(messages(report), "misses order 1"));
  BOOST_TEST(contains(messages(report), "misses order 5"));
}

BOOST_AUTO_TEST_CASE(a_pass_on_a_second_try_is_noted) {
  ButcherStep step("rk4");
  BOOST_TEST(probe(step, 4).findings.empty());
  step.alter = [](State& u, std::size_t, double, double) {
    for (double& x : u) x = std::abs(x) < 1e-4 ? 0 : x;
  };
  const Report report = probe(step, 4);
  BOOST_TEST(contains(messages(report), "only with components of some sizes"), messages(report));
}

BOOST_AUTO_TEST_CASE(noise_in_a_second_try_does_not_excuse_a_miss) {
  ButcherStep step("heun2");
  step.b[0] += 1e-8;
  step.alter = [](State& u, std::size_t, double, double) {
    if (std::abs(u[3]) < 0.4) return;
    for (double& x : u) x = static_cast<float>(x);
  };
  BOOST_TEST(probe(step, 2).verdict == Verdict::undecided);
}

BOOST_AUTO_TEST_CASE(accuracy_is_not_order) {
  const ButcherStep dopri5("dopri5");
  const Report report = probe(
      [&](const auto& f, State& u, double t, double h) {
        for (int k = 0; k < 128; ++k) dopri5(f, u, t + k * h / 128, h / 128);
      },
      6, {.autonomous = true});
  BOOST_TEST(report.verdict == Verdict::undecided, messages(report));
}

BOOST_AUTO_TEST_CASE(a_step_that_remembers_or_breaks_down_fails) {
  State old;
  const auto stale_euler = [&](const auto& f, State& u, double t, double h) {
    if (old.empty()) f(u, old = u, t);
    for (std::size_t i = 0; i < u.size(); ++i) u[i] += h * old[i];
    f(u, old, t + h);
  };
  BOOST_TEST(probe(stale_euler, 1).verdict == Verdict::fails);
  const Report report =
      probe([](const auto&, State& u, double, double) { u[7] = std::nan(""); }, 1);
  BOOST_TEST(report.verdict == Verdict::fails);
  BOOST_TEST(contains(messages(report), "not finite"));
}

BOOST_AUTO_TEST_CASE(errors_pass_through_unless_there_is_a_report) {
  BOOST_CHECK_THROW(
      probe([](const auto&, State&, double, double) { throw std::domain_error("mine"); }, 1),
      std::domain_error);
  const ButcherStep euler("euler");
  const Report report = probe(
      [&](const auto& f, State& u, double t, double h) {
        if (std::abs(u[3]) > 0.4) throw std::domain_error("too large");
        euler(f, u, t, h);
      },
      2);
  BOOST_TEST(report.verdict == Verdict::fails);
  BOOST_TEST(contains(messages(report), "gave up: too large"));
  BOOST_TEST(contains(error_of<LimitError>([&] { probe(euler, 15); }), "the limit is 14"));
  BOOST_TEST(contains(error_of([&] { probe(euler, 0); }), "at least 1"));
}

BOOST_AUTO_TEST_SUITE_END()
