#pragma once

#include <memory>
#include <string>
#include <vector>

#include "rkproof/io/readers/common/draft.hpp"
#include "rkproof/io/readers/program/scope.hpp"

namespace rkproof::reading::program {

/// An array of a scope: one variable, or the constants a21, a31, ... or rows a2, a3, ... together.
struct Array {
  /// Of numbered variables, without the numbers.
  std::string name;
  Variable* variable = nullptr;
  std::vector<Variable*> members = {};
  /// What `variable` points to, if it was put together from the members.
  std::shared_ptr<Variable> joined = {};
  /// Whether some entry is a constant of its own.
  bool is_one_by_one = false;
  /// What its name says: the part, and the rest of the name, which tells its table.
  Role role = Role::none;
  std::string group = {};

  const Value& value() const { return variable->value; }
  std::size_t size() const { return value().items.size(); }
  /// A column is a vector.
  bool is_matrix() const;
  /// The name without what it is a member of.
  std::string base() const { return name.substr(name.rfind('.') + 1); }
  bool is_used() const;
  /// Marks it, and all that it was computed from.
  void use(bool is_passed) const;
};

/// The arrays among the fresh variables, in the file's order and without roles.
std::vector<Array> arrays_of(Source& source, Scope& scope);

/// Gives each array its role and group, by its name alone.
void assign_roles(const Source& source, std::vector<Array>& arrays);

/// Whether a new value for the variable means that the scope has gone on to another table.
bool starts_next_table(const Source& source, const Scope& scope, const Variable& old);

/// The rows of the array, a vector being one. Fails at an entry that is unknown, and adds each
/// integer division to the faults of the draft.
std::vector<Cells> rows_of(Source& source, const Array& array, Draft& draft);
Cells cells_of(Source& source, const Array& array, Draft& draft);
/// The entries of an array that is no part of a table yet, for rough_sum(). Never fails.
Cells rough_cells(const Array& array);

bool is_given(const Cell& cell);
bool has_given(const Cells& row);

}  // namespace rkproof::reading::program
