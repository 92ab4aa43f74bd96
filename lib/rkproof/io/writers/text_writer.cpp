#include <algorithm>

#include "rkproof/io/writers/heading.hpp"
#include "rkproof/io/writers/write.hpp"

namespace rkproof::writers {
namespace {

/// Entries are flush left, after a place for the sign if any of them has one.
class TextColumn {
 public:
  void admit(const std::string& entry) {
    const bool negative = entry.starts_with('-');
    signed_ = signed_ || negative;
    unsigned_width_ = std::max(unsigned_width_, entry.size() - (negative ? 1 : 0));
  }

  std::size_t width() const { return unsigned_width_ + (signed_ ? 1 : 0); }

  std::string padded(const std::string& entry) const {
    std::string text = signed_ && !entry.starts_with('-') ? " " + entry : entry;
    text.resize(width(), ' ');
    return text;
  }

 private:
  std::size_t unsigned_width_ = 0;
  bool signed_ = false;
};

void write_trimmed(std::ostream& out, std::string line) {
  line.erase(line.find_last_not_of(' ') + 1);
  out << line << '\n';
}

void write_stencil_columns(std::ostream& out, const TableText& table) {
  TextColumn weights;
  std::size_t width = std::string_view("offset").size();
  for (const std::string& offset : table.offsets) width = std::max(width, offset.size());
  for (const std::string& weight : table.weights) weights.admit(weight);
  const auto write_line = [&](const std::string& offset, const std::string& weight) {
    write_trimmed(out, std::string(width - offset.size(), ' ') + offset + "  " + weight);
  };
  write_line("offset", "weight");
  for (std::size_t i = 0; i < table.size; ++i) {
    write_line(table.offsets[i], weights.padded(table.weights[i]));
  }
}

void write_butcher_array(std::ostream& out, const TableText& table) {
  TextColumn nodes;
  std::vector<TextColumn> columns(table.size);
  const auto admit = [&](const Row& row) {
    for (std::size_t j = 0; j < row.size(); ++j) columns[j].admit(row[j]);
  };
  for (const std::string& node : table.c) nodes.admit(node);
  for (std::size_t i = 0; i < table.size; ++i) admit(table.row(i));
  admit(table.b);
  admit(table.b_embedded);

  const auto write_line = [&](const std::string& node, const Row& row, std::size_t length) {
    std::string line = nodes.padded(node) + " | ";
    for (std::size_t j = 0; j < length; ++j) line += columns[j].padded(row[j]) + "  ";
    write_trimmed(out, std::move(line));
  };
  for (std::size_t i = 0; i < table.size; ++i) {
    write_line(table.c.empty() ? "" : table.c[i], table.row(i), table.row_length(i));
  }
  std::size_t rule = 0;
  for (const TextColumn& column : columns) rule += column.width() + 2;
  out << std::string(nodes.width() + 1, '-') << '+' << std::string(rule - 1, '-') << '\n';
  write_line("", table.b, table.size);
  if (!table.b_embedded.empty()) write_line("", table.b_embedded, table.size);
}

}  // namespace

void write_text(std::ostream& out, const TableText& table) {
  write_heading(out, table, "#");
  if (table.is_stencil()) {
    write_stencil_columns(out, table);
  } else {
    write_butcher_array(out, table);
  }
}

}  // namespace rkproof::writers
