#include "rkproof/algebra/complex_roots.hpp"

#include <cmath>
#include <numbers>

#include "rkproof/algebra/square_free.hpp"
#include "rkproof/error.hpp"
#include "rkproof/number/big_float.hpp"

namespace rkproof {
namespace {

double to_double(const BigFloat& x) { return mpfr_get_d(x.get(), MPFR_RNDN); }

/// Evaluates p/p' with enough bits to outlast the cancellation among the terms.
class PreciseNewtonStep {
 public:
  explicit PreciseNewtonStep(const Polynomial<Surd>& p) : bits_(320 + 6L * p.degree()) {
    for (const Surd& coefficient : p.coefficients()) coefficients_.emplace_back(coefficient, bits_);
  }

  Complex operator()(const Complex& z) const {
    const Pair point{BigFloat::from_long_double(z.real()), BigFloat::from_long_double(z.imag())};
    const BigFloat zero(0, bits_);
    Pair value{zero, zero};
    Pair slope = value;
    Pair scratch = value;
    for (std::size_t k = coefficients_.size(); k-- > 0;) {
      rotate(slope, point, scratch);
      slope.re += value.re;
      slope.im += value.im;
      rotate(value, point, scratch);
      value.re += coefficients_[k];
    }
    const BigFloat norm = slope.re * slope.re + slope.im * slope.im;
    return {to_double((value.re * slope.re + value.im * slope.im) / norm),
            to_double((value.im * slope.re - value.re * slope.im) / norm)};
  }

 private:
  struct Pair {
    BigFloat re;
    BigFloat im;
  };

  /// a *= z, without allocating.
  static void rotate(Pair& a, const Pair& z, Pair& scratch) {
    mpfr_mul(scratch.re.get(), a.im.get(), z.im.get(), MPFR_RNDN);
    mpfr_mul(scratch.im.get(), a.re.get(), z.im.get(), MPFR_RNDN);
    (a.re *= z.re) -= scratch.re;
    (a.im *= z.re) += scratch.im;
  }

  long bits_;
  std::vector<BigFloat> coefficients_;
};

/// Points on circles whose radii are the slopes of the upper hull of (k, log |p_k|), which is about
/// where the roots lie.
std::vector<Complex> newton_polygon_guesses(const Polynomial<Surd>& p) {
  std::vector<double> heights;
  for (const Surd& coefficient : p.coefficients()) {
    BigFloat size(abs(coefficient), 64);
    mpfr_log(size.get(), size.get(), MPFR_RNDN);
    heights.push_back(to_double(size));
  }
  std::vector<Complex> guesses;
  for (std::size_t from = 0, to = 0; from + 1 < heights.size(); from = to) {
    const auto slope = [&](std::size_t k) {
      return (heights[k] - heights[from]) / static_cast<double>(k - from);
    };
    to = from + 1;
    for (std::size_t k = to; k < heights.size(); ++k) {
      if (slope(k) >= slope(to)) to = k;
    }
    for (std::size_t k = from; k < to; ++k) {
      const double turn = static_cast<double>(k - from) / static_cast<double>(to - from) +
                          0.382 * static_cast<double>(from);
      guesses.push_back(std::polar(std::exp(-slope(to)), 2 * std::numbers::pi * turn + 0.7));
    }
  }
  return guesses;
}

}  // namespace

void settle_roots(std::vector<Complex>& roots,
                  const std::function<Complex(const Complex&)>& newton_step) {
  std::vector<double> last_move(roots.size(), 1);
  for (int pass = 0; pass < 400; ++pass) {
    for (std::size_t i = 0; i < roots.size(); ++i) {
      if (last_move[i] < 1e-15) continue;
      Complex repulsion;
      for (const Complex& other : roots) {
        if (other != roots[i]) repulsion += reciprocal(roots[i] - other);
      }
      const Complex step = newton_step(roots[i]);
      const Complex move = step / (1.0 - step * repulsion);
      roots[i] -= move;
      last_move[i] = std::abs(move) / std::abs(roots[i]);
    }
  }
  if (!std::ranges::all_of(last_move, [](double move) { return move < 1e-7; })) {
    throw LimitError("the roots of a polynomial are past the limit of floating-point accuracy");
  }
}

std::vector<Complex> complex_roots(const Polynomial<Surd>& p) {
  // The iteration is slow on repeated roots. Those of real methods are cheap to split off.
  std::vector<Polynomial<Surd>> factors;
  try {
    WorkBudget budget(limits::analysis_work / 50);
    factors = square_free_factors(p, budget);
  } catch (const LimitError&) {
    factors = {p};
  }
  std::vector<Complex> all;
  for (std::size_t k = 0; k < factors.size(); ++k) {
    std::vector<Complex> roots = newton_polygon_guesses(factors[k]);
    settle_roots(roots, PreciseNewtonStep(factors[k]));
    for (const Complex& root : roots) all.insert(all.end(), k + 1, root);
  }
  return all;
}

}  // namespace rkproof
