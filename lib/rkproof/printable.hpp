#pragma once

#include <fmt/format.h>

#include <string>

namespace rkproof {

/// Text from a user with its control characters made visible, so that it cannot drive a terminal.
inline std::string printable(const std::string& text) {
  std::string result;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    result += byte < ' ' || byte == 0x7f ? fmt::format("\\x{:02x}", byte) : std::string(1, c);
  }
  return result;
}

}  // namespace rkproof
