#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "rkproof/check/check.hpp"
#include "rkproof/check/comparison.hpp"
#include "rkproof/check/correction.hpp"
#include "rkproof/check/diagnosis.hpp"
#include "rkproof/error.hpp"
#include "rkproof/number/big_float.hpp"
#include "rkproof/taylor/method_name.hpp"

namespace rkproof {
namespace {

/// Turns an assessment into findings.
class TableauReporter {
 public:
  TableauReporter(const Tableau& tableau, const Precision& precision)
      : tableau_(tableau),
        precision_(precision),
        index_(tableau),
        is_exact_(precision.digits() == 0 && tableau.is_exact()) {}

  Finding row_sum(const Miss& miss) {
    const std::size_t i = miss.condition.row;
    const std::string sum = left_side(miss, tableau_.c[i].value());
    const std::string node = tableau_.c[i].text();
    return {"row-sum",
            fmt::format("row {} of A sums to {}, but c[{}] is {}{}", i + 1, sum, i + 1, node,
                        off_by(miss)),
            "", sum, node};
  }

  Finding order_condition(const RowAssessment& row) {
    // The simplest of the failing conditions is the easiest to follow by hand.
    const Miss& miss = *std::ranges::min_element(row.unmet, [](const Miss& a, const Miss& b) {
      return *a.condition.tree < *b.condition.tree;
    });
    const Tree& tree = *miss.condition.tree;
    const std::string name = weight_row_name(miss.condition.row);
    const std::string found = left_side(miss, 0);
    return {
        "order-condition",
        fmt::format("{} misses order {}: {}, but the sum is {}{}", name, tree.order(),
                    tree.condition(miss.condition.row == 0 ? "b" : "bhat"), found, off_by(miss)),
        "", found, to_string(ratio(1, tree.density()))};
  }

 private:
  static std::string off_by(const Miss& miss) {
    const long double size = std::fabs(miss.residual);
    return size < 1e-4L ? fmt::format(" (off by {:.1e})", size) : "";
  }

  std::string left_side(const Miss& miss, const Surd& added) {
    const ConditionProgram program(index_, {miss.condition});
    const int digits = std::clamp(digits_held(std::fabs(miss.residual), precision_) + 3, 10, 100);
    if (is_exact_) {
      try {
        if (exact_values_.empty()) {
          exact_values_ =
              index_.flatten(tableau_, [](const Number& entry) { return entry.value(); });
        }
        return readable_value(program.left_sides(exact_values_, 1)[0] + added, true, digits);
      } catch (const LimitError&) {  // NOLINT(bugprone-empty-catch): too many roots, so round
      }
    }
    const long bits = precision_.working_bits();
    if (rounded_values_.empty()) {
      rounded_values_ =
          index_.flatten(tableau_, [&](const Number& e) { return BigFloat(e.value(), bits); });
    }
    const BigFloat sum = program.left_sides(rounded_values_, 1)[0] + BigFloat(added, bits);
    return readable_value(sum.to_rational(), false, digits);
  }

  const Tableau& tableau_;
  const Precision& precision_;
  EntryIndex index_;
  bool is_exact_;
  /// Filled on first use, and shared by all the findings.
  std::vector<Surd> exact_values_;
  std::vector<BigFloat> rounded_values_;
};

/// Compares what one row attains with what is declared. `repairs` is the number that were found.
void report_declared_order(const Tableau& tableau, const Assessment& assessment, std::size_t row,
                           int repairs, std::vector<Finding>& findings) {
  const RowAssessment& outcome = assessment.rows[row];
  const std::optional<int> declared = declared_order(tableau, row);
  if (!declared || outcome.order == *declared) return;
  Finding finding{"declared-order",
                  fmt::format("{} is declared to have order {}, and attains order {}",
                              weight_row_name(row), *declared, outcome.order),
                  "", std::to_string(*declared), std::to_string(outcome.order)};
  if (outcome.order > *declared) {
    finding.kind = "higher-order";
    finding.is_note = true;
    if (outcome.has_gap && repairs == 0) findings.push_back(finding);
    return;
  }
  // Only a table that agrees with itself can be right but for its label.
  if (!assessment.wrong_row_sums.empty() || outcome.order == 0 || !outcome.clearly_unmet) return;
  if (repairs > 0) {
    // At low order so few conditions bear out a change of entries that the label is as likely.
    if (*declared > 3 || outcome.order + 1 < *declared) return;
    finding.repair = repairs + 1;
    finding.message += fmt::format(": declare {}", outcome.order);
  }
  findings.push_back(finding);
}

/// The table judged as one that is less accurate than it is written, if all that it misses by is
/// tiny, and it then holds at a higher order or at all.
std::optional<Assessment> as_less_accurate(const Tableau& tableau, const Precision& precision,
                                           const Assessment& strict, const Progress& progress) {
  constexpr long double tiny = 1e-5L;
  long double miss = 0;
  for (const Miss& sum : strict.wrong_row_sums) miss = std::max(miss, std::fabs(sum.residual));
  for (std::size_t row = 0; row < strict.rows.size(); ++row) {
    const RowAssessment& outcome = strict.rows[row];
    // At high order a true miss may be as small.
    const bool in_doubt = outcome.order < declared_order(tableau, row).value_or(4);
    if (in_doubt && !outcome.unmet.empty() && std::fabs(outcome.unmet[0].residual) < tiny) {
      miss = std::max(miss, std::fabs(outcome.unmet[0].residual));
    }
  }
  if (miss == 0 || miss > tiny) return std::nullopt;
  Assessment loose = assess(tableau, precision.with_floor(std::min(100 * miss, tiny)), progress);
  if (loose.verdict != Verdict::holds) return std::nullopt;
  if (strict.verdict != Verdict::fails && loose.rows[0].order == strict.rows[0].order &&
      loose.rows.back().order == strict.rows.back().order) {
    return std::nullopt;
  }
  return loose;
}

/// Such a table is accepted only if the user asks for no more digits than it has.
void allow_for_low_accuracy(const Tableau& tableau, const Precision& precision,
                            const CheckOptions& options, Assessment& assessment,
                            std::vector<Finding>& findings) {
  const auto loose = as_less_accurate(tableau, precision, assessment, options.progress);
  if (!loose) return;
  const int digits = digits_held(loose->level, precision);
  if (options.digits && *options.digits <= digits) {
    assessment = *loose;
    findings.clear();
    return;
  }
  assessment.verdict = std::max(assessment.verdict, Verdict::undecided);
  findings.push_back({.kind = "precision",
                      .message = fmt::format("it has order {0} to only {1} digits, which its "
                                             "rounding does not explain; --digits {1} accepts that",
                                             loose->rows[0].order, digits),
                      .is_note = assessment.verdict == Verdict::fails});
}

Report judge_tableau(const Tableau& tableau, const Comparison& comparison,
                     const CheckOptions& options) {
  if (tableau.embedded_order && tableau.b_embedded.empty()) {
    throw InputError("an embedded order is declared, but there is no embedded row");
  }
  const Precision precision(tableau);
  Assessment assessment = assess(tableau, precision, options.progress);
  std::vector<Finding> repairs;
  // A reference has already named the entries.
  const bool named = comparison.verdict == Verdict::fails;
  if (options.diagnose && !named)
    repairs = diagnose(tableau, precision, assessment, options.progress);
  int repair_count = 0;
  for (const Finding& finding : repairs) repair_count = std::max(repair_count, finding.repair);
  if (options.diagnose && !named && repair_count == 0) {
    allow_for_low_accuracy(tableau, precision, options, assessment, repairs);
  }

  Report report;
  report.verdict = assessment.verdict;
  report.order = assessment.rows[0].order;
  if (assessment.rows.size() > 1) report.embedded_order = assessment.rows[1].order;
  if (report.verdict == Verdict::holds) report.digits = digits_held(assessment.level, precision);
  TableauReporter reporter(tableau, precision);
  for (const Miss& miss : assessment.wrong_row_sums)
    report.findings.push_back(reporter.row_sum(miss));
  for (std::size_t row = 0; row < assessment.rows.size(); ++row) {
    const RowAssessment& outcome = assessment.rows[row];
    const bool held_back = repair_count > 0 && !declared_order(tableau, row) && outcome.order <= 2;
    if (!outcome.unmet.empty() && (held_back || outcome.order < required_order(tableau, row))) {
      report.findings.push_back(reporter.order_condition(outcome));
    }
  }
  report.findings.insert(report.findings.end(), repairs.begin(), repairs.end());
  for (std::size_t row = 0; !named && row < assessment.rows.size(); ++row) {
    report_declared_order(tableau, assessment, row, repair_count, report.findings);
  }
  if (report.ok() && !assessment.rows[0].unmet.empty()) {
    report.next_condition = reporter.order_condition(assessment.rows[0]).message;
  }
  complete_report(report, comparison, options, precision.digits());
  return report;
}

}  // namespace

Report check(const Tableau& tableau, const CheckOptions& options) {
  tableau.validate();
  if (tableau.origin.empty()) return judge_tableau(tableau, {}, options);
  const std::optional<Tableau> origin = find_method(tableau.origin);
  if (!origin) {
    throw InputError(fmt::format("the origin '{}' is not a known method; correct it or remove it",
                                 tableau.origin));
  }
  const Comparison comparison = compare(tableau, *origin, true);
  try {
    return judge_tableau(tableau, comparison, options);
  } catch (const LimitError&) {
    if (comparison.verdict != Verdict::holds) throw;
  }
  // Too many trees to walk; but this is the correct rounding of a table that spans can judge.
  Tableau exact = *origin;
  exact.order = tableau.order;
  Report report = judge_tableau(exact, comparison, options);
  report.findings.push_back(
      {.kind = "limit",
       .message = "the rounded conditions are past the limit on work, so the order is that of the "
                  "origin, and the digits are those of the entries",
       .is_note = true});
  return report;
}

Report check(const Tableau& tableau, const Tableau& reference, const CheckOptions& options) {
  tableau.validate();
  reference.validate();
  return judge_tableau(tableau, compare(tableau, reference, false), options);
}

}  // namespace rkproof
