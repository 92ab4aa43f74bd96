// Tables in source code and in listings. The text loses its comments, becomes tokens and is cut
// into blocks; a Walker follows the assignments, and the arrays of each scope make its tables.

#include <fmt/format.h>

#include <algorithm>

#include "rkproof/io/readers/common/title.hpp"
#include "rkproof/io/readers/grid/grid.hpp"
#include "rkproof/io/readers/layouts.hpp"
#include "rkproof/io/readers/program/comments.hpp"
#include "rkproof/io/readers/program/listings.hpp"
#include "rkproof/io/readers/program/tables.hpp"
#include "rkproof/io/readers/program/walker.hpp"
#include "rkproof/limits.hpp"

namespace rkproof::reading::program {
namespace {

/// Room for the most entries, each written as Fraction(0) with its comma.
constexpr std::size_t most_tokens = 3 * limits::file_entries;

constexpr std::string_view advice =
    "; if the arrays go by other names, give --names, or trace the running code (docs/tracing.md)";

Dialect dialect_of(const Source& source, const Syntax& syntax) {
  using enum Language;
  if (syntax.is(c, javascript))
    return source.name().ends_with(".java") ? Dialect::java : Dialect::c;
  if (syntax.is(plain))
    return holds(source.text(), "Sqrt[") ? Dialect::mathematica : Dialect::plain;
  return syntax.is(rust)      ? Dialect::rust
         : syntax.is(fortran) ? Dialect::fortran
         : syntax.is(julia)   ? Dialect::julia
         : syntax.is(python)  ? Dialect::python
         : syntax.is(matlab)  ? Dialect::matlab
                              : Dialect::r;
}

/// Whether it has entries below the diagonal from the start, and none above it.
bool is_triangular(const Array& array) {
  const std::vector<Value>& rows = array.value().items;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t j = i + 1; j < rows[i].items.size(); ++j) {
      if (!rows[i].items[j].is_blank()) return false;
    }
  }
  return rows.size() > 1 && !rows[1].items.empty() && !rows[1].items[0].is_blank();
}

/// Whether a flat list can be the matrix for these weights. That of a low-storage method is about
/// as long as they are, and may start with a 0.
bool fits_flat(const Array& list, const Array& weights, const Syntax& syntax) {
  const std::size_t stages = flattened(weights.value()).items.size();
  const std::size_t count = list.size();
  if (count > stages || list.value().has_rows() || list.variable->is_filled ||
      !list.value().has_number() || count == 0)
    return true;
  if (count == stages * stages) return true;
  return list.value().items[0].is_blank() ? syntax.is(Language::r) && count == stages
                                          : 2 * count == stages * (stages - 1);
}

class ProgramReader {
 public:
  ProgramReader(Source& source, std::string_view code, const Tokens& tokens)
      : source_(source),
        code_(code),
        tokens_(tokens),
        syntax_(tokens.syntax),
        dialect_(dialect_of(source, syntax_)) {}

  Document read(std::vector<std::string> joins) {
    const std::vector<Block> blocks = find_blocks(tokens_, code_);
    has_functions_ = std::ranges::count(blocks, Block::Kind::unit, &Block::kind) > 0;
    Walker walker(source_, tokens_, [&](Scope& scope, bool is_last) { harvest(scope, is_last); });
    walker.run(blocks);
    for (const auto& [offset, reason] : passed_over_)
      pass_over(source_, file_, offset, reason + std::string(advice));
    for (const auto& [offset, note] : file_.tables.empty() ? Remarks() : left_over_)
      pass_over(source_, file_, offset, note);
    std::ranges::stable_sort(file_.tables, {}, &DocumentTable::line);
    const auto listing = std::ranges::find(file_.tables, "assignments", &DocumentTable::layout);
    if (syntax_.is(Language::plain) && listing != file_.tables.end()) {
      for (const auto& notes : {std::move(joins), look_between(source_, code_, walker.statements)})
        listing->notes.insert(listing->notes.end(), notes.begin(), notes.end());
    }
    for (DocumentTable& table : file_.tables) {
      if (!table.error.empty()) table.error += advice;
    }
    for (const std::string_view macro :
         file_.tables.empty() ? decltype(walker.wrappers)() : walker.wrappers)
      file_.tables[0].notes.push_back(
          fmt::format("{0} is not defined in the file, and {0}(x) is read as x", macro));
    return std::move(file_);
  }

 private:
  using Remarks = std::vector<std::pair<std::size_t, std::string>>;
  /// The drafts of a scope, which learn what is unread only when all are made.
  using Drafts = std::vector<Draft>;

  void harvest(Scope& scope, bool is_last) {
    std::vector<Array> arrays = arrays_of(source_, scope);
    Drafts drafts;
    const std::size_t errors = file_.tables.size();
    if (is_keyed_kind(source_.options.kind)) {
      const std::map<std::string, Keyed> groups = keyed_groups(source_, arrays);
      for (const auto& [group, table] : groups) {
        if (table.empty()) continue;
        add(start_draft(scope, is_last, *table[0].second, groups.size() > 1 ? group : ""), drafts,
            [&, &parts = table](Draft& draft) { fill_keyed(source_, parts, draft); });
      }
    } else {
      recall_earlier_part(scope, arrays);
      assign_roles(source_, arrays);
      read_butcher_arrays(scope, is_last, arrays, drafts);
    }
    const bool has_tables = !drafts.empty() || file_.tables.size() > errors;
    std::vector<std::string> unread;
    for (const Array& array : arrays) {
      if (has_tables) last_end_ = std::max(last_end_, array.variable->end);
      const bool is_numeric =
          array.value().is_array() && array.value().has_number() &&
          (!array.joined || array.members.size() >
                                (array.name.starts_with('b') || array.role != Role::none ? 1 : 2));
      const bool is_part =
          array.group.empty() && (is_weight_row(array.role) || array.role == Role::nodes);
      if (array.is_used()) continue;
      const bool is_computed = is_part && array.role != Role::second_row &&
                               array.role != Role::error && array.value().is_unknown();
      if (is_numeric || is_computed) unread.push_back(array.name);
      if (is_numeric && !has_tables && is_part && array.size() > 1)
        left_over_.emplace_back(array.variable->offset,
                                "there is no matrix for " + excerpt(array.name));
    }
    for (Draft& draft : drafts) {
      // Each of many tables would repeat the same long list.
      draft.unread.assign(
          unread.begin(),
          unread.begin() + std::min<long>(std::ssize(unread), drafts.size() > 1 ? 20 : 1000));
      add_table(source_, file_, std::move(draft));
    }
    scope.has_tables = scope.has_tables || has_tables;
    if (scope.parent == nullptr && is_last && file_.tables.empty() && source_.options.kind.empty())
      read_bare_matrices(scope);
  }

  void add(Draft draft, Drafts& drafts, const std::function<void(Draft&)>& fill) {
    const std::string name = draft.has(Role::name) ? draft.parts[Role::name][0].text : "";
    read_apart(source_, file_, draft.offset, name, [&] {
      fill(draft);
      drafts.push_back(std::move(draft));
    });
  }

  /// Where only the weights or only the matrix are set anew, the other keeps its value.
  static void recall_earlier_part(Scope& scope, std::vector<Array>& arrays) {
    Variable* matrix = scope.own(scope.own("A") != nullptr ? "A" : "a");
    Variable* weights = scope.own("b");
    if (matrix == nullptr || weights == nullptr || matrix->is_fresh == weights->is_fresh ||
        !matrix->value.has_rows() || matrix->value.items.size() != weights->value.items.size()) {
      return;
    }
    Variable* earlier = matrix->is_fresh ? weights : matrix;
    arrays.push_back({earlier->name, earlier, {earlier}});
  }

  /// Each matrix makes a table with the arrays of its group. If all the matrices have a prefix or
  /// suffix, they share the arrays that have none; a matrix without one may take weights with one.
  std::vector<Candidate> candidates(const std::vector<Array>& arrays, bool is_stated) const {
    std::map<std::string, Candidate> groups;
    const auto rank = [](const Array& array) {
      return (array.is_matrix() ? 2 : 0) + (array.joined ? 0 : 1);
    };
    for (const Array& array : arrays) {
      const Value& value = array.value();
      // Where the size is stated, b = 0 makes an array of zeros.
      const bool is_array =
          value.is_array() || (is_stated && value.is_number() && value.is_blank());
      if (!is_array && is_weight_row(array.role) == value.is_number() && array.role != Role::none)
        continue;
      if (!is_array && array.role != Role::none && array.role != Role::weights) continue;
      Candidate& table = groups.try_emplace(array.group, Candidate{nullptr}).first->second;
      const Array* other = &array;
      if (is_array &&
          (array.role == Role::offsets ||
           (array.role == Role::matrix && (!array.joined || array.is_matrix()))) &&
          (table.head == nullptr || rank(array) > rank(*table.head))) {
        std::swap(table.head, other);
      }
      if (other != nullptr) table.others.push_back(other);
    }
    const Candidate& plain = groups.try_emplace("", Candidate{nullptr}).first->second;
    std::vector<const Array*> shared;
    std::ranges::copy_if(plain.others, std::back_inserter(shared), [&](const Array* array) {
      return plain.head == nullptr && array->role != Role::none && shared.size() < 20;
    });
    std::vector<Candidate> tables;
    for (const auto& [group, table] : groups) {
      if (table.head == nullptr) continue;
      Candidate& added = tables.emplace_back(table);
      for (const Array* array : shared) {
        if (table.find(array->role) == nullptr &&
            (table.find(Role::weights) == nullptr || plain.find(Role::weights) == nullptr ||
             array->role == Role::nodes))
          added.others.push_back(array);
      }
      for (std::size_t k = 0;
           group.empty() && table.find(Role::weights) == nullptr && k < arrays.size(); ++k) {
        const Array& array = arrays[k];
        if (array.role == Role::weights && array.value().is_list() && !array.group.empty() &&
            groups.at(array.group).head == nullptr)
          added.others.push_back(&array);
      }
    }
    std::ranges::sort(tables, {},
                      [](const Candidate& table) { return table.head->variable->offset; });
    return tables;
  }

  void read_butcher_arrays(Scope& scope, bool is_last, const std::vector<Array>& arrays,
                           Drafts& drafts) {
    std::vector<Candidate> tables = candidates(arrays, stated_size(scope) != nullptr);
    std::erase_if(tables, [&](const Candidate& table) { return !is_table(table, tables.size()); });
    for (const Candidate& table : tables) {
      const Array& head = *table.head;
      const std::string name = head.group.empty() ? head.name : head.group;
      Draft draft = start_draft(
          scope, is_last, head,
          tables.size() > 1 || (scope.parent == nullptr && holds(head.name, ".")) ? name : "");
      add(std::move(draft), drafts,
          [&](Draft& made) { fill_butcher(source_, scope, syntax_, table, made); });
    }
  }

  /// Whether the arrays are meant as a table. A lone matrix that has the shape of one is noted.
  bool is_table(const Candidate& table, std::size_t count) {
    const Array& head = *table.head;
    const Array* weights = table.find(Role::weights);
    const auto has_part = [&](const Array* array) {
      return array->role != Role::none && array->role != Role::matrix &&
             array->value().is_array() && array->value().has_number();
    };
    const auto is_passed = [](const Array* array) {
      return std::ranges::any_of(array->members, &Variable::is_passed);
    };
    const bool has_weights =
        weights != nullptr && (weights->value().has_number() ||
                               (head.value().has_number() && weights->value().is_list()));
    // The keywords of a call have made the table already.
    if (is_passed(&head) &&
        (!has_weights || std::ranges::all_of(table.others, [&](const Array* array) {
          return !has_part(array) || is_passed(array);
        })))
      return false;
    if (has_weights &&
        (head.role == Role::offsets || head.is_matrix() || fits_flat(head, *weights, syntax_)))
      return true;
    // Constants that start further down are the extra stages of another table.
    const bool has_top =
        head.value().has_number() && head.size() > 1 &&
        (!head.joined || head.value().items[1].has_number() ||
         head.value().items[std::min<std::size_t>(2, head.size() - 1)].has_number());
    if (has_top && head.is_matrix() && std::ranges::any_of(table.others, has_part) &&
        (count == 1 || is_triangular(head)))
      return true;
    if (has_weights || (is_triangular(head) && (count == 1 || head.group.empty()))) {
      passed_over_.emplace_back(
          head.variable->offset,
          has_weights ? excerpt(head.name) +
                            " is too short for a Butcher array, and may be of another --kind"
                      : "there are no weights b for " + excerpt(head.name));
    }
    return false;
  }

  /// Empty for the file itself, and for what `rkproof tableau` wraps a table in.
  static std::string name_of(const Scope& scope) {
    const Block& block = scope.block;
    if (scope.parent == nullptr) return "";
    const bool is_wrapping = block.kind == Block::Kind::unit &&
                             (block.parameters == 0 || block.name.starts_with("get_")) &&
                             (block.name.ends_with("_tableau") || block.name.ends_with("_stencil"));
    return block.name.empty() || is_wrapping ||
                   is_among(block.name, {"__init__", "new", "constructor"})
               ? name_of(*scope.parent)
               : block.name;
  }

  static Variable* stated_size(Scope& scope) {
    for (const char* name : {"stages", "points"}) {
      Variable* size = name_of(scope).empty() ? scope.find(name) : scope.own(name);
      if (size != nullptr && size->value.is_number() && whole_number(size->value.cell.text))
        return size;
    }
    return nullptr;
  }

  /// With the name and the claims. `group` names it if its scope has several tables at once.
  Draft start_draft(Scope& scope, bool is_last, const Array& head, const std::string& group) {
    Draft draft;
    draft.offset = head.variable->offset;
    draft.dialect = dialect_;
    draft.layout = head.variable->is_filled || !head.value().is_array() ? "assignments" : "code";
    std::string name = name_of(scope);
    // The comments on a table are those since the last one, or those just above its function.
    const std::size_t header = scope.block.header;
    const std::size_t above = !name.empty() && !file_.tables.empty()
                                  ? tokens_[tokens_.skip_break_back(header - 1)].end
                              : scope.parent == nullptr && !scope.has_tables ? 0
                                                                             : last_end_;
    if (group.empty())
      read_comments(draft, source_, code_, std::min(above, draft.offset), draft.offset);
    if (!scope.title.empty() && (scope.block.name.empty() || scope.has_tables || !is_last) &&
        (scope.parent != nullptr || !draft.has(Role::name)))
      name = scope.title;
    if (!group.empty())
      name += (name.empty() ? "" : ".") +
              group.substr(0, group.size() - (group.ends_with('.') ? 1 : 0));
    if (!name.empty()) draft.parts[Role::name] = {{name, draft.offset}};
    if (const Variable* size = stated_size(scope))
      draft.parts[role_of(size->name)] = {size->value.cell};
    for (std::size_t k = 0; k < scope.fresh.size() && group.empty(); ++k) {
      const Variable& variable = *scope.fresh[k];
      const std::string base = variable.name.substr(variable.name.rfind('.') + 1);
      const std::string_view key = source_.key_for(base);
      const Role role = key == "ID" ? Role::name : role_of(key);
      const bool is_whole = variable.value.is_number() && whole_number(variable.value.cell.text);
      if (role == Role::name || role == Role::origin ? variable.value.is_string()
                                                     : is_single_value(role) && is_whole)
        draft.parts[role] = {variable.value.cell};
      if (key == "dense_order" && is_whole) draft.dense_order = variable.value.cell;
    }
    return draft;
  }

  /// In a file that holds nothing but constants and matrices, a matrix may be the whole array [c A;
  /// 0 b].
  void read_bare_matrices(Scope& scope) {
    std::size_t start = 1;
    while (start < tokens_.size() && !tokens_[start].is({"[", "{"})) ++start;
    if (tokens_[start - 1].is("(")) start -= tokens_[start - 3].is(".") ? 4 : 2;
    if (scope.all.empty() && start < tokens_.size() && tokens_[start - 1].is_line_break())
      scope.add({.name = "",
                 .value = Formula(source_, tokens_, scope, start).expression(),
                 .offset = tokens_[start].offset});
    const auto is_code = [](const Variable& variable) {
      return variable.value.is_unknown() ||
             (variable.value.is_list() && !variable.value.has_rows());
    };
    if (!source_.layout_is_given && (has_functions_ || std::ranges::any_of(scope.all, is_code)))
      return;
    for (Variable& variable : scope.all) {
      std::vector<Value>& rows = variable.value.items;
      const Array array{variable.name, &variable, {&variable}};
      for (Value& row : rows) {
        const auto is_nothing = [&](std::string_view word) {
          return lower_case(row.items[0].cell.text).ends_with(word);
        };
        if (!row.items.empty() &&
            std::ranges::any_of(std::array{"'nan'", "'none'", "'nothing'", "'null'", "'missing'"},
                                is_nothing))
          row.items[0] = {};
      }
      const std::vector<Value> entries = flattened(variable.value).items;
      if (variable.is_filled || rows.size() < 2 || !std::ranges::all_of(rows, &Value::is_list) ||
          entries.size() < 4 ||
          (!source_.layout_is_given && std::ranges::any_of(entries, &Value::is_unknown))) {
        continue;
      }
      Grid grid{.rows = {}, .draft = start_draft(scope, true, array, "")};
      grid.draft.is_bare = true;
      if (!variable.name.empty()) grid.draft.offer(Role::name, {variable.name, variable.offset});

      for (Cells& row : rows_of(source_, array, grid.draft))
        grid.rows.push_back({std::move(row), false});
      read_grid(source_, std::move(grid), file_);
      scope.has_tables = true;
      last_end_ = variable.end;
      source_.count_rewriting(8 * scope.all.size(), variable.offset);
    }
    if (!file_.tables.empty()) passed_over_ = left_over_ = {};
  }

  Source& source_;
  std::string_view code_;
  const Tokens& tokens_;
  const Syntax& syntax_;
  Dialect dialect_;
  Document file_;
  bool has_functions_ = false;
  /// Where the last array of the last table ends.
  std::size_t last_end_ = 0;
  /// What looks like a table but is not read, and vectors that matter only beside other tables.
  Remarks passed_over_;
  Remarks left_over_;
};

}  // namespace
}  // namespace rkproof::reading::program

namespace rkproof::reading {

Document read_program(Source& source) {
  using namespace program;
  if (source.text().find_first_of("=<>[{") == nowhere) return {};
  const Syntax syntax = syntax_of(source.name(), source.text());
  std::string code = without_comments(source.text(), syntax);
  std::vector<std::string> joins;
  if (syntax.is(Language::plain)) joins = join_broken_numbers(source, code);
  const Tokens tokens(code, syntax, most_tokens);
  // A file that is too long as code may yet be in another layout.
  if (tokens.size() >= most_tokens) {
    source.first_refusal =
        fmt::format("{}this is past the limit of {} words and signs in source code",
                    source.place(tokens[most_tokens].offset), most_tokens);
    return {};
  }
  if (!syntax.is(Language::plain)) source.advice = advice;
  return ProgramReader(source, code, tokens).read(std::move(joins));
}

}  // namespace rkproof::reading
