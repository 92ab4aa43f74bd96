#include "rkproof/family/keys.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "rkproof/limits.hpp"

namespace rkproof {
namespace {

std::string_view shape_name(Shape shape) {
  return shape == Shape::number ? "number" : shape == Shape::vector ? "vector" : "matrix";
}

std::vector<Key> keys_given(const Table& table) {
  std::vector<Key> keys;
  keys.reserve(table.numbers.size() + table.vectors.size() + table.matrices.size());
  for (const auto& item : table.numbers) keys.push_back({item.first, Shape::number});
  for (const auto& item : table.vectors) keys.push_back({item.first, Shape::vector});
  for (const auto& item : table.matrices) keys.push_back({item.first, Shape::matrix});
  return keys;
}

bool is_among(const Key& key, const std::vector<Key>& keys) {
  return std::ranges::any_of(
      keys, [&](const Key& other) { return other.name == key.name && other.shape == key.shape; });
}

/// The form of the table's kind that shares most keys with it.
const Form& nearest_form(const Table& table, const std::vector<Key>& given) {
  const Form* nearest = nullptr;
  std::ptrdiff_t most = -1;
  for (const Form& form : forms()) {
    if (form.kind != table.kind) continue;
    const auto shared =
        std::ranges::count_if(given, [&](const Key& key) { return is_among(key, form.keys); });
    if (shared <= most) continue;
    nearest = &form;
    most = shared;
  }
  if (nearest != nullptr) return *nearest;
  if (table.kind == "butcher" || table.kind == "stencil") {
    throw InputError(fmt::format("a table of kind {} is a Tableau or a Stencil", table.kind));
  }
  throw InputError(fmt::format("there is no kind '{}'; the kinds are {}", table.kind,
                               fmt::join(kind_names(), ", ")));
}

std::size_t length_of(const Table& table, const Key& key) {
  const std::string name(key.name);
  return key.shape == Shape::vector ? table.vectors.at(name).size()
                                    : table.matrices.at(name).size();
}

void validate_parts(const Table& table) {
  if (table.parts.empty()) throw KeyError("parts", "an additive table needs its parts");
  if (table.parts.size() > limits::additive_parts) {
    throw LimitError(fmt::format("there are {} parts, and the limit is {}", table.parts.size(),
                                 limits::additive_parts));
  }
  std::set<std::string> names;
  for (const Tableau& part : table.parts) {
    part.validate();
    if (part.name.empty() || !names.insert(part.name).second) {
      throw KeyError("parts", "each part needs a name of its own");
    }
    if (part.stages() != table.parts[0].stages()) {
      throw KeyError("parts",
                     fmt::format("the part {} has {} stages, but the part {} has {}", part.name,
                                 part.stages(), table.parts[0].name, table.parts[0].stages()));
    }
    if (!part.b_dense.empty()) {
      throw KeyError("parts", "b_dense is not checked in a part; give the part as its own table");
    }
  }
}

void validate_sizes(const Table& table, const Form& form, const std::vector<Key>& given) {
  const Key& first = form.keys[0];
  const std::size_t size = length_of(table, first);
  if (size == 0) throw KeyError(first.name, fmt::format("{} is empty", first.name));
  for (const Key& key : given) {
    if (key.shape == Shape::number || length_of(table, key) == size) continue;
    // A splitting that ends as it starts has one flow of X more than of Y.
    if (form.kind == "splitting" && length_of(table, key) + 1 == size) continue;
    throw KeyError(key.name, fmt::format("{} has length {}, but {} has length {}", key.name,
                                         length_of(table, key), first.name, size));
  }
  for (const auto& [name, rows] : table.matrices) {
    for (std::size_t i = 0; i < size; ++i) {
      if (rows[i].size() <= size) continue;
      throw KeyError(name, fmt::format("row {0} of {1} has {2} entries, but {1} has {3} rows",
                                       i + 1, name, rows[i].size(), size));
    }
  }
}

/// Refuses an entry on which the kind's step has no use: in row i, from column i + `shift` on.
void require_lower_triangle(const Table& table, const std::string& key, std::size_t shift) {
  const std::vector<std::vector<Number>>& rows = table.matrices.at(key);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t j = i + shift; j < rows[i].size(); ++j) {
      if (rows[i][j].value().is_zero()) continue;
      throw KeyError(key, fmt::format("{}[{},{}] is {}, but a table of kind {} has 0 there, as a "
                                      "stage uses only earlier ones",
                                      key, i + 1, j + 1, rows[i][j].text(), table.kind));
    }
  }
}

}  // namespace

const std::vector<Form>& forms() {
  using enum Shape;
  static const std::vector<Form> all{
      {"additive", {}},
      {"low-storage-2n", {{"A", vector}, {"B", vector}, {"c", vector, false}}},
      {"shu-osher", {{"alpha", matrix}, {"beta", matrix}, {"c", vector, false}}},
      {"rosenbrock",
       {{"alpha", matrix}, {"gamma", matrix}, {"b", vector}, {"b_embedded", vector, false}}},
      {"rosenbrock",
       {{"a", matrix},
        {"C", matrix},
        {"gamma", number},
        {"m", vector},
        {"m_error", vector, false}}},
      {"nystrom",
       {{"A", matrix},
        {"b", vector},
        {"b_prime", vector},
        {"c", vector},
        {"b_embedded", vector, false},
        {"b_prime_embedded", vector, false}}},
      {"multistep", {{"alpha", vector}, {"beta", vector}}},
      {"splitting", {{"a", vector}, {"b", vector}}},
      {"composition", {{"weights", vector}}},
  };
  return all;
}

const Form& validate(const Table& table) {
  const std::vector<Key> given = keys_given(table);
  const Form& form = nearest_form(table, given);
  for (const Key& key : form.keys) {
    if (!key.is_required || is_among(key, given)) continue;
    throw KeyError(key.name, fmt::format("a table of kind {} needs the {} {}", form.kind,
                                         shape_name(key.shape), key.name));
  }
  for (const Key& key : given) {
    if (is_among(key, form.keys)) continue;
    throw KeyError(key.name, fmt::format("this table of kind {} can have no {} {}", form.kind,
                                         shape_name(key.shape), key.name));
  }
  if (form.kind == "additive") {
    validate_parts(table);
  } else if (!table.parts.empty()) {
    throw KeyError("parts", fmt::format("a table of kind {} has no parts", form.kind));
  } else {
    validate_sizes(table, form, given);
  }
  if (table.matrices.contains("C")) require_lower_triangle(table, "C", 0);
  if (form.kind == "shu-osher") {
    for (const char* key : {"alpha", "beta"}) require_lower_triangle(table, key, 1);
  }
  if (stages_of(table) > limits::stages) {
    throw LimitError(
        fmt::format("there are {} stages, and the limit is {}", stages_of(table), limits::stages));
  }
  return form;
}

std::size_t stages_of(const Table& table) {
  if (table.kind == "additive") return table.parts[0].stages();
  const std::size_t size = length_of(table, nearest_form(table, keys_given(table)).keys[0]);
  return table.kind == "multistep" ? size - 1 : size;
}

std::vector<std::string> kind_names() {
  std::vector<std::string> names{"butcher", "stencil"};
  for (const Form& form : forms()) {
    if (form.kind != names.back()) names.emplace_back(form.kind);
  }
  return names;
}

std::string kind_of(const AnyTable& table) {
  if (const Table* other = std::get_if<Table>(&table)) return other->kind;
  return std::holds_alternative<Tableau>(table) ? "butcher" : "stencil";
}

}  // namespace rkproof
