#pragma once

#include <string>

#include "rkproof/io/svg_path.hpp"

namespace rkproof {

/// The room that the labels need to the left of the frame, in pixels.
double axis_label_margin(const SvgFrame& frame);

/// The grid and the two axes through 0, to go beneath the curves.
std::string grid_svg(const SvgFrame& frame);

/// The border with its ticks and labels.
std::string axes_svg(const SvgFrame& frame);

}  // namespace rkproof
