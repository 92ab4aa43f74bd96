#include <algorithm>

#include "support/support.hpp"

using namespace rkproof::testing;

// What goes wrong only with libraries and machines that the tests do not run on.
BOOST_AUTO_TEST_SUITE(tools_portability)

/// The names of the C++ sources of the product that hold `word` and lack `unless`, in order.
std::string sources_with(const std::string& word, const std::string& unless = "") {
  std::vector<std::string> names;
  for (const char* folder : {"lib", "proofs", "tools/cli"}) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(source_path(folder))) {
      if (!entry.path().extension().string().ends_with("pp")) continue;
      const std::string text = read_file(entry.path());
      if (!contains(text, word) || (!unless.empty() && contains(text, unless))) continue;
      names.push_back(entry.path().filename().string());
    }
  }
  std::ranges::sort(names);
  std::string list;
  for (const std::string& name : names) list += name + " ";
  return list;
}

BOOST_AUTO_TEST_CASE(the_sources_include_what_later_versions_of_fmt_need) {
  BOOST_TEST(sources_with("fmt::format") != "");
  BOOST_TEST(sources_with("<fmt/core.h>") == "");
  BOOST_TEST(sources_with("fmt::join", "<fmt/ranges.h>") == "");
}

BOOST_AUTO_TEST_CASE(the_sources_use_nothing_that_libcxx_19_lacks) {
  BOOST_TEST(sources_with("std::jthread") == "");
  BOOST_TEST(sources_with("std::stop_token") == "");
}

BOOST_AUTO_TEST_SUITE_END()
