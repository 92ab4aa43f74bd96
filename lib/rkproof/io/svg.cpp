#include "rkproof/io/svg.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <cstdint>

#include "rkproof/io/svg_axes.hpp"
#include "rkproof/io/svg_text.hpp"

namespace rkproof {
namespace {

constexpr double legend_font_size = 13;
constexpr double legend_line_height = 21;
/// A loop of fewer pixels is hidden by its own stroke, so it gets a ring.
constexpr double least_visible_pixels = 3;

/// Okabe and Ito's colours, which colour-blind readers can tell apart.
constexpr std::array distinct_colours{"#0072b2", "#d55e00", "#009e73",
                                      "#cc79a7", "#e69f00", "#56b4e9"};

/// With more methods than distinct colours, a ramp shows their order.
std::string region_colour(std::size_t index, std::size_t count) {
  if (count <= distinct_colours.size()) return distinct_colours[index];
  constexpr std::array<std::array<double, 3>, 6> ramp{
      {{60, 20, 110}, {20, 100, 200}, {0, 160, 150}, {110, 170, 30}, {235, 150, 0}, {200, 30, 50}}};
  const double place =
      static_cast<double>(index * (ramp.size() - 1)) / static_cast<double>(count - 1);
  const std::size_t stop = std::min(static_cast<std::size_t>(place), ramp.size() - 2);
  std::string colour = "#";
  for (std::size_t k = 0; k < 3; ++k) {
    const double weight = place - static_cast<double>(stop);
    colour +=
        fmt::format("{:02x}", std::lround(std::lerp(ramp[stop][k], ramp[stop + 1][k], weight)));
  }
  return colour;
}

/// Whether the boundary of `upper` would hide that of `lower`.
bool shares_boundary(const StabilityRegion& upper, const StabilityRegion& lower,
                     const Window& window) {
  bool seen = false;
  for (const BoundaryLoop& loop : upper.loops) {
    for (const BoundaryPoint& point : loop) {
      if (!window.meets(Window::at(point.z))) continue;
      if (std::abs(std::abs(lower.function(point.z)) - 1) > 1e-5) return false;
      seen = true;
    }
  }
  return seen;
}

/// Attributes for the curve of one method and for its key in the legend.
struct RegionStyle {
  std::string colour;
  std::string fill;
  std::string stroke;
  /// A faint fill cannot show which side of a curve is stable, so a darker band runs along it.
  bool banded = false;
};

RegionStyle region_style(const std::vector<PlottedRegion>& plots, std::size_t index,
                         const Window& window) {
  RegionStyle style;
  style.colour = region_colour(index, plots.size());
  style.banded = plots.size() > 1 && plots[index].region.unbounded;
  // Many tints on top of each other turn grey, so many regions share one.
  const std::string tint = plots.size() > distinct_colours.size() ? "#3c82dc" : style.colour;
  const double opacity = std::min(0.2, 0.36 / static_cast<double>(plots.size()));
  style.fill =
      fmt::format(R"(fill="{}" fill-opacity="{:.3f}")", tint, style.banded ? opacity / 3 : opacity);
  // Ever shorter dashes on one period let each of several equal curves show.
  int hidden = 0;
  for (std::size_t k = 0; k < index; ++k) {
    hidden += shares_boundary(plots[index].region, plots[k].region, window) ? 1 : 0;
  }
  style.stroke =
      fmt::format(R"(stroke="{}" stroke-width="{}")", style.colour, hidden > 0 ? 2.5 : 1.5);
  if (hidden > 0) {
    const double dash = 16 * std::pow(0.55, hidden);
    style.stroke += fmt::format(R"( stroke-dasharray="{:.2f} {:.2f}")", dash, 16 - dash);
  }
  return style;
}

std::vector<Complex> invisible_parts(const StabilityRegion& region, const SvgFrame& frame) {
  std::vector<Complex> places = region.specks;
  for (const BoundaryLoop& loop : region.loops) {
    const Window bounds = bounds_of(loop);
    if (bounds.size() * frame.scale < least_visible_pixels) places.push_back(bounds.centre());
  }
  std::erase_if(places, [&](const Complex& z) { return !frame.window.meets(Window::at(z)); });
  return places;
}

std::string ring_svg(double x, double y, const std::string& colour) {
  return fmt::format(
      "<circle cx=\"{:.2f}\" cy=\"{:.2f}\" r=\"2.6\" fill=\"none\" stroke=\"{}\"/>\n", x, y,
      colour);
}

/// Names differ with the content, in case several pictures are set into one page.
std::string clip_name(const std::string& shape) {
  std::uint32_t hash = 2166136261U;  // FNV-1a.
  for (const char c : shape) hash = (hash ^ static_cast<unsigned char>(c)) * 16777619U;
  return fmt::format("clip-{:08x}", hash);
}

/// What of `content` lies within `shape`.
std::string clipped_svg(const std::string& shape, const std::string& content) {
  return fmt::format("<clipPath id=\"{0}\">{1}</clipPath>\n<g clip-path=\"url(#{0})\">\n{2}</g>\n",
                     clip_name(shape + content), shape, content);
}

std::string band_svg(const std::string& path, const std::string& colour) {
  return clipped_svg(
      fmt::format(R"(<path clip-rule="evenodd" d="{}"/>)", path),
      fmt::format(
          R"(<path fill="none" stroke="{}" stroke-opacity="0.2" stroke-width="12" d="{}"/>)",
          colour, path) +
          "\n");
}

/// A column of keys and labels that keeps track of its size.
class SvgLegend {
 public:
  SvgLegend(double left, double top) : left_(left), right_(left), y_(top + 8) {}

  void add_method(const std::string& name, const RegionStyle& style) {
    svg_ += fmt::format("<path d=\"M{:.2f} {:.2f}h24v12h-24z\" {} {}/>\n", left_, y_ - 6,
                        style.fill, style.stroke);
    if (style.banded) {
      svg_ += fmt::format(
          "<path d=\"M{:.2f} {:.2f}h20v8h-20z\" fill=\"none\" stroke=\"{}\" stroke-width=\"3\" "
          "stroke-opacity=\"0.2\"/>\n",
          left_ + 2, y_ - 4, style.colour);
    }
    add_line(SvgText(name, 60), 32, "");
  }

  void add_remark(const std::string& text, double indent = 0) {
    add_line(SvgText(text), indent, R"( font-size="11.5" fill="#555")", 11.5);
  }

  void add_ring(const std::string& text) {
    svg_ += ring_svg(left_ + 3.5, y_ + 0.5, "#555");
    add_remark(text, 12);
  }

  void skip(double pixels) { y_ += pixels; }
  double right() const { return right_; }
  double bottom() const { return y_; }
  std::string svg() const { return "<g class=\"legend\">\n" + svg_ + "</g>\n"; }

 private:
  void add_line(const SvgText& text, double indent, const std::string& attributes,
                double font_size = legend_font_size) {
    svg_ += fmt::format("<text x=\"{:.2f}\" y=\"{:.2f}\"{}>{}</text>\n", left_ + indent, y_ + 4.5,
                        attributes, text.xml);
    right_ = std::max(right_, left_ + indent + text.width * font_size);
    y_ += legend_line_height;
  }

  double left_;
  double right_;
  double y_;
  std::string svg_;
};

SvgFrame frame_for(const Window& window) {
  SvgFrame frame{window, 0, 14, std::min(600 / window.width(), 460 / window.height())};
  frame.left = axis_label_margin(frame);
  return frame;
}

}  // namespace

std::size_t parts_outside(const StabilityRegion& region, const Window& window) {
  std::size_t count = 0;
  for (const BoundaryLoop& loop : region.loops) count += bounds_of(loop).meets(window) ? 0 : 1;
  for (const Complex& speck : region.specks) count += Window::at(speck).meets(window) ? 0 : 1;
  return count;
}

std::string stability_svg(const std::vector<PlottedRegion>& plots, const Window& window) {
  const SvgFrame frame = frame_for(window);
  SvgLegend legend(frame.right() + 20, frame.top);
  std::string bands;
  std::string curves;
  std::string rings;
  std::size_t outside = 0;
  for (std::size_t k = 0; k < plots.size(); ++k) {
    const auto& [name, region] = plots[k];
    const RegionStyle style = region_style(plots, k, window);
    const std::string path = region_path(region, frame);
    if (style.banded) bands += band_svg(path, style.colour);
    curves += fmt::format("<path class=\"region\" {} {} d=\"{}\"><title>{}</title></path>\n",
                          style.fill, style.stroke, path, SvgText(name).xml);
    for (const Complex& z : invisible_parts(region, frame)) {
      rings += ring_svg(frame.x(z.real()), frame.y(z.imag()), style.colour);
    }
    legend.add_method(name, style);
    outside += parts_outside(region, window);
  }
  legend.skip(6);
  legend.add_remark("Shaded: stable, |Q(z)| \u2264 1");
  if (!rings.empty()) legend.add_ring("Island or hole too small to see");
  if (outside > 0) {
    legend.add_remark(
        fmt::format("{} more {} outside the frame", outside, outside > 1 ? "parts" : "part"));
  }

  const std::string inside =
      fmt::format(R"(<rect x="{:.2f}" y="{:.2f}" width="{:.2f}" height="{:.2f}"/>)", frame.left,
                  frame.top, frame.right() - frame.left, frame.bottom() - frame.top);
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0:.0f}\" height=\"{1:.0f}\" "
      "viewBox=\"0 0 {0:.0f} {1:.0f}\" font-family=\"Helvetica, Arial, sans-serif\" "
      "font-size=\"13\" fill=\"#222\" fill-rule=\"evenodd\" stroke-linejoin=\"round\">\n"
      "<title>Stability regions</title>\n"
      "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{2}{3}{4}{5}</svg>\n",
      legend.right() + 10, std::max(frame.bottom() + 50, legend.bottom()), grid_svg(frame),
      clipped_svg(inside, bands + curves + rings), axes_svg(frame), legend.svg());
}

}  // namespace rkproof
