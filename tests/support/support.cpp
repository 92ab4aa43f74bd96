#include "support/support.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <fstream>
#include <iostream>
#include <sstream>

namespace rkproof::testing {

std::filesystem::path source_path(const std::string& relative) {
  return std::filesystem::path(RKPROOF_SOURCE_DIR) / relative;
}

std::string read_file(const std::filesystem::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return bytes.str();
}

void write_file(const std::filesystem::path& path, const std::string& bytes) {
  std::ofstream file(path, std::ios::binary);
  if (!(file << bytes << std::flush)) throw std::runtime_error("cannot write " + path.string());
}

void skip_suite(const std::string& reason) {
  std::cout << "skipped: " << reason << '\n';
  std::exit(77);
}

bool have_program(const std::string& name) {
  return run_program({"sh", "-c", "command -v \"$0\"", name}).status == 0;
}

ScratchFolder::ScratchFolder() {
  std::string name = (std::filesystem::temp_directory_path() / "rkproof-test-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot create " + name);
  path_ = name;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string ScratchFolder::write(const std::string& name, const std::string& bytes) const {
  write_file(path_ / name, bytes);
  return *this / name;
}

Run run_program(const std::vector<std::string>& command, const std::string& input) {
  const ScratchFolder streams;
  const std::string in = streams.write("in", input);
  const std::string out = streams.write("out", "");
  const std::string err = streams.write("err", "");
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, in.c_str(), O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, out.c_str(), O_WRONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, err.c_str(), O_WRONLY, 0);
  std::vector<std::string> words = command;
  std::vector<char*> argv;
  argv.reserve(words.size() + 1);
  for (std::string& word : words) argv.push_back(word.data());
  argv.push_back(nullptr);
  pid_t child = 0;
  const int error = posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw std::runtime_error("cannot run " + command[0]);
  int status = 0;
  waitpid(child, &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read_file(out),
          read_file(err)};
}

std::string rkproof_program() { return RKPROOF_BUILD_DIR "/tools/rkproof"; }

Run run_rkproof(std::vector<std::string> arguments, const std::string& input) {
  arguments.insert(arguments.begin(), rkproof_program());
  return run_program(arguments, input);
}

boost::test_tools::predicate_result contains(const std::string& text, const std::string& part) {
  boost::test_tools::predicate_result result(text.find(part) != std::string::npos);
  if (!result) result.message() << "\n'" << part << "' is not in:\n" << text.substr(0, 4000);
  return result;
}

boost::test_tools::predicate_result refused(const Run& run, const std::string& cause) {
  if (run.status == 2) return contains(run.err, cause);
  boost::test_tools::predicate_result result(false);
  result.message() << "\nthe exit status is " << run.status << ", with:\n" << run.err;
  return result;
}

}  // namespace rkproof::testing
