#include "rkproof/check/diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "rkproof/check/rearrangement.hpp"
#include "rkproof/check/repair_search.hpp"
#include "rkproof/limits.hpp"

namespace rkproof {
namespace {

class Diagnosis {
 public:
  Diagnosis(const Tableau& tableau, const Precision& precision, Assessment& assessment,
            const Progress& progress)
      : tableau_(tableau), precision_(precision), assessment_(assessment), progress_(progress) {}

  std::vector<Finding> run() {
    if (auto finding = find_rearrangement(tableau_, precision_, assessment_, progress_)) {
      assessment_.verdict = Verdict::fails;
      return {std::move(*finding)};
    }
    if (tableau_.stages() > limits::repair_stages) {
      gave_up_ = true;
    } else if (!try_short_decimals_as_exact()) {
      if (assessment_.verdict == Verdict::fails) {
        repair_failure();
      } else {
        look_for_hidden_fault();
      }
    }
    if (gave_up_ && repairs_ == 0 && assessment_.verdict != Verdict::proved) {
      findings_.push_back({.kind = "limit",
                           .message = "the search for a repair stopped at its limit on work",
                           .is_note = true});
    } else if (repairs_ == 0 && assessment_.verdict == Verdict::fails) {
      findings_.push_back({.kind = "no-repair",
                           .message = "no change of one or two entries was found that repairs it",
                           .is_note = true});
    }
    return std::move(findings_);
  }

 private:
  bool is_declared(std::size_t row) const { return declared_order(tableau_, row).has_value(); }

  /// What is declared; for the other rows what they attain, plus `lift` for the chosen one.
  RepairGoal goal_with(const Assessment& base, std::size_t lifted_row, int lift) const {
    RepairGoal goal;
    for (std::size_t row = 0; row < base.rows.size(); ++row) {
      int attained = base.rows[row].order + (row == lifted_row ? lift : 0);
      // Any one of many weights can make their sum 1, so naming them all would be guessing.
      if (base.rows[row].order == 0 && tableau_.stages() >= 4) attained = std::max(attained, 2);
      goal.orders.push_back(
          std::max(required_order(tableau_, row), is_declared(row) ? 0 : attained));
    }
    return goal;
  }

  /// The goals that lift one undeclared row; with no lift, the one goal that is left.
  std::vector<RepairGoal> goals_with(const Assessment& base, int lift) const {
    if (lift == 0) return {goal_with(base, 0, 0)};
    std::vector<RepairGoal> goals;
    for (std::size_t row = 0; row < base.rows.size(); ++row) {
      if (is_declared(row)) continue;
      goals.push_back(goal_with(base, row, lift));
      // So many conditions show how accurate the table is, and a true repair would keep to that.
      const long double accuracy = std::max(1e4L * base.level, 1e-30L);
      if (base.rows[row].order >= 7 && accuracy < rounding_floor) goals.back().tolerance = accuracy;
    }
    return goals;
  }

  std::vector<Repair> search(const Precision& precision, const Assessment& base, int lift,
                             std::size_t entries) {
    if (base.wrong_row_sums.size() > entries) return {};  // An entry mends at most one row.
    const auto find = [&](const RepairGoal& goal) {
      RepairSearch search(tableau_, precision, base, goal, progress_);
      std::vector<Repair> repairs = search.find(entries);
      gave_up_ = gave_up_ || search.gave_up();
      return repairs;
    };
    for (const RepairGoal& goal : goals_with(base, lift)) {
      std::vector<Repair> best = find(goal);
      // The conditions of a modest goal may fix the right value only as a double root, which loses
      // to lesser repairs, so aim higher while that succeeds.
      while (entries == 1 && !best.empty() && !is_declared(0) &&
             best.front().after.rows[0].order <= 8) {
        std::vector<Repair> better = find(goal_with(best.front().after, 0, 1));
        if (better.empty()) break;
        best = std::move(better);
      }
      if (!best.empty()) return best;
    }
    return {};
  }

  /// Keeps the repairs that do more than undo the rounding of an entry.
  std::vector<Repair> only_slips(std::vector<Repair> repairs) const {
    const auto is_rounding = [&](const Repair& repair) {
      const Correction& c = repair.corrections.front();
      return !precision_.is_slip(c.found, estimate(c.expected.value() - c.found.value()),
                                 repair.after.verdict == Verdict::proved);
    };
    // If rounding alone explains the misses, its alternatives are not needed.
    if (std::ranges::any_of(repairs, is_rounding)) repairs.clear();
    return repairs;
  }

  bool offer(const std::vector<Repair>& repairs) {
    for (const Repair& repair : repairs) {
      ++repairs_;
      for (const Correction& correction : repair.corrections) {
        findings_.push_back(entry_finding(correction, repairs_));
        if (tableau_.embedded_from_error && correction.entry.starts_with("b_embedded")) {
          findings_.back().message += " (the file gives it as b minus an error weight)";
        }
      }
      findings_.back().message += fmt::format("; with {} the table has {}",
                                              repair.corrections.size() == 1 ? "that" : "both",
                                              describe_attainment(repair.after, precision_));
    }
    if (!repairs.empty()) assessment_.verdict = Verdict::fails;
    return !repairs.empty();
  }

  /// A few short decimals may well be exact, with a slip that their last place would excuse.
  bool try_short_decimals_as_exact() {
    if (precision_.digits() == 0 || precision_.digits() > 8) return false;
    const Precision face_value = precision_.at_face_value();
    const Assessment literal = assess(tableau_, face_value, progress_);
    for (const int lift : {2, 0}) {
      if (lift == 0 && literal.verdict != Verdict::fails) break;
      std::vector<Repair> repairs = search(face_value, literal, lift, 1);
      // Rounded entries can be made to meet a condition or two exactly by chance.
      const int seen = assessment_.rows[0].order;
      const int least = assessment_.verdict == Verdict::holds ? seen : std::min(seen, 3);
      std::erase_if(repairs, [&](const Repair& repair) {
        return repair.after.verdict != Verdict::proved || repair.after.rows[0].order < least;
      });
      repairs = only_slips(std::move(repairs));
      if (repairs.empty()) continue;
      assessment_ = literal;
      return offer(repairs);
    }
    return false;
  }

  /// Two entries can meet any two conditions. That counts only where the table contradicts itself,
  /// so that something in it must be wrong, and few pairs would do.
  std::vector<Repair> search_pairs(int lift) {
    std::vector<Repair> repairs = search(precision_, assessment_, lift, 2);
    const bool inconsistent = !assessment_.wrong_row_sums.empty() || lowest_order() == 0;
    if (lift > 0 || !inconsistent || repairs.size() > tableau_.stages()) {
      std::erase_if(repairs, [](const Repair& repair) { return repair.unconfirmed; });
    }
    return repairs;
  }

  int lowest_order() const {
    return std::ranges::min(assessment_.rows, {}, &RowAssessment::order).order;
  }

  /// A repair that lifts an undeclared order explains more than one that only ends the failure.
  bool repair_failure() {
    const auto single = [&](int lift) { return offer(search(precision_, assessment_, lift, 1)); };
    const bool two_faults_likely = lowest_order() <= 2 || assessment_.wrong_row_sums.size() == 2;
    return single(2) || (two_faults_likely && offer(search_pairs(2))) || single(1) || single(0) ||
           offer(search_pairs(0));
  }

  /// One change that lifts an order by two or more; or two, if that lifts a low order to 4.
  bool lift_undeclared_order() {
    if (offer(only_slips(search(precision_, assessment_, 2, 1)))) return true;
    const int order = assessment_.rows[0].order;
    const bool suspicious =
        !is_declared(0) && order <= 2 && tableau_.stages() >= 4 && tableau_.stages() <= 20;
    return suspicious && offer(only_slips(search_pairs(4 - order)));
  }

  void look_for_hidden_fault() {
    if (lift_undeclared_order()) {
      findings_.push_back({.kind = "undeclared-order",
                           .message = "no order is declared, but the repair lifts it by two or "
                                      "more; if the low order is meant, declare it",
                           .is_note = true});
      return;
    }
    if (assessment_.verdict == Verdict::undecided) {
      offer(only_slips(search(precision_, assessment_, 0, 1)));
    }
    if (assessment_.verdict != Verdict::holds) return;
    if (digits_held(assessment_.level, precision_) == precision_.resolved_digits()) return;

    RepairGoal goal{{}, assessment_.level / slip_gain};
    for (const RowAssessment& row : assessment_.rows) goal.orders.push_back(row.order);
    RepairSearch search(tableau_, precision_, assessment_, goal, progress_);
    const std::vector<Miss> misses = search.misses();
    const std::vector<Repair> repairs = only_slips(search.find(1));
    if (repairs.empty()) return;
    if (is_harmless(assessment_.level, repairs.front().after.level)) return mention(repairs);
    offer(repairs);
    count_as_unmet(misses);
  }

  /// A gain of only a few digits, all of them past those of a double, is no reason to fail.
  static bool is_harmless(long double before, long double after) {
    return before < 1e-15L && before < 1e4L * after;
  }

  void mention(const std::vector<Repair>& repairs) {
    std::string changes;
    for (const Repair& repair : repairs) {
      const Correction& c = repair.corrections.front();
      changes +=
          fmt::format("{}{} = {}", changes.empty() ? "" : " or ", c.entry, c.expected.text());
    }
    findings_.push_back(
        {.kind = "precision",
         .message = fmt::format("with {} it would hold to {} digits", changes,
                                digits_held(repairs.front().after.level, precision_)),
         .is_note = true});
  }

  /// Misses that were put down to rounding, and have turned out to come from a slip.
  void count_as_unmet(const std::vector<Miss>& misses) {
    for (const Miss& miss : misses) {
      if (!miss.condition.tree) {
        assessment_.wrong_row_sums.push_back(miss);
      } else if (RowAssessment& row = assessment_.rows[miss.condition.row];
                 miss.condition.order() <= row.order) {
        row.order = miss.condition.order() - 1;
        row.unmet = {miss};
      }
    }
  }

  const Tableau& tableau_;
  const Precision& precision_;
  Assessment& assessment_;
  const Progress& progress_;
  std::vector<Finding> findings_;
  int repairs_ = 0;
  bool gave_up_ = false;
};

}  // namespace

std::vector<Finding> diagnose(const Tableau& tableau, const Precision& precision,
                              Assessment& assessment, const Progress& progress) {
  return Diagnosis(tableau, precision, assessment, progress).run();
}

}  // namespace rkproof
