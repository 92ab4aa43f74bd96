#pragma once

#include <string>

#include "command.hpp"
#include "rkproof/rk/tableau.hpp"

namespace rkproof::cli {

/// The positional METHOD.
Option method_option();

/// The tableau that a METHOD stands for. A name wins over a file of that name; ./name is the file.
Tableau load_method(const std::string& method, const Arguments& arguments);

}  // namespace rkproof::cli
