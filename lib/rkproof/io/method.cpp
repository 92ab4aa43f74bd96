#include "rkproof/io/method.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "rkproof/io/readers/common/text.hpp"

namespace rkproof {
namespace {

bool names_a_file(const std::string& path) {
  std::error_code error;
  return path == "-" ||
         std::filesystem::status(path, error).type() != std::filesystem::file_type::not_found;
}

/// The position of the # in FILE#N, or the end if the whole is a file's name or no part is.
std::size_t end_of_file_name(const std::string& path) {
  if (names_a_file(path)) return path.size();
  for (std::size_t end = path.find('#'); end != std::string::npos; end = path.find('#', end + 1)) {
    if (names_a_file(path.substr(0, end))) return end;
  }
  return path.size();
}

std::string table_choices(const Document& file) {
  constexpr std::size_t shown = 6;
  std::string text;
  for (std::size_t k = 0; k < std::min(file.tables.size(), shown); ++k) {
    const std::string& name = file.tables[k].name;
    text += fmt::format("{}#{} {}", k == 0 ? "" : ", ", k + 1,
                        name.empty() ? fmt::format("at line {}", file.tables[k].line) : name);
  }
  return file.tables.size() > shown ? text + ", ..." : text;
}

/// By number, else by name, else by a part of the name that only one table has.
std::size_t chosen_table(const Document& file, const std::string& path, const std::string& choice) {
  const auto number = static_cast<std::size_t>(reading::whole_number(choice).value_or(0));
  if (number >= 1 && number <= file.tables.size()) return number - 1;
  const std::string wanted = reading::lower_case(choice);
  std::vector<std::size_t> equal;
  std::vector<std::size_t> partial;
  for (std::size_t k = 0; k < file.tables.size() && !reading::whole_number(choice); ++k) {
    const std::string name = reading::lower_case(file.tables[k].name);
    if (reading::holds(name, wanted)) (name == wanted ? equal : partial).push_back(k);
  }
  const std::vector<std::size_t>& matches = equal.empty() ? partial : equal;
  if (matches.size() == 1) return matches[0];
  throw InputError(fmt::format("{} has {} table '{}'; it holds {}", path,
                               matches.empty() ? "no" : "more than one", choice,
                               table_choices(file)));
}

std::optional<DocumentTable> named_table(const std::string& name, const ReadOptions& options) {
  std::optional<AnyTable> content = find_table(name);
  if (!content) return std::nullopt;
  if (!options.kind.empty() && options.kind != kind_of(*content)) {
    throw InputError(
        fmt::format("{} is of kind {}, not {}", name, kind_of(*content), options.kind));
  }
  std::string title = std::visit([](const auto& table) { return table.name; }, *content);
  return DocumentTable{.content = std::move(content), .name = std::move(title)};
}

}  // namespace

Document read_path(const std::string& path, const ReadOptions& options) {
  if (std::optional<DocumentTable> named =
          names_a_file(path) ? std::nullopt : named_table(path, options)) {
    if (auto* tableau = std::get_if<Tableau>(&named->content.value())) tableau->origin.clear();
    return {{std::move(*named)}};
  }
  const std::size_t end = end_of_file_name(path);
  Document file = read_document_file(path.substr(0, end), options);
  if (end == path.size()) return file;
  return {{std::move(file.tables[chosen_table(file, path.substr(0, end), path.substr(end + 1))])}};
}

DocumentTable read_method(const std::string& method, const ReadOptions& options) {
  if (std::optional<DocumentTable> named = named_table(method, options)) return std::move(*named);
  if (!names_a_file(method.substr(0, end_of_file_name(method)))) {
    throw InputError(fmt::format(
        "'{}' is neither a file nor a built-in method; `rkproof list` shows the methods", method));
  }
  Document file = read_path(method, options);
  if (file.tables.size() > 1) {
    throw InputError(fmt::format("{0} holds {1} tables; pick one as '{0}#N' or '{0}#name': {2}",
                                 method, file.tables.size(), table_choices(file)));
  }
  DocumentTable& table = file.tables[0];
  if (!table.error.empty()) throw InputError(table.error);
  for (const Finding& fault : table.faults) {
    if (!table.content) throw InputError(fmt::format("{}: {}", method, fault.message));
    table.notes.push_back(fault.message);
  }
  table.notes.insert(table.notes.begin(), file.notes.begin(), file.notes.end());
  return std::move(table);
}

Tableau method_tableau(const DocumentTable& table, const std::string& method) {
  const AnyTable& content = table.content.value();
  const std::string kind = kind_of(content);
  if (kind == "stencil")
    throw InputError(method + " holds a finite-difference stencil, not a Runge-Kutta tableau");
  if (!reading::is_among(kind, {"butcher", "low-storage-2n", "shu-osher"})) {
    throw InputError(fmt::format(
        "{} is of kind {}, which has no single Butcher array; only `check` takes that kind", method,
        kind));
  }
  return to_tableau(content);
}

}  // namespace rkproof
