#pragma once

#include <vector>

#include "rkproof/io/readers/program/arrays.hpp"

/// From the arrays of a scope to the drafts of tables. Each function marks the arrays that it uses,
/// and fails if the table cannot be read with confidence.
namespace rkproof::reading::program {

/// The arrays that share a name, or an owner, with one matrix or one list of offsets.
struct Candidate {
  const Array* head;
  std::vector<const Array*> others = {};

  /// The first vector with that role, preferring one that is a variable of its own.
  const Array* find(Role role) const;
};

/// `draft` has the claims and the name already.
void fill_butcher(Source& source, Scope& scope, const Syntax& syntax, const Candidate& table,
                  Draft& draft);

/// For ReadOptions::kind: the arrays that have its keys as their names, for each table.
using Keyed = std::vector<std::pair<std::string, const Array*>>;
std::map<std::string, Keyed> keyed_groups(const Source& source, const std::vector<Array>& arrays);
void fill_keyed(Source& source, const Keyed& table, Draft& draft);

}  // namespace rkproof::reading::program
