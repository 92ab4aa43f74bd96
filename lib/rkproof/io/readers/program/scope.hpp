#pragma once

#include <deque>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "rkproof/io/readers/program/blocks.hpp"
#include "rkproof/io/readers/program/value.hpp"

namespace rkproof::reading::program {

/// One subscript as it is written: an index, or a range whose missing ends are those of the array.
struct Index {
  bool is_range = false;
  std::optional<long> from = {};
  std::optional<long> to = {};  ///< Just past the last.
};

/// A constant or an array, with its value so far.
struct Variable {
  /// With what it is a member of: "table.A".
  std::string name;
  Value value = {};
  /// From its first statement to the end of its last.
  std::size_t offset = 0;
  std::size_t end = 0;
  /// The index of the first entry.
  long first = 0;
  /// Whether it was made before any entry was set, so that an entry which is not given is zero.
  bool is_declared = false;
  /// Whether entries were assigned to it one by one.
  bool is_filled = false;
  /// Whether it was all zeros when it was made, so that they may be overwritten.
  bool is_blank = true;
  bool is_fresh = true;
  /// Whether a table has it or was computed from it; and whether that table is a call's keywords.
  bool is_used = false;
  bool is_passed = false;
  /// Why its value cannot be trusted, and where.
  std::optional<Cell> fault = {};
  /// Where a branch changes it. Other branches still start from its value.
  std::optional<std::size_t> changed_in_branch = {};
  /// The variable of which it is a second name, if any.
  Variable* alias = nullptr;
  /// The variables that it was computed from.
  std::vector<Variable*> sources = {};

  /// The entry, row or block. Negative indices count from the end.
  Value part(const std::vector<Index>& indices) const;
  /// Sets an entry, or a run of entries to those of a list. What cannot be followed is a fault.
  void store(Source& source, const std::vector<Index>& indices, Value entries,
             bool is_update = false);
  /// For an array that turns out to count from 0.
  void count_from_zero();
  void refuse(std::size_t place, const std::string& cause);
};

/// The variables of one block.
struct Scope {
  Block block;
  Scope* parent = nullptr;
  std::deque<Variable> all = {};
  std::map<std::string, Variable*, std::less<>> variables = {};
  /// Those set since the last table of this scope, in order.
  std::vector<Variable*> fresh = {};
  /// If a call has taken the matrix and the weights: how many were fresh, and the name it gave.
  std::size_t handed_on = 0;
  std::string title = {};
  bool has_tables = false;

  /// Here or in a scope around this one; null if there is none.
  Variable* find(std::string_view name);
  Variable* own(std::string_view name);
  Variable& add(Variable variable);
};

/// Whether one number is the other, or a long decimal for it. Listings often give both.
bool is_rounding_of(Source& source, const Value& rounded, const Value& exact);

}  // namespace rkproof::reading::program
