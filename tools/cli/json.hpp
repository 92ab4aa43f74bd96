#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <ostream>

namespace rkproof::cli {

using Json = nlohmann::ordered_json;

/// An object that starts with "format": 1.
inline Json json_document() { return Json{{"format", 1}}; }

template <class T>
Json value_or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json(nullptr);
}

/// Bytes that are not UTF-8, as in some file names, become U+FFFD.
inline void print_json(std::ostream& out, const Json& document) {
  out << document.dump(2, ' ', false, Json::error_handler_t::replace) << '\n';
}

}  // namespace rkproof::cli
