// Folders of programs and documents, each with an expect.json that says what `check` must report.

#include "support/support.hpp"

using namespace rkproof::testing;
using nlohmann::json;

BOOST_AUTO_TEST_SUITE(read_expected)

void require_tables(const json& found, const json& expected) {
  BOOST_TEST_REQUIRE(found.size() == expected.size(), found.dump(1));
  for (std::size_t k = 0; k < expected.size(); ++k) {
    for (const auto& [key, value] : expected[k].items()) {
      BOOST_TEST(found[k].at(key) == value,
                 key << " is not " << value << " in " << found[k].dump());
    }
    const bool passes = found[k].at("verdict") == "proved" || found[k].at("verdict") == "holds";
    BOOST_TEST((passes || expected[k].contains("verdict")), found[k].dump());
  }
}

/// Beside `tables`: `may_refuse` allows errors in their place, `errors` counts the tables that must
/// be refused, `names` is for --names, and `unread` is that of the first table.
void require_file(const std::filesystem::path& path, const json& expected) {
  std::vector<std::string> arguments{"check", path.string(), "--format", "json"};
  if (expected.contains("names")) arguments.insert(arguments.end(), {"--names", expected["names"]});
  const Run run = run_rkproof(arguments);
  const json report = run.json();
  const json errors = report.value("errors", json::array());
  const bool is_program = path.extension() != ".txt" && path.extension() != ".tex";
  for (const json& error : errors) BOOST_TEST((!is_program || contains(error.dump(), "--names")));
  if (expected.value("may_refuse", false) && report.at("tables").empty()) {
    BOOST_TEST(run.status == 2);
    return;
  }
  require_tables(report.at("tables"), expected.at("tables"));
  BOOST_TEST(errors.size() == expected.value("errors", expected["tables"].empty() ? 1U : 0U));
  if (!expected.contains("unread")) return;
  BOOST_TEST(report["tables"][0].at("unread") == expected["unread"]);
  arguments.emplace_back("--strict");
  BOOST_TEST((run.status == 0 && run_rkproof(arguments).status == 2));
}

void require_folder(const std::string& name) {
  const std::filesystem::path folder = source_path(name);
  const json expected = json::parse(read_file(folder / "expect.json"));
  const auto files = std::distance(std::filesystem::directory_iterator(folder), {});
  BOOST_TEST(std::ssize(expected) == files - 1);
  for (const auto& [file, facts] : expected.items()) {
    BOOST_TEST_CONTEXT(file) { require_file(folder / file, facts); }
  }
}

BOOST_AUTO_TEST_CASE(one_cause_in_each_file) { require_folder("tests/data/reading"); }

BOOST_AUTO_TEST_CASE(the_shapes_of_libraries) { require_folder("tests/data/programs"); }

BOOST_AUTO_TEST_SUITE_END()
