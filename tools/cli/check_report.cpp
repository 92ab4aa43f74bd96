#include "check_report.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace rkproof::cli {
namespace {

/// Failing row sums are alike, so the text shows only the first few.
constexpr int most_row_sums_shown = 8;

Json finding_json(const Finding& finding) {
  Json result{{"kind", finding.kind}};
  if (!finding.entry.empty()) result["entry"] = finding.entry;
  if (!finding.found.empty()) result["found"] = finding.found;
  if (!finding.expected.empty()) result["expected"] = finding.expected;
  if (finding.repair > 0) result["repair"] = finding.repair;
  result["severity"] = finding.is_note ? "note" : "fault";
  result["message"] = finding.message;
  return result;
}

std::string attained_text(const CheckedTable& table) {
  const Report& report = table.report;
  if (table.derivative) {
    return fmt::format("derivative {}, {}", *table.derivative,
                       report.accuracy ? fmt::format("accuracy {}", *report.accuracy) : "exact");
  }
  std::string text = fmt::format("order {}", *report.order);
  if (report.embedded_order) text += fmt::format(", embedded order {}", *report.embedded_order);
  return text;
}

void print_findings(std::ostream& out, const std::vector<Finding>& findings) {
  const auto line = [&](const std::string& label, const Finding& finding) {
    out << "  " << label << printable(finding.message) << '\n';
  };
  int row_sums = 0;
  int repairs = 0;
  for (const Finding& finding : findings) {
    repairs = std::max(repairs, finding.repair);
    if (finding.repair > 0 || finding.is_note) continue;
    if (finding.kind != "row-sum" || ++row_sums <= most_row_sums_shown) line("", finding);
  }
  if (row_sums > most_row_sums_shown) {
    out << fmt::format("  {} more row sums fail\n", row_sums - most_row_sums_shown);
  }
  if (repairs > 1)
    out << fmt::format("  {} repairs fit equally well, the likeliest first:\n", repairs);
  int last = 0;
  for (const Finding& finding : findings) {
    if (finding.repair == 0) continue;
    const std::string label = repairs == 1 ? "repair: " : fmt::format("{:>3}. ", finding.repair);
    line(finding.repair == last ? fmt::format("{:>{}}", "and ", label.size()) : label, finding);
    last = finding.repair;
  }
  for (const Finding& finding : findings) {
    if (finding.is_note) line("note: ", finding);
  }
}

}  // namespace

Status status_of(Verdict verdict) {
  if (verdict == Verdict::fails) return Status::fails;
  return verdict == Verdict::undecided ? Status::undecided : Status::ok;
}

Json table_json(const CheckedTable& table) {
  const Report& report = table.report;
  Json result{{"source", table.source}, {"name", table.name}};
  if (table.line > 0) result["line"] = table.line;
  result["layout"] = table.layout;
  result[table.derivative ? "points" : "stages"] = table.size;
  if (!table.reference.empty()) result["compared_with"] = table.reference;
  result["verdict"] = to_string(report.verdict);
  if (table.derivative) {
    result["derivative"] = *table.derivative;
    result["accuracy"] = value_or_null(report.accuracy);
  } else {
    result["order"] = value_or_null(report.order);
    result["embedded_order"] = value_or_null(report.embedded_order);
  }
  result["digits"] = value_or_null(report.digits);
  if (!report.next_condition.empty()) result["next_condition"] = report.next_condition;
  result["findings"] = Json::array();
  for (const Finding& finding : report.findings)
    result["findings"].push_back(finding_json(finding));
  return result;
}

void print_table_report(std::ostream& out, const CheckedTable& table, const Palette& palette) {
  const Report& report = table.report;
  std::string verdict(to_string(report.verdict));
  if (report.verdict == Verdict::holds) verdict += fmt::format(" to {} digits", *report.digits);
  out << printable(table.source) << (table.line > 0 ? fmt::format(":{}", table.line) : "") << ": "
      << palette.paint(verdict, status_of(report.verdict)) << ": " << attained_text(table) << '\n';

  out << "  " << (table.name.empty() ? "" : printable(table.name) + "; ") << table.size
      << (table.derivative ? " point" : " stage") << (table.size == 1 ? "" : "s");
  if (table.is_implicit) out << ", implicit";
  if (!table.layout.empty()) out << ", read as " << table.layout;
  if (!table.reference.empty()) out << "; compared with " << printable(table.reference);
  out << '\n';
  if (!report.next_condition.empty()) out << "  next, " << report.next_condition << '\n';
  print_findings(out, report.findings);
}

}  // namespace rkproof::cli
