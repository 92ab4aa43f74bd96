#include <fmt/format.h>

#include <algorithm>

#include "rkproof/check/check.hpp"
#include "rkproof/check/comparison.hpp"
#include "rkproof/check/correction.hpp"
#include "rkproof/check/stencil_diagnosis.hpp"
#include "rkproof/error.hpp"
#include "rkproof/number/arithmetic.hpp"
#include "rkproof/stencil/points.hpp"

namespace rkproof {
namespace {

void validate_stencil(const Stencil& stencil) {
  const std::size_t points = stencil.offsets.size();
  if (points != stencil.weights.size()) {
    throw InputError(
        fmt::format("there are {} offsets but {} weights", points, stencil.weights.size()));
  }
  std::vector<Surd> offsets;
  offsets.reserve(points);
  for (const Number& offset : stencil.offsets) offsets.push_back(offset.value());
  require_stencil_points(stencil.derivative, std::move(offsets));
}

/// The stencil that `origin` names.
Stencil recompute_stencil(const Stencil& stencil) {
  const std::string& origin = stencil.origin;
  if (origin == "offsets") {
    std::vector<Rational> offsets;
    offsets.reserve(stencil.offsets.size());
    for (const Number& offset : stencil.offsets) offsets.push_back(parse_rational(offset.text()));
    return make_stencil(stencil.derivative, offsets);
  }
  const std::size_t colon = origin.rfind(':');
  const std::string prefix = "centred:";
  const auto is_count = [](const std::string& word) {
    return !word.empty() && word.size() < 9 &&
           word.find_first_not_of("0123456789") == std::string::npos;
  };
  if (origin.starts_with(prefix) && colon > prefix.size()) {
    const std::string derivative = origin.substr(prefix.size(), colon - prefix.size());
    const std::string accuracy = origin.substr(colon + 1);
    if (is_count(derivative) && is_count(accuracy)) {
      return centred_stencil(std::stoi(derivative), std::stoi(accuracy));
    }
  }
  throw InputError(fmt::format(
      "the origin '{}' is neither \"offsets\" nor \"centred:P:N\"; correct it or remove it",
      origin));
}

Finding moment_finding(const Stencil& stencil, const MomentAssessment& assessment,
                       const Precision& precision) {
  const int k = assessment.unmet_power;
  const std::string expected = k == stencil.derivative ? factorial(k).str() : "0";
  const std::string found = readable_value(assessment.unmet_value, precision.digits() == 0, 17);
  const std::string factor = k == 0 ? "" : k == 1 ? " x_j" : fmt::format(" x_j^{}", k);
  return {"order-condition",
          fmt::format("the weights miss moment {}: sum w_j{} = {}, but the sum is {}", k, factor,
                      expected, found),
          "", found, expected};
}

Report judge_stencil(const Stencil& stencil, const Comparison& comparison,
                     const CheckOptions& options) {
  const Precision precision(stencil);
  MomentAssessment assessment = assess_moments(stencil, precision);
  std::vector<Finding> repairs;
  if (options.diagnose && comparison.verdict != Verdict::fails) {
    repairs = diagnose(stencil, precision, assessment);
  }
  Report report;
  report.verdict = assessment.verdict;
  report.accuracy = assessment.accuracy;
  if (report.verdict == Verdict::holds) report.digits = digits_held(assessment.level, precision);
  if (assessment.accuracy) {
    const int attained = *assessment.accuracy;
    const Finding moment = moment_finding(stencil, assessment, precision);
    if (report.ok()) report.next_condition = moment.message;
    if (attained < std::max(stencil.accuracy.value_or(1), 1)) report.findings.push_back(moment);
    if (stencil.accuracy && attained != *stencil.accuracy && attained > 0) {
      const bool higher = attained > *stencil.accuracy;
      report.findings.push_back(
          {higher ? "higher-order" : "declared-order",
           fmt::format("the stencil is declared to have accuracy {}, and attains {}",
                       *stencil.accuracy, attained),
           "", std::to_string(*stencil.accuracy), std::to_string(attained), 0, higher});
    }
  }
  report.findings.insert(report.findings.end(), repairs.begin(), repairs.end());
  complete_report(report, comparison, options, precision.digits());
  return report;
}

}  // namespace

Report check(const Stencil& stencil, const CheckOptions& options) {
  validate_stencil(stencil);
  if (stencil.origin.empty()) return judge_stencil(stencil, {}, options);
  return judge_stencil(stencil, compare(stencil, recompute_stencil(stencil), true), options);
}

Report check(const Stencil& stencil, const Stencil& reference, const CheckOptions& options) {
  validate_stencil(stencil);
  validate_stencil(reference);
  return judge_stencil(stencil, compare(stencil, reference, false), options);
}

}  // namespace rkproof
