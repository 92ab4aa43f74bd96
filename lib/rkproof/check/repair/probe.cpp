#include "rkproof/check/repair/probe.hpp"

#include <algorithm>

#include "rkproof/check/rules.hpp"

namespace rkproof {
namespace {

/// What is left of a sum of doubles that should cancel, relative to its terms.
constexpr double cancellation_dust = 1e-12;
/// Newton's method stops at this relative step, and differences are taken over this one.
constexpr double newton_accuracy = 1e-7;

}  // namespace

RepairProbe::RepairProbe(Evidence& evidence, const Goal& goal, double& work)
    : evidence_(evidence), work_(work), columns_(evidence.entries().size()) {
  std::vector<const Miss*> misses;
  for (std::size_t k = 0; k < evidence.model().ties.size(); ++k) {
    if (!evidence.model().ties[k].is_note) misses.push_back(&evidence.ties()[k]);
  }
  ties_ = misses.size();
  for (int order = 1; order <= std::ranges::max(goal.orders); ++order) {
    for (std::size_t claim = 0; claim < goal.orders.size(); ++claim) {
      if (order > goal.orders[claim]) continue;
      for (const Miss& miss : evidence.misses(claim, order)) misses.push_back(&miss);
    }
  }
  // The other entries may be a little off too, but by far less than the one that is sought.
  Wide most = 0;
  for (const Miss* miss : misses) most = std::max(most, miss->error() / rules::slip_gain);
  const auto excuse = [&](const Miss& miss) -> Wide {
    if (!goal.is_rounded || goal.error) return goal.error.value_or(0) * miss.sensitivity;
    return std::min(most * miss.sensitivity,
                    std::max(rules::many_digits * miss.sensitivity, miss.likely_rounding));
  };

  std::vector<bool> seen;
  for (const Miss* miss : misses) {
    add_row(*miss, goal, seen);
    rows_.back().tolerance = rows_.back().spread + excuse(*miss);
    if (!rows_.back().is_met()) unmet_.push_back(rows_.size() - 1);
  }
  differences_.resize(evidence.circuit().size());
  for (std::size_t entry = 0; entry < columns_.size() && !unmet_.empty(); ++entry) {
    entries_ = {entry};
    if (!slopes(unmet_[0])[0].is_zero()) prime_suspects_.push_back(entry);
  }
}

void RepairProbe::add_row(const Miss& miss, const Goal& goal, std::vector<bool>& seen) {
  const Circuit& circuit = evidence_.circuit();
  Row row{miss.condition.miss,
          miss.residual,
          goal.is_rounded ? miss.noise + miss.spread / evidence_.precision().room() : miss.noise,
          0,
          miss.noise * Wide::ten_to(evidence_.precision().resolved_digits()),
          circuit.needed_for(miss.condition.miss, seen)};
  std::erase_if(row.nodes, [&](std::uint32_t node) { return !circuit[node].varies; });
  for (const auto& [entry, slope] : *miss.gradient) {
    if (abs(slope) > cancellation_dust * row.terms)
      columns_[entry].push_back({rows_.size(), slope});
  }
  rows_.push_back(std::move(row));
}

RepairProbe::Pair RepairProbe::slopes(std::size_t row) const {
  Pair result;
  for (std::size_t k = 0; k < entries_.size(); ++k) {
    const std::vector<Slope>& column = columns_[entries_[k]];
    const auto found = std::ranges::lower_bound(column, row, {}, &Slope::row);
    if (found != column.end() && found->row == row) result[k] = found->value;
  }
  return result;
}

std::vector<std::size_t> RepairProbe::rows_touched_by(const Suspects& entries) const {
  std::vector<std::size_t> touched = unmet_;
  for (const std::size_t entry : entries) {
    for (const Slope& slope : columns_[entry]) touched.push_back(slope.row);
  }
  std::ranges::sort(touched);
  touched.erase(std::unique(touched.begin(), touched.end()), touched.end());
  return touched;
}

/// The first row that tells the two entries apart, beside the first missed one.
std::optional<std::size_t> RepairProbe::second_pivot() {
  const Row& first = rows_[pivots_[0]];
  const Pair p = slopes(pivots_[0]);
  const Wide length = abs(p[0]) + abs(p[1]);
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    work_ += 20;
    const Pair q = slopes(row);
    const Wide crossing = abs(p[0] * q[1] - p[1] * q[0]);
    const Wide size = abs(p[0] * q[1]) + abs(p[1] * q[0]);
    // In a rounded table, slopes that should be parallel differ by the rounding.
    const Wide blur = std::max<Wide>(newton_accuracy, 10 * rows_[row].tolerance / rows_[row].terms);
    if (crossing <= blur * size) continue;
    if (rows_[row].is_met() &&
        crossing * abs(first.residual) <= length * length * rows_[row].tolerance) {
      continue;
    }
    return row;
  }
  return std::nullopt;
}

/// Solves the pivot rows as if they were linear. One entry is a pair whose second is fixed.
std::optional<RepairProbe::Solution> RepairProbe::newton_step(const std::array<Pair, 2>& jacobian,
                                                              const Pair& misses) const {
  const bool is_pair = entries_.size() == 2;
  const auto [a, b] = jacobian[0];
  const auto [c, d] = is_pair ? jacobian[1] : Pair{0, 1};
  const Wide determinant = a * d - b * c;
  if (determinant.is_zero()) return std::nullopt;
  const Wide first = rows_[pivots_[0]].tolerance;
  const Wide second = is_pair ? rows_[pivots_[1]].tolerance : 0;
  return Solution{{(b * misses[1] - d * misses[0]) / determinant,
                   (c * misses[0] - a * misses[1]) / determinant},
                  {(abs(d) * first + abs(b) * second) / abs(determinant),
                   (abs(c) * first + abs(a) * second) / abs(determinant)}};
}

/// A met row that only one of the entries can move must hardly feel its change.
bool RepairProbe::spares_met_rows(const Solution& estimate) {
  for (std::size_t k = 0; k < entries_.size(); ++k) {
    const Wide least = abs(estimate.change[k]) - estimate.doubt[k];
    for (const auto& [row, slope] : columns_[entries_[k]]) {
      work_ += 10;
      if (row > std::max(pivots_[0], pivots_[1])) break;
      if (!rows_[row].is_met() || !slopes(row)[1 - k].is_zero()) continue;
      if (row == pivots_[1] || abs(slope) * least > 100 * rows_[row].tolerance) return false;
    }
  }
  return true;
}

void RepairProbe::start(const Pair& change) {
  change_ = change;
  rows_done_ = 0;
}

/// The miss of a row after the change: (a + da)(b + db) - ab = da (b + db) + a db.
Wide RepairProbe::miss_at(std::size_t row) {
  const Circuit& circuit = evidence_.circuit();
  const Numerics& numerics = evidence_.numerics();
  for (; rows_done_ <= row; ++rows_done_) {
    for (const std::uint32_t index : rows_[rows_done_].nodes) {
      const Circuit::Node& node = circuit[index];
      Wide difference;
      for (std::size_t k = 0; node.kind == Circuit::Kind::entry && k < entries_.size(); ++k) {
        if (node.first == entries_[k]) difference = change_[k];
      }
      for (const auto& [a, b] : circuit.products(node)) {
        const Wide& da = differences_[a];
        const Wide& db = differences_[b];
        if (!da.is_zero()) difference += da * (numerics.estimate(b) + db);
        if (!db.is_zero()) difference += numerics.estimate(a) * db;
      }
      if (node.kind == Circuit::Kind::inverse) {
        const Wide& old = numerics.estimate(index);
        difference = -difference * old * old / (1 + difference * old);
      }
      differences_[index] = difference;
      work_ += 2 * node.count + 2;
    }
  }
  return rows_[row].residual + differences_[rows_[row].miss.node];
}

/// Newton's method on the pivot rows.
std::optional<RepairProbe::Solution> RepairProbe::solve_from(Pair change) {
  const auto misses_at = [&](const Pair& point) {
    start(point);
    return Pair{miss_at(pivots_[0]), entries_.size() == 2 ? miss_at(pivots_[1]) : 0};
  };
  std::array<Pair, 2> jacobian{slopes(pivots_[0]), slopes(pivots_[1])};
  const Wide limit = 1e12 * (abs(change[0]) + abs(change[1]) + 1);
  // Even at a double root each step halves, so one that often fails to shrink has no root near.
  Wide last_step = limit;
  for (int step = 0, setbacks = 0; step < 40 && setbacks < 3; ++step) {
    const Pair misses = misses_at(change);
    std::optional<Solution> next = newton_step(jacobian, misses);
    if (!next) return std::nullopt;
    const Wide size = abs(change[0]) + abs(change[1]);
    if (abs(next->change[0]) + abs(next->change[1]) <= newton_accuracy * size) {
      // At a double root the error is as large as the last step.
      for (std::size_t k = 0; k < 2; ++k) next->doubt[k] += 2 * abs(next->change[k]);
      return Solution{change, next->doubt, step == 0};
    }
    for (std::size_t k = 0; k < entries_.size(); ++k) {
      Pair beside = change;
      const Wide h = newton_accuracy * (change[k].is_zero() ? size : abs(change[k]));
      beside[k] += h;
      const Pair moved = misses_at(beside);
      for (std::size_t i = 0; i < 2; ++i) jacobian[i][k] = (moved[i] - misses[i]) / h;
    }
    next = newton_step(jacobian, misses);
    if (!next || size > limit) return std::nullopt;
    const Wide length = abs(next->change[0]) + abs(next->change[1]);
    if (length > 0.9 * std::exchange(last_step, length)) ++setbacks;
    for (std::size_t k = 0; k < 2; ++k) change[k] += next->change[k];
  }
  return std::nullopt;
}

bool RepairProbe::meets_all_rows(const Solution& solution) {
  start(solution.change);
  const Wide size = abs(solution.change[0]) + abs(solution.change[1]);
  // The slopes are those of the table as typed, and a gross slip changes them.
  const Wide drift = std::min<Wide>(size, 1) * (solution.doubt[0] + solution.doubt[1]);
  for (std::size_t index = 0; index < rows_.size(); ++index) {
    const Row& row = rows_[index];
    const Pair slope = slopes(index);
    Wide allowed = row.tolerance + (drift + cancellation_dust * size) * row.terms +
                   newton_accuracy * abs(row.residual);
    for (std::size_t k = 0; k < 2; ++k) {
      allowed += abs(slope[k]) * (solution.doubt[k] + newton_accuracy * abs(solution.change[k]));
    }
    if (abs(miss_at(index)) > rules::clear_miss * allowed) return false;
  }
  return true;
}

std::optional<std::vector<Wide>> RepairProbe::screen(const Suspects& entries) {
  entries_ = entries;
  work_ += 20;
  // A tie is linear in each entry, so no slope means no effect.
  for (std::size_t k = 0; k < unmet_.size() && unmet_[k] < ties_; ++k) {
    if (slopes(unmet_[k]) == Pair{}) return std::nullopt;
  }
  pivots_ = {unmet_[0], unmet_[0]};
  if (entries.size() == 2) {
    const std::optional<std::size_t> second = second_pivot();
    if (!second) return std::nullopt;
    pivots_[1] = *second;
  }
  const std::optional<Solution> linear = newton_step(
      {slopes(pivots_[0]), slopes(pivots_[1])},
      {rows_[pivots_[0]].residual, entries.size() == 2 ? rows_[pivots_[1]].residual : 0});
  if (!linear || !spares_met_rows(*linear)) return std::nullopt;

  // A quadratic has a second root, which lies beyond the first or on the other side.
  const Wide length = abs(linear->change[0]) + abs(linear->change[1]);
  const Wide far = 30 * (1 + 1 / length);
  for (const Wide& stretch : {Wide(1), far, -far}) {
    const auto solution = solve_from({linear->change[0] * stretch, linear->change[1] * stretch});
    if (!solution) break;
    const auto is_real = [&](std::size_t k) {
      return abs(solution->change[k]) > solution->doubt[k];
    };
    if (is_real(0) && is_real(entries.size() - 1) && meets_all_rows(*solution)) {
      return std::vector(solution->change.begin(), solution->change.begin() + std::ssize(entries));
    }
    if (solution->is_linear) break;
  }
  return std::nullopt;
}

}  // namespace rkproof
