#include "rkproof/io/svg_path.hpp"

#include <fmt/format.h>

#include <array>

namespace rkproof {
namespace {

/// The control points of a cubic Bezier curve.
using CubicArc = std::array<Complex, 4>;

class RegionPathWriter {
 public:
  explicit RegionPathWriter(const SvgFrame& frame)
      : frame_(frame), border_(frame.window.padded(12 / frame.scale)) {}

  void add_loop(const BoundaryLoop& loop) {
    move_to(loop.front().z);
    for (std::size_t k = 1; k < loop.size(); ++k) {
      // Hermite's cubic, with both ends' points and tangents.
      const BoundaryPoint& a = loop[k - 1];
      const BoundaryPoint& b = loop[k];
      const double third = (b.angle - a.angle) / 3;
      add_arc({a.z, a.z + third * a.tangent, b.z - third * b.tangent, b.z});
    }
    data_ += "Z\n";
  }

  /// Anticlockwise, as a loop round a region runs.
  void add_surroundings() {
    const Window outer = border_.padded(8 / frame_.scale);
    data_ += fmt::format("M{}L{}L{}L{}Z\n", text({outer.left, outer.bottom}),
                         text({outer.right, outer.bottom}), text({outer.right, outer.top}),
                         text({outer.left, outer.top}));
  }

  const std::string& data() const { return data_; }

 private:
  std::string text(const Complex& z) const {
    return fmt::format("{:.2f} {:.2f}", frame_.x(z.real()), frame_.y(z.imag()));
  }

  void move_to(const Complex& z) { data_ += "M" + (pen_ = text(border_.nearest_to(z))); }

  void line_to(const Complex& z) {
    if (text(z) != pen_) data_ += "L" + (pen_ = text(z));
  }

  void add_arc(const CubicArc& arc) {
    Window hull = Window::at(arc[0]);
    for (const Complex& z : arc) hull = hull.joined(Window::at(z));
    // Moving points to the border changes no winding number inside it.
    if (!hull.meets(border_)) {
      line_to(border_.nearest_to(arc[0]));
      return line_to(border_.nearest_to(arc[3]));
    }
    if (hull.size() <= border_.size()) {
      line_to(arc[0]);
      // Arcs below the resolution of the path add nothing.
      if (text(arc[3]) == pen_) return;
      pen_ = text(arc[3]);
      data_ += fmt::format("C{} {} {}", text(arc[1]), text(arc[2]), pen_);
      return;
    }
    const Complex middle = (arc[0] + 3.0 * (arc[1] + arc[2]) + arc[3]) / 8.0;
    add_arc({arc[0], (arc[0] + arc[1]) / 2.0, (arc[0] + 2.0 * arc[1] + arc[2]) / 4.0, middle});
    add_arc({middle, (arc[1] + 2.0 * arc[2] + arc[3]) / 4.0, (arc[2] + arc[3]) / 2.0, arc[3]});
  }

  const SvgFrame& frame_;
  Window border_;
  std::string data_;
  std::string pen_;
};

}  // namespace

std::string region_path(const StabilityRegion& region, const SvgFrame& frame) {
  RegionPathWriter writer(frame);
  if (region.unbounded) writer.add_surroundings();
  for (const BoundaryLoop& loop : region.loops) {
    if (bounds_of(loop).padded(bounds_of(loop).size()).meets(frame.window)) writer.add_loop(loop);
  }
  return writer.data();
}

}  // namespace rkproof
