// From the cells that a reader found to a table whose sizes agree.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "rkproof/io/readers/common/keyed.hpp"
#include "rkproof/limits.hpp"

namespace rkproof::reading {
namespace {

/// b - error, spelt so that it keeps the digits of both.
Number embedded_weight(Source& source, const Number& b, const Cell& error) {
  const Number e = source.number(error);
  if (e.value().is_zero()) return b;
  const std::string first = b.value().is_zero() ? "" : b.text();
  const Number result = source.number({fmt::format("{}-({})", first, e.text()), error.offset});
  return result.is_exact() && result.digits() == 0 ? Number(result.value()) : result;
}

class TableBuilder {
 public:
  TableBuilder(Source& source, Draft& draft) : source_(source), draft_(draft) {}

  Stencil stencil() {
    const Cells& offsets = required(Role::offsets, "offsets");
    const Cells& weights = required(Role::weights, "weights");
    source_.require_within(offsets.size(), limits::stencil_points, "points", draft_.offset);
    source_.count_table(2 * offsets.size(), draft_.offset);
    if (weights.size() != offsets.size()) {
      source_.fail(weights[0].offset, fmt::format("there are {} weights, but {} offsets",
                                                  weights.size(), offsets.size()));
    }
    required(Role::derivative, "order of derivative");
    constexpr int most = limits::stencil_points;
    return {.name = word(Role::name),
            .origin = word(Role::origin),
            .derivative = *integer(Role::derivative, most, "derivative"),
            .accuracy = integer(Role::accuracy, most + 1, "accuracy"),
            .offsets = numbers(offsets, offsets.size()),
            .weights = numbers(weights, offsets.size())};
  }

  Tableau tableau() {
    if (draft_.A.empty()) source_.fail(draft_.offset, "the table has no matrix A");
    if (!draft_.strict) supply_weights();
    required(Role::weights, "weights b");
    source_.require_within(std::max(draft_.A.size(), draft_.parts[Role::weights].size()),
                           limits::stages, "stages", draft_.offset);
    settle_second_row();
    if (!draft_.strict) {
      supply_first_stage();
      supply_last_stage();
    }
    const std::size_t stages = draft_.A.size();
    source_.require_within(stages, limits::stages, "stages", draft_.offset);
    source_.count_table(stages * (stages + 3), draft_.offset);

    Tableau result;
    result.name = word(Role::name);
    result.origin = word(Role::origin);
    result.b = vector(Role::weights, "b");
    for (Cells& row : draft_.A) result.A.push_back(matrix_row(row, result.A.size()));
    result.c = vector(Role::nodes, "c");
    add_embedded(result);
    add_dense(result);
    note_upper_triangle(result);
    result.order = integer(Role::order, limits::declared_order, "order");
    result.embedded_order = integer(Role::embedded_order, limits::declared_order, "embedded order");
    if (result.embedded_order && result.b_embedded.empty()) {
      source_.fail(draft_.parts[Role::embedded_order][0].offset,
                   "there is an embedded order, but no embedded weights");
    }
    return result;
  }

  Table keyed(Spelling& spelling) {
    Table result = keyed_table(source_, draft_, spelling);
    result.name = word(Role::name);
    result.order = integer(Role::order, limits::declared_order, "order");
    result.embedded_order = integer(Role::embedded_order, limits::declared_order, "embedded order");
    return result;
  }

  std::string word(Role role) { return draft_.has(role) ? draft_.parts[role][0].text : ""; }

 private:
  const Cells& required(Role role, const std::string& what) {
    const Cells& cells = draft_.parts[role];
    if (cells.empty()) source_.fail(draft_.offset, "the table has no " + what);
    return cells;
  }

  /// A matrix that is listed by columns and read by rows comes out above the diagonal.
  void note_upper_triangle(const Tableau& tableau) {
    bool has_entries = false;
    for (std::size_t i = 0; i < tableau.stages(); ++i) {
      for (std::size_t j = 0; j < tableau.stages(); ++j) {
        if (tableau.A[i][j].value().is_zero()) continue;
        if (j <= i) return;
        has_entries = true;
      }
    }
    if (has_entries)
      draft_.notes.emplace_back("A has entries only above its diagonal; is it transposed?");
  }

  std::optional<int> integer(Role role, int limit, std::string_view what) {
    if (!draft_.has(role)) return std::nullopt;
    return source_.integer(draft_.parts[role][0], limit, what);
  }

  std::size_t length(Role role) { return draft_.has(role) ? draft_.parts[role].size() : 0; }

  std::vector<Number> numbers(const Cells& cells, std::size_t size) {
    std::vector<Number> result;
    result.reserve(size);
    for (const Cell& cell : cells) result.push_back(source_.number(cell));
    result.resize(size);
    return result;
  }

  std::vector<Number> matrix_row(Cells& row, std::size_t index) {
    const std::size_t stages = draft_.A.size();
    while (row.size() > stages && row.back().text.empty()) row.pop_back();
    if (row.size() > stages) {
      source_.fail(row[stages].offset, fmt::format("row {} of A has {} entries, but A has {} rows",
                                                   index + 1, row.size(), stages));
    }
    return numbers(row, stages);
  }

  std::vector<Number> vector(Role role, const std::string& what) {
    if (length(role) == 0) return {};
    const Cells& cells = draft_.parts[role];
    const std::size_t stages = draft_.A.size();
    if (cells.size() != stages) {
      const std::string sizes =
          fmt::format("{} has length {}, but A has {} rows", what, cells.size(), stages);
      if (cells.size() > stages || draft_.strict || role == Role::nodes) {
        source_.fail(cells[cells.size() > stages ? stages : 0].offset, sizes);
      }
      draft_.notes.push_back(sizes + "; the rest is read as 0");
    }
    return numbers(cells, stages);
  }

  /// Embedded weights sum to 1, and their difference from b to 0, as does that difference weighted
  /// by the nodes. A slip of d in stage j makes those two sums d and d c_j.
  bool is_error_row(const Cells& row) {
    const double sum = rough_sum(source_, row);
    if (!(std::abs(sum) < 0.25)) return false;
    std::vector<double> nodes;
    double moment = 0;
    double largest = 0;
    for (std::size_t j = 0; j < row.size(); ++j) {
      const double entry = rough_sum(source_, {&row[j], 1});
      largest = std::max(largest, std::abs(entry));
      if (is_near(sum, 0)) continue;
      // A stage that A leaves out is the last.
      nodes.push_back(j < draft_.A.size() ? rough_sum(source_, draft_.A[j]) : 1);
      moment += entry * nodes[j];
    }
    if (is_near(sum, 0)) return largest > 10 * std::abs(sum);
    if (std::isnan(moment)) return false;
    const auto holds_slip = [&](double node) { return std::abs(moment - sum * node) < 1e-4; };
    return std::set<double>(nodes.begin(), nodes.end()).size() > 2 &&
           std::ranges::any_of(nodes, holds_slip);
  }

  void settle_second_row() {
    auto row = draft_.parts.extract(Role::second_row);
    if (!row || row.mapped().empty()) return;
    const std::size_t offset = row.mapped()[0].offset;
    const bool is_error = is_error_row(row.mapped());
    row.key() = is_error ? Role::error : Role::embedded;
    if (!draft_.parts.insert(std::move(row)).inserted) {
      source_.fail(offset, "this is a third row of weights; a table has at most two");
    }
    if (is_error && !draft_.has(Role::embedded)) {
      draft_.notes.emplace_back(
          is_near(rough_sum(source_, draft_.parts[Role::error]), 0)
              ? "the second row of weights sums to 0 and is read as b - b_embedded"
              : "the second row of weights is read as b - b_embedded, with a slip in it");
    }
  }

  /// A pair whose last stage is the first of the next step often has only A and an error estimate.
  void supply_weights() {
    const std::size_t rows = draft_.A.size();
    const Role estimate = draft_.has(Role::error) ? Role::error : Role::second_row;
    if (draft_.has(Role::weights) || rows < 3 || length(estimate) != rows) return;
    // One slip spoils only one of the two rows that such pairs often have at c = 1.
    const auto sums_to_one = [&](const Cells& row) { return is_near(rough_sum(source_, row), 1); };
    if (!sums_to_one(draft_.A[rows - 1]) && !sums_to_one(draft_.A[rows - 2])) return;
    Cells& b = draft_.parts[Role::weights] = draft_.A.back();
    b.resize(std::max(b.size(), rows), {"", draft_.offset});
    draft_.notes.emplace_back("b is not given and is read as the last row of A");
  }

  /// Explicit methods are often given without their first row, which is zero.
  void supply_first_stage() {
    const auto is_zero_from = [&](const Cells& row, std::size_t start) {
      for (std::size_t j = start; j < row.size(); ++j) {
        if (!is_zero(source_, row[j])) return false;
      }
      return true;
    };
    const std::size_t rows = draft_.A.size();
    bool missing = length(Role::weights) == rows + 1 && !is_zero_from(draft_.A[0], 0);
    for (std::size_t i = 0; missing && i < rows; ++i) missing = is_zero_from(draft_.A[i], i + 1);
    if (missing) {
      draft_.A.emplace(draft_.A.begin());
      draft_.notes.emplace_back("A starts at the second stage; a first row of zeros is supplied");
    }
    if (length(Role::nodes) > 0 && length(Role::nodes) + 1 == draft_.A.size() &&
        is_zero_from(draft_.A[0], 0) && !is_zero(source_, draft_.parts[Role::nodes][0])) {
      Cells& c = draft_.parts[Role::nodes];
      c.insert(c.begin(), Cell{"", c[0].offset});
      if (!missing) draft_.notes.emplace_back("c starts at the second stage; c[1] = 0 is supplied");
    }
  }

  /// A pair whose last stage is the first of the next step is often given without that stage.
  void supply_last_stage() {
    const std::size_t rows = draft_.A.size();
    Cells& b = draft_.parts[Role::weights];
    if (b.size() != rows || std::max(length(Role::embedded), length(Role::error)) != rows + 1) {
      return;
    }
    draft_.A.push_back(b);
    b.push_back({"", draft_.offset});
    if (length(Role::nodes) == rows) draft_.parts[Role::nodes].push_back({"1", draft_.offset});
    draft_.notes.emplace_back(
        "the second row of weights is one longer than b; a last stage with the row b is supplied");
  }

  void add_embedded(Tableau& result) {
    result.b_embedded = vector(Role::embedded, "b_embedded");
    if (length(Role::error) == 0) return;
    const Cells& error = draft_.parts[Role::error];
    if (!result.b_embedded.empty()) {
      if (draft_.strict) source_.fail(error[0].offset, "give b_embedded or b_error, not both");
      draft_.notes.push_back(fmt::format(
          "the embedded weights are given, so the error estimate on line {} is not used",
          source_.line_of(error[0].offset)));
      draft_.parts.erase(Role::error);
      return;
    }
    vector(Role::error, "b_error");
    result.b_embedded = result.b;
    for (std::size_t j = 0; j < error.size(); ++j) {
      result.b_embedded[j] = embedded_weight(source_, result.b[j], error[j]);
    }
    result.embedded_from_error = true;
  }

  void add_dense(Tableau& result) {
    const std::vector<Cells>& rows = draft_.b_dense;
    if (draft_.dense_order) {
      if (rows.empty())
        source_.fail(draft_.dense_order->offset, "there is a dense order, but no b_dense");
      result.dense_order =
          source_.integer(*draft_.dense_order, limits::declared_order, "dense order");
    }
    if (rows.empty()) return;
    const Cells& longest = *std::ranges::max_element(rows, {}, &Cells::size);
    const std::size_t offset = longest.empty() ? draft_.offset : longest[0].offset;
    if (rows.size() != result.stages()) {
      source_.fail(offset, fmt::format("b_dense has {} rows, but A has {}; it needs one for each "
                                       "stage",
                                       rows.size(), result.stages()));
    }
    source_.require_within(longest.size(), limits::declared_order, "powers of theta", offset);
    for (const Cells& row : rows) result.b_dense.push_back(numbers(row, row.size()));
  }

  Source& source_;
  Draft& draft_;
};

/// Moves the cells of a tableau or a stencil to where their entries' names find them.
void keep_cells(Draft& draft, bool is_stencil, Spelling& spelling) {
  spelling.arrays["A"] = std::move(draft.A);
  spelling.arrays["b_dense"] = std::move(draft.b_dense);
  for (const auto& [role, key] :
       {std::pair(Role::weights, is_stencil ? "weights" : "b"), std::pair(Role::nodes, "c"),
        std::pair(Role::embedded, "b_embedded"), std::pair(Role::error, "b_error"),
        std::pair(Role::offsets, "offsets")}) {
    if (draft.has(role)) spelling.arrays[key].push_back(std::move(draft.parts[role]));
  }
}

/// Gives each fault its place and, if that is within an entry, the entry's name.
std::vector<Finding> placed_faults(std::vector<Fault> faults, const Spelling& spelling) {
  std::multimap<std::size_t, Finding*> by_offset;
  for (auto& [finding, at] : faults) {
    Place place = spelling.text->place(at.offset, at.is_spelt() ? at.length : 0);
    finding.line = place.line;
    finding.column = place.column;
    finding.text = std::move(place.text);
    by_offset.emplace(at.offset, &finding);
  }
  for (const auto& [key, rows] : spelling.arrays) {
    for (std::size_t i = 0; i < rows.size() && !faults.empty(); ++i) {
      for (std::size_t j = 0; j < rows[i].size(); ++j) {
        const Cell& cell = rows[i][j];
        for (auto next = by_offset.lower_bound(cell.offset);
             cell.is_spelt() && next != by_offset.end() && next->first < cell.offset + cell.length;
             ++next) {
          if (!next->second->entry.empty()) continue;
          next->second->entry = rows.size() > 1 || key == "A"
                                    ? fmt::format("{}[{},{}]", key, i + 1, j + 1)
                                    : fmt::format("{}[{}]", key, j + 1);
        }
      }
    }
  }
  std::vector<Finding> findings;
  findings.reserve(faults.size());
  for (Fault& fault : faults) findings.push_back(std::move(fault.finding));
  return findings;
}

}  // namespace

DocumentTable finish(Source& source, Draft draft) {
  if (!source.options.kind.empty()) draft.kind = source.options.kind;
  TableBuilder builder(source, draft);
  DocumentTable table{.name = builder.word(Role::name),
                      .layout = draft.layout,
                      .line = source.line_of(draft.offset),
                      .order_hint = order_in_prose(draft.prose),
                      .named_one_by_one = draft.named_one_by_one};
  Spelling spelling{source.decoded(), draft.dialect, {}, draft.is_bare};
  const bool is_stencil = draft.kind.empty() ? draft.has(Role::offsets) ||
                                                   (draft.has(Role::derivative) && draft.A.empty())
                                             : draft.kind == "stencil";
  if (is_keyed_kind(draft.kind)) {
    table.content = builder.keyed(spelling);
  } else if (draft.faults.empty() || draft.has(Role::weights)) {
    table.content = is_stencil ? AnyTable(builder.stencil()) : AnyTable(builder.tableau());
    keep_cells(draft, is_stencil, spelling);
  }
  table.notes = std::move(draft.notes);
  table.unread = std::move(draft.unread);
  table.faults = placed_faults(std::move(draft.faults), spelling);
  table.spelling = std::make_shared<const Spelling>(std::move(spelling));
  return table;
}

}  // namespace rkproof::reading
