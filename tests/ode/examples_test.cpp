#include "support/support.hpp"

using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(ode_examples)

BOOST_AUTO_TEST_CASE(the_manual_shows_the_programs_and_what_they_print) {
  const std::string page =
      read_file(source_path("docs/steppers.md")) + read_file(source_path("docs/library.md"));
  const std::vector<std::string> examples{"check_table", "first_step", "precise_pendulum",
                                          "with_odeint"};
  for (const std::string& name : examples) {
    const Run run = run_program({RKPROOF_BUILD_DIR "/tests/ode/" + name});
    BOOST_TEST(run.status == 0);
    std::string shown = "```cpp\n";
    shown += read_file(source_path("docs/examples") / (name + ".cpp"));
    shown += "```\n\nThis prints `";
    shown += run.out.substr(0, run.out.find('\n'));
    BOOST_TEST(contains(page, shown + '`'));
  }
  std::size_t blocks = 0;
  for (std::size_t at = 0; (at = page.find("```cpp", at)) != std::string::npos; ++at) ++blocks;
  BOOST_TEST(blocks == examples.size());
}

BOOST_AUTO_TEST_SUITE_END()
