#include "rkproof/taylor/scheme.hpp"
#include "support/methods.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(check_comparison)

BOOST_AUTO_TEST_CASE(an_origin_shows_every_difference_however_small) {
  Tableau tableau = taylor_tableau(5);
  BOOST_TEST(check(tableau).verdict == Verdict::proved);
  const std::string right = tableau.A[9][3].text();
  tableau.A[9][3] = parse_number(right + "+1/10^3000");
  tableau.b[16] = 0;
  const Report report = check(tableau);
  BOOST_TEST(report.verdict == Verdict::fails);
  const std::vector<Finding> found = findings_of(report, "entry");
  BOOST_TEST_REQUIRE(found.size() == 2U);
  BOOST_TEST(found[0].entry == "A[10,4]");
  BOOST_TEST(found[0].expected == right);
  BOOST_TEST(found[1].entry == "b[17]");
}

BOOST_AUTO_TEST_CASE(a_decimal_among_generated_fractions_must_be_exact) {
  Tableau tableau = builtin_method("rk4");
  tableau.b[0] = parse_number("0.16666666666666666667");
  BOOST_TEST(findings_of(check(tableau), "entry").at(0).expected == "1/6");
}

BOOST_AUTO_TEST_CASE(generated_decimals_must_be_correctly_rounded) {
  for (const int digits : {12, 16, 17, 30}) {
    Tableau tableau = rounded(builtin_method("dopri5"), digits);
    tableau.origin = "dopri5";
    BOOST_TEST(check(tableau).verdict == Verdict::holds);
  }
  Tableau tableau = rounded(builtin_method("rk4"), 12);
  tableau.origin = "rk4";
  tableau.b[0] = parse_number("0.166666666666");
  BOOST_TEST(findings_of(check(tableau), "entry").at(0).entry == "b[1]");
}

BOOST_AUTO_TEST_CASE(a_reference_is_compared_to_the_digits_of_the_rounded_side) {
  const Tableau exact = builtin_method("radau-iia5");
  BOOST_TEST(check(exact, exact).verdict == Verdict::proved);
  BOOST_TEST(check(rounded(exact, 12), exact).verdict == Verdict::holds);
  BOOST_TEST(check(exact, rounded(exact, 12)).verdict == Verdict::holds);
  BOOST_TEST(check(rounded(exact, 30), rounded(exact, 12)).verdict == Verdict::holds);
  Tableau tableau = rounded(exact, 12);
  tableau.b[2] = parse_number("0.111111111113");
  BOOST_TEST(findings_of(check(tableau, exact), "entry").at(0).entry == "b[3]");
}

BOOST_AUTO_TEST_CASE(a_valid_but_unintended_table_fails_only_against_the_reference) {
  const Tableau other = builtin_method("rk38");
  BOOST_TEST(check(other).verdict == Verdict::proved);
  BOOST_TEST(check(other, builtin_method("rk4")).verdict == Verdict::fails);
  const Report report = check(other, builtin_method("heun3"));
  BOOST_TEST(report.verdict == Verdict::fails);
  BOOST_TEST(contains(messages(report), "number of stages is 4"));
}

BOOST_AUTO_TEST_SUITE_END()
