#pragma once

#include <string>

#include "command.hpp"
#include "rkproof/io/read.hpp"
#include "rkproof/rk/tableau.hpp"

namespace rkproof::cli {

/// The positional METHOD.
Option method_option();

/// --layout, for every command that reads a file.
Option layout_option();

/// The tables of a file, or of standard input for "-", in the layout that --layout gives. FILE#2
/// and FILE#name keep only that table. Prints nothing.
TableFile load_tables(const std::string& path, const Arguments& arguments);

/// The one tableau or stencil that a METHOD stands for; the reader's notes go to standard error.
/// A name wins over a file of that name; ./name is the file. A named method has no layout.
FileTable load_table(const std::string& method, const Arguments& arguments);

/// The same, but a stencil is an InputError.
Tableau load_method(const std::string& method, const Arguments& arguments);

}  // namespace rkproof::cli
