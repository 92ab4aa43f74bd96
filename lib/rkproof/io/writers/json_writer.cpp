#include <sstream>

#include "rkproof/io/writers/heading.hpp"
#include "rkproof/io/writers/spelling.hpp"
#include "rkproof/io/writers/write.hpp"

namespace rkproof::writers {
namespace {

/// A plain spelling needs no escapes.
void write_json_row(std::ostream& out, const Row& row) {
  out << '[';
  for (std::size_t j = 0; j < row.size(); ++j) out << (j > 0 ? ", \"" : "\"") << row[j] << '"';
  out << ']';
}

void write_json_rows(std::ostream& out, std::size_t count,
                     const std::function<Row(std::size_t)>& row) {
  out << '[';
  for (std::size_t i = 0; i < count; ++i)
    write_json_row(out << (i > 0 ? ",\n    " : "\n    "), row(i));
  out << "\n  ]";
}

std::ostream& json_key(std::ostream& out, const std::string& name) {
  return out << ",\n  " << json_string(name) << ": ";
}

void write_keyed_json(std::ostream& out, const Table& table, std::optional<int> digits) {
  const auto spelt = [&](const std::vector<Number>& numbers) {
    Row row;
    for (const Number& number : numbers) row.push_back(plain_spelling(number, digits));
    return row;
  };
  out << "{\n  \"format\": 1";
  json_key(out, "kind") << json_string(table.kind);
  if (!table.name.empty()) json_key(out, "name") << json_string(table.name);
  if (table.order) json_key(out, "order") << *table.order;
  if (table.embedded_order) json_key(out, "embedded_order") << *table.embedded_order;
  if (digits) json_key(out, "digits") << *digits;
  for (const auto& [key, number] : table.numbers)
    json_key(out, key) << json_string(plain_spelling(number, digits));
  for (const auto& matrix : table.matrices) {
    write_json_rows(json_key(out, matrix.first), matrix.second.size(),
                    [&](std::size_t i) { return spelt(matrix.second[i]); });
  }
  for (const auto& [key, vector] : table.vectors) write_json_row(json_key(out, key), spelt(vector));
  for (std::size_t k = 0; k < table.parts.size(); ++k) {
    (k == 0 ? json_key(out, "parts") << "[\n" : out << ",\n");
    write_json(out, tableau_text(table.parts[k], digits));
  }
  out << (table.parts.empty() ? "" : "  ]") << "\n}\n";
}

}  // namespace

void write_json(std::ostream& out, const TableText& table) {
  out << "{\n  \"format\": 1";
  if (!table.name.empty()) json_key(out, "name") << json_string(table.name);
  if (!table.origin.empty()) json_key(out, "origin") << json_string(table.origin);
  for (const auto& [name, order] : table.orders) json_key(out, name) << order;
  if (table.dense_order) json_key(out, "dense_order") << *table.dense_order;
  if (table.digits) json_key(out, "digits") << *table.digits;
  if (!table.is_stencil()) write_json_rows(json_key(out, "A"), table.size, table.row);
  for (const auto& [name, row] : table.vectors()) write_json_row(json_key(out, name), *row);
  if (!table.b_dense.empty()) {
    write_json_rows(json_key(out, "b_dense"), table.b_dense.size(),
                    [&](std::size_t i) { return table.b_dense[i]; });
  }
  out << "\n}\n";
}

std::string table_json(const AnyTable& table, std::optional<int> digits) {
  std::ostringstream out;
  if (const auto* tableau = std::get_if<Tableau>(&table)) {
    write_json(out, tableau_text(*tableau, digits));
  } else if (const auto* stencil = std::get_if<Stencil>(&table)) {
    write_json(out, stencil_text(*stencil, digits));
  } else {
    write_keyed_json(out, std::get<Table>(table), digits);
  }
  return out.str();
}

}  // namespace rkproof::writers
