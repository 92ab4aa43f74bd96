#include "rkproof/ode/convergence.hpp"

#include <cmath>

#include "rkproof/number/decimal.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(ode_convergence)

using namespace rkproof::ode;

Problem logistic() { return parse_problem("u' = u(1-u)", "u=1/2", "1"); }

Solution logistic_solution() { return parse_solution("u = 1/(1+exp(-t))", logistic()); }

BOOST_AUTO_TEST_CASE(order_20_shows_at_80_digits_against_either_reference) {
  for (const Solution& solution : {logistic_solution(), Solution()}) {
    const Convergence study =
        study_convergence(taylor_scheme(20), logistic(), {64, 1, 80, solution});
    BOOST_TEST(study.rows[1].steps == 128);
    BOOST_TEST(study.rows[1].error == "1.2e-45");
    BOOST_TEST(std::abs(*study.rows[1].observed_order - 20) < 0.05);
    BOOST_TEST(!study.rows[1].rounding);
    BOOST_TEST(study.warnings.empty());
  }
}

BOOST_AUTO_TEST_CASE(eulers_error_is_that_of_compound_interest) {
  const Problem problem = parse_problem("u' = u; w' = 100w", "u=1, w=1", "1");
  const Convergence study = study_convergence(builtin_method("euler"), problem,
                                              {4, 6, {}, parse_solution("u = exp(t)", problem)});
  BOOST_TEST(study.rows.size() == 7U);
  for (const ConvergenceRow& row : study.rows) {
    const double error = std::exp(1.0) - std::pow(1 + 1.0 / row.steps, row.steps);
    BOOST_TEST(std::abs(std::stod(row.error) / error - 1) < 0.05);
  }
}

BOOST_AUTO_TEST_CASE(every_explicit_built_in_method_shows_its_order) {
  const Problem problem = parse_problem("x' = v; v' = cos(t) - sin(x)", "x=1, v=1/3", "1/4");
  for (const std::string& name : builtin_names()) {
    const Tableau tableau = builtin_method(name);
    if (!tableau.is_explicit()) continue;
    const Convergence study = study_convergence(tableau, problem, {64, 1, 40, {}});
    BOOST_TEST(std::abs(*study.rows[1].observed_order - *tableau.order) < 0.3, name);
  }
}

BOOST_AUTO_TEST_CASE(rounding_is_marked_where_it_takes_over) {
  const auto marks = [](const Method& method, std::optional<int> digits) {
    std::string text;
    const Convergence study =
        study_convergence(method, logistic(), {4, 5, digits, logistic_solution()});
    for (const ConvergenceRow& row : study.rows) text += row.rounding ? 'r' : '.';
    return text;
  };
  BOOST_TEST(marks(taylor_scheme(8), {}) == "...rrr");
  BOOST_TEST(marks(taylor_scheme(8), 40) == "......");
  Tableau rounded = builtin_method("rk4");
  for (Number& weight : rounded.b) weight = parse_number(to_decimal(weight, 10));
  BOOST_TEST(marks(rounded, 40) == "...rrr");
}

BOOST_AUTO_TEST_CASE(a_coarse_failure_is_a_row_and_a_fine_one_an_error) {
  const Convergence study = study_convergence(taylor_scheme(20), logistic(), {2, 1, 40, {}});
  BOOST_TEST(study.rows[0].error == "inf");
  BOOST_TEST(contains(study.rows[0].failure, "overflows"));
  BOOST_TEST(study.rows[1].error == "1.4e-15");
  BOOST_TEST(!study.rows[1].observed_order);
  BOOST_CHECK_THROW(study_convergence(taylor_scheme(20), logistic(), {1, 1, 40, {}}), StepFailure);
}

BOOST_AUTO_TEST_CASE(a_doubtful_solution_is_pointed_out) {
  const auto study = [](const char* solution) {
    return study_convergence(taylor_scheme(2), logistic(),
                             {4, 1, {}, parse_solution(solution, logistic())});
  };
  BOOST_TEST(contains(study("u = exp(t)").warnings.at(0), "initial value by 0.5"));
  BOOST_TEST(contains(study("u = 1/t").warnings.at(0), "no value at t = 0"));
  BOOST_TEST(contains(error_of([&] { study("u = log(1-t)"); }), "--solution fails at t = 1"));
}

BOOST_AUTO_TEST_SUITE_END()
