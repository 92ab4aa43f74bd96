// From entries to a report: compare, assess, diagnose, and put the three together.

#include <fmt/format.h>

#include <algorithm>

#include "rkproof/check/comparison.hpp"
#include "rkproof/check/findings.hpp"
#include "rkproof/check/repair/diagnosis.hpp"
#include "rkproof/error.hpp"

namespace rkproof {
namespace {

void append(std::vector<Finding>& findings, const std::vector<Finding>& more) {
  findings.insert(findings.end(), more.begin(), more.end());
}

void set_orders(Report& report, const Assessment& assessment) {
  for (std::size_t k = 0; k < assessment.claims.size(); ++k) {
    const Claim& claim = assessment.evidence->model().claims[k];
    int order = assessment.claims[k].order;
    // Too few digits meet the conditions of any order, so none is reported that was not claimed.
    if (assessment.claims[k].blur > 1)
      order = std::min(order, assessment.evidence->declared(k).value_or(order));
    if (order == ExactOrder::unbounded) continue;
    if (claim.role == Claim::Role::main) report.order = order;
    if (claim.role == Claim::Role::embedded) report.embedded_order = order;
    if (claim.role == Claim::Role::dense) report.dense_order = order;
    if (claim.role == Claim::Role::part) report.part_orders.emplace_back(claim.name, order);
  }
}

/// `are_named` if a reference has already named the wrong entries.
Report report_on(const Assessment& assessment, const Diagnosis& diagnosis, bool are_named) {
  Evidence& evidence = *assessment.evidence;
  Report report;
  report.verdict = diagnosis.repairs > 0 ? Verdict::fails : assessment.verdict;
  set_orders(report, assessment);
  for (const std::size_t tie : assessment.wrong_ties) {
    report.findings.push_back(tie_finding(evidence, tie));
  }
  const auto is_short_of_a_claim = [&](std::size_t k) {
    return evidence.declared(k) > assessment.claims[k].order;
  };
  const bool is_explained = std::ranges::any_of(assessment.judged(), is_short_of_a_claim);
  for (const std::size_t k : assessment.judged()) {
    const Attainment& claim = assessment.claims[k];
    const bool is_held_back =
        diagnosis.repairs > 0 && !is_explained && !evidence.declared(k) && claim.order <= 2;
    if (!claim.unmet.empty() && (is_held_back || claim.order < required_order(evidence, k))) {
      report.findings.push_back(condition_finding(assessment, k));
    }
  }
  append(report.findings, assessment.remarks);
  append(report.findings, diagnosis.findings);
  for (const std::size_t k : assessment.judged()) {
    const auto finding = declared_order_finding(assessment, k, diagnosis.repairs);
    if (finding && !are_named) report.findings.push_back(*finding);
  }
  if (!assessment.noted_ties.empty() && diagnosis.repairs == 0) {
    report.findings.push_back(tie_finding(evidence, assessment.noted_ties[0]));
  }
  return report;
}

/// Settles the digits of a table that passes, or that would if the user accepts its accuracy.
void weigh_digits(Report& report, const Assessment& assessment, const Comparison& comparison,
                  const CheckOptions& options) {
  const Precision& precision = assessment.evidence->precision();
  const int held = precision.digits_held(assessment.level);
  if (report.verdict == Verdict::undecided && assessment.is_only_inaccurate && options.digits) {
    report.verdict = Verdict::holds;
  }
  const auto is_fault = [](const Finding& remark) { return !remark.is_note; };
  if (report.verdict == Verdict::undecided && std::ranges::none_of(assessment.remarks, is_fault)) {
    report.findings.push_back(doubt_finding(assessment));
  }
  const bool is_rounded = report.verdict == Verdict::holds;
  report.verdict = std::max(report.verdict, comparison.verdict);
  if (report.verdict != Verdict::holds) return;
  report.digits = is_rounded ? std::min(held, comparison.digits.value_or(held)) : comparison.digits;
  const std::string digits = std::to_string(*report.digits);
  if (options.digits > report.digits) {
    report.verdict = Verdict::fails;
    report.findings.push_back(
        {"precision",
         fmt::format("the table holds to {} digits, and {} are demanded", digits, *options.digits),
         "", digits, std::to_string(*options.digits)});
  } else if (is_rounded && held + 4 <= precision.digits()) {
    report.findings.push_back(
        {"precision",
         fmt::format("{} digits are printed, but the conditions hold only to {}",
                     precision.digits(), held),
         "", std::to_string(held), std::to_string(precision.digits()), 0, true});
  }
}

void require_claims(const Entries& entries, const Model& model) {
  const auto lacks = [&](Claim::Role role) {
    return std::ranges::count(model.claims, role, &Claim::role) == 0;
  };
  if (entries.embedded_order && lacks(Claim::Role::embedded)) {
    throw InputError("an embedded order is declared, but there is no embedded row");
  }
  if (entries.dense_order && lacks(Claim::Role::dense)) {
    throw InputError("a dense order is declared, but there is no b_dense");
  }
}

Report judge(const std::shared_ptr<const Entries>& entries, const Setting& setting,
             const Comparison& comparison, const CheckOptions& options) {
  const Assessment first = assess(entries, setting);
  require_claims(*entries, first.evidence->model());
  const bool are_named = comparison.verdict == Verdict::fails;
  const Diagnosis diagnosis =
      options.diagnose && !are_named ? diagnose(entries, setting, first) : Diagnosis();
  const Assessment shown =
      diagnosis.leniency ? reassess(first.evidence, *diagnosis.leniency) : first;
  Report report = report_on(shown, diagnosis, are_named);
  append(report.findings, comparison.findings);
  weigh_digits(report, shown, comparison, options);
  if (report.ok() && !shown.claims[0].unmet.empty()) {
    report.next_condition = condition_finding(shown, 0).message;
  }
  return report;
}

}  // namespace

Report check_entries(Entries entries, const Family& family, const CheckOptions& options,
                     const Entries* reference, bool is_generated) {
  const auto shared = std::make_shared<const Entries>(std::move(entries));
  const Precision precision(*shared);
  const Comparison comparison =
      reference == nullptr ? Comparison() : compare(*shared, precision, *reference, is_generated);
  try {
    return judge(shared, {family, precision, options.progress}, comparison, options);
  } catch (const LimitError& error) {
    if (comparison.verdict != Verdict::fails) throw;
    // The differences are certain, whatever the conditions would have shown.
    Report report;
    report.verdict = Verdict::fails;
    report.findings = comparison.findings;
    report.findings.push_back({.kind = "limit", .message = error.what(), .is_note = true});
    return report;
  }
}

std::string_view to_string(Verdict verdict) {
  switch (verdict) {
    case Verdict::proved:
      return "proved";
    case Verdict::holds:
      return "holds";
    case Verdict::undecided:
      return "undecided";
    case Verdict::fails:
      break;
  }
  return "fails";
}

}  // namespace rkproof
