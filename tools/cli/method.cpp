#include "method.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "rkproof/error.hpp"
#include "rkproof/io/readers/common/text.hpp"
#include "rkproof/taylor/method_name.hpp"
#include "terminal.hpp"

namespace rkproof::cli {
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

const std::string& name_of_table(const FileTable& table) {
  return std::visit([](const auto& content) -> const std::string& { return content.name; },
                    table.content);
}

std::string table_choices(const TableFile& file) {
  constexpr std::size_t shown = 6;
  std::string text;
  for (std::size_t k = 0; k < std::min(file.tables.size(), shown); ++k) {
    const std::string& name = name_of_table(file.tables[k]);
    text += fmt::format("{}#{} {}", k == 0 ? "" : ", ", k + 1,
                        name.empty() ? fmt::format("at line {}", file.tables[k].line) : name);
  }
  return file.tables.size() > shown ? text + ", ..." : text;
}

/// By number, else by name, else by a part of the name that only one table has.
std::size_t chosen_table(const TableFile& file, const std::string& path,
                         const std::string& choice) {
  const auto number = static_cast<std::size_t>(reading::whole_number(choice).value_or(0));
  if (number >= 1 && number <= file.tables.size()) return number - 1;
  const std::string wanted = reading::lower_case(choice);
  std::vector<std::size_t> equal;
  std::vector<std::size_t> partial;
  for (std::size_t k = 0; k < file.tables.size() && !reading::whole_number(choice); ++k) {
    const std::string name = reading::lower_case(name_of_table(file.tables[k]));
    if (reading::holds(name, wanted)) (name == wanted ? equal : partial).push_back(k);
  }
  const std::vector<std::size_t>& matches = equal.empty() ? partial : equal;
  if (matches.size() == 1) return matches[0];
  throw InputError(fmt::format("{} has {} table '{}'; it holds {}", path,
                               matches.empty() ? "no" : "more than one", choice,
                               table_choices(file)));
}

}  // namespace

Option method_option() {
  return {.name = "METHOD",
          .value_name = "",
          .help =
              "taylor:8 or just 8, a name from `rkproof list`, a file (FILE#2 or FILE#name picks "
              "one of its tables), or - for standard input",
          .required = true};
}

Option layout_option() {
  Option option{"--layout", "L", "How files are laid out", layout_names()};
  option.choices.insert(option.choices.begin(), "auto");
  return option;
}

TableFile load_tables(const std::string& path, const Arguments& arguments) {
  const std::string layout = arguments.text("--layout", "auto");
  const std::size_t end = end_of_file_name(path);
  TableFile file = read_table_file(path.substr(0, end), layout == "auto" ? "" : layout);
  if (end == path.size()) return file;
  TableFile chosen;
  chosen.tables.push_back(
      std::move(file.tables[chosen_table(file, path.substr(0, end), path.substr(end + 1))]));
  return chosen;
}

FileTable load_table(const std::string& method, const Arguments& arguments) {
  if (std::optional<Tableau> named = find_method(method)) {
    FileTable table;
    table.content = std::move(*named);
    return table;
  }
  if (!names_a_file(method.substr(0, end_of_file_name(method)))) {
    throw InputError(fmt::format(
        "'{}' is neither a file nor a built-in method; `rkproof list` shows the methods", method));
  }
  TableFile file = load_tables(method, arguments);
  if (file.tables.size() > 1) {
    throw InputError(fmt::format("{0} holds {1} tables; pick one as '{0}#N' or '{0}#name': {2}",
                                 method, file.tables.size(), table_choices(file)));
  }
  for (const auto* notes : {&file.notes, &file.tables[0].notes}) {
    for (const std::string& note : *notes) print_message(fmt::format("{}: note: {}", method, note));
  }
  return std::move(file.tables[0]);
}

Tableau load_method(const std::string& method, const Arguments& arguments) {
  FileTable table = load_table(method, arguments);
  if (auto* tableau = std::get_if<Tableau>(&table.content)) return std::move(*tableau);
  throw InputError(method + " holds a finite-difference stencil, not a Runge-Kutta tableau");
}

}  // namespace rkproof::cli
