#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "rkproof/error.hpp"
#include "rkproof/rk/tableau.hpp"
#include "rkproof/stencil/stencil.hpp"

namespace rkproof {

/// One table of a file, with how it was read.
struct FileTable {
  std::variant<Tableau, Stencil> content;
  std::string layout;    ///< One of layout_names().
  std::size_t line = 0;  ///< Where it starts, from 1; 0 if that says nothing.
  /// An order named in prose, such as a title: a hint, not a claim.
  std::optional<int> order_hint;
  /// What the reader assumed or passed over in this table.
  std::vector<std::string> notes;
};

struct TableFile {
  std::vector<FileTable> tables;  ///< Never empty.
  /// What was passed over outside the tables, such as an array of free symbols.
  std::vector<std::string> notes;
};

/// The file holds nothing that looks like a table, as opposed to a table with a fault in it.
class NoTableError : public InputError {
 public:
  using InputError::InputError;
};

/// The names that `layout` may take.
std::vector<std::string> layout_names();

/// Reads the tables in `bytes`, telling the encoding and, unless it is given, the layout from the
/// content. An InputError begins "source:line:column: ".
TableFile read_tables(std::string_view bytes, const std::string& source,
                      const std::string& layout = "");

/// The same for a file; "-" is standard input.
TableFile read_table_file(const std::filesystem::path& path, const std::string& layout = "");

}  // namespace rkproof
