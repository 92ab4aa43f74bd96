#pragma once

#include <complex>
#include <functional>
#include <vector>

#include "rkproof/algebra/polynomial.hpp"
#include "rkproof/number/surd.hpp"

/// Approximate roots, for drawing. No verdict rests on them.
namespace rkproof {

using Complex = std::complex<double>;

/// 1/z, without the care for overflow that makes the standard division slow.
inline Complex reciprocal(const Complex& z) { return std::conj(z) / std::norm(z); }

/// Moves distinct guesses to all the roots of a polynomial f at once, by the Aberth-Ehrlich
/// iteration. `newton_step` gives f/f'. LimitError if they do not settle.
void settle_roots(std::vector<Complex>& roots,
                  const std::function<Complex(const Complex&)>& newton_step);

/// The roots with their multiplicities, to about 15 digits however the terms cancel. p(0) != 0.
std::vector<Complex> complex_roots(const Polynomial<Surd>& p);

}  // namespace rkproof
