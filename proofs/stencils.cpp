#include "claim.hpp"

namespace rkproof::proofs {
namespace {

/// Whether the sum of gamma_j j^k is l! for k = l and 0 for every other k below `count`.
bool meets_moments(const TaylorScheme& scheme, int level, int count) {
  const int m = scheme.half_width(level);
  Integer common = 1;
  for (int j = -m; j <= m; ++j) common = lcm(common, denominator(scheme.weight(level, j)));
  std::vector<Integer> moments(static_cast<std::size_t>(count));
  for (int j = -m; j <= m; ++j) {
    Integer term = numerator(scheme.weight(level, j) * Rational(common));
    for (Integer& moment : moments) {
      moment += term;
      term *= j;
    }
  }
  moments[static_cast<std::size_t>(level)] -= factorial(level) * common;
  return std::ranges::all_of(moments, [](const Integer& moment) { return moment.is_zero(); });
}

/// gamma_(-j) = (-1)^l gamma_j.
bool has_symmetry(const TaylorScheme& scheme, int level) {
  const int sign = level % 2 == 0 ? 1 : -1;
  for (int j = 0; j <= scheme.half_width(level); ++j) {
    if (scheme.weight(level, -j) != scheme.weight(level, j) * sign) return false;
  }
  return true;
}

}  // namespace

Claim prove_stencils(const Subject& subject) {
  const TaylorScheme& scheme = subject.scheme;
  bool all_hold = scheme.order() == subject.order && scheme.stencils[0] == std::vector<Rational>{1};
  Json levels = Json::array();
  for (int level = 1; level < std::min(scheme.order(), subject.order); ++level) {
    const int accuracy = (subject.order - level + 1) / 2 * 2;
    const bool moments = meets_moments(scheme, level, level + accuracy);
    const bool symmetric = has_symmetry(scheme, level);
    const bool width = std::ssize(scheme.stencils[static_cast<std::size_t>(level)]) ==
                       2 * paper_half_width(level, subject.order) + 1;
    all_hold = all_hold && moments && symmetric && width;
    levels.push_back({{"derivative", level},
                      {"accuracy", accuracy},
                      {"half_width", scheme.half_width(level)},
                      {"moment_conditions", level + accuracy},
                      {"moments_hold", moments},
                      {"symmetric", symmetric},
                      {"width_is_m", width}});
  }
  return {"stencils",
          "Each stencil meets its moment conditions and has the paper's symmetry and width m(l,R).",
          all_hold,
          {{"levels", std::move(levels)}}};
}

}  // namespace rkproof::proofs
