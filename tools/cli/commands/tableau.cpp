#include "command.hpp"
#include "method.hpp"
#include "printing.hpp"
#include "rkproof/taylor/method_name.hpp"
#include "terminal.hpp"

namespace rkproof::cli {
namespace {

Status run_tableau(const Arguments& arguments, std::ostream& out) {
  const std::string method = arguments.text("METHOD");
  const std::optional<int> digits = printed_digits(arguments);
  const std::optional<int> order = parse_taylor_name(method);
  const writers::TableText table =
      order ? writers::taylor_text(*order, digits)
            : writers::tableau_text(load_method(method, arguments), digits);
  if (!table.b_dense.empty() && arguments.text("--format") != "json")
    print_message(method + ": note: b_dense is left out; only --format json holds it");
  print_table(out, table, arguments);
  return Status::ok;
}

}  // namespace

Command tableau_command() {
  return {"tableau", "Print a Butcher array",
          with_printing_options({method_option(), layout_option(), kind_option(), names_option()}),
          "rkproof tableau 4 --format latex --standalone -o taylor4.tex", run_tableau};
}

}  // namespace rkproof::cli
