// A matrix literal by itself may be the whole array, [c A; 0 b].

#include <algorithm>
#include <utility>

#include "rkproof/io/readers/common/title.hpp"
#include "rkproof/io/readers/grid/grid.hpp"
#include "rkproof/io/readers/program/literal.hpp"

namespace rkproof::reading {
namespace {

/// Whether the code has four numbers or more, and no more names than numbers.
bool lists_numbers(std::string_view code) {
  std::size_t numbers = 0;
  std::size_t names = 0;
  for (std::size_t k = 0; k < code.size(); ++k) {
    if (!is_word_part(code[k])) continue;
    ++(is_digit(code[k]) ? numbers : names);
    k = skip_while(code, k, [](char c) { return is_word_part(c) || c == '.'; });
  }
  return numbers >= std::max<std::size_t>(4, names);
}

bool has_two_rows(std::string_view value) {
  return value.find_first_of(";\n") != nowhere || holds(value, "],") || holds(value, "},");
}

class CombinedMatrixReader {
 public:
  CombinedMatrixReader(Source& source, const Program& program, CodeValues& values)
      : source_(source), program_(program), values_(values) {}

  Document read() {
    if (const std::string_view bare = bare_literal(); !bare.empty()) take(bare, bare);
    std::vector<std::string> unread;
    for (const Statement& statement : program_.statements()) {
      if (!is_literal(statement.value)) {
        values_.take_scalar(statement, pending_);
      } else if (has_two_rows(statement.value)) {
        take(statement.name, statement.value);
      } else if (has_digit(statement.value) && unread.size() < 5) {
        unread.push_back("the list " + excerpt(statement.name) + " is not read");
      }
    }
    for (DocumentTable& table : file_.tables)
      table.notes.insert(table.notes.end(), unread.begin(), unread.end());
    return std::move(file_);
  }

 private:
  /// A matrix that starts a line and is assigned to nothing.
  std::string_view bare_literal() const {
    const std::string_view code = program_.code();
    const std::size_t open = code.find_first_of("[{");
    if (!program_.statements().empty() || open == nowhere) return {};
    const std::size_t start = code.rfind('\n', open) + 1;
    const std::size_t close = closing_bracket(code, open);
    if (close == nowhere ||
        !is_among(trim(code.substr(start, open - start)), {"", "array(", "np.array(", "Matrix("}))
      return {};
    const std::string_view value = code.substr(open, close + 1 - open);
    return has_two_rows(value) && is_literal(value) ? value : std::string_view();
  }

  void take(std::string_view name, std::string_view value) {
    if (!lists_numbers(value)) return;
    Literal literal;
    try {
      literal = parse_literal(source_, program_, values_, value);
    } catch (const LimitError&) {
      throw;
    } catch (const InputError&) {
      // Nothing but its shape says that this was meant as a tableau.
      if (source_.layout_is_given) throw;
      return pass_over(source_, file_, program_.offset_of(name),
                       "this is not a matrix literal; --layout code says why");
    }
    Grid grid;
    grid.draft = std::exchange(pending_, {});
    const std::size_t offset = program_.offset_of(name);
    read_comments(grid.draft, source_, program_.code(), std::exchange(title_start_, offset),
                  offset);
    if (name.data() != value.data()) grid.draft.offer(Role::name, {std::string(name), 0});
    for (Cells& row : literal.rows) {
      if (!row.empty() &&
          is_among(lower_case(row[0].text), {"nan", "none", "nothing", "null", "missing"}))
        row[0].text.clear();
      grid.rows.push_back({std::move(row), false});
    }
    values_.note_integer_division(grid.draft);
    read_grid(source_, std::move(grid), file_);
  }

  Source& source_;
  const Program& program_;
  CodeValues& values_;
  Document file_;
  /// The name and orders that scalars have given since the last table.
  Draft pending_;
  std::size_t title_start_ = 0;
};

}  // namespace

Document read_combined_matrices(Source& source, const Program& program, CodeValues& values) {
  return CombinedMatrixReader(source, program, values).read();
}

}  // namespace rkproof::reading
