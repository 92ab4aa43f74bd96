#include "rkproof/io/readers/program/code_value.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "rkproof/io/readers/common/entry.hpp"
#include "rkproof/io/readers/latex/latex_math.hpp"
#include "rkproof/io/readers/program/code_text.hpp"
#include "rkproof/limits.hpp"

namespace rkproof::reading {
namespace {

/// Conversions, which leave the number that is meant as it is.
bool is_conversion(std::string_view name) {
  return name.ends_with("const") ||
         is_among(name,
                  {"t",       "t2",         "s",        "n",          "f",           "r",
                   "q",       "fr",         "real",     "dble",       "double",      "float",
                   "float32", "float64",    "float128", "longdouble", "big",         "bigfloat",
                   "bigint",  "decimal",    "mpf",      "mpq",        "fraction",    "rational",
                   "integer", "sym",        "vpa",      "sympify",    "static_cast", "scalar",
                   "value",   "value_type", "real_t",   "realtype",   "convert",     "parse",
                   "evalf",   "int128",     "rc"});
}

/// Whether the code starts with a cast in C's style, such as (double).
bool is_cast(std::string_view code) {
  const std::string type = lower_case(code.substr(0, code.substr(0, 20).find(')') + 1));
  return is_among(type, {"(double)", "(float)", "(long double)"});
}

bool starts_identifier(std::string_view code, std::size_t position) {
  const std::string_view rest = code.substr(position, 3);
  return is_letter(rest[0]) || rest[0] == '_' ||
         (!is_ascii(rest[0]) && !is_continuation(rest[0]) &&
          is_label(rest.substr(0, skip_while(rest, 1, is_continuation))));
}

/// Copies a literal without its digit separators and its suffix: 1'000, 1.0_wp, 0.5L, 1.0q0, 1*^-3.
std::size_t copy_literal(std::string_view code, std::size_t position, std::string& out) {
  const auto at = [&](std::size_t k) { return char_at(code, k); };
  for (; is_digit(at(position)) || at(position) == '.' || is_any(at(position), "_'"); ++position) {
    if (is_digit(at(position)) || at(position) == '.') {
      out += at(position);
    } else if (skip_while(code, position + 1, is_digit) < position + 4) {
      break;
    }
  }
  if (at(position) == '`')
    position = skip_while(code, position, [](char c) { return is_digit(c) || is_any(c, "`."); });
  const std::size_t mark = code.substr(position, 2) == "*^"  ? 2
                           : is_any(at(position), "eEdDqQf") ? 1
                                                             : 0;
  const std::size_t digits = position + mark + (is_any(at(position + mark), "+-") ? 1 : 0);
  if (mark > 0 && is_digit(at(digits)) && (at(position) != 'f' || at(position + 1) != '+')) {
    const std::size_t end = skip_while(code, digits, is_digit);
    const std::string_view exponent = code.substr(position + mark, end - position - mark);
    if (exponent.find_first_not_of("+-0") != nowhere) out.append("e").append(exponent);
    position = end;
  }
  const std::size_t end = skip_while(code, position, is_word_part);
  const std::string_view suffix = code.substr(position, end - position);
  return suffix.starts_with('_') || is_among(suffix, {"L", "l", "f", "F", "Q", "d", "D", "LL"})
             ? end
             : position;
}

std::string constant_key(std::string_view name, std::string_view subscript) {
  std::string key = std::string(name).append(subscript);
  std::erase_if(key, is_blank);
  return key;
}

/// Whether both sides of some "/" are written as integers, with no real number before them.
bool has_integer_division(std::string_view code) {
  std::string text(code);
  std::erase_if(text, is_blank);
  for (std::size_t bar = text.find('/'); bar != nowhere; bar = text.find('/', bar + 1)) {
    std::size_t start = bar;
    while (is_digit(char_at(text, start - 1))) --start;
    const std::size_t end = skip_while(text, bar + 1, is_digit);
    const bool is_left_integer = start < bar && (start == 0 || is_any(text[start - 1], "+-(")) &&
                                 !is_any(char_at(text, start - 2), "eEdD");
    if (is_left_integer && end > bar + 1 && (end == text.size() || is_any(text[end], "+-*/)")) &&
        text.substr(start, bar - start) != "0")
      return true;
  }
  return false;
}

}  // namespace

std::size_t closing_bracket(std::string_view code, std::size_t open) {
  std::size_t depth = 0;
  for (std::size_t k = open; k < code.size(); ++k) {
    if (is_any(code[k], "([{")) ++depth;
    if (is_any(code[k], ")]}") && --depth == 0) return k;
  }
  return nowhere;
}

std::vector<std::string_view> split_arguments(std::string_view code) {
  std::vector<std::string_view> parts;
  std::size_t start = 0;
  // No call that is understood has more arguments than there are stages.
  for (std::size_t k = 0; k < code.size() && parts.size() < limits::stages; ++k) {
    if (is_any(code[k], "([{")) k = std::min(closing_bracket(code, k), code.size());
    if (char_at(code, k) != ',') continue;
    parts.push_back(trim(code.substr(start, k - start)));
    start = k + 1;
  }
  if (parts.empty() || !trim(code.substr(start)).empty()) parts.push_back(trim(code.substr(start)));
  return parts;
}

CodeValues::CodeValues(Source& source, const Program& program)
    : source_(source), program_(program), truncates_(divides_as_integers(program.code())) {}

Cell CodeValues::entry(std::string_view code) { return entry(code, program_.offset_of(code)); }

Cell CodeValues::entry(std::string_view code, std::size_t offset) {
  offset_ = offset;
  std::string text(code);
  std::erase(text, splice_mark);
  if (holds(text, "\\")) text = latex_entry(source_, text, offset).text;
  if (truncates_ && integer_division_.text.empty() && has_integer_division(text)) {
    integer_division_ = {text, offset};
  }
  return source_.cell(translate(text, 0), offset);
}

std::string CodeValues::translate(std::string_view code, std::size_t depth) {
  source_.require_within(depth, limits::nesting, "levels of nesting", offset_);
  if (depth > 0) source_.count_rewriting(code.size(), offset_);
  std::string out;
  for (std::size_t k = 0; k < code.size();) {
    const char c = code[k];
    const std::string_view rest = code.substr(k);
    if (is_digit(c) || (c == '.' && is_digit(char_at(code, k + 1)))) {
      k = copy_literal(code, k, out);
    } else if (starts_identifier(code, k)) {
      k = translate_name(code, k, depth, out);
    } else if (c == '(' && is_cast(rest)) {
      k = code.find(')', k) + 1;
    } else {
      // Quotes hold digits for a constructor, and MATLAB writes ./ for /.
      const bool is_dropped = is_any(c, "\"'") ||
                              (c == '.' && is_any(char_at(code, k + 1), "*/^")) ||
                              rest.starts_with("//");
      if (!is_dropped) out += is_blank(c) ? ' ' : c;
      ++k;
    }
  }
  return without_outer_brackets(out);
}

std::size_t CodeValues::translate_name(std::string_view code, std::size_t start, std::size_t depth,
                                       std::string& out) {
  const std::size_t end =
      skip_while(code, start, [](char c) { return is_word_part(c) || !is_ascii(c); });
  const std::string_view name = code.substr(start, end - start);
  // A module or namespace: np.sqrt, std::sqrt.
  if (code.substr(end, 2) == "::") return end + 2;
  if (char_at(code, end) == '.' && is_letter(char_at(code, end + 1))) return end + 1;
  if (char_at(code, end) == '"' && is_conversion(lower_case(name))) return end;
  std::size_t open = end;
  if (is_any(char_at(code, open), "<{"))
    open = std::min(code.find_first_of(">}", open), code.size() - 1) + 1;
  const std::size_t spaced = skip_while(code, open, is_blank);
  if (char_at(code, spaced) == '(' && !is_defined(name) && is_conversion(lower_case(name)))
    open = spaced;
  const std::size_t close =
      is_any(char_at(code, open), "([") ? closing_bracket(code, open) : nowhere;
  const std::size_t stop = close != nowhere                    ? close + 1
                           : is_any(char_at(code, open), "([") ? code.size()
                                                               : open;
  const auto constant = constants_.find(constant_key(name, code.substr(end, stop - end)));
  if (constant != constants_.end()) {
    source_.count_rewriting(constant->second.size(), offset_);
    // In brackets even if it is one number, so that 2x does not run into a longer number.
    out.append("(").append(constant->second).append(")");
    return stop;
  }
  const std::string call =
      close == nowhere
          ? ""
          : translate_call(lower_case(name), code.substr(open + 1, close - open - 1), depth + 1);
  const bool follows_operand = !out.empty() && !is_any(out.back(), "+-*/^( ");
  if (call.empty()) {
    out += name == "M_PI" ? "pi" : code.substr(start, stop - start);
  } else {
    out += follows_operand && !call.starts_with('(') ? "(" + call + ")" : call;
  }
  return stop;
}

/// Empty if the function is unknown.
std::string CodeValues::translate_call(const std::string& name, std::string_view arguments,
                                       std::size_t depth) {
  const std::vector<std::string_view> parts = split_arguments(arguments);
  const auto part = [&](std::size_t k) { return translate(parts[k], depth); };
  const bool is_root = is_among(name, {"sqrtl", "sqrtf", "sqrtq", "dsqrt", "sunrsqrt"});
  if (parts.size() == 1 && (is_root || is_function_name(name) || name == "log10")) {
    return (is_root ? "sqrt" : name) + "(" + part(0) + ")";
  }
  if (parts.size() == 1) return is_conversion(name) ? as_factor(part(0)) : "";
  if (parts.size() != 2) return "";
  if (is_among(name,
               {"fraction", "rational", "frac", "fr", "f", "r", "q", "mpq", "ratio", "rat"})) {
    return "(" + as_quotient(part(0), part(1)) + ")";
  }
  if (is_among(name, {"pow", "power", "powl"}))
    return "(" + as_factor(part(0)) + "^" + as_factor(part(1)) + ")";
  if (is_among(name, {"convert", "parse"})) return as_factor(part(1));
  return is_among(name, {"real", "n", "vpa"}) ? as_factor(part(0)) : "";
}

void CodeValues::define(const Statement& statement, const std::string& value) {
  const std::string key = constant_key(statement.name, statement.subscript);
  // What cannot be followed is forgotten, so that a use of it is an error.
  if (statement.is_update || value.size() > 2 * std::size_t{limits::digits} || !is_numeric(value)) {
    constants_.erase(key);
  } else {
    constants_[key] = value;
  }
}

void CodeValues::take_scalar(const Statement& statement, Draft& draft) {
  if (!statement.subscript.empty()) return;
  const Role role = role_of(statement.name);
  const std::string_view value = statement.value;
  const std::size_t offset = program_.offset_of(value);
  if (role == Role::name || role == Role::origin) {
    if (value.size() > 1 && is_any(value[0], "\"'") && value.back() == value[0]) {
      draft.parts[role] = {{std::string(value.substr(1, value.size() - 2)), offset}};
    }
    return;
  }
  if (is_single_value(role) && whole_number(value))
    draft.parts[role] = {{std::string(value), offset}};
  if (holds(value, "\\") && !holds(value, "frac") && !holds(value, "\\sqrt"))
    return define(statement, "");
  const Cell division = integer_division_;
  define(statement, entry(value).text);
  if (!is_defined(statement.name)) integer_division_ = division;
}

void CodeValues::note_integer_division(Draft& draft) {
  const Cell division = std::exchange(integer_division_, {});
  if (division.text.empty()) return;
  draft.notes.push_back(
      fmt::format("{} on line {} divides integers, which in C and Fortran drops the remainder; "
                  "such entries are "
                  "read as fractions, so the program may not compute what is checked here",
                  excerpt(division.text), source_.line_of(division.offset)));
}

}  // namespace rkproof::reading
