// Each folder of these collections holds tables and an expect.json with what `check` must report.

#include "rkproof/number/number.hpp"
#include "support/methods.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(check_cases)

void expect_findings(const nlohmann::json& table, const nlohmann::json& expected) {
  auto repairs = nlohmann::json::object();
  std::string kinds;
  std::string faults;
  for (const nlohmann::json& finding : table.at("findings")) {
    kinds += finding.at("kind").get<std::string>() + " ";
    if (finding.at("kind") != "nodes") faults += finding.at("message").get<std::string>();
    if (finding.at("kind") == "entry")
      repairs[finding.at("entry").get<std::string>()] = finding.at("expected");
  }
  if (expected.contains("repairs")) BOOST_TEST(repairs == expected.at("repairs"));
  const auto included = expected.value("repairs_include", nlohmann::json::object());
  for (const auto& [entry, value] : included.items()) {
    BOOST_TEST_REQUIRE(repairs.contains(entry), entry << " is not in " << repairs);
    BOOST_TEST((parse_number(repairs[entry].get<std::string>()).value() ==
                parse_number(value.get<std::string>()).value()),
               repairs[entry] << " is not " << value);
  }
  if (expected.contains("finding")) {
    BOOST_TEST(contains(kinds, expected.at("finding")));
    BOOST_TEST(repairs.size() == included.size(), repairs);
  }
  if (expected.at("verdict") == "proved" || expected.at("verdict") == "holds") {
    BOOST_TEST(faults == "");
  }
}

void expect_outcome(const std::filesystem::path& folder, const std::string& file,
                    const nlohmann::json& expected) {
  const std::string path = folder / file;
  const Run run = run_rkproof({"check", path, "--format", "json"});
  const nlohmann::json table = run.json().at("tables").at(0);
  const std::string verdict = table.at("verdict");
  BOOST_TEST(contains(expected.at("verdict").dump(), verdict));
  BOOST_TEST(run.status == (verdict == "fails" ? 1 : verdict == "undecided" ? 3 : 0));
  for (const char* key : {"order", "embedded_order", "dense_order", "part_orders", "accuracy"}) {
    if (expected.contains(key)) BOOST_TEST(table.at(key) == expected.at(key));
  }
  expect_findings(table, expected);
  if (expected.contains("fails_with")) {
    std::vector<std::string> arguments{"check", path};
    for (const std::string word : expected.at("fails_with")) {
      arguments.push_back(word.ends_with(".json") ? (folder / word).string() : word);
    }
    BOOST_TEST(run_rkproof(arguments).status == 1);
  }
}

/// Returns the number of files.
int expect_outcomes(const std::string& collection) {
  int files = 0;
  for (const auto& folder : std::filesystem::directory_iterator(source_path(collection))) {
    if (!std::filesystem::exists(folder.path() / "expect.json")) continue;
    const auto expected = nlohmann::json::parse(read_file(folder.path() / "expect.json"));
    for (const auto& [file, facts] : expected.items()) {
      if (!facts.contains("verdict")) continue;
      BOOST_TEST_CONTEXT(folder.path() / file) { expect_outcome(folder.path(), file, facts); }
      ++files;
    }
  }
  return files;
}

BOOST_AUTO_TEST_CASE(faults_from_public_bug_reports) {
  BOOST_TEST(expect_outcomes("tests/data/cases") >= 29);
}

BOOST_AUTO_TEST_CASE(tables_that_are_easy_to_misjudge) {
  BOOST_TEST(expect_outcomes("tests/data/verdicts") >= 22);
}

BOOST_AUTO_TEST_CASE(faults_in_the_other_families) {
  BOOST_TEST(expect_outcomes("tests/data/families") >= 20);
}

BOOST_AUTO_TEST_SUITE_END()
