#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "rkproof/io/readers/common/source.hpp"

namespace rkproof::reading {

/// name[indices] = value, in any of its spellings. The views are into Program::code().
struct Statement {
  std::string_view name;
  /// From the first bracket to the last: "[3,1]", "(3,1)", "[3][1]", "{3,1}"; or empty.
  std::string_view subscript;
  std::string_view value;
  /// The rest of its line, up to the next statement.
  std::string_view rest;
  /// As in b /= 6.
  bool is_update = false;

  std::vector<std::string_view> indices() const;
};

/// The assignments in source code or in prose. They are data: nothing is run.
class Program {
 public:
  explicit Program(Source& source);
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;

  /// The text without its comments.
  std::string_view code() const { return code_; }
  const std::vector<Statement>& statements() const { return statements_; }
  /// The place in the source of a part of code().
  std::size_t offset_of(std::string_view part) const {
    return static_cast<std::size_t>(part.data() - code_.data());
  }

 private:
  std::string code_;
  std::vector<Statement> statements_;
};

}  // namespace rkproof::reading
