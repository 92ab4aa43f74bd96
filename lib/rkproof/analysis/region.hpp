#pragma once

#include <optional>
#include <vector>

#include "rkproof/algebra/complex_roots.hpp"
#include "rkproof/analysis/window.hpp"
#include "rkproof/progress.hpp"
#include "rkproof/rk/tableau.hpp"

/// The set |Q(z)| <= 1 in floating point, for drawing.
namespace rkproof {

/// Q as a product over its zeros and poles, which unlike a sum of powers does not cancel.
struct FactoredStability {
  std::vector<Complex> zeros;
  std::vector<Complex> poles;

  Complex operator()(const Complex& z) const;
};

/// LimitError past limits::plot_degree.
FactoredStability factored_stability(const Tableau& tableau, const Progress& progress = {});
FactoredStability factored_taylor_stability(int order);

/// A point z with Q(z) = e^(i angle), and dz/d(angle) there.
struct BoundaryPoint {
  Complex z;
  Complex tangent;
  double angle = 0;
};

/// A closed curve, whose last point is its first. The region lies to its left.
using BoundaryLoop = std::vector<BoundaryPoint>;

struct StabilityRegion {
  FactoredStability function;
  std::vector<BoundaryLoop> loops;
  /// Islands about a zero and holes about a pole that are too small to trace.
  std::vector<Complex> specks;
  /// Whether the region holds what lies outside all the loops.
  bool unbounded = false;
};

/// The whole boundary: every root of Q(z) = e^(i angle) is followed round, so no part is missed.
/// Points lie closer together near `detail`.
StabilityRegion trace_region(FactoredStability function, const std::optional<Window>& detail = {});

Window bounds_of(const BoundaryLoop& loop);

/// A window on the main part of each region and the islands near it.
Window automatic_window(const std::vector<StabilityRegion>& regions);

}  // namespace rkproof
