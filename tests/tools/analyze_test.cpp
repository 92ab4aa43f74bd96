#include "support/support.hpp"

using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(tools_analyze)

nlohmann::json report(const std::string& method, const std::string& input = "") {
  const Run run = run_rkproof({"analyze", method, "--format", "json"}, input);
  BOOST_TEST_REQUIRE(run.status == 0, run.err);
  return run.json();
}

BOOST_AUTO_TEST_CASE(reports_rk4_under_the_promised_keys) {
  const nlohmann::json expected = nlohmann::json::parse(R"({
    "format": 1, "name": "Classical RK4", "kind": "explicit", "stages": 4, "exact": true,
    "digits": null, "order": 4, "stage_order": 1, "rank": 3, "nilpotency_index": 4,
    "simplifying_assumptions": {"B": 4, "C": 1, "D": 1}, "first_same_as_last": false,
    "stiffly_accurate": false, "error_norm": "0.01450458234319821", "ssp_coefficient": "0",
    "symplectic": false, "algebraically_stable": false,
    "stability": {"numerator": ["1","1","1/2","1/6","1/24"], "denominator": ["1"],
      "a_stable": false, "l_stable": false, "real_interval": "2.785293563405282",
      "imaginary_interval": "2.828427124746190"},
    "notes": [], "embedded": null})");
  BOOST_TEST(report("rk4") == expected);
}

BOOST_AUTO_TEST_CASE(gives_the_known_values) {
  BOOST_TEST(report("4")["stability"]["real_interval"] == "2.785293563405282");
  BOOST_TEST(report("20")["stability"]["real_interval"] == "8.821432632618248");
  BOOST_TEST(report("5")["stability"]["imaginary_interval"] == "0");
  BOOST_TEST(report("taylor:8")["stability"]["imaginary_interval"] == "3.395140220574925");
  BOOST_TEST(report("gauss4")["stability"]["real_interval"] == "inf");
  BOOST_TEST(report("gauss4")["nilpotency_index"].is_null());
  BOOST_TEST(report("euler")["simplifying_assumptions"]["C"] == "inf");
  const nlohmann::json pair = report("dopri5");
  BOOST_TEST(contains(pair["error_norm"], "0.00039908016093"));
  BOOST_TEST(pair["embedded"]["order"] == 4);
}

BOOST_AUTO_TEST_CASE(prints_the_rest_when_one_figure_is_past_the_limit) {
  const nlohmann::json high = report("39");
  BOOST_TEST(high["error_norm"].is_null());
  BOOST_TEST(high["order"] == 39);
  BOOST_TEST(high["rank"] == 38);
  BOOST_TEST_REQUIRE(high["notes"].size() == 1U);
  BOOST_TEST(high["notes"][0]["figure"] == "error_norm");
  BOOST_TEST(contains(high["notes"][0]["message"], "past the limit"));
}

BOOST_AUTO_TEST_CASE(prints_text) {
  const std::string text = run_rkproof({"analyze", "sdirk2"}).out;
  BOOST_TEST(contains(text, "Alexander SDIRK 2 (exact)"));
  BOOST_TEST(contains(text, "1 - (2-sqrt(2)) z + (3/2-sqrt(2)) z^2\n"));
  BOOST_TEST(contains(text, "L-stable                 yes\n"));
  BOOST_TEST(contains(text, "nilpotency index         none\n"));
}

BOOST_AUTO_TEST_CASE(says_that_a_rounded_table_is_rounded) {
  const std::string gauss = R"({"order": 9, "b": [0.5, 0.5],
    "A": [[0.25, -0.03867513459481288], [0.5386751345948129, 0.25]]})";
  const nlohmann::json facts = report("-", gauss);
  BOOST_TEST(facts["exact"] == false);
  BOOST_TEST(facts["digits"] >= 15);
  BOOST_TEST(facts["order"] == 4);
  BOOST_TEST(facts["symplectic"] == true);
  BOOST_TEST(facts["stability"]["a_stable"] == true);
  const std::string text = run_rkproof({"analyze", "-"}, gauss).out;
  BOOST_TEST(contains(text, "Rounded: the table holds to"));
  BOOST_TEST(!contains(text, "exact"));
}

BOOST_AUTO_TEST_CASE(refuses_bad_input) {
  BOOST_TEST(refused(run_rkproof({"analyze", "101"}), "limit of 100"));
  BOOST_TEST(refused(run_rkproof({"analyze", "no-such-method"}), "no-such-method"));
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(tools_analyze_published)

BOOST_AUTO_TEST_CASE(analyses_a_long_rounded_table_in_full) {
  const auto path = source_path("../shared/published/feagin_rk1210.txt");
  if (!std::filesystem::exists(path)) skip_suite("the published tables are absent");
  const nlohmann::json facts = run_rkproof({"analyze", path.string(), "--format", "json"}).json();
  BOOST_TEST(facts["order"] == 12);
  BOOST_TEST(facts["embedded"]["order"] == 10);
  BOOST_TEST(facts["digits"] > 50);
  BOOST_TEST(facts["notes"].empty());
}

BOOST_AUTO_TEST_SUITE_END()
