#include "rkproof/formula/circuit.hpp"

#include <algorithm>

#include "rkproof/error.hpp"
#include "rkproof/limits.hpp"

namespace rkproof {
namespace {

constexpr std::uint32_t first_entry_node = 3;

}  // namespace

Circuit::Circuit(std::span<const Number> entries) : entries_(entries), constants_{0, 1, -1} {
  for (std::uint32_t k = 0; k < first_entry_node; ++k) add({Kind::constant, false, k});
  for (std::uint32_t k = 0; k < entries.size(); ++k) add({Kind::entry, true, k});
}

Term Circuit::add(const Node& node) {
  if (nodes_.size() + products_.size() / 8 > limits::formula_size) {
    throw LimitError("the conditions of this table are past the limit on work");
  }
  nodes_.push_back(node);
  return {this, static_cast<std::uint32_t>(nodes_.size() - 1)};
}

Term Circuit::constant(const Surd& value) {
  if (value.is_zero()) return {};
  if (value == 1) return one();
  constants_.push_back(value);
  return add({Kind::constant, false, static_cast<std::uint32_t>(constants_.size() - 1)});
}

Term Circuit::entry(std::size_t index) {
  return {this, static_cast<std::uint32_t>(first_entry_node + index)};
}

Term Circuit::combine(const Terms& a, const Terms& b, Kind kind) {
  Node node{kind, false, static_cast<std::uint32_t>(products_.size())};
  for (std::size_t k = 0; k < std::min(a.size(), b.size()); ++k) {
    if (a[k].is_zero() || b[k].is_zero()) continue;
    products_.emplace_back(a[k].node, b[k].node);
    node.varies = node.varies || nodes_[a[k].node].varies || nodes_[b[k].node].varies;
    ++node.count;
  }
  if (kind == Kind::products && node.count == 0) return {};
  if (kind == Kind::products && node.count == 1) {
    const auto [x, y] = products_.back();
    if (x == 1 || y == 1) {
      products_.pop_back();
      return {this, x == 1 ? y : x};
    }
  }
  return add(node);
}

const Surd& Circuit::leaf(const Node& node) const {
  return node.kind == Kind::entry ? entries_[node.first].value() : constants_[node.first];
}

std::vector<std::uint32_t> Circuit::needed_for(Term term, std::vector<bool>& seen) const {
  seen.resize(size());
  std::vector<std::uint32_t> needed;
  const auto visit = [&](std::uint32_t node) {
    if (!seen[node]) needed.push_back(node);
    seen[node] = true;
  };
  visit(term.node);
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows
  for (std::size_t k = 0; k < needed.size(); ++k) {
    for (const auto& [a, b] : products(nodes_[needed[k]])) {
      visit(a);
      visit(b);
    }
  }
  std::sort(needed.begin(), needed.end());
  return needed;
}

Term dot(const Terms& a, const Terms& b) {
  const auto some = std::ranges::find_if_not(a, &Term::is_zero);
  return some == a.end() ? Term{} : some->circuit->combine(a, b);
}

Term sum(const Terms& terms) {
  const auto some = std::ranges::find_if_not(terms, &Term::is_zero);
  return some == terms.end() ? Term{} : dot(terms, Terms(terms.size(), some->circuit->one()));
}

Term operator+(Term a, Term b) { return sum({a, b}); }

Term operator-(Term a, Term b) {
  return b.is_zero() ? a : dot({a, b}, {b.circuit->one(), b.circuit->minus_one()});
}

Term operator*(Term a, Term b) { return dot({a}, {b}); }

Term operator*(Term a, const Surd& factor) {
  return a.is_zero() ? a : a * a.circuit->constant(factor);
}

Term inverse(Term a) { return a.circuit->combine({a}, {a.circuit->one()}, Circuit::Kind::inverse); }

void add_product(BigFloat& sum, const BigFloat& a, const BigFloat& b) {
  mpfr_fma(sum.get(), a.get(), b.get(), sum.get(), MPFR_RNDN);
}

Evaluation<Surd> exact_evaluation(const Circuit& circuit) {
  return {circuit, [&circuit](const Circuit::Node& node) { return circuit.leaf(node); },
          [budget = WorkBudget(limits::exact_order_work)](
              const Surd& total, std::size_t count) mutable { budget.charge(total, count); }};
}

}  // namespace rkproof
