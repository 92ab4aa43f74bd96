#include "rkproof/ode/problem.hpp"

#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(ode_problem)

using namespace rkproof::ode;

BOOST_AUTO_TEST_CASE(reads_the_usual_spellings) {
  for (const char* text : {"x' = v; v' = -x;", "dx/dt=v\r\ndv/dt=-x", "x′(t) = v, v’ = −x"}) {
    const Problem problem = parse_problem(text, "v(0) = 1/4; x=-2", "-3");
    BOOST_TEST((problem.variables == std::vector<std::string>{"x", "v"}));
    BOOST_TEST(problem.derivatives[0][0].variable == 2U);
    BOOST_TEST(problem.initial[0].text() == "-2");
    BOOST_TEST(problem.initial[1].text() == "1/4");
  }
}

BOOST_AUTO_TEST_CASE(errors_name_flag_column_and_cause) {
  const std::vector<std::array<std::string, 4>> cases{
      {"x' = v", "x=1", "1", "--ode, column 6: unknown name 'v'"},
      {"x′ = 1; y′ = (x", "x=1", "1", "--ode, column 14: this '(' is never closed"},
      {"x' =", "x=1", "1", "--ode, column 5: a number is missing"},
      {" ; ", "x=1", "1", "--ode is empty"},
      {"x^2", "x=1", "1", "'=' is missing"},
      {"x = 1", "x=1", "1", "must be a derivative"},
      {"x'' = -x", "x=1", "1", "only first derivatives"},
      {"t' = 1", "t=1", "1", "'t' has a meaning already"},
      {"sin' = 1", "sin=1", "1", "'sin' has a meaning already"},
      {"x' = 1; x' = 2", "x=1", "1", "column 9: x has two equations"},
      {"x' = -x(t)", "x=1", "1", "column 7: write x for the value of x"},
      {"x' = 1; y' = 1", "x=1", "1", "--init gives no value for y"},
      {"x' = 1", "x=1, z=2", "1", "--init, column 6: --ode has no equation for 'z'"},
      {"x' = 1", "x=1, x=2", "1", "x is given twice"},
      {"x' = 1", "x=1/0", "1", "--init, column 4: division by zero"},
      {"x' = 1", "x=1", "soon", "--to, column 1: unknown name"},
      {"x' = 1", "x=1", "1e9999", "--to: an exponent is past the limit"},
      {"x' = 1", "x=1", "0", "--to must not be 0"},
  };
  for (const auto& c : cases) {
    BOOST_TEST(contains(error_of([&] { parse_problem(c[0], c[1], c[2]); }), c[3]));
  }
  std::string many;
  for (int k = 0; k < 1001; ++k) many += "x'=1;";
  BOOST_TEST(
      contains(error_of<LimitError>([&] { parse_problem(many, "x=1", "1"); }), "1000 equations"));
}

BOOST_AUTO_TEST_CASE(a_solution_is_in_t_alone_and_may_be_partial) {
  const Problem problem = parse_problem("x' = v; v' = -x", "x=1, v=0", "1");
  const Solution solution = parse_solution("v(t) = -sin(t)", problem);
  BOOST_TEST((!solution[0] && solution[1]));
  BOOST_TEST(contains(error_of([&] { parse_solution("x = v", problem); }), "unknown name 'v'"));
}

BOOST_AUTO_TEST_SUITE_END()
