#include "rkproof/check/exact_fit.hpp"

#include "rkproof/algebra/polynomial.hpp"
#include "rkproof/error.hpp"

namespace rkproof {
namespace {

using SurdPolynomial = Polynomial<Surd>;
/// The change of each entry, as a polynomial of degree at most 1 in one parameter.
using Line = std::vector<SurdPolynomial>;

class ExactFit {
 public:
  ExactFit(const Tableau& tableau, const ConditionProgram& program,
           const std::vector<std::size_t>& entries)
      : index_(tableau),
        program_(program),
        entries_(entries),
        x_(index_.flatten(tableau, [](const Number& x) { return SurdPolynomial(x.value()); })) {}

  /// Low orders nearly always settle it, so the number of conditions tried is doubled from few.
  std::optional<std::vector<Surd>> solve(std::size_t total) const {
    for (std::size_t count = std::min<std::size_t>(total, 4);; count = std::min(total, 2 * count)) {
      const std::optional<Line> line =
          entries_.size() == 1 ? Line{parameter()} : line_of_affine_condition(count);
      if (const std::optional<Surd> root = line ? common_root(*line, count) : std::nullopt) {
        Line point;
        std::vector<Surd> values;
        for (std::size_t n = 0; n < entries_.size(); ++n) {
          point.emplace_back((*line)[n](*root));
          values.push_back(x_[entries_[n]][0] + point[n][0]);
        }
        // A few conditions first, as they are cheap and expose a table of approximate fractions.
        for (const std::size_t tried : {std::min(total, 2 * count), total}) {
          if (!std::ranges::all_of(residuals_along(point, tried), &SurdPolynomial::is_zero))
            return std::nullopt;
        }
        return values;
      }
      if (count == total) return std::nullopt;
    }
  }

 private:
  static SurdPolynomial parameter(const Surd& slope = 1, const Surd& start = 0) {
    return SurdPolynomial(std::vector<Surd>{start, slope});
  }

  std::vector<SurdPolynomial> residuals_along(const Line& line, std::size_t count) const {
    std::vector<SurdPolynomial> x = x_;
    for (std::size_t n = 0; n < entries_.size(); ++n) index_.shift(x, entries_[n], line[n]);
    std::vector<SurdPolynomial> residuals = program_.left_sides(x, count);
    for (std::size_t k = 0; k < count; ++k) residuals[k] -= SurdPolynomial(program_.right_side(k));
    return residuals;
  }

  std::optional<Surd> common_root(const Line& line, std::size_t count) const {
    SurdPolynomial common;
    for (const SurdPolynomial& residual : residuals_along(line, count)) {
      common = gcd(common, residual);
      if (common.degree() == 1) break;
    }
    if (common.degree() > 1) common = divide(common, gcd(common, common.derivative())).first;
    if (common.degree() != 1) return std::nullopt;
    return -common[0] / common[1];
  }

  /// The solutions of the first condition that is r + p x + q y in the two changes x and y.
  std::optional<Line> line_of_affine_condition(std::size_t count) const {
    const auto first = residuals_along({parameter(), {}}, count);
    const auto second = residuals_along({{}, parameter()}, count);
    const auto both = residuals_along({parameter(), parameter(7)}, count);
    for (std::size_t k = 0; k < count; ++k) {
      if (std::max({first[k].degree(), second[k].degree(), both[k].degree()}) != 1) continue;
      const Surd r = first[k][0];
      const Surd p = first[k][1];
      const Surd q = second[k][1];
      if (p.is_zero()) return Line{parameter(), parameter(0, -r / q)};
      return Line{parameter(-q / p, -r / p), parameter()};
    }
    return std::nullopt;
  }

  EntryIndex index_;
  const ConditionProgram& program_;
  const std::vector<std::size_t>& entries_;
  std::vector<SurdPolynomial> x_;
};

}  // namespace

std::optional<std::vector<Surd>> fit_exactly(const Tableau& tableau,
                                             const ConditionProgram& program, std::size_t count,
                                             const std::vector<std::size_t>& entries) {
  try {
    return ExactFit(tableau, program, entries).solve(count);
  } catch (const LimitError&) {
    return std::nullopt;  // Too many square roots; the rounded fit stands.
  }
}

}  // namespace rkproof
