#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <exception>
#include <memory>
#include <optional>
#include <set>
#include <string>

#include "rkproof/limits.hpp"
#include "rkproof/number/big_float.hpp"
#include "rkproof/trace/limits.hpp"
#include "rkproof/trace/trace.hpp"
#include "rkproof/trace/tree_problem.hpp"

namespace rkproof {
namespace tracing {
namespace {

using detail::Values;

// A miss is relative to the right side of its condition.

/// Doubles, constants of 15 digits or a tight iteration explain a miss this small.
constexpr long double plain_rounding = 1e-11L;
/// A larger one is rounding if it is within this factor of how it changes when f changes a little.
constexpr long double noise_margin = 30;
/// An order ends at a miss that is this many times all those before it.
constexpr long double clear_gap = 1000;
/// Short constants or an iteration can cause a miss up to this size, so it refutes nothing.
constexpr long double slight_miss = 1e-5L;
/// A miss this large is not rounding, however it varies: the step remembers something.
constexpr long double gross_miss = 1e-2L;
/// The search for the first condition that fails goes at least this far.
constexpr int least_reach = 11;

/// An iteration stops at a tolerance that may be too loose for some sizes of the components, and
/// diverges at first for others. The conditions are the same at any size, so one pass is enough.
/// The first grading is like a short step, and the second makes any tolerance relative. The rest
/// are for a step that has shown that it iterates or controls its error.
constexpr auto gradings =
    std::to_array<long double>({0x1p-4L, 1, 0x1p-2L, 0x1p-6L, 0x1p-8L, 0x1p-10L});

struct TreeMiss {
  Tree tree;
  Leaves leaves;
  long double miss;
};

long double size_of(const std::optional<TreeMiss>& seen) {
  return seen ? std::fabs(seen->miss) : 0;
}

Finding condition_finding(const TreeMiss& seen) {
  const Tree& tree = seen.tree;
  const Rational exact = ratio(1, tree.density());
  const auto sum = static_cast<double>((1 + seen.miss) * estimate(exact));
  const auto size = static_cast<double>(std::fabs(seen.miss));
  Finding finding{.kind = "order-condition",
                  .message = fmt::format("the step misses order {} at the tree {}: {}, but ",
                                         tree.order(), tree.brackets(), tree.condition()),
                  .found = fmt::format("{:.{}g}", sum, size < slight_miss ? 16 : 10),
                  .expected = to_string(exact)};
  finding.message += std::isfinite(sum) ? "the step gives " + finding.found
                                        : std::string("the result is not finite");
  if (size < slight_miss) finding.message += fmt::format(" (off by {:.1e} of it)", size);
  if (seen.leaves != Leaves::state) {
    finding.entry = "c";
    finding.message += " when f depends on t: is a time argument wrong, or df/dt left out?";
  }
  return finding;
}

/// Tests order after order at one grading, until a condition is clearly missed.
class OrderSearch {
 public:
  OrderSearch(const detail::Step& step, int order, const ProbeOptions& options, long double grading,
              std::set<std::size_t>& call_counts)
      : step_(step),
        claimed_(order),
        options_(options),
        grading_(grading),
        accepted_(options.digits ? std::min(std::pow(10.0L, -*options.digits), slight_miss) : 0),
        call_counts_(call_counts) {}

  Report run() {
    const int reach = std::min(std::max(claimed_ + 3, least_reach), limits::probe_order + 1);
    while (tested_ < reach && !end_ && level_ < gross_miss && (!doubt_ || tested_ <= claimed_)) {
      test_order(++tested_);
    }
    return report();
  }

  /// Whether this search finds no trace of the first miss of another. Noise that merely covers the
  /// miss does not count.
  bool clears(const OrderSearch& other) const {
    const std::optional<TreeMiss>& seen = other.doubt_ ? other.doubt_ : other.end_;
    return !seen || noise_margin * level_before_ < std::fabs(seen->miss);
  }

 private:
  void test_order(int order) {
    std::vector<Tree> trees = trees_of_order(order);
    std::sort(trees.begin(), trees.end());
    level_before_ = level_;
    for (const Leaves leaves : {Leaves::state, Leaves::time, Leaves::mixed}) {
      if (leaves != Leaves::state && (options_.autonomous || order == 1)) return;
      for (auto tree = trees.begin(); tree != trees.end();) {
        TreeBatch batch;
        while (tree != trees.end() && batch.add(*tree)) ++tree;
        if (options_.progress) options_.progress(fmt::format("the trees of order {}", order));
        // Two settings show a hidden dependence on t or h. Each t + h is exact.
        test_batch(batch, leaves, {0.25L, 0.125L, grading_, false, 1.0003141L});
        if (!end_) test_batch(batch, leaves, {-0.453125L, 0.296875L, grading_, true, 0.9997282L});
        if (end_) return;
      }
    }
  }

  Values misses(const TreeBatch& batch, Leaves leaves, const Posing& posing) {
    const auto problem = std::make_shared<TreeProblem>(batch, leaves, posing);
    const Values result = step_(RightHandSide(problem), problem->start(), posing.t, posing.h).u;
    detail::require_components("the result of the step", result.size(), problem->size());
    call_counts_.insert(problem->calls());
    return problem->misses(result);
  }

  /// How far the misses move when nothing changes but the rounding.
  long double noise(const TreeBatch& batch, Leaves leaves, Posing posing, const Values& first) {
    long double largest = 0;
    for (int repeat = 0; repeat < 3; ++repeat) {
      posing.gain *= 1.0001414L;
      const Values again = misses(batch, leaves, posing);
      for (std::size_t k = 0; k < first.size(); ++k) {
        largest = std::max(largest, std::fabs(again[k] - first[k]));
      }
    }
    return largest;
  }

  void test_batch(const TreeBatch& batch, Leaves leaves, const Posing& posing) {
    const Values seen = misses(batch, leaves, posing);
    std::optional<long double> rounding;
    for (std::size_t k = 0; k < seen.size(); ++k) {
      const long double size = std::fabs(seen[k]);
      const bool is_claimed = tested_ <= claimed_;
      if (size > std::max(plain_rounding, accepted_)) {
        if (!rounding) rounding = noise_margin * noise(batch, leaves, posing, seen);
        const bool stands_out = size >= clear_gap * level_before_;
        if (size > *rounding || (stands_out && size >= gross_miss)) {
          const TreeMiss miss{*batch.trees()[k], leaves, seen[k]};
          if (stands_out && (!is_claimed || size > slight_miss)) {
            end_ = miss;
            return;
          }
          if (!doubt_) doubt_ = miss;
          if (is_claimed && size > size_of(unexplained_)) unexplained_ = miss;
        }
      }
      level_ = std::max(level_, size);
    }
  }

  static int digits_of(long double miss) {
    return static_cast<int>(std::floor(-std::log10(std::max(miss, 1e-16L))));
  }

  /// A miss within the claimed order that no slight error explains. A slight miss grows from order
  /// to order, so those that follow it refute only if they stand out or are gross.
  std::optional<TreeMiss> refutation() const {
    if (end_ && tested_ <= claimed_) return end_;
    const long double least = size_of(doubt_) > slight_miss ? slight_miss : gross_miss;
    return size_of(unexplained_) >= least ? unexplained_ : std::nullopt;
  }

  Report report() const {
    Report report;
    // A slight miss of the order that then fails outright is part of that failure.
    const bool has_doubt = doubt_ && (!end_ || doubt_->tree.order() < tested_);
    const std::optional<TreeMiss>& first = has_doubt ? doubt_ : end_;
    report.order = first ? first->tree.order() - 1 : tested_ - (level_ < gross_miss ? 0 : 1);
    if (const std::optional<TreeMiss> refuting = refutation()) {
      report.verdict = Verdict::fails;
      report.findings.push_back(condition_finding(*first));
      if (size_of(first) <= slight_miss) report.findings.push_back(condition_finding(*refuting));
    } else if (end_ && !has_doubt) {
      accept(report);
    } else if (unexplained_ && (end_ || size_of(unexplained_) > slight_miss)) {
      report.order = end_ ? tested_ - 1 : claimed_;
      report.findings.push_back(condition_finding(*first));
      const int digits = digits_of(size_of(unexplained_));
      report.findings.push_back(
          {"precision",
           fmt::format("order {} holds to only {} digits, which the rounding of the arithmetic "
                       "does not explain; {}",
                       claimed_, digits,
                       size_of(unexplained_) > slight_miss
                           ? "look for a typo, short constants or a loose iteration"
                           : fmt::format("if short constants, an iteration or a Jacobian from "
                                         "differences do, ask for digits = {}",
                                         digits))});
    } else {
      report.order = std::min(*report.order, claimed_);
      if (doubt_) report.findings.push_back(condition_finding(*doubt_));
      report.findings.push_back(
          {"precision",
           fmt::format("no order up to {} fails clearly, so a miss cannot be told from an "
                       "error of computation: {}",
                       tested_,
                       level_ > slight_miss ? "the rounding errors of the step are too large"
                                            : "does the step divide h into smaller steps?")});
    }
    return report;
  }

  void accept(Report& report) const {
    report.digits = digits_of(level_before_);
    if (options_.digits && *report.digits < *options_.digits) {
      report.verdict = Verdict::fails;
      report.findings.push_back(
          {"precision", fmt::format("the conditions hold to {} digits, and {} are asked for",
                                    *report.digits, *options_.digits)});
      return;
    }
    report.verdict = Verdict::holds;
    report.next_condition = condition_finding(*end_).message;
    if (*report.order == claimed_) return;
    report.findings.push_back(
        {.kind = "higher-order",
         .message = fmt::format("the step is declared to have order {}, and attains order {}",
                                claimed_, *report.order),
         .is_note = true});
  }

  const detail::Step& step_;
  int claimed_;
  const ProbeOptions& options_;
  long double grading_;
  long double accepted_;
  std::set<std::size_t>& call_counts_;

  int tested_ = 0;
  /// The largest miss so far but the one that ends the search, and the same for lower orders.
  long double level_ = 0;
  long double level_before_ = 0;
  /// The miss that ends the search.
  std::optional<TreeMiss> end_;
  /// The first miss that is neither rounding nor clear, and the largest within the claimed order.
  std::optional<TreeMiss> doubt_;
  std::optional<TreeMiss> unexplained_;
};

void require_probe_arguments(int order, const ProbeOptions& options) {
  if (order < 1) throw InputError("the order to probe must be at least 1");
  if (order > limits::probe_order) {
    throw LimitError(
        fmt::format("the order to probe is {}, and the limit is {}", order, limits::probe_order));
  }
  if (options.digits && (*options.digits < 1 || *options.digits > limits::digits)) {
    throw InputError(fmt::format("digits must be from 1 to {}", limits::digits));
  }
}

/// What a step threw on a problem that was only a second chance.
struct RetryRefused {
  std::string message;
};

}  // namespace
}  // namespace tracing

Report detail::probe(const Step& step, int order, const ProbeOptions& options) {
  using namespace tracing;
  require_probe_arguments(order, options);
  std::set<std::size_t> call_counts;
  OrderSearch first(step, order, options, gradings[0], call_counts);
  Report best = first.run();
  const bool first_passes = best.ok();

  // A solver may rightly give up on a problem of another size, which must not hide the report.
  const Step retry = [&](const RightHandSide& f, const Values& u, long double t, long double h) {
    try {
      return step(f, u, t, h);
    } catch (const std::exception& error) {
      throw RetryRefused{error.what()};
    }
  };
  std::vector<std::string> notes;
  for (std::size_t k = 1; k < gradings.size() && !best.ok(); ++k) {
    if (k > 1 && call_counts.size() == 1 && notes.empty()) break;
    try {
      OrderSearch search(retry, order, options, gradings[k], call_counts);
      Report other = search.run();
      const bool gets_further = best.verdict == Verdict::fails && other.order > best.order;
      if ((other.ok() || gets_further) && search.clears(first)) best = std::move(other);
    } catch (const RetryRefused& refusal) {
      notes = {"on a second try with components of other sizes, the step gave up: " +
               refusal.message.substr(0, refusal.message.find('\n'))};
    }
  }
  if (best.ok()) {
    if (!first_passes) {
      best.findings.push_back(
          {.kind = "step",
           .message = "the step passes only with components of some sizes, as with a tolerance, "
                      "a Jacobian from differences or a limiter",
           .is_note = true});
    }
    return best;
  }
  if (call_counts.size() > 1) {
    notes.emplace_back(
        "the number of calls of f varies: tighten the tolerance of any iteration, turn error "
        "control off, and make a new stepper for each call");
  }
  for (const std::string& note : notes) {
    best.findings.push_back({.kind = "step", .message = note, .is_note = true});
  }
  return best;
}

}  // namespace rkproof
