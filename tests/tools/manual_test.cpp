#include <sstream>
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(tools_manual)

std::vector<std::string> lines_in(const std::string& text) {
  std::istringstream stream(text);
  std::vector<std::string> lines;
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

BOOST_AUTO_TEST_CASE(each_help_ends_with_an_example_and_the_man_page_has_its_options) {
  std::string page = read_file(source_path("docs/rkproof.1"));
  std::erase(page, '\\');
  for (const std::string command :
       {"verify", "tableau", "weights", "check", "analyze", "plot", "solve", "converge", "list"}) {
    const Run help = run_rkproof({command, "--help"});
    BOOST_TEST(help.status == 0);
    const std::vector<std::string> lines = lines_in(help.out);
    BOOST_TEST(lines.back().starts_with("  rkproof " + command));
    for (const std::string& line : lines) {
      if (line.starts_with("  --"))
        BOOST_TEST(contains(page, line.substr(2, line.find(' ', 2) - 2)));
    }
  }
}

BOOST_AUTO_TEST_CASE(the_readme_shows_real_output) {
  const std::string prompt = "$ tools/run ";
  std::string output;
  int compared = 0;
  for (const std::string& line : lines_in(read_file(source_path("README.md")))) {
    if (line.starts_with(prompt)) {
      output = run_program({"sh", "-c", "cd \"$1\"; \"$0\" " + line.substr(prompt.size()),
                            rkproof_program(), source_path("")})
                   .out;
    } else if (line.starts_with("$ ") || line == "```") {
      output.clear();
    } else if (!output.empty() && line != "...") {
      BOOST_TEST(contains(output, line + "\n"));
      ++compared;
    }
  }
  BOOST_TEST(compared >= 10);
}

BOOST_AUTO_TEST_SUITE_END()
