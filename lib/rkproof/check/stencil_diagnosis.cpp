#include "rkproof/check/stencil_diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "rkproof/check/correction.hpp"
#include "rkproof/check/entries.hpp"
#include "rkproof/limits.hpp"
#include "rkproof/number/arithmetic.hpp"
#include "rkproof/number/big_float.hpp"

namespace rkproof {
namespace {

/// The moments are linear in the weights, so the first one or two give each candidate directly.
class StencilDiagnosis {
 public:
  StencilDiagnosis(const Stencil& stencil, const Precision& precision, MomentAssessment& assessment)
      : stencil_(stencil), precision_(precision), assessment_(assessment) {
    for (int k = 0; k < 3; ++k) residuals_.push_back(moment_residual(stencil, k));
    for (const Number& weight : stencil.weights) {
      noise_ += precision.unit(weight);
      size_ += std::fabs(estimate(weight.value()));
    }
    for (const Number& x : stencil.offsets)
      reach_ = std::max(reach_, std::fabs(estimate(x.value())));
  }

  std::vector<Finding> run() {
    if (assessment_.verdict == Verdict::proved) return {};
    const bool fails = assessment_.verdict == Verdict::fails;
    if (fails && find_scale(stencil_.accuracy)) return std::move(findings_);
    goal_ = fails || stencil_.accuracy ? std::max(stencil_.accuracy.value_or(1), 1)
                                       : assessment_.accuracy.value_or(1);
    try_single_entries();
    if (fails && repairs_.empty() && stencil_.weights.size() <= limits::repair_pair_points)
      try_pairs();
    keep_best();
    // For a derivative the lower moments are evidence enough, whatever accuracy is declared.
    if (fails && repairs_.empty() && stencil_.derivative > 0) find_scale(std::nullopt);
    if (!fails) keep_slips();
    int number = 0;
    for (const StencilRepair& repair : repairs_) {
      ++number;
      for (const Correction& c : repair.corrections) findings_.push_back(entry_finding(c, number));
    }
    if (!fails && !repairs_.empty()) {
      assessment_ = assess_moments(stencil_, precision_, assessment_.level / slip_gain);
      assessment_.verdict = Verdict::fails;
    }
    return std::move(findings_);
  }

 private:
  struct Change {
    bool is_offset;
    std::size_t index;
    Surd amount;
    long double uncertainty;
  };
  struct StencilRepair {
    std::vector<Correction> corrections;
    MomentAssessment after;
  };

  bool find_scale(std::optional<int> accuracy) {
    if (assessment_.unmet_power != stencil_.derivative || assessment_.unmet_value.is_zero())
      return false;
    const Surd scale = assessment_.unmet_value / Rational(factorial(stencil_.derivative));
    Stencil scaled = stencil_;
    scaled.accuracy = accuracy;
    for (Number& weight : scaled.weights) {
      weight = weight.digits() == 0
                   ? Number(weight.value() / scale)
                   : parse_number(readable_value(weight.value() / scale, false, weight.digits()));
    }
    const MomentAssessment after = assess_moments(scaled, Precision(scaled));
    if (after.verdict > Verdict::holds) return false;
    if (stencil_.derivative == 0 && after.accuracy < std::optional(2)) return false;
    const std::string factor =
        readable_value(scale, precision_.digits() == 0, std::clamp(precision_.digits() - 1, 3, 10));
    const std::string message =
        scale == -1 ? "every weight has the wrong sign"
                    : fmt::format("every weight is {} times what it should be", factor);
    findings_.push_back({"scale", message, "", factor, "1", 1});
    return true;
  }

  /// Whether the changes could clear moment k: a cheap filter before the full check.
  bool could_clear(int k, const std::vector<Change>& changes) const {
    if (k >= stencil_.derivative + goal_) return true;
    Surd residual = residuals_[static_cast<std::size_t>(k)];
    long double allowed = (300 * noise_ + rounding_floor * size_) * std::pow(reach_, k);
    for (const Change& change : changes) {
      if (change.is_offset) return true;
      residual += change.amount *
                  power(stencil_.offsets[change.index].value(), static_cast<unsigned long>(k));
      allowed += change.uncertainty * std::pow(reach_, k);
    }
    if (assessment_.verdict == Verdict::holds) {
      allowed = std::min(allowed, assessment_.level * size_ * std::pow(reach_, k) / 10);
    }
    // Without rounding, a slip must account for nearly all of the miss.
    if (noise_ == 0) {
      allowed = std::min(allowed,
                         std::fabs(estimate(residuals_[0])) * std::pow(reach_, k) * 1e-6L +
                             std::fabs(estimate(residuals_[static_cast<std::size_t>(k)])) * 1e-6L);
    }
    return std::fabs(estimate(residual)) <= 3 * allowed;
  }

  void attempt(const std::vector<Change>& changes) {
    const auto is_void = [](const Change& c) {
      return c.amount.is_zero() || std::fabs(estimate(c.amount)) < c.uncertainty;
    };
    if (std::ranges::any_of(changes, is_void)) return;
    if (!could_clear(1, changes) || !could_clear(2, changes)) return;
    Stencil repaired = stencil_;
    StencilRepair repair;
    for (const Change& change : changes) {
      Number& place = (change.is_offset ? repaired.offsets : repaired.weights)[change.index];
      const Surd value = place.value() + change.amount;
      const auto is_value = [&](const Number& offset) { return offset.value() == value; };
      if (change.is_offset && std::ranges::any_of(stencil_.offsets, is_value)) return;
      const std::string name =
          fmt::format("{}[{}]", change.is_offset ? "offsets" : "weights", change.index + 1);
      repair.corrections.push_back(
          make_correction(name, place, value, change.uncertainty, precision_));
      place = repair.corrections.back().expected;
    }
    repair.after = assess_moments(repaired, Precision(repaired));
    if (repair.after.verdict <= Verdict::holds && repair.after.accuracy.value_or(goal_) >= goal_) {
      repairs_.push_back(std::move(repair));
    }
  }

  void try_single_entries() {
    for (std::size_t j = 0; j < stencil_.weights.size(); ++j) {
      const std::size_t known = repairs_.size();
      attempt({{false, j, -residuals_[0], 0}});
      if (noise_ > 0 &&
          (repairs_.size() == known || repairs_.back().after.verdict != Verdict::proved)) {
        repairs_.resize(known);
        // With no claim, the stencil most likely meets as many moments as it has points.
        const auto points = static_cast<int>(stencil_.weights.size());
        if (!stencil_.accuracy) attempt({best_rounded_change(j, points)});
        if (repairs_.size() == known) {
          attempt({best_rounded_change(j, std::min(points, stencil_.derivative + goal_))});
        }
      }
      const Surd& weight = stencil_.weights[j].value();
      if (assessment_.verdict == Verdict::fails && assessment_.unmet_power == 1 &&
          !weight.is_zero() && stencil_.derivative + goal_ > 2 &&
          stencil_.weights.size() <= limits::repair_pair_points) {
        attempt(
            {{true, j, -residuals_[1] / weight, noise_ * reach_ / std::fabs(estimate(weight))}});
      }
    }
  }

  /// The change of one weight from whichever of the first moments rounding disturbs least.
  Change best_rounded_change(std::size_t j, int moments) const {
    const long double offset = std::fabs(estimate(stencil_.offsets[j].value()));
    int best = 0;
    long double least = noise_;
    const bool cheap = stencil_.weights.size() <= limits::repair_pair_points;
    for (int k = 1; cheap && offset > 0 && k < moments; ++k) {
      long double doubt = 0;
      for (std::size_t i = 0; i < stencil_.weights.size(); ++i) {
        doubt += precision_.unit(stencil_.weights[i]) *
                 std::pow(std::fabs(estimate(stencil_.offsets[i].value())) / offset, k);
      }
      if (doubt < least) std::tie(best, least) = std::pair(k, doubt);
    }
    const Surd slope = power(stencil_.offsets[j].value(), static_cast<unsigned long>(best));
    return {false, j, -(best == 0 ? residuals_[0] : moment_residual(stencil_, best)) / slope,
            least};
  }

  /// Two weights can meet any two moments, so a third must bear them out.
  void try_pairs() {
    for (std::size_t j = 0; stencil_.derivative + goal_ > 2 && j < stencil_.weights.size(); ++j) {
      for (std::size_t i = 0; i < j; ++i) {
        const Surd& x = stencil_.offsets[i].value();
        const Surd apart = stencil_.offsets[j].value() - x;
        const Surd second = (residuals_[0] * x - residuals_[1]) / apart;
        const long double doubt = 2 * noise_ * reach_ / std::fabs(estimate(apart));
        attempt({{false, i, -residuals_[0] - second, doubt}, {false, j, second, doubt}});
      }
    }
  }

  void keep_best() {
    const auto accuracy = [](const StencilRepair& r) {
      return r.after.accuracy.value_or(limits::declared_order);
    };
    int best = 0;
    for (const StencilRepair& repair : repairs_) best = std::max(best, accuracy(repair));
    std::erase_if(repairs_, [&](const StencilRepair& r) { return accuracy(r) < best; });
    long double level = 1;
    for (const StencilRepair& repair : repairs_) level = std::min(level, repair.after.level);
    level = 10 * std::max(level, precision_.table_unit());
    std::erase_if(repairs_, [&](const StencilRepair& r) { return r.after.level > level; });
    std::ranges::stable_sort(repairs_, {},
                             [](const StencilRepair& r) { return r.corrections[0].slip.empty(); });
  }

  /// A stencil that holds is faulted only if one change gains it many digits.
  void keep_slips() {
    std::erase_if(repairs_, [&](const StencilRepair& repair) {
      const Correction& c = repair.corrections.front();
      return repair.after.level * slip_gain > assessment_.level ||
             !precision_.is_slip(c.found, estimate(c.expected.value() - c.found.value()),
                                 repair.after.verdict == Verdict::proved);
    });
  }

  const Stencil& stencil_;
  const Precision& precision_;
  MomentAssessment& assessment_;
  std::vector<Surd> residuals_;  ///< Of the moments 0, 1 and 2.
  long double noise_ = 0;        ///< The rounding of all the weights together.
  long double size_ = 0;
  long double reach_ = 0;  ///< The largest offset.
  int goal_ = 1;
  std::vector<StencilRepair> repairs_;
  std::vector<Finding> findings_;
};

}  // namespace

std::vector<Finding> diagnose(const Stencil& stencil, const Precision& precision,
                              MomentAssessment& assessment) {
  return StencilDiagnosis(stencil, precision, assessment).run();
}

}  // namespace rkproof
