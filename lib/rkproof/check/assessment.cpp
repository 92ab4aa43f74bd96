#include "rkproof/check/assessment.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "rkproof/check/rules.hpp"
#include "rkproof/error.hpp"

namespace rkproof {
namespace {

/// Returns the verdict on the ties that are wrong.
Verdict assess_ties(Assessment& result, const Leniency& leniency) {
  Evidence& evidence = *result.evidence;
  const std::vector<Tie>& ties = evidence.model().ties;
  const Reading printed{leniency.is_rounded};
  Verdict wrong = Verdict::proved;
  for (std::size_t k = 0; k < ties.size(); ++k) {
    if (evidence.is_tied_exactly(k)) continue;
    const Miss& miss = evidence.ties()[k];
    const bool is_met = printed.meets(miss);
    // No further conditions bear out a tie, so a short node's own last place is no excuse.
    const bool is_excused = leniency.excuses(miss) && miss.error() <= rules::few_digits;
    if (ties[k].is_note) {
      if (!is_met && !is_excused) result.noted_ties.push_back(k);
    } else if (is_met || is_excused) {
      if (!is_met) result.excused.push_back(miss);
      result.level = std::max(result.level, abs(miss.residual));
      result.other_ties = std::max(
          result.other_ties, is_met || is_negligible(miss) ? Verdict::holds : Verdict::undecided);
    } else {
      result.wrong_ties.push_back(k);
      wrong = std::max(wrong, printed.refutes(miss) ? Verdict::fails : Verdict::undecided);
    }
  }
  return wrong;
}

bool keeps_orders(const Assessment& special, const Assessment& plain, int least) {
  return (plain.ok() ? special.ok() : special.ok() || special.is_plausible()) &&
         special.claims[0].order >= least &&
         std::ranges::all_of(plain.judged(), [&](std::size_t claim) {
           return special.claims[claim].order >= plain.claims[claim].order;
         });
}

/// A table whose ties are wrong on purpose must need those very values: halfway to what the tie
/// asks, each entry must cost the table its order. The exception is the node of a first stage,
/// which from order 3 on drops out of the conditions only by design.
bool needs_its_wrong_ties(const Assessment& plain, const Setting& setting, const Leniency& leniency,
                          const Variant& variant) {
  Evidence& evidence = *plain.evidence;
  return std::ranges::none_of(plain.wrong_ties, [&](std::size_t k) {
    const Tie& tie = evidence.model().ties[k];
    const bool is_first = tie.entry == evidence.entries().array_of(tie.entry).start;
    if (plain.claims[0].order >= 3 && tie.kind == "row-sum" && is_first &&
        evidence.numerics().value(tie.value).is_zero()) {
      return false;
    }
    const auto moved = std::make_shared<Entries>(evidence.entries());
    const Rational half = evidence.ties()[k].residual.to_big_float().to_rational() / 2;
    moved->set(tie.entry, (*moved)[tie.entry].value() + half);
    const Assessment halfway = assess(moved, setting, leniency, &variant.model);
    return halfway.total_order() >= plain.total_order();
  });
}

std::optional<Assessment> as_special_case(const std::shared_ptr<const Entries>& entries,
                                          const Assessment& plain, const Setting& setting,
                                          const Leniency& leniency, const Variant& variant) {
  Assessment special = assess(entries, setting, leniency, &variant.model);
  if (!keeps_orders(special, plain, variant.least_order)) return std::nullopt;
  if (plain.wrong_ties.empty() ? special.total_order() == plain.total_order()
                               : !needs_its_wrong_ties(plain, setting, leniency, variant)) {
    return std::nullopt;
  }
  Finding note = variant.finding;
  note.is_note = true;
  std::string names;
  for (const std::size_t k : plain.wrong_ties) {
    names += (names.empty() ? "" : ", ") + entries->name(plain.evidence->model().ties[k].entry);
  }
  note.message = names.empty()
                     ? fmt::format("{} it has order {}, and in general order {}", note.message,
                                   special.claims[0].order, plain.claims[0].order)
                     : fmt::format("{}: {}", names, note.message);
  if (plain.ok()) {
    special = plain;
  } else {
    special.verdict = std::max(special.verdict, plain.other_ties);
    special.level = std::max(special.level, plain.level);
  }
  special.remarks.push_back(std::move(note));
  return special;
}

}  // namespace

std::vector<std::size_t> Assessment::judged() const {
  std::vector<std::size_t> indices;
  for (std::size_t k = 0; k < claims.size(); ++k) {
    if (evidence->model().claims[k].role != Claim::Role::part) indices.push_back(k);
  }
  return indices;
}

bool Assessment::is_plausible() const {
  const auto is_reached = [&](std::size_t k) {
    return claims[k].order >= required_order(*evidence, k);
  };
  return verdict != Verdict::fails && wrong_ties.empty() &&
         std::ranges::all_of(judged(), is_reached) && std::ranges::all_of(excused, is_negligible);
}

long Assessment::total_order() const {
  long total = 0;
  for (const std::size_t claim : judged()) total += claims[claim].order;
  return total;
}

Wide Assessment::error() const {
  Wide largest = 0;
  for (const Miss& miss : excused) largest = std::max(largest, miss.error());
  return largest;
}

Assessment reassess(const std::shared_ptr<Evidence>& evidence, const Leniency& leniency) {
  Assessment result{evidence};
  // What is left against the table if its inaccuracy is accepted.
  Verdict rest = assess_ties(result, leniency);
  result.verdict = std::max(rest, result.other_ties);
  for (std::size_t k = 0; k < evidence->model().claims.size(); ++k) {
    result.claims.push_back(attain(*evidence, k, leniency));
  }
  for (const std::size_t k : result.judged()) {
    const Attainment& claim = result.claims[k];
    result.verdict = std::max(result.verdict, claim.verdict);
    result.level = std::max(result.level, claim.level);
    result.excused.insert(result.excused.end(), claim.excused.begin(), claim.excused.end());
    if (claim.blur > 1 || claim.order < required_order(*evidence, k)) {
      rest = std::max(rest, claim.verdict);
    }
  }
  if (const auto& inspect = evidence->model().inspect) {
    if (const std::optional<Objection> objection = inspect(*evidence)) {
      rest = std::max(rest, objection->verdict);
      result.verdict = std::max(result.verdict, rest);
      result.remarks.push_back(objection->finding);
    }
  }
  result.is_only_inaccurate = result.verdict == Verdict::undecided && rest <= Verdict::holds;
  return result;
}

Assessment assess(const std::shared_ptr<const Entries>& entries, const Setting& setting,
                  const Leniency& leniency, const Modeller* other) {
  const Modeller& model = other != nullptr ? *other : setting.family.model;
  Assessment plain = reassess(
      std::make_shared<Evidence>(entries, setting.precision, model, setting.progress), leniency);
  // A special case either frees the ties, or narrows the problems to which the order applies.
  const bool is_worth_trying = plain.evidence->model().ties.empty() ? !plain.ok() || !entries->order
                                                                    : !plain.wrong_ties.empty();
  if (other != nullptr || !is_worth_trying) return plain;
  for (const Variant& variant : setting.family.special_cases) {
    try {
      if (auto special = as_special_case(entries, plain, setting, leniency, variant))
        return *special;
    } catch (const LimitError&) {  // NOLINT(bugprone-empty-catch): the plain verdict stands
    }
  }
  return plain;
}

std::string describe(const Assessment& assessment) {
  std::string text;
  for (const std::size_t k : assessment.judged()) {
    const int order = assessment.claims[k].order;
    const Claim& claim = assessment.evidence->model().claims[k];
    text += fmt::format("{}{} {}",
                        k == 0                             ? ""
                        : claim.role == Claim::Role::dense ? " and dense "
                                                           : " and embedded ",
                        claim.measure,
                        order == ExactOrder::unbounded ? "without bound" : std::to_string(order));
  }
  if (assessment.verdict == Verdict::proved) return text + ", exactly";
  return fmt::format("{}, to {} digits", text,
                     assessment.evidence->precision().digits_held(assessment.level));
}

}  // namespace rkproof
