// Which arrays belong together, and whether they are meant as a table.

#include <algorithm>
#include <cmath>

#include "rkproof/io/readers/program/tables.hpp"

namespace rkproof::reading::program {
namespace {

/// A variable of its own comes before constants such as b1, which may only serve to compute it.
int precedence(const Array* array) {
  if (array == nullptr) return -1;
  return !array->value().is_array() ? 0 : (array->is_matrix() ? 3 : 1) + (array->joined ? 0 : 1);
}

void admit(Candidate& table, const Array* array) {
  const bool is_vector = !array->is_matrix();
  const bool is_pair = !is_vector && array->size() == 2 && !array->joined;
  const auto prefer = [&](const Array*& held) {
    if (precedence(array) > precedence(held)) held = array;
  };
  if (array->role == Role::weights && (is_vector || is_pair)) prefer(table.weights);
  if (array->role == Role::nodes && is_vector) prefer(table.nodes);
  table.others.push_back(array);
}

/// Whether it has an entry in the second row, and none above the diagonal.
bool is_triangular(const Array& array) {
  const std::vector<Value>& rows = array.value().items;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t j = i + 1; j < rows[i].items.size(); ++j) {
      if (!rows[i].items[j].is_blank()) return false;
    }
  }
  return array.is_matrix() && rows.size() > 1 && !rows[1].is_blank();
}

/// A lower triangle as one list starts with a21, which is not 0. The A of a low-storage method is
/// no longer than its B, and may start with a 0.
bool is_low_storage(const Array& list, std::size_t stages, const Syntax& syntax) {
  const std::size_t count = list.size();
  if (list.role != Role::matrix || list.value().has_rows() || list.variable->is_filled)
    return false;
  if (count == 0 || count > stages || stages == 1) return false;
  return list.value().items[0].is_blank() ? !syntax.is(Language::r) || count < stages
                                          : 2 * count != stages * (stages - 1);
}

/// No one slip takes away all of these: weights that sum to about 1, a triangular matrix, nodes.
/// Two flat lists are as likely to be polynomials, so more is asked of them.
bool resembles_method(Source& source, const Candidate& table) {
  const Array& head = *table.head;
  const auto sum = [&](const Array& array) { return rough_sum(source, rough_cells(array)); };
  if (head.role == Role::offsets || head.joined || head.value().is_blank() || is_triangular(head))
    return true;
  if (table.weights->is_matrix() && table.weights->size() == 2 &&
      std::abs(sum(*table.weights) - 2) < 0.5)
    return true;
  const bool is_flat =
      head.size() > 0 && head.value().items[0].is_number() && !head.value().items[0].is_blank();
  return !(std::abs(sum(*table.weights) - 1) > (is_flat ? 0.005 : 0.5)) ||
         (table.nodes != nullptr && is_near(sum(*table.nodes), sum(head)));
}

}  // namespace

const Array* Candidate::named(std::initializer_list<std::string_view> names) const {
  const auto found = std::ranges::find_if(others, [&](const Array* array) {
    return array->value().has_number() && is_among(fold_name(array->base()), names);
  });
  return found == others.end() ? nullptr : *found;
}

const Array* Candidate::matrix_named(std::initializer_list<std::string_view> names) const {
  Candidate matrices;
  std::ranges::copy_if(others, std::back_inserter(matrices.others), &Array::is_matrix);
  return matrices.named(names);
}

std::vector<Candidate> candidates_of(const std::vector<Array>& arrays, bool is_size_stated) {
  std::map<std::string, Candidate> groups;
  for (const Array& array : arrays) {
    const Value& value = array.value();
    const bool is_array =
        value.is_array() || (is_size_stated && value.is_number() && value.is_blank());
    // Of the rest, constants such as gamma and weights that cannot be read still matter.
    if (!is_array && array.role != (value.is_number() ? Role::none : Role::weights)) continue;
    Candidate& table = groups[array.group];
    const bool may_lead = array.role == Role::offsets ||
                          (array.role == Role::matrix && (array.is_matrix() || !array.joined));
    const Array* other = &array;
    if (may_lead && precedence(&array) > precedence(table.head)) std::swap(table.head, other);
    if (other != nullptr) admit(table, other);
  }
  // A_first and A_second share a plain b and c, unless there is a plain A. That may take b_fifth.
  Candidate& plain = groups[""];
  const bool lacks_weights = plain.head != nullptr && plain.weights == nullptr;
  std::vector<const Array*> shared;
  for (const Array* array : plain.others) {
    if (plain.head == nullptr && array->role != Role::none && shared.size() < 20)
      shared.push_back(array);
  }
  std::vector<Candidate> tables;
  for (auto& [group, table] : groups) {
    if (group.empty()) continue;
    if (lacks_weights && table.head == nullptr && table.weights != nullptr)
      admit(plain, table.weights);
    if (table.head == nullptr) continue;
    // The halves of an additive pair may differ in their embedded weights, and share b.
    if (table.weights == nullptr && plain.head != nullptr && plain.weights != nullptr &&
        std::ranges::count(table.others, Role::embedded, &Array::role) > 0)
      admit(table, plain.weights);
    const bool has_own_weights = table.weights != nullptr && plain.weights != nullptr;
    for (const Array* array : shared) {
      if (array->role == Role::nodes ? table.nodes == nullptr : !has_own_weights)
        admit(table, array);
    }
    tables.push_back(std::move(table));
  }
  // An A that is computed is a table that cannot be read, if its weights show it to be one.
  for (const Array& array : arrays) {
    if (tables.empty() && plain.head == nullptr && array.role == Role::matrix &&
        array.group.empty() && array.value().is_unknown())
      plain.head = &array;
  }
  if (plain.head != nullptr) tables.push_back(std::move(plain));
  std::ranges::sort(tables, {},
                    [](const Candidate& table) { return table.head->variable->offset; });
  return tables;
}

Intent intent_of(Source& source, const Candidate& table, const Syntax& syntax) {
  const Array& head = *table.head;
  const Value& matrix = head.value();
  const auto is_part = [](const Array* array) {
    return array->role != Role::none && array->role != Role::matrix && array->value().is_array() &&
           array->value().has_number();
  };
  const auto is_passed = [](const Array* array) {
    return std::ranges::any_of(array->members, &Variable::is_passed);
  };
  const auto is_new_part = [&](const Array* array) { return is_part(array) && !is_passed(array); };
  const Value& weights = table.weights == nullptr ? Value() : table.weights->value();
  const bool has_weights = weights.has_number() || (matrix.has_number() && weights.is_list());
  if (matrix.kind == Value::Kind::unknown) {
    const bool is_meant = weights.items.size() > 1 && !table.weights->joined &&
                          std::abs(rough_sum(source, rough_cells(*table.weights)) - 1) < 0.25;
    return is_meant ? Intent::table : Intent::nothing;
  }
  // The keywords of a call have made this table already.
  if (is_passed(&head) && (!has_weights || std::ranges::none_of(table.others, is_new_part)))
    return Intent::nothing;
  if (has_weights) {
    const bool is_short = is_low_storage(head, flattened(weights).items.size(), syntax);
    return is_short                          ? Intent::other_kind
           : resembles_method(source, table) ? Intent::table
                                             : Intent::unlike;
  }
  // Constants that start further down are the extra stages of another table.
  const auto top = std::ranges::find_if(matrix.items, &Value::has_number);
  if (!head.is_matrix() || top == matrix.items.end() || top - matrix.items.begin() > 2)
    return Intent::nothing;
  if (std::ranges::any_of(table.others, is_part)) return Intent::table;
  const bool is_plain = role_of(head.base()) == Role::matrix || is_beta(head.base());
  return is_plain && is_triangular(head) ? Intent::lone_matrix : Intent::nothing;
}

}  // namespace rkproof::reading::program
