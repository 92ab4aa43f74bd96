#include "family/tables.hpp"

#include <fmt/format.h>

#include <sstream>

#include "rkproof/number/arithmetic.hpp"
#include "rkproof/number/decimal.hpp"
#include "support/methods.hpp"

namespace rkproof::testing {

Table builtin_table(const std::string& name) { return std::get<Table>(find_table(name).value()); }

Table table_of_vectors(const std::string& kind, const std::string& vectors) {
  Table table{.kind = kind};
  std::istringstream arrays(vectors);
  for (std::string text; std::getline(arrays >> std::ws, text, '|');) {
    table.vectors[text.substr(0, text.find(' '))] = numbers(text.substr(text.find(' ')));
  }
  return table;
}

std::vector<std::pair<std::string, Number*>> typed_entries(AnyTable& any) {
  std::vector<std::pair<std::string, Number*>> entries;
  const auto add_row = [&](const std::string& prefix, std::vector<Number>& row) {
    for (std::size_t j = 0; j < row.size(); ++j) {
      if (!row[j].value().is_zero())
        entries.emplace_back(fmt::format("{}{}]", prefix, j + 1), &row[j]);
    }
  };
  const auto add_matrix = [&](const std::string& key, std::vector<std::vector<Number>>& rows) {
    for (std::size_t i = 0; i < rows.size(); ++i)
      add_row(fmt::format("{}[{},", key, i + 1), rows[i]);
  };
  const auto add_tableau = [&](const std::string& prefix, Tableau& tableau) {
    add_matrix(prefix + "A", tableau.A);
    add_row(prefix + "b[", tableau.b);
    add_row(prefix + "b_embedded[", tableau.b_embedded);
    add_row(prefix + "c[", tableau.c);
    add_matrix(prefix + "b_dense", tableau.b_dense);
  };
  if (auto* tableau = std::get_if<Tableau>(&any)) {
    add_tableau("", *tableau);
    return entries;
  }
  auto& table = std::get<Table>(any);
  for (auto& [key, number] : table.numbers) entries.emplace_back(key, &number);
  for (auto& [key, row] : table.vectors) add_row(key + "[", row);
  for (auto& [key, rows] : table.matrices) add_matrix(key, rows);
  for (Tableau& part : table.parts) add_tableau(part.name + ".", part);
  return entries;
}

AnyTable rounded_table(AnyTable table, int digits) {
  for (const auto& [name, entry] : typed_entries(table)) {
    if (entry->value().is_rational() && is_integer(entry->value().rational_part())) continue;
    *entry = parse_number(to_decimal(*entry, digits));
  }
  return table;
}

Report check_any(const AnyTable& table) {
  return std::visit([](const auto& content) { return check(content); }, table);
}

}  // namespace rkproof::testing
