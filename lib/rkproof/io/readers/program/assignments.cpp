// Entries assigned one by one, a[3,1] = ... or a31 = ..., in a listing, in prose or in a program.

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "rkproof/io/readers/common/entry.hpp"
#include "rkproof/io/readers/common/listing.hpp"
#include "rkproof/io/readers/common/title.hpp"
#include "rkproof/io/readers/layouts.hpp"
#include "rkproof/io/readers/program/literal.hpp"

namespace rkproof::reading {
namespace {

bool names_array(std::string_view name) {
  const Role role = split_name(name).role;
  return role == Role::none ? is_fehlberg_name(name) : !is_single_value(role);
}

/// As in c[extra], which remarks on a node and is no slip in an index.
bool is_word(std::string_view index) {
  return index.size() > 2 && std::ranges::all_of(index, is_letter);
}

/// Whether a number follows the first sign of equality, and an index stands before it.
bool looks_like_entry(std::string_view line) {
  const std::size_t sign = line.find('=');
  if (sign == nowhere) return false;
  const std::string_view target = trim(line.substr(0, sign));
  const std::string_view value = line.substr(sign + 1);
  return is_any(char_at(target, target.size() - 1), "]0123456789") &&
         is_well_formed(trim(value.substr(0, value.find_first_of(",;"))));
}

/// The array that a statement assigns to, and its indices as written.
struct Target {
  std::string_view array;
  std::vector<std::string_view> indices;
  /// Whether two indices may run together, as in a21 and a_{21}.
  bool is_joined = false;
};

Target target_of(const Statement& statement) {
  Target target{statement.name, statement.indices(), statement.subscript.starts_with('{')};
  if (target.indices.empty()) {
    target.is_joined = true;
    while (target.indices.size() < 2 && is_digit(char_at(target.array, target.array.size() - 1))) {
      const std::size_t start = target.array.find_last_not_of("0123456789") + 1;
      target.indices.insert(target.indices.begin(), target.array.substr(start));
      target.array =
          target.array.substr(0, start - (char_at(target.array, start - 1) == '_' ? 1 : 0));
    }
  }
  if (target.array.ends_with('_')) target.array.remove_suffix(1);
  return target;
}

class AssignmentReader {
 public:
  explicit AssignmentReader(Source& source)
      : source_(source), program_(source), values_(source, program_), listing_(source) {}

  Document read() {
    if (!find_joined_matrix()) return {};
    for (const Statement& statement : program_.statements()) take(statement);
    if (!listing_.has_table()) return {};
    if (fault_) source_.fail(fault_->offset, fault_->text);
    look_between_statements();
    if (!has_entries_) draft_.offset = program_.offset_of(program_.statements()[0].name);
    read_comments(draft_, source_, program_.code(), 0, draft_.offset);
    const std::string_view before =
        source_.text().substr(0, program_.offset_of(program_.statements()[0].name));
    for (const std::string_view line : source_.lines()) {
      const std::size_t start = source_.offset_of(line);
      if (start + line.size() >= before.size()) break;
      // Comments have been read.
      if (!trim(program_.code().substr(start, line.size())).empty())
        read_title_line(draft_, line, start);
    }
    listing_.fill(draft_);
    values_.note_integer_division(draft_);
    return {{finish(source_, std::move(draft_))}, {}};
  }

 private:
  /// In a21 the digits are two indices, and in b21 too if a has one index. False if no statement
  /// has an index at all.
  bool find_joined_matrix() {
    bool has_index = false;
    bool has_a = false;
    for (const Statement& statement : program_.statements()) {
      const Target target = target_of(statement);
      has_index = has_index || is_among(statement.name, {"stages", "points"}) ||
                  (!target.indices.empty() && names_array(target.array));
      has_brackets_ =
          has_brackets_ || (!target.is_joined && target.indices.size() == 2 &&
                            whole_number(target.indices[0]) && names_array(target.array));
      if (!target.is_joined || target.indices.size() != 1 ||
          !is_among(target.indices[0], {"21", "10", "0201"}))
        continue;
      const std::string name = lower_case(target.array);
      if (target.indices[0] == "10" && !is_beta(name)) continue;
      has_a = has_a || name == "a";
      if (name == "b" || is_beta(name)) joined_matrix_ = name;
    }
    if (has_a) joined_matrix_ = "a";
    return has_index;
  }

  void note(std::string_view part, const std::string& what) {
    if (draft_.notes.size() >= 20) return;
    draft_.notes.push_back(
        fmt::format("line {}: {}", source_.line_of(program_.offset_of(part)), what));
  }

  /// An error that counts only if the file turns out to be a listing.
  void record_fault(std::string_view part, const std::string& cause) {
    if (!fault_) fault_ = {cause, program_.offset_of(part)};
  }

  void take(const Statement& statement) {
    const bool is_list = is_literal(statement.value);
    if (is_list && take_numbered_row(statement)) return;
    Target target =
        is_list ? Target{statement.name, statement.indices(), false} : target_of(statement);
    // Beside a[2,1], names such as c2 are constants and A_{7,2} is prose.
    if (target.is_joined && has_brackets_ && !target.indices.empty() && names_array(target.array)) {
      note(statement.name, excerpt(std::string(statement.name).append(statement.subscript)) +
                               " is not read as an entry");
      return values_.take_scalar(statement, draft_);
    }
    if (target.is_joined && !names_array(target.array)) {
      if (!target.indices.empty() && is_numeric(statement.value) && ++families_[target.array] == 2)
        note(statement.name, excerpt(statement.name) + " and its like are not read as entries");
      target = {statement.name, statement.indices(), false};
    }
    if (is_list && !names_array(target.array) && has_digit(statement.value))
      note(statement.name, "the list " + excerpt(statement.name) + " is not read");
    if (target.indices.empty() && !is_list) return take_whole(statement);
    if (!names_array(target.array) && (is_list || !has_digit(statement.subscript))) return;
    if (statement.is_update)
      return record_fault(statement.name, "an entry is changed here; code is not run");
    if (draft_.offset == 0 && !has_entries_) draft_.offset = program_.offset_of(statement.name);
    has_entries_ = true;
    if (is_list) return take_list(statement, target);
    if (target.is_joined && target.indices.size() == 1 &&
        lower_case(target.array) == joined_matrix_) {
      const std::string_view digits = target.indices[0];
      const std::size_t row = (digits.size() + 1) / 2;
      if (digits.size() > 1) target.indices = {digits.substr(0, row), digits.substr(row)};
    }
    const std::optional<int> row = whole_number(target.indices[0]);
    const std::optional<int> column = whole_number(target.indices.back());
    if (!row || !column || target.indices.size() > 2) return take_unindexed(statement, target);
    Cell value = entry(statement);
    values_.define(statement, value.text);
    listing_.add(target.array, *row, target.indices.size() == 2 ? column : std::nullopt,
                 std::move(value));
  }

  /// a3 = [-1, 2] is the third row of A, up to the diagonal. False for any other list.
  bool take_numbered_row(const Statement& statement) {
    Statement unsized = statement;
    unsized.subscript = {};
    const Target target = target_of(unsized);
    const std::optional<int> row =
        target.indices.size() == 1 ? whole_number(target.indices[0]) : std::nullopt;
    if (!row || has_brackets_ || lower_case(target.array) != joined_matrix_) return false;
    Cells cells = parse_literal(source_, program_, values_, statement.value).flat();
    if (std::ssize(cells) + 1 != *row) {
      record_fault(statement.name,
                   fmt::format("{} has {} entries, and so is not row {} of an explicit method",
                               excerpt(statement.name), cells.size(), *row));
    }
    if (!std::exchange(has_entries_, true)) draft_.offset = program_.offset_of(statement.name);
    int column = 0;
    for (Cell& cell : cells) listing_.add(target.array, *row, ++column, std::move(cell));
    return true;
  }

  /// A = zeros(4, 4), a constant, or an order.
  void take_whole(const Statement& statement) {
    const Role role = role_of(statement.name);
    const std::string value = lower_case(statement.value.substr(0, 200));
    const bool is_zero_literal =
        value.starts_with('0') && value.find_first_of("123456789") >= value.find('_');
    if (role != Role::none && !is_single_value(role) && role != Role::second_row &&
        (holds(value, "zeros") || is_zero_literal)) {
      listing_.declare(statement.name, role == Role::matrix);
    } else if (has_entries_ && names_array(statement.name) && role != Role::second_row &&
               (statement.is_update || statement.value.starts_with(statement.name))) {
      record_fault(
          statement.name,
          excerpt(statement.name) + " is changed here; code is not run, so write the final values");
    } else if (has_entries_ && is_weight_row(role) && role != Role::second_row) {
      note(statement.name, "the assignment to " + excerpt(statement.name) + " is not read");
    }
    values_.take_scalar(statement, draft_);
  }

  void take_unindexed(const Statement& statement, const Target& target) {
    const std::string what = excerpt(std::string(statement.name).append(statement.subscript));
    if (std::ranges::all_of(target.indices, [](std::string_view index) { return index == ":"; }) &&
        values_.entry(statement.value).text.find_first_not_of("0.") == nowhere) {
      listing_.declare(target.array, target.indices.size() == 2);
    } else if (names_array(target.array) && is_numeric(statement.value) &&
               (role_of(target.array) != Role::nodes || !is_word(target.indices[0])) &&
               statement.value.find_first_of("123456789") != nowhere) {
      record_fault(statement.subscript.empty() ? statement.name : statement.subscript,
                   "cannot read the indices of " + what);
    } else {
      note(statement.name, "the assignment to " + what + " is not read");
    }
  }

  /// b = [...], or a row: A(3,1:2) = [...].
  void take_list(const Statement& statement, const Target& target) {
    Cells cells = parse_literal(source_, program_, values_, statement.value).flat();
    const bool is_matrix = split_name(target.array).role == Role::matrix;
    const auto is_nothing = [](const Cell& cell) {
      return cell.text.find_first_not_of("0.") == nowhere;
    };
    const std::string_view last = target.indices.empty() ? "" : target.indices.back();
    const bool is_row = is_matrix && !target.indices.empty() && whole_number(target.indices[0]) &&
                        (target.indices.size() == 1 || holds(last, ":"));
    if (!is_row && std::ranges::all_of(cells, is_nothing))
      return listing_.declare(target.array, is_matrix);
    if (is_matrix && !is_row)
      return record_fault(statement.name,
                          "of A, only entries and rows can be assigned beside each other");
    const std::optional<int> row = is_row ? whole_number(target.indices[0]) : std::nullopt;
    const std::optional<int> first =
        holds(last, ":") ? whole_number(trim(last.substr(0, last.find(':')))) : std::nullopt;
    const bool is_python =
        holds(program_.code().substr(0, 2000), "np.") ||
        (last.starts_with(':') && last.size() > 1 && statement.subscript.starts_with('['));
    if (is_python) listing_.count_from_zero();
    int k = 0;
    for (Cell& cell : cells) {
      if (!first) {
        listing_.add_from_start(target.array, row, k++, std::move(cell));
      } else {
        const int column = *first + k++;
        listing_.add(target.array, row.value_or(column), row ? std::optional(column) : std::nullopt,
                     std::move(cell));
      }
    }
  }

  /// The value with its lines joined, and without the full stop of a sentence.
  Cell entry(const Statement& statement) {
    std::string text;
    for (std::string_view rest = statement.value; !rest.empty();) {
      const std::string_view piece = trim(rest.substr(0, rest.find('\n')));
      rest.remove_prefix(std::min(line_end(rest, 0) + 1, rest.size()));
      const bool runs_on =
          !piece.empty() && !text.empty() && is_digit(piece[0]) && !is_any(text.back(), "+-*/^(");
      if (runs_on && (text.size() < 20 || piece.size() < 4))
        note(piece, excerpt(piece) + " is read as more digits of the number above");
      text += piece;
    }
    if (text.ends_with('.')) text.pop_back();
    if (text.find_first_of("([{") == nowhere) std::ranges::replace(text, ',', '.');
    const std::string_view rest = trim(statement.rest);
    if (values_.is_defined(rest.substr(
            0, skip_while(rest, 0, [](char c) { return is_word_part(c) || !is_ascii(c); })))) {
      record_fault(rest, "a product needs its *");
    } else if (has_digit(rest)) {
      note(rest, excerpt(rest) + " after a value is not read");
    }
    return values_.entry(text, program_.offset_of(statement.value));
  }

  /// Numbers outside all statements may be an entry with a slip in it.
  void look_between_statements() {
    const std::string_view code = program_.code();
    std::size_t start = 0;
    const auto look_until = [&](std::size_t end) {
      const std::string_view gap = code.substr(0, end);
      for (; start < end; start = line_end(gap, start) + 1) {
        const std::string_view line = trim(gap.substr(start, line_end(gap, start) - start));
        const std::size_t name =
            skip_while(line, 0, [](char c) { return is_word_part(c) || c == '*'; });
        if (is_label(line.substr(name)) && looks_like_entry(line))
          note(line, excerpt(line) + " is not read");
        if (!has_digit(line) || is_label(line.substr(name))) continue;
        if (names_array(line.substr(0, name)) && is_any(char_at(line, name), "[(") &&
            line.find_last_of("0123456789") > std::min(line.find_first_of("])"), line.find('='))) {
          source_.fail(program_.offset_of(line),
                       "cannot read " + excerpt(line) + " as an assignment");
        }
        if (!is_label(line))
          note(line, excerpt(line) + " belongs to no assignment and is not read");
      }
    };
    for (const Statement& statement : program_.statements()) {
      look_until(program_.offset_of(statement.name));
      start = program_.offset_of(statement.rest) + statement.rest.size();
    }
    look_until(code.size());
  }

  Source& source_;
  Program program_;
  CodeValues values_;
  Listing listing_;
  Draft draft_;
  std::string joined_matrix_ = "a";
  /// How many numbers have a name such as bhh1, by its letters.
  std::map<std::string_view, int> families_;
  std::optional<Cell> fault_;
  bool has_entries_ = false;
  bool has_brackets_ = false;
};

}  // namespace

Document read_assignments(Source& source) {
  if (source.text().find_first_of("=<>") == nowhere) return {};
  return AssignmentReader(source).read();
}

}  // namespace rkproof::reading
