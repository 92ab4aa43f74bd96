#include "rkproof/io/writers/heading.hpp"
#include "rkproof/io/writers/write.hpp"

namespace rkproof::writers {
namespace {

/// A plain spelling needs no escapes.
void write_json_row(std::ostream& out, const Row& row) {
  out << '[';
  for (std::size_t j = 0; j < row.size(); ++j) out << (j > 0 ? ", \"" : "\"") << row[j] << '"';
  out << ']';
}

}  // namespace

void write_json(std::ostream& out, const TableText& table) {
  const auto key = [&](const std::string& name) -> std::ostream& {
    return out << ",\n  \"" << name << "\": ";
  };
  out << "{\n  \"format\": 1";
  if (!table.name.empty()) key("name") << json_string(table.name);
  if (!table.origin.empty()) key("origin") << json_string(table.origin);
  for (const auto& [name, order] : table.orders) key(name) << order;
  if (table.digits) key("digits") << *table.digits;
  if (!table.is_stencil()) {
    key("A") << '[';
    for (std::size_t i = 0; i < table.size; ++i) {
      write_json_row(out << (i > 0 ? ",\n    " : "\n    "), table.row(i));
    }
    out << "\n  ]";
  }
  for (const auto& [name, row] : table.vectors()) write_json_row(key(name), *row);
  out << "\n}\n";
}

}  // namespace rkproof::writers
