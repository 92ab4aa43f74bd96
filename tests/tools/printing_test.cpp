#include "support/support.hpp"

using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(cli_printing)

using nlohmann::json;

BOOST_AUTO_TEST_CASE(tableau_prints_built_in_pairs) {
  const json table = run_rkproof({"tableau", "bs3", "--format", "json"}).json();
  BOOST_TEST(table["origin"] == "bs3");
  BOOST_TEST(table["embedded_order"] == 2);
  BOOST_TEST(table["b_embedded"] == json({"7/24", "1/4", "1/3", "1/8"}));
}

BOOST_AUTO_TEST_CASE(tableau_streams_past_the_limit_for_a_full_table) {
  const Run run =
      run_program({"sh", "-c", "\"$0\" tableau 34 --format csv | head -n 7 | cut -d, -f1-2",
                   rkproof_program()});
  BOOST_TEST(contains(run.out, "c,A1\n0,0\n-17,-17\n-16,-16\n"));
}

BOOST_AUTO_TEST_CASE(a_table_from_a_file_keeps_its_meaning) {
  const Run run =
      run_rkproof({"tableau", "-", "--format", "json"},
                  R"j({"origin": "mine:1", "A": [[], [0.66670]], "b": ["2/8", "pi/4"]})j");
  BOOST_TEST(run.json()["origin"] == "mine:1");
  BOOST_TEST(run.json()["A"][1] == json({"0.66670", "0"}));
  BOOST_TEST(run.json()["b"] == json({"1/4", "pi/4"}));
}

BOOST_AUTO_TEST_CASE(the_cube_root_of_a_negative_number_reads_back_from_latex) {
  const Run latex = run_rkproof({"tableau", "-", "--format", "latex"},
                                R"j({"A": [[], ["cbrt(-2)"]], "b": [0, 1], "c": [0, 1]})j");
  const Run again = run_rkproof({"tableau", "-", "--format", "json"}, latex.out);
  BOOST_TEST(again.json()["A"][1][0] == "cbrt(-2)");
}

BOOST_AUTO_TEST_CASE(rounded_output_says_so) {
  const json table = run_rkproof({"tableau", "rk4", "--format", "json", "--digits", "3"}).json();
  BOOST_TEST(table["digits"] == 3);
  BOOST_TEST(table["b"] == json({"0.167", "0.333", "0.333", "0.167"}));
}

BOOST_AUTO_TEST_CASE(weights_prints_centred_and_given_points) {
  const json centred =
      run_rkproof({"weights", "--derivative", "2", "--accuracy", "4", "--format", "json"}).json();
  BOOST_TEST(centred["origin"] == "centred:2:4");
  BOOST_TEST(centred["weights"] == json({"-1/12", "4/3", "-5/2", "4/3", "-1/12"}));
  const Run given = run_rkproof({"weights", "--derivative", "1", "--offsets=0, 0.5,1"});
  BOOST_TEST(
      contains(given.out, "# accuracy: 2\noffset  weight\n     0  -3\n   1/2   4\n     1  -1\n"));
}

BOOST_AUTO_TEST_CASE(bad_input_is_refused) {
  const auto weights = [](const std::string& flag) {
    return run_rkproof({"weights", "--derivative", "2", flag});
  };
  BOOST_TEST(refused(weights("--accuracy=3"), "3 is odd"));
  BOOST_TEST(refused(weights("--offsets=0,1,2/2"), "repeated"));
  BOOST_TEST(refused(weights("--offsets=0,1"), "too few points"));
  BOOST_TEST(refused(weights("--offsets=0,1/0,2"), "item 2: division by zero"));
  BOOST_TEST(refused(weights("--offsets=0,1,2,"), "item 4"));
  BOOST_TEST(refused(weights("--digits=5"), "either --accuracy"));
  BOOST_TEST(refused(run_rkproof({"tableau", "0"}), "at least 1"));
  BOOST_TEST(refused(run_rkproof({"tableau", "101"}), "limit of 100"));
  BOOST_TEST(refused(run_rkproof({"tableau", "2", "--digits", "0"}), "at least 1"));
  BOOST_TEST(refused(run_rkproof({"tableau", "2", "--standalone"}), "needs --format latex"));
}

BOOST_AUTO_TEST_SUITE_END()
