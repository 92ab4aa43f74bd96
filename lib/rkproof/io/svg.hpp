#pragma once

#include <string>
#include <vector>

#include "rkproof/analysis/region.hpp"

namespace rkproof {

struct PlottedRegion {
  std::string name;
  StabilityRegion region;
};

/// A self-contained SVG picture of the regions, with equal axes and a legend.
std::string stability_svg(const std::vector<PlottedRegion>& plots, const Window& window);

/// How many islands or holes of a region lie wholly outside the window.
std::size_t parts_outside(const StabilityRegion& region, const Window& window);

}  // namespace rkproof
