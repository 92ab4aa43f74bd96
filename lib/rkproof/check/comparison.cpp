#include "rkproof/check/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "rkproof/check/correction.hpp"
#include "rkproof/check/entries.hpp"
#include "rkproof/number/decimal.hpp"
#include "rkproof/number/evaluate.hpp"

namespace rkproof {
namespace {

/// Past this many, differences are still listed, but without looking for the slip behind each.
constexpr std::size_t most_explained_differences = 20;

class Comparer {
 public:
  Comparer(Precision own, Precision other, bool generated)
      : own_(own), other_(other), generated_(generated) {}

  void compare(const Number& found, const Number& expected, const std::string& entry) {
    const bool exact = found.is_exact() && expected.is_exact();
    if (exact && found.value() == expected.value()) return;
    const long double size = std::fabs(estimate(found.value() - expected.value()));
    if (!agree_when_rounded(found, expected, size, exact))
      return add_difference(found, expected, entry);
    result_.verdict = std::max(result_.verdict, Verdict::holds);
    const int digits = digits_held(size, own_);
    result_.digits = std::min(result_.digits.value_or(digits), digits);
  }

  void compare_rows(const std::vector<Number>& found, const std::vector<Number>& expected,
                    const std::string& prefix) {
    for (std::size_t i = 0; i < std::min(found.size(), expected.size()); ++i) {
      if (found[i].value().is_zero() && expected[i].value().is_zero() && found[i].is_exact())
        continue;
      compare(found[i], expected[i], fmt::format("{}{}]", prefix, i + 1));
    }
  }

  /// False, with a finding, if they differ.
  bool require_same(const char* what, std::size_t found, std::size_t expected) {
    if (found == expected) return true;
    result_.findings.push_back(
        {"shape", fmt::format("{} is {}, but in the reference it is {}", what, found, expected), "",
         std::to_string(found), std::to_string(expected)});
    result_.verdict = Verdict::fails;
    return false;
  }

  void note(const std::string& message) {
    result_.findings.push_back({.kind = "shape", .message = message, .is_note = true});
  }

  Comparison result() { return std::move(result_); }

 private:
  bool agree_when_rounded(const Number& found, const Number& expected, long double size,
                          bool exact) const {
    if (generated_) {
      if (own_.has_fractions() || found.digits() == 0) {
        // Rounding to few digits can leave a whole number.
        return !own_.has_fractions() && own_.digits() > 0 && exact &&
               parse_number(to_decimal(expected, own_.digits())).value() == found.value();
      }
      if (size <= own_.unit(found) * 0.5000001L) return true;
      return found.digits() >= 15 && size <= std::fabs(estimate(found.value())) * 0x1p-52L &&
             own_.digits() <= 16;
    }
    long double allowed = exact ? 0 : std::pow(10.0L, 2 - inexact_digits);
    allowed += std::max(allowed_for(own_, found), allowed_for(other_, expected));
    return size < allowed;
  }

  /// Truncation moves a decimal by less than its last place, and a double by its own.
  static long double allowed_for(const Precision& precision, const Number& entry) {
    const long double unit =
        entry.value().is_zero() ? precision.table_unit() : precision.unit(entry);
    const bool via_double = entry.digits() >= 15 && precision.digits() <= 17;
    return 0.999999L * unit + (via_double ? std::fabs(estimate(entry.value())) * 0x1p-52L : 0);
  }

  void add_difference(const Number& found, const Number& expected, const std::string& entry) {
    Correction correction{entry, found, expected, "", 0};
    if (result_.findings.size() < most_explained_differences) {
      const long double reach = std::max(own_.unit(found), other_.unit(expected));
      correction.slip = make_correction(entry, found, expected.value(), reach, own_).slip;
    }
    result_.findings.push_back(entry_finding(correction, 0));
    result_.verdict = Verdict::fails;
  }

  Precision own_;
  Precision other_;
  bool generated_;
  Comparison result_;
};

}  // namespace

Comparison compare(const Tableau& tableau, const Tableau& reference, bool generated) {
  Comparer comparer(Precision(tableau), Precision(reference), generated);
  if (!comparer.require_same("the number of stages", tableau.stages(), reference.stages())) {
    return comparer.result();
  }
  for (std::size_t i = 0; i < tableau.stages(); ++i) {
    comparer.compare_rows(tableau.A[i], reference.A[i], fmt::format("A[{},", i + 1));
  }
  comparer.compare_rows(tableau.b, reference.b, "b[");
  comparer.compare_rows(tableau.b_embedded, reference.b_embedded, "b_embedded[");
  comparer.compare_rows(tableau.c, reference.c, "c[");
  if (tableau.b_embedded.empty() != reference.b_embedded.empty()) {
    comparer.note(fmt::format("only the {} has an embedded row, so that row is not compared",
                              tableau.b_embedded.empty() ? "reference" : "table"));
  }
  return comparer.result();
}

Comparison compare(const Stencil& stencil, const Stencil& reference, bool generated) {
  Comparer comparer(Precision(stencil), Precision(reference), generated);
  if (comparer.require_same("the derivative", static_cast<std::size_t>(stencil.derivative),
                            static_cast<std::size_t>(reference.derivative)) &&
      comparer.require_same("the number of points", stencil.offsets.size(),
                            reference.offsets.size())) {
    comparer.compare_rows(stencil.offsets, reference.offsets, "offsets[");
    comparer.compare_rows(stencil.weights, reference.weights, "weights[");
  }
  return comparer.result();
}

void complete_report(Report& report, const Comparison& comparison, const CheckOptions& options,
                     int printed_digits) {
  report.findings.insert(report.findings.end(), comparison.findings.begin(),
                         comparison.findings.end());
  const bool explained =
      std::ranges::any_of(report.findings, [](const Finding& f) { return f.kind == "precision"; });
  if (report.verdict == Verdict::undecided && !explained) {
    report.findings.push_back({"precision",
                               "the entries have too few digits to tell rounding from a failed "
                               "condition, so the order is in doubt"});
  }
  const std::optional<int> own_digits = report.digits;
  report.verdict = std::max(report.verdict, comparison.verdict);
  if (comparison.digits) {
    report.digits = std::min(report.digits.value_or(*comparison.digits), *comparison.digits);
  }
  if (report.verdict != Verdict::holds) {
    report.digits.reset();
    return;
  }
  const std::string digits = std::to_string(*report.digits);
  if (options.digits > report.digits) {
    report.verdict = Verdict::fails;
    report.findings.push_back(
        {"precision",
         fmt::format("the table holds to {} digits, and {} are demanded", digits, *options.digits),
         "", digits, std::to_string(*options.digits)});
  } else if (own_digits && *own_digits + 4 <= printed_digits) {
    report.findings.push_back(
        {"precision",
         fmt::format("{} digits are printed, but the conditions hold only to {}", printed_digits,
                     *own_digits),
         "", std::to_string(*own_digits), std::to_string(printed_digits), 0, true});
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
