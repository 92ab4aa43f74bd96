#include <fmt/format.h>

#include "command.hpp"
#include "json.hpp"
#include "rkproof/family/keys.hpp"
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

std::string order_text(int order, std::optional<int> embedded) {
  return embedded ? fmt::format("{}({})", order, *embedded) : std::to_string(order);
}

/// The methods of the other families, which have a key of their own in the JSON because not every
/// command takes them.
void list_other_methods(Json& document, std::vector<std::vector<std::string>>& rows) {
  for (const std::string& name : builtin_table_names()) {
    const AnyTable method = *find_table(name);
    const auto* dense = std::get_if<Tableau>(&method);
    const auto* other = std::get_if<Table>(&method);
    const std::string title = other != nullptr ? other->name : dense->name;
    const std::size_t stages = other != nullptr ? stages_of(*other) : dense->stages();
    const int order = other != nullptr ? *other->order : *dense->order;
    const std::optional<int> embedded =
        other != nullptr ? other->embedded_order : dense->embedded_order;
    document["other_methods"].push_back({{"name", name},
                                         {"title", title},
                                         {"kind", kind_of(method)},
                                         {"stages", stages},
                                         {"order", order},
                                         {"embedded_order", value_or_null(embedded)}});
    rows.push_back({name, std::to_string(stages), order_text(order, embedded),
                    other != nullptr ? other->kind : "dense output", title});
  }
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
    const std::string order = order_text(*tableau.order, tableau.embedded_order);
    rows.push_back(
        {name, std::to_string(tableau.stages()), order, method_kind(tableau), tableau.name});
  }
  rows.push_back({"taylor:R", "n_R", "R", "explicit",
                  fmt::format("Approximate Taylor, R = 1..{}", limits::taylor_order)});
  list_other_methods(document, rows);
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
