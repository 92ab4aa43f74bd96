#include "support/support.hpp"

using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(installation)

/// Runs a shell script that stops at its first error. It sees the scratch folder as $0, the outside
/// project as $1, and the installed prefix as $prefix.
std::string run_on_installed_copy(const ScratchFolder& folder, const std::string& script) {
  const Run run =
      run_program({"bash", "-ec",
                   "prefix=$(dirname \"$(find \"$0/root\" -type d -name bin)\");"
                   "PATH=$prefix/bin:$PATH; cd \"$0\";"
                   "export PKG_CONFIG_PATH=$(dirname \"$(find \"$0/root\" -name rkproof.pc)\");"
                   "sed -i \"s|^prefix=.*|prefix=$prefix|\" \"$PKG_CONFIG_PATH/rkproof.pc\";" +
                       script,
                   folder.path(), source_path("tests/install/outside")});
  BOOST_TEST(run.status == 0, script << "\n" << run.err);
  return run.out;
}

BOOST_AUTO_TEST_CASE(the_installed_copy_serves_programs_and_people) {
  const ScratchFolder folder;
  const Run install = run_program(
      {"meson", "install", "-C", RKPROOF_BUILD_DIR, "--no-rebuild", "--destdir", folder / "root"});
  BOOST_TEST_REQUIRE(install.status == 0, install.out << install.err);
  const auto run = [&](const std::string& script) { return run_on_installed_copy(folder, script); };

  const std::string expected = "111/100 proved 3\n";
  BOOST_TEST(run("${CXX:-c++} -std=c++20 \"$1/main.cpp\" $(pkg-config --cflags --libs rkproof); "
                 "./a.out") == expected);
  if (have_program("cmake")) {
    BOOST_TEST(run("cmake -S \"$1\" -B cmake >&2; cmake --build cmake >&2; cmake/outside") ==
               expected);
  }
  BOOST_TEST(
      contains(run("rkproof verify 3 --certificate c; rkproof-recheck c"), "confirmed for R = 3"));
  BOOST_TEST(run("rkproof --version") == run("echo rkproof $(pkg-config --modversion rkproof)"));
  BOOST_TEST(contains(run("cat \"$prefix/share/man/man1/rkproof.1\""), ".TH RKPROOF 1"));

  const auto complete = [&](const std::string& words) {
    return run(
        "set +e; source \"$prefix/share/bash-completion/completions/rkproof\"; "
        "COMP_WORDS=(rkproof " +
        words + "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _rkproof; echo \"${COMPREPLY[*]}\"");
  };
  BOOST_TEST(complete("ver") == "verify\n");
  BOOST_TEST(complete("verify --as") == "--as-published\n");
  BOOST_TEST(complete("tableau dop") == "dopri5\n");
  BOOST_TEST(complete("tableau rk4 --format la") == "latex\n");
  BOOST_TEST(complete("check x --layout lat") == "latex\n");
}

BOOST_AUTO_TEST_SUITE_END()
