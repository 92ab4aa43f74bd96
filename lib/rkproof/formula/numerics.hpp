#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "rkproof/formula/circuit.hpp"
#include "rkproof/number/wide.hpp"

namespace rkproof {

/// Values in MPFR, and derivatives to about the digits of a double.
class Numerics {
 public:
  using Gradient = std::vector<std::pair<std::size_t, Wide>>;

  Numerics(const Circuit& circuit, long bits);

  BigFloat value(Term term) { return values_(term); }
  /// The derivative by each entry that the term depends on.
  Gradient gradient(Term term);
  /// For a node that some gradient has needed.
  const Wide& estimate(std::uint32_t node) const { return estimates_[node]; }

 private:
  const Circuit& circuit_;
  Evaluation<BigFloat> values_;
  std::vector<bool> estimated_;
  std::vector<Wide> estimates_;
  std::vector<Wide> adjoints_;
  std::vector<char> reached_;
  double work_ = 0;
};

}  // namespace rkproof
