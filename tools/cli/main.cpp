#include "command_line.hpp"

int main(int argc, char** argv) {
  return rkproof::cli::run_program(rkproof::cli::all_commands(), {argv + 1, argv + argc});
}
