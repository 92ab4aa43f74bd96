#include "rkproof/io/svg_axes.hpp"

#include <fmt/format.h>

#include <cmath>
#include <vector>

namespace rkproof {
namespace {

constexpr double tick_character_width = 7.5;

struct AxisTick {
  double value;
  std::string label;
  double width;
};

std::vector<AxisTick> ticks_every(double step, double from, double to) {
  const auto last_place = static_cast<int>(std::floor(std::log10(step) + 1e-9));
  std::vector<AxisTick> ticks;
  const auto last = std::llround(std::floor(to / step + 1e-9));
  for (auto k = std::llround(std::ceil(from / step - 1e-9)); k <= last; ++k) {
    const double size = static_cast<double>(std::llabs(k)) * step;
    std::string label = std::abs(last_place) > 6
                            ? fmt::format("{:.12g}", size)
                            : fmt::format("{:.{}f}", size, std::max(-last_place, 0));
    if (k == 0) label = "0";
    const double width = tick_character_width * static_cast<double>(label.size() + (k < 0 ? 1 : 0));
    ticks.push_back({k < 0 ? -size : size, k < 0 ? "\u2212" + label : label, width});
  }
  return ticks;
}

/// The least of 1, 2 or 5 times a power of ten that leaves the labels room. Both axes share it.
double tick_step(const SvgFrame& frame) {
  const Window& window = frame.window;
  for (auto exponent = static_cast<int>(std::floor(std::log10(40 / frame.scale)));; ++exponent) {
    for (const double factor : {1.0, 2.0, 5.0}) {
      const double step = factor * std::pow(10.0, exponent);
      double room = 40;
      for (const AxisTick& tick : ticks_every(step, window.left, window.right)) {
        room = std::max(room, tick.width + 12);
      }
      if (step * frame.scale >= room) return step;
    }
  }
}

std::vector<AxisTick> real_ticks(const SvgFrame& frame) {
  return ticks_every(tick_step(frame), frame.window.left, frame.window.right);
}

std::vector<AxisTick> imaginary_ticks(const SvgFrame& frame) {
  return ticks_every(tick_step(frame), frame.window.bottom, frame.window.top);
}

}  // namespace

double axis_label_margin(const SvgFrame& frame) {
  double widest = 0;
  for (const AxisTick& tick : imaginary_ticks(frame)) widest = std::max(widest, tick.width);
  return std::ceil(widest) + 40;
}

std::string grid_svg(const SvgFrame& frame) {
  std::string grid;
  std::string axes;
  for (const AxisTick& tick : real_ticks(frame)) {
    (tick.value == 0 ? axes : grid) +=
        fmt::format("M{:.2f} {:.2f}V{:.2f}", frame.x(tick.value), frame.top, frame.bottom());
  }
  for (const AxisTick& tick : imaginary_ticks(frame)) {
    (tick.value == 0 ? axes : grid) +=
        fmt::format("M{:.2f} {:.2f}H{:.2f}", frame.left, frame.y(tick.value), frame.right());
  }
  return fmt::format(
      "<path d=\"{}\" fill=\"none\" stroke=\"#e6e6e6\" stroke-width=\"0.6\"/>\n"
      "<path d=\"{}\" fill=\"none\" stroke=\"#808080\" stroke-width=\"0.7\"/>\n",
      grid, axes);
}

std::string axes_svg(const SvgFrame& frame) {
  std::string marks;
  std::string svg = "<g class=\"real-ticks\" text-anchor=\"middle\">\n";
  const auto label = [&](double x, double y, const AxisTick& tick) {
    svg += fmt::format("<text x=\"{:.2f}\" y=\"{:.2f}\">{}</text>\n", x, y, tick.label);
  };
  for (const AxisTick& tick : real_ticks(frame)) {
    marks += fmt::format("M{:.2f} {:.2f}v4", frame.x(tick.value), frame.bottom());
    label(frame.x(tick.value), frame.bottom() + 18, tick);
  }
  svg += "</g>\n<g class=\"imaginary-ticks\" text-anchor=\"end\">\n";
  for (const AxisTick& tick : imaginary_ticks(frame)) {
    marks += fmt::format("M{:.2f} {:.2f}h-4", frame.left, frame.y(tick.value));
    label(frame.left - 8, frame.y(tick.value) + 4.5, tick);
  }
  const std::string z = "<tspan font-style=\"italic\">z</tspan>";
  return svg +
         fmt::format(
             "</g>\n<path d=\"M{0:.2f} {1:.2f}H{2:.2f}V{3:.2f}H{0:.2f}Z{4}\" fill=\"none\" "
             "stroke=\"#222\" stroke-width=\"0.9\"/>\n",
             frame.left, frame.top, frame.right(), frame.bottom(), marks) +
         fmt::format(
             "<g font-size=\"14\" text-anchor=\"middle\">\n"
             "<text x=\"{:.2f}\" y=\"{:.2f}\">Re\u00a0{}</text>\n"
             "<text transform=\"translate(20 {:.2f}) rotate(-90)\">Im\u00a0{}</text>\n</g>\n",
             (frame.left + frame.right()) / 2, frame.bottom() + 39, z,
             (frame.top + frame.bottom()) / 2, z);
}

}  // namespace rkproof
