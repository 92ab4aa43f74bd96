#include "rkproof/check/findings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "rkproof/number/decimal.hpp"

namespace rkproof {
namespace {

std::string off_by(const Wide& miss) {
  return abs(miss) < 1e-4 ? fmt::format(" (off by {})", rough_text(miss)) : "";
}

/// Exactly, if the value is exact and short; otherwise with the digits that show the miss.
std::string value_text(Evidence& evidence, Term term, const Wide& miss) {
  const Circuit::Node& node = evidence.circuit()[term.node];
  std::string text;
  if (node.kind == Circuit::Kind::constant) {
    text = to_string(evidence.circuit().leaf(node));
  } else if (evidence.exact() && evidence.precision().digits() == 0) {
    text = to_string((*evidence.exact())(term));
  }
  if (!text.empty() && text.size() <= 48) return text;
  const BigFloat value = evidence.numerics().value(term);
  const int digits = evidence.precision().digits_held(miss / std::max(abs(Wide(value)), abs(miss)));
  return to_decimal(value.to_rational(), std::clamp(digits + 3, 10, 100));
}

}  // namespace

Finding tie_finding(Evidence& evidence, std::size_t index) {
  const Tie& tie = evidence.model().ties[index];
  const Wide& miss = evidence.ties()[index].residual;
  const std::string value = value_text(evidence, tie.value, miss);
  const std::string typed = evidence.entries()[tie.entry].text();
  return {.kind = tie.kind,
          .message = fmt::format("{} {}, but {} is {}{}", tie.wording, value,
                                 evidence.entries().name(tie.entry), typed, off_by(miss)),
          .found = value,
          .expected = typed,
          .is_note = tie.is_note};
}

Finding condition_finding(const Assessment& assessment, std::size_t claim) {
  Evidence& evidence = *assessment.evidence;
  const Attainment& attained = assessment.claims[claim];
  // The simplest condition that is missed beyond doubt is the easiest to follow by hand.
  const auto clear =
      std::ranges::find_if(attained.unmet, [](const Miss& m) { return Reading().refutes(m); });
  const Statement statement =
      (clear == attained.unmet.end() ? attained.unmet[0] : *clear).condition.state();
  const Wide miss(evidence.numerics().value(statement.left - statement.right));
  const std::string found = value_text(evidence, statement.left, miss);
  const std::string expected = value_text(evidence, statement.right, miss);
  const std::string heading =
      statement.heading.empty()
          ? fmt::format("{} misses order {}", evidence.model().claims[claim].name,
                        attained.order + 1)
          : statement.heading;
  return {"order-condition",
          fmt::format("{}: {} = {}, but the sum is {}{}", heading, statement.formula, expected,
                      found, off_by(miss)),
          "", found, expected};
}

std::optional<Finding> declared_order_finding(const Assessment& assessment, std::size_t claim,
                                              int repairs) {
  const Attainment& attained = assessment.claims[claim];
  const std::optional<int> declared = assessment.evidence->declared(claim);
  if (!declared || attained.order == *declared || attained.order == ExactOrder::unbounded) {
    return std::nullopt;
  }
  const Claim& subject = assessment.evidence->model().claims[claim];
  Finding finding{"declared-order",
                  fmt::format("{0} is declared to have {1} {2}, and attains {1} {3}", subject.name,
                              subject.measure, *declared, attained.order),
                  "", std::to_string(*declared), std::to_string(attained.order)};
  if (attained.order > *declared) {
    finding.kind = "higher-order";
    finding.is_note = true;
    return attained.blur <= 1 && repairs == 0 ? std::optional(finding) : std::nullopt;
  }
  // Only a table that agrees with itself can be right but for its label.
  if (!assessment.wrong_ties.empty() || attained.order == 0 || !attained.is_refuted)
    return std::nullopt;
  if (repairs > 0) {
    // At low order so few conditions bear out a change of entries that the label is as likely.
    if (*declared > 3 || attained.order + 1 < *declared) return std::nullopt;
    finding.repair = repairs + 1;
    finding.message += fmt::format(": declare {}", attained.order);
  }
  return finding;
}

Finding doubt_finding(const Assessment& assessment) {
  const Precision& precision = assessment.evidence->precision();
  const int held = precision.digits_held(assessment.level);
  if (assessment.is_only_inaccurate) {
    return {"precision",
            fmt::format("it has {0} {1} to only {2} digits, which its rounding does not explain; "
                        "--digits {2} accepts that",
                        assessment.evidence->model().claims[0].measure, assessment.claims[0].order,
                        held)};
  }
  Wide blur = 10;
  for (const std::size_t claim : assessment.judged())
    blur = std::max(blur, assessment.claims[claim].blur);
  const int good = assessment.excused.empty() ? precision.digits() : held;
  return {
      "precision",
      fmt::format("the entries have too few digits to tell rounding from a failed condition, so "
                  "the order is in doubt; {} good digits or more would settle it",
                  good + static_cast<int>(std::ceil(std::min(blur.log10(), 100.0))))};
}

}  // namespace rkproof
