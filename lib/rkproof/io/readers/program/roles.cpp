// What the names of arrays say: which part each is, and of which table.

#include <algorithm>
#include <map>
#include <set>

#include "rkproof/io/readers/program/arrays.hpp"

namespace rkproof::reading::program {
namespace {

/// As split_name(), with the names that only programs use.
SplitName split_variable(const std::string& name) {
  const std::string folded = fold_name(name);
  if (folded == "alower") return {Role::matrix, ""};
  if (is_among(folded, {"adiagonal", "adiag", "bdense"})) return {};
  // E5 estimates the error of order 5.
  if (is_among(folded, {"er", "cerr"}) ||
      (folded.starts_with('e') && whole_number(folded.substr(1))))
    return {Role::error, ""};
  SplitName parts = split_name(name);
  if (is_single_value(parts.role)) parts.role = Role::none;
  parts.group = lower_case(parts.group);
  return parts;
}

std::string owner_of(const Array& array) { return array.name.substr(0, array.name.rfind('.') + 1); }

/// Letters that run on, as in kutta3A or At, tell a table if the weights have them too.
void group_glued_names(std::vector<Array>& arrays) {
  std::map<std::string, Array*> by_name;
  for (Array& array : arrays) by_name.emplace(lower_case(array.name), &array);
  for (Array& matrix : arrays) {
    const std::string base = lower_case(matrix.base());
    if (base.size() < 2 || !matrix.is_matrix()) continue;
    for (const bool is_first : {true, false}) {
      if ((is_first ? base.front() : base.back()) != 'a') continue;
      const std::string rest = base.substr(is_first ? 1 : 0, base.size() - 1);
      if (holds(rest, "_") && matrix.role == Role::matrix) continue;
      const auto named = [&](const std::string& part) {
        return by_name.find(lower_case(owner_of(matrix)) + (is_first ? part + rest : rest + part));
      };
      const auto has_vector = [&](const char* part) {
        return named(part) != by_name.end() && !named(part)->second->is_matrix();
      };
      if (!has_vector("b") && !has_vector("bembed")) continue;
      for (const char* part : {"a", "b", "c", "bhat", "bembed", "bstar", "btilde", "d", "e"}) {
        if (named(part) == by_name.end()) continue;
        named(part)->second->role = role_of(part);
        named(part)->second->group = owner_of(matrix) + rest;
      }
    }
  }
}

/// Two rows of equal length under the name b are two rows of weights.
bool is_fehlberg_matrix(const Array& array) {
  if (!array.is_matrix()) return is_beta(array.base()) && array.value().has_rows();
  const std::vector<Value>& rows = array.value().items;
  return is_beta(array.base()) ||
         (array.role == Role::weights &&
          (array.joined || rows.size() != 2 || rows[0].items.size() < rows[1].items.size()));
}

/// Fehlberg calls the nodes a or alpha, the matrix b or beta, and the weights c. Julia's libraries
/// call the weights α.
void apply_other_conventions(std::vector<Array>& arrays) {
  std::map<Role, std::set<std::string>> groups_with;
  std::set<std::string> fehlberg;
  for (const Array& array : arrays) {
    if (is_fehlberg_matrix(array)) {
      fehlberg.insert(array.group);
    } else if (array.role == Role::matrix ? array.is_matrix() : array.value().is_array()) {
      groups_with[array.role].insert(array.group);
    }
  }
  for (Array& array : arrays) {
    const Role his = fehlberg_role(array.base());
    const std::string group = his == Role::none ? array.group : owner_of(array);
    const bool has_weights = groups_with[Role::weights].contains(group);
    if (!fehlberg.contains(group) || groups_with[Role::matrix].contains(group)) {
      if (array.base() == "α" && !has_weights && !array.is_matrix()) array.role = Role::weights;
      continue;
    }
    array.group = group;
    if (is_fehlberg_matrix(array)) {
      array.role = Role::matrix;
    } else if (array.role == Role::matrix) {
      array.role = Role::nodes;
    } else if (array.role == Role::nodes && (his == Role::none || his == Role::weights)) {
      array.role = has_weights ? Role::nodes : Role::weights;
    } else if (his != Role::none) {
      array.role = his;
    }
  }
}

}  // namespace

void assign_roles(const Source& source, std::vector<Array>& arrays) {
  for (Array& array : arrays) {
    const SplitName parts = split_variable(array.base());
    array.role = parts.role;
    array.group = owner_of(array) + parts.group;
  }
  group_glued_names(arrays);
  apply_other_conventions(arrays);
  // A name that the user gives is the only one for its part, in the scopes that have it.
  for (const auto& [key, name] : source.options.names) {
    const auto is_named = [&, &given = name](const Array& array) {
      return array.value().is_array() && (array.name == given || array.base() == given);
    };
    const auto is_given = [&](const Array& array) {
      return source.key_for(array.base()) != array.base();
    };
    if (std::ranges::none_of(arrays, is_named)) continue;
    for (Array& array : arrays) {
      if (is_named(array)) {
        array.role = role_of(key);
        array.group = owner_of(array);
      } else if (array.role == role_of(key) && !is_given(array)) {
        array.role = Role::none;
      }
    }
  }
}

bool starts_next_table(const Source& source, const Scope& scope, const Variable& old) {
  const std::string base = old.name.substr(old.name.rfind('.') + 1);
  if (!old.value.is_array()) {
    // What is said again after the arrays of a table is said of the next.
    if (!is_single_value(role_of(base))) return false;
    const auto since = std::find(scope.fresh.rbegin(), scope.fresh.rend(), &old);
    return std::any_of(scope.fresh.rbegin(), since,
                       [](const Variable* other) { return other->value.is_list(); });
  }
  return old.value.has_number() && (split_variable(base).role != Role::none ||
                                    is_fehlberg_name(base) || source.key_for(base) != base);
}

}  // namespace rkproof::reading::program
