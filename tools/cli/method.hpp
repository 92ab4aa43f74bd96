#pragma once

#include <string>

#include "command.hpp"
#include "rkproof/io/read.hpp"
#include "rkproof/rk/tableau.hpp"

namespace rkproof::cli {

/// The positional METHOD.
Option method_option();

/// --layout, --kind and --names, for every command that reads a file.
Option layout_option();
Option kind_option();
Option names_option();
ReadOptions read_options(const Arguments& arguments);

/// read_method(), with the reader's notes sent to standard error.
DocumentTable load_table(const std::string& method, const ReadOptions& options);

/// The Butcher array of a METHOD; an InputError for a kind that has none.
Tableau load_method(const std::string& method, const Arguments& arguments);

}  // namespace rkproof::cli
