#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "rkproof/check/check.hpp"
#include "rkproof/error.hpp"
#include "rkproof/family/table.hpp"
#include "rkproof/rk/tableau.hpp"
#include "rkproof/stencil/stencil.hpp"

namespace rkproof {

namespace reading {
struct Spelling;
}

struct ReadOptions {
  /// One of layout_names(); if empty, it is told from the content.
  std::string layout = {};
  /// One of kind_names(), for every table. With "additive", the tables are the parts of one.
  std::string kind = {};
  /// For a key such as "b_embedded", the name that it has in the file.
  std::map<std::string, std::string> names = {};
};

/// ReadOptions::names from "A=a,c=b,b=c".
std::map<std::string, std::string> parse_names(std::string_view text);

/// Where an entry starts, from 1 and in characters, and the characters that spell it.
struct Place {
  std::size_t line = 0;
  std::size_t column = 0;
  std::string text;
};

/// One table of a file, with how it was read.
struct DocumentTable {
  /// None if there is an `error`, or if the `faults` leave no table.
  std::optional<AnyTable> content = {};
  /// Why this table cannot be read, as "source:line:column: cause".
  std::string error = {};
  std::string name = {};
  std::string layout = {};  ///< One of layout_names(); empty if it is from no file.
  std::size_t line = 0;     ///< Where it starts, from 1; 0 if that says nothing.
  /// An order named in prose, such as a title: a hint, not a claim.
  std::optional<int> order_hint = {};
  /// What the reader assumed or passed over in this table.
  std::vector<std::string> notes = {};
  /// The numeric arrays in its scope that were not used, in the file's order.
  std::vector<std::string> unread = {};
  /// What the reader itself found wrong, such as an integer division. Any makes the table fail.
  std::vector<Finding> faults = {};
  /// Its entries are constants such as a43, so the step formula may supply what they leave out.
  bool named_one_by_one = false;
  /// It is the additive pair of two other tables of the file.
  bool is_pairing = false;
  std::shared_ptr<const reading::Spelling> spelling = {};

  /// The place of an entry such as "A[6,3]"; none if the file does not spell it out.
  std::optional<Place> place_of(std::string_view entry) const;
};

struct Document {
  /// In the file's order, with pairings last. Never empty.
  std::vector<DocumentTable> tables = {};
  /// What looked like a table and was passed over, such as an array of free symbols.
  std::vector<std::string> notes = {};
};

/// The file holds nothing that looks like a table, as opposed to a table with a fault in it.
class NoTableError : public InputError {
 public:
  using InputError::InputError;
};

/// The file holds no table, but something in it looked like one.
class PassedOverError : public NoTableError {
 public:
  using NoTableError::NoTableError;
};

/// The names that a layout may take.
std::vector<std::string> layout_names();

/// Reads the tables in `bytes`, telling the encoding from the content. A fault within one table is
/// that table's `error`; any other is an InputError, which begins "source:line:column: ".
Document read_document(std::string_view bytes, const std::string& source,
                       const ReadOptions& options = {});

/// The same for a file; "-" is standard input.
Document read_document_file(const std::filesystem::path& path, const ReadOptions& options = {});

// A simpler view, for Butcher arrays and stencils alone.

/// As DocumentTable.
struct FileTable {
  std::variant<Tableau, Stencil> content;
  std::string layout;
  std::size_t line = 0;
  std::optional<int> order_hint;
  std::vector<std::string> notes;
};

struct TableFile {
  std::vector<FileTable> tables;  ///< Never empty.
  std::vector<std::string> notes;
};

/// As read_document(), but the first error in any table is thrown. An additive method gives its
/// parts, and a table of another kind is passed over.
TableFile read_tables(std::string_view bytes, const std::string& source,
                      const std::string& layout = "");

/// The same for a file; "-" is standard input.
TableFile read_table_file(const std::filesystem::path& path, const std::string& layout = "");

}  // namespace rkproof
