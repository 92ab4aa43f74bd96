// Files as a METHOD on the command line.

#include "support/support.hpp"

using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(read_method)

BOOST_AUTO_TEST_CASE(from_standard_input_with_notes_apart) {
  const Run run = run_rkproof({"tableau", "-", "--format", "json"}, "A = [1; 0 1]; b = [0 0 1];");
  BOOST_TEST(run.json().at("A")[1][0] == "1");
  BOOST_TEST(contains(run.err, "a first row of zeros is supplied"));
  BOOST_TEST(
      refused(run_rkproof({"tableau", "-", "--layout", "latex"}, "0,0\n,1\n"), "layout latex"));
}

BOOST_AUTO_TEST_CASE(one_table_of_several) {
  const ScratchFolder folder;
  const std::string path = folder.write(
      "two#s.json", R"({"forward": {"A": [[0]], "b": [1]}, "backward": {"A": [[1]], "b": [1]}})");
  BOOST_TEST(refused(run_rkproof({"tableau", path}), "#1 forward, #2 backward"));
  for (const char* choice : {"#2", "#Backward", "#back"}) {
    BOOST_TEST(run_rkproof({"tableau", path + choice, "--format", "json"}).json().at("A")[0][0] ==
               "1");
  }
  BOOST_TEST(refused(run_rkproof({"tableau", path + "#3"}), "no table '3'"));
  BOOST_TEST(refused(run_rkproof({"tableau", path + "#ward"}), "more than one"));
}

BOOST_AUTO_TEST_CASE(what_is_no_method) {
  const ScratchFolder folder;
  BOOST_TEST(refused(run_rkproof({"tableau", folder / "absent"}), "neither a file nor"));
  BOOST_TEST(refused(run_rkproof({"tableau", folder.path().string()}), "cannot read"));
  BOOST_TEST(refused(
      run_rkproof({"tableau", "-"}, R"({"derivative": 1, "offsets": [0, 1], "weights": [-1, 1]})"),
      "stencil"));
}

BOOST_AUTO_TEST_SUITE_END()
