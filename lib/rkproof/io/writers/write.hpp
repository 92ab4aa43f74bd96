#pragma once

#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include "rkproof/family/table.hpp"
#include "rkproof/io/writers/table_text.hpp"

namespace rkproof::writers {

/// "text" first.
std::vector<std::string> format_names();

/// Writes a table in one of format_names(). docs/printing.md describes each.
void write_table(std::ostream& out, const TableText& table, const std::string& format);

void write_text(std::ostream& out, const TableText& table);
void write_latex(std::ostream& out, const TableText& table);
void write_json(std::ostream& out, const TableText& table);
void write_csv(std::ostream& out, const TableText& table);
void write_cpp(std::ostream& out, const TableText& table);
void write_python(std::ostream& out, const TableText& table);
void write_julia(std::ostream& out, const TableText& table);
void write_fortran(std::ostream& out, const TableText& table);

/// A table of any kind as the JSON that reads back as it.
std::string table_json(const AnyTable& table, std::optional<int> digits = {});

/// What write_latex() writes, inside a document that pdflatex compiles.
void write_latex_document(std::ostream& out, const TableText& table);

}  // namespace rkproof::writers
