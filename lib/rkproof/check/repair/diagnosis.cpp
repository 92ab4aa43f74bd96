#include "rkproof/check/repair/diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "rkproof/check/repair/search.hpp"
#include "rkproof/check/rules.hpp"
#include "rkproof/error.hpp"

namespace rkproof {
namespace {

using Repairs = std::vector<Repair>;

/// More alternatives than this are only guesses, unless each is a slip of the hand, or is one entry
/// that a further condition bears out.
constexpr std::size_t most_guesses = 8;

bool is_guess(const Repair& repair) { return repair.moved_surplus <= 0; }

/// Two slips do not cancel, unless the entries have changed places. So a repair that only moves
/// weight from one entry to another makes a different method, and shows no fault in this one.
bool is_redesign(const Repair& repair) {
  if (repair.corrections.size() != 2) return false;
  const Correction& first = repair.corrections[0];
  const Correction& second = repair.corrections[1];
  const Surd change = first.expected.value() - first.found.value();
  const auto is_none = [&](const Surd& rest) {
    return abs(Wide(rest)) * rules::slip_gain < abs(Wide(change));
  };
  return is_none(change + second.expected.value() - second.found.value()) &&
         !is_none(first.expected.value() - second.found.value());
}

class Diagnoser {
 public:
  Diagnoser(const std::shared_ptr<const Entries>& entries, const Setting& setting,
            const Assessment& assessment)
      : entries_(entries),
        setting_(setting),
        base_(assessment),
        fails_(assessment.verdict == Verdict::fails),
        search_(entries, setting) {}

  Diagnosis run() {
    const bool is_found = undo_rearrangement() || take_short_decimals_at_their_word() ||
                          (fails_ ? repair_failure() : blame_an_entry() || lift_undeclared_order());
    if (is_found || base_.verdict == Verdict::proved) return result_;
    if (search_.gave_up()) {
      note("limit", "the search for a repair stopped at its limit on work");
    } else if (fails_) {
      note("no-repair", "no change of one or two entries was found that repairs it");
    }
    return result_;
  }

 private:
  void note(const char* kind, std::string message) {
    result_.findings.push_back({.kind = kind, .message = std::move(message), .is_note = true});
  }

  bool is_declared(std::size_t claim) const { return base_.evidence->declared(claim).has_value(); }

  int highest_order() const {
    int highest = 0;
    for (const std::size_t claim : base_.judged())
      highest = std::max(highest, base_.claims[claim].order);
    return highest;
  }

  bool contradicts_itself() const {
    return !base_.wrong_ties.empty() ||
           std::ranges::any_of(base_.judged(), [&](auto k) { return base_.claims[k].order == 0; });
  }

  /// What is declared, and for the other claims what they surely attain.
  Goal plain_goal() const {
    Goal goal{std::vector<int>(base_.claims.size())};
    for (const std::size_t k : base_.judged()) {
      const Attainment& claim = base_.claims[k];
      const int attained = claim.blur > 1 ? std::min(claim.order, 3) : claim.order;
      goal.orders[k] = std::max(required_order(*base_.evidence, k), is_declared(k) ? 0 : attained);
    }
    return goal;
  }

  /// Repairs that lift one undeclared order by so much.
  Repairs lifting(int lift, std::size_t count) {
    for (const std::size_t claim : base_.judged()) {
      if (is_declared(claim) || base_.claims[claim].order == ExactOrder::unbounded) continue;
      Goal goal = plain_goal();
      goal.orders[claim] = base_.claims[claim].order + lift;
      // So many conditions show how accurate the table is, and a true repair would keep to that.
      if (!fails_ && highest_order() >= 4) goal.error = rules::scatter * base_.error();
      Repairs repairs =
          without_guesses(search_.find(*base_.evidence, goal, count), lift > 1 && count > 1);
      if (!repairs.empty()) return repairs;
    }
    return {};
  }

  /// Two entries can meet any two conditions. That counts only where the table contradicts itself,
  /// so that something in it must be wrong.
  Repairs without_guesses(Repairs repairs, bool needs_evidence = false) const {
    const bool is_pair = !repairs.empty() && repairs[0].corrections.size() == 2;
    if (needs_evidence || (is_pair && !contradicts_itself())) std::erase_if(repairs, is_guess);
    if (repairs.size() <= most_guesses) return repairs;
    std::erase_if(repairs, [&](const Repair& repair) {
      return (is_pair || is_guess(repair)) &&
             std::ranges::count(repair.corrections, "", &Correction::slip) > 0;
    });
    return repairs;
  }

  /// Nothing, if any of the repairs only undoes the rounding of an entry.
  Repairs only_slips(Repairs repairs) const {
    const auto is_rounding = [&](const Correction& c) {
      return !setting_.precision.is_slip(c.found, Wide(c.expected.value() - c.found.value()));
    };
    for (const Repair& repair : repairs) {
      if (std::ranges::any_of(repair.corrections, is_rounding)) return {};
    }
    return repairs;
  }

  /// Those that are enough to fail a table that does not fail by itself. Each must move
  /// `further` more conditions than it has changes.
  Repairs convincing(Repairs repairs, long further) const {
    std::erase_if(repairs, [&](const Repair& repair) {
      return repair.verdict > Verdict::holds || repair.surplus < 2 ||
             repair.moved_surplus < further || is_redesign(repair);
    });
    return only_slips(std::move(repairs));
  }

  bool offer(const Repairs& repairs, const Finding* rearrangement = nullptr) {
    for (const Repair& repair : repairs) {
      ++result_.repairs;
      if (rearrangement != nullptr)
        result_.findings.emplace_back(*rearrangement).repair = result_.repairs;
      for (const Correction& correction : repair.corrections) {
        result_.findings.push_back(entry_finding(correction, result_.repairs));
      }
      const bool is_single = repair.corrections.size() == 1 && rearrangement == nullptr;
      result_.findings.back().message += fmt::format(
          "; with {} the table has {}", is_single ? "that" : "both", repair.description);
    }
    return !repairs.empty();
  }

  const std::vector<Variant>& rearrangements() {
    if (!rearrangements_) {
      const auto& list = setting_.family.rearrangements;
      rearrangements_ = list ? list(*entries_, setting_.precision) : std::vector<Variant>();
    }
    return *rearrangements_;
  }

  bool is_borne_out(const Variant& variant, const Assessment& after) const {
    for (const std::size_t claim : after.judged()) {
      const int least = claim == 0 ? variant.least_order
                                   : std::min(variant.least_order, after.claims[0].order - 1);
      if (after.claims[claim].order < least) return false;
    }
    if (fails_) return after.is_plausible();
    if (!after.ok() || after.total_order() < base_.total_order()) return false;
    if (base_.excused.empty()) return after.total_order() >= base_.total_order() + 2;
    return after.level * rules::slip_gain < base_.level;
  }

  /// Single changes that give the order of the rearranged table, plus `lift`.
  Repairs entries_that_reach(const Assessment& rearranged, int lift) {
    Goal goal = plain_goal();
    if (rearranged.claims[0].order == ExactOrder::unbounded) return {};
    goal.orders[0] = std::max(goal.orders[0], rearranged.claims[0].order + lift);
    return search_.find(*base_.evidence, goal, 1);
  }

  bool undo_rearrangement() {
    // With no declared order, a rearranged table may be a valid one of low order.
    const bool is_low = !is_declared(0) && base_.claims[0].order <= 2;
    if (!fails_ && !is_low && base_.excused.empty()) return false;
    for (const Variant& variant : rearrangements()) {
      try {
        const Assessment after = assess(entries_, setting_, {}, &variant.model);
        if (!is_borne_out(variant, after)) continue;
        if (fails_ && !is_declared(0) && offer(entries_that_reach(after, 2))) return true;
        Finding& finding = result_.findings.emplace_back(variant.finding);
        finding.message += "; put right, the table has " + describe(after);
        finding.repair = result_.repairs = 1;
        if (!fails_) result_.leniency = {.most_error = rules::scatter * after.error()};
        Repairs slips = fails_ ? entries_that_reach(after, 0) : Repairs();
        std::erase_if(slips, [](const Repair& repair) {
          return repair.corrections[0].slip.empty() || repair.surplus < 2;
        });
        offer(slips);
        return true;
      } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): so arranged, it is no method
      }
    }
    return false;
  }

  /// A few short decimals may well be exact, with a slip that their last places would excuse. A
  /// rightly rounded table can be made to meet a few conditions exactly by chance, so one that may
  /// be such a table must meet many.
  bool take_short_decimals_at_their_word() {
    const int digits = setting_.precision.digits();
    Goal goal = plain_goal();
    goal.is_rounded = false;
    if (!is_declared(0) && base_.verdict == Verdict::undecided)
      goal.orders[0] = std::max(goal.orders[0], 3);
    const bool needs_many = fails_ || base_.is_plausible();
    if (digits == 0 || digits > rules::long_decimal || (needs_many && goal.orders[0] < 3) ||
        !base_.evidence->exact() || base_.verdict == Verdict::proved) {
      return false;
    }
    if (!offer(convincing(search_.find(*base_.evidence, goal, 1), needs_many ? 2 : 0)))
      return false;
    result_.leniency = {.is_rounded = false, .most_error = 0};
    return true;
  }

  Repairs under(const Variant& variant, const Modeller* confirming) {
    try {
      Evidence evidence(entries_, setting_.precision, variant.model, setting_.progress);
      Goal goal = plain_goal();
      goal.orders.resize(evidence.model().claims.size());
      return without_guesses(search_.find(evidence, goal, 1, confirming));
    } catch (const InputError&) {
      return {};
    }
  }

  /// A repair that lifts an undeclared order explains more than one that only ends the failure.
  bool repair_failure() {
    const bool are_two_likely = highest_order() <= 2 || base_.wrong_ties.size() == 2;
    if (offer(lifting(2, 1)) || (are_two_likely && offer(lifting(2, 2))) || offer(lifting(1, 1))) {
      return true;
    }
    const Repairs singles = without_guesses(search_.find(*base_.evidence, plain_goal(), 1));
    // Where no further condition bears out one wrong entry, there may as well be two.
    if (offer(singles) && !std::ranges::all_of(singles, is_guess)) return true;
    for (const Variant& variant : setting_.family.special_cases) {
      if (singles.empty() && offer(under(variant, nullptr))) return true;
    }
    offer(without_guesses(search_.find(*base_.evidence, plain_goal(), 2)));
    if (result_.repairs > 0) return true;
    return std::ranges::any_of(rearrangements(), [&](const Variant& variant) {
      return entries_->order >= 3 && offer(under(variant, &variant.model), &variant.finding);
    });
  }

  /// One change that lifts an order by two or more; or two, if that lifts a small table to 4.
  bool lift_undeclared_order() {
    if (!base_.ok()) return false;
    const bool is_suspect =
        !is_declared(0) && highest_order() <= 2 && entries_->side() >= 4 && entries_->side() <= 20;
    if (!offer(convincing(lifting(2, 1), 0)) &&
        !(is_suspect && offer(convincing(lifting(4 - base_.claims[0].order, 2), 2)))) {
      return false;
    }
    note("undeclared-order",
         "no order is declared, but the repair lifts it by two or more; if the low order is meant, "
         "declare it");
    return true;
  }

  /// Misses that the printed digits do not explain may all come from one entry, or two.
  bool blame_an_entry() {
    if (base_.excused.empty()) return false;
    const bool is_clear = std::ranges::any_of(base_.excused, [](const Miss& miss) {
      return Reading().refutes(miss) && !is_negligible(miss);
    });
    const auto is_chance = [&](const Repair& repair) {
      if (repair.surplus >= 2 && !base_.ok() && is_clear && repair.error.is_zero()) return false;
      const double gain =
          repair.surplus == 1 ? rules::slip_gain * rules::slip_gain : rules::slip_gain;
      return repair.surplus < 1 || repair.level * gain > base_.level;
    };
    Goal goal = plain_goal();
    goal.error = base_.error() / rules::slip_gain;
    Repairs repairs;
    for (std::size_t count = 1; repairs.empty() && count <= (base_.ok() ? 1U : 2U); ++count) {
      repairs = search_.find(*base_.evidence, goal, count);
      std::erase_if(repairs, is_chance);
    }
    repairs = only_slips(without_guesses(std::move(repairs)));
    if (repairs.empty()) return false;
    const Repair& best = repairs[0];
    if (base_.level < rules::harmless_miss &&
        base_.level <
            rules::harmless_gain * std::max(best.level, setting_.precision.table_place(0.5))) {
      const Correction& change = best.corrections[0];
      note("precision",
           fmt::format("with {} = {} it would hold to {} digits", change.entry,
                       change.expected.text(), setting_.precision.digits_held(best.level)));
      return false;
    }
    result_.leniency = {.most_error = rules::scatter * best.error};
    return offer(repairs);
  }

  const std::shared_ptr<const Entries>& entries_;
  const Setting& setting_;
  const Assessment& base_;
  bool fails_;
  RepairSearch search_;
  std::optional<std::vector<Variant>> rearrangements_;
  Diagnosis result_;
};

}  // namespace

Diagnosis diagnose(const std::shared_ptr<const Entries>& entries, const Setting& setting,
                   const Assessment& assessment) {
  return Diagnoser(entries, setting, assessment).run();
}

}  // namespace rkproof
