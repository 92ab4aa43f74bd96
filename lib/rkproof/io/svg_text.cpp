#include "rkproof/io/svg_text.hpp"

#include <array>

namespace rkproof {
namespace {

/// The length of the UTF-8 sequence that starts the text, or 0 unless it is a printable character
/// that XML allows.
std::size_t xml_character_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return lead >= 0x20 && lead != 0x7f ? 1 : 0;
  const std::size_t length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
  if (lead < 0xc0 || lead > 0xf4 || length > text.size()) return 0;
  unsigned code = lead & (0x7fU >> length);
  for (std::size_t k = 1; k < length; ++k) {
    const auto byte = static_cast<unsigned char>(text[k]);
    if ((byte & 0xc0U) != 0x80) return 0;
    code = code << 6U | (byte & 0x3fU);
  }
  constexpr std::array<unsigned, 5> least{0, 0, 0xa0, 0x800, 0x10000};
  const bool reserved = (code >= 0xd800 && code < 0xe000) || code == 0xfffe || code == 0xffff;
  return code < least[length] || code > 0x10ffff || reserved ? 0 : length;
}

double sans_serif_width(std::string_view character) {
  const auto among = [&](std::string_view set) {
    return set.find(character) != std::string_view::npos;
  };
  if (character.size() > 2 || among("mwMW@%")) return 1;
  if (among(" fijlrt.,:;'()[]/-!|I")) return 0.36;
  return character[0] >= 'A' && character[0] <= 'Z' ? 0.74 : 0.61;
}

}  // namespace

SvgText::SvgText(std::string_view bytes, std::size_t longest) {
  for (std::size_t count = 0; !bytes.empty(); ++count) {
    const std::size_t length = xml_character_length(bytes);
    std::string_view character = length == 0 ? "\ufffd" : bytes.substr(0, length);
    bytes.remove_prefix(length == 0 ? 1 : length);
    if (count + 1 == longest && !bytes.empty()) {
      character = "\u2026";
      bytes = {};
    }
    width += sans_serif_width(character);
    if (character == "&") character = "&amp;";
    if (character == "<") character = "&lt;";
    if (character == ">") character = "&gt;";
    xml += character;
  }
}

}  // namespace rkproof
