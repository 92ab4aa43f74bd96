// A Butcher array from arrays whose sizes, first indices and missing parts follow many habits.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "rkproof/io/readers/common/entry.hpp"
#include "rkproof/io/readers/program/tables.hpp"
#include "rkproof/limits.hpp"

namespace rkproof::reading::program {
namespace {

bool is_nonzero(const Cell& cell) { return cell.text.find_first_not_of("0.") != nowhere; }

/// Constants for the stages of dense output often come from a call: a91, a92 = extra_stages().
void drop_unknown_end(const Array& array, std::size_t stages) {
  std::vector<Value>& items = array.variable->value.items;
  while (array.joined && items.size() > stages && array.value().has_number() &&
         !items.back().has_number())
    items.pop_back();
}

/// What may be the second row of weights, the likeliest first.
enum class SecondRow { named_embedded, sums_to_one, named_error, sums_to_zero, maybe_dense, none };

class ButcherFiller {
 public:
  ButcherFiller(Source& source, const Scope& scope, const Syntax& syntax, const Candidate& table,
                Draft& draft)
      : source_(source),
        is_record_(scope.block.kind == Block::Kind::record),
        syntax_(syntax),
        table_(table),
        head_(*table.head),
        draft_(draft),
        A_(draft.A) {}

  void fill() {
    const Role size = head_.role == Role::offsets ? Role::points : Role::stages;
    if (draft_.has(size))
      stated_ = static_cast<std::size_t>(
          source_.integer(draft_.parts[size][0], limits::stencil_points, "size"));
    if (head_.role == Role::offsets) return fill_stencil();
    draft_.named_one_by_one = head_.is_one_by_one;
    head_.use(is_record_);
    refuse_other_kinds(source_, table_);
    drop_unknown_end(head_, table_.weights == nullptr ? 0 : table_.weights->size());
    take_matrix();
    take_weights();
    take_second_row();
    shape_matrix();
    take_nodes();
    if (const Array* dense = dense_output()) {
      dense->use(is_record_);
      draft_.b_dense = rows_of(source_, *dense, draft_);
    }
    if (!b_.empty()) draft_.parts[Role::weights] = std::move(b_);
    if (!second_.empty()) draft_.parts[second_role_] = std::move(second_);
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) {
    source_.fail(head_.variable->offset, cause);
  }
  double sum(const Cells& row) { return rough_sum(source_, row); }
  Cell zero() const { return {"", draft_.offset}; }
  void pad(Cells& row) { row.resize(std::max(row.size(), A_.size()), zero()); }
  static bool is_filled(const Array* array) {
    return array != nullptr && array->variable->is_filled;
  }

  /// The entries, counted as those of the matrix are.
  Cells vector(const Array& array) {
    array.use(is_record_);
    Cells cells = cells_of(source_, array, draft_);
    if (!array.value().is_list()) cells.assign(stated_, zero());
    if (!is_filled(&array) || !is_filled(&head_)) return cells;
    // Beside a10, there may be b1 to bs as well as b0 to b(s-1).
    if (head_.variable->first < array.variable->first &&
        (!array.joined || (head_.joined && cells.size() != A_.size())))
      cells.insert(cells.begin(), zero());
    if (skips_zero_ && !array.joined && !cells.empty()) cells.erase(cells.begin());
    return cells;
  }

  void fill_stencil() {
    for (const Array* array : {&head_, table_.weights}) {
      Cells& cells = draft_.parts[array->role] = vector(*array);
      if (is_filled(array)) cells.resize(std::max(cells.size(), stated_), zero());
    }
  }

  /// A program in C may leave the index 0 unused, so as to count as the textbooks do.
  void take_matrix() {
    A_ = rows_of(source_, head_, draft_);
    const auto starts_at_zero = [](const Cells& row) { return !row.empty() && is_given(row[0]); };
    const auto uses_zero = [](const Array* array) {
      return array != nullptr && array->size() > 0 && !array->value().items[0].is_absent();
    };
    skips_zero_ = is_filled(&head_) && head_.variable->first == 0 && A_.size() > 1 &&
                  !has_given(A_[0]) && std::ranges::none_of(A_, starts_at_zero) &&
                  !uses_zero(table_.weights);
    if (!skips_zero_) return;
    A_.erase(A_.begin());
    for (Cells& row : A_) row.erase(row.begin(), row.begin() + (row.empty() ? 0 : 1));
  }

  void take_weights() {
    const Array* weights = table_.weights;
    if (weights == nullptr) return;
    b_ = vector(*weights);
    if (!has_given(b_) && stated_ == 0)
      refuse("no entry of " + excerpt(weights->name) + " is given");
    if (!weights->is_matrix() || b_.size() == A_.size()) return;
    std::vector<Cells> rows = rows_of(source_, *weights, draft_);
    b_ = std::move(rows[0]);
    second_ = std::move(rows[1]);
  }

  SecondRow judge(const Array& array) {
    if (!is_weight_row(array.role) || array.is_matrix() || &array == table_.weights ||
        (!array.value().has_number() && stated_ == 0)) {
      return SecondRow::none;
    }
    // Much else is called d or e, and entries are computed from constants such as e1.
    const std::string name = fold_name(array.base());
    const std::size_t stages = std::max(b_.size(), head_.is_matrix() ? A_.size() : 0);
    const std::size_t given = array.joined ? 2 * array.members.size() : array.size() + 1;
    const bool fits = (is_filled(&array) && !array.joined) ||
                      (given >= stages && array.size() > 1 && array.size() <= stages + 1);
    if ((name.size() == 1 && !fits) || (array.joined && !head_.joined && array.is_used()))
      return SecondRow::none;
    if (array.role == Role::error) return SecondRow::named_error;
    if (array.role == Role::embedded && !array.joined) return SecondRow::named_embedded;
    if (!(std::abs(sum(rough_cells(array))) < 0.5)) return SecondRow::sums_to_one;
    return name == "d" || array.role == Role::embedded ? SecondRow::maybe_dense
                                                       : SecondRow::sums_to_zero;
  }

  void take_second_row() {
    const Array* best = nullptr;
    SecondRow kind = SecondRow::none;
    for (const Array* array : table_.others) {
      const SecondRow judged = second_.empty() ? judge(*array) : SecondRow::none;
      if (judged < kind) best = array;
      kind = std::min(kind, judged);
    }
    if (best == nullptr) return;
    second_ = vector(*best);
    pads_second_ = is_filled(best);
    // Beside constants b1, b2, ..., an array in C may leave its index 0 unused.
    if (syntax_.first_index() == 0 && !best->joined && !b_.empty() && table_.weights->joined &&
        table_.weights->variable->first == 1 && second_.size() == b_.size() + 1 &&
        !is_nonzero(second_[0]))
      second_.erase(second_.begin());
    // With a slip in it, an estimate of the error no longer sums to 0.
    if (kind == SecondRow::named_error ||
        (kind == SecondRow::sums_to_zero && !is_near(sum(second_), 0)))
      second_role_ = Role::error;
    if (kind == SecondRow::named_embedded) second_role_ = Role::embedded;
    for (const Array* array : table_.others) {
      if (is_weight_row(array->role) && is_difference(rough_cells(*array))) array->use(is_record_);
    }
  }

  /// Whether the row says no more than the two rows of weights do.
  bool is_difference(const Cells& error) {
    const auto at = [&](const Cells& row, std::size_t j) {
      return j < row.size() ? sum({row[j]}) : 0;
    };
    return std::ranges::any_of(std::array{1, -1}, [&](int sign) {
      for (std::size_t j = 0; j < std::max(error.size(), second_.size()); ++j) {
        if (!(std::abs(at(b_, j) - at(second_, j) - sign * at(error, j)) < 1e-14)) return false;
      }
      return true;
    });
  }

  void shape_matrix() {
    const std::size_t weighted = b_.empty() ? second_.size() : b_.size();
    if (weighted == 0) refuse("there are no weights b for " + excerpt(head_.name));
    if (!head_.value().has_rows() || (!head_.is_matrix() && A_.size() + 1 < b_.size())) unfold();
    lacks_first_row_ = weighted == A_.size() + 1 && starts_at_second_stage();
    if (lacks_first_row_) {
      A_.emplace(A_.begin());
      draft_.notes.emplace_back("A starts at the second stage; a first row of zeros is supplied");
    }
    add_diagonal();
    if (!b_.empty() && b_.size() < A_.size() && !is_filled(table_.weights) &&
        starts_at_second_stage())
      refuse(fmt::format("b has length {}, but A has {} rows", b_.size(), A_.size()));
    // Constants for the stages of dense output may follow those of the step.
    if (head_.joined && A_.size() > weighted + 1 && (b_.empty() || !has_given(A_[weighted]))) {
      A_.resize(weighted);
      draft_.notes.push_back(
          fmt::format("the rows of A after row {} have no weights, and are not read", weighted));
    }
    if (is_filled(&head_) || !head_.value().is_list() || !head_.value().has_number()) {
      std::size_t stages = std::max({A_.size(), stated_, has_given(A_[0]) ? 0 : b_.size()});
      for (const Cells& row : A_) stages = std::max(stages, row.size());
      source_.require_within(stages, limits::stages, "stages", draft_.offset);
      A_.resize(stages);
    }
    if (is_filled(table_.weights)) pad(b_);
    if (pads_second_) pad(second_);
  }

  /// A is one list: by rows, or in R the diagonal below the main one, after a 0.
  void unfold() {
    Cells cells;
    for (Cells& row : std::exchange(A_, {{}})) std::ranges::move(row, std::back_inserter(cells));
    const std::size_t stages = b_.size();
    if (!head_.value().has_number() || !head_.value().is_list()) return;
    source_.require_within(stages, limits::stages, "stages", draft_.offset);
    if (syntax_.is(Language::r) && cells.size() == stages && !is_nonzero(cells[0])) {
      for (std::size_t i = 1; i < stages; ++i) A_.emplace_back(i - 1, zero()).push_back(cells[i]);
      draft_.notes.emplace_back("A is read as the diagonal below the main one");
    } else if (is_filled(&head_) && cells.size() != stages * stages) {
      refuse("it is not clear how one index of " + excerpt(head_.name) +
             " gives a row and a column");
    } else {
      A_ = fold_into_rows(source_, std::move(cells), stages);
    }
  }

  bool starts_at_second_stage() const {
    for (std::size_t i = 0; i < A_.size(); ++i) {
      for (std::size_t j = i + 1; j < A_[i].size(); ++j) {
        if (is_nonzero(A_[i][j])) return false;
      }
    }
    return std::ranges::any_of(A_[0], is_nonzero);
  }

  void add_diagonal() {
    const Array* array = table_.named({"adiagonal", "adiag"});
    if (array == nullptr) return;
    const Cells diagonal = vector(*array);
    for (std::size_t i = 0; i < A_.size(); ++i) {
      if (diagonal.size() != A_.size() || A_[i].size() != i)
        refuse(excerpt(array->name) + " does not fit the rows of " + excerpt(head_.name));
      A_[i].push_back(diagonal[i]);
    }
  }

  void take_nodes() {
    const Array* array = table_.nodes;
    if (array == nullptr || (!array->value().has_number() && stated_ == 0) ||
        (array->joined && !head_.joined))
      return;
    drop_unknown_end(*array, 0);
    Cells& c = draft_.parts[Role::nodes] = vector(*array);
    if (c.empty()) return;
    // The nodes of the later stages, and a 0 to fill the array.
    if (lacks_first_row_ && c.size() == A_.size() && is_nonzero(c[0]) && !is_nonzero(c.back()))
      std::ranges::rotate(c, c.end() - 1);
    // A last stage at 1 may serve only an error estimate that is not read.
    if (!is_filled(array) && c.size() == A_.size() + 1 && c.back().text == "1" &&
        b_.size() == A_.size() && second_.empty()) {
      draft_.notes.emplace_back("the last node has no row and no weight, and is not read");
      c.pop_back();
    }
    if (!is_filled(array) || (lacks_first_row_ && c.size() + 1 == A_.size())) return;
    // What a program's array is not given is zero, but a node that a listing leaves out is not.
    if (array->variable->is_declared || (!array->joined && holds(array->name, "."))) return pad(c);
    align_nodes(c, array->joined != nullptr);
    if (c.size() > A_.size() &&
        (array->joined || (c.size() == A_.size() + 1 && c.back().text == "1"))) {
      draft_.notes.emplace_back("the last nodes have no row and no weight, and are not read");
      c.resize(A_.size());
    } else if (c.size() > A_.size() && is_filled(&head_) && !b_.empty()) {
      A_.resize(c.size());
      pad(b_);
    }
    pad(c);
    // Without weights the last row is b, whose sum is 1 even if it has a slip in it.
    if (b_.empty() && !is_given(c.back())) c.back().text = "1";
    supply_nodes(c);
  }

  /// Some libraries leave out the first node, so that their c1 belongs to the second stage.
  void align_nodes(Cells& c, bool are_constants) {
    const auto fits_better = [&](long shift) {
      return count_row_sums(source_, A_, c, shift) > count_row_sums(source_, A_, c);
    };
    if (!has_given(A_[0]) && is_nonzero(c[0]) && (are_constants || c.size() < A_.size()) &&
        fits_better(1)) {
      c.insert(c.begin(), zero());
      draft_.notes.emplace_back("c starts at the second stage; c[1] = 0 is supplied");
    } else if (are_constants && !is_nonzero(c[0]) && fits_better(-1)) {
      c.erase(c.begin());
    }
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

  const Array* dense_output() const {
    const auto found = std::ranges::find_if(table_.others, [&](const Array* array) {
      return array->value().has_rows() && fold_name(source_.key_for(array->base())) == "bdense";
    });
    return found == table_.others.end() ? nullptr : *found;
  }

  Source& source_;
  bool is_record_;
  const Syntax& syntax_;
  const Candidate& table_;
  const Array& head_;
  Draft& draft_;
  std::vector<Cells>& A_;
  Cells b_;
  Cells second_;
  Role second_role_ = Role::second_row;
  bool pads_second_ = false;
  /// The number of stages or points, if a variable states it.
  std::size_t stated_ = 0;
  bool skips_zero_ = false;
  bool lacks_first_row_ = false;
};

}  // namespace

std::size_t count_row_sums(Source& source, const std::vector<Cells>& A, const Cells& nodes,
                           long shift) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const std::size_t row = i + static_cast<std::size_t>(shift);
    if (row < A.size() && is_given(nodes[i]) &&
        is_near(rough_sum(source, {&nodes[i], 1}), rough_sum(source, A[row])))
      ++count;
  }
  return count;
}

void fill_butcher(Source& source, const Scope& scope, const Syntax& syntax, const Candidate& table,
                  Draft& draft) {
  ButcherFiller(source, scope, syntax, table, draft).fill();
}

}  // namespace rkproof::reading::program
