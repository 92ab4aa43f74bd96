#include "rkproof/ode/problem.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "rkproof/limits.hpp"

namespace rkproof::ode {
namespace {

std::string_view without_blanks(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

bool drop_suffix(std::string_view& text, std::string_view suffix) {
  if (!text.ends_with(suffix)) return false;
  text = without_blanks(text.substr(0, text.size() - suffix.size()));
  return true;
}

bool drop_prime(std::string_view& text) {
  return drop_suffix(text, "'") || drop_suffix(text, "′") || drop_suffix(text, "’");
}

struct Definition {
  std::string_view left;
  std::string_view right;
};

/// The value of one flag. Its parts are views into it, which tell their own column.
class FlagText {
 public:
  FlagText(std::string_view flag, std::string_view text) : flag_(flag), text_(text) {}

  [[noreturn]] void fail(std::string_view part, const std::string& cause) const {
    const auto starts_character = [](char c) {
      return (static_cast<unsigned char>(c) & 0xc0U) != 0x80;
    };
    const auto before = std::count_if(text_.begin(), part.begin(), starts_character);
    throw InputError(fmt::format("{}, column {}: {}", flag_, before + 1, cause));
  }

  /// The "left = right" between semicolons, commas and line ends.
  std::vector<Definition> definitions(std::string_view example) const {
    std::vector<Definition> all;
    for (std::size_t start = 0; start < text_.size();) {
      const std::string_view item = text_.substr(start, text_.find_first_of(";,\n", start) - start);
      start += item.size() + 1;
      if (without_blanks(item).empty()) continue;
      const std::size_t equals = item.find('=');
      if (equals == std::string_view::npos) {
        fail(without_blanks(item), fmt::format("'=' is missing; write as in \"{}\"", example));
      }
      all.push_back({without_blanks(item.substr(0, equals)), item.substr(equals + 1)});
    }
    if (all.empty())
      throw InputError(fmt::format("{} is empty; write as in \"{}\"", flag_, example));
    return all;
  }

  /// Calls parse(part), and adds the place to its error.
  template <class Parse>
  auto located(std::string_view part, Parse parse) const {
    try {
      return parse(part);
    } catch (const ExpressionError& error) {
      fail(part.substr(std::min(error.offset(), part.size())), error.what());
    } catch (const LimitError& error) {
      throw LimitError(fmt::format("{}: {}", flag_, error.what()));
    }
  }

  Expression expression(std::string_view part, const std::vector<std::string>& names) const {
    Expression parsed =
        located(part, [&](std::string_view text) { return parse_expression(text, names); });
    for (const Instruction& step : parsed) {
      if (step.operation != Operation::variable || step.variable == 0) continue;
      const std::string& name = names[step.variable];
      if (!part.substr(step.offset + name.size()).starts_with("(t)")) continue;
      fail(part.substr(step.offset),
           fmt::format("write {0} for the value of {0}, or {0}*t for the product", name));
    }
    return parsed;
  }

  /// For each variable, the right side of its definition. A left side may end with `argument`.
  std::vector<std::optional<std::string_view>> by_variable(
      const std::vector<std::string>& variables, std::string_view argument,
      std::string_view example) const {
    std::vector<std::optional<std::string_view>> values(variables.size());
    for (auto [name, value] : definitions(example)) {
      drop_suffix(name, argument);
      const auto found = std::ranges::find(variables, name);
      if (found == variables.end()) fail(name, fmt::format("--ode has no equation for '{}'", name));
      auto& slot = values[static_cast<std::size_t>(found - variables.begin())];
      if (slot) fail(name, fmt::format("{} is given twice", name));
      slot = value;
    }
    return values;
  }

 private:
  std::string_view flag_;
  std::string_view text_;
};

bool is_variable_name(std::string_view name) {
  const auto is_inner = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
  return !name.empty() && std::isalpha(static_cast<unsigned char>(name[0])) != 0 &&
         std::ranges::all_of(name, is_inner);
}

/// Whether the parser knows the name without being told: t, pi or a function.
bool is_reserved_name(std::string_view name) {
  try {
    return !parse_expression(fmt::format("{}(1)", name), {"t"}).empty();
  } catch (const ExpressionError&) {
    return false;
  }
}

/// The x of x' or dx/dt.
std::string differentiated_variable(const FlagText& equations, std::string_view left) {
  std::string_view name = left;
  drop_suffix(name, "(t)");
  bool is_derivative = drop_prime(name);
  if (is_derivative && drop_prime(name)) {
    equations.fail(left, "only first derivatives are allowed; write x'' = g as \"x' = v; v' = g\"");
  }
  if (!is_derivative && name.starts_with('d') && drop_suffix(name, "/dt")) {
    name.remove_prefix(1);
    is_derivative = true;
  }
  if (!is_derivative || !is_variable_name(name)) {
    equations.fail(left,
                   "the left side must be a derivative such as x' or dx/dt, of a name in "
                   "ASCII letters, digits and _");
  }
  if (is_reserved_name(name)) {
    equations.fail(left, fmt::format("'{}' has a meaning already and cannot be a variable", name));
  }
  return std::string(name);
}

void read_equations(Problem& problem, const FlagText& equations) {
  const std::vector<Definition> definitions = equations.definitions("x' = v; v' = -x");
  if (definitions.size() > limits::equations) {
    throw LimitError(fmt::format("--ode is past the limit of {} equations", limits::equations));
  }
  std::vector<std::string> names{"t"};
  for (const Definition& definition : definitions) {
    std::string name = differentiated_variable(equations, definition.left);
    if (std::ranges::find(names, name) != names.end()) {
      equations.fail(definition.left, fmt::format("{} has two equations", name));
    }
    names.push_back(std::move(name));
  }
  problem.variables.assign(names.begin() + 1, names.end());
  for (const Definition& definition : definitions) {
    problem.derivatives.push_back(equations.expression(definition.right, names));
  }
}

}  // namespace

Problem parse_problem(std::string_view equations, std::string_view initial, std::string_view end) {
  Problem problem;
  read_equations(problem, {"--ode", equations});
  const FlagText init("--init", initial);
  const auto values = init.by_variable(problem.variables, "(0)", "x=1, v=0");
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!values[i]) throw InputError("--init gives no value for " + problem.variables[i]);
    problem.initial.push_back(init.located(*values[i], parse_number));
  }
  problem.end = FlagText("--to", end).located(end, parse_number);
  if (problem.end.value().is_zero()) throw InputError("--to must not be 0, which is the start");
  return problem;
}

Solution parse_solution(std::string_view text, const Problem& problem) {
  const FlagText flag("--solution", text);
  Solution solution;
  for (const auto& formula : flag.by_variable(problem.variables, "(t)", "x=cos(t)")) {
    solution.push_back(formula ? std::optional(flag.expression(*formula, {"t"})) : std::nullopt);
  }
  return solution;
}

}  // namespace rkproof::ode
