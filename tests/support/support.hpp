#pragma once

#include <boost/test/unit_test.hpp>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "rkproof/error.hpp"

namespace rkproof::testing {

/// A path below the top of the source tree.
std::filesystem::path source_path(const std::string& relative);

std::string read_file(const std::filesystem::path& path);
void write_file(const std::filesystem::path& path, const std::string& bytes);

/// Ends the program with the status 77, which Meson counts as a skip. As that ends the whole suite,
/// a test that may be skipped has a suite to itself.
[[noreturn]] void skip_suite(const std::string& reason);

/// Whether a program of that name is on the PATH.
bool have_program(const std::string& name);

/// A new folder that is removed with this object.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  const std::filesystem::path& path() const { return path_; }
  /// The path of a file in it.
  std::string operator/(const std::string& name) const { return (path_ / name).string(); }
  /// Writes a file in it and returns the path.
  std::string write(const std::string& name, const std::string& bytes) const;

 private:
  std::filesystem::path path_;
};

struct Run {
  int status;  ///< 128 + n after signal n.
  std::string out;
  std::string err;

  nlohmann::json json() const { return nlohmann::json::parse(out); }
};

/// Runs command[0], found on the PATH, without a shell.
Run run_program(const std::vector<std::string>& command, const std::string& input = "");

/// The program under test.
std::string rkproof_program();
Run run_rkproof(std::vector<std::string> arguments, const std::string& input = "");

/// For BOOST_TEST: whether `text` holds `part`, with both shown if it does not.
boost::test_tools::predicate_result contains(const std::string& text, const std::string& part);

/// For BOOST_TEST: whether a run exited with 2 and a message that holds `cause`.
boost::test_tools::predicate_result refused(const Run& run, const std::string& cause);

/// The message of the Error that `action` throws; "no error" if it throws none.
template <class Error = InputError, class Action>
std::string error_of(Action action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace rkproof::testing
