#pragma once

#include <optional>
#include <string>
#include <vector>

#include "rkproof/io/readers/program/functions.hpp"
#include "rkproof/io/readers/program/scope.hpp"

namespace rkproof::reading::program {

/// Reads expressions, with the variables of a scope. Whatever it cannot follow is an unknown value.
class Formula {
 public:
  Formula(Source& source, const Tokens& tokens, Scope& scope, std::size_t start)
      : position(start), source_(source), tokens_(tokens), syntax_(tokens.syntax), scope_(scope) {}

  /// Reads as far as the tokens make an expression.
  Value expression();
  /// The indices within the bracket at `open`; none if one is not a constant.
  std::optional<std::vector<Index>> subscript(std::size_t open);
  /// An unknown value for the token that has been reached, perhaps after the start of a list.
  Value unexpected(bool is_list = false) const;

  std::size_t position;
  /// The variables that were read.
  std::vector<Variable*> sources;
  /// Macros that are defined elsewhere, and were taken to leave their literal as it is.
  std::vector<std::string_view> wrappers;

 private:
  /// What separates the items within the innermost brackets, besides commas.
  enum class Spacing { lines, nothing, blanks };

  // formula.cpp
  const Token& next();
  Value placed(Value value, std::size_t start) const;
  Value binary(int least);
  bool starts_factor();
  Value apply(Value left, std::size_t start, std::string_view sign, Value right);
  Value unary();
  Value postfix(Value value);
  Value primary();
  Value named();
  Value variable(Variable& found);
  Value unknown_name(const Token& name);
  bool is_cast() const;
  void skip_type_arguments();
  Value call(Call made);
  // lists.cpp
  Value list();
  Value rows(std::size_t close);
  std::optional<Value> comprehension(std::size_t close);
  Value item(std::size_t close);
  bool has_comma(std::size_t close) const;
  bool read_index(Index& index);

  Source& source_;
  const Tokens& tokens_;
  const Syntax& syntax_;
  Scope& scope_;
  Spacing spacing_ = Spacing::lines;
  int depth_ = 0;
};

/// The key of a name among the variables: in Fortran, in lower case.
std::string key_of(const Token& name, const Syntax& syntax);
/// Whether the token at `k` is a dot or the like, between a name and that of its member.
bool is_member_sign(const Tokens& tokens, std::size_t k);

}  // namespace rkproof::reading::program
