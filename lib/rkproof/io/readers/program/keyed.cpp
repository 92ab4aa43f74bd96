// The other kinds of table, whose arrays have the names of their keys.

#include <algorithm>

#include "rkproof/family/keys.hpp"
#include "rkproof/io/readers/program/tables.hpp"

namespace rkproof::reading::program {
namespace {

/// The name as fold_name() gives that of a key.
std::string as_key(std::string_view name) {
  static const std::map<std::string, std::string> others{{"α", "alpha"},   {"β", "beta"},
                                                         {"γ", "gamma"},   {"Γ", "gamma"},
                                                         {"bp", "bprime"}, {"w", "weights"}};
  const std::string folded = fold_name(name);
  if (others.contains(folded)) return others.at(folded);
  return folded != "bprime" && role_of(name) == Role::embedded ? "bembedded" : folded;
}

bool has_shape(const Array& array, Shape shape) {
  if (!array.value().has_number()) return false;
  if (shape == Shape::number) return array.value().is_number();
  return array.value().is_array() &&
         (shape == Shape::matrix ? array.value().has_rows() || array.size() == 1
                                 : !array.is_matrix());
}

/// The rest of the name, such as rk4 in rk4_alpha, if the array has that key.
std::optional<std::string> group_under(const Source& source, const Array& array, const Key& key) {
  const std::string name = array.base();
  std::string owner = array.name.substr(0, array.name.size() - name.size());
  if (!has_shape(array, key.shape)) return std::nullopt;
  if (source.options.names.contains(std::string(key.name)) || source.key_for(name) != name)
    return source.key_for(name) == key.name &&
                   source.options.names.at(std::string(key.name)) == name
               ? std::optional(owner)
               : std::nullopt;
  if (as_key(name) == fold_name(key.name)) return owner;
  const std::size_t bar = name.rfind('_');
  if (bar == nowhere || as_key(name.substr(bar + 1)) != fold_name(key.name)) return std::nullopt;
  return owner + name.substr(0, bar);
}

}  // namespace

std::map<std::string, Keyed> keyed_groups(const Source& source, const std::vector<Array>& arrays) {
  std::map<std::string, Keyed> best;
  for (const Form& form : forms()) {
    if (form.kind != source.options.kind) continue;
    std::map<std::string, Keyed> groups;
    std::map<std::string, long> required;
    for (const Key& key : form.keys) {
      for (const Array& array : arrays) {
        const std::optional<std::string> group = group_under(source, array, key);
        // Nodes that are named one by one are numbered in too many ways to be compared.
        if (!group || (array.joined && key.name == "c" && !key.is_required)) continue;
        Keyed& table = groups[*group];
        if (!table.empty() && table.back().first == key.name) {
          // Constants such as w0 and w1 are only the ingredients of an array beside them.
          if (table.back().second->joined && !array.joined) table.back().second = &array;
          continue;
        }
        table.emplace_back(key.name, &array);
        required[*group] += key.is_required ? 1 : 0;
      }
    }
    for (auto& [group, table] : groups) {
      const bool is_table = required[group] >= std::min(2L, std::ssize(form.keys));
      if (is_table && table.size() > best[group].size()) best[group] = std::move(table);
    }
  }
  return best;
}

void fill_keyed(Source& source, const Keyed& table, Draft& draft) {
  const bool counts_from_zero = std::ranges::any_of(table, [](const auto& part) {
    return part.second->variable->is_filled && part.second->variable->first == 0 &&
           !part.second->is_matrix();
  });
  std::size_t size = 0;
  for (const auto& [key, array] : table) {
    array->use(false);
    draft.named_one_by_one = draft.named_one_by_one || array->is_one_by_one;
    std::vector<Cells> rows = array->is_matrix()
                                  ? rows_of(source, *array, draft)
                                  : std::vector<Cells>{cells_of(source, *array, draft)};
    if (counts_from_zero && array->variable->is_filled && array->variable->first == 1 &&
        !array->is_matrix())
      rows[0].insert(rows[0].begin(), Cell{"", draft.offset});
    size = std::max(size, array->is_matrix() ? rows.size() : rows[0].size());
    draft.arrays.push_back({key, std::move(rows), array->variable->offset});
  }
  // Programs give the Shu-Osher form a first row of zeros, for the stage that is u itself.
  const bool has_start = source.options.kind == "shu-osher" &&
                         table[0].second->value().has_rows() &&
                         table[0].second->value().items[0].is_blank();
  for (std::size_t k = 0; k < table.size(); ++k) {
    const Array& array = *table[k].second;
    std::vector<Cells>& rows = draft.arrays[k].rows;
    if (array.variable->is_filled && array.is_matrix()) rows.resize(size);
    if (has_start && array.is_matrix()) rows.erase(rows.begin());
    if (!array.variable->is_filled || array.is_matrix()) continue;
    if (array.joined && table[k].first == "c" && rows[0].size() < size && !rows[0][0].text.empty())
      source.fail(array.variable->offset,
                  "there are fewer nodes than stages, so it is not clear to which they belong");
    rows[0].resize(size, Cell{"", draft.offset});
  }
}

}  // namespace rkproof::reading::program
