#include "rkproof/io/readers/json/json_value.hpp"

#include <charconv>
#include <set>

#include "rkproof/io/readers/common/decode.hpp"
#include "rkproof/limits.hpp"

namespace rkproof::reading {
namespace {

class JsonParser {
 public:
  explicit JsonParser(Source& source) : source_(source), text_(source.text()) {}

  std::vector<JsonValue> documents() {
    std::vector<JsonValue> values;
    do {
      values.push_back(value(1));
    } while (peek() == '{');
    if (position_ < text_.size()) fail_expecting("the end of the file");
    return values;
  }

 private:
  using Kind = JsonValue::Kind;

  char peek() {
    position_ = skip_while(text_, position_, is_blank);
    while (text_.substr(position_).starts_with("//")) {
      position_ = skip_while(text_, line_end(text_, position_), is_blank);
    }
    return char_at(text_, position_);
  }

  bool accept(char c) {
    if (peek() != c) return false;
    ++position_;
    return true;
  }

  [[noreturn]] void fail_expecting(const std::string& what) {
    const std::string_view rest = text_.substr(position_, line_end(text_, position_) - position_);
    source_.fail(position_,
                 "not valid JSON: expected " + what + ", but found " +
                     (position_ == text_.size() ? "the end of the file" : excerpt(rest)));
  }

  JsonValue value(std::size_t depth) {
    const char first = peek();
    source_.require_within(depth, limits::nesting, "levels of nesting", position_);
    JsonValue result{Kind::string, source_.cell("", position_), {}};
    if (accept('[')) {
      result.kind = Kind::array;
      elements(result, depth);
    } else if (accept('{')) {
      result.kind = Kind::object;
      members(result, depth);
    } else if (first == '"') {
      result.cell.offset = ++position_;
      result.cell.text = string();
      result.cell.length = position_ - 1 - result.cell.offset;
    } else {
      word(result);
    }
    return result;
  }

  void elements(JsonValue& array, std::size_t depth) {
    if (accept(']')) return;
    do {
      array.items.push_back(value(depth + 1));
    } while (accept(','));
    if (!accept(']')) fail_expecting("',' or ']'");
  }

  void members(JsonValue& object, std::size_t depth) {
    if (accept('}')) return;
    std::set<std::string> keys;
    do {
      if (peek() != '"') fail_expecting("a key in double quotes");
      const Cell& key = object.items.emplace_back(value(depth)).cell;
      if (!keys.insert(key.text).second) {
        source_.fail(key.offset - 1, "duplicate key " + excerpt(key.text));
      }
      if (!accept(':')) fail_expecting("':'");
      object.items.push_back(value(depth + 1));
    } while (accept(','));
    if (!accept('}')) fail_expecting("',' or '}'");
  }

  /// A number, of which parse_number() is the judge, or a keyword.
  void word(JsonValue& result) {
    const std::size_t end =
        skip_while(text_, position_, [](char c) { return is_word_part(c) || is_any(c, "+-./"); });
    const std::string_view text = text_.substr(position_, end - position_);
    if (is_among(text, {"null", "true", "false"})) {
      result.kind = text == "null" ? Kind::null : Kind::boolean;
    } else if (has_digit(text) || is_among(text, {"NaN", "Infinity", "-Infinity"})) {
      result.kind = Kind::number;
    } else {
      fail_expecting("a value");
    }
    result.cell.text = text;
    result.cell.length = text.size();
    position_ = end;
  }

  std::string string() {
    std::string text;
    for (;;) {
      const std::size_t end =
          skip_while(text_, position_, [](char c) { return c != '"' && c != '\\' && c != '\n'; });
      text += text_.substr(position_, end - position_);
      position_ = end;
      if (!is_any(char_at(text_, end), "\"\\")) fail_expecting("a closing '\"'");
      if (text_[position_++] == '"') return text;
      append_utf8(text, escape());
    }
  }

  char32_t escape() {
    const std::size_t simple = std::string_view("\"\\/bfnrt").find(char_at(text_, position_));
    if (simple != nowhere) {
      ++position_;
      return static_cast<char32_t>("\"\\/\b\f\n\r\t"[simple]);
    }
    const char32_t code = code_unit();
    if (code >> 10U != 0x36 || !text_.substr(position_).starts_with("\\u")) return code;
    ++position_;
    return 0x10000 + ((code & 0x3ffU) << 10U | (code_unit() & 0x3ffU));
  }

  char32_t code_unit() {
    const std::string_view text = text_.substr(position_, 5);
    unsigned code = 0;
    if (text.size() < 5 || text[0] != 'u' ||
        std::from_chars(text.data() + 1, text.data() + 5, code, 16).ptr != text.data() + 5) {
      fail_expecting("an escape such as \\n or \\u00e9");
    }
    position_ += 5;
    return code;
  }

  Source& source_;
  std::string_view text_;
  std::size_t position_ = 0;
};

}  // namespace

std::vector<JsonValue> parse_json(Source& source) { return JsonParser(source).documents(); }

std::string unquoted(std::string_view text) {
  if (text.size() < 2 || !text.starts_with('"') || !text.ends_with('"')) return std::string(text);
  try {
    Source source(text, "");
    return parse_json(source)[0].cell.text;
  } catch (const InputError&) {
    return std::string(text);
  }
}

}  // namespace rkproof::reading
