#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "rkproof/io/read.hpp"
#include "rkproof/io/readers/common/names.hpp"
#include "rkproof/io/readers/common/spelling.hpp"

namespace rkproof::reading {

/// An array under one of the keys of family/keys.hpp. A vector is one row or one column, and a
/// number one cell.
struct KeyedArray {
  std::string key;
  std::vector<Cells> rows;
  std::size_t offset = 0;
};

/// What a reader itself finds wrong, and where. If that is at an entry, the finding gets its name.
struct Fault {
  Finding finding;
  Cell at;
};

/// A table as a reader found it, before its sizes are checked and its numbers are parsed.
struct Draft {
  std::size_t offset = 0;
  std::vector<Cells> A;
  /// Everything else. A name or an order is one cell.
  std::map<Role, Cells> parts;
  std::vector<Cells> b_dense;
  std::optional<Cell> dense_order;
  /// One of kind_names(), if the file says which. ReadOptions::kind overrides it.
  std::string kind;
  /// For the kinds that are a Table. Those that the kind has no use for become unread.
  std::vector<KeyedArray> arrays;
  /// The text above the table, which may name an order.
  std::string prose;
  std::vector<std::string> notes;
  // As in DocumentTable and Spelling.
  std::string layout;
  std::vector<std::string> unread;
  std::vector<Fault> faults;
  Dialect dialect = Dialect::plain;
  bool named_one_by_one = false;
  bool is_bare = false;
  /// Whether a missing first row, short rows of weights and the like are errors.
  bool strict = false;

  bool has(Role role) const { return role == Role::matrix ? !A.empty() : parts.contains(role); }
  /// Sets a part of one cell, unless it is set already.
  void offer(Role role, const Cell& cell);
};

/// Whether tables of that kind are read from Draft::arrays.
bool is_keyed_kind(std::string_view kind);
/// Whether some form of that kind has such a key.
bool is_key_of(std::string_view kind, std::string_view key);

/// The table of the draft's kind; with none, the tableau or, if there are offsets, the stencil.
/// A draft with faults and no weights has no content.
DocumentTable finish(Source& source, Draft draft);

/// Adds the finished table to the file, or else the error that finish() throws.
void add_table(Source& source, Document& file, Draft draft);

/// Runs `read`. If that throws, but not for a limit, the file gets a table with that error.
void read_apart(Source& source, Document& file, std::size_t offset, const std::string& name,
                const std::function<void()>& read);

/// The additive method whose parts are those tables, under their names.
DocumentTable join_parts(Source& source, std::vector<DocumentTable> parts, std::size_t offset);

/// Notes that what starts at `offset` is not read, and why.
void pass_over(Source& source, Document& file, std::size_t offset, const std::string& reason);

/// The rows of a matrix that is listed whole, or as its lower triangle, one entry after another.
std::vector<Cells> fold_into_rows(Source& source, Cells cells, std::size_t stages);

/// A sum that only tells how a table is laid out; not a number if a cell cannot be read.
double rough_sum(Source& source, std::span<const Cell> row);
/// Whether two such sums agree, as far as a table of three digits does.
bool is_near(double a, double b);

bool is_zero(Source& source, const Cell& cell);

}  // namespace rkproof::reading
