// The view of a Document as Butcher arrays and stencils alone.

#include <fmt/format.h>

#include "rkproof/io/read.hpp"

namespace rkproof {
namespace {

TableFile as_table_file(Document document, const std::string& source) {
  TableFile file{{}, std::move(document.notes)};
  for (DocumentTable& table : document.tables) {
    if (table.is_pairing) continue;
    if (!table.error.empty()) throw InputError(table.error);
    for (const Finding& fault : table.faults) {
      if (!table.content) throw InputError(fmt::format("{}: {}", source, fault.message));
      table.notes.push_back(fault.message);
    }
    const auto add = [&](std::variant<Tableau, Stencil> content) {
      file.tables.push_back(
          {std::move(content), table.layout, table.line, table.order_hint, table.notes});
    };
    AnyTable& content = table.content.value();
    if (auto* tableau = std::get_if<Tableau>(&content)) {
      add(std::move(*tableau));
    } else if (auto* stencil = std::get_if<Stencil>(&content)) {
      add(std::move(*stencil));
    } else if (kind_of(content) == "additive") {
      for (Tableau& part : std::get<Table>(content).parts) add(std::move(part));
    } else {
      file.notes.push_back(
          fmt::format("line {} is skipped: read_document() reads tables of kind {}", table.line,
                      kind_of(content)));
    }
  }
  if (file.tables.empty()) throw PassedOverError(source + ":1:1: " + file.notes.back());
  return file;
}

}  // namespace

TableFile read_tables(std::string_view bytes, const std::string& source,
                      const std::string& layout) {
  return as_table_file(read_document(bytes, source, {.layout = layout}), source);
}

TableFile read_table_file(const std::filesystem::path& path, const std::string& layout) {
  return as_table_file(read_document_file(path, {.layout = layout}),
                       path == "-" ? "<stdin>" : path.string());
}

}  // namespace rkproof
