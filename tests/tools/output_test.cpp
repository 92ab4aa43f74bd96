#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(tools_output)

/// Runs a shell script in a folder, with the program as $0.
Run run_script(const ScratchFolder& folder, const std::string& script) {
  return run_program({"bash", "-c", "cd \"$1\"; " + script, rkproof_program(), folder.path()});
}

void expect_only_the_old_file(const ScratchFolder& folder) {
  BOOST_TEST(read_file(folder / "out") == "old");
  BOOST_TEST(run_script(folder, "ls -A").out == "out\n");
}

BOOST_AUTO_TEST_CASE(a_file_is_replaced_whole_with_its_mode_and_links_kept) {
  const ScratchFolder folder;
  folder.write("out", "old");
  const Run run = run_script(
      folder, "chmod 640 out; ln -s out link; $0 list -o link; stat -c %a out; readlink link");
  BOOST_TEST(run.out == "640\nout\n");
  BOOST_TEST(read_file(folder / "out") == run_rkproof({"list"}).out);
}

BOOST_AUTO_TEST_CASE(bad_input_leaves_the_old_file) {
  const ScratchFolder folder;
  BOOST_TEST(run_rkproof({"verify", "0", "-o", folder.write("out", "old")}).status == 2);
  expect_only_the_old_file(folder);
  BOOST_TEST(run_rkproof({"check", folder / "missing.json", "-o", folder / "out"}).status == 2);
  expect_only_the_old_file(folder);
  BOOST_TEST(refused(run_rkproof({"list", "-o", folder / "missing/out"}), "cannot write"));
}

BOOST_AUTO_TEST_CASE(a_full_disk_is_an_error_and_leaves_the_old_file) {
  const ScratchFolder folder;
  folder.write("out", "old");
  BOOST_TEST(refused(run_script(folder, "ulimit -f 1; $0 tableau 8 -o out"), "cannot write out"));
  expect_only_the_old_file(folder);
  BOOST_TEST(refused(run_script(folder, "$0 list > /dev/full"), "No space left"));
  BOOST_TEST(refused(run_script(folder, "$0 --version > /dev/full"), "No space left"));
}

BOOST_AUTO_TEST_CASE(a_closed_pipe_is_no_success) {
  const ScratchFolder folder;
  BOOST_TEST(run_script(folder, "set -o pipefail; $0 tableau 20 --format csv | head -c 1").status ==
             2);
}

BOOST_AUTO_TEST_CASE(an_interrupt_leaves_the_old_file) {
  const ScratchFolder folder;
  folder.write("out", "old");
  const Run run = run_script(folder,
                             "set -m; $0 verify 100 -o out & "
                             "until compgen -G '.rkproof-*' || ! kill -0 $!; do sleep 0.01; done; "
                             "kill -INT $! && kill -TERM $!; wait $!");
  BOOST_TEST(run.status > 128);
  expect_only_the_old_file(folder);
}

BOOST_AUTO_TEST_CASE(colour_and_progress_appear_only_on_a_terminal) {
  const auto on_terminal = [](const std::string& setting) {
    return run_program({"env", "TERM=xterm", setting, "script", "-qec",
                        "'" + rkproof_program() + "' verify 3", "/dev/null"})
        .out;
  };
  BOOST_TEST(run_rkproof({"verify", "3"}).out.find('\x1b') == std::string::npos);
  if (!have_program("script")) return;
  BOOST_TEST(contains(on_terminal("NO_COLOR="), "\x1b[32mproved"));
  const std::string plain = on_terminal("NO_COLOR=1");
  BOOST_TEST(contains(plain, "0 of 1 done"));
  BOOST_TEST(plain.find("\x1b[32m") == std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_name_for_a_descriptor_adds_to_what_it_holds) {
  const ScratchFolder folder;
  const std::string list = run_rkproof({"list"}).out;
  folder.write("log", "old");
  run_script(folder, "$0 list -o /dev/stderr 2>>log; $0 list -o /dev/fd/3 3>>log");
  BOOST_TEST(read_file(folder / "log") == "old" + list + list);
  BOOST_TEST(refused(run_script(folder, "$0 list -o /dev/fd/3 3<log"), "cannot write"));
}

BOOST_AUTO_TEST_CASE(a_loop_of_links_is_refused) {
  const ScratchFolder folder;
  BOOST_TEST(refused(run_script(folder, "ln -s a b; ln -s b a; $0 list -o a"), "symbolic links"));
  BOOST_TEST(run_script(folder, "readlink a b").out == "b\na\n");
}

BOOST_AUTO_TEST_CASE(hard_links_and_the_owner_are_kept) {
  const std::string list = run_rkproof({"list"}).out;
  for (const std::string& old : {std::string("old"), list + list}) {
    const ScratchFolder folder;
    folder.write("out", old);
    BOOST_TEST(run_script(folder, "ln out twin; $0 verify 0 -o out").status == 2);
    BOOST_TEST(read_file(folder / "twin") == old);
    BOOST_TEST(run_script(folder, "$0 list -o out; ls -A").out == "out\ntwin\n");
    BOOST_TEST(read_file(folder / "twin") == list);
  }
  // Only root can give the file away, but the owner must stay in any case.
  const ScratchFolder folder;
  folder.write("out", "old");
  const std::string owner = run_script(folder, "chown 1:2 out; stat -c %u:%g out").out;
  BOOST_TEST(run_script(folder, "$0 list -o out; stat -c %u:%g out").out == owner);
}

BOOST_AUTO_TEST_CASE(brackets_and_words_after_two_dashes_are_names) {
  const ScratchFolder folder;
  for (const char* name : {"[t]", "[a,b]", "--digits", "--"}) {
    folder.write(name, R"({"A": [[0]], "b": [1]})");
  }
  const Run run =
      run_script(folder, "$0 check --format json '[t]' '[a,b]' rk4 -- euler --digits --");
  BOOST_TEST_REQUIRE(run.status == 0, run.err);
  BOOST_TEST(run.json()["tables"].size() == 6U);
  BOOST_TEST(run_script(folder, "$0 list -o '[t]' && $0 list | cmp - '[t]'").status == 0);
  BOOST_TEST(refused(run_rkproof({"verify", "2", "--", "3"}), "not expected: 3"));
}

BOOST_AUTO_TEST_SUITE_END()
