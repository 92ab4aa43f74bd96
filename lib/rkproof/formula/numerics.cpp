#include "rkproof/formula/numerics.hpp"

#include <queue>

namespace rkproof {

Numerics::Numerics(const Circuit& circuit, long bits)
    : circuit_(circuit), values_(circuit, [&circuit, bits](const Circuit::Node& node) {
        return BigFloat(circuit.leaf(node), bits);
      }) {}

/// The chain rule, from the term back to the entries.
Numerics::Gradient Numerics::gradient(Term term) {
  values_(term);
  estimates_.resize(circuit_.size());
  adjoints_.resize(circuit_.size());
  reached_.resize(circuit_.size());
  for (const std::uint32_t node : circuit_.needed_for(term, estimated_)) {
    estimates_[node] = Wide(values_.known(node));
  }

  std::vector<std::uint32_t> entries;
  std::priority_queue<std::uint32_t> waiting;
  const auto pass = [&](std::uint32_t node, const Wide& adjoint, const Wide& factor) {
    if (factor.is_zero() || !circuit_[node].varies) return;
    adjoints_[node] += adjoint * factor;
    if (std::exchange(reached_[node], 1) != 0) return;
    circuit_[node].kind == Circuit::Kind::entry ? entries.push_back(node) : waiting.push(node);
  };
  const auto take = [&](std::uint32_t node) {
    reached_[node] = 0;
    return std::exchange(adjoints_[node], {});
  };
  pass(term.node, 1, 1);
  while (!waiting.empty()) {
    const std::uint32_t index = waiting.top();
    waiting.pop();
    const Circuit::Node& node = circuit_[index];
    Wide adjoint = take(index);
    if (node.kind == Circuit::Kind::inverse) {
      adjoint = -adjoint * estimates_[index] * estimates_[index];
    }
    if (adjoint.is_zero()) continue;
    for (const auto& [a, b] : circuit_.products(node)) {
      pass(a, adjoint, estimates_[b]);
      pass(b, adjoint, estimates_[a]);
    }
    work_ += node.count;
  }
  if (work_ > limits::gradient_work)
    throw LimitError("the derivatives of the conditions are past the limit on work");
  Gradient result;
  result.reserve(entries.size());
  for (const std::uint32_t node : entries) result.emplace_back(circuit_[node].first, take(node));
  return result;
}

}  // namespace rkproof
