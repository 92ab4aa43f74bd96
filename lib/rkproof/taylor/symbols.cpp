#include "rkproof/taylor/symbols.hpp"

#include <algorithm>

namespace rkproof {

Monomial& Monomial::operator*=(const Monomial& other) {
  coefficient *= other.coefficient;
  degree += other.degree;
  return *this;
}

Monomial& Monomial::operator+=(const Monomial& other) {
  if (other.coefficient.is_zero()) return *this;
  if (coefficient.is_zero()) degree = other.degree;
  if (degree != other.degree) throw NoButcherForm("it adds different powers of h");
  coefficient += other.coefficient;
  return *this;
}

std::size_t SymbolTable::add_stage() {
  meanings_.push_back({{stages_++, Rational(1)}});
  is_stage_.push_back(true);
  return meanings_.size() - 1;
}

std::size_t SymbolTable::add_name(const SparseVector<Rational>& combination) {
  meanings_.push_back(std::move(multiply({combination}, meanings_, stages_)[0]));
  is_stage_.push_back(false);
  return meanings_.size() - 1;
}

void Combination::name_sum_of_stages() const {
  const auto is_stage = [&](const auto& term) { return table_->is_stage(term.index); };
  if (std::ranges::count_if(terms_, is_stage) < 2) return;
  if (terms_.front().index == SymbolTable::initial_value) return;
  terms_ = {{table_->add_name(terms_), Rational(1)}};
}

Combination& Combination::operator=(const Combination& other) {
  if (this == &other) return *this;
  other.name_sum_of_stages();  // NOLINT(bugprone-copy-constructor-mutates-argument): same value
  table_ = other.table_;
  terms_ = other.terms_;
  degree_ = other.degree_;
  return *this;
}

Combination& Combination::operator*=(const Monomial& factor) {
  if (factor.coefficient.is_zero()) terms_.clear();
  for (auto& term : terms_) multiply_by(term.value, factor.coefficient);
  degree_ += factor.degree;
  return *this;
}

Combination& Combination::operator+=(const Combination& other) {
  if (this == &other) return *this *= Monomial(2);
  if (other.terms_.empty()) return *this;
  if (terms_.empty()) return *this = other;
  if (degree_ != other.degree_) throw NoButcherForm("it adds different powers of h");
  other.name_sum_of_stages();
  for (const auto& term : other.terms_) {
    const auto place =
        std::ranges::lower_bound(terms_, term.index, {}, &SparseEntry<Rational>::index);
    if (place == terms_.end() || place->index != term.index) {
      terms_.insert(place, term);
    } else {
      place->value += term.value;
      if (place->value.is_zero()) terms_.erase(place);
    }
  }
  return *this;
}

}  // namespace rkproof
