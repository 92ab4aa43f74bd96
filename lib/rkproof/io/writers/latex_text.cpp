#include <fmt/format.h>

#include <array>
#include <bit>
#include <utility>

#include "rkproof/io/writers/latex_spelling.hpp"

namespace rkproof::writers {
namespace {

/// The first code point and its bytes. A stray byte is U+FFFD.
std::pair<char32_t, std::size_t> first_code_point(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (lead < 0xc2 || length > 4 || length > text.size()) return {0xfffd, 1};
  char32_t code = lead & (0x7fU >> length);
  for (std::size_t k = 1; k < length; ++k) {
    const auto byte = static_cast<unsigned char>(text[k]);
    if ((byte & 0xc0U) != 0x80) return {0xfffd, 1};
    code = code << 6U | (byte & 0x3fU);
  }
  return {length > 2 && code < 0x800 ? 0xfffd : code, length};
}

/// The accented letters and dashes that LaTeX can set in its default encoding, OT1.
bool is_in_default_fonts(char32_t code) {
  constexpr std::u32string_view missing = U"Ð×Þð÷þĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";
  const bool is_latin = code >= U'À' && code <= U'ſ';
  return (is_latin && missing.find(code) == std::u32string_view::npos) || code == U'–' ||
         code == U'—';
}

constexpr auto latex_greek = std::to_array<const char*>(
    {"alpha", "beta",   "gamma",   "delta",  "varepsilon", "zeta",      "eta",  "theta", "iota",
     "kappa", "lambda", "mu",      "nu",     "xi",         "mathit{o}", "pi",   "rho",   "varsigma",
     "sigma", "tau",    "upsilon", "varphi", "chi",        "psi",       "omega"});

std::string latex_character(char32_t code, std::string_view bytes) {
  const auto among = [&](std::u32string_view set) { return set.find(code) != set.npos; };
  const auto number = static_cast<unsigned>(code);
  if (among(U"#%&")) return fmt::format("\\{}", bytes);
  // The roman font has other glyphs in these places.
  if (among(U"\\{}_^~<>|\"$`")) return fmt::format("\\texttt{{\\char{}}}", number);
  if (code >= U'α' && code <= U'ω') return fmt::format("$\\{}$", latex_greek[code - U'α']);
  if (code == U'’') return "'";
  if (code <= U' ' || code == 0x7f || code == 0xa0) return " ";
  if (code < 0x7f || is_in_default_fonts(code)) return std::string(bytes);
  return fmt::format("[U+{:04X}]", number);
}

}  // namespace

std::string latex_text(const std::string& text) {
  constexpr int longest_word = 24;
  std::string result;
  int word = 0;
  for (std::string_view rest = text; !rest.empty();) {
    const auto [code, length] = first_code_point(rest);
    const std::string character = latex_character(code, rest.substr(0, length));
    rest.remove_prefix(length);
    word = character == " " ? 0 : word + (character.starts_with("[U") ? 8 : 1);
    if (word > longest_word) {
      result += "\\allowbreak{}";
      word = 1;
    }
    result += character;
    if (code == U'-' && rest.starts_with('-')) result += "{}";  // Not a dash.
  }
  return result;
}

}  // namespace rkproof::writers
