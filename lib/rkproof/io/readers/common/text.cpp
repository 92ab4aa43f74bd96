#include "rkproof/io/readers/common/text.hpp"

#include <algorithm>

namespace rkproof::reading {

std::size_t line_end(std::string_view text, std::size_t position) {
  return std::min(text.find('\n', position), text.size());
}

std::string_view trim(std::string_view text) {
  text.remove_prefix(skip_while(text, 0, is_blank));
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return result;
}

bool holds(std::string_view text, std::string_view part) { return text.find(part) != nowhere; }

bool has_digit(std::string_view text) { return std::ranges::any_of(text, is_digit); }

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

std::string replace_all(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (std::size_t found = text.find(from); found != nowhere; found = text.find(from)) {
    result.append(text.substr(0, found)).append(to);
    text.remove_prefix(found + from.size());
  }
  return result.append(text);
}

void blank_out(std::string& text, std::size_t begin, std::size_t end) {
  for (std::size_t k = begin; k < std::min(end, text.size()); ++k) {
    if (text[k] != '\n') text[k] = ' ';
  }
}

std::optional<int> whole_number(std::string_view text) {
  if (text.empty() || !std::ranges::all_of(text, is_digit)) return std::nullopt;
  long long value = 0;
  for (const char c : text) value = std::min(value * 10 + (c - '0'), 1'000'000'000LL);
  return static_cast<int>(value);
}

std::string excerpt(std::string_view text) {
  const std::size_t length = skip_while(text, 40, is_continuation);
  std::string result = "'";
  result += replace_all(text.substr(0, length), "\n", " ");
  return result + (length < text.size() ? "...'" : "'");
}

}  // namespace rkproof::reading
