#include "rkproof/io/readers/program/value.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "rkproof/io/readers/common/entry.hpp"
#include "rkproof/limits.hpp"
#include "rkproof/number/arithmetic.hpp"

namespace rkproof::reading::program {
namespace {

using Binding = Value::Binding;

/// The formula, in brackets if it binds less tightly than `least`.
std::string operand_text(Value& value, Binding least, bool may_have_sign = false) {
  const bool is_bare =
      value.binding >= least && (may_have_sign || !value.cell.text.starts_with('-'));
  return is_bare || value.is_macro ? std::move(value.cell.text) : "(" + value.cell.text + ")";
}

Value not_followed(const Value& list) {
  Value result = unknown_value("only literals are read; code is not run", list.cell.offset);
  if (list.has_number()) result.kind = Value::Kind::unknown_list;
  return result;
}

/// Each entry keeps its place, and remembers by what its characters are multiplied.
void scale(Value& value, char operation, const Value& number,
           const std::shared_ptr<const std::string>& factor) {
  for (Value& item : value.items) scale(item, operation, number, factor);
  if (value.is_list() || value.is_absent() || value.is_unknown()) return;
  const Cell place = value.cell;
  value = arithmetic(std::move(value), operation, number);
  if (!value.is_number()) return;
  value.cell = {std::move(value.cell.text), place.offset, place.factor ? nowhere : place.length,
                factor};
}

Value list_arithmetic(Value left, char operation, Value right) {
  if (operation == '*' && !left.is_list()) std::swap(left, right);
  // An entry of a column is a row of one.
  if (is_any(operation, "+-") && left.is_list() != right.is_list() &&
      left.items.size() + right.items.size() == 1)
    return arithmetic(as_number(std::move(left)), operation, as_number(std::move(right)));
  if (!left.is_list()) return not_followed(right);
  // A product with something unknown, such as dt*c, is a use of the list and no new one.
  if (right.is_unknown()) return right;
  if (operation == '+' && left.is_sequence && right.is_sequence) {
    std::ranges::move(right.items, std::back_inserter(left.items));
  } else if (is_any(operation, "*/") && !right.is_list()) {
    right = as_number(std::move(right));
    if (right.is_unknown() || right.cell.text.size() > 1000) return not_followed(left);
    const std::string factor = (operation == '/' ? "1/" : "") + as_factor(right.cell.text);
    scale(left, operation, right, std::make_shared<const std::string>(factor));
  } else if (is_any(operation, "+-") && right.is_list() &&
             left.items.size() == right.items.size()) {
    for (std::size_t k = 0; k < left.items.size(); ++k)
      left.items[k] = arithmetic(std::move(left.items[k]), operation, std::move(right.items[k]));
  } else {
    return not_followed(left);
  }
  return left;
}

void append_entries(Value& value, std::vector<Value>& entries) {
  if (!value.is_list()) return entries.push_back(std::move(value));
  for (Value& item : value.items) append_entries(item, entries);
}

}  // namespace

bool Value::has_rows() const { return std::ranges::any_of(items, &Value::is_array); }

bool Value::has_number() const {
  return is_number() || kind == Kind::unknown_list || (is_string() && is_well_formed(cell.text)) ||
         std::ranges::any_of(items, &Value::has_number);
}

bool Value::is_blank() const {
  if (is_list()) return std::ranges::all_of(items, &Value::is_blank);
  return is_absent() || (is_number() && cell.text.find_first_not_of("0.") == nowhere);
}

std::size_t Value::bytes() const {
  std::size_t sum = 32 * (1 + truncations.size()) + cell.text.size();
  for (const Value& item : items) sum += item.bytes();
  return sum;
}

Value number_value(std::string text, Binding binding) {
  return {.kind = Value::Kind::number, .binding = binding, .cell = {std::move(text)}};
}

Value list_value(std::vector<Value> items) {
  return {.kind = Value::Kind::list, .items = std::move(items)};
}

Value unknown_value(std::string cause, std::size_t offset) {
  return {.kind = Value::Kind::unknown, .cell = {std::move(cause), offset}};
}

Value as_number(Value value) {
  if (value.is_absent()) return number_value("0");
  if (value.is_list() && value.items.size() == 1) return as_number(std::move(value.items[0]));
  if (value.is_list())
    return unknown_value("a list stands in place of a number", value.cell.offset);
  if (!value.is_string()) return value;
  if (!is_well_formed(value.cell.text))
    return unknown_value(excerpt(value.cell.text) + " is not a number", value.cell.offset);
  value.kind = Value::Kind::number;
  const bool is_plain = value.cell.text.find_first_not_of("0123456789.") == nowhere;
  value.binding = is_plain ? Binding::atom : Binding::sum;
  return value;
}

std::optional<long> as_whole(Source& source, const Value& value) {
  const std::string& text = value.cell.text;
  if (!value.is_number()) return std::nullopt;
  if (const std::optional<int> plain = whole_number(text)) return plain;
  if (text.size() > 100 || text.find_first_not_of("0123456789+-*/^(). ") != nowhere)
    return std::nullopt;
  try {
    const Surd exact = source.number(value.cell).value();
    if (!exact.is_rational() || !is_integer(exact.rational_part())) return std::nullopt;
    const Integer most = 1'000'000'000;
    return std::clamp(Integer(numerator(exact.rational_part())), Integer(-most), most)
        .convert_to<long>();
  } catch (const LimitError&) {
    throw;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

bool is_same(const Value& a, const Value& b) {
  return a.kind == b.kind && a.cell.text == b.cell.text &&
         std::ranges::equal(a.items, b.items, is_same);
}

Value arithmetic(Value left, char operation, Value right) {
  if (left.is_unknown()) return left;
  if (left.is_list() || right.is_list())
    return list_arithmetic(std::move(left), operation, std::move(right));
  const std::size_t offset = left.is_absent() ? right.cell.offset : left.cell.offset;
  left = as_number(std::move(left));
  right = as_number(std::move(right));
  if (left.is_unknown() || right.is_unknown()) return left.is_unknown() ? left : right;
  if (left.cell.text.size() + right.cell.text.size() > 10 * std::size_t{limits::digits})
    return unknown_value("the formula is too long", offset);
  const bool is_power = operation == '^';
  const Binding binding = is_any(operation, "+-") ? Binding::sum
                          : is_power              ? Binding::power
                                                  : Binding::product;
  const Binding tighter = binding == Binding::sum ? Binding::product
                          : is_power              ? Binding::atom
                                                  : Binding::power;
  std::string text = operand_text(left, is_power ? Binding::atom : binding, !is_power);
  text.append(1, operation).append(operand_text(right, tighter));
  Value result = number_value(std::move(text), binding);
  result.cell.offset = offset;
  for (const Value* operand : {&left, &right}) {
    if (operand->is_macro) result.binding = std::min(result.binding, operand->binding);
  }
  result.is_macro = result.binding < binding;
  result.is_integer = left.is_integer && right.is_integer;
  result.truncations = std::move(left.truncations);
  std::ranges::move(right.truncations, std::back_inserter(result.truncations));
  return result;
}

Value negated(Value value) {
  if (value.is_list()) return arithmetic(std::move(value), '*', number_value("-1"));
  value = as_number(std::move(value));
  if (value.is_unknown()) return value;
  value.cell.text = "-" + operand_text(value, Binding::product);
  value.binding = value.is_macro ? std::min(value.binding, Binding::product) : Binding::product;
  return value;
}

Value converted(Value value) {
  for (Value& item : value.items) item = converted(std::move(item));
  value.is_integer = value.is_sequence = value.is_macro = false;
  return value.is_string() ? as_number(std::move(value)) : value;
}

Value flattened(Value value) {
  if (!value.is_list()) return value;
  Value result = list_value();
  result.cell = value.cell;
  append_entries(value, result.items);
  return result;
}

Value transposed(Value matrix) {
  if (!matrix.has_rows()) return matrix;
  Value result = list_value();
  std::size_t width = nowhere;
  for (Value& row : matrix.items) {
    // Below a short row, the entries of a longer one would move up.
    if (!row.is_list() || row.items.size() > std::exchange(width, row.items.size()))
      return not_followed(result.has_number() ? result : matrix);
    result.items.resize(std::max(result.items.size(), width), list_value());
    for (std::size_t j = 0; j < width; ++j)
      result.items[j].items.push_back(std::move(row.items[j]));
  }
  return result;
}

Value reshaped(Value list, std::optional<long> rows, std::optional<long> columns, bool by_columns) {
  if (!list.is_list()) return list;
  list = flattened(by_columns ? transposed(std::move(list)) : std::move(list));
  const long count = std::ssize(list.items);
  const long height = rows > 0      ? *rows
                      : columns > 0 ? count / *columns
                                    : std::lround(std::sqrt(count));
  const long width = columns > 0 ? *columns : rows > 0 ? count / height : height;
  if (height * width != count || count == 0) {
    Value result = not_followed(list);
    result.cell.text = fmt::format("{} entries do not fill {} rows of {}", count, height, width);
    return result;
  }
  Value result = list_value(std::vector(static_cast<std::size_t>(height), list_value()));
  for (long k = 0; k < count; ++k) {
    Value& row = result.items[static_cast<std::size_t>(by_columns ? k % height : k / width)];
    row.items.push_back(std::move(list.items[static_cast<std::size_t>(k)]));
  }
  return result;
}

}  // namespace rkproof::reading::program
