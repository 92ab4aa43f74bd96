#include "rkproof/io/writers/heading.hpp"
#include "rkproof/io/writers/write.hpp"

namespace rkproof::writers {
namespace {

/// A spreadsheet takes a leading apostrophe to mean text, and would otherwise run a formula.
std::string csv_text_cell(std::string text) {
  if (text.find_first_of("=+-@'") == 0) text.insert(0, "'");
  if (text.find_first_of(",;\"") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

/// Every record has 1 + `cells` fields.
void write_csv_record(std::ostream& out, const std::string& first, const Row& rest,
                      std::size_t cells) {
  out << first;
  for (const std::string& cell : rest) out << ',' << cell;
  out << std::string(cells - rest.size(), ',') << '\n';
}

}  // namespace

void write_csv(std::ostream& out, const TableText& table) {
  const std::size_t cells = table.is_stencil() ? 1 : table.size;
  const auto record = [&](const std::string& first, const Row& rest) {
    write_csv_record(out, first, rest, cells);
  };
  for (const auto& [key, value] : heading_of(table)) record(key, {csv_text_cell(value)});
  if (table.is_stencil()) {
    record("offset", {"weight"});
    for (std::size_t i = 0; i < table.size; ++i) record(table.offsets[i], {table.weights[i]});
    return;
  }
  Row header;
  for (std::size_t j = 1; j <= table.size; ++j) header.push_back("A" + std::to_string(j));
  record("c", header);
  for (std::size_t i = 0; i < table.size; ++i) {
    record(table.c.empty() ? "" : table.c[i], table.row(i));
  }
  record("b", table.b);
  if (!table.b_embedded.empty()) record("b_embedded", table.b_embedded);
}

}  // namespace rkproof::writers
