#include "support/support.hpp"

using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(cli_solving)

using nlohmann::json;

/// Runs a command on u' = f from u = 1 to t = 1.
Run run_on(const std::string& f, std::vector<std::string> arguments,
           const std::string& input = "") {
  arguments.insert(arguments.end(), {"--ode", "u' = " + f, "--init", "u=1", "--to", "1"});
  return run_rkproof(arguments, input);
}

BOOST_AUTO_TEST_CASE(solve_prints_each_format) {
  BOOST_TEST(run_on("u", {"solve", "2", "--steps", "2", "--exact"}).out ==
             "t,u\n0,1\n1/2,13/8\n1,169/64\n");
  const Run text = run_on("u", {"solve", "2", "--steps", "2", "--digits", "3", "--format", "text"});
  BOOST_TEST(contains(text.out, "\n1           2.64\n"));
  BOOST_TEST(contains(text.err, "15 digits carried and 3 printed"));
  BOOST_TEST(run_on("u", {"solve", "2", "--steps", "2", "--format", "json"}).json() ==
             json::parse(R"(
      {"format": 1, "arithmetic": "double", "digits_carried": 16, "variables": ["u"],
       "t": ["0", "0.5", "1"], "u": [["1"], ["1.625"], ["2.640625"]], "evaluations": 6})"));
}

BOOST_AUTO_TEST_CASE(solve_runs_a_table_from_a_file) {
  const Run run = run_on("2t", {"solve", "-", "--steps", "1", "--exact"},
                         R"({"A": [[], [0.6666666667]], "b": ["1/4", "3/4"]})");
  BOOST_TEST(contains(run.out, "1,40000000001/20000000000\n"));
  BOOST_TEST(contains(run.err, "only 10 digits"));
}

BOOST_AUTO_TEST_CASE(a_failed_step_exits_with_1_and_leaves_nothing_broken) {
  const Run run = run_on("1/(1-t)", {"solve", "rk4", "--steps", "4", "--format", "json"});
  BOOST_TEST(run.status == 1);
  BOOST_TEST(contains(run.err, "from t = 0.75"));
  BOOST_TEST(run.json()["t"] == json({"0", "0.25", "0.5", "0.75"}));
  BOOST_TEST(run.json()["u"].size() == 4U);
  BOOST_TEST(contains(run.json()["failure"], "division by zero"));

  const ScratchFolder folder;
  const std::string file = folder.write("rows.csv", "old");
  BOOST_TEST(run_on("1/(1-t)", {"solve", "rk4", "--steps", "4096", "-o", file}).status == 1);
  BOOST_TEST(run_on("1/(1-t)", {"converge", "rk4", "-o", file}).status == 1);
  BOOST_TEST(read_file(file) == "old");
  BOOST_TEST(std::distance(std::filesystem::directory_iterator(folder.path()), {}) == 1);
}

BOOST_AUTO_TEST_CASE(converge_prints_each_format) {
  const auto converge = [](const std::string& format) {
    return run_on(
        "u", {"converge", "1", "--solution", "u=exp(t)", "--halvings", "1", "--format", format});
  };
  // e - (5/4)^4 = 0.277 and e - (9/8)^8 = 0.152.
  BOOST_TEST(contains(converge("text").out, "    4  2.8e-01\n    8  1.5e-01    0.9\n"));
  BOOST_TEST(contains(converge("latex").out, R"(8 & $1.5\times10^{-1}$ & $0.9$ &)"));
  BOOST_TEST(converge("json").json()["rows"] == json::parse(R"([
      {"steps": 4, "error": "2.8e-01", "observed_order": null, "rounding": false},
      {"steps": 8, "error": "1.5e-01", "observed_order": "0.9", "rounding": false}])"));
}

BOOST_AUTO_TEST_CASE(converge_says_when_there_is_no_order_to_see) {
  BOOST_TEST(contains(run_on("u", {"converge", "8"}).out, "Rounding has taken over from"));
  BOOST_TEST(!contains(run_on("u", {"converge", "2"}).out, "ounding"));
  BOOST_TEST(contains(run_on("1", {"converge", "1"}).out, "Every error is zero"));
}

BOOST_AUTO_TEST_CASE(bad_input_is_refused) {
  BOOST_TEST(refused(run_on("u", {"solve", "gauss4", "--steps", "1"}), "implicit"));
  BOOST_TEST(refused(run_on("u", {"converge", "gauss4"}), "implicit"));
  BOOST_TEST(refused(run_on("u", {"solve", "2", "--steps", "0"}), "at least 1"));
  BOOST_TEST(
      refused(run_on("u", {"solve", "2", "--steps", "1", "--exact", "--digits", "5"}), "not both"));
  BOOST_TEST(refused(run_on("u", {"converge", "2", "--halvings", "23"}), "past the limit"));
  const Run run = run_on("sin(u)", {"solve", "2", "--steps", "1", "--exact"});
  BOOST_TEST(refused(run, "rational right-hand side"));
  BOOST_TEST(run.out == "");
}

BOOST_AUTO_TEST_SUITE_END()
