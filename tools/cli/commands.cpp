#include "command.hpp"

namespace rkproof::cli {

// Each is defined in the file of its name under commands/.
Command list_command();

std::vector<Command> all_commands() {
  return {
      list_command(),
  };
}

}  // namespace rkproof::cli
