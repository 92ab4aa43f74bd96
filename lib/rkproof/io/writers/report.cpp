#include "rkproof/io/writers/report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <vector>

#include "rkproof/printable.hpp"

namespace rkproof::writers {
namespace {

using ReportJson = nlohmann::ordered_json;

/// Failing row sums are alike, so the text shows only the first few.
constexpr int most_row_sums_shown = 8;

ReportJson count_or_null(std::optional<int> value) {
  return value ? ReportJson(*value) : ReportJson(nullptr);
}

ReportJson finding_json(const Finding& finding) {
  ReportJson result{{"kind", finding.kind}};
  if (!finding.entry.empty()) result["entry"] = finding.entry;
  if (!finding.found.empty()) result["found"] = finding.found;
  if (!finding.expected.empty()) result["expected"] = finding.expected;
  if (finding.repair > 0) result["repair"] = finding.repair;
  if (finding.line > 0) {
    result["line"] = finding.line;
    result["column"] = finding.column;
    result["text"] = finding.text;
  }
  if (!finding.replacement.empty()) result["replacement"] = finding.replacement;
  result["severity"] = finding.is_note ? "note" : "fault";
  result["message"] = finding.message;
  return result;
}

/// "order 5, embedded order 4"; empty if nothing is known.
std::string attained_text(const CheckedTable& table) {
  const Report& report = table.report;
  std::vector<std::string> parts;
  const auto add = [&](std::string_view what, std::optional<int> value) {
    if (value) parts.push_back(fmt::format("{} {}", what, *value));
  };
  add("derivative", table.derivative);
  add("accuracy", report.accuracy);
  if (table.derivative && !report.accuracy && report.ok()) parts.emplace_back("exact");
  add("order", report.order);
  add("embedded order", report.embedded_order);
  add("dense order", report.dense_order);
  return fmt::format("{}", fmt::join(parts, ", "));
}

/// "RK4; 4 stages, read as json"; empty if nothing is known.
std::string subject_text(const CheckedTable& table) {
  std::vector<std::string> facts;
  if (!table.kind.empty() && table.kind != "butcher" && table.kind != "stencil")
    facts.push_back(table.kind);
  const char* unit = table.derivative ? "point" : table.kind == "multistep" ? "step" : "stage";
  if (table.size > 0)
    facts.push_back(fmt::format("{} {}{}", table.size, unit, table.size == 1 ? "" : "s"));
  if (table.is_implicit) facts.emplace_back("implicit");
  if (!table.layout.empty()) facts.push_back("read as " + table.layout);
  std::vector<std::string> parts{table.name, fmt::format("{}", fmt::join(facts, ", "))};
  if (!table.reference.empty()) parts.push_back("compared with " + table.reference);
  std::erase(parts, "");
  return fmt::format("{}", fmt::join(parts, "; "));
}

/// A finding with a place starts as a compiler's message does, so that editors link to it.
std::string finding_text(const std::string& source, const std::string& label,
                         const Finding& finding) {
  if (finding.line == 0) return "  " + label + printable(finding.message) + "\n";
  std::string text =
      fmt::format("{}:{}:{}: {}{}\n", printable(source), finding.line, finding.column,
                  label.substr(std::min(label.find_first_not_of(' '), label.size())),
                  printable(finding.message));
  // A row sum says that a node or an entry of its row is wrong, but not which.
  if (finding.replacement.empty() || finding.kind == "row-sum") return text;
  if (finding.text.empty()) return text + "    write " + printable(finding.replacement) + "\n";
  return fmt::format("{}    write {}\n    for   {}\n", text, printable(finding.replacement),
                     printable(finding.text));
}

std::string findings_text(const std::string& source, const std::vector<Finding>& findings) {
  std::string text;
  int row_sums = 0;
  int repairs = 0;
  for (const Finding& finding : findings) {
    repairs = std::max(repairs, finding.repair);
    if (finding.repair > 0 || finding.is_note) continue;
    if (finding.kind != "row-sum" || ++row_sums <= most_row_sums_shown)
      text += finding_text(source, "", finding);
  }
  if (row_sums > most_row_sums_shown)
    text += fmt::format("  {} more row sums fail\n", row_sums - most_row_sums_shown);
  if (repairs > 1)
    text += fmt::format("  {} repairs fit equally well, the likeliest first:\n", repairs);
  int last = 0;
  for (const Finding& finding : findings) {
    if (finding.repair == 0) continue;
    std::string label = repairs == 1 ? "repair: " : fmt::format("{:>3}. ", finding.repair);
    if (finding.repair == last) label = fmt::format("{:>{}}", "and ", label.size());
    text += finding_text(source, label, finding);
    last = finding.repair;
  }
  for (const Finding& finding : findings) {
    if (finding.is_note && finding.repair == 0) text += finding_text(source, "note: ", finding);
  }
  return text;
}

}  // namespace

std::string report_text(const CheckedTable& table,
                        const std::function<std::string(const std::string&)>& paint) {
  const Report& report = table.report;
  std::string verdict(to_string(report.verdict));
  if (report.verdict == Verdict::holds && report.digits)
    verdict += fmt::format(" to {} digits", *report.digits);
  std::vector<std::string> heading{
      printable(table.source) + (table.line > 0 ? fmt::format(":{}", table.line) : ""),
      paint ? paint(verdict) : verdict, attained_text(table)};
  std::erase(heading, "");
  std::string text = fmt::format("{}\n", fmt::join(heading, ": "));

  if (const std::string subject = subject_text(table); !subject.empty())
    text += "  " + printable(subject) + "\n";
  std::vector<std::string> parts;
  parts.reserve(report.part_orders.size());
  for (const auto& [name, order] : report.part_orders)
    parts.push_back(fmt::format("{} has order {}", printable(name), order));
  if (!parts.empty()) text += fmt::format("  alone, {}\n", fmt::join(parts, ", "));
  if (!report.next_condition.empty()) text += "  next, " + printable(report.next_condition) + "\n";
  // FILE#2 is not a name that an editor can open.
  return text + findings_text(table.file.empty() ? table.source : table.file, report.findings);
}

std::string report_json(const CheckedTable& table) {
  const Report& report = table.report;
  ReportJson result{{"source", table.source}, {"name", table.name}};
  if (table.line > 0) result["line"] = table.line;
  result["layout"] = table.layout;
  result["kind"] = table.kind.empty() ? ReportJson(nullptr) : ReportJson(table.kind);
  result[table.derivative ? "points" : "stages"] =
      table.size == 0 ? ReportJson(nullptr) : ReportJson(table.size);
  if (!table.reference.empty()) result["compared_with"] = table.reference;
  result["verdict"] = to_string(report.verdict);
  if (table.derivative) {
    result["derivative"] = *table.derivative;
    result["accuracy"] = count_or_null(report.accuracy);
  } else {
    result["order"] = count_or_null(report.order);
    result["embedded_order"] = count_or_null(report.embedded_order);
    result["dense_order"] = count_or_null(report.dense_order);
  }
  for (const auto& [name, order] : report.part_orders) result["part_orders"][name] = order;
  result["digits"] = count_or_null(report.digits);
  if (!report.next_condition.empty()) result["next_condition"] = report.next_condition;
  result["unread"] = table.unread;
  result["findings"] = ReportJson::array();
  for (const Finding& finding : report.findings)
    result["findings"].push_back(finding_json(finding));
  return result.dump(-1, ' ', false, ReportJson::error_handler_t::replace);
}

}  // namespace rkproof::writers
