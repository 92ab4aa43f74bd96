#include "rkproof/check/repair/search.hpp"

#include <algorithm>

#include "rkproof/check/rules.hpp"
#include "rkproof/error.hpp"
#include "rkproof/limits.hpp"

namespace rkproof {
namespace {

/// From this order on, the conditions far outnumber the one entry that a repair is free to choose.
constexpr int high_order = 6;

/// Keeps the repairs that reach the highest orders most accurately, with slips of the hand first.
void keep_best(std::vector<Repair>& repairs, const Precision& precision) {
  if (repairs.empty()) return;
  const long highest = std::ranges::max(repairs, {}, &Repair::undeclared_orders).undeclared_orders;
  std::erase_if(repairs, [&](const Repair& r) { return r.undeclared_orders < highest; });
  const Wide least = std::ranges::min(repairs, {}, &Repair::error).error;
  std::erase_if(repairs, [&](const Repair& r) { return r.error > rules::slip_gain * least; });
  const Verdict best = std::ranges::min(repairs, {}, &Repair::verdict).verdict;
  if (precision.digits() == 0)
    std::erase_if(repairs, [&](const Repair& r) { return r.verdict > best; });
  std::ranges::stable_sort(repairs, {}, [](const Repair& repair) {
    return std::ranges::count(repair.corrections, "", &Correction::slip);
  });
}

}  // namespace

bool RepairSearch::gave_up() const {
  return met_limit_ || work_ > limits::repair_work || entries_->side() > limits::repair_stages;
}

std::optional<Repair> RepairSearch::confirm(const Suspects& suspects,
                                            const std::vector<FittedValue>& values,
                                            const Goal& goal, const Modeller* other) {
  const auto repaired = std::make_shared<Entries>(*entries_);
  Repair repair{};
  for (std::size_t k = 0; k < suspects.size(); ++k) {
    const Number& found = (*entries_)[suspects[k]];
    repair.corrections.push_back(
        make_correction(entries_->name(suspects[k]), found, values[k], setting_.precision));
    if (repair.corrections[k].expected.value() == found.value()) return std::nullopt;
    repaired->set(suspects[k], repair.corrections[k].expected);
  }
  const Assessment after = assess(repaired, setting_, {goal.is_rounded}, other);
  work_ += 200.0 * static_cast<double>(after.evidence->circuit().size());
  if (!after.is_plausible() || (!goal.is_rounded && after.verdict != Verdict::proved)) {
    return std::nullopt;
  }
  for (const std::size_t claim : after.judged()) {
    if (after.claims[claim].order < goal.orders[claim]) return std::nullopt;
    if (!after.evidence->declared(claim)) repair.undeclared_orders += after.claims[claim].order;
  }
  repair.main_order = after.claims[0].order;
  repair.verdict = after.verdict;
  repair.level = after.level;
  repair.error = after.error();
  repair.description = describe(after);
  return repair;
}

std::vector<Repair> RepairSearch::try_all(Evidence& evidence, const Goal& goal, std::size_t count,
                                          const Modeller* other) {
  RepairProbe probe(evidence, goal, work_);
  std::vector<Repair> repairs;
  double reported = work_;
  const auto attempt = [&](const Suspects& suspects) {
    if (setting_.progress && work_ > reported + 1e7) {
      setting_.progress("looking for a repair");
      reported = work_;
    }
    const auto changes = gave_up() ? std::nullopt : probe.screen(suspects);
    if (!changes) return;
    const std::vector<FittedValue> values = fit_entries(evidence, probe, suspects, *changes, work_);
    try {
      std::optional<Repair> repair =
          values.empty() ? std::nullopt : confirm(suspects, values, goal, other);
      if (!repair) return;
      repair->surplus = std::ssize(probe.rows()) - std::ssize(suspects);
      repair->moved_surplus = std::ssize(probe.rows_touched_by(suspects)) - std::ssize(suspects);
      repairs.push_back(std::move(*repair));
    } catch (const LimitError&) {
      met_limit_ = true;
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): the change made it no method
    }
  };

  const std::vector<std::size_t>& prime = probe.prime_suspects();
  const auto is_pairable = [&](std::size_t entry) {
    return !entries_->is_blank(entry) && !entries_->array_of(entry).is_grid;
  };
  for (const std::size_t first : prime) {
    if (count == 1) attempt({first});
    if (count == 1 || !is_pairable(first)) continue;
    for (std::size_t second = 0; second < entries_->size() && !gave_up(); ++second) {
      const bool was_tried = second <= first && std::ranges::binary_search(prime, second);
      if (was_tried || !is_pairable(second)) continue;
      attempt({std::min(first, second), std::max(first, second)});
    }
  }
  return repairs;
}

/// Most tables are as good as they are printed, and far fewer changes fit that closely. One that
/// does so up to a high order is no accident, and `keep_best` would drop the looser fits beside it.
std::vector<Repair> RepairSearch::try_closest_first(Evidence& evidence, const Goal& goal,
                                                    std::size_t count, const Modeller* other) {
  Goal close = goal;
  close.error = setting_.precision.room() * setting_.precision.table_place(1);
  if (count == 1 && goal.is_rounded && (!goal.error || *goal.error > *close.error)) {
    std::vector<Repair> repairs = try_all(evidence, close, count, other);
    const auto is_borne_out = [](const Repair& repair) {
      return repair.error.is_zero() && repair.main_order >= high_order;
    };
    if (std::ranges::any_of(repairs, is_borne_out)) return repairs;
  }
  return try_all(evidence, goal, count, other);
}

std::vector<Repair> RepairSearch::find(Evidence& evidence, const Goal& goal, std::size_t count,
                                       const Modeller* other) {
  for (std::size_t claim = 0; claim < goal.orders.size(); ++claim) {
    if (gave_up() || goal.orders[claim] > evidence.model().claims[claim].highest) return {};
  }
  try {
    std::vector<Repair> repairs = try_closest_first(evidence, goal, count, other);
    // A change that makes an explicit table implicit is the last resort, and only for a claim.
    const auto has_blanks = [](const Entries::Array& array) {
      return array.empty_from.has_value();
    };
    if (count == 1 && repairs.empty() && entries_->order >= goal.orders[0] &&
        std::ranges::any_of(entries_->arrays(), has_blanks)) {
      Evidence wider = evidence.with_blanks();
      repairs = try_all(wider, goal, count, other);
    }
    keep_best(repairs, setting_.precision);
    return repairs;
  } catch (const LimitError&) {
    met_limit_ = true;
    return {};
  }
}

}  // namespace rkproof
