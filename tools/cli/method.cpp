#include "method.hpp"

#include <fmt/format.h>

#include "rkproof/io/method.hpp"
#include "terminal.hpp"

namespace rkproof::cli {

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

Option kind_option() {
  Option option{"--kind", "K", "The kind of every table in the input", kind_names()};
  option.choices.insert(option.choices.begin(), "auto");
  return option;
}

Option names_option() {
  return {"--names", "KEY=NAME,...",
          "The names that the arrays have in the file, as in A=a,c=b,b=c"};
}

ReadOptions read_options(const Arguments& arguments) {
  const auto chosen = [&](const std::string& flag) {
    const std::string choice = arguments.text(flag, "auto");
    return choice == "auto" ? "" : choice;
  };
  return {chosen("--layout"), chosen("--kind"), parse_names(arguments.text("--names"))};
}

DocumentTable load_table(const std::string& method, const ReadOptions& options) {
  DocumentTable table = read_method(method, options);
  for (const std::string& note : table.notes)
    print_message(fmt::format("{}: note: {}", method, note));
  return table;
}

Tableau load_method(const std::string& method, const Arguments& arguments) {
  return method_tableau(load_table(method, read_options(arguments)), method);
}

}  // namespace rkproof::cli
