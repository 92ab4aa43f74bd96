#include "rkproof/io/readers/program/comments.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "rkproof/io/readers/common/text.hpp"

namespace rkproof::reading::program {
namespace {

constexpr bool is_inline_blank(char c) { return c == ' ' || c == '\t'; }

class CommentRemover {
 public:
  CommentRemover(std::string_view text, const Syntax& syntax)
      : text_(text), syntax_(syntax), code_(text), is_in_prose_(syntax.is_fenced) {}

  std::string run() {
    while (position_ < text_.size()) {
      const char c = text_[position_];
      if ((position_ == 0 || text_[position_ - 1] == '\n') && skip_start_of_line()) continue;
      if (is_any(c, "/(#%!\"'.&\\") && (skip_comment() || skip_continuation())) continue;
      if (c == '\n' && std::exchange(is_in_macro_, false)) code_[position_] = ';';
      position_ = std::max(position_ + 1, end_of_string(text_, position_));
    }
    return std::move(code_);
  }

 private:
  using enum Language;

  bool at(std::string_view mark) const { return text_.substr(position_).starts_with(mark); }

  /// Overwrites up to `end`, and says whether that is any further.
  bool blank_to(std::size_t end, char filler = ' ', bool joins_lines = false) {
    const std::size_t start = position_;
    for (; position_ < std::min(end, text_.size()); ++position_) {
      if (joins_lines || code_[position_] != '\n') code_[position_] = filler;
    }
    return position_ > start;
  }
  bool blank_line() { return blank_to(line_end(text_, position_)); }

  bool skip_start_of_line() {
    if (syntax_.is_fenced && at("```")) is_in_prose_ = !is_in_prose_;
    // A name in a CSV file may hold anything.
    if (is_in_prose_ || at("```") || at("name,") || at("origin,")) return blank_line();
    if (at(">>> ") || at("... ")) return blank_to(position_ + 3);
    if (!syntax_.is_fixed_form) return false;
    if (is_any(text_[position_], "cC*")) return blank_line();
    // Columns 73 to 80 may number the card.
    const std::string_view line = text_.substr(position_, line_end(text_, position_) - position_);
    if (line.size() == 80 && line.substr(70, 2) == "  " && is_digit(line.back()))
      code_.replace(position_ + 72, 8, 8, ' ');
    if (!at("     ") || is_any(char_at(text_, position_ + 5), " 0\t\n")) return false;
    for (std::size_t k = position_; k > 0 && is_blank(code_[k - 1]); --k)
      code_[k - 1] = splice_mark;
    return blank_to(position_ + 6, splice_mark);
  }

  bool skip_block(std::string_view open, std::string_view close) {
    if (!at(open) || unclosed_.contains(open)) return false;
    const std::size_t end = text_.find(close, position_ + open.size());
    if (end != nowhere) return blank_to(end + close.size(), ' ', is_in_macro_);
    unclosed_.insert(open);
    return false;
  }

  /// With no language to tell, "//" divides where it stands between two operands.
  bool divides() const {
    std::size_t end = position_;
    while (is_inline_blank(char_at(code_, end - 1))) --end;
    const std::size_t next = skip_while(text_, position_ + 2, is_inline_blank);
    const std::size_t word_end = skip_while(text_, next, is_letter);
    return (is_word_part(char_at(code_, end - 1)) || is_any(char_at(code_, end - 1), ".)")) &&
           (word_end < next + 3 || char_at(text_, word_end) == '(');
  }

  bool skip_comment() {
    const bool is_like_c = syntax_.is(c, javascript, rust);
    if ((is_like_c || syntax_.is(plain)) && skip_block("/*", "*/")) return true;
    if (syntax_.is(julia) && skip_block("#=", "=#")) return true;
    if (syntax_.is(matlab, plain) && skip_block("%{\n", "%}")) return true;
    if (syntax_.is(python, julia, plain) &&
        (skip_block(R"(""")", R"(""")") || skip_block("'''", "'''"))) {
      return true;
    }
    if (syntax_.is(plain) &&
        (skip_block("#=\n", "=#") || (!at("(*this") && skip_block("(*", "*)"))))
      return true;
    if (at("//")) return (is_like_c || (syntax_.is(plain) && !divides())) && blank_line();
    if (at("#") && syntax_.is(c)) {
      if (skip_block("#if 0", "\n#e")) return blank_line();
      const std::size_t word = skip_while(text_, position_ + 1, is_inline_blank);
      is_in_macro_ = is_in_macro_ || text_.substr(word).starts_with("define");
      return !is_in_macro_ && blank_line();
    }
    // A listing may borrow any sign, but \% is LaTeX and method%a is Fortran.
    const char before = char_at(text_, position_ - 1);
    const bool is_borrowed = syntax_.is(plain) && before != '\\' &&
                             !(is_letter(before) && is_letter(char_at(text_, position_ + 1)));
    return (at("#") || (at("%") && (syntax_.is(matlab) || is_borrowed)) ||
            (at("!") && (syntax_.is(fortran) || is_borrowed))) &&
           blank_line();
  }

  bool skip_continuation() {
    const std::size_t next = skip_while(text_, position_ + 1, is_inline_blank);
    if (at("...") && syntax_.is(matlab, plain)) {
      const std::size_t after = skip_while(text_, position_ + 3, is_inline_blank);
      const bool ends_line = syntax_.is(matlab) || is_any(char_at(text_, after), "\n%");
      return ends_line && blank_to(line_end(text_, position_) + 1, ' ', true);
    }
    if (at("\\") && char_at(text_, next) == '\n' && char_at(text_, position_ - 1) != '\\') {
      const bool is_glued = syntax_.is(plain) && !is_blank(char_at(text_, position_ - 1));
      return blank_to(is_glued ? skip_while(text_, next, is_blank) : next + 1,
                      is_glued ? splice_mark : ' ', true);
    }
    if (!at("&") || !syntax_.is(fortran, plain) || !is_any(char_at(text_, next), "\n!"))
      return false;
    std::size_t end = skip_while(text_, next, is_blank);
    while (char_at(text_, end) == '!') end = skip_while(text_, line_end(text_, end), is_blank);
    const bool is_glued = char_at(text_, end) == '&';
    return blank_to(end + (is_glued ? 1 : 0), is_glued ? splice_mark : ' ', true);
  }

  std::string_view text_;
  Syntax syntax_;
  std::string code_;
  std::size_t position_ = 0;
  bool is_in_prose_;
  bool is_in_macro_ = false;
  /// Marks that are never closed, so that the search for each is made once.
  std::set<std::string_view> unclosed_;
};

}  // namespace

std::string without_comments(std::string_view text, const Syntax& syntax) {
  return CommentRemover(text, syntax).run();
}

std::size_t end_of_string(std::string_view text, std::size_t position) {
  const char quote = text[position];
  if (char_at(text, position - 1) == '\\') return position;
  // After an operand, an apostrophe transposes.
  if (quote != '"' && (quote != '\'' || !is_any(char_at(text, position - 1), "=([{,: \t\n")))
    return position;
  for (std::size_t k = position + 1; k < text.size() && text[k] != '\n'; ++k) {
    if (text[k] == quote) return k + 1;
    if (text[k] == '\\') ++k;
  }
  return position;
}

}  // namespace rkproof::reading::program
