#pragma once

#include <algorithm>
#include <cmath>
#include <complex>

namespace rkproof {

/// A rectangle in the complex plane.
struct Window {
  using Point = std::complex<double>;

  double left = 0;
  double right = 0;
  double bottom = 0;
  double top = 0;

  static Window at(const Point& z) { return {z.real(), z.real(), z.imag(), z.imag()}; }

  double width() const { return right - left; }
  double height() const { return top - bottom; }
  double size() const { return std::max(width(), height()); }
  Point centre() const { return {(left + right) / 2, (bottom + top) / 2}; }
  /// The greatest distance from 0 along either axis.
  double reach() const { return std::max({-left, right, -bottom, top}); }

  Point nearest_to(const Point& z) const {
    return {std::clamp(z.real(), left, right), std::clamp(z.imag(), bottom, top)};
  }
  bool meets(const Window& other) const {
    return left <= other.right && other.left <= right && bottom <= other.top && other.bottom <= top;
  }
  Window joined(const Window& other) const {
    return {std::min(left, other.left), std::max(right, other.right),
            std::min(bottom, other.bottom), std::max(top, other.top)};
  }
  Window padded(double margin) const {
    return {left - margin, right + margin, bottom - margin, top + margin};
  }
};

}  // namespace rkproof
