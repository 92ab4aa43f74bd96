// Matrix literals as pasted from MATLAB, Python, Julia, C, Fortran, R, Maple and Mathematica.

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "rkproof/io/readers/common/title.hpp"
#include "rkproof/io/readers/layouts.hpp"
#include "rkproof/io/readers/program/literal.hpp"
#include "rkproof/limits.hpp"

namespace rkproof::reading {
namespace {

/// A literal under its variable's name.
struct NamedLiteral {
  std::string_view name;
  SplitName parts;
  Literal literal;
  std::size_t offset;
};

/// Whether the statement sets a whole array, and not a row or a slice of one.
bool sets_whole_array(const Statement& statement) {
  if (!is_literal(statement.value)) return false;
  const std::vector<std::string_view> indices = statement.indices();
  const auto slices =
      std::ranges::count_if(indices, [](std::string_view index) { return holds(index, ":"); });
  if (slices > 0) return slices == std::ssize(indices);
  return indices.size() != 1 || statement.value.starts_with('{') ||
         split_name(statement.name).role != Role::matrix;
}

bool has_rows(const Literal& literal) {
  return literal.rows.size() > 1 &&
         std::ranges::any_of(literal.rows, [](const Cells& row) { return row.size() > 1; });
}

class CodeReader {
 public:
  explicit CodeReader(Source& source)
      : source_(source), program_(source), values_(source, program_) {}

  Document read() {
    if (!has_named_arrays()) return read_combined_matrices(source_, program_, values_);
    for (const Statement& statement : program_.statements()) take(statement);
    close_tables();
    return std::move(file_);
  }

 private:
  /// Whether there are literals for the weights and for A or the offsets.
  bool has_named_arrays() const {
    bool weights = false;
    bool matrix = false;
    for (const Statement& statement : program_.statements()) {
      const Role role = split_name(statement.name).role;
      const bool is_matrix =
          role == Role::matrix || role == Role::offsets || is_beta(statement.name);
      if (role == Role::matrix && statement.indices().size() == 2 &&
          whole_number(statement.indices()[0]) && !is_literal(statement.value) && !matrix)
        return false;
      if ((!is_matrix && !is_weight_row(role) && role != Role::nodes) ||
          !has_digit(statement.value) || holds(statement.value, "return ") ||
          !sets_whole_array(statement))
        continue;
      // A matrix of zeros may only await its entries.
      const bool is_blank_matrix =
          statement.value.starts_with("{{0}}") && !holds(statement.subscript, "[1]");
      matrix = matrix || (is_matrix && !is_blank_matrix);
      weights = weights || is_weight_row(role) || role == Role::nodes;
    }
    return weights && matrix;
  }

  void take(const Statement& statement) {
    SplitName parts = split_name(statement.name);
    const std::size_t offset = program_.offset_of(statement.name);
    const bool is_known = names_.contains(statement.name);
    if (is_known && changes_array(statement)) {
      source_.fail(offset,
                   excerpt(statement.name) +
                       " is changed after its literal; code is not run, so write the final values");
    }
    if (!sets_whole_array(statement)) {
      // What is said after a complete table, of a kind it has already, is said of the next.
      const Role role = role_of(statement.name);
      if (is_single_value(role) && pending_.has(role) && arrays_.size() > 1) close_tables();
      if (!is_known && (parts.role == Role::embedded || parts.role == Role::error) &&
          statement.value.find_first_of("[({") != nowhere && !arrays_.empty()) {
        pending_.notes.push_back(unread(statement.name, offset));
      }
      // Maple writes a vector as <0, 1>.
      if (parts.role != Role::none && statement.value.starts_with('<'))
        pending_.notes.push_back(unread(statement.name, offset));
      return values_.take_scalar(statement, pending_);
    }
    if (is_known) close_tables();
    if (is_single_value(parts.role) ||
        (parts.role == Role::none && !is_fehlberg_name(statement.name))) {
      if (has_digit(statement.value)) pending_.notes.push_back(unread(statement.name, offset));
      return;
    }
    names_.insert(statement.name);
    arrays_.push_back({statement.name, std::move(parts),
                       parse_literal(source_, program_, values_, statement.value), offset});
    source_.require_within(arrays_.size(), limits::file_tables, "arrays in a file", offset);
  }

  /// Whether the statement assigns to a part of the array or computes from its old value.
  bool changes_array(const Statement& statement) {
    if (statement.is_update) return true;
    if (sets_whole_array(statement)) return false;
    if (!statement.subscript.empty()) return true;
    const std::string_view value = statement.value;
    const std::size_t own = value.rfind(statement.name);
    return own != nowhere && !is_word_part(char_at(value, own - 1)) &&
           !is_word_part(char_at(value, own + statement.name.size())) &&
           (value.find_first_of("+-*/'") != nowhere || holds(value, ".T") ||
            holds(lower_case(value), "transpose"));
  }

  std::string unread(std::string_view name, std::size_t offset) {
    return fmt::format("the list {} on line {} is not read", excerpt(name),
                       source_.line_of(offset));
  }

  Draft with_title(Draft draft, std::size_t offset) {
    read_comments(draft, source_, program_.code(), std::min(title_start_, offset), offset);
    title_start_ = draft.offset = offset;
    return draft;
  }

  /// Beside A and c, and with no b, the weights are α, as in Julia's libraries.
  void take_alpha_as_weights() {
    const auto has = [&](Role role) {
      return std::ranges::any_of(arrays_,
                                 [&](const auto& array) { return array.parts.role == role; });
    };
    if (has(Role::weights) || !has(Role::nodes)) return;
    for (NamedLiteral& array : arrays_) {
      if (array.name == "α") array.parts.role = Role::weights;
    }
  }

  /// Fehlberg calls the nodes alpha or a, the matrix beta or b, and the weights c or gamma.
  void apply_fehlberg_names() {
    const auto is_matrix = [](const NamedLiteral& array) {
      return is_beta(array.name) || (lower_case(array.name) == "b" &&
                                     array.literal.rows.size() > 2 && has_rows(array.literal));
    };
    const bool has_matrix = std::ranges::any_of(arrays_, [](const NamedLiteral& array) {
      return array.parts.role == Role::matrix && has_rows(array.literal);
    });
    if (has_matrix) return take_alpha_as_weights();
    if (std::ranges::none_of(arrays_, is_matrix)) return;
    const bool has_weights = std::ranges::any_of(arrays_, [&](const NamedLiteral& array) {
      return array.parts.role == Role::weights && !is_matrix(array);
    });
    for (NamedLiteral& array : arrays_) {
      array.parts.role = is_matrix(array) ? Role::matrix
                         : has_weights && array.parts.role != Role::none
                             ? array.parts.role
                             : fehlberg_role(array.name);
    }
  }

  /// Each matrix makes a table, with the arrays whose names share its prefix or have none.
  void close_tables() {
    if (arrays_.empty()) return;
    apply_fehlberg_names();
    const Draft common = with_title(std::exchange(pending_, {}), arrays_[0].offset);
    const auto is_head = [](const NamedLiteral& array) {
      return array.parts.role == Role::matrix || array.parts.role == Role::offsets;
    };
    const auto heads = std::ranges::count_if(arrays_, is_head);
    std::set<std::string> groups;
    for (const NamedLiteral& array : arrays_) {
      if (is_head(array)) groups.insert(array.parts.group);
    }
    for (NamedLiteral& head : arrays_) {
      if (!is_head(head)) continue;
      Draft draft = common;
      draft.offset = head.offset;
      if (heads > 1) {
        std::erase_if(draft.parts, [](const auto& part) { return is_single_value(part.first); });
        draft.parts[Role::name] = {
            {head.parts.group.empty() ? std::string(head.name) : head.parts.group, 0}};
      }
      add_vectors(draft, head.parts.group, groups);
      add_head(draft, head);
      values_.note_integer_division(draft);
      add_table(source_, file_, std::move(draft));
    }
    if (heads == 0) file_.notes.push_back(unread(arrays_[0].name, arrays_[0].offset));
    arrays_.clear();
    names_.clear();
  }

  void add_vectors(Draft& draft, const std::string& group, const std::set<std::string>& groups) {
    for (const bool is_own : {true, false}) {
      const std::map<Role, Cells> own = is_own ? std::map<Role, Cells>() : draft.parts;
      for (const NamedLiteral& array : arrays_) {
        const Role role = array.parts.role;
        const bool is_shared = array.parts.group != group &&
                               (array.parts.group.empty() || !groups.contains(array.parts.group));
        if (role == Role::matrix || role == Role::offsets ||
            (is_own ? array.parts.group != group : !is_shared))
          continue;
        if (!is_own && array.parts.group.empty() && own.contains(role)) continue;
        const bool is_foreign = !is_own && !array.parts.group.empty() &&
                                own.contains(role == Role::nodes ? role : Role::weights);
        if (role == Role::none || is_foreign || !add_vector(draft, role, array.literal)) {
          draft.notes.push_back(unread(array.name, array.offset));
        }
      }
    }
  }

  /// Whether two lines hold one row of weights between them.
  bool is_split_row(const Literal& literal) {
    return !is_near(rough_sum(source_, literal.rows[0]), 1) &&
           is_near(rough_sum(source_, literal.flat()), 1);
  }

  /// False if the table has no place for it.
  bool add_vector(Draft& draft, Role role, const Literal& literal) {
    if (role == Role::weights && draft.has(role)) role = Role::second_row;
    if (role == Role::weights && has_rows(literal) && literal.rows.size() == 2 &&
        literal.rows[0].size() <= literal.rows[1].size() && !is_split_row(literal)) {
      draft.parts[Role::weights] = literal.rows[0];
      draft.parts[Role::second_row] = literal.rows[1];
      return true;
    }
    if (role == Role::second_row && (has_rows(literal) || draft.has(Role::embedded))) return false;
    Cells cells = literal.flat();
    for (const Cell& cell : cells)
      source_.count_rewriting(sizeof(Cell) + cell.text.size(), cell.offset);
    return draft.parts.emplace(role, std::move(cells)).second;
  }

  void add_head(Draft& draft, NamedLiteral& head) {
    if (head.parts.role == Role::offsets) {
      draft.parts[Role::offsets] = head.literal.flat();
      return;
    }
    if (!draft.has(Role::weights))
      source_.fail(head.offset, "there are no weights b for " + excerpt(head.name));
    draft.A = matrix_rows(source_, std::move(head.literal), draft.parts[Role::weights].size());
  }

  Source& source_;
  Program program_;
  CodeValues values_;
  Document file_;
  /// The arrays and the scalars since the last table.
  std::vector<NamedLiteral> arrays_;
  std::set<std::string_view> names_;
  Draft pending_;
  std::size_t title_start_ = 0;
};

}  // namespace

Document read_code(Source& source) {
  if (source.text().find_first_of("[({") == nowhere) return {};
  return CodeReader(source).read();
}

}  // namespace rkproof::reading
