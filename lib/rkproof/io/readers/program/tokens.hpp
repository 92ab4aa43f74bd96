#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "rkproof/io/readers/program/language.hpp"

namespace rkproof::reading::program {

struct Token {
  enum class Kind : std::uint8_t { symbol, name, number, string, line_break };

  /// A number is in the notation of parse_number(), a string is without its quotes, and Fortran's
  /// (/ and /) are square brackets.
  std::string_view text;
  /// Its place in the source.
  std::uint32_t offset = 0;
  std::uint32_t end = 0;
  /// For a bracket, the index of the other one; for all else and if there is none, its own.
  std::uint32_t partner = 0;
  Kind kind = Kind::line_break;
  bool follows_blank = false;
  /// Whether a number has no point, exponent or suffix that makes it real.
  bool is_integer = false;

  bool is(std::string_view word) const { return kind <= Kind::name && text == word; }
  bool is(std::initializer_list<std::string_view> words) const;
  bool is_name() const { return kind == Kind::name; }
  bool is_number() const { return kind == Kind::number; }
  bool is_string() const { return kind == Kind::string; }
  bool is_line_break() const { return kind == Kind::line_break; }
  bool opens() const { return kind == Kind::symbol && text.find_first_of("([{") == 0; }
  bool closes() const { return kind == Kind::symbol && text.find_first_of(")]}") == 0; }
};

/// Code as tokens, with a line break before the first and after the last.
class Tokens {
 public:
  /// `code` has no comments. Stops after `most` tokens.
  Tokens(std::string_view code, const Syntax& syntax, std::size_t most);
  Tokens(const Tokens&) = delete;
  Tokens& operator=(const Tokens&) = delete;

  std::size_t size() const { return tokens_.size(); }
  const Token& operator[](std::size_t k) const { return k < size() ? tokens_[k] : tokens_.back(); }
  /// The token after this one, or after the whole group if it opens one.
  std::size_t after(std::size_t k) const;
  /// The first token from `k` on, or from `k` back, that is not a line break.
  std::size_t skip_break(std::size_t k) const { return (*this)[k].is_line_break() ? k + 1 : k; }
  std::size_t skip_break_back(std::size_t k) const {
    return k > 0 && (*this)[k].is_line_break() ? k - 1 : k;
  }
  /// The first comma, semicolon, "=", line break or closing bracket from `k` on, outside groups.
  std::size_t end_of_item(std::size_t k) const;

  const Syntax syntax;

 private:
  std::size_t scan(Token& token, std::size_t start);
  std::size_t scan_number(Token& token, std::size_t start);
  std::size_t end_of_name(std::size_t start) const;
  void pair_brackets();

  /// The code without its splice marks, and the texts of tokens that differ from it.
  std::string code_;
  std::deque<std::string> rewritten_;
  std::vector<Token> tokens_;
};

}  // namespace rkproof::reading::program
