// A Butcher array from arrays whose sizes, first indices and missing parts follow many habits.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "rkproof/io/readers/common/entry.hpp"
#include "rkproof/io/readers/program/tables.hpp"
#include "rkproof/limits.hpp"

namespace rkproof::reading::program {
namespace {

bool is_given(const Cell& cell) { return !cell.text.empty(); }
bool has_given(const Cells& row) { return std::ranges::any_of(row, is_given); }
bool is_nonzero(const Cell& cell) { return cell.text.find_first_not_of("0.") != nowhere; }

class ButcherFiller {
 public:
  ButcherFiller(Source& source, Scope& scope, const Syntax& syntax, const Candidate& table,
                Draft& draft)
      : source_(source),
        scope_(scope),
        syntax_(syntax),
        table_(table),
        head_(*table.head),
        draft_(draft),
        A_(draft.A) {}

  void fill() {
    draft_.named_one_by_one = head_.is_one_by_one;
    const Role size = head_.role == Role::offsets ? Role::points : Role::stages;
    if (draft_.has(size))
      stated_ = static_cast<std::size_t>(
          source_.integer(draft_.parts[size][0], limits::stencil_points, "size"));
    if (head_.role == Role::offsets) return fill_stencil();
    A_ = rows_of(source_, head_, draft_);
    use(head_);
    refuse_other_kinds();
    drops_first_ =
        head_.variable->is_filled && head_.variable->first == 0 && A_.size() > 1 &&
        !has_given(A_[0]) &&
        std::ranges::none_of(A_, [](const Cells& row) { return !row.empty() && is_given(row[0]); });
    take_weights();
    take_second_row();
    shape_matrix();
    take_nodes();
    take_dense_output();
    doubt_the_reading();
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) {
    source_.fail(head_.variable->offset, cause);
  }
  void use(const Array& array) { array.use(scope_.block.kind == Block::Kind::record); }
  double sum(const Cells& row) { return rough_sum(source_, row); }
  Cells& b() { return draft_.parts[Role::weights]; }
  Cell zero() const { return {"", draft_.offset}; }
  const Array* named(std::initializer_list<std::string_view> names) const {
    const auto found = std::ranges::find_if(table_.others, [&](const Array* array) {
      return array->value().has_number() &&
             is_among(fold_name(source_.key_for(array->base())), names);
    });
    return found == table_.others.end() ? nullptr : *found;
  }

  /// The sum of a vector that is not part of the table yet; not a number if it cannot be read.
  double sum(const Array& array) {
    Cells cells;
    for (const Value& entry : flattened(array.value()).items)
      cells.push_back(entry.is_unknown() ? Cell{"?"} : entry.cell);
    return sum(cells);
  }

  /// The entries, counted as those of the matrix are.
  Cells vector(const Array& array) {
    use(array);
    Cells cells = cells_of(source_, array, draft_);
    const Variable& variable = *array.variable;
    if (!array.value().is_list()) cells.assign(stated_, zero());
    if (!variable.is_filled || !head_.variable->is_filled) return cells;
    // Beside a10, there may be b1 to bs as well as b0 to b(s-1).
    if (head_.variable->first < variable.first && (cells.size() != A_.size() || !array.joined))
      cells.insert(cells.begin(), zero());
    if (drops_first_ && !cells.empty()) {
      drops_first_ = array.role != Role::weights || !is_given(cells[0]);
      if (drops_first_) cells.erase(cells.begin());
    }
    return cells;
  }

  void fill_stencil() {
    for (const Array* array : {&head_, table_.find(Role::weights)}) {
      if (array == nullptr) continue;
      Cells& cells = draft_.parts[array->role] = vector(*array);
      if (array->variable->is_filled) cells.resize(std::max(cells.size(), stated_), zero());
    }
  }

  void refuse_other_kinds() {
    const auto has_matrix = [&](std::initializer_list<std::string_view> names) {
      return std::ranges::any_of(table_.others, [&](const Array* array) {
        return array->is_matrix() && array->value().has_number() &&
               (array->joined || array->size() > 2 || array->role != Role::weights) &&
               is_among(fold_name(array->base()), names);
      });
    };
    if (has_matrix({"gamma", "γ", "Γ", "c"}))
      refuse("a second matrix makes this a Rosenbrock method, it seems; try --kind rosenbrock");
    if (fold_name(head_.base()) != "a"
            ? has_matrix({"alpha", "α"})
            : has_matrix({"b", "beta", "β"}) && table_.find(Role::weights) == nullptr)
      refuse("two matrices make this a method in Shu-Osher form, it seems; try --kind shu-osher");
    const Array* weights = table_.find(Role::weights);
    if (weights != nullptr && named({"bp", "bprime", "bdot"}) != nullptr &&
        is_near(sum(*weights), 0.5))
      refuse("the weights sum to 1/2, as those of a Nyström method do; try --kind nystrom");
  }

  void take_weights() {
    const Array* weights = table_.find(Role::weights);
    if (weights == nullptr) return;
    if (weights->value().is_blank() && !weights->value().has_number() && stated_ == 0 &&
        !weights->variable->fault)
      refuse("no entry of " + excerpt(weights->name) + " is given");
    b() = vector(*weights);
    if (!weights->is_matrix() || b().size() == A_.size()) return;
    std::vector<Cells> rows = rows_of(source_, *weights, draft_);
    if (rows.size() != 2) refuse(excerpt(weights->name) + " is neither one row of weights nor two");
    b() = std::move(rows[0]);
    draft_.parts[second_ = Role::second_row] = std::move(rows[1]);
  }

  /// How well the array serves as the second row of weights: 0 is best, and none is not at all.
  std::optional<int> rank_as_second_row(const Array& array) {
    if (!is_weight_row(array.role) || array.is_matrix() || &array == table_.find(Role::weights))
      return std::nullopt;
    if (!array.value().has_number() && stated_ == 0) return std::nullopt;
    const std::string name = fold_name(array.base());
    const std::size_t stages = std::max(b().size(), head_.is_matrix() ? A_.size() : 0);
    // Much else is called d or e, and so are the constants that entries are computed from.
    const bool fits = array.joined
                          ? 2 * array.members.size() >= stages && array.size() <= stages + 1
                          : array.variable->is_filled || array.size() <= stages + 1;
    if ((name.size() == 1 && (!fits || array.size() < std::min<std::size_t>(stages, 2))) ||
        (array.joined && !head_.joined && array.is_used())) {
      return std::nullopt;
    }
    if (array.role == Role::error) return 2;
    if (array.role == Role::embedded && !array.joined) return 0;
    // A row that sums to 0 is an estimate of the error, or as d it may be dense output.
    return !is_near(sum(array), 0) ? 1 : name == "d" || array.role == Role::embedded ? 4 : 3;
  }

  void take_second_row() {
    const Array* best = nullptr;
    int best_rank = 5;
    for (const Array* array : table_.others) {
      const int rank = second_ == Role::none ? rank_as_second_row(*array).value_or(5) : 5;
      if (rank < best_rank) best = array;
      best_rank = std::min(rank, best_rank);
    }
    if (best == nullptr) return;
    Cells cells = vector(*best);
    const bool is_slipped_error =
        best->role == Role::second_row && std::abs(sum(cells)) < 0.5 && !is_near(sum(cells), 0);
    second_ = best_rank == 2 || is_slipped_error ? Role::error
              : best_rank == 0                   ? Role::embedded
                                                 : Role::second_row;
    pads_second_ = best->variable->is_filled;
    for (const Array* array : table_.others) {
      if (best_rank < 2 && is_weight_row(array->role) && is_difference(*array, cells)) use(*array);
    }
    draft_.parts[second_] = std::move(cells);
  }

  /// Whether the array says no more than the two rows of weights do.
  bool is_difference(const Array& array, const Cells& embedded) {
    const auto at = [&](const Cells& row, std::size_t j) {
      return j < row.size() ? sum(Cells{row[j]}) : 0;
    };
    Cells error;
    for (const Value& entry : flattened(array.value()).items)
      error.push_back(entry.is_unknown() ? Cell{"?"} : entry.cell);
    return std::ranges::any_of(std::array{1, -1}, [&](int sign) {
      for (std::size_t j = 0; j < std::max(error.size(), embedded.size()); ++j) {
        if (!(std::abs(at(b(), j) - at(embedded, j) - sign * at(error, j)) < 1e-14)) return false;
      }
      return true;
    });
  }

  void shape_matrix() {
    const std::size_t second = second_ == Role::none ? 0 : draft_.parts[second_].size();
    if (b().empty() && second == 0) refuse("there are no weights b for " + excerpt(head_.name));
    const bool is_column = !head_.is_matrix() && A_.size() > 1 && A_.size() + 1 < b().size();
    if (!head_.value().has_rows() || is_column) unfold();
    if (drops_first_) {
      A_.erase(A_.begin());
      for (Cells& row : A_) row.erase(row.begin(), row.begin() + (row.empty() ? 0 : 1));
    }
    if ((b().empty() ? second : b().size()) == A_.size() + 1 && starts_at_second_stage()) {
      A_.emplace(A_.begin());
      draft_.notes.emplace_back("A starts at the second stage; a first row of zeros is supplied");
      has_supplied_row_ = true;
    }
    add_diagonal();
    if (b().size() < A_.size() && !b().empty() &&
        !table_.find(Role::weights)->variable->is_filled && starts_at_second_stage())
      refuse(fmt::format("b has length {}, but A has {} rows", b().size(), A_.size()));
    if (head_.joined) drop_extra_stages(second);
    if (head_.variable->is_filled || !head_.value().is_list() || !head_.value().has_number()) {
      std::size_t stages = std::max({A_.size(), stated_, has_given(A_[0]) ? 0 : b().size()});
      for (const Cells& row : A_) stages = std::max(stages, row.size());
      source_.require_within(stages, limits::stages, "stages", draft_.offset);
      A_.resize(stages);
    }
    if (b().empty()) return supply_weights();
    if (table_.find(Role::weights)->variable->is_filled) pad(b());
    if (pads_second_) pad(draft_.parts[second_]);
  }

  void pad(Cells& row) { row.resize(std::max(row.size(), A_.size()), zero()); }

  /// A is one list: by rows, or in R the diagonal below the main one, after a 0.
  void unfold() {
    Cells cells;
    for (Cells& row : A_) std::ranges::move(row, std::back_inserter(cells));
    const std::size_t stages = b().size();
    if (!head_.value().has_number() || !head_.value().is_list()) {
      A_.assign(1, {});
    } else if (syntax_.is(Language::r) && cells.size() == stages && !is_nonzero(cells[0])) {
      A_.assign(stages, {});
      for (std::size_t i = 1; i < stages; ++i) {
        A_[i].resize(i - 1, zero());
        A_[i].push_back(std::move(cells[i]));
      }
      draft_.notes.emplace_back("A is read as the diagonal below the main one");
    } else {
      if (head_.variable->is_filled) cells.resize(std::max(cells.size(), stages * stages), zero());
      A_ = fold_into_rows(source_, std::move(cells), stages);
    }
  }

  bool starts_at_second_stage() const {
    for (std::size_t i = 0; i < A_.size(); ++i) {
      if (A_[i].size() > i + 1 &&
          std::any_of(A_[i].begin() + static_cast<long>(i) + 1, A_[i].end(), is_nonzero))
        return false;
    }
    return std::ranges::any_of(A_[0], is_nonzero);
  }

  void add_diagonal() {
    const Array* array = named({"adiagonal", "adiag"});
    if (array == nullptr) return;
    const Cells diagonal = vector(*array);
    for (std::size_t i = 0; i < A_.size(); ++i) {
      if (diagonal.size() != A_.size() || A_[i].size() != i)
        refuse(excerpt(array->name) + " does not fit the rows of " + excerpt(head_.name));
      A_[i].push_back(diagonal[i]);
    }
  }

  /// Constants for the stages of dense output may follow those of the step.
  void drop_extra_stages(std::size_t second) {
    const std::size_t used = b().empty() ? second : b().size();
    if (A_.size() <= used + 1 || (!b().empty() && has_given(A_[used]))) return;
    A_.resize(used);
    draft_.notes.push_back(
        fmt::format("the rows of A after row {} have no weights, and are not read", used));
  }

  /// finish() takes the last row of A, which is right only if nothing else may be the weights.
  void supply_weights() {
    for (const Array* array : table_.others) {
      if (array->value().is_list() && !array->is_used() && array->role != Role::nodes &&
          !array->is_matrix() && is_near(sum(*array), 1))
        refuse(fmt::format("there are no weights b for {}, unless they are {}", excerpt(head_.name),
                           excerpt(array->name)));
    }
    draft_.parts.erase(Role::weights);
    if (pads_second_) pad(draft_.parts[second_]);
  }

  /// How many of the nodes that are given equal the sum of the row that is `shift` further on.
  std::size_t matches(const Cells& nodes, long shift) {
    std::size_t count = 0;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      const std::size_t row = i + static_cast<std::size_t>(shift);
      count += row < A_.size() && is_given(nodes[i]) && is_near(sum(Cells{nodes[i]}), sum(A_[row]))
                   ? 1
                   : 0;
    }
    return count;
  }

  void take_nodes() {
    const Array* array = table_.find(Role::nodes);
    if (array == nullptr || (!array->value().has_number() && stated_ == 0) ||
        (array->joined && !head_.joined))
      return;
    Cells& c = draft_.parts[Role::nodes] = vector(*array);
    if (c.empty()) return;
    // The nodes of the later stages, and a 0 to fill the array.
    if (has_supplied_row_ && c.size() == A_.size() && is_nonzero(c[0]) && !is_nonzero(c.back()))
      std::ranges::rotate(c, c.end() - 1);
    if (!array->variable->is_filled || (has_supplied_row_ && c.size() + 1 == A_.size())) return;
    // An entry that a program's array is not given is zero, but a constant that is left out is not.
    if (array->variable->is_declared || (!array->joined && holds(array->name, "."))) return pad(c);
    if (!has_given(A_[0]) && is_nonzero(c[0]) && (array->joined || c.size() < A_.size()) &&
        matches(c, 1) > matches(c, 0)) {
      c.insert(c.begin(), zero());
      draft_.notes.emplace_back("c starts at the second stage; c[1] = 0 is supplied");
    } else if (array->joined && !is_given(c[0]) && matches(c, -1) > matches(c, 0)) {
      c.erase(c.begin());
    }
    if (c.size() > A_.size() &&
        (array->joined || (c.size() == A_.size() + 1 && c.back().text == "1"))) {
      c.resize(A_.size());
    } else if (c.size() > A_.size() && head_.variable->is_filled && !b().empty()) {
      A_.resize(c.size());
      pad(b());
    }
    pad(c);
    supply_nodes(c);
  }

  void supply_nodes(Cells& c) {
    std::string supplied;
    for (std::size_t i = 0; i < A_.size(); ++i) {
      if (is_given(c[i])) continue;
      for (const Cell& cell : A_[i]) {
        if (is_nonzero(cell))
          c[i].text.append(is_given(c[i]) ? "+" : "").append(as_factor(cell.text));
      }
      if (is_given(c[i]) && supplied.size() < 60) supplied += fmt::format(" c[{}]", i + 1);
    }
    if (!supplied.empty())
      draft_.notes.push_back("the sum of its row is supplied for a node that is not given:" +
                             supplied);
  }

  void take_dense_output() {
    const Array* dense = named({"bdense"});
    if (dense == nullptr || !dense->value().has_rows()) return;
    use(*dense);
    draft_.b_dense = rows_of(source_, *dense, draft_);
  }

  /// The formula of the step may hold what the constants leave out, and names may mislead.
  void doubt_the_reading() {
    const std::size_t stages = A_.size();
    if (stages > 1 && !head_.value().has_number() && stated_ == 0)
      refuse("no entry of " + excerpt(head_.name) + " is given");
    const Cells none;
    const Cells& c = draft_.has(Role::nodes) ? draft_.parts[Role::nodes] : none;
    if (stages > 2 && !c.empty() && draft_.has(Role::weights) && is_near(sum(c), 1) &&
        !is_near(sum(b()), 1) && matches(b(), 0) == stages)
      refuse(
          "b has the sums of the rows of A, and c sums to 1, as if they were the nodes and the "
          "weights");
    for (std::size_t i = 1; i < stages && head_.variable->is_filled && !head_.variable->is_declared;
         ++i) {
      if (has_given(A_[i])) continue;
      if (i == 1 && head_.joined && !syntax_.is(Language::plain))
        refuse("no entry is given in row 2 of " + excerpt(head_.name));
      draft_.notes.push_back(
          fmt::format("no entry is given in row {} of A; is an index wrong?", i + 1));
      break;
    }
    if (!head_.is_one_by_one) return;
    const Array* gamma = named({"gamma", "γ"});
    if (gamma != nullptr && !gamma->is_used() && !has_given(A_[0]))
      refuse(excerpt(gamma->name) + " may be the diagonal of A, which is not given");
    const auto spelt = static_cast<std::size_t>(std::ranges::count_if(c, &Cell::is_spelt));
    const std::size_t misses =
        c.size() == stages
            ? static_cast<std::size_t>(std::ranges::count_if(c, is_given)) - matches(c, 0)
            : 0;
    if (misses > 2 && 2 * misses > spelt)
      refuse(
          "most rows of A do not sum to their nodes, so the formula of the step may hold more than "
          "these constants");
  }

  Source& source_;
  Scope& scope_;
  const Syntax& syntax_;
  const Candidate& table_;
  const Array& head_;
  Draft& draft_;
  std::vector<Cells>& A_;
  /// The number of stages or points, if a variable states it.
  std::size_t stated_ = 0;
  Role second_ = Role::none;
  bool pads_second_ = false;
  /// Whether index 0 is left unused, in a language that counts from it.
  bool drops_first_ = false;
  bool has_supplied_row_ = false;
};

}  // namespace

const Array* Candidate::find(Role role) const {
  const Array* best = nullptr;
  const auto rank = [](const Array* array) {
    return !array->value().is_array() ? 0 : array->joined ? 1 : 2;
  };
  for (const Array* array : others) {
    const bool is_vector =
        !array->is_matrix() || (role == Role::weights && array->size() == 2 && !array->joined);
    if (array->role == role && is_vector && (best == nullptr || rank(array) > rank(best)))
      best = array;
  }
  return best;
}

void fill_butcher(Source& source, Scope& scope, const Syntax& syntax, const Candidate& table,
                  Draft& draft) {
  ButcherFiller(source, scope, syntax, table, draft).fill();
}

}  // namespace rkproof::reading::program
