#pragma once

#include <string>

#include "rkproof/analysis/region.hpp"

namespace rkproof {

/// Where a window lies on the page, in pixels from the top left.
struct SvgFrame {
  Window window;
  double left = 0;
  double top = 0;
  double scale = 1;  ///< Pixels to a unit, on both axes.

  double x(double real) const { return left + static_cast<double>((real - window.left) * scale); }
  double y(double imaginary) const {
    return top + static_cast<double>((window.top - imaginary) * scale);
  }
  double right() const { return x(window.right); }
  double bottom() const { return y(window.bottom); }
};

/// Path data that the even-odd rule fills with the region. What lies beyond the window is pressed
/// flat just outside it, so the path must be clipped.
std::string region_path(const StabilityRegion& region, const SvgFrame& frame);

}  // namespace rkproof
