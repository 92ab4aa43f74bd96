#include "command.hpp"

namespace rkproof::cli {

// Each is defined in the file of its name under commands/.
Command tableau_command();
Command weights_command();
Command check_command();
Command solve_command();
Command converge_command();
Command analyze_command();
Command plot_command();
Command list_command();

std::vector<Command> all_commands() {
  // clang-format off
  return {
      verify_command(),
      tableau_command(),
      weights_command(),
      check_command(),
      solve_command(),
      converge_command(),
      analyze_command(),
      plot_command(),
      list_command(),
  };
  // clang-format on
}

}  // namespace rkproof::cli
