// Tells the stages of a drawn array from its weights, and its nodes from A. Marks decide where
// there are any. Otherwise sizes do, and last the sums of the rows, by a vote that one slip cannot
// swing.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "rkproof/io/readers/common/entry.hpp"
#include "rkproof/io/readers/grid/grid.hpp"

namespace rkproof::reading {
namespace {

struct GridShape {
  std::size_t stages;
  /// Whether the rows of the stages, and those of the weights, have a cell before their entries.
  bool has_nodes;
  bool has_corner;
  int votes = 0;
};

class ShapeFinder {
 public:
  ShapeFinder(Source& source, Grid& grid) : source_(source), grid_(grid), rows_(grid.rows) {}

  std::optional<std::string> apply() {
    move_labels_to_front();
    const std::size_t marked = marked_weight_rows();
    drop_spacer_column(rows_.size() - marked);
    std::vector<GridShape> shapes = candidates(marked);
    if (shapes.empty()) return "no row of weights stands apart below the stages";
    GridShape drawn = shapes[0];
    std::erase_if(shapes, [&](const GridShape& shape) { return !fits(shape, marked > 0); });
    if (shapes.empty()) {
      if (marked == 0 && take_weights_column()) return std::nullopt;
      if (marked == 0)
        return "no rule, label or empty corner marks the weights, and the sizes fit no tableau";
      if (votes_for(drawn, 0) < (grid_.has_bar || rows_.size() <= 4 ? 2 : 4) &&
          !source_.layout_is_given)
        return "the sizes fit no tableau";
      return take(drawn);  // So that the row of the wrong size is named.
    }
    const Cell& corner = rows_.back().cells[0];
    const bool is_plain = marked > 0 && (grid_.has_bar || corner.text.empty() ||
                                         is_weight_row(role_of_label(corner.text)));
    if (is_plain && shapes.size() == 1) return take(shapes[0]);
    for (GridShape& shape : shapes) shape.votes = votes_for(shape, 2) + bonus(shape);
    std::ranges::sort(shapes, std::greater(), &GridShape::votes);
    if (!is_plain && !source_.layout_is_given && shapes[0].votes <= 0) {
      return "nothing marks this as a tableau, and its rows do not sum as a tableau's do; --layout "
             "reads it anyway";
    }
    if (shapes.size() > 1 && shapes[0].votes == shapes[1].votes) {
      source_.fail(
          grid_.draft.offset,
          fmt::format("this can be read as {} or as {}; a heading row such as 'c, A, b', or a "
                      "bar and a rule, settles it",
                      describe(shapes[0]), describe(shapes[1])));
    }
    if (marked == 0 || !shapes[0].has_nodes)
      grid_.draft.notes.push_back("read as " + describe(shapes[0]));
    return take(shapes[0]);
  }

 private:
  std::string describe(const GridShape& shape) const {
    const std::size_t weights = rows_.size() - shape.stages;
    return fmt::format("{} rows of {} above {} of weights", shape.stages,
                       shape.has_nodes ? "c and A" : "A, without c,",
                       weights == 1 ? "one row" : "two rows");
  }

  /// A label may follow the weights: "1/2 1/2 (order 2)".
  void move_labels_to_front() {
    for (GridRow& row : rows_) {
      const std::size_t last = std::max<std::size_t>(row.filled(), 1) - 1;
      const std::string& text = row.cells[last].text;
      if (last == 0 || is_numeric(row.cells[0].text) || !is_label(text)) continue;
      if (!is_weight_row(role_of_label(text)) && !order_in_label(text)) continue;
      row.cells[0].text += row.cells[0].text.empty() ? text : " (" + text + ")";
      row.cells.resize(last);
    }
  }

  /// The rows at the end that a rule, a label or an empty first cell sets apart; 0 if none does.
  std::size_t marked_weight_rows() const {
    const std::size_t count = rows_.size();
    const auto run_of = [&](auto test) {
      std::size_t run = 0;
      while (run < count && test(rows_[count - 1 - run].cells[0].text)) ++run;
      return run < count && run <= 3 ? run : 0;
    };
    std::size_t marked = run_of([](const std::string& text) { return !is_numeric(text); });
    if (marked == 0)
      marked = run_of([](const std::string& text) { return is_weight_row(role_of_label(text)); });
    const bool all_ruled =
        count > 2 && std::all_of(rows_.begin() + 1, rows_.end(), std::mem_fn(&GridRow::rule_above));
    for (std::size_t below = 1; below < count && below <= 3 && !all_ruled; ++below) {
      if (rows_[count - below].rule_above && (below < 3 || marked == 0))
        marked = std::max(marked, below);
    }
    return marked;
  }

  void drop_spacer_column(std::size_t stages) {
    const auto is_spaced = [](const GridRow& row) {
      return row.cells.size() < 2 || row.cells[1].text.empty();
    };
    if (rows_.back().filled() < stages + 2 || !std::ranges::all_of(rows_, is_spaced)) return;
    for (GridRow& row : rows_) {
      if (row.cells.size() > 1) row.cells.erase(row.cells.begin() + 1);
    }
  }

  std::vector<GridShape> candidates(std::size_t marked) const {
    std::vector<GridShape> shapes;
    const std::string& corner = rows_.back().cells[0].text;
    for (std::size_t weights = 1; weights <= 3 && weights < rows_.size(); ++weights) {
      if (marked > 0 ? weights != marked : weights == 3) continue;
      const std::size_t stages = rows_.size() - weights;
      shapes.push_back({stages, true, true});
      if (grid_.has_bar || corner.empty()) continue;
      shapes.push_back({stages, false, is_label(corner)});
      // Weights without a corner cell are shorter than full rows, and longer than a triangle's tip.
      if (is_numeric(corner) && rows_[0].cells.size() != rows_.back().cells.size())
        shapes.push_back({stages, true, false});
    }
    return shapes;
  }

  std::size_t lead(const GridShape& shape, std::size_t row) const {
    return (row < shape.stages ? shape.has_nodes : shape.has_corner) ? 1 : 0;
  }

  bool fits(const GridShape& shape, bool is_marked) {
    // One more weight than rows of A means that the first stage, or the last, is left out.
    const bool lacks_first =
        rows_[shape.stages].filled() > shape.stages + lead(shape, shape.stages);
    if (lacks_first && (rows_[0].filled() <= lead(shape, 0) || sum(0, lead(shape, 0)) == 0))
      return false;
    const std::size_t width = shape.stages + (lacks_first ? 1 : 0);
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const std::size_t start = lead(shape, i);
      if (rows_[i].filled() > start + (i > shape.stages ? shape.stages + 1 : width)) return false;
      if (i < shape.stages) continue;
      if (!is_marked && rows_[i].cells.size() < start + width) return false;
      const std::string& corner = rows_[i].cells[0].text;
      if (start == 1 && is_numeric(corner) && !(is_marked && grid_.has_bar)) {
        const double order = sum(i, 0, 1);
        if (order < 0 || order != std::floor(order)) return false;
        // In a triangle this is as much a last stage, at c = 1, of a table cut short.
        if (!is_marked && order == 1 && i == shape.stages && rows_[0].cells.size() < width)
          return false;
      }
    }
    return true;
  }

  /// The sum of some cells of a row; not a number if one cannot be read.
  double sum(std::size_t row, std::size_t from, std::size_t to = nowhere) {
    const std::span<const Cell> cells = rows_[row].cells;
    return rough_sum(source_, cells.first(std::min(to, cells.size())).subspan(from));
  }

  /// Two for each row that sums as it should, less `penalty` for each that does not.
  int votes_for(const GridShape& shape, int penalty) {
    int votes = 0;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if (i < shape.stages && (!shape.has_nodes || i > 20 || !is_numeric(rows_[i].cells[0].text)))
        continue;
      const double total = sum(i, lead(shape, i));
      const double target = i < shape.stages ? sum(i, 0, 1) : 1;
      if (is_near(total, 0) && (target == 0 || i > shape.stages)) continue;
      votes += is_near(total, target) ? 2 : -penalty;
    }
    return votes;
  }

  /// A triangular A speaks for a shape, and so do nodes above a label unless A fills the width.
  int bonus(const GridShape& shape) {
    bool is_triangular = shape.stages > 1;
    for (std::size_t i = 0; i < shape.stages && i < 20 && is_triangular; ++i) {
      for (std::size_t j = lead(shape, i) + i + 1; j < rows_[i].cells.size() && is_triangular;
           ++j) {
        is_triangular = sum(i, j, j + 1) == 0;
      }
    }
    const bool is_aligned = shape.has_nodes && is_numeric(rows_[0].cells[0].text) &&
                            is_label(rows_.back().cells[0].text) &&
                            rows_[0].cells.size() != shape.stages;
    return (is_triangular ? 3 : 0) + (is_aligned ? 3 : 0);
  }

  /// c, A and b side by side, without a heading.
  bool take_weights_column() {
    const std::size_t stages = rows_.size();
    const std::size_t width = rows_[0].cells.size();
    const auto is_full = [&](const GridRow& row) { return row.cells.size() == width; };
    if (width < stages + 2 || width > stages + 3 || !std::ranges::all_of(rows_, is_full))
      return false;
    double weights = 0;
    std::size_t matches = 0;
    for (std::size_t i = 0; i < stages; ++i) {
      weights += sum(i, stages + 1, stages + 2);
      if (is_near(sum(i, 0, 1), sum(i, 1, stages + 1))) ++matches;
    }
    if (matches + (is_near(weights, 1) ? 1 : 0) < stages) return false;
    Draft& draft = grid_.draft;
    for (GridRow& row : rows_) {
      draft.parts[Role::nodes].push_back(row.cells[0]);
      draft.parts[Role::weights].push_back(row.cells[stages + 1]);
      if (width == stages + 3) draft.parts[Role::second_row].push_back(row.cells.back());
      draft.A.emplace_back(row.cells.begin() + 1, row.cells.begin() + 1 + std::ssize(rows_));
    }
    draft.notes.emplace_back("read as c, A and b side by side");
    return true;
  }

  std::nullopt_t take(const GridShape& shape) {
    Draft& draft = grid_.draft;
    Cells nodes;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      Cells& cells = rows_[i].cells;
      const std::size_t start = lead(shape, i);
      Cell first = start == 1 ? cells[0] : Cell{"", cells[0].offset};
      cells.resize(std::max(rows_[i].filled(), std::min(cells.size(), start + shape.stages)));
      cells.erase(cells.begin(), cells.begin() + static_cast<std::ptrdiff_t>(start));
      if (i < shape.stages) {
        nodes.push_back(std::move(first));
        draft.A.push_back(std::move(cells));
      } else {
        take_weights(first, std::move(cells), i);
      }
    }
    if (std::ranges::any_of(nodes, is_numeric, &Cell::text))
      draft.parts[Role::nodes] = std::move(nodes);
    return std::nullopt;
  }

  void take_weights(const Cell& corner, Cells cells, std::size_t row) {
    Draft& draft = grid_.draft;
    const auto role_in = [](std::string_view label) {
      return role_of_label(label.substr(0, label.find(" (")));
    };
    Role role = role_in(corner.text);
    const auto is_main = [&](const GridRow& later) {
      return role_in(later.cells[0].text) == Role::weights;
    };
    // The first row is b, unless it is labelled otherwise and a later row is labelled b.
    const bool yields =
        is_weight_row(role) && role != Role::weights &&
        std::any_of(rows_.begin() + static_cast<std::ptrdiff_t>(row) + 1, rows_.end(), is_main);
    if (!draft.has(Role::weights) && !yields) {
      role = Role::weights;
    } else if (!is_weight_row(role) || role == Role::weights) {
      role = draft.has(Role::second_row) ? Role::error : Role::second_row;
    }
    if (cells.empty()) source_.fail(corner.offset, "this row of weights is empty");
    if (!draft.parts.emplace(role, std::move(cells)).second) {
      source_.fail(corner.offset, "this is a third row of weights; a table has at most two");
    }
    const Role claim = role == Role::weights ? Role::order : Role::embedded_order;
    if (const std::optional<int> order = order_in_label(corner.text)) {
      if (*order > 0) draft.parts[claim] = {{std::to_string(*order), corner.offset}};
    } else if (is_numeric(corner.text) && !is_zero(source_, corner)) {
      draft.parts[claim] = {corner};
    }
  }

  Source& source_;
  Grid& grid_;
  std::vector<GridRow>& rows_;
};

}  // namespace

std::optional<std::string> apply_shape(Source& source, Grid& grid) {
  return ShapeFinder(source, grid).apply();
}

}  // namespace rkproof::reading
