#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "rkproof/algebra/work_budget.hpp"
#include "rkproof/error.hpp"
#include "rkproof/number/arithmetic.hpp"
#include "rkproof/number/big_float.hpp"
#include "rkproof/number/number.hpp"

namespace rkproof {

class Circuit;

/// A formula in the entries of a table; 0 unless it is assigned. Arithmetic on terms only records
/// the formula, so a family states each condition once, and the engine evaluates it exactly, in
/// MPFR, or with its gradient.
struct Term {
  Circuit* circuit = nullptr;
  std::uint32_t node = 0;

  bool is_zero() const { return node == 0; }
};
using Terms = std::vector<Term>;

Term dot(const Terms& a, const Terms& b);
Term sum(const Terms& terms);
Term operator+(Term a, Term b);
Term operator-(Term a, Term b);
Term operator*(Term a, Term b);
Term operator*(Term a, const Surd& factor);
/// The term must not be 0.
Term inverse(Term a);

/// The recorded formulas. Each node is made from earlier ones.
class Circuit {
 public:
  enum class Kind : std::uint8_t { constant, entry, products, inverse };
  using Product = std::pair<std::uint32_t, std::uint32_t>;
  struct Node {
    Kind kind;
    bool varies;  ///< Whether it depends on an entry.
    /// The index of the constant or the entry, or the range of the products that are summed. An
    /// inverse is that of such a sum.
    std::uint32_t first;
    std::uint32_t count = 0;
  };

  /// The entries must outlive it.
  explicit Circuit(std::span<const Number> entries);
  Circuit(const Circuit&) = delete;
  Circuit& operator=(const Circuit&) = delete;
  ~Circuit() = default;

  Term one() { return {this, 1}; }
  Term minus_one() { return {this, 2}; }
  Term constant(const Surd& value);
  Term entry(std::size_t index);
  /// LimitError once the formulas are too long.
  Term combine(const Terms& a, const Terms& b, Kind kind = Kind::products);

  std::size_t size() const { return nodes_.size(); }
  const Node& operator[](std::uint32_t node) const { return nodes_[node]; }
  std::span<const Product> products(const Node& node) const {
    return std::span(products_).subspan(node.kind >= Kind::products ? node.first : 0, node.count);
  }
  /// The value of a constant or an entry.
  const Surd& leaf(const Node& node) const;

  /// The nodes that a term needs and that are not yet `seen`, in order; they are then seen.
  std::vector<std::uint32_t> needed_for(Term term, std::vector<bool>& seen) const;

 private:
  Term add(const Node& node);

  std::span<const Number> entries_;
  std::vector<Node> nodes_;
  std::vector<Product> products_;
  std::vector<Surd> constants_;
};

void add_product(BigFloat& sum, const BigFloat& a, const BigFloat& b);
template <class T>
T reciprocal(const T& x) {
  if (x.is_zero()) throw InputError("a divisor in the method's formula is 0");
  return T(1) / x;
}

/// The values of terms in the number type T, each found once.
template <class T>
class Evaluation {
 public:
  /// Gives the value of a constant or an entry, so it may put another in an entry's place.
  using Leaf = std::function<T(const Circuit::Node&)>;
  /// Is told of each sum that is formed, with its number of products.
  using Meter = std::function<void(const T&, std::size_t)>;

  Evaluation(const Circuit& circuit, Leaf leaf, Meter meter = {})
      : circuit_(circuit), leaf_(std::move(leaf)), meter_(std::move(meter)) {}

  T operator()(Term term) {
    const std::vector<std::uint32_t> needed = circuit_.needed_for(term, seen_);
    values_.resize(circuit_.size());
    for (const std::uint32_t node : needed) values_[node] = compute(circuit_[node]);
    return *values_[term.node];
  }

  /// For a node that some term has needed.
  const T& known(std::uint32_t node) const { return *values_[node]; }

 private:
  T compute(const Circuit::Node& node) {
    if (node.kind < Circuit::Kind::products) return leaf_(node);
    T total = leaf_(circuit_[0]);
    std::size_t count = 0;
    for (const auto& [a, b] : circuit_.products(node)) {
      if (known(a).is_zero() || known(b).is_zero()) continue;
      add_product(total, known(a), known(b));
      ++count;
    }
    if (meter_) meter_(total, count);
    return node.kind == Circuit::Kind::inverse ? reciprocal(total) : total;
  }

  const Circuit& circuit_;
  Leaf leaf_;
  Meter meter_;
  std::vector<bool> seen_;
  std::vector<std::optional<T>> values_;
};

/// Exact values, within the limit on work. The entries must lie in one field.
Evaluation<Surd> exact_evaluation(const Circuit& circuit);

}  // namespace rkproof
