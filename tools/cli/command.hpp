#pragma once

#include <map>
#include <optional>
#include <ostream>
#include <stdexcept>
#include <string>
#include <vector>

namespace rkproof::cli {

enum class Status { ok = 0, fails = 1, bad_input = 2, undecided = 3 };

/// A run on good input that cannot go on. It ends with Status::fails and leaves -o untouched.
class RunFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// With several inputs, bad input outranks a failure, which outranks undecided.
Status worse(Status a, Status b);

/// A flag ("--standalone"), an option with a value ("--digits") or a positional ("METHOD").
struct Option {
  std::string name;
  /// What stands for the value in the help, such as "N"; empty for a flag or a positional.
  std::string value_name;
  std::string help;
  /// The values allowed; the first is the default.
  std::vector<std::string> choices = {};
  bool required = false;
  /// A positional that takes any number of words.
  bool repeated = false;
};

/// What was given on the command line, by the name of the Option.
class Arguments {
 public:
  explicit Arguments(std::map<std::string, std::vector<std::string>> values)
      : values_(std::move(values)) {}

  bool has(const std::string& name) const { return values_.contains(name); }
  std::vector<std::string> list(const std::string& name) const;
  std::string text(const std::string& name, const std::string& otherwise = "") const;
  /// Nothing if absent. InputError unless it is a whole number from `least` to `most`.
  std::optional<int> integer(const std::string& name, int least, int most) const;

 private:
  std::map<std::string, std::vector<std::string>> values_;
};

/// A command writes its results to `out`, which is standard output or the file after -o, and
/// throws InputError on bad input. CLI11 is slow to compile, so one file alone includes it.
struct Command {
  std::string name;
  std::string summary;
  std::vector<Option> options;
  /// A command line that ends the help.
  std::string example;
  Status (*run)(const Arguments& arguments, std::ostream& out);
};

/// In the order in which the help lists them.
std::vector<Command> all_commands();

Command verify_command();

}  // namespace rkproof::cli
