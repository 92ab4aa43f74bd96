#pragma once

#include <string>
#include <string_view>

#include "rkproof/io/readers/common/spelling.hpp"

namespace rkproof::writers {

/// How one table of a file writes its numbers.
class FileStyle {
 public:
  explicit FileStyle(const reading::Spelling& spelling);

  /// What to write in place of a cell so that it has the value `plain`, a plain_spelling().
  std::string respell(const reading::Cell& cell, const std::string& plain) const;
  /// The same for an entry that is added after that cell.
  std::string spell_anew(const reading::Cell& cell, const std::string& plain) const;

 private:
  std::string_view text_of(const reading::Cell& cell) const;
  void learn_from(const reading::Cell& cell);
  bool truncates() const;
  std::string literal(std::string digits, std::string_view model) const;
  std::string formula(const std::string& plain) const;
  std::string with_new_digits(const reading::Cell& cell, const std::string& plain) const;
  std::string decimal_mark(const reading::Cell& cell) const;

  std::string_view text_;
  reading::Dialect dialect_;
  /// The first literal that is no integer, and what follows it: "1.0" and "_wp".
  std::string_view real_;
  std::string_view suffix_;
  /// The name of the square root, with its module.
  std::string_view root_;
  /// "," or "{,}" if the table has decimal commas.
  std::string_view comma_;
  bool has_slashes_ = false;
  bool has_built_fractions_ = false;
};

}  // namespace rkproof::writers
