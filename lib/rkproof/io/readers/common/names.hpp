#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace rkproof::reading {

/// What a key, variable, column heading or row label stands for.
enum class Role {
  none,
  matrix,
  weights,
  embedded,
  error,       ///< The difference of the two rows of weights.
  second_row,  ///< Embedded weights to some authors, the difference to others.
  nodes,
  offsets,
  // The rest have a single value.
  order,
  embedded_order,
  name,
  origin,
  derivative,
  accuracy,
  stages,
  points,
  digits,
};

/// A quick test that spares most words of a large file the work of fold_name().
bool cannot_be_name(std::string_view text);

/// Lower case, without separators, and with accents spelt out: "b̂_j" gives "bhatj".
std::string fold_name(std::string_view name);

Role role_of(std::string_view name);

/// The role of a label, which may carry an index or a transpose, as in b_j, b[i] or b^T.
Role role_of_label(std::string_view label);

/// A variable's name as a role and the rest, which tells its table: "rk4_b" is the weights of
/// "rk4".
struct SplitName {
  Role role = Role::none;
  std::string group;
};
SplitName split_name(std::string_view name);

/// Fehlberg's names, in which a or alpha are the nodes, b or beta the matrix and c the weights.
bool is_beta(std::string_view name);
Role fehlberg_role(std::string_view name);
/// Whether it is one of his names that has no other meaning.
bool is_fehlberg_name(std::string_view name);

constexpr bool is_single_value(Role role) { return role >= Role::order; }

/// Whether the role is that of a row of weights.
bool is_weight_row(Role role);

/// The order that prose names: "order 5", "fifth-order", "5th order" or "RK5(4)".
std::optional<int> order_in_prose(std::string_view prose);

/// The order in a corner cell or label: "4", "(4)", "p = 4", "order 4", "b (4th order)", "b^(4)".
std::optional<int> order_in_label(std::string_view label);

}  // namespace rkproof::reading
