#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(tools_check)

constexpr const char* sound = R"({"order": 2, "A": [[], ["1"]], "b": ["1/2", "1/2"]})";
constexpr const char* faulty = R"({"order": 2, "A": [[], ["1"]], "b": ["1/2", "1/3"]})";

BOOST_AUTO_TEST_CASE(all_inputs_are_processed_and_the_worst_status_wins) {
  const ScratchFolder folder;
  const std::string good = folder.write("good.json", sound);
  const std::string bad = folder.write("bad.json", faulty);
  const std::string broken = folder.write("broken.json", R"({"A": [["1/0"]], "b": ["1"]})");
  const std::string vague = folder / "vague.json";
  run_rkproof({"tableau", "rkf78", "--digits", "3", "--format", "json", "-o", vague});
  BOOST_TEST(run_rkproof({"check", good}).status == 0);
  BOOST_TEST(run_rkproof({"check", vague, good}).status == 3);
  BOOST_TEST(run_rkproof({"check", vague, bad, good}).status == 1);
  const Run run = run_rkproof({"check", broken, bad, good, "--format", "json"});
  BOOST_TEST(refused(run, "broken.json:1:"));
  BOOST_TEST(run.json().at("ok") == false);
  BOOST_TEST(run.json().at("tables").size() == 2U);
  BOOST_TEST(run.json().at("errors").size() == 1U);
}

BOOST_AUTO_TEST_CASE(a_folder_means_the_tables_in_it) {
  const ScratchFolder folder;
  folder.write("README", "These are our tables.\n");
  BOOST_TEST(refused(run_rkproof({"check", folder.path()}), "no table in this folder"));
  folder.write("good.json", sound);
  folder.write(".backup.json", faulty);
  BOOST_TEST(run_rkproof({"check", folder.path()}).status == 0);
  std::filesystem::create_directory(folder / "more");
  folder.write("more/bad.json", faulty);
  const Run run = run_rkproof({"check", folder.path()});
  BOOST_TEST(run.status == 1);
  BOOST_TEST(contains(run.out, "b[2] is 1/3 and should be 1/2"));
  BOOST_TEST(contains(run.out, "In all: 1 proved, 1 fails; no table in 1 other file\n"));
  BOOST_TEST(run.err.empty());
}

BOOST_AUTO_TEST_CASE(flags_declare_orders_and_references) {
  BOOST_TEST(run_rkproof({"check", "-", "--order", "3"}, sound).status == 1);
  BOOST_TEST(run_rkproof({"check", "-", "--order", "1"}, sound).status == 0);
  BOOST_TEST(run_rkproof({"check", "-", "--against", "heun2"}, sound).status == 0);
  BOOST_TEST(run_rkproof({"check", "-", "--against", "midpoint"}, sound).status == 1);
  BOOST_TEST(run_rkproof({"check", "dopri5", "--embedded-order", "5"}).status == 1);
  BOOST_TEST(
      refused(run_rkproof({"check", "-", "--embedded-order", "1"}, sound), "no embedded row"));
  BOOST_TEST(refused(run_rkproof({"check", "no-such-file.json"}), "no-such-file.json"));
  const std::string stencil = source_path("tests/data/format-1/stencil.json");
  BOOST_TEST(refused(run_rkproof({"check", stencil, "--against", "rk4"}), "cannot be compared"));
}

BOOST_AUTO_TEST_CASE(a_name_cannot_drive_the_terminal) {
  const Run run =
      run_rkproof({"check", "-"}, R"({"name": "a\u001b[2J\nproved", "A": [["0"]], "b": ["2"]})");
  BOOST_TEST(contains(run.out, "a\\x1b[2J\\x0aproved"));
}

BOOST_AUTO_TEST_SUITE_END()
