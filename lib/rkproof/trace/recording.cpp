#include "rkproof/trace/recording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "rkproof/check/check.hpp"
#include "rkproof/error.hpp"
#include "rkproof/number/rounding.hpp"

namespace rkproof::tracing {
namespace {

std::string shown(const Rational& value) { return fmt::format("{}", round_to<double>(value)); }

const std::vector<Rational>& state_of(const Recording& recording, std::size_t index) {
  return index < recording.states.size() ? recording.states[index] : recording.error;
}

/// 1 plus the sizes of the coefficients of h f in a state: what its rounding is relative to.
Rational size_of_terms(const std::vector<Rational>& state, const Rational& h) {
  Rational sum = 0;
  for (std::size_t j = 1; j < state.size(); ++j) {
    if (!state[j].is_zero()) sum += abs(state[j]);
  }
  return 1 + sum / abs(h);
}

/// Finds what is not Runge-Kutta in each state of the recordings.
class FlawFinder {
 public:
  explicit FlawFinder(const Evidence& evidence)
      : evidence_(evidence), first_(evidence.recordings[0]), calls_(first_.timing.calls.size()) {}

  /// The first flaw of each state: of the calls, the result and the error estimate.
  std::vector<std::optional<Flaw>> run() const {
    std::vector<std::optional<Flaw>> flaws(calls_ + 2);
    Rational largest = 0;
    for (std::size_t k = 0; k < flaws.size(); ++k) {
      const Rational size = size_of_terms(state_of(first_, k), first_.timing.h);
      largest = std::max(largest, size);
      const Rational error = evidence_.of_states.arithmetic_error(k);
      for (std::size_t r = 0; r < evidence_.recordings.size() && !flaws[k]; ++r) {
        const Recording& recording = evidence_.recordings[r];
        if (recording.timing.calls.size() != calls_ || state_of(recording, k).empty()) continue;
        std::string message = leak(recording, k, error * size);
        if (message.empty()) message = foresight(recording, k);
        if (message.empty() && k > calls_) message = emptiness(recording, error * largest);
        if (message.empty() && r > 0) message = disagreement(recording, k, error * largest);
        if (!message.empty()) flaws[k] = {message, k, r};
      }
    }
    for (const Flaw& flaw : evidence_.other_flaws) {
      if (!flaws[flaw.state]) flaws[flaw.state] = flaw;
    }
    return flaws;
  }

 private:
  std::string leak(const Recording& recording, std::size_t k, const Rational& allowed) const {
    const Rational& coefficient = state_of(recording, k)[0];
    const int expected = k <= calls_ ? 1 : 0;
    if (abs(coefficient - expected) <= allowed) return "";
    return fmt::format("in {}, the coefficient of u is {} and not {}", state_name(k, calls_),
                       shown(coefficient), expected);
  }

  std::string foresight(const Recording& recording, std::size_t k) const {
    const std::vector<Rational>& state = state_of(recording, k);
    for (std::size_t j = std::min(k, calls_) + 1; j < state.size(); ++j) {
      if (state[j].is_zero()) continue;
      return fmt::format(
          "component {} of {} is {}, though it is 0 in u and in every result of f so far: is "
          "something added, or left over from another step?",
          j, state_name(k, calls_), shown(state[j]));
    }
    return "";
  }

  /// An estimate of 0 would give an embedded row equal to b, which passes for any lower order.
  static std::string emptiness(const Recording& recording, const Rational& allowed) {
    const Rational least = allowed * abs(recording.timing.h);
    const auto is_rounding = [&](const Rational& x) { return abs(x) <= least; };
    return std::ranges::all_of(recording.error, is_rounding)
               ? "the error estimate is 0 for every f: is it stored, and are its weights not b?"
               : "";
  }

  std::string disagreement(const Recording& other, std::size_t k, const Rational& allowed) const {
    const std::vector<Rational>& ours = state_of(first_, k);
    const std::vector<Rational>& theirs = state_of(other, k);
    const Rational& h = first_.timing.h;
    const Rational& other_h = other.timing.h;
    for (std::size_t j = 1; j <= calls_ && !ours.empty(); ++j) {
      if (ours[j].is_zero() && theirs[j].is_zero()) continue;
      const Rational printing = evidence_.of_states.printing_error(ours[j]) / abs(h) +
                                evidence_.of_states.printing_error(theirs[j]) / abs(other_h);
      if (abs(ours[j] / h - theirs[j] / other_h) <= allowed + printing) continue;
      return fmt::format(
          "in {}, the coefficient of h f from call {} is {} for t = {}, h = {}, but {} for t = {}, "
          "h = {}: {}",
          state_name(k, calls_), j, shown(ours[j] / h), shown(first_.timing.t), shown(h),
          shown(theirs[j] / other_h), shown(other.timing.t), shown(other_h),
          ours[j] == theirs[j] ? "a factor h is missing"
                               : "is a factor h missing or repeated, or does the step choose its "
                                 "own size?");
    }
    return "";
  }

  const Evidence& evidence_;
  const Recording& first_;
  std::size_t calls_;
};

/// Which states the result and the error estimate depend on, themselves included.
std::vector<bool> states_in_use(const Recording& recording) {
  const std::size_t calls = recording.timing.calls.size();
  std::vector<bool> used(calls + 2);
  used[calls] = true;
  used[calls + 1] = !recording.error.empty();
  for (std::size_t k = used.size(); k-- > 0;) {
    for (std::size_t j = 0; used[k] && j < std::min(k, calls); ++j) {
      if (!state_of(recording, k)[j + 1].is_zero()) used[j] = true;
    }
  }
  return used;
}

/// The node that one step shows for a call, and how far rounding can have moved it.
struct SeenNode {
  Rational value;
  Rational error;
  bool is_from_zero;
};

/// Spells the table of the first recording, with the given calls as its stages.
class TableSpeller {
 public:
  TableSpeller(const Evidence& evidence, const std::vector<std::size_t>& calls)
      : evidence_(evidence), first_(evidence.recordings[0]), calls_(calls) {}

  Tableau tableau(const Progress& progress) const {
    Tableau result;
    for (const std::size_t call : calls_) {
      if (progress) progress("the table of the step");
      result.A.push_back(row(first_.states[call]));
      // A flawed recording may hold a later call, but the table is still explicit.
      std::fill(result.A.back().begin() + std::ssize(result.A) - 1, result.A.back().end(), 0);
      result.c.push_back(node(call));
    }
    result.b = row(first_.states.back());
    if (!first_.error.empty()) add_embedded_row(result, progress);
    return result;
  }

 private:
  Rational printing_error(const Rational& value) const {
    return evidence_.of_states.printing_error(value) / abs(first_.timing.h);
  }

  std::vector<Number> row(const std::vector<Rational>& state) const {
    std::vector<Number> entries;
    entries.reserve(calls_.size());
    for (const std::size_t call : calls_) {
      const Rational& value = state[call + 1];
      entries.push_back(evidence_.of_states.entry(value / first_.timing.h, printing_error(value)));
    }
    return entries;
  }

  SeenNode seen_node(const Timing& timing, std::size_t call) const {
    const Rational& time = timing.calls[call];
    const Resolution& resolution = evidence_.of_times;
    const Rational error = resolution.arithmetic_error(call) * (abs(timing.t) + abs(timing.h)) +
                           resolution.printing_error(time) + resolution.printing_error(timing.t);
    return {(time - timing.t) / timing.h, error / abs(timing.h), timing.t.is_zero()};
  }

  /// If the steps disagree, the node that is furthest from the row sum, so that a wrong time
  /// argument is a wrong node.
  Number node(std::size_t call) const {
    Rational sum = 0;
    Rational sum_error = 0;
    for (std::size_t j = 1; j <= call; ++j) {
      const Rational& value = first_.states[call][j];
      if (value.is_zero()) continue;
      sum += value / first_.timing.h;
      sum_error += printing_error(value);
    }
    const SeenNode first = seen_node(first_.timing, call);
    SeenNode chosen = first;
    const auto consider = [&](const Timing& timing) {
      if (timing.calls.size() != first_.timing.calls.size()) return;
      const SeenNode other = seen_node(timing, call);
      const bool differs = abs(other.value - first.value) > other.error + first.error;
      if (differs && abs(other.value - sum) > abs(chosen.value - sum)) chosen = other;
    };
    for (const Recording& recording : evidence_.recordings) consider(recording.timing);
    for (const Timing& timing : evidence_.other_timings) consider(timing);

    if (evidence_.of_times.is_exact()) return chosen.value;
    if (chosen.is_from_zero && evidence_.of_times.float_bits() > 0) {
      return evidence_.of_times.entry(chosen.value);
    }
    // Adding t cost the node digits, and a short node would look like a slip.
    if (abs(chosen.value - sum) <= chosen.error) return evidence_.of_states.entry(sum, sum_error);
    return decimal_to_within(chosen.value, chosen.error);
  }

  std::vector<Number> embedded_row(int sign) const {
    std::vector<Number> entries;
    entries.reserve(calls_.size());
    for (const std::size_t call : calls_) {
      const Rational& weight = first_.states.back()[call + 1];
      const Rational& error = first_.error[call + 1];
      entries.push_back(
          evidence_.of_states.entry((weight + sign * error) / first_.timing.h,
                                    std::max(printing_error(weight), printing_error(error))));
    }
    return entries;
  }

  /// The estimate is h (b - b_embedded) or its negative. Either gives a row of the lower of the two
  /// orders; the true one may have a higher order, and otherwise has the smaller weights as a rule.
  void add_embedded_row(Tableau& tableau, const Progress& progress) const {
    tableau.embedded_from_error = true;
    const auto merit = [&](int sign) {
      tableau.b_embedded = embedded_row(sign);
      Rational size = 0;
      for (const Number& weight : tableau.b_embedded) size += abs(weight.value().rational_part());
      try {
        const Report report = check(tableau, {.diagnose = false, .progress = progress});
        return std::pair(report.embedded_order, -size);
      } catch (const LimitError&) {
        return std::pair(std::optional<int>(), -size);
      }
    };
    tableau.b_embedded = embedded_row(merit(1) > merit(-1) ? 1 : -1);
  }

  const Evidence& evidence_;
  const Recording& first_;
  const std::vector<std::size_t>& calls_;
};

std::optional<Flaw> flaw_of_the_whole(const Evidence& evidence) {
  const std::size_t calls = evidence.recordings[0].timing.calls.size();
  for (std::size_t r = 1; r < evidence.recordings.size(); ++r) {
    const std::size_t other = evidence.recordings[r].timing.calls.size();
    if (other != calls) return Flaw{varying_calls(calls, other), other, r};
  }
  const std::vector<Rational>& result = evidence.recordings[0].states.back();
  if (std::all_of(result.begin() + 1, result.end(), [](const auto& x) { return x.is_zero(); })) {
    return Flaw{"the result does not depend on f: is the new state stored?", calls};
  }
  return {};
}

}  // namespace

Recovery recover(const Evidence& evidence, const Progress& progress) {
  const Recording& first = evidence.recordings[0];
  const std::vector<std::optional<Flaw>> flaws = FlawFinder(evidence).run();
  const std::vector<bool> used = states_in_use(first);
  Recovery recovery;
  recovery.flaw = flaw_of_the_whole(evidence);
  for (std::size_t k = 0; k < flaws.size() && !recovery.flaw; ++k) {
    if (used[k]) recovery.flaw = flaws[k];
  }
  std::vector<std::size_t> dropped;
  for (std::size_t k = 0; k < first.timing.calls.size(); ++k) {
    const auto is_input = [&](std::size_t j) { return !first.states[k][j + 1].is_zero(); };
    const bool is_stage = recovery.flaw || (!flaws[k] && std::ranges::none_of(dropped, is_input));
    (is_stage ? recovery.calls : dropped).push_back(k);
  }
  recovery.tableau = TableSpeller(evidence, recovery.calls).tableau(progress);
  return recovery;
}

std::string state_name(std::size_t state, std::size_t calls) {
  if (state < calls) return fmt::format("the argument of call {} of f", state + 1);
  return state == calls ? "the result" : "the error estimate";
}

std::string varying_calls(std::size_t first, std::size_t other) {
  return fmt::format(
      "the number of stages varies: one step made {} calls of f and another {}. The step may "
      "iterate (probe it instead), reject steps (turn its error control off), or keep a stage from "
      "the last call (make a new stepper each time)",
      first, other);
}

}  // namespace rkproof::tracing
