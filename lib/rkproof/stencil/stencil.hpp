#pragma once

#include <optional>
#include <string>
#include <vector>

#include "rkproof/number/number.hpp"

namespace rkproof {

/// A finite-difference formula: sum of weights[i] u(x + offsets[i] h) / h^derivative.
struct Stencil {
  std::string name;
  /// For a generated stencil, how to recompute it: "centred:P:N" or "offsets".
  std::string origin;
  int derivative = 0;
  /// The order of accuracy that is claimed, if any.
  std::optional<int> accuracy;
  std::vector<Number> offsets;
  std::vector<Number> weights;
};

/// The weights that differentiate exactly every polynomial of degree below offsets.size().
/// InputError for repeated offsets, or for no more points than the order of the derivative.
std::vector<Rational> finite_difference_weights(int derivative,
                                                const std::vector<Rational>& offsets);

/// Those weights as a stencil, with the accuracy that they attain.
Stencil make_stencil(int derivative, const std::vector<Rational>& offsets);

/// The narrowest stencil on -m..m of the given accuracy: m = floor((derivative - 1)/2) +
/// accuracy/2. InputError if the accuracy is odd.
Stencil centred_stencil(int derivative, int accuracy);

}  // namespace rkproof
