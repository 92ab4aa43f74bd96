#include "command.hpp"

namespace rkproof::cli {

// Each is defined in the file of its name under commands/.
Command tableau_command();
Command weights_command();
Command verify_command();
Command list_command();

std::vector<Command> all_commands() {
  return {
      tableau_command(),
      weights_command(),
      verify_command(),
      list_command(),
  };
}

}  // namespace rkproof::cli
