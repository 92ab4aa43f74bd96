#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace rkproof {

/// Any bytes as XML character data, and how wide they are set.
struct SvgText {
  /// What XML does not allow becomes U+FFFD. Text past `longest` characters is cut short.
  explicit SvgText(std::string_view bytes, std::size_t longest = 1000);

  std::string xml;
  /// A generous estimate for a sans-serif font, in units of its size.
  double width = 0;
};

}  // namespace rkproof
