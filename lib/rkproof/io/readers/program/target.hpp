#pragma once

#include <optional>
#include <string>
#include <vector>

#include "rkproof/io/readers/program/tokens.hpp"

namespace rkproof::reading::program {

/// The left side of an assignment, as indices of tokens.
struct Target {
  /// With what it is a member of: "table.A" for table->A and table["A"]. a_{2,1} is "a_2_1".
  std::string name;
  std::size_t start = 0;
  /// The opening brackets of its subscripts.
  std::vector<std::size_t> subscripts = {};
  std::size_t end = 0;
};

std::optional<Target> target_at(const Tokens& tokens, std::size_t start);

/// Where the value starts, if a sign of assignment follows the target. For b += x it is "+=" that
/// stands before the value.
std::optional<std::size_t> value_after(const Tokens& tokens, const Target& target);

bool starts_statement(const Tokens& tokens, std::size_t k);

}  // namespace rkproof::reading::program
