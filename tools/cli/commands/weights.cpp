#include <fmt/format.h>

#include "command.hpp"
#include "printing.hpp"
#include "rkproof/error.hpp"
#include "rkproof/limits.hpp"
#include "rkproof/stencil/stencil.hpp"

namespace rkproof::cli {
namespace {

std::vector<Rational> parse_offsets(const std::string& text) {
  std::vector<Rational> offsets;
  for (std::size_t start = 0; start <= text.size();) {
    const std::string item = text.substr(start, text.find(',', start) - start);
    start += item.size() + 1;
    try {
      offsets.push_back(parse_rational(item));
    } catch (const InputError& error) {
      throw InputError(fmt::format("--offsets, item {}: {}", offsets.size() + 1, error.what()));
    }
  }
  return offsets;
}

Status run_weights(const Arguments& arguments, std::ostream& out) {
  constexpr auto most = static_cast<int>(limits::stencil_points);
  const int derivative = *arguments.integer("--derivative", 0, most);
  const std::optional<int> accuracy = arguments.integer("--accuracy", 1, most);
  if (accuracy.has_value() == arguments.has("--offsets")) {
    throw InputError("give either --accuracy, for a centred stencil, or --offsets");
  }
  const Stencil stencil =
      accuracy ? centred_stencil(derivative, *accuracy)
               : make_stencil(derivative, parse_offsets(arguments.text("--offsets")));
  print_table(out, writers::stencil_text(stencil, printed_digits(arguments)), arguments);
  return Status::ok;
}

}  // namespace

Command weights_command() {
  return {"weights", "Print finite-difference weights",
          with_printing_options({
              {.name = "--derivative",
               .value_name = "P",
               .help = "The order of the derivative",
               .required = true},
              {"--accuracy", "N", "The narrowest centred stencil of this even order of accuracy"},
              {"--offsets", "LIST", "The stencil on these distinct rational points, in steps"},
          }),
          "rkproof weights --derivative 2 --offsets=-1,0,1/2,2", run_weights};
}

}  // namespace rkproof::cli
