// From drafts to the kinds of table that are neither a Butcher array nor a stencil.

#include "rkproof/io/readers/common/keyed.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "rkproof/family/keys.hpp"
#include "rkproof/limits.hpp"

namespace rkproof::reading {
namespace {

const Key* key_in(const Form& form, std::string_view name) {
  const auto found = std::ranges::find(form.keys, name, &Key::name);
  return found == form.keys.end() ? nullptr : &*found;
}

/// The form of the draft's kind that has most of its keys.
const Form& form_of(const Draft& draft) {
  return *std::ranges::max_element(forms(), {}, [&](const Form& form) {
    const auto is_used = [&](const KeyedArray& array) { return key_in(form, array.key); };
    return form.kind == draft.kind ? std::ranges::count_if(draft.arrays, is_used) : -1;
  });
}

/// A Nyström method is drawn as a Butcher array with b above b'.
void take_drawn_nystrom(Draft& draft) {
  draft.arrays.push_back({"A", std::move(draft.A), draft.offset});
  for (const auto& [role, key] :
       {std::pair(Role::nodes, "c"), std::pair(Role::weights, "b"),
        std::pair(Role::embedded, "b_prime"), std::pair(Role::second_row, "b_prime")}) {
    if (!draft.has(role)) continue;
    draft.arrays.push_back({key, {std::move(draft.parts[role])}, draft.offset});
    // Empty cells at the end of a drawn row are zeros.
    Cells& row = draft.arrays.back().rows[0];
    row.resize(std::max(row.size(), draft.arrays[0].rows.size()));
  }
  if (draft.has(Role::error)) draft.unread.emplace_back("the third row of weights");
  draft.parts.erase(Role::embedded_order);
}

void add_array(Source& source, KeyedArray& array, Shape shape, Table& table) {
  std::vector<Cells>& rows = array.rows;
  const auto is_single = [](const Cells& row) { return row.size() == 1; };
  if (shape != Shape::matrix && std::ranges::all_of(rows, is_single)) {
    Cells column;
    for (Cells& row : rows) column.push_back(std::move(row[0]));
    rows = {std::move(column)};
  }
  if (shape != Shape::matrix &&
      (rows.size() > 1 || (shape == Shape::number && !is_single(rows[0])))) {
    source.fail(array.offset, fmt::format("in this table of kind {}, {} must be a {}", table.kind,
                                          array.key, shape == Shape::number ? "number" : "vector"));
  }
  std::vector<std::vector<Number>> numbers;
  for (const Cells& row : rows) {
    numbers.emplace_back();
    for (const Cell& cell : row) numbers.back().push_back(source.number(cell));
  }
  if (shape == Shape::number) table.numbers[array.key] = numbers[0][0];
  if (shape == Shape::vector) table.vectors[array.key] = numbers[0];
  if (shape == Shape::matrix) table.matrices[array.key] = std::move(numbers);
}

/// validate(), with the place of the array that is at fault.
void validate_at(Source& source, const Table& table, const std::vector<KeyedArray>& arrays,
                 std::size_t offset) {
  try {
    validate(table);
  } catch (const KeyError& error) {
    const auto array = std::ranges::find(arrays, error.key, &KeyedArray::key);
    source.fail(array == arrays.end() ? offset : array->offset, error.what());
  } catch (const LimitError& error) {
    throw LimitError(source.place(offset) + error.what());
  }
}

}  // namespace

bool is_keyed_kind(std::string_view kind) {
  return kind != "additive" && std::ranges::count(forms(), kind, &Form::kind) > 0;
}

bool is_key_of(std::string_view kind, std::string_view key) {
  return std::ranges::any_of(
      forms(), [&](const Form& form) { return form.kind == kind && key_in(form, key) != nullptr; });
}

Table keyed_table(Source& source, Draft& draft, Spelling& spelling) {
  if (draft.kind == "nystrom" && draft.arrays.empty()) take_drawn_nystrom(draft);
  const Form& form = form_of(draft);
  Table table{.kind = draft.kind};
  for (KeyedArray& array : draft.arrays) {
    const Key* key = key_in(form, array.key);
    if (key == nullptr) {
      draft.unread.push_back(array.key);
      continue;
    }
    if (spelling.arrays.contains(array.key))
      source.fail(array.offset, array.key + " is given twice");
    add_array(source, array, key->shape, table);
    spelling.arrays[array.key] = std::move(array.rows);
  }
  validate_at(source, table, draft.arrays, draft.offset);
  source.count_table(stages_of(table) * (stages_of(table) * table.matrices.size() + 3),
                     draft.offset);
  return table;
}

DocumentTable join_parts(Source& source, std::vector<DocumentTable> parts, std::size_t offset) {
  DocumentTable joined{.layout = parts.empty() ? "" : parts[0].layout,
                       .line = source.line_of(offset)};
  Table table{.kind = "additive"};
  Spelling spelling{source.decoded()};
  for (DocumentTable& part : parts) {
    if (!part.error.empty()) throw InputError(part.error);
    Tableau* tableau = part.content ? std::get_if<Tableau>(&*part.content) : nullptr;
    if (tableau == nullptr) source.fail(offset, "each part must be a Butcher array");
    tableau->name = part.name.empty() ? fmt::format("part{}", table.parts.size() + 1) : part.name;
    const std::string prefix = tableau->name + ".";
    // The method can claim no more than its weakest part does.
    table.order = table.parts.empty() ? tableau->order : std::min(table.order, tableau->order);
    table.embedded_order = table.parts.empty()
                               ? tableau->embedded_order
                               : std::min(table.embedded_order, tableau->embedded_order);
    for (const std::string& note : part.notes) joined.notes.push_back(tableau->name + ": " + note);
    joined.unread.insert(joined.unread.end(), part.unread.begin(), part.unread.end());
    for (Finding& fault : part.faults) {
      if (!fault.entry.empty()) fault.entry.insert(0, prefix);
      joined.faults.push_back(std::move(fault));
    }
    joined.named_one_by_one = joined.named_one_by_one || part.named_one_by_one;
    if (part.spelling) {
      spelling.dialect = part.spelling->dialect;
      for (const auto& [key, rows] : part.spelling->arrays) spelling.arrays[prefix + key] = rows;
    }
    table.parts.push_back(std::move(*tableau));
  }
  validate_at(source, table, {}, offset);
  joined.content = std::move(table);
  joined.spelling = std::make_shared<const Spelling>(std::move(spelling));
  return joined;
}

}  // namespace rkproof::reading
