#pragma once

#include <map>
#include <string>
#include <string_view>

#include "rkproof/io/readers/common/draft.hpp"
#include "rkproof/io/readers/program/statements.hpp"

namespace rkproof::reading {

/// Turns the numbers of a programming language into the notation of parse_number(): 1.0_wp,
/// Fraction(1, 3), np.sqrt(3), T(1)/3, and constants that the code has named.
class CodeValues {
 public:
  CodeValues(Source& source, const Program& program);

  /// The entry for a part of the program's code.
  Cell entry(std::string_view code);
  /// The same for a rewritten part that stood at `offset`.
  Cell entry(std::string_view code, std::size_t offset);

  /// Makes the target of the statement stand for its value in later entries.
  void define(const Statement& statement, const std::string& value);
  /// Takes in a statement that is not part of an array: a constant, a name or an order.
  void take_scalar(const Statement& statement, Draft& draft);
  bool is_defined(std::string_view name) const { return constants_.contains(name); }

  /// Adds a note if an entry since the last call divides integers in a language that truncates.
  void note_integer_division(Draft& draft);

 private:
  std::string translate(std::string_view code, std::size_t depth);
  std::size_t translate_name(std::string_view code, std::size_t start, std::size_t depth,
                             std::string& out);
  std::string translate_call(const std::string& name, std::string_view arguments,
                             std::size_t depth);

  Source& source_;
  const Program& program_;
  std::map<std::string, std::string, std::less<>> constants_;
  bool truncates_;
  std::size_t offset_ = 0;
  Cell integer_division_;
};

/// The position of the bracket that closes the one at `open`, or nowhere.
std::size_t closing_bracket(std::string_view code, std::size_t open);

/// The parts between the commas outside all brackets.
std::vector<std::string_view> split_arguments(std::string_view code);

}  // namespace rkproof::reading
