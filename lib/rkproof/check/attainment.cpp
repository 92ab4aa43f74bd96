#include "rkproof/check/attainment.hpp"

#include <algorithm>

#include "rkproof/check/rules.hpp"

namespace rkproof {
namespace {

/// The orders that one reading lets a claim climb.
struct Climb {
  Reading reading;
  int order = 0;
  std::vector<Miss> unmet = {};
  Wide real_miss = 0;  ///< The largest of those relative to its size, up to 1.
  Wide blur = 0;

  bool is_sharp() const { return !unmet.empty() && blur <= 1; }
};

class Judge {
 public:
  Judge(Evidence& evidence, std::size_t claim, const Leniency& leniency)
      : evidence_(evidence),
        index_(claim),
        claim_(evidence.model().claims[claim]),
        leniency_(leniency),
        declared_(evidence.declared(claim)),
        required_(required_order(evidence, claim)),
        digits_(leniency.is_rounded ? evidence.precision().digits() : 0) {}

  Attainment run() {
    std::optional<Attainment> proof;
    if (evidence_.exact()) {
      const ExactOrder& exact = evidence_.exact_order(index_);
      exact_ = exact.order;
      if (!exact.unmet) return {.order = exact_, .verdict = Verdict::proved};
      const Miss next = evidence_.measure(*exact.unmet);
      proof = {.order = exact_,
               .verdict = exact_ >= required_ ? Verdict::proved : Verdict::fails,
               .unmet = {next},
               .is_refuted = true};
      const bool is_gross = Reading{leniency_.is_rounded}.refutes(next) &&
                            abs(next.residual) > next.condition.size / rules::margin(0);
      if (is_gross || (digits_ == 0 && declared_ && exact_ >= required_)) return *proof;
    }
    Climb climb = best_climb();
    while (look_beyond_sample(climb)) climb = best_climb();
    Attainment rounded = conclude(climb);
    if (!proof || exact_ < required_ || (climb.order > exact_ && climb.is_sharp())) return rounded;
    // With no higher order in sight, decimals that meet the claim exactly are exact.
    const bool is_next_unmet = climb.order == exact_ && !climb.unmet.empty();
    if (is_next_unmet) proof->unmet = climb.unmet;
    return declared_ || is_next_unmet || (digits_ <= 3 && exact_ >= 2) ? *proof : rounded;
  }

 private:
  const std::vector<Miss>& misses(int order) { return evidence_.misses(index_, order); }

  /// How large a real miss could hide in a condition that is met. The room for bad last digits
  /// counts only as far as the miss uses it.
  Wide doubt(const Reading& reading, const Miss& miss) const {
    const Wide most = miss.spread / 2;
    const Wide used = std::clamp(abs(miss.residual), most / evidence_.precision().room(), most);
    return (reading.is_rounded ? used : miss.noise) + reading.error * miss.sensitivity;
  }

  /// Goes up the orders until a condition is missed, or the allowance swallows a right side.
  Climb climb_with(const Reading& reading) {
    Climb climb{reading, exact_};
    std::optional<Wide> vagueness;
    for (; climb.order <= claim_.highest; ++climb.order) {
      std::optional<Wide> here;
      for (const Miss& miss : misses(climb.order + 1)) {
        const Wide& size = miss.condition.size;
        if (!reading.meets(miss)) {
          climb.unmet.push_back(miss);
          climb.real_miss = std::max(climb.real_miss, std::min<Wide>(abs(miss.residual) / size, 1));
        } else if (!size.is_zero()) {
          here = std::max(here.value_or(0), doubt(reading, miss) / size);
        }
      }
      if (!climb.unmet.empty() || climb.order == claim_.highest) break;
      if (!here) continue;
      if (claim_.one_sharp_order_suffices) {
        vagueness = std::min(vagueness.value_or(*here), *here);
      } else {
        if (*here > 0.5) break;
        vagueness = std::max(vagueness.value_or(0), *here);
      }
    }
    climb.blur = vagueness.value_or(0) * rules::margin(climb.order) /
                 (climb.unmet.empty() ? 1 : climb.real_miss);
    return climb;
  }

  /// The printed digits first. If they leave only tiny misses, the entries may all be a little off,
  /// which shows as further orders that are met about as well, and then a leap to a real miss.
  Climb best_climb() {
    Climb best = climb_with({leniency_.is_rounded});
    Climb trial = best;
    // A real miss at so low an order is never tiny, so no leap is needed to doubt it.
    bool is_in_doubt = best.order < (digits_ > 0 ? 4 : 2);
    constexpr int most_tries = 4;
    for (int tries = 1; tries <= most_tries && !trial.unmet.empty(); ++tries) {
      if (declared_ && best.order >= required_ && best.is_sharp()) break;
      Wide error = 0;
      for (const Miss& miss : trial.unmet) {
        if (!leniency_.excuses(miss)) return best;
        error = std::max(error, miss.error());
      }
      const bool is_slight =
          error <= rules::few_digits || std::ranges::all_of(trial.unmet, is_negligible);
      trial = climb_with({leniency_.is_rounded, rules::scatter * error});
      if (trial.order <= best.order) continue;
      if (trial.is_sharp()) {
        best = trial;
        tries = 0;
        is_in_doubt = false;
      } else if (is_in_doubt && is_slight && trial.order >= required_) {
        best = trial;
        is_in_doubt = false;
      }
    }
    return best;
  }

  /// How finely the unlisted conditions must be resolved: well below any allowance, with room for
  /// the cancellation that a large sensitivity shows.
  Wide resolution(const Climb& climb) {
    Wide finest = 1;
    for (int order = exact_ + 1; order <= climb.order + 1; ++order) {
      Wide allowance = 0;
      Wide sensitivity = 1;
      for (const Miss& miss : misses(order)) {
        allowance = std::max(allowance, climb.reading.allowance(miss));
        sensitivity = std::max(sensitivity, miss.sensitivity);
      }
      if (!allowance.is_zero()) finest = std::min(finest, allowance / sensitivity);
    }
    return finest * 1e-8;
  }

  /// The climb saw only a sample. Adds the condition that misses most wherever the bound on all of
  /// them leaves room for a surprise; true if any was added.
  bool look_beyond_sample(const Climb& climb) {
    // Where the allowance has swallowed a right side, no further condition can make it hold.
    if (climb.unmet.empty()) return false;
    resolution_ = resolution(climb);
    const auto add = [&](int order, bool is_relative) {
      return evidence_.add_worst(index_, order, resolution_, is_relative);
    };
    bool added = false;
    Wide drift = 1;
    // The highest order first, so that a table past the limit on work is refused at once.
    if (climb.order > exact_) evidence_.bound(index_, climb.order, resolution_);
    for (int order = exact_ + 1; order <= climb.order; ++order) {
      if (claim_.conditions->is_listed(order)) continue;
      Wide allowance = 0;
      Wide least_size = 1;
      for (const Miss& miss : misses(order)) {
        allowance = std::max(allowance, climb.reading.allowance(miss));
        least_size = std::min(least_size, miss.condition.size);
      }
      const Wide bound = evidence_.bound(index_, order, resolution_);
      // The bound adds up many conditions, so it drifts above the allowance as they multiply.
      if (bound > drift * allowance) {
        added = add(order, false) || added;
        drift = 3 * bound / allowance;
      }
      // A miss that is large only beside its own right side also shows in the trees above it.
      const bool may_hide = bound * rules::margin(order) > least_size * climb.real_miss;
      if (order == climb.order && may_hide && add(order, true)) added = true;
      if (!climb.reading.meets(misses(order).back())) return added;
    }
    if (added || (climb.is_sharp() && is_refuted(climb))) return added;
    return add(climb.order + 1, false) || add(climb.order + 1, true);
  }

  /// A slip may only graze the first order that it touches, so a few claimed ones above count too.
  bool is_refuted(const Climb& climb) {
    const int last =
        std::clamp(std::min(required_, claim_.highest), climb.order + 1, climb.order + 5);
    for (int order = climb.order + 1; order <= last && !climb.unmet.empty(); ++order) {
      const auto refutes = [&](const Miss& miss) { return climb.reading.refutes(miss); };
      if (std::ranges::any_of(misses(order), refutes)) return true;
    }
    return false;
  }

  Attainment conclude(const Climb& climb) {
    Attainment result{.order = climb.order,
                      .unmet = climb.unmet,
                      .is_refuted = is_refuted(climb),
                      .blur = climb.unmet.empty() ? std::max<Wide>(climb.blur, 10) : climb.blur};
    for (int order = exact_ + 1; order <= climb.order; ++order) {
      if (!climb.unmet.empty()) {
        result.level = std::max(result.level, evidence_.bound(index_, order, resolution_));
      }
      for (const Miss& miss : misses(order)) {
        if (!miss.condition.unit.is_zero()) {
          result.level = std::max(result.level, abs(miss.residual) / miss.condition.unit);
        }
        if (!Reading{leniency_.is_rounded}.meets(miss)) result.excused.push_back(miss);
      }
    }
    if (climb.order < required_) {
      result.verdict = result.is_refuted ? Verdict::fails : Verdict::undecided;
    } else if (climb.is_sharp() && std::ranges::all_of(result.excused, is_negligible)) {
      result.verdict = Verdict::holds;
    }
    return result;
  }

  Evidence& evidence_;
  std::size_t index_;
  const Claim& claim_;
  Leniency leniency_;
  std::optional<int> declared_;
  int required_;
  int digits_;
  int exact_ = 0;  ///< The conditions through this order are met exactly.
  Wide resolution_;
};

}  // namespace

bool Reading::refutes(const Miss& miss) const {
  const Wide doubt = is_rounded ? miss.spread : miss.noise;
  return abs(miss.residual) > rules::clear_miss * doubt + error * miss.sensitivity;
}

bool Leniency::excuses(const Miss& miss) const {
  if (most_error) return miss.error() <= *most_error;
  return miss.error() <= rules::few_digits || abs(miss.residual) <= miss.own_rounding;
}

bool is_negligible(const Miss& miss) {
  return miss.error() <= rules::many_digits || abs(miss.residual) <= miss.likely_rounding * 0.999;
}

Attainment attain(Evidence& evidence, std::size_t claim, const Leniency& leniency) {
  return Judge(evidence, claim, leniency).run();
}

int required_order(const Evidence& evidence, std::size_t claim) {
  return std::max(evidence.declared(claim).value_or(1), 1);
}

}  // namespace rkproof
