#include "support/methods.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(check_cases)

void expect_outcome(const std::filesystem::path& folder, const std::string& file,
                    const nlohmann::json& expected) {
  const std::string path = folder / file;
  const Run run = run_rkproof({"check", path, "--format", "json"});
  const nlohmann::json table = run.json().at("tables").at(0);
  BOOST_TEST(run.status == (expected.at("verdict") == "fails" ? 1 : 0));
  for (const char* key : {"verdict", "order", "embedded_order", "accuracy"}) {
    if (expected.contains(key)) BOOST_TEST(table.at(key) == expected.at(key));
  }
  nlohmann::json repairs;
  std::string kinds;
  for (const nlohmann::json& finding : table.at("findings")) {
    kinds += finding.at("kind").get<std::string>() + " ";
    if (finding.at("kind") == "entry")
      repairs[finding.at("entry").get<std::string>()] = finding.at("expected");
  }
  if (expected.contains("repairs")) BOOST_TEST(repairs == expected.at("repairs"));
  if (expected.contains("finding")) {
    BOOST_TEST(contains(kinds, expected.at("finding")));
    BOOST_TEST(repairs.empty());
  }
  if (expected.at("verdict") != "fails") BOOST_TEST(kinds.empty(), kinds);
  if (expected.contains("fails_with")) {
    std::vector<std::string> arguments{"check", path};
    for (const std::string word : expected.at("fails_with")) {
      arguments.push_back(word.ends_with(".json") ? (folder / word).string() : word);
    }
    BOOST_TEST(run_rkproof(arguments).status == 1);
  }
}

BOOST_AUTO_TEST_CASE(faults_from_public_bug_reports) {
  int files = 0;
  for (const auto& folder : std::filesystem::directory_iterator(source_path("tests/data/cases"))) {
    const auto expected = nlohmann::json::parse(read_file(folder.path() / "expect.json"));
    for (const char* file : {"good.json", "bad.json"}) {
      if (!expected.contains(file)) continue;
      BOOST_TEST_CONTEXT(folder.path() / file) {
        expect_outcome(folder.path(), file, expected.at(file));
      }
      ++files;
    }
  }
  BOOST_TEST(files >= 29);
}

BOOST_AUTO_TEST_SUITE_END()
