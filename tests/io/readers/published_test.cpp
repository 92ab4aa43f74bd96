// Tables as their authors publish them. They are not ours to distribute, so the suite is skipped
// where they are absent.

#include "support/support.hpp"

using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(read_published)

std::filesystem::path published(const std::string& name) {
  const std::filesystem::path folder = source_path("../shared/published");
  if (!std::filesystem::exists(folder)) skip_suite("there is no folder " + folder.string());
  return folder / name;
}

nlohmann::json checked_tables(const std::string& name) {
  const Run run = run_rkproof({"check", published(name).string(), "--format", "json"});
  BOOST_TEST(run.status == 0, name << ": " << run.err << run.out.substr(0, 2000));
  return run.json().at("tables");
}

BOOST_AUTO_TEST_CASE(single_tables_have_their_measured_orders) {
  const auto expected = nlohmann::json::parse(read_file(published("expect.json")));
  BOOST_TEST(!expected.empty());
  for (const auto& [name, facts] : expected.items()) {
    BOOST_TEST_INFO_SCOPE(name);
    const nlohmann::json tables = checked_tables(name);
    BOOST_TEST_REQUIRE(tables.size() == 1U);
    for (const auto& [key, value] : facts.items()) BOOST_TEST(tables[0].at(key) == value);
  }
}

BOOST_AUTO_TEST_CASE(each_array_of_a_document_meets_its_declared_orders) {
  const nlohmann::json tables = checked_tables("sundials_arrays.tex");
  BOOST_TEST(tables.size() == 45U);
  for (const nlohmann::json& table : tables) {
    BOOST_TEST(table.at("name").get<std::string>().starts_with("ARKODE_"));
    BOOST_TEST((table.at("verdict") == "proved" || table.at("verdict") == "holds"), table.dump());
  }
}

BOOST_AUTO_TEST_CASE(both_parts_of_an_additive_method_and_the_pair) {
  const nlohmann::json tables = checked_tables("ponio_ark436l2sa.json");
  BOOST_TEST_REQUIRE(tables.size() == 3U);
  BOOST_TEST(tables[2].at("kind") == "additive");
  BOOST_TEST(tables[0].at("verdict") == "proved");
  BOOST_TEST(tables[1].at("verdict") == "holds");
  for (const nlohmann::json& table : tables) {
    BOOST_TEST(table.at("order") == 4);
    BOOST_TEST(table.at("embedded_order") == 3);
  }
}

BOOST_AUTO_TEST_SUITE_END()
