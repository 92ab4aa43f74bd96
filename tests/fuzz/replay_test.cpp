#include "support/support.hpp"
#include "targets.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(fuzz_replay)

BOOST_AUTO_TEST_CASE(inputs_that_once_broke_a_reader) {
  std::vector<std::string> layouts = layout_names();
  layouts.emplace_back();
  for (const std::string& kind : kind_names()) layouts.push_back(kind);
  int count = 0;
  for (const auto& file :
       std::filesystem::directory_iterator(source_path("tests/fuzz/regressions"))) {
    BOOST_TEST_INFO_SCOPE(file.path());
    const std::string bytes = read_file(file.path());
    BOOST_CHECK_NO_THROW(fuzzing::try_number(bytes));
    for (const std::string& layout : layouts)
      BOOST_CHECK_NO_THROW(fuzzing::try_reader(bytes, layout));
    ++count;
  }
  BOOST_TEST(count > 0);
}

BOOST_AUTO_TEST_SUITE_END()
