#pragma once

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// Helpers for scanning UTF-8 text. None depends on the locale.
namespace rkproof::reading {

inline constexpr std::size_t nowhere = std::string_view::npos;

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
constexpr bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }
constexpr bool is_continuation(char c) { return (static_cast<unsigned char>(c) & 0xc0U) == 0x80; }
constexpr bool is_word_part(char c) { return is_letter(c) || is_digit(c) || c == '_'; }

/// A loop over a literal unrolls to a few comparisons, which find() does not.
constexpr bool is_any(char c, std::string_view set) {
  for (const char member : set) {
    if (member == c) return true;
  }
  return false;
}

/// The byte at `position`, or 0 outside the text.
constexpr char char_at(std::string_view text, std::size_t position) {
  return position < text.size() ? text[position] : '\0';
}

/// The first position from `position` on whose byte fails `test`.
template <class Test>
constexpr std::size_t skip_while(std::string_view text, std::size_t position, Test test) {
  while (position < text.size() && test(text[position])) ++position;
  return position;
}

/// The position of the next line break, or the end of the text.
std::size_t line_end(std::string_view text, std::size_t position);

std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);
bool holds(std::string_view text, std::string_view part);
bool has_digit(std::string_view text);
bool is_among(std::string_view word, std::initializer_list<std::string_view> words);
std::string replace_all(std::string_view text, std::string_view from, std::string_view to);

/// Overwrites a part with spaces but keeps its line breaks, so that places stay as they are.
void blank_out(std::string& text, std::size_t begin, std::size_t end);

/// The value of a string of digits, or 10^9 if it is larger; nothing for any other text.
std::optional<int> whole_number(std::string_view text);

/// The start of `text` in quotes, for a message.
std::string excerpt(std::string_view text);

}  // namespace rkproof::reading
