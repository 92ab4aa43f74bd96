#include "rkproof/analysis/window.hpp"

#include "rkproof/analysis/region.hpp"

namespace rkproof {
namespace {

/// The loop through 0, or if that is as good as a line, the zeros and poles that shape it.
Window main_part_of(const StabilityRegion& region) {
  Window sites;
  for (const Complex& zero : region.function.zeros) sites = sites.joined(Window::at(zero));
  for (const Complex& pole : region.function.poles) sites = sites.joined(Window::at(pole));
  const auto distance_from_origin = [](const BoundaryLoop& loop) {
    return std::abs(std::ranges::min(loop, {}, [](const auto& p) { return std::norm(p.z); }).z);
  };
  const auto main = std::ranges::min_element(region.loops, {}, distance_from_origin);
  if (main == region.loops.end()) return {};
  const Window bounds = bounds_of(*main).joined({});
  if (bounds.reach() < 1e6 * sites.reach()) return bounds;
  return sites.joined(Window().padded(sites.reach()));
}

Window with_nearby_parts(const StabilityRegion& region) {
  Window window = main_part_of(region);
  const double near = 3 * window.reach();
  const auto include = [&](const Window& part) {
    if (part.reach() <= near) window = window.joined(part);
  };
  for (const BoundaryLoop& loop : region.loops) include(bounds_of(loop));
  for (const Complex& speck : region.specks) include(Window::at(speck));
  if (!region.unbounded) return window;
  // Leave room to show that the region goes on.
  window = window.padded(window.size() / 12);
  window.left = std::min(window.left, -window.right / 2);
  return window;
}

}  // namespace

Window bounds_of(const BoundaryLoop& loop) {
  Window bounds = Window::at(loop.front().z);
  for (const BoundaryPoint& point : loop) bounds = bounds.joined(Window::at(point.z));
  return bounds;
}

Window automatic_window(const std::vector<StabilityRegion>& regions) {
  Window window;
  for (const StabilityRegion& region : regions) window = window.joined(with_nearby_parts(region));
  window.top = std::max(window.top, -window.bottom);
  window.bottom = -window.top;
  window = window.padded(window.size() > 0 ? window.size() / 16 : 1);
  // Neither a sliver nor a strip.
  const double across = std::max(0.6 * window.height() - window.width(), 0.0) / 2;
  const double up = std::max(0.25 * window.width() - window.height(), 0.0) / 2;
  return {window.left - across, window.right + across, window.bottom - up, window.top + up};
}

}  // namespace rkproof
