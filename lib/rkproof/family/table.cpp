#include "rkproof/family/table.hpp"

#include "rkproof/check/check.hpp"
#include "rkproof/family/keys.hpp"
#include "rkproof/taylor/method_name.hpp"

namespace rkproof {

Tableau to_tableau(const AnyTable& table) {
  if (const Tableau* tableau = std::get_if<Tableau>(&table)) return *tableau;
  throw InputError("a table of kind " + kind_of(table) + " has no Butcher array");
}

std::vector<std::string> builtin_table_names() { return {}; }

std::optional<AnyTable> find_table(std::string_view name) { return find_method(name); }

Report check(const Table& table, const CheckOptions& /*options*/) {
  validate(table);
  throw InputError("tables of kind " + table.kind + " cannot be checked");
}

Report check(const Table& table, const Table& /*reference*/, const CheckOptions& options) {
  return check(table, options);
}

}  // namespace rkproof
