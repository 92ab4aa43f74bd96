#include "rkproof/check/evidence.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "rkproof/error.hpp"

namespace rkproof {
namespace {

Arrays arrays_of(Circuit& circuit, const Entries& entries, const Precision& precision,
                 bool keeps_blanks) {
  const bool is_repairable = entries.side() <= limits::repair_stages;
  Terms terms;
  terms.reserve(entries.size());
  for (std::size_t k = 0; k < entries.size(); ++k) {
    // A zero is kept only so that a repair can change it.
    const bool is_open = is_repairable && (keeps_blanks || !entries.is_blank(k));
    terms.push_back(is_open || !entries[k].value().is_zero() ? circuit.entry(k) : Term{});
  }
  for (const auto& [leader, follower] : entries.followers()) {
    terms[follower] = terms[follower] + (terms[leader] - circuit.constant(entries[leader].value()));
  }
  Arrays arrays{circuit, entries, precision};
  for (const Entries::Array& array : entries.arrays()) {
    const auto slice = [&](std::size_t start, std::size_t count) {
      const std::span part = std::span(terms).subspan(array.start + start, count);
      return Terms(part.begin(), part.end());
    };
    if (array.indices < 2) arrays.vectors[array.key] = slice(0, array.rows);
    for (std::size_t i = 0; array.indices == 2 && i < array.rows; ++i) {
      arrays.matrices[array.key].push_back(slice(i * array.columns, array.columns));
    }
  }
  return arrays;
}

}  // namespace

Evidence::Evidence(std::shared_ptr<const Entries> entries, const Precision& precision,
                   Modeller modeller, Progress progress, bool keeps_blanks)
    : entries_(std::move(entries)),
      precision_(precision),
      progress_(std::move(progress)),
      modeller_(std::move(modeller)),
      circuit_(entries_->values()),
      numerics_(circuit_, precision.working_bits()),
      model_(modeller_(arrays_of(circuit_, *entries_, precision_, keeps_blanks))) {
  if (has_exact_field(*entries_)) exact_.emplace(exact_evaluation(circuit_));
  for (const Tie& tie : model_.ties) tie_misses_.push_back(tie.value - circuit_.entry(tie.entry));
}

Evidence Evidence::with_blanks() const {
  return {entries_, precision_, modeller_, progress_, true};
}

bool Evidence::is_tied_exactly(std::size_t tie) {
  return exact_ && (*exact_)(tie_misses_[tie]).is_zero();
}

std::optional<int> Evidence::declared(std::size_t claim) const {
  const Claim::Role role = model_.claims[claim].role;
  if (role == Claim::Role::part) return std::nullopt;
  if (role == Claim::Role::main) return entries_->order;
  return role == Claim::Role::embedded ? entries_->embedded_order : entries_->dense_order;
}

const Evidence::Errors& Evidence::errors_of(std::size_t entry) {
  errors_.resize(entries_->size());
  if (errors_[entry]) return *errors_[entry];
  const Number& number = (*entries_)[entry];
  const Entries::Array& array = entries_->array_of(entry);
  Errors& errors = errors_[entry].emplace();
  errors.size = Wide(number.value());
  const bool is_whole = number.value().is_rational() && is_integer(number.value().rational_part());
  if (entries_->is_blank(entry) || (is_whole && array.is_grid)) return errors;
  errors.unit = precision_.unit(number);
  errors.own_unit = precision_.own_unit(number);
  errors.likely_unit = precision_.seems_exact(number) ? errors.unit : errors.own_unit;
  if (is_whole) return errors;
  const auto [largest, is_new] = largest_in_array_.try_emplace(array.start);
  for (std::size_t k = 0; is_new && k < array.size() && largest->second < 1; ++k) {
    largest->second = std::max(largest->second, abs(Wide((*entries_)[array.start + k].value())));
  }
  errors.scale = std::max(abs(errors.size), std::min<Wide>(largest->second, 1));
  return errors;
}

Miss Evidence::measure(const Condition& condition) {
  Miss miss{condition, Wide(numerics_.value(condition.miss)), condition.size, 0, 0, 0, 0, 0};
  auto gradient = std::make_shared<Numerics::Gradient>(numerics_.gradient(condition.miss));
  if (entries_->side() <= limits::repair_stages) miss.gradient = gradient;
  for (const auto& [entry, slope] : *gradient) {
    const Errors& errors = errors_of(entry);
    if (errors.size.is_zero() && errors.unit.is_zero()) continue;
    const Wide weight = abs(slope);
    const bool must_grow = slope * errors.size * miss.residual < 0;
    miss.noise += weight * abs(errors.size);
    miss.spread += weight * errors.unit;
    miss.rounding += weight * errors.unit * (must_grow ? 0.999 : 0.501);
    miss.own_rounding += weight * errors.own_unit;
    miss.likely_rounding += weight * errors.likely_unit;
    miss.sensitivity += weight * errors.scale;
  }
  miss.noise = miss.noise * Wide::ten_to(-precision_.resolved_digits());
  for (Wide* allowance : {&miss.spread, &miss.rounding, &miss.own_rounding, &miss.likely_rounding})
    *allowance += miss.noise;
  return miss;
}

const std::vector<Miss>& Evidence::ties() {
  if (ties_) return *ties_;
  std::vector<Miss> misses;
  misses.reserve(model_.ties.size());
  for (const Term miss : tie_misses_) misses.push_back(measure({miss, 1, {}}));
  return ties_.emplace(std::move(misses));
}

const std::vector<Miss>& Evidence::misses(std::size_t claim, int order) {
  if (const auto known = misses_.find({claim, order}); known != misses_.end()) return known->second;
  if (progress_) progress_(fmt::format("conditions of order {}", order));
  const Claim& subject = model_.claims[claim];
  std::vector<Condition> conditions = order == 1 ? subject.premises : std::vector<Condition>();
  for (Condition& condition : subject.conditions->sample(order)) {
    conditions.push_back(std::move(condition));
  }
  if (exact_ && !subject.conditions->is_listed(order) && exact_order(claim).order + 1L == order) {
    conditions.push_back(*exact_order(claim).unmet);
  }
  std::vector<Miss> measured;
  measured.reserve(conditions.size());
  for (const Condition& condition : conditions) measured.push_back(measure(condition));
  return misses_[{claim, order}] = std::move(measured);
}

ExactOrder Evidence::find_exact_order(const Claim& claim) {
  for (const Condition& premise : claim.premises) {
    if (!(*exact_)(premise.miss).is_zero()) return {0, premise};
  }
  if (std::optional<ExactOrder> found = claim.conditions->exact_order(*exact_, progress_)) {
    return *found;
  }
  for (int order = 0;; ++order) {
    if (progress_) progress_(fmt::format("conditions of order {}", order + 1));
    for (const Condition& condition : claim.conditions->sample(order + 1)) {
      if (!(*exact_)(condition.miss).is_zero()) return {order, condition};
    }
  }
}

const ExactOrder& Evidence::exact_order(std::size_t claim) {
  if (const auto known = exact_orders_.find(claim); known != exact_orders_.end()) {
    return known->second;
  }
  try {
    return exact_orders_[claim] = find_exact_order(model_.claims[claim]);
  } catch (const LimitError& error) {
    throw LimitError(
        fmt::format("the exact order of this table cannot be found: {}", error.what()));
  }
}

Conditions::Survey Evidence::survey(const Wide& resolution, bool is_relative) {
  const long digits = resolution.is_zero() ? precision_.resolved_digits()
                                           : 1 - static_cast<long>(resolution.log10());
  return {numerics_, bits_for_digits(std::max(digits, 1L)), is_relative, progress_};
}

Wide Evidence::bound(std::size_t claim, int order, const Wide& resolution) {
  Conditions& conditions = *model_.claims[claim].conditions;
  return conditions.is_listed(order) ? 0 : conditions.bound(order, survey(resolution, false));
}

bool Evidence::add_worst(std::size_t claim, int order, const Wide& resolution, bool is_relative) {
  Conditions& conditions = *model_.claims[claim].conditions;
  if (conditions.is_listed(order) || !searched_.emplace(claim, order, is_relative).second) {
    return false;
  }
  misses(claim, order);
  Miss worst = measure(conditions.worst(order, survey(resolution, is_relative)));
  misses_[{claim, order}].push_back(std::move(worst));
  return true;
}

}  // namespace rkproof
