#include "rkproof/stencil/stencil.hpp"

#include <fmt/format.h>

#include "rkproof/error.hpp"
#include "rkproof/limits.hpp"
#include "rkproof/number/arithmetic.hpp"
#include "rkproof/stencil/points.hpp"

namespace rkproof {
namespace {

/// Offsets as integers over one denominator, with the low coefficients of prod (x - node).
struct Grid {
  Integer denominator = 1;
  std::vector<Integer> nodes;
  std::vector<Integer> node_polynomial;  ///< Of x^0 to x^(derivative + 1).
};

Grid make_grid(int derivative, const std::vector<Rational>& offsets) {
  require_stencil_points(derivative, {offsets.begin(), offsets.end()});
  Grid grid;
  const auto require_size = [&](const Rational& value) {
    if (bit_size(value) * offsets.size() > limits::value_bits) {
      throw LimitError(fmt::format("the weights for these offsets are past the limit of {} bits",
                                   limits::value_bits));
    }
  };
  for (const Rational& offset : offsets) {
    grid.denominator = lcm(grid.denominator, denominator(offset));
    require_size(Rational(grid.denominator));
  }
  std::vector<Integer>& product = grid.node_polynomial;
  product.resize(static_cast<std::size_t>(derivative) + 2);
  product[0] = 1;
  for (const Rational& offset : offsets) {
    const Rational node = offset * Rational(grid.denominator);
    require_size(node);
    const Integer negated = -grid.nodes.emplace_back(numerator(node));
    for (std::size_t k = product.size(); k-- > 0;) {
      product[k] *= negated;
      if (k > 0) product[k] += product[k - 1];
    }
  }
  return grid;
}

/// The weight of a node is the derivative at 0 of its Lagrange polynomial.
std::vector<Rational> weights_on(const Grid& grid, int derivative) {
  const auto order = static_cast<std::size_t>(derivative);
  const Integer scale = factorial(derivative) * power(grid.denominator, order);
  std::vector<Rational> weights;
  Integer difference;
  for (const Integer& node : grid.nodes) {
    // The coefficient of x^derivative in the node polynomial over (x - node), from the low end.
    Integer coefficient = node.is_zero() ? grid.node_polynomial[order + 1] : Integer(0);
    for (std::size_t k = 0; k <= order && !node.is_zero(); ++k) {
      coefficient -= grid.node_polynomial[k];
      mpz_divexact(coefficient.backend().data(), coefficient.backend().data(),
                   node.backend().data());
    }
    Integer value_at_node = 1;
    for (const Integer& other : grid.nodes) {
      mpz_sub(difference.backend().data(), node.backend().data(), other.backend().data());
      if (!difference.is_zero()) value_at_node *= difference;
    }
    weights.push_back(ratio(coefficient * scale, value_at_node));
  }
  return weights;
}

/// With P the node polynomial, the error on x^k P(x) is the coefficient of x^(derivative - k) in P,
/// so each of these that vanishes gains an order. If all do, the formula is exact.
std::optional<int> accuracy_on(const Grid& grid, int derivative) {
  for (int k = 0; k <= derivative; ++k) {
    if (!grid.node_polynomial[static_cast<std::size_t>(derivative - k)].is_zero()) {
      return static_cast<int>(grid.nodes.size()) - derivative + k;
    }
  }
  return std::nullopt;
}

}  // namespace

std::vector<Rational> finite_difference_weights(int derivative,
                                                const std::vector<Rational>& offsets) {
  return weights_on(make_grid(derivative, offsets), derivative);
}

Stencil make_stencil(int derivative, const std::vector<Rational>& offsets) {
  const Grid grid = make_grid(derivative, offsets);
  const std::vector<Rational> weights = weights_on(grid, derivative);
  return {.name = fmt::format("Derivative {} on {} points", derivative, offsets.size()),
          .origin = "offsets",
          .derivative = derivative,
          .accuracy = accuracy_on(grid, derivative),
          .offsets = {offsets.begin(), offsets.end()},
          .weights = {weights.begin(), weights.end()}};
}

Stencil centred_stencil(int derivative, int accuracy) {
  if (derivative < 1) throw InputError("a centred stencil needs a derivative of order 1 or more");
  if (accuracy < 1) throw InputError("the accuracy must be positive");
  if (accuracy % 2 != 0) {
    throw InputError(fmt::format("a centred stencil has even accuracy, and {} is odd", accuracy));
  }
  const int half_width = (derivative - 1) / 2 + accuracy / 2;
  require_stencil_width(2 * static_cast<std::size_t>(half_width) + 1);
  std::vector<Rational> offsets;
  for (int j = -half_width; j <= half_width; ++j) offsets.emplace_back(j);
  Stencil stencil = make_stencil(derivative, offsets);
  stencil.name = fmt::format("Centred derivative {}, accuracy {}", derivative, accuracy);
  stencil.origin = fmt::format("centred:{}:{}", derivative, accuracy);
  return stencil;
}

}  // namespace rkproof
