#include "rkproof/io/read.hpp"
#include "support/methods.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(proofs_baselines)

BOOST_AUTO_TEST_CASE(every_baseline_equals_its_recomputation) {
  const Run run = run_rkproof({"check", source_path("proofs/tables"), "--format", "json"});
  BOOST_TEST(run.status == 0);
  const nlohmann::json report = run.json();
  std::string origins = " ";
  for (const nlohmann::json& table : report.at("tables")) {
    BOOST_TEST(table.at("verdict") == "proved");
    origins += table.at("compared_with").get<std::string>() + " ";
  }
  for (int order = 1; order <= 20; ++order) {
    if (order <= 8) BOOST_TEST(contains(origins, " taylor:" + std::to_string(order) + " "));
    for (int level = 1; level < order; ++level) {
      BOOST_TEST(contains(origins, " centred:" + std::to_string(level) + ":" +
                                       std::to_string((order - level + 1) / 2 * 2) + " "));
    }
  }
}

BOOST_AUTO_TEST_CASE(the_documented_command_regenerates_them) {
  const ScratchFolder folder;
  const Run run = run_program(
      {"env", "RKPROOF=" + rkproof_program(), source_path("tools/baselines"), folder.path()});
  BOOST_TEST(run.status == 0, run.err);
  BOOST_TEST(run_program({"diff", "-r", folder.path(), source_path("proofs/tables")}).out == "");
}

BOOST_AUTO_TEST_CASE(stored_tables_of_format_1_open_whole) {
  const auto stored = [](const std::string& name) {
    return read_table_file(source_path("tests/data/format-1/" + name)).tables.at(0).content;
  };
  const Tableau pair = std::get<Tableau>(stored("tableau.json"));
  BOOST_TEST((pair.name == "TR-BDF2 2(3)" && pair.origin == "trbdf2" && pair.order == 2 &&
              pair.embedded_order == 3));
  BOOST_TEST((pair.c.size() == 3 && pair.b_embedded.size() == 3));
  BOOST_TEST(check(pair).verdict == Verdict::proved);
  const Stencil stencil = std::get<Stencil>(stored("stencil.json"));
  BOOST_TEST((stencil.origin == "centred:2:4" && stencil.derivative == 2 && stencil.accuracy == 4));
  BOOST_TEST(check(stencil).verdict == Verdict::proved);
}

BOOST_AUTO_TEST_SUITE_END()
