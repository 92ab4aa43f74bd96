#include "rkproof/analysis/region.hpp"

#include <cmath>
#include <numbers>

#include "rkproof/error.hpp"

namespace rkproof {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;
/// Any angle but 0 and pi, where curves meet on the real axis.
constexpr double start_angle = 1;

/// Sums over the zeros, and over the poles with the opposite sign.
struct LogDerivatives {
  Complex of_zeros;  ///< N'/N.
  Complex of_poles;  ///< D'/D.
  Complex second;    ///< (Q'/Q)'.

  Complex first() const { return of_zeros - of_poles; }
};

LogDerivatives log_derivatives(const FactoredStability& q, const Complex& z) {
  LogDerivatives sums;
  for (const Complex& zero : q.zeros) {
    const Complex term = reciprocal(z - zero);
    sums.of_zeros += term;
    sums.second -= term * term;
  }
  for (const Complex& pole : q.poles) {
    const Complex term = reciprocal(z - pole);
    sums.of_poles += term;
    sums.second += term * term;
  }
  return sums;
}

double distance_to_zero_or_pole(const FactoredStability& q, const Complex& z) {
  double least = std::numeric_limits<double>::infinity();
  for (const Complex& zero : q.zeros) least = std::min(least, std::norm(z - zero));
  for (const Complex& pole : q.poles) least = std::min(least, std::norm(z - pole));
  return std::sqrt(least);
}

double modulus_at_infinity(const FactoredStability& q) {
  if (q.zeros.size() < q.poles.size()) return 0;
  if (q.zeros.size() > q.poles.size()) return std::numeric_limits<double>::infinity();
  double modulus = 1;
  for (std::size_t k = 0; k < q.zeros.size(); ++k) modulus *= std::abs(q.poles[k] / q.zeros[k]);
  return modulus;
}

[[noreturn]] void fail_to_trace() {
  throw LimitError("the boundary is past the limit of floating-point accuracy");
}

/// Follows |Q| = level for a level just above 1. Unlike the curve |Q| = 1, which may cross itself
/// or run to infinity, that is a set of separate smooth loops.
class BoundaryTracer {
 public:
  BoundaryTracer(const FactoredStability& q, const std::optional<Window>& detail)
      : q_(q), detail_(detail) {
    if (std::abs(modulus_at_infinity(q) - level_) < 0.5e-9) level_ += 1e-9;
  }

  bool is_unbounded() const { return modulus_at_infinity(q_) < level_; }

  /// All the roots of N - wD, where w is the value of Q at the starting angle.
  std::vector<Complex> starting_points() const {
    std::vector<Complex> roots = q_.zeros.size() >= q_.poles.size() ? q_.zeros : q_.poles;
    double turn = 0;
    for (Complex& root : roots) root *= 1.0 + std::polar(0.05, turn += 2.4);
    const Complex w = std::polar(level_, start_angle);
    settle_roots(roots, [&](const Complex& z) {
      if (distance_to_zero_or_pole(q_, z) == 0) return Complex();
      const Complex value = q_(z);
      const LogDerivatives sums = log_derivatives(q_, z);
      return (value - w) / (value * sums.of_zeros - w * sums.of_poles);
    });
    return roots;
  }

  BoundaryPoint point_at(const Complex& z, double angle) const {
    return {z, Complex(0, 1) * reciprocal(log_derivatives(q_, z).first()), angle};
  }

  /// Extends a curve until Q has gone once round.
  void follow_one_turn(BoundaryLoop& curve) const {
    const double end = curve.back().angle + full_turn;
    for (int steps = 0; curve.back().angle < end; ++steps) {
      if (steps == 100'000) fail_to_trace();
      curve.push_back(next_point(curve.back(), end));
    }
  }

 private:
  /// A fraction of the distance over which the curve can bend or meet another.
  double stride_at(const Complex& z) const {
    const LogDerivatives sums = log_derivatives(q_, z);
    double stride =
        0.25 * std::min(std::abs(sums.first() / sums.second), distance_to_zero_or_pole(q_, z));
    if (detail_) {
      stride = std::min(stride, detail_->size() / 10 + std::abs(z - detail_->nearest_to(z)) / 2);
    }
    return stride;
  }

  /// Steps along the tangent and returns to the curve by Newton's method on log Q.
  BoundaryPoint next_point(const BoundaryPoint& from, double end) const {
    double step = std::min(stride_at(from.z) / std::abs(from.tangent), 1.0);
    for (int attempt = 0; attempt < 40; ++attempt, step /= 2) {
      const double angle = std::min(from.angle + step, end);
      const Complex move = from.tangent * (angle - from.angle);
      const Complex inverse_target = std::polar(1 / level_, -angle);
      const double scale = step * std::abs(from.tangent);
      Complex z = from.z + move;
      for (int iteration = 0; iteration < 6; ++iteration) {
        const Complex correction =
            std::log(q_(z) * inverse_target) / log_derivatives(q_, z).first();
        z -= correction;
        if (!(std::abs(correction) < scale / 4)) break;
        if (std::abs(correction) < scale * 1e-4) return point_at(z, angle);
      }
    }
    fail_to_trace();
  }

  const FactoredStability& q_;
  std::optional<Window> detail_;
  double level_ = 1 + 1e-9;
};

}  // namespace

StabilityRegion trace_region(FactoredStability function, const std::optional<Window>& detail) {
  StabilityRegion region{std::move(function), {}, {}, false};
  const BoundaryTracer tracer(region.function, detail);
  region.unbounded = tracer.is_unbounded();
  std::vector<Complex> starts;
  for (const Complex& z : tracer.starting_points()) {
    const bool tiny = distance_to_zero_or_pole(region.function, z) < 1e-9 * std::abs(z);
    (tiny ? region.specks : starts).push_back(z);
  }
  // One turn leads from a starting point to another; the cycles of that permutation are the loops.
  std::vector<bool> visited(starts.size());
  for (std::size_t first = 0; first < starts.size(); ++first) {
    if (visited[first]) continue;
    BoundaryLoop loop{tracer.point_at(starts[first], start_angle)};
    while (!visited[first]) {
      tracer.follow_one_turn(loop);
      const auto reached = std::ranges::min_element(
          starts, {}, [&](const Complex& z) { return std::norm(z - loop.back().z); });
      const auto index = static_cast<std::size_t>(reached - starts.begin());
      if (visited[index]) fail_to_trace();
      visited[index] = true;
    }
    loop.back().z = loop.front().z;
    region.loops.push_back(std::move(loop));
  }
  return region;
}

}  // namespace rkproof
