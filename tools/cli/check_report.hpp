#pragma once

#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include "command.hpp"
#include "json.hpp"
#include "rkproof/check/check.hpp"
#include "terminal.hpp"

namespace rkproof::cli {

/// What `check` says about one table.
struct CheckedTable {
  std::string source;
  std::size_t line = 0;  ///< 0 if the source holds only this table.
  std::string name;
  std::string layout;
  /// Stages of a tableau, or points of a stencil.
  std::size_t size = 0;
  bool is_implicit = false;
  std::optional<int> derivative;  ///< Of a stencil.
  /// The method or file that it was compared with, if any.
  std::string reference;
  Report report;
};

Status status_of(Verdict verdict);

Json table_json(const CheckedTable& table);
void print_table_report(std::ostream& out, const CheckedTable& table, const Palette& palette);

}  // namespace rkproof::cli
