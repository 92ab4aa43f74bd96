#include "rkproof/io/writers/replacement.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "rkproof/io/writers/file_style.hpp"
#include "rkproof/io/writers/spelling.hpp"
#include "rkproof/number/decimal.hpp"

namespace rkproof::writers {
namespace {

using reading::Cell;
using reading::Cells;
using reading::EntryName;
using reading::nowhere;

/// Enough for a value that square roots cannot express, where the entry gives no count.
constexpr int digits_of_inexact_value = 40;

Number number_in(const Cell* cell) {
  return cell == nullptr || cell->text.empty() ? Number() : parse_number(cell->text);
}

long magnitude_of(const Surd& value) { return decimal_exponent(value.enclose(256).first); }

/// `value`, which was computed from `operands`: exact if they are, and otherwise a decimal that
/// reaches as far as they do.
std::string computed_spelling(const Surd& value, const std::vector<Number>& operands) {
  long last_place = std::numeric_limits<long>::max();
  for (const Number& operand : operands) {
    const int digits = operand.digits() > 0 ? operand.digits()
                       : operand.is_exact() ? 0
                                            : digits_of_inexact_value;
    if (digits > 0 && !operand.value().is_zero())
      last_place = std::min(last_place, magnitude_of(operand.value()) + 1 - digits);
  }
  if (last_place == std::numeric_limits<long>::max() || value.is_zero()) return to_string(value);
  return to_decimal(value, static_cast<int>(std::max(1L, magnitude_of(value) + 1 - last_place)));
}

/// Whether only the alignment of a drawn array shows which column an entry is in.
bool leaves_zeros_blank(const reading::Spelling& spelling) {
  const auto matrix = spelling.arrays.find("A");
  if (spelling.dialect != reading::Dialect::plain || matrix == spelling.arrays.end()) return false;
  return std::ranges::any_of(matrix->second, [](const Cells& row) {
    return !std::ranges::is_partitioned(row, &Cell::is_spelt);
  });
}

long width_of(std::string_view text) {
  return std::ssize(text) - std::ranges::count_if(text, reading::is_continuation);
}

class Mender {
 public:
  Mender(const reading::Spelling& spelling, const std::vector<Finding>& findings)
      : spelling_(spelling),
        findings_(findings),
        style_(spelling),
        is_aligned_(leaves_zeros_blank(spelling)) {}

  void mend(Finding& finding) const {
    EntryName entry(finding.entry);
    const std::string error_key = reading::replace_all(entry.key, "b_embedded", "b_error");
    const bool is_error_row =
        !spelling_.arrays.contains(entry.key) && spelling_.arrays.contains(error_key);
    if (is_error_row) entry.key = error_key;
    const Cell* cell = spelling_.cell_of(entry);
    if (cell != nullptr) place(finding, cell->offset, cell->length);
    if (finding.expected.empty()) return;
    Number value = parse_number(finding.expected);
    if (is_error_row) {
      const Number weight = weight_above(finding, entry);
      value = parse_number(computed_spelling(weight.value() - value.value(), {weight, value}));
    }
    if (cell == nullptr) return write_row_out(finding, entry, plain_of(value));
    if (cell->factor) {
      const Surd unscaled = value.value() / parse_number(*cell->factor).value();
      value = value.digits() > 0 || !value.is_exact()
                  ? parse_number(to_decimal(
                        unscaled, value.digits() > 0 ? value.digits() : digits_of_inexact_value))
                  : Number(unscaled);
    }
    finding.replacement = style_.respell(*cell, plain_of(value));
    // The file's own minus sign stays.
    if (finding.text.starts_with("−") && finding.replacement.starts_with('-'))
      finding.replacement.replace(0, 1, "−");
    if (is_aligned_) keep_alignment(finding, *cell);
  }

 private:
  /// Few dialects can write more than square roots.
  static std::string plain_of(const Number& value) {
    return value.is_exact() ? plain_spelling(value)
                            : to_decimal(value, std::max(value.digits(), digits_of_inexact_value));
  }

  void place(Finding& finding, std::size_t offset, std::size_t length) const {
    Place found = spelling_.text->place(offset, length);
    finding.line = found.line;
    finding.column = found.column;
    finding.text = std::move(found.text);
  }

  /// Adds or takes blanks after an entry, so that those to its right stay where they are.
  void keep_alignment(Finding& finding, const Cell& cell) const {
    const std::string_view text = spelling_.text->plain();
    const std::size_t end = cell.offset + cell.length;
    const std::size_t next = reading::skip_while(text, end, [](char c) { return c == ' '; });
    if (next == end || next == text.size() || text[next] == '\n') return;
    const long growth = width_of(finding.replacement) - width_of(finding.text);
    const auto change = static_cast<std::size_t>(std::abs(growth));
    if (growth < 0) finding.replacement.append(change, ' ');
    if (growth > 0) place(finding, cell.offset, cell.length + std::min(change, next - end - 1));
  }

  /// The entry of b above an entry of the error row, as the same repair leaves it.
  Number weight_above(const Finding& finding, EntryName entry) const {
    entry.key.resize(entry.key.size() - std::string_view("_error").size());
    const std::string name = fmt::format("{}[{}]", entry.key, entry.column + 1);
    for (const Finding& other : findings_) {
      if (other.entry == name && other.repair == finding.repair && !other.expected.empty())
        return parse_number(other.expected);
    }
    const Cells* row = spelling_.row_of(entry);
    return number_in(row != nullptr && entry.column < row->size() ? &(*row)[entry.column]
                                                                  : nullptr);
  }

  /// What stands between two entries of a row, if the file draws its rows; or "".
  std::string separator(const std::string& key) const {
    if (spelling_.dialect == reading::Dialect::json) return ", ";
    if (spelling_.dialect == reading::Dialect::latex) return " & ";
    for (const Cells& row : spelling_.arrays.at(key)) {
      for (std::size_t j = 1; j < row.size(); ++j) {
        const std::string_view gap = gap_between(row[j - 1], row[j]);
        if (!gap.empty()) return reading::trim(gap).empty() && gap != "\t" ? " " : std::string(gap);
      }
    }
    return "";
  }

  /// Empty unless the cells are neighbours on one line.
  std::string_view gap_between(const Cell& left, const Cell& right) const {
    if (!left.is_spelt() || !right.is_spelt() || right.offset < left.offset + left.length)
      return "";
    const std::size_t end = left.offset + left.length;
    const std::string_view gap = spelling_.text->plain().substr(end, right.offset - end);
    return gap.find_first_not_of(" \t,;|") == nowhere ? gap : "";
  }

  /// An entry that a row leaves out is mended by writing the row on, from the nearest entry that
  /// it has. Blanks that stand for zeros are written out, as the row no longer lines up.
  void write_row_out(Finding& finding, const EntryName& entry, const std::string& plain) const {
    const Cells* row = spelling_.row_of(entry);
    if (row == nullptr || spelling_.dialect > reading::Dialect::latex) return;
    const auto first = std::ranges::find_if(*row, &Cell::is_spelt);
    const std::string gap = separator(entry.key);
    if (first == row->end() || gap.empty()) return;
    const Cell& last = *std::ranges::find_if(row->rbegin(), row->rend(), &Cell::is_spelt);
    const auto end = static_cast<std::size_t>(&last - row->data()) + 1;
    const bool is_appended = entry.column >= end;
    if (!is_appended && gap != " ") return;
    // In JSON the quote that closes the last entry is written again.
    const bool is_quoted =
        reading::char_at(spelling_.text->plain(), last.offset + last.length) == '"';
    const bool is_whole = gap == " ";
    const std::size_t start = is_whole ? first->offset : last.offset;
    if (start > last.offset) return;
    place(finding, start, last.offset + last.length + (is_quoted ? 1 : 0) - start);
    std::string text = is_whole ? "" : finding.text;
    for (std::size_t j = is_whole ? 0 : end; j < std::max(end, entry.column + 1); ++j) {
      if (j > 0) text += gap;
      const bool is_kept = j < end && (*row)[j].is_spelt();
      text += is_kept ? spelling_.text->place((*row)[j].offset, (*row)[j].length).text
                      : style_.spell_anew(last, j == entry.column ? plain : "0");
    }
    finding.replacement = std::move(text);
  }

  const reading::Spelling& spelling_;
  const std::vector<Finding>& findings_;
  FileStyle style_;
  bool is_aligned_;
};

}  // namespace

void add_replacements(const reading::Spelling& spelling, std::vector<Finding>& findings) {
  const auto needs_place = [](const Finding& finding) {
    return !finding.entry.empty() && finding.replacement.empty();
  };
  if (std::ranges::none_of(findings, needs_place)) return;
  const Mender mender(spelling, findings);
  for (Finding& finding : findings) {
    try {
      if (needs_place(finding)) mender.mend(finding);
    } catch (const InputError&) {
      // A value that cannot be spelt, as under a factor of 0, leaves the finding with its place.
      finding.replacement.clear();
    }
  }
}

}  // namespace rkproof::writers
