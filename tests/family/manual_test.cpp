#include <set>

#include "rkproof/family/table.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(family_manual)

BOOST_AUTO_TEST_CASE(every_kind_has_an_example_that_passes_without_remark) {
  const std::string page = read_file(source_path("docs/families.md"));
  std::set<std::string> kinds;
  const std::string fence = "```json\n";
  for (std::size_t at = page.find(fence); at != std::string::npos; at = page.find(fence, at)) {
    at += fence.size();
    const std::string example = page.substr(at, page.find("```", at) - at);
    const Run run = run_rkproof({"check", "-", "--format", "json"}, example);
    BOOST_TEST_REQUIRE(run.status == 0, example << run.out << run.err);
    const nlohmann::json table = run.json().at("tables").at(0);
    BOOST_TEST(table.at("findings").empty(), table);
    kinds.insert(table.at("kind").get<std::string>());
  }
  BOOST_TEST(kinds.size() == kind_names().size());
}

BOOST_AUTO_TEST_CASE(every_listed_method_can_be_checked_by_name) {
  const nlohmann::json others =
      run_rkproof({"list", "--format", "json"}).json().at("other_methods");
  BOOST_TEST(others.size() == builtin_table_names().size());
  for (const nlohmann::json& method : others) {
    const Run run = run_rkproof({"check", method.at("name"), "--format", "json"});
    BOOST_TEST(run.status == 0);
    BOOST_TEST(run.json().at("tables").at(0).at("kind") == method.at("kind"));
  }
}

BOOST_AUTO_TEST_SUITE_END()
