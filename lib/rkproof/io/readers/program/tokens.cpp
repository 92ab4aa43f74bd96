#include "rkproof/io/readers/program/tokens.hpp"

#include <algorithm>
#include <array>

#include "rkproof/io/readers/common/entry.hpp"
#include "rkproof/io/readers/common/text.hpp"
#include "rkproof/io/readers/program/comments.hpp"

namespace rkproof::reading::program {
namespace {

std::string_view character_at(std::string_view text, std::size_t position) {
  const std::size_t end = skip_while(text, position + 1, is_continuation);
  return text.substr(position, std::min<std::size_t>(end - position, 4));
}

/// Letters of any script, but not signs such as √ and ½.
bool starts_name(std::string_view text, std::size_t position) {
  const char c = char_at(text, position);
  return is_letter(c) || c == '_' || (!is_ascii(c) && is_label(character_at(text, position)));
}

std::size_t length_of_symbol(std::string_view rest) {
  if (!is_ascii(rest[0])) return character_at(rest, 0).size();
  if (!is_any(char_at(rest, 1), "=-*/^:<>'")) return 1;
  if (rest.starts_with(".//")) return 3;
  return is_among(rest.substr(0, 2),
                  {"==", "!=", "<=", ">=", "~=", ":=", "+=", "-=", "*=", "/=", "^=", "&=", ".=",
                   "=>", "->", "<-", "::", "**", "//", "<<", ".*", "./", ".^", ".-", ".'"})
             ? 2
             : 1;
}

}  // namespace

bool Token::is(std::initializer_list<std::string_view> words) const {
  return kind <= Kind::name && is_among(text, words);
}

Tokens::Tokens(std::string_view code, const Syntax& language, std::size_t most)
    : syntax(language), code_(code), tokens_(1) {
  std::erase(code_, splice_mark);
  // The place in `code` of each byte of code_, asked for in rising order.
  std::size_t place = skip_while(code, 0, [](char c) { return c == splice_mark; });
  std::size_t reached = 0;
  const auto place_of = [&](std::size_t position) {
    if (code_.size() == code.size()) return static_cast<std::uint32_t>(position);
    for (; reached < position; ++reached)
      place = skip_while(code, place + 1, [](char c) { return c == splice_mark; });
    return static_cast<std::uint32_t>(place);
  };
  for (std::size_t end = 0; size() < most;) {
    const bool is_new_line = tokens_.back().is_line_break();
    const std::size_t start =
        skip_while(code_, end, [&](char c) { return is_blank(c) && (c != '\n' || is_new_line); });
    if (start == code_.size()) break;
    Token token;
    token.follows_blank = start > end || is_new_line;
    end = scan(token, start);
    token.offset = place_of(start);
    token.end = place_of(end - 1) + 1;
    tokens_.push_back(token);
  }
  if (!tokens_.back().is_line_break()) {
    const std::uint32_t end = tokens_.back().end;
    tokens_.push_back({.text = {}, .offset = end, .end = end});
  }
  pair_brackets();
}

std::size_t Tokens::scan(Token& token, std::size_t start) {
  const std::string_view code = code_;
  const char c = code[start];
  if (c == '\n') return start + 1;
  if (is_digit(c) || (c == '.' && is_digit(char_at(code, start + 1))))
    return scan_number(token, start);
  if (const std::size_t end = end_of_string(code, start); end > start) {
    token.kind = Token::Kind::string;
    token.text = code.substr(start + 1, end - start - 2);
    return end;
  }
  token.kind = starts_name(code, start) ? Token::Kind::name : Token::Kind::symbol;
  const std::size_t end =
      token.is_name() ? end_of_name(start) : start + length_of_symbol(code.substr(start));
  token.text = code.substr(start, end - start);
  if (token.is("<-") && !syntax.is(Language::r, Language::plain)) {
    token.text = "<";
    return start + 1;
  }
  if (!syntax.is(Language::fortran)) return end;
  if (const std::string_view pair = code.substr(start, 2); pair == "(/" || pair == "/)") {
    token.text = pair == "(/" ? "[" : "]";
    return start + 2;
  }
  // Blanks mean nothing in fixed form, where "er 1" is a name that lines up with "er10".
  const std::size_t digits_end = skip_while(code, end + 1, is_digit);
  const std::size_t next = skip_while(code, digits_end, [](char blank) { return blank == ' '; });
  if (!token.is_name() || char_at(code, end) != ' ' || digits_end == end + 1 ||
      char_at(code, next) != '=') {
    return end;
  }
  token.text =
      rewritten_.emplace_back(replace_all(code.substr(start, digits_end - start), " ", ""));
  return digits_end;
}

std::size_t Tokens::end_of_name(std::size_t start) const {
  const std::string_view code = code_;
  const auto skip_letters = [&](std::size_t k) {
    while (starts_name(code, k) || is_digit(char_at(code, k))) k += character_at(code, k).size();
    return k;
  };
  std::size_t end = skip_letters(start);
  if (!syntax.is(Language::plain)) return end;
  // Listings write \hat{b}_1, b*[1], b^*_1 and b'(1).
  if (code.substr(end, 3) == "{b}") end = skip_letters(end + 3);
  const std::size_t mark = code.substr(end, 2) == "^*" ? end + 1 : end;
  const std::size_t next =
      skip_while(code, mark + 1, [](char c) { return is_digit(c) || c == ' '; });
  const bool is_marked = is_any(code[end - 1], "bB") && is_any(char_at(code, mark), "*'^~") &&
                         is_any(char_at(code, next), "[(_`=:");
  return is_marked ? skip_letters(mark + 1) : end;
}

/// Drops digit separators and suffixes: 1'000, 1.0_wp, 0.5L, 1.0q0, 2.5`30*^-1.
std::size_t Tokens::scan_number(Token& token, std::size_t start) {
  const std::string_view code = code_;
  const auto at = [&](std::size_t k) { return char_at(code, k); };
  std::string text;
  std::size_t end = start;
  for (bool has_point = false;; ++end) {
    if (is_digit(at(end)) || (at(end) == '.' && !std::exchange(has_point, true))) {
      text += at(end);
    } else if (!is_any(at(end), "_'") || skip_while(code, end + 1, is_digit) < end + 4) {
      break;
    }
  }
  token.is_integer = !holds(text, ".");
  if (at(end) == '`')
    end = skip_while(code, end, [](char c) { return is_digit(c) || is_any(c, "`."); });
  const bool is_marked =
      is_any(at(end), "eEdDqQ") || (at(end) == 'f' && syntax.is(Language::julia));
  const std::size_t sign = end + (code.substr(end, 2) == "*^" ? 2 : is_marked ? 1 : 0);
  const std::size_t digits = sign + (is_any(at(sign), "+-") ? 1 : 0);
  if (sign > end && is_digit(at(digits))) {
    end = skip_while(code, digits, is_digit);
    const std::string_view exponent = code.substr(sign, end - sign);
    if (exponent.find_first_not_of("+-0") != nowhere) text.append("e").append(exponent);
    token.is_integer = false;
  }
  const std::string_view suffix = code.substr(end, skip_while(code, end, is_word_part) - end);
  const bool is_real = is_among(suffix, {"f", "F", "Q", "d", "D", "f32", "f64"});
  // In Julia 2f is a product.
  if (!syntax.is(Language::julia) &&
      (is_real || suffix.starts_with('_') || is_among(suffix, {"L", "l", "LL", "u", "U"}))) {
    token.is_integer =
        token.is_integer && !is_real && (!suffix.starts_with('_') || syntax.is(Language::fortran));
    end += suffix.size();
  }
  token.kind = Token::Kind::number;
  token.text = code.substr(start, text.size());
  if (token.text != text) token.text = rewritten_.emplace_back(std::move(text));
  return end;
}

/// Prose leaves brackets unpaired, as in [0, 1). A closing one takes the nearest of its own shape.
void Tokens::pair_brackets() {
  std::array<std::vector<std::uint32_t>, 3> open;
  for (std::uint32_t k = 0; k < size(); ++k) {
    Token& token = tokens_[k];
    token.partner = k;
    if (!token.opens() && !token.closes()) continue;
    std::vector<std::uint32_t>& alike = open[std::string_view("([{)]}").find(token.text[0]) % 3];
    if (token.opens()) {
      alike.push_back(k);
    } else if (!alike.empty()) {
      token.partner = alike.back();
      tokens_[token.partner].partner = k;
      for (std::vector<std::uint32_t>& stack : open) {
        while (!stack.empty() && stack.back() >= token.partner) stack.pop_back();
      }
    }
  }
}

std::size_t Tokens::after(std::size_t k) const {
  return (k < size() ? std::max<std::size_t>(k, tokens_[k].partner) : k) + 1;
}

std::size_t Tokens::end_of_item(std::size_t k) const {
  const Tokens& all = *this;
  while (!all[k].is_line_break() && !all[k].closes() && !all[k].is({",", ";", "="})) k = after(k);
  return k;
}

}  // namespace rkproof::reading::program
