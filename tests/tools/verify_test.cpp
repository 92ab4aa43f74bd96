#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(tools_verify)

BOOST_AUTO_TEST_CASE(proves_orders_1_to_20_by_default) {
  const Run run = run_rkproof({"verify", "--format", "json"});
  BOOST_TEST(run.status == 0);
  BOOST_TEST(run.err == "");
  const nlohmann::json report = run.json();
  BOOST_TEST((report.at("format") == 1 && report.at("ok") == true));
  BOOST_TEST_REQUIRE(report.at("orders").size() == 20U);
  int order = 0;
  for (const nlohmann::json& row : report.at("orders")) {
    BOOST_TEST(row.at("order") == ++order);
    BOOST_TEST(row.at("rank") == order - 1);
    for (const char* key : {"extended_rank", "nilpotency_index", "classical_order"})
      BOOST_TEST(row.at(key) == order);
    for (const nlohmann::json& claim : row.at("claims"))
      BOOST_TEST(claim.at("verdict") == "proved");
    BOOST_TEST(row.at("published_rank").at("verdict") == "refuted");
  }
  const nlohmann::json& last = report["orders"][19];
  BOOST_TEST(last.at("stages") == 363);
  BOOST_TEST(last.at("stability_polynomial").at(20) == "1/2432902008176640000");
  BOOST_TEST(last.at("claims").back().at("evidence").at("conditions") == 20'247'374);
}

BOOST_AUTO_TEST_CASE(the_published_rank_is_refuted) {
  const Run corrected = run_rkproof({"verify", "2"});
  BOOST_TEST(corrected.status == 0);
  BOOST_TEST(contains(corrected.out, "rank A = R is refuted"));
  const Run published = run_rkproof({"verify", "2", "--as-published", "--format", "json"});
  BOOST_TEST(published.status == 1);
  BOOST_TEST(published.json().at("ok") == false);
}

BOOST_AUTO_TEST_CASE(output_does_not_depend_on_the_jobs) {
  const auto output = [](const char* jobs) {
    return run_rkproof({"verify", "1..12", "--format", "json", "--jobs", jobs}).out;
  };
  BOOST_TEST(output("1") == output("5"));
  BOOST_TEST(output("1") == output("64"));
}

BOOST_AUTO_TEST_CASE(bad_input_names_the_cause) {
  BOOST_TEST(refused(run_rkproof({"verify", "0"}), "at least 1"));
  BOOST_TEST(refused(run_rkproof({"verify", "9..3"}), "backwards"));
  BOOST_TEST(refused(run_rkproof({"verify", "1..101"}), "limit of 100"));
  BOOST_TEST(refused(run_rkproof({"verify", "99999999999999999999999"}), "limit of 100"));
  BOOST_TEST(refused(run_rkproof({"verify", "2,,3"}), "cannot read the orders"));
  BOOST_TEST(refused(run_rkproof({"verify", "--jobs", "0"}), "--jobs"));
  BOOST_TEST(refused(run_rkproof({"verify", "--format", "latex"}), "--format"));
  BOOST_TEST(
      refused(run_rkproof({"verify", "2", "--certificate", "/dev/null/x"}), "cannot create"));
}

BOOST_AUTO_TEST_CASE(the_program_with_only_this_command_behaves_alike) {
  for (const char* word : {"1..3", "--help", "--version", "check", "0"}) {
    const Run whole = run_rkproof({"verify", word});
    const Run alone = run_program({rkproof_program() + "-verify", "verify", word});
    BOOST_TEST(alone.status == whole.status);
    BOOST_TEST(alone.out == whole.out);
    BOOST_TEST(alone.err == whole.err);
  }
}

BOOST_AUTO_TEST_SUITE_END()
