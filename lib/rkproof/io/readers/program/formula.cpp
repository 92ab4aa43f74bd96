#include "rkproof/io/readers/program/formula.hpp"

#include <algorithm>
#include <utility>

#include "rkproof/io/readers/common/entry.hpp"
#include "rkproof/limits.hpp"

namespace rkproof::reading::program {
namespace {

using enum Language;

/// Julia's // and its products without a sign, as in 7x/3, bind more tightly than * and /.
enum Precedence { none, additive, multiplicative, rational, juxtaposed, exponential };

Precedence precedence_of(const Token& sign, const Syntax& syntax) {
  if (sign.kind != Token::Kind::symbol) return none;
  if (sign.is({"+", "-", ".-"})) return additive;
  if (sign.is({"//", ".//"})) return syntax.is(julia) ? rational : multiplicative;
  if (sign.is({"*", "/", ".*", "./", "×", "·"})) return multiplicative;
  // Elsewhere ^ is a bitwise operator.
  const bool has_caret = syntax.has_matrix_brackets() || syntax.is(r);
  return sign.is("**") || (has_caret && sign.is({"^", ".^"})) ? exponential : none;
}

char operation_of(std::string_view sign) {
  if (sign == "**") return '^';
  return is_ascii(sign.back()) ? sign.back() : '*';
}

bool is_raised(const Token& token) {
  return token.kind == Token::Kind::symbol && !is_ascii(token.text[0]) &&
         holds("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", token.text);
}

bool is_capitals(std::string_view name) {
  return std::ranges::none_of(name, [](char c) { return c >= 'a' && c <= 'z'; });
}

/// Fortran divides whole arrays, whose entries all have one type.
bool has_integer_type(const Value& value) {
  return value.items.empty() ? value.is_integer : has_integer_type(value.items[0]);
}

/// The value or the first of its entries that is a number but not a whole one; null if none is.
Value* first_fraction(Source& source, Value& value) {
  for (Value& item : value.items) {
    if (Value* found = first_fraction(source, item)) return found;
  }
  return value.is_number() && !as_whole(source, value) ? &value : nullptr;
}

}  // namespace

std::string key_of(const Token& name, const Syntax& syntax) {
  return syntax.is(fortran) ? lower_case(name.text) : std::string(name.text);
}

bool is_member_sign(const Tokens& tokens, std::size_t k) {
  const Token& sign = tokens[k];
  const Syntax& syntax = tokens.syntax;
  const bool is_glued = !sign.follows_blank && !tokens[k + 1].follows_blank;
  return tokens[k + 1].is_name() &&
         ((sign.is({".", "->"}) && (is_glued || syntax.is(c))) ||
          (sign.is("::") && syntax.is(c, rust)) || (sign.is("%") && syntax.is(fortran, plain)) ||
          (sign.is("$") && syntax.is(r)));
}

const Token& Formula::next() {
  if (spacing_ == Spacing::nothing) position = tokens_.skip_break(position);
  return tokens_[position];
}

Value Formula::unexpected(bool is_list) const {
  const Token& token = tokens_[position];
  Value value = unknown_value(
      token.is_line_break() ? "a number is missing" : "unexpected " + excerpt(token.text),
      token.offset);
  if (is_list) value.kind = Value::Kind::unknown_list;
  return value;
}

/// Gives the value the place from the token at `start` to the last that was read.
Value Formula::placed(Value value, std::size_t start) const {
  if (value.is_unknown() || position <= start) return value;
  value.cell.offset = tokens_[start].offset;
  value.cell.length = tokens_[tokens_.skip_break_back(position - 1)].end - value.cell.offset;
  value.cell.factor = nullptr;
  return value;
}

Value Formula::expression() { return binary(additive); }

Value Formula::binary(int least) {
  source_.require_within(static_cast<std::size_t>(++depth_), limits::nesting, "levels of nesting",
                         next().offset);
  const std::size_t start = position;
  Value left = placed(unary(), start);
  for (;;) {
    const Token& sign = next();
    const bool is_implied = starts_factor();
    const Precedence precedence = !is_implied         ? precedence_of(sign, syntax_)
                                  : syntax_.is(julia) ? juxtaposed
                                                      : multiplicative;
    // Between blanks, "1 -2" is two entries and "1 - 2" is one.
    const bool starts_entry = spacing_ == Spacing::blanks && precedence == additive &&
                              sign.follows_blank && !tokens_[position + 1].follows_blank;
    if (precedence < least || starts_entry) break;
    if (!is_implied) position = tokens_.skip_break(position + 1);
    Value right = binary(precedence == exponential ? juxtaposed : precedence + 1);
    const std::string_view implied = syntax_.is(julia) ? "*" : " ";
    left = placed(apply(std::move(left), start, is_implied ? implied : sign.text, std::move(right)),
                  start);
  }
  --depth_;
  return left;
}

/// Whether a factor follows without a sign, as in 2√3 or 5 sqrt(2).
bool Formula::starts_factor() {
  const Token& token = next();
  if (!syntax_.is(julia, plain) || !(token.is_name() || token.is({"(", "√", "π"}))) return false;
  if (!token.follows_blank) return true;
  return syntax_.is(plain) && spacing_ != Spacing::blanks &&
         (token.is("(") ? !tokens_[position + 1].is_name() : !is_label(token.text));
}

Value Formula::apply(Value left, std::size_t start, std::string_view sign, Value right) {
  if (sign == "*" && (left.is_sequence || right.is_sequence)) {
    if (right.is_sequence) std::swap(left, right);
    const long times = as_whole(source_, right).value_or(left.is_blank() ? 0 : -1);
    if (times < 0 || times > static_cast<long>(limits::stages)) return unexpected();
    source_.count_rewriting(left.bytes() * static_cast<std::size_t>(times), left.cell.offset);
    const std::vector<Value> once = std::exchange(left.items, {});
    for (long k = 0; k < times; ++k) left.items.insert(left.items.end(), once.begin(), once.end());
    return left;
  }
  if (left.is_list() != right.is_list())
    source_.count_rewriting(left.bytes() * right.bytes() / 32, left.cell.offset);
  const bool floors = sign == "//" && syntax_.is(python);
  const bool truncates = is_among(sign, {"/", "**"}) && syntax_.truncates() && right.is_integer &&
                         has_integer_type(left);
  const std::size_t dividend = left.cell.length;
  Value result = placed(arithmetic(std::move(left), operation_of(sign), std::move(right)), start);
  Value* cut = floors || truncates ? first_fraction(source_, result) : nullptr;
  if (cut == nullptr) return result;
  std::string text(source_.text().substr(result.cell.offset, result.cell.length));
  const std::size_t minus = text.starts_with('-') ? 1 : 0;
  const std::string point = syntax_.is(fortran) ? ".0d0" : ".0";
  if (floors) {
    text.erase(text.find("//", dividend), 1);
  } else if (whole_number(text.substr(minus, dividend - minus))) {
    text.insert(dividend, point);
  } else {
    text.insert(0, "1" + point + "*");
  }
  cut->truncations.push_back({result.cell, text});
  cut->is_integer = false;
  return result;
}

Value Formula::unary() {
  // Rust borrows with &, and C++ and Java make arrays with new.
  while (next().is({"+", "&", "new"}) ||
         (next().is("@") && syntax_.is(julia) &&
          tokens_[position + 1].is({"SVector", "SMatrix", "SArray", "big"}))) {
    position += next().is("@") ? 2 : 1;
  }
  const Token& sign = next();
  if (sign.is("-") || sign.is("√") || is_cast()) {
    position = tokens_.skip_break(tokens_.after(position));
    Value operand = binary(sign.is("-") ? exponential : exponential + 1);
    if (sign.is("√"))
      return result_of(source_, syntax_, {"sqrt", sign.offset, {std::move(operand)}});
    return sign.is("-") ? negated(std::move(operand)) : converted(std::move(operand));
  }
  return postfix(primary());
}

/// As in (double)4.
bool Formula::is_cast() const {
  const Token& open = tokens_[position];
  if (!syntax_.is(c, plain) || !open.is("(") || open.partner > position + 3) return false;
  const Token& type = tokens_[open.partner - 1];
  const Token& operand = tokens_[open.partner + 1];
  return tokens_[position + 1].is_name() && type.is_name() && is_conversion(type.text) &&
         scope_.find(type.text) == nullptr &&
         (operand.is_number() || operand.is_name() || operand.is({"(", "-"}));
}

Value Formula::postfix(Value value) {
  for (;;) {
    const Token& token = tokens_[position];
    const Token& member = tokens_[position + 1];
    if (token.is({"'", ".'", "ᵀ"}) ||
        (token.is({".", "^"}) && member.is("T") && value.is_array())) {
      position += token.is({".", "^"}) ? 2 : 1;
      value = transposed(std::move(value));
    } else if (token.is(".") && member.is_name() && tokens_[position + 2].is("(") &&
               !member.follows_blank) {
      position += 2;
      Call method{member.text, member.offset};
      method.arguments.push_back(std::move(value));
      value = call(std::move(method));
    } else if (token.is("as") && member.is({"f32", "f64"})) {
      position += 2;
      value = converted(std::move(value));
    } else if (is_raised(token) && value.is_number()) {
      value.cell.text = as_factor(value.cell.text);
      value.binding = Value::Binding::power;
      while (is_raised(tokens_[position])) value.cell.text += tokens_[position++].text;
    } else {
      return value;
    }
  }
}

Value Formula::primary() {
  // Go puts the type first: []float64{0, 1}. No other value in these languages starts so.
  if (syntax_.is(c) && next().is("[")) {
    Value stray = unexpected(true);
    while (next().is("[")) position = tokens_.after(position);
    if (!next().is_name()) return stray;
  }
  const Token& token = next();
  if (token.is_name()) return named();
  if (token.opens()) return list();

  const bool is_sign = token.kind == Token::Kind::symbol && !is_ascii(token.text[0]);
  if (!token.is_number() && !token.is_string() && !is_sign) return unexpected();
  ++position;
  Value value = number_value(std::string(token.text));
  value.is_integer = token.is_integer;
  if (token.is_string()) value.kind = Value::Kind::string;
  return value;
}

/// The longest start of a.b.c that is a variable, or else the function or constant c.
Value Formula::named() {
  if (next().is({"self", "this"}) && is_member_sign(tokens_, position + 1)) position += 2;
  std::string path = key_of(tokens_[position], syntax_);
  Variable* found = scope_.find(path);
  std::size_t last = position;
  std::size_t found_end = last + 1;
  for (; is_member_sign(tokens_, last + 1) && last < position + 12; last += 2) {
    path += "." + key_of(tokens_[last + 2], syntax_);
    if (Variable* member = scope_.find(path)) {
      found = member;
      found_end = last + 3;
    }
  }
  const Token& name = tokens_[last];
  // A name before a bracket is a function, unless it is an array in a language that indexes so.
  const Token& after = tokens_[found_end];
  const bool is_called =
      after.is({"(", "{", "."}) && !after.follows_blank && found != nullptr &&
      (found->value.is_list() ? after.is("(") && syntax_.is(r) : !found->value.is_number());
  const bool is_type =
      found != nullptr && after.is("[") && found->value.is_absent() && is_conversion(name.text);
  if (found != nullptr && !is_called && !is_type && found_end <= last + 1) {
    position = found_end;
    return variable(*found);
  }
  position = last + 1;
  // A macro of this file may do anything.
  if (found != nullptr && found->value.is_unknown() && syntax_.is(c) && after.is("(")) {
    position = tokens_.after(position);
    return Formula::variable(*found);
  }
  return unknown_name(name);
}

Value Formula::variable(Variable& found) {
  const std::size_t offset = tokens_[position - 1].offset;
  sources.push_back(&found);
  std::vector<Index> indices;
  bool is_known = true;
  while (tokens_[position].is({"[", "("}) && !found.value.is_number() &&
         (!tokens_[position].follows_blank || !syntax_.has_matrix_brackets())) {
    const auto more = subscript(position);
    // With no language to tell, b[1] of a literal may be its first entry or its second.
    is_known =
        is_known && more && (found.is_filled || !syntax_.is(plain) || tokens_[position].is("("));
    if (more) indices.insert(indices.end(), more->begin(), more->end());
    position = tokens_.after(position);
  }
  if (!is_known) return unknown_value("cannot read the indices of " + excerpt(found.name), offset);
  Value value = found.part(indices);
  source_.count_rewriting(value.bytes(), offset);
  if (value.is_unknown() && !found.fault) value.cell.offset = offset;
  if (value.is_absent()) value = number_value("0");
  return value;
}

/// Passes over <T>, {T}, [] and the like, between a type and its arguments.
void Formula::skip_type_arguments() {
  if (tokens_[position].is("<") && syntax_.is(c, rust, plain)) {
    std::size_t k = position;
    for (int depth = 0; k < position + 40 && (depth += tokens_[k].is("<")   ? 1
                                                       : tokens_[k].is(">") ? -1
                                                                            : 0) > 0;)
      ++k;
    if (tokens_[k].is(">") && tokens_[k + 1].opens()) position = k + 1;
  }
  for (;;) {
    const Token& open = tokens_[position];
    const bool is_empty =
        open.partner == position + 1 || tokens_[position + 1].is({"row", "column"});
    const bool leads_on =
        tokens_[tokens_.after(position)].opens() || tokens_[tokens_.after(position)].is(".");
    if (!leads_on || !(open.is("{") ? !syntax_.has_braces() : open.is("[") && is_empty)) break;
    position = tokens_.after(position);
  }
  // Julia's T.(x) and Rust's vec![x].
  if (tokens_[position].is({".", "!"}) && tokens_[position + 1].opens()) ++position;
}

/// A call, a literal with its type before it, or a constant that is defined elsewhere.
Value Formula::unknown_name(const Token& name) {
  const std::size_t start = position;
  const bool is_known = is_known_function(name.text);
  if (next().is_string() && !next().follows_blank && is_known) return converted(primary());
  skip_type_arguments();
  const Token& open = next();
  const bool is_attached = !open.follows_blank || !syntax_.has_matrix_brackets() ||
                           (is_known && spacing_ != Spacing::blanks);
  if (!open.opens() || !is_attached || (open.is("{") && !syntax_.is(c))) {
    return usual_constant(name.text).value_or(
        unknown_value("unknown name " + excerpt(name.text), name.offset));
  }
  if (open.is("[") && tokens_[start - 2].is("new")) {
    while (next().is("[")) position = tokens_.after(position);
    return list_value();
  }
  // Mathematica calls with square brackets.
  const bool is_call =
      open.is("(") || (open.is("[") && syntax_.is(plain) && is_known && position == start &&
                       !name.is({"T", "Float64", "BigFloat"}));
  if (is_call) return call({name.text, name.offset});
  if (open.is("{") || position > start || is_known || name.is({"r_", "SA"}))
    return converted(list());
  position = tokens_.after(position);
  return unknown_value("unknown name " + excerpt(name.text), name.offset);
}

Value Formula::call(Call made) {
  const std::size_t open = position;
  const std::size_t close = tokens_[open].partner;
  const bool is_known =
      is_known_function(made.name) && (made.name != "map" || is_conversion(tokens_[open + 1].text));
  const std::size_t literal = tokens_[open + 1].is("-") ? open + 2 : open + 1;
  const bool is_wrapper = !is_known && syntax_.is(c) && is_capitals(made.name) &&
                          tokens_[literal].is_number() && close == literal + 1;
  if (close == open) return list();
  const Variable* macro = syntax_.is(c) ? scope_.find(made.name) : nullptr;
  if (macro != nullptr && macro->value.is_absent() && macro->value.is_integer &&
      close == literal + 1)
    return list();
  if (is_wrapper) {
    if (macro == nullptr) wrappers.push_back(made.name);
    made.name = "real";
  }
  bool is_integer_array = false;
  const Spacing outer = std::exchange(spacing_, Spacing::nothing);
  for (++position; (is_known || is_wrapper) && tokens_.skip_break(position) < close; ++position) {
    const Token& keyword = next();
    const bool has_keyword = keyword.is_name() && tokens_[position + 1].is("=");
    position += has_keyword ? 2 : 0;
    const bool is_true = syntax_.is(r) && next().is({"TRUE", "T"});
    const Token& word = tokens_[position + (next().is({"np", "numpy", "torch"}) ? 2 : 0)];
    is_integer_array =
        is_integer_array || (syntax_.is(python) && word.is({"int", "int32", "int64"}) &&
                             !tokens_[position + 1].is("("));
    Value argument = item(close);
    if (is_true) argument = {.kind = Value::Kind::string, .cell = {"true"}};
    if (has_keyword) {
      made.keywords[lower_case(keyword.text)] = std::move(argument);
    } else {
      made.arguments.push_back(std::move(argument));
    }
  }
  spacing_ = outer;
  position = close + 1;
  if (!is_known && !is_wrapper)
    return unknown_value(excerpt(made.name) + " is not known; code is not run", made.offset);
  Value result = result_of(source_, syntax_, std::move(made));
  if (!is_integer_array || !result.is_list()) return result;
  return {.kind = Value::Kind::unknown_list,
          .cell = {"an array of integers drops the fractions", tokens_[open].offset}};
}

}  // namespace rkproof::reading::program
