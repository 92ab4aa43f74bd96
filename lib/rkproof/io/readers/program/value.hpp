#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "rkproof/io/readers/common/source.hpp"

namespace rkproof::reading::program {

/// A division of integers, such as 1/2, in a language that drops the remainder.
struct Truncation {
  Cell division;
  std::string replacement;
};

/// What an expression stands for. Numbers stay formulas, so that their digits are kept.
struct Value {
  enum class Kind : std::uint8_t {
    absent,  ///< An entry that is not given.
    number,
    string,
    list,
    unknown,
    unknown_list,  ///< Written as a list of numbers, but not understood.
  };
  enum class Binding : std::uint8_t { sum, product, power, atom };

  Kind kind = Kind::absent;
  Binding binding = Binding::atom;
  /// Whether the number has an integer type; of a macro, whether it leaves an integer one.
  bool is_integer = false;
  /// Whether it is Python's own list, which * repeats and + lengthens.
  bool is_sequence = false;
  /// Whether it is the text of a macro, which gets no brackets where it is used.
  bool is_macro = false;
  /// The place, and as text the formula, the string, or why the value is unknown.
  Cell cell = {};
  /// The entries of a vector, or the rows of a matrix.
  std::vector<Value> items = {};
  std::vector<Truncation> truncations = {};

  bool is_absent() const { return kind == Kind::absent; }
  bool is_number() const { return kind == Kind::number; }
  bool is_string() const { return kind == Kind::string; }
  bool is_list() const { return kind == Kind::list; }
  bool is_unknown() const { return kind >= Kind::unknown; }
  bool is_array() const { return is_list() || kind == Kind::unknown_list; }
  /// Whether some item is a list.
  bool has_rows() const;
  /// Whether it or any item is a number.
  bool has_number() const;
  /// Whether nothing in it is other than absent or a plain 0.
  bool is_blank() const;
  /// Roughly the memory that a copy takes.
  std::size_t bytes() const;
};

Value number_value(std::string text, Value::Binding binding = Value::Binding::atom);
Value list_value(std::vector<Value> items = {});
Value unknown_value(std::string cause, std::size_t offset);

/// A number for an absent entry, for a string such as "1/3" and for a list of one; else unknown.
Value as_number(Value value);
/// The value of a whole number, but no further from 0 than 10^9.
std::optional<long> as_whole(Source& source, const Value& value);
/// Whether both are spelt alike, entry by entry.
bool is_same(const Value& a, const Value& b);

/// One of + - * / ^, or a blank for a product without a sign. A list may be multiplied or divided
/// by a number, and added to a list of its length.
Value arithmetic(Value left, char operation, Value right);
Value negated(Value value);
/// The same numbers in a floating type.
Value converted(Value value);

/// All the entries in one list, row after row.
Value flattened(Value value);
Value transposed(Value matrix);
/// A missing size is found from the other, or else the matrix is square.
Value reshaped(Value list, std::optional<long> rows, std::optional<long> columns, bool by_columns);

}  // namespace rkproof::reading::program
