#include <fmt/format.h>

#include "command.hpp"
#include "json.hpp"
#include "rkproof/limits.hpp"
#include "rkproof/rk/tableau.hpp"
#include "terminal.hpp"

namespace rkproof::cli {
namespace {

std::string method_kind(const Tableau& tableau) {
  if (tableau.is_explicit()) return "explicit";
  for (std::size_t i = 0; i < tableau.stages(); ++i) {
    for (std::size_t j = i + 1; j < tableau.stages(); ++j) {
      if (!tableau.A[i][j].value().is_zero()) return "implicit";
    }
  }
  return "diagonally implicit";
}

Status run_list(const Arguments& arguments, std::ostream& out) {
  Json document = json_document();
  std::vector<std::vector<std::string>> rows{{"METHOD", "stages", "order", "kind", "name"}};
  for (const std::string& name : builtin_names()) {
    const Tableau tableau = builtin_method(name);
    document["methods"].push_back({{"name", name},
                                   {"title", tableau.name},
                                   {"kind", method_kind(tableau)},
                                   {"stages", tableau.stages()},
                                   {"order", *tableau.order},
                                   {"embedded_order", value_or_null(tableau.embedded_order)}});
    std::string order = std::to_string(*tableau.order);
    if (tableau.embedded_order) order += fmt::format("({})", *tableau.embedded_order);
    rows.push_back(
        {name, std::to_string(tableau.stages()), order, method_kind(tableau), tableau.name});
  }
  rows.push_back({"taylor:R", "n_R", "R", "explicit",
                  fmt::format("Approximate Taylor, R = 1..{}", limits::taylor_order)});
  if (arguments.text("--format") == "json") {
    print_json(out, document);
  } else {
    print_columns(out, rows, "lrlll");
  }
  return Status::ok;
}

}  // namespace

Command list_command() {
  return {"list",
          "List the built-in methods",
          {{"--format", "FORMAT", "Output format", {"text", "json"}}},
          "rkproof list --format json",
          run_list};
}

}  // namespace rkproof::cli
