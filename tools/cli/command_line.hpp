#pragma once

#include <string>
#include <vector>

#include "command.hpp"

namespace rkproof::cli {

/// The whole program, for the words after its name: installs signal handlers, runs one of the
/// commands, prints any error, and returns the exit status.
int run_program(const std::vector<Command>& commands, const std::vector<std::string>& words);

}  // namespace rkproof::cli
