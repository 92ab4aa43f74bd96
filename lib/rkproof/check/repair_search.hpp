#pragma once

#include <optional>
#include <vector>

#include "rkproof/check/assessment.hpp"
#include "rkproof/check/correction.hpp"
#include "rkproof/check/probe.hpp"

namespace rkproof {

/// A change of one or two entries, which has been applied and checked.
struct Repair {
  Suspects entries;
  std::vector<Correction> corrections;
  Assessment after;
  /// It meets only as many conditions as it has entries, which any values might.
  bool unconfirmed = false;
};

/// What a repair has to achieve.
struct RepairGoal {
  std::vector<int> orders;  ///< For each row of weights.
  /// The most that a condition may then miss by, if that is less than assess() would allow.
  std::optional<long double> tolerance = {};
};

/// Finds the entries of a tableau whose change alone meets a goal. It knows no list of methods.
class RepairSearch {
 public:
  RepairSearch(const Tableau& tableau, const Precision& precision, const Assessment& before,
               RepairGoal goal, const Progress& progress);

  /// The best repairs of that many entries, 1 or 2, the likeliest first.
  std::vector<Repair> find(std::size_t entries);

  /// The conditions of low order that miss the goal.
  std::vector<Miss> misses() const { return probe_->misses(); }

  /// Whether a search was stopped by the limit on work.
  bool gave_up() const { return gave_up_; }

 private:
  struct Candidate {
    Suspects suspects;
    Fit fit;
  };

  bool add_conditions(const std::vector<Miss>& misses);
  std::optional<Candidate> try_suspects(const Suspects& suspects);
  std::vector<Candidate> screen_all(std::size_t entries);
  std::optional<Repair> confirm(Candidate candidate);
  Repair apply(const Candidate& candidate) const;
  bool meets_goal(const Assessment& after) const;
  bool breaks_structure(std::size_t entry) const;
  bool is_negligible(long double level, long double best) const;
  void keep_best(std::vector<Repair>& repairs) const;

  const Tableau& tableau_;
  const Precision& precision_;
  RepairGoal goal_;
  const Progress& progress_;
  EntryIndex index_;
  /// The first diagonal, counted from the main one, on and above which A is zero.
  std::size_t empty_diagonal_ = 0;
  std::vector<Condition> conditions_;
  std::optional<Probe> probe_;
  bool gave_up_ = false;
};

}  // namespace rkproof
