#include "rkproof/io/readers/program/arrays.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>

namespace rkproof::reading::program {
namespace {

/// A variable such as a21, a_2_1 or b3hat, by its letters and its numbers.
struct Numbered {
  Variable* variable;
  std::string stem;
  std::vector<std::string> digits = {};

  long number() const { return *whole_number(digits[0]); }
  long length() const { return std::ssize(variable->value.items); }
};

Numbered numbered(Variable& variable) {
  Numbered result{&variable, variable.name};
  std::string& stem = result.stem;
  const std::size_t letter = stem.rfind('.') + 1;
  const std::size_t tail = skip_while(stem, letter + 1, is_digit);
  if (tail > letter + 1 && !has_digit(stem.substr(tail)))
    std::ranges::rotate(stem.begin() + static_cast<long>(letter) + 1,
                        stem.begin() + static_cast<long>(tail), stem.end());
  while (result.digits.size() < 2 && is_digit(char_at(stem, stem.size() - 1))) {
    const std::size_t start = stem.find_last_not_of("0123456789") + 1;
    result.digits.insert(result.digits.begin(), stem.substr(start));
    stem.erase(start - (char_at(stem, start - 1) == '_' ? 1 : 0));
  }
  return result;
}

/// Row n of an explicit method has n - 1 entries, or n if the first row is not counted.
bool are_rows(const std::vector<Numbered>& lists, bool has_constants) {
  if (lists.empty()) return false;
  const std::string base = lists[0].stem.substr(lists[0].stem.rfind('.') + 1);
  const auto is_strict = [](const Numbered& row) { return row.length() + 1 == row.number(); };
  if (split_name(base).role == Role::matrix)
    return is_strict(lists[0]) || lists[0].length() == lists[0].number();
  return (lower_case(base) == "b" || is_beta(base)) && (has_constants || lists.size() > 1) &&
         std::ranges::all_of(lists, is_strict);
}

Array join(Source& source, const std::vector<Numbered>& members, bool is_matrix) {
  Array array{.name = members[0].stem, .joined = std::make_shared<Variable>()};
  Variable& whole = *array.joined;
  whole = {.name = array.name, .value = list_value(), .offset = nowhere, .first = 1};
  array.variable = &whole;
  std::optional<long> excess;
  for (const Numbered& member : members) {
    Variable& variable = *member.variable;
    const std::string& digits = member.digits[0];
    std::vector<Index> indices{{.from = member.number()}};
    if (variable.value.is_list()) {
      indices.push_back({.is_range = true});
      excess = excess.value_or(member.length() - member.number());
      if (member.length() - member.number() != *excess)
        whole.refuse(variable.offset,
                     fmt::format("has {} entries in row {}, which does not fit the rows above",
                                 member.length(), digits));
    } else if (member.digits.size() == 2) {
      indices.push_back({.from = whole_number(member.digits[1])});
    } else if (is_matrix) {
      // The row is the larger index, so a101 is in row 10.
      const std::size_t half = (digits.size() + 1) / 2;
      indices = {{.from = whole_number(digits.substr(0, half))},
                 {.from = whole_number(digits.substr(half))}};
    }
    whole.store(source, indices, variable.part({}));
    whole.offset = std::min(whole.offset, variable.offset);
    whole.end = std::max(whole.end, variable.end);
    array.members.push_back(&variable);
    array.is_one_by_one = array.is_one_by_one || !variable.value.is_list();
  }
  return array;
}

/// The numbers of a vector start below 10 and go on with no great gap; the rest are two indices.
void add_numbered(Source& source, std::vector<Numbered> members, std::vector<Array>& arrays) {
  std::ranges::stable_sort(members, {}, &Numbered::number);
  std::vector<Numbered> vector;
  std::vector<Numbered> matrix;
  std::vector<Numbered> lists;
  for (Numbered& member : members) {
    const bool is_single = member.digits.size() == 1 && member.digits[0].size() <= 2 &&
                           member.number() < 10 + (vector.empty() ? 0 : vector.back().number());
    (member.variable->value.is_array() ? lists
     : is_single                       ? vector
                                       : matrix)
        .push_back(std::move(member));
  }
  if (are_rows(lists, !matrix.empty()))
    std::ranges::move(std::exchange(lists, {}), std::back_inserter(matrix));
  for (const Numbered& list : lists)
    arrays.push_back({list.variable->name, list.variable, {list.variable}});
  if (!vector.empty()) arrays.push_back(join(source, vector, false));
  if (!matrix.empty()) arrays.push_back(join(source, matrix, true));
}

Cell cell_of(Source& source, const Array& array, const Value& entry, Draft& draft) {
  if (entry.is_absent()) return source.cell("", array.variable->offset);
  if (entry.is_list()) source.fail(entry.cell.offset, "a row cannot hold a column or a matrix");
  Value number = as_number(entry);
  if (number.is_unknown()) {
    source.fail(number.cell.offset,
                fmt::format("cannot read {}: {}", excerpt(array.name), number.cell.text));
  }
  for (const Truncation& cut : number.truncations) {
    const auto is_known = [&](const Fault& fault) {
      return fault.at.offset == cut.division.offset;
    };
    if (draft.faults.size() >= 1000 || std::ranges::any_of(draft.faults, is_known)) continue;
    Finding finding;
    finding.kind = "integer-division";
    finding.message =
        fmt::format("{} divides integers, so the program drops the remainder",
                    excerpt(source.text().substr(cut.division.offset, cut.division.length)));
    finding.replacement = cut.replacement;
    draft.faults.push_back({std::move(finding), cut.division});
  }
  source.cell("", number.cell.offset);
  return std::move(number.cell);
}

}  // namespace

bool Array::is_matrix() const {
  const auto is_wide = [](const Value& row) { return row.items.size() > 1; };
  return value().has_rows() && (variable->is_filled || std::ranges::any_of(value().items, is_wide));
}

bool Array::is_used() const { return std::ranges::all_of(members, &Variable::is_used); }

void Array::use(bool is_passed) const {
  for (std::vector<Variable*> pending = members; !pending.empty();) {
    Variable& next = *pending.back();
    pending.pop_back();
    next.is_passed = next.is_passed || is_passed;
    if (!std::exchange(next.is_used, true))
      pending.insert(pending.end(), next.sources.begin(), next.sources.end());
  }
}

std::vector<Array> arrays_of(Source& source, Scope& scope) {
  std::vector<Array> arrays;
  std::map<std::string, std::vector<Numbered>> families;
  for (Variable* variable : scope.fresh) {
    const Value& value = variable->value;
    // A constant that is set twice is an entry that is given twice, but an array is replaced.
    const bool is_replaced = scope.own(variable->name) != variable;
    Numbered parts = numbered(*variable);
    if (!parts.digits.empty() && !value.has_rows() && !value.is_string() && !value.is_absent() &&
        !variable->is_filled && !(is_replaced && value.is_array())) {
      families[parts.stem].push_back(std::move(parts));
    } else if (!is_replaced && !value.is_string()) {
      arrays.push_back({variable->name, variable, {variable}});
    }
  }
  for (auto& family : families) add_numbered(source, std::move(family.second), arrays);
  std::ranges::stable_sort(arrays, {}, [](const Array& array) { return array.variable->offset; });
  return arrays;
}

std::vector<Cells> rows_of(Source& source, const Array& array, Draft& draft) {
  const Variable& variable = *array.variable;
  if (variable.fault) source.fail(variable.fault->offset, variable.fault->text);
  if (variable.changed_in_branch)
    source.fail(*variable.changed_in_branch,
                excerpt(array.name) + " may be changed here; code is not run");
  if (!array.value().is_list()) return {{cell_of(source, array, array.value(), draft)}};
  const bool has_rows = array.value().has_rows();
  std::vector<Cells> rows(has_rows ? 0 : 1);
  for (const Value& item : array.value().items) {
    // C clears a whole matrix with {0}.
    const bool is_cleared = item.is_absent() || (variable.is_filled && item.is_blank());
    if (has_rows && item.is_number() && !is_cleared)
      source.fail(item.cell.offset, "this entry stands beside a row, not in one");
    if (has_rows) rows.emplace_back();
    if (!has_rows || !(item.is_list() || is_cleared))
      rows.back().push_back(cell_of(source, array, item, draft));
    for (const Value& entry : item.items)
      rows.back().push_back(cell_of(source, array, entry, draft));
  }
  return rows;
}

Cells rough_cells(const Array& array) {
  Cells cells;
  for (Value& entry : flattened(array.value()).items)
    cells.push_back(entry.is_unknown() ? Cell{"?"} : std::move(entry.cell));
  return cells;
}

bool is_given(const Cell& cell) { return !cell.text.empty(); }
bool has_given(const Cells& row) { return std::ranges::any_of(row, is_given); }

Cells cells_of(Source& source, const Array& array, Draft& draft) {
  Cells cells;
  for (Cells& row : rows_of(source, array, draft))
    std::ranges::move(row, std::back_inserter(cells));
  return cells;
}

}  // namespace rkproof::reading::program
