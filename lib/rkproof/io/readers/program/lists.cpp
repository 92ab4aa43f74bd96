// What stands between brackets: lists, matrices and subscripts.

#include <algorithm>
#include <utility>

#include "rkproof/io/readers/program/formula.hpp"
#include "rkproof/limits.hpp"

namespace rkproof::reading::program {
namespace {

/// Where brackets concatenate, [0 zeros(1,2)] is one row of three.
Value spliced(Value row) {
  const auto is_block = [](const Value& item) { return item.has_rows(); };
  return std::ranges::any_of(row.items, is_block) ? row : flattened(std::move(row));
}

}  // namespace

/// A list, or an expression in brackets.
Value Formula::list() {
  const std::size_t open = position;
  const Token& bracket = tokens_[open];
  const std::size_t close = bracket.partner;
  ++position;
  if (close == open) {
    Value broken = unknown_value("this bracket is never closed", bracket.offset);
    if (!bracket.is("(")) broken.kind = Value::Kind::unknown_list;
    return broken;
  }
  const Spacing outer = std::exchange(spacing_, Spacing::nothing);
  // Fortran may name the type first: [real(wp) :: 0, 1].
  for (std::size_t k = position; k < std::min(close, open + 10) && syntax_.is(Language::fortran);
       ++k) {
    if (tokens_[k].is("::")) position = k + 1;
  }
  const bool is_typed = tokens_[position - 1].is("::");
  const std::optional<Value> mapped = comprehension(close);
  Value value = mapped ? *mapped : rows(close);
  if (is_typed) value = converted(std::move(value));
  spacing_ = outer;
  position = close + 1;
  const bool has_last_comma = tokens_[tokens_.skip_break_back(close - 1)].is(",");
  if (bracket.is("(") && value.items.size() == 1 && !has_last_comma && !mapped) {
    Value inner = std::move(value.items[0]);
    inner.is_macro = false;
    return inner;
  }
  // C++ doubles the braces of a std::array.
  if (value.items.size() == 1 && value.items[0].items.size() > 1)
    value = Value(std::move(value.items[0]));
  value.is_sequence = value.is_list() && syntax_.is(Language::python);
  return value;
}

/// Semicolons end rows. So do line breaks in a matrix, unless a comma leads over them.
Value Formula::rows(std::size_t close) {
  const bool is_matrix = tokens_[close].is("]") && syntax_.has_matrix_brackets();
  Value all = list_value();
  while ((position = tokens_.skip_break(position)) < close) {
    const bool has_commas = has_comma(close);
    const bool by_blanks = is_matrix && (!has_commas || syntax_.is(Language::matlab));
    Value row = list_value();
    row.cell.offset = next().offset;
    while (position < close && !next().is(";") && !next().is_line_break()) {
      spacing_ = by_blanks ? Spacing::blanks : is_matrix ? Spacing::lines : Spacing::nothing;
      // The keywords of a record are no list.
      if (tokens_[position + 1].is({"=", ":", "=>"}) || next().is(".")) return unexpected();
      row.items.push_back(
          next().is(",") ? unknown_value("an entry is missing between two commas", next().offset)
                         : item(close));
      if (tokens_[tokens_.skip_break(position)].is(","))
        position = tokens_.skip_break(tokens_.skip_break(position) + 1);
    }
    const bool is_mixed = !std::ranges::all_of(row.items, &Value::is_array);
    const bool joins = syntax_.is(Language::fortran) || (is_matrix && (is_mixed || !has_commas));
    if (!row.items.empty()) all.items.push_back(joins ? spliced(std::move(row)) : std::move(row));
    if (position < close) ++position;
  }
  if (all.items.size() == 1) return std::move(all.items[0]);
  if (!is_matrix && all.items.size() > 1) {
    // Rust's [0.0; 4]. Elsewhere the braces held statements.
    if (!syntax_.is(Language::rust) || !tokens_[close].is("]")) return unexpected();
    if (all.items[0].is_blank() && all.items[0].has_rows()) return list_value();
    return result_of(source_, syntax_,
                     {"fill", tokens_[close].offset, flattened(std::move(all)).items});
  }
  return all;
}

bool Formula::has_comma(std::size_t close) const {
  const std::size_t end = tokens_.end_of_item(position);
  return end < close && tokens_[end].is(",");
}

/// An expression, which must reach to the next separator.
Value Formula::item(std::size_t close) {
  const std::size_t start = position;
  Value value = expression();
  const Token& after = next();
  const bool is_whole = position >= close || after.is_line_break() || after.is({",", ";"}) ||
                        (spacing_ == Spacing::blanks && after.follows_blank && position > start);
  if (is_whole) return value;
  if (!value.is_unknown()) value = unexpected(value.is_list());
  while (position < close && !tokens_[position].is({",", ";"})) position = tokens_.after(position);
  return value;
}

/// [f(x) for x in list], where f only converts; and zeros, however they are counted.
std::optional<Value> Formula::comprehension(std::size_t close) {
  const std::size_t start = position = tokens_.skip_break(position);
  const std::size_t end = std::min(tokens_.end_of_item(start), close);
  std::size_t word = start;
  while (word < end && !tokens_[word].is("for")) word = tokens_.after(word);
  if (word >= end) return std::nullopt;
  if (expression().is_blank()) return list_value();
  const std::size_t call = tokens_[word - 1].partner;
  const bool converts = call > start && is_conversion(tokens_[call - 1].text) &&
                        (call == start + 1 || (call == start + 3 && tokens_[start + 1].is("."))) &&
                        tokens_[call + 1].is(tokens_[word + 1].text) &&
                        tokens_[call + 2].is({",", ")"});
  position = word + 3;
  const Value entries = converts ? expression() : unexpected();
  return next().closes() ? converted(entries) : unexpected();
}

std::optional<std::vector<Index>> Formula::subscript(std::size_t open) {
  // Mathematica doubles the brackets.
  if (tokens_[open + 1].is("[") && tokens_.after(open + 1) == tokens_[open].partner) ++open;
  const std::size_t close = tokens_[open].partner;
  const std::size_t resumed = std::exchange(position, open + 1);
  const Spacing outer = std::exchange(spacing_, Spacing::nothing);
  std::vector<Index> indices;
  bool is_known = close > open + 1;
  for (; is_known && position <= close; ++position)
    is_known = indices.size() < 3 && read_index(indices.emplace_back()) &&
               (position == close || next().is(","));
  spacing_ = outer;
  position = resumed;
  return is_known ? std::optional(indices) : std::nullopt;
}

bool Formula::read_index(Index& index) {
  const auto read_bound = [&](std::optional<long>& bound) {
    if (next().is({",", ":"}) || next().closes()) return true;
    if (next().is("end")) {
      ++position;
      return (bound = -1).has_value();
    }
    bound = as_whole(source_, expression());
    return bound && (*bound >= 0 || syntax_.is(Language::python));
  };
  if (!read_bound(index.from)) return false;
  // R leaves a whole range empty: A[2, ].
  index.is_range = next().is(":") || !index.from;
  if (!next().is(":")) return true;
  ++position;
  if (!read_bound(index.to)) return false;
  // Python alone excludes the end of a range. A listing shows that by leaving out its start.
  if (!index.to || syntax_.is(Language::python) || (syntax_.is(Language::plain) && !index.from)) {
    if (index.to && !index.from) index.from = 0;
    return true;
  }
  index.to = *index.to < 0 ? std::nullopt : std::optional(*index.to + 1);
  return true;
}

}  // namespace rkproof::reading::program
