#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rkproof/io/readers/common/decode.hpp"
#include "rkproof/io/readers/common/text.hpp"
#include "rkproof/number/evaluate.hpp"

namespace rkproof::reading {

/// The text of one entry, as parse_number() takes it, and its place. An empty one is a zero.
struct Cell {
  std::string text;
  std::size_t offset = 0;
  /// How many bytes of Source::text() spell it: 0 for an empty field, and nowhere if none do.
  std::size_t length = nowhere;
  /// What those bytes are multiplied by, if anything: "1/2" for the entries of [1 1]/2.
  std::shared_ptr<const std::string> factor = {};

  bool is_spelt() const { return length != nowhere; }
};
using Cells = std::vector<Cell>;

/// A decoded file. It names places in errors, and keeps the reading within the limits.
class Source {
 public:
  Source(std::string_view bytes, const std::string& name, ReadOptions chosen = {});

  const std::string& name() const { return decoded_->source(); }
  std::string_view text() const { return text_; }
  const std::shared_ptr<const DecodedText>& decoded() const { return decoded_; }
  /// Where a part of text() starts.
  std::size_t offset_of(std::string_view part) const {
    return static_cast<std::size_t>(part.data() - text_.data());
  }
  /// The lines of text(), without their line breaks.
  const std::vector<std::string_view>& lines();
  /// From 1.
  std::size_t line_of(std::size_t offset) const { return decoded_->place(offset).line; }
  /// "name:line:column: ".
  std::string place(std::size_t offset) const;

  [[noreturn]] void fail(std::size_t offset, const std::string& cause) const;
  /// Throws LimitError if `size` is above `limit`; `what` is a plural such as "stages".
  void require_within(std::size_t size, std::size_t limit, std::string_view what,
                      std::size_t offset);

  /// A cell, counted against the limit.
  Cell cell(std::string_view text, std::size_t offset, std::size_t length = nowhere);
  /// The cell for a part of text(), trimmed.
  Cell cell(std::string_view part);
  /// Counts a table of that many entries, zeros included, against the limits.
  void count_table(std::size_t entries, std::size_t offset);

  /// Counts text that is gone over again or copied, as when a macro or a constant is expanded.
  void count_rewriting(std::size_t bytes, std::size_t offset);
  /// Marks a part of text() as read, so that no other layout reads it again.
  void claim(std::size_t begin, std::size_t end) { claimed_.emplace_back(begin, end); }
  /// Ends the turn of one layout. If it found tables, what it claimed is blank from now on.
  void end_layout(bool found_tables);

  Number number(const Cell& cell);
  /// A whole number from 0 to `limit`; `what` is a noun such as "order".
  int integer(const Cell& cell, int limit, std::string_view what);

  /// The key for which the user has given this name, or else the name itself.
  std::string_view key_for(std::string_view name) const;

  const ReadOptions options;
  /// Whether the user named the layout, so that a reader need not be convinced of it.
  bool layout_is_given = false;
  /// Whether another layout has found a table, so that a bare matrix is none.
  bool has_tables = false;
  /// Whether the file is source code, in which rows between commas are literals and not CSV.
  bool is_program = false;
  /// Why the first thing that looked like a table is not one, as a whole message.
  std::string first_refusal;
  /// What to try if no table is found, as the end of a message.
  std::string_view advice;

 private:
  std::shared_ptr<const DecodedText> decoded_;
  std::string_view text_;
  std::string unclaimed_;
  std::vector<std::pair<std::size_t, std::size_t>> claimed_;
  std::vector<std::string_view> lines_;
  std::size_t cells_ = 0;
  std::size_t entries_ = 0;
  std::size_t tables_ = 0;
  std::size_t rewritten_ = 0;
  NumberParser parser_;
};

}  // namespace rkproof::reading
