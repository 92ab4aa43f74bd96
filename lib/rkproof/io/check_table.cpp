#include "rkproof/io/check_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "rkproof/family/keys.hpp"
#include "rkproof/io/readers/common/spelling.hpp"
#include "rkproof/io/writers/replacement.hpp"

namespace rkproof {
namespace {

void apply_request(AnyTable& content, const CheckRequest& request, CheckedTable& checked) {
  checked.kind = kind_of(content);
  checked.reference = request.reference_name;
  const auto demand_orders = [&](auto& table) {
    if (request.order) table.order = request.order;
    if (request.embedded_order) table.embedded_order = request.embedded_order;
  };
  auto* tableau = std::get_if<Tableau>(&content);
  if (request.dense_order && (tableau == nullptr || tableau->b_dense.empty()))
    throw InputError("a dense order is demanded, but the table has no b_dense");
  if (tableau != nullptr) {
    tableau->validate();
    demand_orders(*tableau);
    if (request.dense_order) tableau->dense_order = request.dense_order;
    if (!request.reference) checked.reference = tableau->origin;
    checked.size = tableau->stages();
    checked.is_implicit = !tableau->is_explicit();
  } else if (auto* stencil = std::get_if<Stencil>(&content)) {
    if (request.embedded_order)
      throw InputError("--embedded-order is given, but this is a stencil");
    if (request.order) stencil->accuracy = request.order;
    if (!request.reference) checked.reference = stencil->origin;
    checked.size = stencil->offsets.size();
    checked.derivative = stencil->derivative;
  } else {
    auto& table = std::get<Table>(content);
    validate(table);
    demand_orders(table);
    checked.size = stages_of(table);
  }
  checked.name = std::visit([](const auto& table) { return table.name; }, content);
}

bool has_butcher_array(const AnyTable& table) {
  return reading::is_among(kind_of(table), {"butcher", "low-storage-2n", "shu-osher"});
}

/// Two forms of a Runge-Kutta method are compared as Butcher arrays.
Report compare_across_kinds(DocumentTable& table, const CheckRequest& request) {
  const AnyTable& content = table.content.value();
  const AnyTable& reference = request.reference.value();
  if (!has_butcher_array(content) || !has_butcher_array(reference)) {
    throw InputError(fmt::format("a table of kind {} and one of kind {} cannot be compared",
                                 kind_of(content), kind_of(reference)));
  }
  if (kind_of(content) != "butcher") {
    table.spelling.reset();
    table.notes.emplace_back(
        "the reference is of another kind, so entries are named as in the "
        "Butcher array, which `rkproof tableau` prints");
  }
  return check(to_tableau(content), to_tableau(reference), request.options);
}

Report judge_content(DocumentTable& table, const CheckRequest& request) {
  const AnyTable& content = table.content.value();
  if (request.reference && kind_of(content) != kind_of(*request.reference))
    return compare_across_kinds(table, request);
  return std::visit(
      [&]<class T>(const T& own) {
        return request.reference ? check(own, std::get<T>(*request.reference), request.options)
                                 : check(own, request.options);
      },
      content);
}

void add_note(Report& report, const std::string& kind, std::string message) {
  report.findings.push_back({.kind = kind, .message = std::move(message), .is_note = true});
}

/// The entries that the file gives, as far as a message has room.
std::string entries_as_read(const reading::Spelling& spelling) {
  std::vector<std::string> arrays;
  for (const auto& [key, rows] : spelling.arrays) {
    std::string text;
    for (const reading::Cells& row : rows) {
      for (const reading::Cell& cell : row) text.append(cell.text.empty() ? "0" : cell.text) += ' ';
      if (!text.empty()) text.replace(text.size() - 1, 1, "; ");
      if (text.size() > 200) break;
    }
    if (text.empty()) continue;
    arrays.push_back(fmt::format("{} = [{}{}]", key,
                                 text.substr(0, std::min<std::size_t>(200, text.size() - 2)),
                                 text.size() > 202 ? "..." : ""));
  }
  return fmt::format("{}", fmt::join(arrays, ", "));
}

/// Constants named one by one are only half of a method: the step formula may supply a common
/// denominator, or an entry of 1. So the reading is doubted before the author.
void doubt_reading(const DocumentTable& table, Report& report) {
  std::map<int, bool> changes_only_given;
  for (const Finding& finding : report.findings) {
    if (finding.repair == 0) continue;
    reading::EntryName entry(finding.entry);
    if (!table.spelling->arrays.contains(entry.key) && entry.key.ends_with("b_embedded"))
      entry.key = reading::replace_all(entry.key, "b_embedded", "b_error");
    const reading::Cell* cell = table.spelling->cell_of(entry);
    // A node that is left out was taken from its row, and so shares any slip in it.
    const bool is_given =
        finding.entry.empty() || entry.key == "c" || (cell != nullptr && cell->length > 0);
    changes_only_given.try_emplace(finding.repair, true).first->second &= is_given;
  }
  if (changes_only_given.empty() && report.order == 0) {
    throw InputError(fmt::format(
        "these constants miss order 1 and no repair is found, so the step formula may scale or add "
        "to them; they were read as {}; name the arrays with --names, or trace the running step",
        entries_as_read(*table.spelling)));
  }
  if (changes_only_given.empty() ||
      std::ranges::any_of(changes_only_given, [](const auto& repair) { return repair.second; }))
    return;
  report.verdict = Verdict::undecided;
  add_note(report, "reading",
           "the repair is to an entry that the file does not give, and the step formula may supply "
           "it; tracing the running step settles this");
}

void add_reading(const DocumentTable& table, Report& report) {
  for (const std::string& note : table.notes) add_note(report, "reading", note);
  std::vector<std::string> unnoted;
  for (const std::string& name : table.unread) {
    const auto names_it = [quoted = reading::excerpt(name)](const std::string& note) {
      return reading::holds(note, quoted);
    };
    if (table.notes.size() > 100 || std::ranges::none_of(table.notes, names_it))
      unnoted.push_back(reading::excerpt(name));
  }
  if (!unnoted.empty())
    add_note(report, "reading", fmt::format("not read: {}", fmt::join(unnoted, ", ")));
  if (table.order_hint && report.ok() && report.order && report.order != table.order_hint &&
      report.embedded_order != table.order_hint) {
    add_note(report, "title",
             fmt::format("the title speaks of order {0}; to demand that, give --order {0}",
                         *table.order_hint));
  }
}

}  // namespace

CheckedTable check_table(DocumentTable table, const CheckRequest& request) {
  if (!table.error.empty()) throw InputError(table.error);
  if (!table.content && table.faults.empty()) throw InputError("there is no table to check");
  CheckedTable checked{.name = table.name, .layout = table.layout, .unread = table.unread};
  Report& report = checked.report;
  if (table.spelling) checked.file = table.spelling->text->source();
  if (table.content) {
    apply_request(*table.content, request, checked);
    report = judge_content(table, request);
  }
  if (!table.faults.empty()) {
    if (report.ok()) report.digits.reset();
    report.verdict = Verdict::fails;
    report.next_condition.clear();
    report.findings.insert(report.findings.begin(), table.faults.begin(), table.faults.end());
  } else if (table.named_one_by_one && table.spelling && !request.reference &&
             report.verdict == Verdict::fails) {
    doubt_reading(table, report);
  }
  if (table.spelling) writers::add_replacements(*table.spelling, report.findings);
  add_reading(table, report);
  return checked;
}

}  // namespace rkproof
