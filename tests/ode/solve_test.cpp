#include "rkproof/ode/solve.hpp"

#include <cmath>

#include "rkproof/number/arithmetic.hpp"
#include "rkproof/number/decimal.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(ode_solve)

using namespace rkproof::ode;

constexpr Arithmetic in_double{};
constexpr Arithmetic in_mpfr{30};
constexpr Arithmetic in_rationals{std::nullopt, true};

SolutionRow last_row(const Method& method, const Problem& problem, int steps,
                     const Arithmetic& arithmetic) {
  SolutionRow last{};
  solve(method, problem, steps, arithmetic, [&](const SolutionRow& row) { last = row; });
  return last;
}

/// f(0, 1), by one step of Euler's method.
std::string value_of(const std::string& f, const Arithmetic& arithmetic) {
  const Problem problem = parse_problem("y' = " + f + "; u' = 0", "y=0, u=1", "1");
  return last_row(builtin_method("euler"), problem, 1, arithmetic).u[0];
}

BOOST_AUTO_TEST_CASE(one_exact_step_has_the_known_values) {
  const Problem problem = parse_problem("u' = u^2", "u=1", "1/10");
  const std::vector<std::string> known{"111/100", "333301/300000", "133332721/120000000"};
  for (std::size_t k = 0; k < known.size(); ++k) {
    const int order = static_cast<int>(k) + 2;
    BOOST_TEST(last_row(taylor_scheme(order), problem, 1, in_rationals).u[0] == known[k]);
    BOOST_TEST(last_row(taylor_tableau(order), problem, 1, in_rationals).u[0] == known[k]);
  }
}

BOOST_AUTO_TEST_CASE(a_step_of_order_100_is_the_series_of_the_exponential) {
  Rational series;
  for (int k = 0; k <= 100; ++k) series += ratio(1, factorial(k) * power(Integer(8), k));
  const Method method = taylor_scheme(100);
  const SolutionRow row = last_row(method, parse_problem("u' = u", "u=1", "1/8"), 1,
                                   {300, false, guard_digits_for(method)});
  BOOST_TEST(row.evaluations == 9803U);
  BOOST_TEST(abs(parse_rational(row.u[0]) - series) < power_of_ten(-298));
}

BOOST_AUTO_TEST_CASE(functions_agree_between_the_c_library_and_mpfr) {
  for (const std::string name : {"sqrt", "cbrt", "abs", "exp", "log", "log10", "sin", "cos", "tan",
                                 "asin", "acos", "atan", "sinh", "cosh", "tanh", "-pi^", "2-3/"}) {
    const std::string f = name + "(0.3u)";
    BOOST_TEST(std::stod(value_of(f, in_double)) == std::stod(value_of(f, in_mpfr)),
               boost::test_tools::tolerance(1e-15));
  }
  BOOST_TEST(value_of("(-2u/3)^-3 + abs(-u) - 0^0", in_rationals) == "-27/8");
  BOOST_TEST(value_of("0.1", in_mpfr) == "0.1");
}

BOOST_AUTO_TEST_CASE(times_do_not_drift_and_may_run_backwards) {
  const Method rk4 = builtin_method("rk4");
  std::string times;
  solve(rk4, parse_problem("u' = 0", "u=0", "1/2"), 5, in_double,
        [&](const SolutionRow& row) { times += row.t + ' '; });
  BOOST_TEST(times == "0 0.1 0.2 0.3 0.4 0.5 ");
  const SolutionRow row = last_row(rk4, parse_problem("u' = 3t^2", "u=0", "-pi"), 7, {400});
  BOOST_TEST(row.t == to_decimal(parse_number("-pi"), 400));
  BOOST_TEST(row.u[0].substr(0, 390) == to_decimal(parse_number("-pi^3"), 400).substr(0, 390));
}

BOOST_AUTO_TEST_CASE(a_failure_gives_time_cause_and_hint) {
  for (const Arithmetic& arithmetic : {in_double, in_mpfr}) {
    const auto failure = [&](const Method& method, const char* ode, const char* init, int steps) {
      return error_of<StepFailure>(
          [&] { last_row(method, parse_problem(ode, init, "1"), steps, arithmetic); });
    };
    const std::string early = failure(taylor_scheme(4), "u' = sqrt(t)", "u=0", 4);
    BOOST_TEST(
        contains(early, "step 1 of 4, from t = 0, failed: sqrt(-0.5) is outside the domain"));
    BOOST_TEST(contains(early, "up to 2 steps either side of t"));
    BOOST_TEST(contains(failure(taylor_scheme(20), "u' = u(1-u)", "u=1/2", 2), "overflows"));
    const Method rk4 = builtin_method("rk4");
    BOOST_TEST(contains(failure(rk4, "u' = 1/(1-t)", "u=0", 4),
                        "from t = 0.75, failed: division by zero in u' at t = 1"));
    BOOST_TEST(contains(failure(rk4, "u' = log(u)", "u=0", 4), "check --init"));
    // An infinity on the way counts, even if it would cancel.
    BOOST_TEST(contains(failure(rk4, "u' = 1/exp(1e6)", "u=0", 4), "exp(1e+06) overflows"));
  }
  const Problem huge = parse_problem("u' = 1e308", "u=1e308", "1");
  BOOST_TEST(
      contains(error_of<StepFailure>([&] { last_row(taylor_scheme(1), huge, 1, in_double); }),
               "u overflows"));
  BOOST_CHECK_THROW(value_of("(u-1)^-1", in_rationals), StepFailure);
}

BOOST_AUTO_TEST_CASE(an_arithmetic_refuses_what_it_cannot_hold) {
  const auto refusal = [](const char* method, const char* ode, const char* init, const char* end,
                          const Arithmetic& arithmetic, int steps = 1) {
    return error_of([&] {
      last_row(builtin_method(method), parse_problem(ode, init, end), steps, arithmetic);
    });
  };
  BOOST_TEST(contains(refusal("rk4", "u' = sin(u)", "u=1", "1", in_rationals), "without sin"));
  BOOST_TEST(contains(refusal("rk4", "u' = u^0.5", "u=1", "1", in_rationals), "whole exponent"));
  BOOST_TEST(contains(refusal("rk4", "u' = u", "u=sqrt(2)", "1", in_rationals), "in --init"));
  BOOST_TEST(contains(refusal("rk4", "u' = u", "u=1", "pi", in_rationals), "in --to"));
  BOOST_TEST(contains(refusal("gill4", "u' = u", "u=1", "1", in_rationals), "in the method"));
  BOOST_TEST(contains(refusal("rk4", "u' = 1e400", "u=1", "1", in_double), "range of double"));
  BOOST_TEST(contains(refusal("rk4", "u' = u^2", "u=1", "1/2", in_rationals, 20), "500000 bits"));
  BOOST_TEST(contains(refusal("rk4", "u' = u^1e30", "u=2", "1", in_rationals), "500000 bits"));
  BOOST_TEST(contains(refusal("rk4", "u' = u", "u=1", "1", in_rationals, 100000), "would grow"));
}

BOOST_AUTO_TEST_CASE(a_long_exact_run_of_high_order_is_refused_in_its_first_step) {
  int rows = 0;
  const auto run = [&] {
    solve(taylor_scheme(40), parse_problem("u' = u", "u=1", "1"), 100'000, in_rationals,
          [&](const SolutionRow& /*row*/) { ++rows; });
  };
  BOOST_TEST(contains(error_of<LimitError>(run), "units of work"));
  BOOST_TEST(rows == 1);
}

BOOST_AUTO_TEST_SUITE_END()
