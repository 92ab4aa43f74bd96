#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "rkproof/io/read.hpp"

namespace rkproof::reading {

/// The one place that decodes. Throws NoTableError for a binary file.
class DecodedText {
 public:
  DecodedText(std::string_view bytes, const std::string& source);

  const std::string& source() const { return source_; }
  /// UTF-8 with LF line ends, and with plain spaces, minus signs and rules in place of their
  /// typographic forms.
  std::string_view plain() const { return plain_; }
  /// Where a part of plain() stands in the file, and how it was typed there.
  Place place(std::size_t offset, std::size_t length = 0) const;

 private:
  struct Mark {
    std::size_t typed = 0;
    std::size_t plain = 0;
    std::size_t line = 1;
    std::size_t column = 1;
  };

  /// Moves past one typed character, and appends its plain form, which may be nothing.
  char32_t step(Mark& mark, std::string& out) const;

  std::string source_;
  std::string typed_;
  std::string plain_;
  /// One every few hundred bytes, so that a place is found without going over the whole file.
  std::vector<Mark> marks_;
};

void append_utf8(std::string& text, char32_t code);

}  // namespace rkproof::reading
