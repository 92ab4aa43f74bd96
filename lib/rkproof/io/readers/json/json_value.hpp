#pragma once

#include <string>
#include <vector>

#include "rkproof/io/readers/common/source.hpp"

namespace rkproof::reading {

/// A JSON value that keeps its place, and the digits of a number as they were written. Libraries
/// pass numbers through a double and forget places, so they do not serve here.
struct JsonValue {
  enum class Kind { null, boolean, number, string, array, object };

  Kind kind = Kind::null;
  Cell cell;
  /// The elements of an array; or the keys and values of an object, by turns.
  std::vector<JsonValue> items;
};

/// The values in a file: one, or several in a row as in JSON Lines.
std::vector<JsonValue> parse_json(Source& source);

/// The contents of a JSON string, or the text itself if it is not one.
std::string unquoted(std::string_view text);

}  // namespace rkproof::reading
