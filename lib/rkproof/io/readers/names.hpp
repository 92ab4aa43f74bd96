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
  order,
  embedded_order,
  name,
  origin,
  derivative,
  accuracy,
  offsets,
};

/// Lower case, without separators, and with accents spelt out: "b̂_j" gives "bhatj".
std::string fold_name(std::string_view name);

Role role_of(std::string_view name);

/// The role of a label, which may carry an index or a transpose, as in b_j, b[i] or b^T.
Role role_of_label(std::string_view label);

/// Whether the role is that of a row of weights.
bool is_weight_row(Role role);

/// The order that prose names: "order 5", "fifth-order", "5th order" or "RK5(4)".
std::optional<int> order_in_prose(std::string_view prose);

}  // namespace rkproof::reading
