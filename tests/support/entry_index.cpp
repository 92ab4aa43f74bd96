#include "support/entry_index.hpp"

#include <fmt/format.h>

#include "rkproof/number/decimal.hpp"

namespace rkproof {

EntryIndex::EntryIndex(const Tableau& tableau)
    : stages_(tableau.stages()),
      nodes_start_((stages_ + 1) * stages_ + tableau.b_embedded.size()),
      has_nodes_(!tableau.c.empty()),
      embedded_from_error_(tableau.embedded_from_error && !tableau.b_embedded.empty()) {}

std::string EntryIndex::name(std::size_t entry) const {
  const std::size_t row = entry / stages_;
  const std::size_t column = entry % stages_ + 1;
  if (row < stages_) return fmt::format("A[{},{}]", row + 1, column);
  return fmt::format("{}[{}]", entry >= nodes_start_ ? "c" : weight_row_name(row - stages_),
                     column);
}

std::string weight_row_name(std::size_t row) { return row == 0 ? "b" : "b_embedded"; }

Number written_like(const Surd& value, const Number& model) {
  if (model.digits() == 0) return value;
  Number decimal = parse_number(to_decimal(value, model.digits()));
  return decimal.value() == value ? decimal : Number(value);
}

}  // namespace rkproof
