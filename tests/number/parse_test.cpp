#include "rkproof/number/decimal.hpp"
#include "rkproof/number/expression.hpp"
#include "rkproof/number/number.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(number_parse)

BOOST_AUTO_TEST_CASE(reads_exact_values) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"0125", "125"},
      {"2/4", "1/2"},
      {"1/-2", "-1/2"},
      {" .5e-1 ", "1/20"},
      {"1.", "1"},
      {"1.25D+002", "125"},
      {"3.0/40.0", "3/40"},
      {"1//2", "1/2"},
      {"2.5*10^-7", "1/4000000"},
      {"-2^2", "-4"},
      {"2^3^2", "512"},
      {"2**-2", "1/4"},
      {"1-2-3", "-4"},
      {"−3/4", "-3/4"},
      {"sqrt(8)", "2*sqrt(2)"},
      {"1/SQRT(3)", "sqrt(3)/3"},
      {"(3-√3)/6", "1/2-sqrt(3)/6"},
      {"5 sqrt(2)", "5*sqrt(2)"},
      {"21^(1/2)/7", "sqrt(21)/7"},
      {"sqrt(2)*sqrt(3)-sqrt(6)", "0"},
      {"sqrt(4/9)", "2/3"},
  };
  for (const auto& [text, value] : cases) {
    BOOST_TEST(to_string(parse_number(text).value()) == value);
    BOOST_TEST(parse_number(text).is_exact());
  }
}

BOOST_AUTO_TEST_CASE(other_functions_are_not_exact) {
  for (const char* text : {"pi", "2^(1/3)", "sqrt(1+sqrt(2))", "cos(0)"}) {
    BOOST_TEST(!parse_number(text).is_exact());
  }
  BOOST_TEST(to_decimal(parse_number("4*atan(1)"), 30) == "3.14159265358979323846264338328");
  BOOST_TEST(parse_number("cos(pi/2)").value().is_zero());
}

BOOST_AUTO_TEST_CASE(counts_the_digits_of_decimals) {
  BOOST_TEST(parse_number("0.01250").digits() == 4);
  BOOST_TEST(parse_number("-1.333e-7").digits() == 4);
  BOOST_TEST(parse_number("3.0/40.0").digits() == 0);
  BOOST_TEST(parse_number("1/3").digits() == 0);
}

BOOST_AUTO_TEST_CASE(reads_raised_exponents) {
  BOOST_TEST(parse_rational("2¹⁰") == 1024);
  BOOST_TEST(parse_rational("10⁻³ + 1") == ratio(1001, 1000));
}

BOOST_AUTO_TEST_CASE(names_the_cause_of_an_error) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"1/0", "division by zero"},       {"0^-1", "division by zero"},
      {"1 2/3", "unexpected '2'"},       {"1.2.3", "unexpected '.'"},
      {"", "number is missing"},         {"(1", "never closed"},
      {"sqrt(-1)", "negative"},          {"log(0)", "no real value"},
      {"gamma", "unknown name 'gamma'"}, {"1/2 sqrt(3)", "add brackets"},
      {"tan(pi/2)", "cannot be found"},  {"1,5", "unexpected ','"},
      {"2⁻ ", "number is missing"},      {"10⁻ + 3", "unexpected '+'"},
  };
  for (const auto& test : cases) {
    BOOST_TEST(contains(error_of([&] { parse_number(test.first); }), test.second));
  }
  BOOST_CHECK_EXCEPTION(parse_number("1 + 2/0"), ExpressionError,
                        [](const ExpressionError& error) { return error.offset() == 5; });
  BOOST_TEST(contains(error_of([] { parse_rational("sqrt(2)"); }), "not a rational"));
}

BOOST_AUTO_TEST_CASE(refuses_what_is_past_a_limit) {
  std::string long_sum = "1";
  for (int k = 0; k < 20'000; ++k) long_sum += "+1";
  for (const std::string& text :
       {std::string("1e999999999999"), std::string("9^9^9^9"), std::string("exp(exp(99))"),
        std::string("pi^9^9"), std::string(200'000, '('), std::string(20'000, '7'), long_sum}) {
    BOOST_TEST(contains(error_of<LimitError>([&] { parse_number(text); }), "limit"));
  }
}

BOOST_AUTO_TEST_SUITE_END()
