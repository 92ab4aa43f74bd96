#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "rkproof/io/readers/program/arrays.hpp"

/// From the arrays of a scope to the drafts of tables. To fill a draft marks the arrays that it
/// uses, and fails if the table cannot be read with confidence.
namespace rkproof::reading::program {

/// A matrix or a list of offsets, with the arrays that belong to it by their names.
struct Candidate {
  const Array* head = nullptr;
  std::vector<const Array*> others = {};
  const Array* weights = nullptr;
  const Array* nodes = nullptr;

  /// The first of the others that has numbers and one of these names, as fold_name() gives them.
  const Array* named(std::initializer_list<std::string_view> names) const;
  const Array* matrix_named(std::initializer_list<std::string_view> names) const;
};

/// What the arrays may be meant as.
enum class Intent {
  table,
  lone_matrix,  ///< A has the shape of a method's matrix, but nothing belongs to it.
  other_kind,   ///< A is a list too short for its weights, as that of a low-storage method is.
  unlike,       ///< The names fit and nothing else does, as in a linear system or a filter.
  nothing,
};

/// If the size is stated, b = 0 makes an array of zeros.
std::vector<Candidate> candidates_of(const std::vector<Array>& arrays, bool is_size_stated);
Intent intent_of(Source& source, const Candidate& table, const Syntax& syntax);

/// `draft` has the name and the claims already.
void fill_butcher(Source& source, const Scope& scope, const Syntax& syntax, const Candidate& table,
                  Draft& draft);

/// Fail if the names or the sums show a method of another kind, and if a draft that has been
/// filled may differ from what the program computes.
void refuse_other_kinds(Source& source, const Candidate& table);
void refuse_doubtful(Source& source, const Tokens& tokens, Scope& scope, const Candidate& table,
                     Draft& draft);

/// How many of the nodes that are given equal the sum of the row that is `shift` further on.
std::size_t count_row_sums(Source& source, const std::vector<Cells>& A, const Cells& nodes,
                           long shift = 0);

/// For ReadOptions::kind: the arrays that have its keys as their names, for each table.
using Keyed = std::vector<std::pair<std::string, const Array*>>;
std::map<std::string, Keyed> keyed_groups(const Source& source, const std::vector<Array>& arrays);
void fill_keyed(Source& source, const Keyed& table, Draft& draft);

}  // namespace rkproof::reading::program
