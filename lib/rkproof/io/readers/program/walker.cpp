#include "rkproof/io/readers/program/walker.hpp"

#include <algorithm>

#include "rkproof/io/readers/common/entry.hpp"
#include "rkproof/io/readers/common/names.hpp"
#include "rkproof/io/readers/latex/latex_math.hpp"
#include "rkproof/limits.hpp"

namespace rkproof::reading::program {
namespace {

bool ends_value(const Token& token) {
  return token.is_line_break() || token.closes() || token.is({",", ";", "end"});
}

/// Where a formula in LaTeX ends, if it has a command or braces; otherwise `start`.
std::size_t end_of_latex(const Tokens& tokens, std::size_t start) {
  bool is_latex = false;
  std::size_t k = start;
  for (; !ends_value(tokens[k]) && !tokens[k].is({"$", "&", "="}); k = tokens.after(k)) {
    if (tokens[k].is("\\") && tokens[k + 1].is({"\\", "]", ")", "end", "quad", "qquad", "text",
                                                "label", "nonumber", "par"}))
      break;
    is_latex = is_latex || tokens[k].is("\\") || (tokens[k].is("^") && tokens[k + 1].is("{"));
    if (tokens[k].is("\\")) ++k;
  }
  return is_latex ? k : start;
}

}  // namespace

void Walker::run(const std::vector<Block>& blocks) {
  enter({.end = tokens_.size()});
  auto block = blocks.begin();
  for (std::size_t k = 1; k < tokens_.size(); k = step(k)) {
    while (scope().block.end <= k) leave();
    for (; block != blocks.end() && block->begin <= k; ++block) {
      if (block->end > k) enter(*block);
    }
  }
  while (!scopes_.empty()) leave();
}

void Walker::enter(Block block) {
  source_.require_within(scopes_.size(), limits::nesting, "levels of nesting",
                         tokens_[block.begin].offset);
  if (block.name.empty() && block.begin < assigned_end_) block.name = assigned_;
  Scope* parent = scopes_.empty() ? nullptr : &scope();
  scopes_.push_back(std::make_unique<Scope>(Scope{std::move(block), parent}));
  // A parameter hides the constant of that name around the function.
  const std::size_t open = scope().block.parameters;
  for (std::size_t k = open + 1; k < tokens_[open].partner; k = tokens_.after(k)) {
    if (!tokens_[k].is_name() || !tokens_[k + 1].is({",", ")", "=", ":", "::", "[", ";"})) continue;
    scope().add(
        {.name = key_of(tokens_[k], syntax_), .offset = tokens_[k].offset, .is_fresh = false});
  }
  scope().fresh.clear();
}

void Walker::leave() {
  // A class that fills itself, (*this)[0] = ..., is an array under the name of the class.
  if (Variable* self = scope().own("this")) {
    Scope* outside = &scope();
    while (outside->parent != nullptr && outside->block.name == scope().block.name)
      outside = outside->parent;
    Variable array = std::exchange(*self, {});
    array.name = scope().block.name;
    array.sources.clear();
    array.is_filled = false;
    outside->add(std::move(array));
  }
  harvest_(scope(), true);
  scopes_.pop_back();
}

/// Takes what starts at the token, and returns the next to look at. Values are walked too, since
/// the keywords of a call are assignments.
std::size_t Walker::step(std::size_t k) {
  const Token& token = tokens_[k];
  if (tokens_[k - 1].is(";") || (tokens_[k - 1].is_line_break() && !tokens_[k - 2].is(","))) {
    statement_ = k;
    has_attributes_ = false;
  }
  has_attributes_ = has_attributes_ || (token.is("::") && syntax_.is(Language::fortran));
  if (token.is("#") && tokens_[k + 1].is("define")) return take_macro(k + 2);
  if (token.is("return")) take_return(k + 1);
  const bool is_member = token.is_name() && is_member_sign(tokens_, k - 1) &&
                         (tokens_[k - 2].is_name() || tokens_[k - 2].closes());
  if (std::optional<Target> target = is_member ? std::nullopt : target_at(tokens_, k)) {
    if (const std::optional<std::size_t> value = value_after(tokens_, *target))
      return take_assignment(std::move(*target), *value);
    if (starts_statement(tokens_, k) || tokens_[k - 1].is({")", "call"})) {
      if (const std::size_t next = take_tuple(*target); next > k) return next;
      take_change(*target);
    }
    if (syntax_.is(Language::r) && tokens_[k - 1].is("->")) spoil(target->name, k, "here");
  }
  if (token.opens()) look_into(k);
  return k + 1;
}

/// Opens a record if the brackets hold keywords, and notes a call that takes a table's arrays.
void Walker::look_into(std::size_t open) {
  const Token& before = tokens_[open - 1];
  const std::size_t close = tokens_[open].partner;
  bool has_keywords = false;
  int arrays = 0;
  bool are_new = scope().handed_on > 0;
  std::string title;
  for (std::size_t k = open + 1; k < close; k = tokens_.after(k)) {
    const Token& token = tokens_[k];
    has_keywords =
        has_keywords || token.is({"=", "=>"}) || (token.is(":") && tokens_[k - 1].is_string());
    const Variable* variable = token.is_name() ? scope().own(key_of(token, syntax_)) : nullptr;
    if (variable != nullptr && variable->value.is_list()) {
      ++arrays;
      are_new = are_new && variable->offset > scope().fresh[scope().handed_on - 1]->offset;
    }
    const bool is_label = k == open + 1 && token.is_name() && variable == nullptr &&
                          token.text.size() > 3 &&
                          std::ranges::none_of(token.text, [](char c) { return c >= 'a'; });
    if (title.empty() && (token.is_string() || is_label)) title = token.text;
  }
  if (arrays > 1 && tokens_[open].is("(")) {
    if (are_new) start_next_table();
    scope().handed_on = scope().fresh.size();
    const std::size_t dot = open < assigned_end_ ? assigned_.rfind('.') : nowhere;
    scope().title = dot == nowhere ? title : assigned_.substr(dot + 1);
  }
  // Prose has brackets too, and Fortran lists its constants in PARAMETER (...).
  const bool is_record =
      syntax_.is(Language::plain)
          ? (before.is_name() && !tokens_[open].follows_blank && tokens_[open].is("(")) ||
                tokens_[tokens_.skip_break(open + 1)].is_string()
          : key_of(before, syntax_) != "parameter" && scope().block.begin != open;
  if (has_keywords && is_record) enter({Block::Kind::record, "", open, open, close});
}

std::size_t Walker::take_assignment(Target target, std::size_t value) {
  // In x = y = 0, both get the value.
  std::vector<Target> targets{std::move(target)};
  for (std::optional<Target> next; !tokens_[value].is("=") && (next = target_at(tokens_, value)) &&
                                   tokens_[next->end].is({"=", "<-"});) {
    value = next->end + 1;
    targets.push_back(std::move(*next));
  }
  // In a listing, the next line may be the next entry.
  const std::size_t start = tokens_.skip_break(value);
  const std::optional<Target> below = start > value ? target_at(tokens_, start) : std::nullopt;
  Result result = below && tokens_[below->end].is({"=", ":="})
                      ? Result{unknown_value("a number is missing", tokens_[value].offset), value}
                      : evaluate(start);
  statements.emplace_back(tokens_[targets[0].start].offset, tokens_[result.end - 1].end);
  source_.require_within(statements.size(), limits::file_entries, "entries in a file",
                         tokens_[value].offset);
  assigned_ = targets[0].name;
  assigned_end_ = result.value.has_number() ? result.end : tokens_.end_of_item(start);
  for (std::size_t k = 1; k < targets.size(); ++k) {
    source_.count_rewriting(result.value.bytes(), tokens_[value].offset);
    assign(targets[k], value, result);
  }
  assign(targets[0], value, std::move(result));
  return value;
}

/// a31, a32 = -1, 2. Returns where its values start, or 0 if this is no such statement.
std::size_t Walker::take_tuple(const Target& first) {
  if (!syntax_.is(Language::python, Language::julia, Language::plain)) return 0;
  std::vector<Target> targets{first};
  while (tokens_[targets.back().end].is(",") && targets.size() < limits::stages) {
    std::optional<Target> next = target_at(tokens_, targets.back().end + 1);
    if (!next) return 0;
    targets.push_back(std::move(*next));
  }
  const std::size_t value = targets.back().end + 1;
  if (targets.size() < 2 || !tokens_[value - 1].is("=")) return 0;
  Formula formula(source_, tokens_, scope(), tokens_.skip_break(value));
  std::vector<Value> values{formula.expression()};
  while (tokens_[formula.position].is(",")) {
    formula.position = tokens_.skip_break(formula.position + 1);
    values.push_back(formula.expression());
  }
  if (values.size() == 1) values = Value(std::move(values[0])).items;
  if (values.size() != targets.size() || !ends_value(tokens_[formula.position])) {
    if (syntax_.is(Language::plain)) return 0;
    values.assign(targets.size(),
                  unknown_value("only literals are read; code is not run", tokens_[value].offset));
  }
  statements.emplace_back(tokens_[first.start].offset, tokens_[formula.position - 1].end);
  for (std::size_t k = 0; k < targets.size(); ++k)
    assign(targets[k], value, {std::move(values[k]), formula.position, formula.sources});
  return value;
}

std::size_t Walker::take_macro(std::size_t name) {
  const bool has_parameters = tokens_[name + 1].is("(") && !tokens_[name + 1].follows_blank;
  const std::size_t body = has_parameters ? tokens_.after(name + 1) : name + 1;
  Variable macro{.name = std::string(tokens_[name].text), .offset = tokens_[name].offset};
  // A wrapper, such as x##L or another name for a type, has no value and does no arithmetic.
  bool is_wrapper = true;
  for (std::size_t k = body; is_wrapper && !tokens_[k].is(";") && !tokens_[k].is_line_break();
       ++k) {
    const std::string_view word = tokens_[k].text;
    is_wrapper = tokens_[k].is({"(", ")", "#", "<", ">"}) ||
                 (tokens_[k].is_name() && scope().find(word) == nullptr && !usual_constant(word) &&
                  (is_conversion(word) || !is_known_function(word)));
  }
  // After #define NUM(x) (x), NUM(1)/NUM(2) divides integers.
  const std::size_t inner = tokens_[body].is("(") ? body + 1 : body;
  macro.value.is_integer = has_parameters && is_wrapper &&
                           tokens_[inner].is(tokens_[name + 2].text) &&
                           tokens_[tokens_.after(body)].is(";") && tokens_.after(body) <= inner + 2;
  if (!is_wrapper) {
    macro.value = has_parameters ? unknown_value("macros are not expanded", macro.offset)
                                 : evaluate(body).value;
    macro.value.is_macro = !tokens_[body].is("(") || !tokens_[tokens_.after(body)].is(";");
  }
  doubt_second_arm(macro.name, macro.value, macro.offset);
  assigned_ = macro.name;
  assigned_end_ = tokens_.end_of_item(body);
  scope().add(std::move(macro));
  return body;
}

/// The array that getA() returns is the A of the class.
void Walker::take_return(std::size_t value) {
  const std::string& function = scope().block.name;
  const std::string name =
      function.substr(std::min<std::size_t>(function.size(), function.starts_with("get_") ? 4 : 3));
  if (!function.starts_with("get") || role_of(name) == Role::none || scope().parent == nullptr)
    return;
  Result result = evaluate(value);
  if (!result.value.is_array()) return;
  const std::size_t offset = tokens_[value].offset;
  const bool is_filled = std::ranges::any_of(result.sources, &Variable::is_filled);
  scope().parent->add({.name = name,
                       .value = std::move(result.value),
                       .offset = offset,
                       .end = offset,
                       .is_filled = is_filled,
                       .is_blank = false});
  scope().fresh.clear();
  scope().handed_on = 0;
}

/// A statement that is no assignment may still change an array: a.push_back(row), fill!(b, 0.5),
/// A << 0, 1 or b .*= 2.
void Walker::take_change(const Target& target) {
  const Token& sign = tokens_[target.end];
  const Token& next = tokens_[target.end + 1];
  const bool is_update = sign.kind == Token::Kind::symbol && !sign.closes() &&
                         !sign.is({",", ";"}) && !next.follows_blank &&
                         (next.is({"=", "+="}) || (sign.is({"+", "-"}) && next.is(sign.text)));
  if (is_update || sign.is("<<")) return spoil(target.name, target.start, "here");

  const std::size_t dot = target.name.rfind('.');
  const std::string method = lower_case(target.name.substr(dot + 1));
  const bool has_bang = sign.is("!") && next.is("(") && syntax_.is(Language::julia);
  if ((target.subscripts.empty() && !has_bang) ||
      is_among(method, {"resize", "reserve", "setzero", "print"}))
    return;
  if (dot != nowhere && scope().find(target.name.substr(0, dot)) != nullptr && !has_bang)
    return spoil(target.name.substr(0, dot), target.start, "by a call");
  const auto writes = [&](std::string_view word) { return holds(method, word); };
  if (!has_bang &&
      std::ranges::none_of(std::array{"fill", "cpy", "swap", "scal", "normali", "memset"}, writes))
    return;
  const std::size_t first = (has_bang ? target.end + 1 : target.subscripts[0]) + 1;
  const auto argument = target_at(tokens_, tokens_[first].is("&") ? first + 1 : first);
  const Variable* array = argument ? scope().find(argument->name) : nullptr;
  // To clear an array of zeros changes nothing.
  if (array != nullptr && (method != "memset" || !array->value.is_blank()))
    spoil(argument->name, target.start, "by a call");
}

/// If the name is that of an array, its value can no longer be trusted.
void Walker::spoil(const std::string& name, std::size_t token, std::string_view how) {
  const Variable* array = scope().find(name);
  const std::size_t offset = tokens_[token].offset;
  if (array != nullptr && array->value.is_list())
    writable(scope(), name, offset)
        .refuse(offset, "is changed " + std::string(how) + "; code is not run");
}

Walker::Result Walker::evaluate(std::size_t start) {
  if (syntax_.is(Language::plain)) {
    if (Result special = evaluate_in_listing(start); special.end > start) return special;
  }
  Formula formula(source_, tokens_, scope(), start);
  Value value = formula.expression();
  const Token& after = tokens_[formula.position];
  // In a listing, prose may follow a value.
  const bool is_prose = syntax_.is(Language::plain) &&
                        (after.is({".", ":", "$", "&", "\\", "(", "`"}) || after.is_name());
  const bool is_product = is_prose && after.is_name() && scope().find(after.text) != nullptr &&
                          !value_after(tokens_, *target_at(tokens_, formula.position));
  if (!value.is_unknown() && !ends_value(after) &&
      (!is_prose || (is_product && value.is_number()))) {
    value = is_product ? unknown_value("a product needs its *", after.offset)
                       : formula.unexpected(value.is_list());
  }
  if (value.has_number()) wrappers.insert(formula.wrappers.begin(), formula.wrappers.end());
  return {std::move(value), std::max(formula.position, start), std::move(formula.sources)};
}

/// A decimal comma or a formula in LaTeX. For anything else the result ends at `start`.
Walker::Result Walker::evaluate_in_listing(std::size_t start) {
  const std::size_t whole = tokens_[start].is({"-", "+"}) ? start + 1 : start;
  const bool has_comma = tokens_[whole].is_integer && tokens_[whole + 1].is(",") &&
                         tokens_[whole + 2].is_number() && !tokens_[whole + 2].follows_blank &&
                         ends_value(tokens_[whole + 3]);
  const std::size_t end = has_comma ? whole + 3 : end_of_latex(tokens_, start);
  if (end == start) return {{}, start};
  const std::size_t offset = tokens_[start].offset;
  std::string_view written = source_.text().substr(offset, tokens_[end - 1].end - offset);
  if (written.ends_with('.')) written.remove_suffix(1);
  const std::string text =
      has_comma ? replace_all(written, ",", ".") : latex_entry(source_, written, offset).text;
  const Tokens plain(replace_all(text, "\\", " "), syntax_, limits::expression_operations);
  Formula formula(source_, plain, scope(), 1);
  Value value = formula.expression();
  if (!value.is_number() || formula.position + 1 < plain.size())
    return {unknown_value("cannot read " + excerpt(written), offset), end};
  value.cell = {value.cell.text, offset, written.size()};
  return {std::move(value), end};
}

}  // namespace rkproof::reading::program
