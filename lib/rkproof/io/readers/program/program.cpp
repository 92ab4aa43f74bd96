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

/// The entries of a row as one text, without any empty ones at its end.
std::string spelling_of(const Cells& row) {
  std::string text;
  for (const Cell& cell : row) text.append(cell.text) += ',';
  return text.erase(text.find_last_not_of(',') + 1);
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
    const std::vector<Block> blocks = find_blocks(tokens_, source_.text());
    has_functions_ = std::ranges::count(blocks, Block::Kind::unit, &Block::kind) > 0;
    source_.is_program = source_.is_program || (has_functions_ && !syntax_.is_fenced);
    Walker walker(source_, tokens_, [&](Scope& scope, bool is_last) { harvest(scope, is_last); });
    walker.run(blocks);
    join_estimates();
    // Beside tables, a lone matrix is one more that is not read, and stray weights may be a part.
    const bool has_tables = std::ranges::any_of(
        file_.tables, [](const DocumentTable& table) { return table.error.empty(); });
    for (const Remark& lone : lone_) {
      if (has_tables) {
        read_apart(source_, file_, lone.offset, lone.scope,
                   [&] { source_.fail(lone.offset, lone.text); });
      } else {
        pass_over(source_, file_, lone.offset, lone.text + std::string(advice));
      }
    }
    if (file_.tables.empty()) return {};
    for (const Remark& stray : strays_) pass_over(source_, file_, stray.offset, stray.text);
    std::ranges::stable_sort(file_.tables, {}, &DocumentTable::line);
    const auto listing = std::ranges::find(file_.tables, "assignments", &DocumentTable::layout);
    if (syntax_.is(Language::plain) && listing != file_.tables.end()) {
      for (const auto& notes : {std::move(joins), look_between(source_, code_, walker.statements)})
        listing->notes.insert(listing->notes.end(), notes.begin(), notes.end());
    }
    for (DocumentTable& table : file_.tables) {
      if (!table.error.empty()) table.error += advice;
    }
    for (const std::string_view macro : walker.wrappers)
      file_.tables[0].notes.push_back(
          fmt::format("{0} is not defined in the file, and {0}(x) is read as x", macro));
    return std::move(file_);
  }

 private:
  struct Remark {
    std::size_t offset;
    std::string text;
    std::string scope = {};
  };
  /// A row b - b_embedded in a scope with no matrix, and where the weights stand beside it.
  struct Estimate {
    Variable error;
    std::size_t weights = 0;
  };
  /// The drafts of a scope, which learn what is unread only when all are made.
  using Drafts = std::vector<Draft>;

  void harvest(Scope& scope, bool is_last) {
    std::vector<Array> arrays = arrays_of(source_, scope);
    Drafts drafts;
    const std::size_t errors = file_.tables.size();
    const std::size_t lone = lone_.size();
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
    for (const Array& array : arrays) {
      if (has_tables) last_end_ = std::max(last_end_, array.variable->end);
      if (!array.is_used()) account_for(array, has_tables || lone_.size() > lone, drafts);
    }
    if (!has_tables) keep_estimate(arrays);
    for (Draft& draft : drafts) {
      if (draft.named_one_by_one && draft.has(Role::weights) && !draft.has(Role::error) &&
          !draft.has(Role::embedded) && !draft.has(Role::second_row))
        unpaired_.emplace_back(file_.tables.size(), draft);
      add_table(source_, file_, std::move(draft));
    }
    scope.has_tables = scope.has_tables || has_tables;
    if (scope.parent == nullptr && is_last && file_.tables.empty() && source_.options.kind.empty())
      read_bare_matrices(scope);
  }

  /// One function may take the step, and another repeat its weights to estimate the error.
  void keep_estimate(const std::vector<Array>& arrays) {
    const auto error = std::ranges::find_if(arrays, [](const Array& array) {
      return array.joined && fehlberg_role(array.base()) == Role::error;
    });
    for (const Array& weights : arrays) {
      if (error != arrays.end() && weights.joined && is_among(weights.name, {"b", "c"}))
        estimates_[spelling_of(rough_cells(weights))] = {*error->variable,
                                                         weights.variable->offset};
    }
  }

  /// Reads again, with its estimate, each table whose weights were repeated digit for digit.
  void join_estimates() {
    for (auto& [index, draft] : unpaired_) {
      const auto found = estimates_.find(spelling_of(draft.parts[Role::weights]));
      if (found == estimates_.end()) continue;
      Variable& error = found->second.error;
      Document pair;
      read_apart(source_, pair, draft.offset, file_.tables[index].name, [&, &table = draft] {
        table.parts[Role::error] = cells_of(source_, {error.name, &error}, table);
        add_table(source_, pair, std::move(table));
      });
      file_.tables[index] = std::move(pair.tables[0]);
      std::erase_if(strays_, [&](const Remark& stray) {
        return stray.offset == error.offset || stray.offset == found->second.weights;
      });
    }
  }

  /// Tells the user of an array that no table took: in the drafts of its scope, or, if the scope
  /// has no matrix, in a note on the file.
  void account_for(const Array& array, bool has_matrix, Drafts& drafts) {
    const bool is_part = (is_weight_row(array.role) || array.role == Role::nodes) &&
                         (role_of(array.base()) != Role::none || is_fehlberg_name(array.base()));
    // x1 and x2 alone are no array, and neither is a structure that starts with its name.
    const bool is_structure = array.size() > 0 && array.value().items[0].is_string() &&
                              !array.value().items[0].has_number();
    const std::size_t least = array.role != Role::none || array.name.starts_with('b') ? 2 : 3;
    const bool is_numeric = array.value().is_array() && array.value().has_number() &&
                            !is_structure && (!array.joined || array.members.size() >= least);
    // The keyword in Tableau(A, b, bhat = bhat) only hands on an array of the scope around it.
    if (is_numeric && is_part && !has_matrix && array.variable->alias == nullptr &&
        (array.size() > 1 || array.variable->is_filled))
      strays_.push_back({array.variable->offset, "there is no matrix for " + excerpt(array.name)});
    const bool is_computed = is_part && !is_numeric && !array.joined &&
                             (array.role == Role::nodes || array.role == Role::embedded) &&
                             (array.value().is_unknown() || array.variable->fault);
    for (Draft& draft : drafts) {
      // Each of many tables would repeat the same long list.
      if (draft.unread.size() + draft.notes.size() > 1000 / drafts.size() + 20) break;
      if (is_numeric) draft.unread.push_back(array.name);
      if (is_computed) draft.notes.push_back(excerpt(array.name) + " is computed, and is not read");
    }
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

  void read_butcher_arrays(Scope& scope, bool is_last, const std::vector<Array>& arrays,
                           Drafts& drafts) {
    std::vector<Candidate> tables;
    for (Candidate& table : candidates_of(arrays, stated_size(scope) != nullptr)) {
      Intent intent = intent_of(source_, table, syntax_);
      // Arrays that stand by themselves, or that the user has named, are meant to be checked.
      if (intent == Intent::unlike &&
          (name_of(scope).empty() || source_.layout_is_given || !source_.options.names.empty()))
        intent = Intent::table;
      const std::size_t offset = table.head->variable->offset;
      const std::string name = excerpt(table.head->name);
      if (intent == Intent::lone_matrix)
        lone_.push_back({offset, "there are no weights b for " + name, name_of(scope)});
      if (intent == Intent::unlike)
        lone_.push_back(
            {offset, name + " and its weights are not like a method's; --layout code checks them",
             name_of(scope)});
      if (intent == Intent::other_kind)
        pass_over(
            source_, file_, offset,
            name + " is too short for a Butcher array, and may need --kind" + std::string(advice));
      if (intent == Intent::table) tables.push_back(std::move(table));
    }
    for (const Candidate& table : tables) {
      const Array& head = *table.head;
      const bool is_named = tables.size() > 1 || (scope.parent == nullptr && holds(head.name, "."));
      const std::string& group = head.group.size() > 1 ? head.group : head.name;
      add(start_draft(scope, is_last, head, is_named ? group : ""), drafts, [&](Draft& draft) {
        fill_butcher(source_, scope, syntax_, table, draft);
        if (!draft.A.empty()) refuse_doubtful(source_, tokens_, scope, table, draft);
      });
    }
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
    std::size_t above = scope.parent == nullptr && !scope.has_tables ? 0 : last_end_;
    if (!name.empty() && !scope.has_tables)
      above = tokens_[tokens_.skip_break_back(scope.block.header - 1)].end;
    above = std::min(above, draft.offset);
    if (group.empty()) read_comments(draft, source_, code_, above, draft.offset);
    // The head of the file may make claims for its first table, but its prose is about them all.
    if (group.empty() && file_.tables.empty()) {
      Draft head_of_file;
      read_comments(head_of_file, source_, code_, 0, above);
      draft.parts.merge(head_of_file.parts);
    }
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

  /// In a file with nothing but constants and matrices, a matrix may be the array [c A; 0 b].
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
      if (variable.is_filled || variable.fault || rows.size() < 2 ||
          !std::ranges::all_of(rows, &Value::is_list) || entries.size() < 4 ||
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
    if (!file_.tables.empty()) lone_ = strays_ = {};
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
  /// Matrices without likely weights, and weights or nodes without a matrix.
  std::vector<Remark> lone_;
  std::vector<Remark> strays_;
  /// By the spelling_of() their weights.
  std::map<std::string, Estimate> estimates_;
  /// Tables of named constants with one row of weights, and their places in the file's tables.
  std::vector<std::pair<std::size_t, Draft>> unpaired_;
};

}  // namespace
}  // namespace rkproof::reading::program

namespace rkproof::reading {

Document read_program(Source& source) {
  using namespace program;
  if (source.text().find_first_of("=<>[{") == nowhere && !holds(source.text(), "#define"))
    return {};
  const Syntax syntax = syntax_of(source.name(), source.text());
  std::string code = without_comments(source.text(), syntax);
  if (!syntax.is(Language::plain)) source.advice = advice;
  // An extension or a function proves a program, but marks may mislead: a CSV file can hold 1//2.
  source.is_program = !syntax_of(source.name(), "").is(Language::plain);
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
  return ProgramReader(source, code, tokens).read(std::move(joins));
}

}  // namespace rkproof::reading
