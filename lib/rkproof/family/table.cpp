// From a Table to its family.

#include "rkproof/family/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "rkproof/check/attainment.hpp"
#include "rkproof/family/families.hpp"
#include "rkproof/family/keys.hpp"
#include "rkproof/number/decimal.hpp"

namespace rkproof {
namespace {

Entries table_entries(const Table& table) {
  Entries entries;
  for (const Key& key : validate(table).keys) {
    const std::string name(key.name);
    if (key.shape == Shape::number) entries.add(name, table.numbers.at(name));
    if (key.shape == Shape::matrix) entries.add(name, table.matrices.at(name));
    if (key.shape == Shape::vector && table.vectors.contains(name))
      entries.add(name, table.vectors.at(name));
  }
  for (const Tableau& part : table.parts) add_tableau(entries, part, part.name + ".");
  entries.order = table.order;
  entries.embedded_order = table.embedded_order;
  return entries;
}

/// Empty unless the kind is a way to write a Runge-Kutta method.
Converter converter_of(const std::string& kind) {
  if (kind == "low-storage-2n") return low_storage_form;
  return kind == "shu-osher" ? shu_osher_form : Converter();
}

Family family_of(const Table& table) {
  if (table.kind == "additive") return additive_family(table.parts);
  if (table.kind == "rosenbrock") return rosenbrock_family();
  if (table.kind == "nystrom") return nystrom_family();
  if (table.kind == "multistep") return multistep_family();
  if (table.kind == "splitting") return splitting_family();
  if (table.kind == "composition") return composition_family();
  return runge_kutta_family(converter_of(table.kind));
}

/// A formula in rounded entries, to the last place that their rounding leaves.
Number rounded_value(Evidence& evidence, Term term) {
  Wide doubt = 0;
  for (const auto& [entry, slope] : evidence.numerics().gradient(term)) {
    doubt += abs(slope) * evidence.precision().place(evidence.entries()[entry]) / 2;
  }
  if (doubt.is_zero() && evidence.exact()) return (*evidence.exact())(term);
  const Rational value = evidence.numerics().value(term).to_rational();
  if (abs(Wide(Surd(value))) <= doubt) return 0;
  const long place = doubt.is_zero() ? -evidence.precision().resolved_digits()
                                     : static_cast<long>(std::ceil(doubt.log10()));
  const long digits = std::max(decimal_exponent(value) - place + 1, 1L);
  return parse_number(to_decimal(value, static_cast<int>(digits)));
}

Tableau converted(const Table& table, const Converter& convert) {
  const auto entries = std::make_shared<const Entries>(table_entries(table));
  ButcherForm form;
  const auto keep_form = [&](Arrays arrays) {
    form = convert(arrays);
    return Model();
  };
  Evidence evidence(entries, Precision(*entries), keep_form, {});
  for (const Condition& premise : form.premises) {
    const Miss miss = evidence.measure(premise);
    if (Reading().refutes(miss) && !is_negligible(miss)) {
      throw InputError(fmt::format("the table has no Butcher array, since {} is not 1",
                                   premise.state().formula));
    }
  }
  for (const Tie& tie : form.ties) {
    if ((*entries)[tie.entry].value().is_zero()) continue;
    throw InputError(
        fmt::format("the table has no Butcher array, since {} is not 0", entries->name(tie.entry)));
  }
  // Short decimals that meet the conditions exactly are not rounded ones.
  const bool is_exact =
      evidence.exact() && (evidence.precision().digits() == 0 ||
                           check(table, {.diagnose = false}).verdict == Verdict::proved);
  const auto values = [&](const Terms& row) {
    std::vector<Number> numbers;
    numbers.reserve(row.size());
    for (const Term term : row) {
      numbers.push_back(is_exact ? Number((*evidence.exact())(term))
                                 : rounded_value(evidence, term));
    }
    return numbers;
  };
  Tableau tableau;
  tableau.name = table.name;
  tableau.order = table.order;
  for (const Terms& row : form.A) tableau.A.push_back(values(row));
  tableau.b = values(form.b);
  if (table.vectors.contains("c")) tableau.c = table.vectors.at("c");
  return tableau;
}

/// A part may claim orders of its own, above those of the whole method.
Report with_claims_of_parts(Report report, const Table& table, const CheckOptions& options) {
  for (const Tableau& part : table.parts) {
    if (!report.ok() || (!part.order && !part.embedded_order)) continue;
    const Report alone =
        check(part, {.digits = options.digits, .diagnose = false, .progress = options.progress});
    if (alone.ok()) continue;
    report.verdict = alone.verdict;
    report.digits.reset();
    report.next_condition.clear();
    for (Finding finding : alone.findings) {
      finding.message = fmt::format("in the part {} alone, {}", part.name, finding.message);
      report.findings.push_back(std::move(finding));
    }
  }
  return report;
}

}  // namespace

Tableau to_tableau(const AnyTable& table) {
  if (const Tableau* tableau = std::get_if<Tableau>(&table)) return *tableau;
  const Converter convert = converter_of(kind_of(table));
  if (!convert) throw InputError("a table of kind " + kind_of(table) + " has no Butcher array");
  return converted(std::get<Table>(table), convert);
}

Report check(const Table& table, const CheckOptions& options) {
  Entries entries = table_entries(table);
  return with_claims_of_parts(check_entries(std::move(entries), family_of(table), options), table,
                              options);
}

Report check(const Table& table, const Table& reference, const CheckOptions& options) {
  if (&validate(table) != &validate(reference)) {
    throw InputError(table.kind == reference.kind
                         ? "the table and the reference are not written in the same variables"
                         : fmt::format("a table of kind {} cannot be compared with one of kind {}",
                                       table.kind, reference.kind));
  }
  // Parts are matched by name, or else in their order.
  Table renamed = reference;
  const auto is_known = [&](const Tableau& part) {
    return std::ranges::count(table.parts, part.name, &Tableau::name) > 0;
  };
  if (table.parts.size() != reference.parts.size()) {
    throw InputError(fmt::format("the table has {} parts, and the reference has {}",
                                 table.parts.size(), reference.parts.size()));
  }
  for (std::size_t k = 0; k < table.parts.size() && !std::ranges::all_of(reference.parts, is_known);
       ++k) {
    renamed.parts[k].name = table.parts[k].name;
  }
  const Entries other = table_entries(renamed);
  return with_claims_of_parts(
      check_entries(table_entries(table), family_of(table), options, &other), table, options);
}

}  // namespace rkproof
