#pragma once

#include <string>
#include <string_view>

namespace rkproof::reading {

/// The one place that decodes. The result is UTF-8 with LF line ends, and with plain spaces, minus
/// signs and rules in place of their typographic forms. Throws NoTableError for a binary file.
std::string decode_text(std::string_view bytes, const std::string& source);

void append_utf8(std::string& text, char32_t code);

}  // namespace rkproof::reading
