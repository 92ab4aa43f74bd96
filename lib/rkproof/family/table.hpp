#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "rkproof/number/number.hpp"
#include "rkproof/rk/tableau.hpp"
#include "rkproof/stencil/stencil.hpp"

namespace rkproof {

/// A method of any kind but "butcher" and "stencil", which are Tableau and Stencil. Its arrays go
/// by the keys that docs/families.md gives for the kind.
struct Table {
  std::string kind = {};
  std::string name = {};
  std::map<std::string, Number> numbers = {};
  std::map<std::string, std::vector<Number>> vectors = {};
  /// A row may stop early, and the rest of it is 0.
  std::map<std::string, std::vector<std::vector<Number>>> matrices = {};
  /// The parts of an additive method. Their own orders are not read.
  std::vector<Tableau> parts = {};
  std::optional<int> order = {};
  std::optional<int> embedded_order = {};
};

using AnyTable = std::variant<Tableau, Stencil, Table>;

/// Every kind, "butcher" and "stencil" included.
std::vector<std::string> kind_names();

std::string kind_of(const AnyTable& table);

/// A Butcher array itself, or the one that a low-storage or Shu-Osher table amounts to. InputError
/// for the other kinds.
Tableau to_tableau(const AnyTable& table);

/// The names of the built-in methods that are not Butcher arrays alone.
std::vector<std::string> builtin_table_names();

/// The Taylor or built-in method of that name, of any kind, if there is one.
std::optional<AnyTable> find_table(std::string_view name);

}  // namespace rkproof
