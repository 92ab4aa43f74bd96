#pragma once

#include <optional>
#include <ostream>
#include <vector>

#include "command.hpp"
#include "rkproof/io/writers/table_text.hpp"

/// What `tableau` and `weights` share.
namespace rkproof::cli {

/// `options`, followed by --format, --standalone and --digits.
std::vector<Option> with_printing_options(std::vector<Option> options);

std::optional<int> printed_digits(const Arguments& arguments);

void print_table(std::ostream& out, const writers::TableText& table, const Arguments& arguments);

}  // namespace rkproof::cli
