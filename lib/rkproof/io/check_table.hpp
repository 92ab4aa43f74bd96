#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "rkproof/check/check.hpp"
#include "rkproof/io/read.hpp"

namespace rkproof {

/// What the user asks of a table, beyond what it claims itself.
struct CheckRequest {
  /// For a stencil, the accuracy.
  std::optional<int> order = {};
  std::optional<int> embedded_order = {};
  std::optional<int> dense_order = {};
  /// A table to compare with, and what to call it.
  std::optional<AnyTable> reference = {};
  std::string reference_name = {};
  CheckOptions options = {};
};

/// A report with what it is about. All but the report may be left empty, as for a probe.
struct CheckedTable {
  std::string source = {};
  std::size_t line = 0;  ///< 0 if the source holds only this table.
  std::string name = {};
  std::string layout = {};
  std::string kind = {};
  /// Stages, steps of a multistep method or points of a stencil; 0 if there is no table.
  std::size_t size = 0;
  bool is_implicit = false;
  std::optional<int> derivative = {};  ///< Of a stencil.
  /// The method or file that it was compared with, if any.
  std::string reference = {};
  std::vector<std::string> unread = {};
  /// The file that the findings point into, if `source` is not just its name.
  std::string file = {};
  Report report = {};
};

/// Checks a table as it was read, adds what the reader found, and gives each finding on an entry
/// its place and replacement. Leaves `source` and `line` to the caller. Throws InputError with the
/// table's own error if it has one, and otherwise without a place.
CheckedTable check_table(DocumentTable table, const CheckRequest& request = {});

}  // namespace rkproof
