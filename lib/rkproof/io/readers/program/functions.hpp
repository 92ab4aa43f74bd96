#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "rkproof/io/readers/program/language.hpp"
#include "rkproof/io/readers/program/value.hpp"

/// The functions that tables are written with: roots, conversions, and makers of arrays.
namespace rkproof::reading::program {

struct Call {
  /// Without its module. Of a method, the object is the first argument.
  std::string_view name;
  std::size_t offset = 0;
  std::vector<Value> arguments = {};
  /// By their names in lower case. TRUE and T are the string "true".
  std::map<std::string, Value> keywords = {};
};

/// Whether the function leaves the numbers that it is given as they are, as a type does.
bool is_conversion(std::string_view name);

/// Whether result_of() may know the function, so that its arguments are worth reading.
bool is_known_function(std::string_view name);

Value result_of(Source& source, const Syntax& syntax, Call call);

/// pi under its usual names, and ZERO, HALF, ONE and the like, which headers often define.
std::optional<Value> usual_constant(std::string_view name);

}  // namespace rkproof::reading::program
