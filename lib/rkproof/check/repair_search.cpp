#include "rkproof/check/repair_search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "rkproof/limits.hpp"
#include "rkproof/number/arithmetic.hpp"

namespace rkproof {
namespace {

/// The probe starts with every condition through this order, and the worst of the others.
constexpr int probe_order = 6;
constexpr std::size_t most_added_conditions = 6;
constexpr std::size_t most_confirmed = 200;

int total_order(const Assessment& assessment) {
  int total = 0;
  for (const RowAssessment& row : assessment.rows) total += row.order;
  return total;
}

bool all_are_slips(const Repair& repair) {
  return std::ranges::none_of(repair.corrections,
                              [](const Correction& c) { return c.slip.empty(); });
}

bool is_exchange(const Repair& repair) {
  const std::vector<Correction>& both = repair.corrections;
  return both.size() == 2 && both[0].expected.value() == both[1].found.value() &&
         both[1].expected.value() == both[0].found.value();
}

}  // namespace

RepairSearch::RepairSearch(const Tableau& tableau, const Precision& precision,
                           const Assessment& before, RepairGoal goal, const Progress& progress)
    : tableau_(tableau),
      precision_(precision),
      goal_(std::move(goal)),
      progress_(progress),
      index_(tableau) {
  for (std::size_t i = 0; i < tableau.stages(); ++i) {
    for (std::size_t j = i; j < tableau.stages(); ++j) {
      if (!tableau.A[i][j].value().is_zero())
        empty_diagonal_ = std::max(empty_diagonal_, j - i + 1);
    }
  }
  for (std::size_t i = 0; i < tableau.c.size(); ++i) conditions_.push_back({std::nullopt, i});
  for (std::size_t row = 0; row < before.rows.size(); ++row) {
    for (int order = 1; order <= std::min(goal_.orders[row], probe_order); ++order) {
      for (Tree& tree : trees_of_order(order)) conditions_.push_back({std::move(tree), row});
    }
    add_conditions(before.rows[row].unmet);
    if (goal_.tolerance) add_conditions(before.rows[row].worst_met);
  }
  probe_.emplace(tableau_, precision_, conditions_, goal_.tolerance);
}

/// Those that the goal asks for and the probe lacks; false if there are none.
bool RepairSearch::add_conditions(const std::vector<Miss>& misses) {
  std::size_t added = 0;
  for (const Miss& miss : misses) {
    const Condition& condition = miss.condition;
    if (added == most_added_conditions || condition.order() > goal_.orders[condition.row]) break;
    if (std::ranges::find(conditions_, condition) != conditions_.end()) continue;
    conditions_.push_back(condition);
    ++added;
  }
  return added > 0;
}

/// Whether it would make an explicit table implicit, or a diagonally implicit one fully so.
bool RepairSearch::breaks_structure(std::size_t entry) const {
  const std::size_t s = index_.stages();
  return s > 2 && empty_diagonal_ <= 1 && index_.in_matrix(entry) &&
         entry % s >= entry / s + empty_diagonal_;
}

std::optional<RepairSearch::Candidate> RepairSearch::try_suspects(const Suspects& suspects) {
  const std::optional<Changes> rough = probe_->screen(suspects);
  if (!rough) return std::nullopt;
  std::optional<Fit> fit = probe_->refine(suspects, *rough);
  if (!fit || fit->level > 3 * goal_.tolerance.value_or(fit->level)) return std::nullopt;
  for (std::size_t n = 0; n < suspects.size(); ++n) {
    const Surd change = fit->values[n] - index_.at(tableau_, suspects[n]).value();
    if (change.is_zero() || std::fabs(estimate(change)) < fit->uncertainty[n]) return std::nullopt;
  }
  return Candidate{suspects, std::move(*fit)};
}

std::vector<RepairSearch::Candidate> RepairSearch::screen_all(std::size_t entries) {
  // What was typed is likelier to be wrong than what was left empty.
  std::vector<std::size_t> places;
  for (std::size_t entry = 0; entry < index_.size(); ++entry) {
    if (entries == 1 || !breaks_structure(entry)) places.push_back(entry);
  }
  std::ranges::stable_partition(
      places, [&](std::size_t entry) { return !index_.at(tableau_, entry).value().is_zero(); });

  std::vector<Candidate> candidates;
  for (std::size_t last = 0; last < places.size(); ++last) {
    if (progress_ && last % 16 == 0) {
      progress_(fmt::format("trying repairs of {}: {} of {}",
                            entries == 1 ? "one entry" : "two entries", last, places.size()));
    }
    for (std::size_t first = 0; first < (entries == 1 ? 1 : last); ++first) {
      if (probe_->work() > limits::repair_work || candidates.size() == most_confirmed) {
        gave_up_ = true;
        return candidates;
      }
      Suspects suspects{places[last]};
      if (entries == 2) suspects.push_back(places[first]);
      std::ranges::sort(suspects);
      if (auto candidate = try_suspects(suspects)) candidates.push_back(std::move(*candidate));
    }
  }
  return candidates;
}

Repair RepairSearch::apply(const Candidate& candidate) const {
  Repair repair{candidate.suspects, {}, {}};
  Tableau repaired = tableau_;
  for (std::size_t n = 0; n < candidate.suspects.size(); ++n) {
    const std::size_t entry = candidate.suspects[n];
    Number& place = index_.at(repaired, entry);
    const Correction& correction = repair.corrections.emplace_back(
        make_correction(index_.name(entry), index_.at(tableau_, entry), candidate.fit.values[n],
                        candidate.fit.uncertainty[n], precision_));
    if (index_.moves_embedded(entry)) {
      Number& beneath = index_.at(repaired, entry + index_.stages());
      beneath = written_like(beneath.value() + correction.expected.value() - place.value(),
                             correction.expected);
    }
    place = correction.expected;
  }
  // Two equal rows of weights are no pair, however high their order.
  if (std::ranges::equal(repaired.b, repaired.b_embedded, {}, &Number::value, &Number::value))
    return repair;
  // Decimals that were taken at their word stay so.
  const Precision precision(repaired);
  repair.after = assess(repaired, precision_.digits() == 0 ? precision.at_face_value() : precision,
                        progress_, goal_.tolerance);
  return repair;
}

bool RepairSearch::meets_goal(const Assessment& after) const {
  for (std::size_t row = 0; row < after.rows.size(); ++row) {
    if (after.rows[row].order < goal_.orders[row]) return false;
  }
  return after.verdict <= Verdict::holds && after.level <= goal_.tolerance.value_or(after.level);
}

/// A repair that the full check rejects teaches the probe the conditions that it overlooked.
std::optional<Repair> RepairSearch::confirm(Candidate candidate) {
  for (int attempt = 0; attempt < 3; ++attempt) {
    Repair repair = apply(candidate);
    if (meets_goal(repair.after)) {
      repair.unconfirmed =
          candidate.fit.witnesses <= 2 && candidate.suspects.size() == 2 && !is_exchange(repair);
      return repair;
    }
    bool learnt = false;
    for (const RowAssessment& row : repair.after.rows) learnt = add_conditions(row.unmet) || learnt;
    if (!learnt) break;
    probe_.emplace(tableau_, precision_, conditions_, goal_.tolerance);
    std::optional<Candidate> refitted = try_suspects(candidate.suspects);
    if (!refitted) break;
    candidate = std::move(*refitted);
  }
  return std::nullopt;
}

/// Whether a repair that leaves misses of this level is as good as the best, rounding aside.
bool RepairSearch::is_negligible(long double level, long double best) const {
  return level <= 10 * std::max(best, precision_.table_unit());
}

void RepairSearch::keep_best(std::vector<Repair>& repairs) const {
  if (repairs.empty()) return;
  const auto keep_if_any = [&](const auto& wanted) {
    if (std::ranges::any_of(repairs, wanted)) std::erase_if(repairs, std::not_fn(wanted));
  };
  int order = 0;
  for (const Repair& repair : repairs) order = std::max(order, total_order(repair.after));
  keep_if_any([&](const Repair& repair) { return total_order(repair.after) == order; });
  long double level = repairs.front().after.level;
  for (const Repair& repair : repairs) level = std::min(level, repair.after.level);
  keep_if_any([&](const Repair& repair) { return is_negligible(repair.after.level, level); });
  keep_if_any([&](const Repair& repair) { return !breaks_structure(repair.entries.front()); });

  // A slip of the hand is likelier than a new number, and a short number than a long one.
  std::ranges::stable_sort(repairs, {}, [](const Repair& repair) {
    std::size_t bits = 0;
    for (const Correction& c : repair.corrections) {
      bits += bit_size(c.expected.value()) * (c.found.value().is_zero() ? 2 : 1);
    }
    return std::tuple(!all_are_slips(repair) && !is_exchange(repair), bits);
  });
}

std::vector<Repair> RepairSearch::find(std::size_t entries) {
  std::vector<Candidate> candidates = screen_all(entries);
  std::ranges::stable_sort(candidates, {}, [](const Candidate& c) { return c.fit.level; });
  std::vector<Repair> repairs;
  long double best = 0;
  const std::size_t screened_with = conditions_.size();
  for (Candidate& candidate : candidates) {
    const long double level = candidate.fit.level;
    if (!repairs.empty() && !is_negligible(level, best)) break;
    if (conditions_.size() > screened_with && !probe_->screen(candidate.suspects)) continue;
    if (std::optional<Repair> repair = confirm(std::move(candidate))) {
      if (repairs.empty()) best = level;
      repairs.push_back(std::move(*repair));
    }
  }
  keep_best(repairs);
  return repairs;
}

}  // namespace rkproof
