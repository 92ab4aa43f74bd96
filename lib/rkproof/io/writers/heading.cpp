#include "rkproof/io/writers/heading.hpp"

#include <nlohmann/json.hpp>

namespace rkproof::writers {
namespace {

std::string dumped_string(const std::string& text, bool ascii) {
  return nlohmann::json(text).dump(-1, ' ', ascii, nlohmann::json::error_handler_t::replace);
}

/// Printable ASCII but for the quote and the backslash; Latin, Greek and Cyrillic letters; dashes.
bool has_only_harmless_characters(std::string_view text) {
  while (!text.empty()) {
    const auto lead = static_cast<unsigned char>(text[0]);
    const bool continued = text.size() > 1 && (static_cast<unsigned char>(text[1]) & 0xc0U) == 0x80;
    if (lead >= ' ' && lead < 0x7f && lead != '"' && lead != '\\') {
      text.remove_prefix(1);
    } else if (lead >= 0xc3 && lead <= 0xd3 && continued) {
      text.remove_prefix(2);
    } else if (text.starts_with("–") || text.starts_with("—")) {
      text.remove_prefix(3);
    } else {
      return false;
    }
  }
  return true;
}

}  // namespace

std::string json_string(const std::string& text) {
  // Readers make typographic spaces and signs plain, unless they are escaped.
  return dumped_string(text, !has_only_harmless_characters(text));
}

std::string comment_text(const std::string& text) {
  const auto has = [&](std::string_view part) { return text.find(part) != std::string::npos; };
  // Comment brackets and the trigraph for a backslash mean something to a C preprocessor.
  const bool has_markup = has("/*") || has("*/") || has("?/");
  const bool is_padded = text.starts_with(' ') || text.ends_with(' ');
  if (has_only_harmless_characters(text) && !has_markup && !is_padded) return text;
  std::string result;
  for (const char c : dumped_string(text, true)) result += c == '/' ? "\\u002f" : std::string(1, c);
  return result;
}

std::vector<std::pair<std::string, std::string>> heading_of(const TableText& table) {
  std::vector<std::pair<std::string, std::string>> heading;
  if (!table.name.empty()) heading.emplace_back("name", comment_text(table.name));
  if (!table.origin.empty()) heading.emplace_back("origin", comment_text(table.origin));
  for (const auto& [key, order] : table.orders) heading.emplace_back(key, std::to_string(order));
  if (table.digits) heading.emplace_back("digits", std::to_string(*table.digits));
  return heading;
}

void write_heading(std::ostream& out, const TableText& table, std::string_view marker) {
  constexpr std::size_t line_bytes = 100;
  for (const auto& [key, value] : heading_of(table)) {
    // In ASCII a line may end anywhere, and the closing bar keeps a backslash from ending it.
    const bool is_long = value.size() > line_bytes;
    const std::string text = is_long && value[0] != '"' ? dumped_string(value, true) : value;
    out << marker << ' ' << key << ": " << text.substr(0, line_bytes);
    for (std::size_t start = line_bytes; start < text.size(); start += line_bytes) {
      out << "|\n" << marker << " ... " << text.substr(start, line_bytes);
    }
    out << '\n';
  }
}

}  // namespace rkproof::writers
