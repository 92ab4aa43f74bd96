// Signs that arrays are not what their names say, or are only half of the method. Each leads to a
// refusal, and none to another reading.

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "rkproof/io/readers/program/formula.hpp"
#include "rkproof/io/readers/program/tables.hpp"

namespace rkproof::reading::program {
namespace {

/// A number that scales the entries in the formula of a stage, as in h*(a31*k1 + a32*k2)/3.
const Token* hidden_factor(const Tokens& tokens, Scope& scope, const Array& matrix) {
  const std::set<const Variable*> entries(matrix.members.begin(), matrix.members.end());
  const auto constant_at = [&](std::size_t k) -> const Variable* {
    const Variable* found =
        tokens[k].is_name() ? scope.find(key_of(tokens[k], tokens.syntax)) : nullptr;
    return found != nullptr && found->value.is_number() ? found : nullptr;
  };
  const Token* factor = nullptr;
  bool is_stage = false;
  for (std::size_t k = scope.block.begin; k < scope.block.end && (!is_stage || factor == nullptr);
       ++k) {
    if (tokens[k].is(";") || (tokens[k].is_line_break() && !tokens.syntax.is(Language::c))) {
      factor = nullptr;
      is_stage = false;
    }
    const Variable* constant = constant_at(k);
    const bool is_factor = tokens[k - 1].is({"*", "/"}) || tokens[k + 1].is("*");
    if (entries.contains(constant)) {
      is_stage = is_stage || (tokens[k + 1].is("*") && tokens[k + 2].is_name() &&
                              constant_at(k + 2) == nullptr);
    } else if (constant != nullptr
                   ? is_factor && !constant->is_used &&
                         !is_among(constant->name, {"h", "dt", "dx", "tau", "step"})
                   : tokens[k].is_number() && tokens[k - 1].is("/") && tokens[k - 2].is(")")) {
      factor = &tokens[k];
    }
  }
  return is_stage ? factor : nullptr;
}

/// Whether some entry is given above the diagonal and none below it, and the nodes, if there are
/// any, are more like the sums of the columns than of the rows.
bool seems_transposed(Source& source, const std::vector<Cells>& A, const Cells& nodes) {
  bool has_above = false;
  std::vector<Cells> columns(A.size());
  for (std::size_t i = 0; i < A.size(); ++i) {
    for (std::size_t j = 0; j < std::min(A[i].size(), A.size()); ++j) {
      if (!is_given(A[i][j])) continue;
      if (j < i) return false;
      has_above = has_above || j > i;
      columns[j].push_back(A[i][j]);
    }
  }
  return has_above && (nodes.empty() ||
                       count_row_sums(source, columns, nodes) > count_row_sums(source, A, nodes));
}

/// Whether the scope has the form that write_fortran() prints, where the first index is the row.
bool is_our_fortran(const Tokens& tokens, const Scope& scope) {
  return tokens.syntax.is(Language::fortran) && scope.block.name == "get_tableau" &&
         scope.parent != nullptr && scope.parent->own("wp") != nullptr &&
         scope.parent->own("stages") != nullptr;
}

/// The rows after the first in which no entry is given, from 1.
std::vector<std::size_t> empty_rows(const std::vector<Cells>& A) {
  std::vector<std::size_t> rows;
  for (std::size_t i = 1; i < A.size(); ++i) {
    if (!has_given(A[i])) rows.push_back(i + 1);
  }
  return rows;
}

}  // namespace

void refuse_other_kinds(Source& source, const Candidate& table) {
  const auto refuse = [&](std::string_view sign, std::string_view kind) {
    source.fail(table.head->variable->offset,
                fmt::format("{}, so this seems to need --kind {}", sign, kind));
  };
  if (table.matrix_named({"u"}) != nullptr && table.matrix_named({"v"}) != nullptr)
    source.fail(table.head->variable->offset,
                "with the matrices U and V, this seems to be a general linear method, which is not "
                "checked");
  if (const Array* second = table.matrix_named({"gamma", "γ", "Γ", "c"}))
    refuse(excerpt(second->name) + " is a second matrix", "rosenbrock");
  const Array* second = fold_name(table.head->base()) != "a" ? table.matrix_named({"alpha", "α"})
                        : table.weights == nullptr ? table.matrix_named({"b", "beta", "β"})
                                                   : nullptr;
  if (second != nullptr) refuse(excerpt(second->name) + " is a second matrix", "shu-osher");
  if (table.weights != nullptr && table.named({"bp", "bprime", "bdot"}) != nullptr &&
      is_near(rough_sum(source, rough_cells(*table.weights)), 0.5)) {
    refuse("the weights sum to 1/2", "nystrom");
  }
}

void refuse_doubtful(Source& source, const Tokens& tokens, Scope& scope, const Candidate& table,
                     Draft& draft) {
  const Array& head = *table.head;
  const std::vector<Cells>& A = draft.A;
  const auto refuse = [&](const std::string& cause) { source.fail(head.variable->offset, cause); };
  const auto part = [&](Role role) { return draft.has(role) ? draft.parts[role] : Cells(); };
  const Cells b = part(Role::weights);
  const Cells c = part(Role::nodes);
  if (A.size() > 1 && !head.value().has_number() && !draft.has(Role::stages))
    refuse("no entry of " + excerpt(head.name) + " is given");
  if (A.size() > 2 && count_row_sums(source, A, b) == A.size() &&
      is_near(rough_sum(source, c), 1) && !is_near(rough_sum(source, b), 1)) {
    refuse(
        fmt::format("{0} has the sums of the rows, and {1} sums to 1, as if they were swapped: "
                    "--names b={1},c={0}",
                    table.weights->name, table.nodes->name));
  }
  // finish() takes the last row of A for missing weights.
  for (const Array* array : b.empty() ? table.others : std::vector<const Array*>()) {
    if (array->value().is_list() && !array->is_used() && !array->is_matrix() &&
        is_near(rough_sum(source, rough_cells(*array)), 1)) {
      refuse(fmt::format("there are no weights b for {}, unless they are {}", excerpt(head.name),
                         excerpt(array->name)));
    }
  }
  const bool is_program = !tokens.syntax.is(Language::plain);
  // Fortran fills a matrix so when it is meant for a library in C.
  if (is_program && head.variable->is_filled && !is_our_fortran(tokens, scope) &&
      seems_transposed(source, A, c))
    refuse(excerpt(head.name) +
           " is filled above its diagonal and not below, so the first index may be the column");
  if (const auto empty = empty_rows(A);
      !empty.empty() && head.variable->is_filled && !head.variable->is_declared) {
    const std::string gap = fmt::format("no entry is given in row {} of A", empty[0]);
    if (is_program && head.joined && (empty[0] == 2 || empty.size() > 1)) refuse(gap);
    draft.notes.push_back(gap + "; is an index wrong?");
  }
  if (!head.is_one_by_one) return;
  const Array* gamma = table.named({"gamma", "γ"});
  if (gamma != nullptr && !has_given(A[0]) && (is_program || !gamma->is_used()))
    refuse(excerpt(gamma->name) + " may be the diagonal of A, which is not given");
  const auto misses =
      static_cast<std::size_t>(std::ranges::count_if(c, is_given)) - count_row_sums(source, A, c);
  if (c.size() == A.size() && misses > 2 &&
      2 * misses > static_cast<std::size_t>(std::ranges::count_if(c, &Cell::is_spelt)))
    refuse(
        "most rows of A do not sum to their nodes, so the step may do more than these constants "
        "say");
  source.count_rewriting(scope.block.end - scope.block.begin, head.variable->offset);
  if (const Token* factor = is_program ? hidden_factor(tokens, scope, head) : nullptr)
    source.fail(factor->offset,
                "the formula of a stage scales the entries of A by " + excerpt(factor->text));
}

}  // namespace rkproof::reading::program
