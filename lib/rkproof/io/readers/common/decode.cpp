#include "rkproof/io/readers/common/decode.hpp"

#include <algorithm>
#include <array>

#include "rkproof/io/readers/common/text.hpp"

namespace rkproof::reading {
namespace {

using namespace std::string_view_literals;

struct WideEncoding {
  std::size_t width;
  bool big_endian;
};

/// UTF-16 or UTF-32, told by the byte-order mark or else by the zero bytes of ASCII characters.
std::optional<WideEncoding> wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return WideEncoding{4, false};
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return WideEncoding{4, true};
  if (bytes.starts_with("\xff\xfe")) return WideEncoding{2, false};
  if (bytes.starts_with("\xfe\xff")) return WideEncoding{2, true};
  const std::size_t sample = std::min<std::size_t>(bytes.size(), 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t k = 0; k < sample; ++k) {
    const char other = char_at(bytes, k ^ 1U);
    if (bytes[k] == '\0' && (is_word_part(other) || is_blank(other))) ++zeros[k % 2];
  }
  if (std::max(zeros[0], zeros[1]) * 16 <= sample) return std::nullopt;
  return WideEncoding{2, zeros[0] > zeros[1]};
}

std::string from_wide(std::string_view bytes, WideEncoding encoding) {
  const auto unit_at = [&](std::size_t start) {
    char32_t unit = 0;
    for (std::size_t k = 0; k < encoding.width; ++k) {
      const std::size_t byte = encoding.big_endian ? k : encoding.width - 1 - k;
      unit = unit << 8U | static_cast<unsigned char>(char_at(bytes, start + byte));
    }
    return unit;
  };
  std::string text;
  for (std::size_t start = 0; start < bytes.size(); start += encoding.width) {
    char32_t code = unit_at(start);
    if (const char32_t next = unit_at(start + encoding.width);
        code >> 10U == 0x36 && next >> 10U == 0x37) {
      code = 0x10000 + ((code & 0x3ffU) << 10U | (next & 0x3ffU));
      start += encoding.width;
    }
    append_utf8(text, code);
  }
  return text;
}

/// The character at `position`, which is moved past it. A byte that starts no UTF-8 sequence is
/// taken from Windows-1252, which extends Latin-1.
char32_t next_character(std::string_view bytes, std::size_t& position) {
  const auto lead = static_cast<unsigned char>(bytes[position++]);
  if (lead < 0x80) return lead;
  const std::size_t more = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1;
  const std::string_view tail = bytes.substr(position, more);
  char32_t code = lead & (0x3fU >> more);
  for (const char c : tail) code = code << 6U | (static_cast<unsigned char>(c) & 0x3fU);
  constexpr std::array<char32_t, 4> least{0, 0x80, 0x800, 0x10000};
  if (lead >= 0xc2 && lead <= 0xf4 && tail.size() == more &&
      std::ranges::all_of(tail, is_continuation) && code >= least[more]) {
    position += more;
    return code;
  }
  constexpr std::u32string_view windows = U"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
  return lead < 0xa0 ? windows[lead - 0x80] : lead;
}

bool is_one_of(char32_t code, std::u32string_view set) { return set.find(code) != nowhere; }

/// The ASCII form of a typographic character, or the character itself.
char32_t plain_form(char32_t code) {
  if ((code >= 0x2000 && code <= 0x200a) || is_one_of(code, U"\u00a0\u202f\u205f\u3000")) {
    return ' ';
  }
  if (is_one_of(code, U"\u0085\u2028\u2029")) return '\n';
  if (is_one_of(code, U"−﹣‐‑‒–—―─━═┄┅┈┉╌╍⎯")) return '-';
  if (is_one_of(code, U"│┃║┆┇┊┋╎╏∣")) return '|';
  if (code >= 0x2500 && code <= 0x257f) return '+';  // The other box-drawing characters are joints.
  if (is_one_of(code, U"⁄∕")) return '/';
  if (is_one_of(code, U"∗⋅")) return '*';
  if (code >= 0xff01 && code <= 0xff5e) return code - 0xfee0;  // Full-width ASCII.
  return code;
}

/// Characters that show nothing: marks of byte order and direction, joiners, soft hyphens.
bool is_invisible(char32_t code) {
  return (code >= 0x200b && code <= 0x200f) || (code >= 0x202a && code <= 0x202e) ||
         (code >= 0x2060 && code <= 0x2069) || code == 0xfeff || code == 0xad;
}

void append_plain(std::string& text, char before, char32_t code, char after) {
  // Letters of most alphabets lie below all that is typographic.
  if (code > 0xad && code < 0x2000) return append_utf8(text, code);
  if (is_invisible(code)) return;
  // A thin space groups digits.
  if (is_one_of(code, U"\u2009\u202f") && is_digit(before) && is_digit(after)) return;
  // The dash of Runge–Kutta stays.
  const bool joins_words = is_one_of(code, U"–—") && is_letter(before) && is_letter(after);
  append_utf8(text, joins_words ? code : plain_form(code));
}

}  // namespace

void append_utf8(std::string& text, char32_t code) {
  if (code > 0x10ffff || code >> 11U == 0x1b) code = 0xfffd;
  const unsigned more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr std::array<char32_t, 4> marks{0, 0xc0, 0xe0, 0xf0};
  text += static_cast<char>(marks[more] | code >> (6 * more));
  for (unsigned k = more; k-- > 0;) text += static_cast<char>(0x80U | (code >> (6 * k) & 0x3fU));
}

DecodedText::DecodedText(std::string_view bytes, const std::string& source) : source_(source) {
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xd0\xcf\x11\xe0")) {
    throw NoTableError(source + ":1:1: this is a workbook or an archive; save the table as CSV");
  }
  if (bytes.starts_with("%PDF-")) {
    throw NoTableError(source + ":1:1: this is a PDF; copy the table into a text file");
  }
  const std::optional<WideEncoding> wide = wide_encoding(bytes);
  typed_ = wide ? from_wide(bytes, *wide) : std::string(bytes);
  // DOS ends a file with Ctrl-Z, and some editors pad it with zeros.
  typed_.erase(typed_.find_last_not_of("\x1a\0"sv) + 1);
  // Text may hold a stray control character, but a tenth of random bytes are such.
  const auto controls = std::ranges::count_if(typed_, [](char c) {
    return static_cast<unsigned char>(c) < ' ' && !is_blank(c) && c != '\x1b';
  });
  if (holds(typed_, "\0"sv) || controls > 100 + std::ssize(typed_) / 20)
    throw NoTableError(source + ":1:1: this is not a text file");
  plain_.reserve(typed_.size());
  Mark mark{.typed = typed_.starts_with("\ufeff") ? 3U : 0U};
  for (marks_.push_back(mark); mark.typed < typed_.size(); step(mark, plain_)) {
    if (mark.typed > marks_.back().typed + 256) marks_.push_back(mark);
    // A run of printable ASCII is its own plain form. Its last character is left to step().
    const std::string_view next = std::string_view(typed_).substr(mark.typed, 256);
    const std::size_t run = skip_while(next, 0, [](char c) { return c >= ' ' && c <= '~'; });
    if (run < 2) continue;
    plain_.append(next.substr(0, run - 1));
    mark = {mark.typed + run - 1, mark.plain + run - 1, mark.line, mark.column + run - 1};
  }
}

char32_t DecodedText::step(Mark& mark, std::string& out) const {
  const std::size_t size = out.size();
  const char32_t code = next_character(typed_, mark.typed);
  const char after = char_at(typed_, mark.typed);
  if (code >= 0x80) {
    append_plain(out, char_at(plain_, mark.plain - 1), code, after);
  } else {
    if (code == '\r' && after == '\n') ++mark.typed;
    out += code == '\r' ? '\n' : static_cast<char>(code);
  }
  mark.plain += out.size() - size;
  const bool ends_line = out.size() > size && out.back() == '\n';
  mark.line += ends_line ? 1 : 0;
  mark.column = ends_line ? 1 : mark.column + 1;
  return code;
}

Place DecodedText::place(std::size_t offset, std::size_t length) const {
  Mark mark = *(std::ranges::upper_bound(marks_, offset, {}, &Mark::plain) - 1);
  std::string scratch;
  while (mark.plain < std::min(offset, plain_.size())) step(mark, scratch);
  Place place{mark.line, mark.column, ""};
  while (mark.plain < std::min(offset + length, plain_.size())) {
    const std::size_t start = mark.typed;
    append_utf8(place.text, step(mark, scratch));
    if (typed_.compare(start, mark.typed - start, "\r\n") == 0) place.text += '\n';
  }
  return place;
}

}  // namespace rkproof::reading
