#include "rkproof/io/readers/program/statements.hpp"

#include <algorithm>
#include <optional>

#include "rkproof/io/readers/common/entry.hpp"
#include "rkproof/io/readers/common/names.hpp"
#include "rkproof/io/readers/latex/latex_cursor.hpp"
#include "rkproof/io/readers/program/code_text.hpp"
#include "rkproof/io/readers/program/code_value.hpp"
#include "rkproof/limits.hpp"

namespace rkproof::reading {
namespace {

constexpr bool is_name_start(char c) { return is_letter(c) || c == '_' || !is_ascii(c); }
constexpr bool is_name_part(char c) { return is_name_start(c) || is_digit(c); }
constexpr bool is_line_blank(char c) { return c == ' ' || c == '\t' || c == splice_mark; }

class StatementScanner {
 public:
  StatementScanner(Source& source, std::string_view code) : source_(source), code_(code) {}

  std::vector<Statement> run() {
    std::vector<Statement> statements;
    for (std::size_t position = 0; position < code_.size();) {
      if (const std::size_t end = take_tuple(position, statements); end != nowhere) {
        position = end;
        continue;
      }
      std::optional<Statement> statement =
          starts_name(position) ? target_at(position) : std::nullopt;
      if (!statement) {
        ++position;
        continue;
      }
      source_.require_within(statements.size(), limits::file_entries, "entries in a file",
                             position);
      if (!statements.empty()) cut_rest(statements.back(), position);
      position = take_value(*statement);
      statements.push_back(*statement);
    }
    // In x = y = 0, x has the value of y.
    for (std::size_t k = statements.size(); k-- > 1;) {
      Statement& before = statements[k - 1];
      if (before.value.empty() && before.value.data() == statements[k].name.data() &&
          !holds(code_.substr(offset(before.name), offset(before.value) - offset(before.name)),
                 "\n")) {
        before.value = statements[k].value;
      }
    }
    return statements;
  }

 private:
  char at(std::size_t position) const { return char_at(code_, position); }
  std::size_t offset(std::string_view part) const {
    return static_cast<std::size_t>(part.data() - code_.data());
  }
  std::size_t skip_blanks(std::size_t position) const {
    return skip_while(code_, position, is_line_blank);
  }
  bool starts_name(std::size_t position) const {
    return is_name_start(at(position)) && !is_name_part(at(position - 1));
  }

  /// The first of `marks` within the next few bytes of the line, or nowhere.
  std::size_t find_nearby(std::size_t position, std::string_view marks) const {
    const std::string_view near = code_.substr(std::min(position, code_.size()), 80);
    const std::size_t found =
        skip_while(near, 0, [&](char c) { return c != '\n' && !is_any(c, marks); });
    return is_any(char_at(near, found), marks) ? position + found : nowhere;
  }

  void cut_rest(Statement& statement, std::size_t end) const {
    statement.rest = statement.rest.substr(0, end - std::min(end, offset(statement.rest)));
  }

  std::size_t end_of_name(std::size_t start) const {
    std::size_t end = skip_while(code_, start, is_name_part);
    if (code_.substr(end, 3) == "{b}") end = skip_while(code_, end + 3, is_name_part);
    if (at(end) == '^' && at(end + 1) == '*') ++end;
    const bool is_marked = is_any(at(end), "*'^~") && is_any(at(end - 1), "bB^") &&
                           is_any(at(end + 1), "[(_` 0123456789");
    return is_marked ? skip_while(code_, end + 1, is_name_part) : end;
  }

  std::size_t end_of_subscript(std::size_t start) const {
    if (at(start) == '{' && at(start - 1) == '_') {
      const std::size_t close = find_nearby(start, "}");
      return close == nowhere ? start : close + 1;
    }
    std::size_t end = start;
    for (int groups = 0; groups < 3 && is_any(at(skip_blanks(end)), "[("); ++groups) {
      const std::size_t close = find_nearby(skip_blanks(end), "])=");
      if (close == nowhere || at(close) == '=') break;
      end = close + (at(close + 1) == ']' && at(skip_blanks(end) + 1) == '[' ? 2 : 1);
    }
    return end;
  }

  /// Where the value starts, if a sign of assignment follows.
  std::size_t after_assignment(std::size_t position, Statement& statement) const {
    const bool is_key = is_any(at(position), "\"'");
    position = skip_blanks(position + (is_key ? 1 : 0));
    if (at(position) == '&') position = skip_blanks(position + 1);
    const std::string_view sign = code_.substr(position, 2);
    statement.is_update = is_among(sign, {"*=", "/=", "+=", "-="});
    if (statement.is_update || is_among(sign, {":=", "<-", "->", ".="})) {
      return sign == "->" && is_name_start(at(position + 2)) ? nowhere : position + 2;
    }
    if (at(position) == '=')
      return is_any(at(position + 1), "=") ? nowhere : position + (at(position + 1) == '>' ? 2 : 1);
    // C++ initialises with braces alone.
    if (at(position) == '{' && split_name(statement.name).role != Role::none &&
        at(offset(statement.name) - 1) == ' ') {
      const char first = at(skip_while(code_, position + 1, is_blank));
      return is_digit(first) || is_any(first, "{-.") ? position : nowhere;
    }
    if (at(position) != ':') return nowhere;
    // A type follows the colon in Python, Julia and Rust; a value in YAML and in dictionaries.
    const std::size_t equals = is_key ? nowhere : find_nearby(position, "=");
    if (equals != nowhere && is_type(code_.substr(position, equals - position))) return equals + 1;
    return is_key || at(skip_while(code_, position + 1, is_blank)) == '[' ? position + 1 : nowhere;
  }

  static bool is_type(std::string_view text) {
    const std::string type = lower_case(trim(text.substr(text.starts_with("::") ? 2 : 1)));
    const auto starts = [&](std::string_view word) { return type.starts_with(word); };
    // In std::vector<double> b = ..., a name follows the type.
    return !holds(type.substr(type.find_last_of("]}>") + 1), " ") &&
           std::ranges::any_of(
               std::initializer_list<std::string_view>{
                   "int", "float", "list", "tuple", "np.", "ndarray", "classvar", "final", "matrix",
                   "vec", "seq", "str", "[[", "[f", "&[", "f64", "usize", "torch."},
               starts);
  }

  /// The statement whose name starts here, with an empty value where the value starts.
  std::optional<Statement> target_at(std::size_t start) const {
    Statement statement;
    const std::size_t name_end = end_of_name(start);
    statement.name = code_.substr(start, name_end - start);
    // Maple quotes a name such as `b*`.
    const std::size_t open = name_end + (code_.substr(name_end, 2) == "`[" ? 1 : 0);
    const std::size_t end = end_of_subscript(open);
    statement.subscript = trim(code_.substr(open, end - open));
    std::size_t value = after_assignment(end, statement);
    if (value == nowhere) return std::nullopt;
    value = skip_while(code_, value, [](char c) { return is_blank(c) || c == splice_mark; });
    statement.value = code_.substr(value, 0);
    return statement;
  }

  /// Takes "a31, a32 = -1, 2" as two statements. Returns where it ends, or nowhere if there is
  /// none.
  std::size_t take_tuple(std::size_t start, std::vector<Statement>& statements) {
    if (start > 0 && !is_any(at(start - 1), "\n;")) return nowhere;
    std::vector<Statement> targets;
    std::size_t position = start - 1;
    do {
      position = skip_blanks(position + 1);
      if (!starts_name(position) || targets.size() > limits::stages) return nowhere;
      const std::size_t name_end = end_of_name(position);
      const std::size_t end = end_of_subscript(name_end);
      Statement& target = targets.emplace_back();
      target.name = code_.substr(position, name_end - position);
      target.subscript = trim(code_.substr(name_end, end - name_end));
      position = skip_blanks(end);
    } while (at(position) == ',');
    if (targets.size() < 2 || at(position) != '=') return nowhere;
    position = skip_blanks(position + 1);
    std::size_t end = skip_while(code_, position, [](char c) { return !is_any(c, "\n;="); });
    if (at(end) == '=') return nowhere;
    std::vector<std::string_view> values = split_arguments(code_.substr(position, end - position));
    if (values.size() == 1 && is_any(at(position), "([")) {
      const std::size_t close =
          closing_bracket(code_.substr(0, position + 200 * targets.size()), position);
      if (close == nowhere || close + 1 < offset(values[0]) + values[0].size()) return nowhere;
      values = split_arguments(code_.substr(position + 1, close - position - 1));
      end = close + 1;
    }
    if (values.size() != targets.size()) return nowhere;
    source_.require_within(statements.size(), limits::file_entries, "entries in a file", start);
    if (!statements.empty()) cut_rest(statements.back(), start);
    for (std::size_t k = 0; k < targets.size(); ++k) {
      if (values[k].empty()) values[k] = code_.substr(end, 0);
      targets[k].value = values[k];
      targets[k].rest = values[k].substr(values[k].size());
      statements.push_back(targets[k]);
    }
    return end;
  }

  /// Whether the next line with any text holds only more of a number.
  bool is_continued(std::size_t position) const {
    const std::size_t start = skip_while(code_, position, is_blank);
    const std::size_t end = skip_while(code_, start, [](char c) { return !is_any(c, "\n,;:=[|"); });
    const std::string_view piece = trim(code_.substr(start, end - start));
    const bool is_name = is_name_start(at(start)) && std::ranges::all_of(piece, is_name_part);
    return !is_any(at(end), "=[|") && has_digit(piece) && !is_label(piece) &&
           (!is_name || at(end) != ',') &&
           (!holds(piece, " ") || piece.find_first_of("/*+") != nowhere);
  }

  bool ends_formula(std::size_t position) const {
    if (at(position) != '\\') return false;
    const std::string_view command = LatexCursor{code_.substr(position)}.command();
    return is_among(command,
                    {"\\", "]", ")", "end", "quad", "qquad", "text", "label", "nonumber", "par"});
  }

  /// Whether the value ends at `position`, outside all brackets; `last` is its last visible byte.
  bool ends_value(std::size_t start, std::size_t position, char last) const {
    const char c = at(position);
    const bool awaits_operand = is_any(last, "+-*/^");
    if (c == '\n') return !awaits_operand && (is_any(last, "]}") || !is_continued(position));
    if (c == ',') {
      const std::string_view sign_and_digits =
          position - start < 10 ? code_.substr(start, position - start) : "x";
      const bool is_decimal = is_digit(at(position + 1)) &&
                              sign_and_digits.find_first_not_of("+-0123456789") == nowhere;
      return !is_decimal && last != '\\';
    }
    if (c == ':') return at(position + 1) != ':' && last != ':';
    if (is_any(c, ";=$)]}") || (c == '&' && position > start) || ends_formula(position))
      return true;
    const std::size_t word = c == '(' ? position + 1 : position;
    if (!starts_name(word) || awaits_operand || (position > start && !is_blank(at(position - 1))))
      return false;
    if (c != '(' && target_at(position)) return true;
    // Prose may follow a number.
    const std::string name =
        lower_case(code_.substr(word, skip_while(code_, word, is_name_part) - word));
    return (is_digit(last) || is_any(last, ".)]")) && is_label(name) && !is_function_name(name);
  }

  /// Whether this, within brackets, starts a statement of its own, as in f(A=..., b=...).
  bool starts_inner_statement(std::size_t position) const {
    if (!starts_name(position)) return false;
    const std::optional<Statement> inner = target_at(position);
    return inner &&
           !is_among(lower_case(inner->name), {"dtype", "order", "shape", "source", "kind", "nrow",
                                               "ncol", "byrow", "pad", "device", "datatype"});
  }

  /// Fills in the value, and returns where the scan goes on.
  std::size_t take_value(Statement& statement) {
    const std::size_t start = offset(statement.value);
    std::size_t end = start;
    std::size_t depth = 0;
    for (char last = ' '; end < code_.size(); ++end) {
      const char c = code_[end];
      if (depth == 0 ? ends_value(start, end, last) : starts_inner_statement(end)) break;
      if (is_any(c, "([{"))
        source_.require_within(++depth, limits::nesting, "levels of nesting", end);
      if (is_any(c, ")]}")) --depth;
      const bool opens = c == '"' || (c == '\'' && end == start) || (c == '<' && is_letter(last));
      const std::size_t close = opens && depth == 0
                                    ? find_nearby(end + 1, c == '<' ? ">" : code_.substr(end, 1))
                                    : nowhere;
      if (close != nowhere) end = close;
      if (!is_blank(c) && c != splice_mark) last = code_[end];
    }
    statement.value = end == start ? statement.value : trim(code_.substr(start, end - start));
    const std::string_view near = code_.substr(end, 200);
    statement.rest = near.substr(0, near.find('\n'));
    return end;
  }

  Source& source_;
  std::string_view code_;
};

}  // namespace

std::vector<std::string_view> Statement::indices() const {
  std::vector<std::string_view> result;
  for (std::size_t start = 0; start < subscript.size(); ++start) {
    const std::size_t end =
        skip_while(subscript, start, [](char c) { return !is_any(c, "[](){},"); });
    const std::string_view index = trim(subscript.substr(start, end - start));
    if (!index.empty()) result.push_back(index);
    start = end;
  }
  return result;
}

Program::Program(Source& source)
    : code_(without_comments(source.text())), statements_(StatementScanner(source, code_).run()) {}

}  // namespace rkproof::reading
