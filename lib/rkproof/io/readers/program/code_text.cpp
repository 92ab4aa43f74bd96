#include "rkproof/io/readers/program/code_text.hpp"

#include <algorithm>
#include <set>

#include "rkproof/io/readers/common/text.hpp"

namespace rkproof::reading {
namespace {

constexpr bool is_inline_blank(char c) { return c == ' ' || c == '\t'; }

class CommentRemover {
 public:
  explicit CommentRemover(std::string_view text) : text_(text), code_(text) {}

  std::string run() {
    while (position_ < text_.size()) {
      const char c = text_[position_];
      if (char_at(text_, position_ - 1) == '\n' || position_ == 0) {
        // A name in a CSV file may hold anything.
        if ((at("name,") || at("origin,")) && blank_to(line_end(text_, position_))) continue;
      }
      if (is_any(c, "/(#%!\"'.&\\$") && (skip_comment() || skip_continuation() || skip_string()))
        continue;
      braces_ = std::max(0, braces_ + (c == '{' ? 1 : c == '}' ? -1 : 0));
      ++position_;
    }
    return std::move(code_);
  }

 private:
  bool at(std::string_view mark) const { return text_.substr(position_).starts_with(mark); }

  /// Overwrites up to `end`. Line breaks stay unless the lines are being joined.
  bool blank_to(std::size_t end, char filler = ' ', bool joins = false) {
    for (; position_ < std::min(end, text_.size()); ++position_) {
      if (joins || code_[position_] != '\n') code_[position_] = filler;
    }
    return true;
  }

  bool skip_block(std::string_view open, std::string_view close) {
    if (!at(open) || unclosed_.contains(open)) return false;
    const std::size_t end = text_.find(close, position_ + open.size());
    if (end != nowhere) return blank_to(end + close.size());
    unclosed_.insert(open);
    return false;
  }

  /// The word or number before the mark, on the same line.
  std::string_view token_before(std::size_t end) const {
    std::size_t start = end;
    while (start > 0 && (is_word_part(code_[start - 1]) || code_[start - 1] == '.')) --start;
    return std::string_view(code_).substr(start, end - start);
  }

  /// Julia's 1//2, as against a comment.
  bool is_rational_bar() const {
    std::size_t end = position_;
    while (is_inline_blank(char_at(code_, end - 1))) --end;
    const std::size_t next = skip_while(text_, position_ + 2, is_inline_blank);
    if (braces_ > 0) return false;
    const char before = char_at(code_, end - 1);
    const bool follows_operand = is_word_part(before) || is_any(before, ".)]") || !is_ascii(before);
    if (follows_operand && end == position_ && next == position_ + 2) return true;
    const std::string_view token = token_before(end);
    if (!is_any(before, ")]") && token != "." && !whole_number(token)) return false;
    if (char_at(text_, next) == '(') return is_digit(char_at(text_, next + 1));
    const std::size_t after = skip_while(text_, next, is_digit);
    return after > next && !is_letter(char_at(text_, skip_while(text_, after, is_inline_blank)));
  }

  bool skip_comment() {
    if (skip_block("/*", "*/") || skip_block("#=\n", "=#") || skip_block("#= ", "=#") ||
        skip_block("%{\n", "%}") || skip_block("\"\"\"", "\"\"\"") || skip_block("'''", "'''")) {
      return true;
    }
    if (!is_any(char_at(text_, position_ + 2), ",)") && skip_block("(*", "*)")) return true;
    if (at("//") && is_rational_bar()) {
      position_ += 2;
      return true;
    }
    if (at("%") || at("!")) {
      // Fortran's method%a, Rust's vec![...] and Julia's fill!(...).
      const std::string_view word = token_before(position_);
      const char next = char_at(text_, position_ + 1);
      const bool is_glued = at("%") ? is_letter(next) : is_any(next, "[(");
      if ((is_letter(char_at(word, 0)) && is_glued) || char_at(text_, position_ - 1) == '\\')
        return false;
    } else if (!at("//") && !at("#")) {
      return false;
    }
    return blank_to(line_end(text_, position_));
  }

  bool skip_continuation() {
    const std::size_t next = skip_while(text_, position_ + 1, is_inline_blank);
    if (at("...")) {
      const std::size_t after = skip_while(text_, position_ + 3, is_inline_blank);
      const bool ends_line = is_any(char_at(text_, after), "\n%");
      return blank_to(ends_line ? line_end(text_, position_) + 1 : position_ + 3, ' ', true);
    }
    if (at("\\") && char_at(text_, next) == '\n' && char_at(text_, position_ - 1) != '\\') {
      const bool is_glued = !is_blank(char_at(text_, position_ - 1));
      return blank_to(skip_while(text_, next, is_blank), is_glued ? splice_mark : ' ', true);
    }
    if (at("&") && is_any(char_at(text_, next), "\n!")) {
      std::size_t end = skip_while(text_, next, is_blank);
      while (char_at(text_, end) == '!') end = skip_while(text_, line_end(text_, end), is_blank);
      const bool is_glued = char_at(text_, end) == '&';
      return blank_to(end + (is_glued ? 1 : 0), is_glued ? splice_mark : ' ', true);
    }
    // Fixed-form Fortran continues a line with a mark in the sixth column.
    if ((at("&") || at("$")) && position_ >= 6 && text_.substr(position_ - 6, 6) == "\n     ") {
      code_[position_ - 6] = ' ';
      return blank_to(position_ + 1);
    }
    return false;
  }

  bool skip_string() {
    const char quote = text_[position_];
    if (quote != '"' && (quote != '\'' || !is_any(char_at(text_, position_ - 1), "=([{, ")))
      return false;
    const std::size_t end =
        skip_while(text_, position_ + 1, [&](char c) { return c != quote && c != '\n'; });
    if (char_at(text_, end) != quote) return false;
    position_ = end + 1;
    return true;
  }

  std::string_view text_;
  std::string code_;
  std::size_t position_ = 0;
  int braces_ = 0;
  std::set<std::string_view> unclosed_;
};

}  // namespace

std::string without_comments(std::string_view text) { return CommentRemover(text).run(); }

bool divides_as_integers(std::string_view code) {
  const std::string text = lower_case(code);
  const auto declares = [&](std::string_view type) { return holds(text, type); };
  if (std::ranges::any_of(std::initializer_list<std::string_view>{"real(", "real*8",
                                                                  "real ::", "real,", "reshape((/"},
                          declares)) {
    return !holds(text, "real(\"") &&
           (holds(text, "::") || holds(text, "(/") || holds(text, "real*8"));
  }
  return holds(text, ";") &&
         std::ranges::any_of(
             std::initializer_list<std::string_view>{"double ", "double>", "double,", "double[",
                                                     "float ", "constexpr "},
             declares);
}

}  // namespace rkproof::reading
