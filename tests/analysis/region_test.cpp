#include "rkproof/analysis/region.hpp"

#include <numbers>

#include "analysis/methods.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(analysis_region)

/// Each zero adds a turn of Q, so this counts the zeros within the loops.
long turns_of(const StabilityRegion& region) {
  double angle = 0;
  for (const BoundaryLoop& loop : region.loops) angle += loop.back().angle - loop.front().angle;
  return std::lround(angle / (2 * std::numbers::pi));
}

/// |1 + z + ... + z^n/n!| in exact arithmetic.
double taylor_modulus(int n, const Complex& z) {
  const Rational x = BigFloat::from_long_double(z.real()).to_rational();
  const Rational y = BigFloat::from_long_double(z.imag()).to_rational();
  Rational re = 1;
  Rational im = 0;
  for (int k = n; k > 0; --k) {
    const Rational next = 1 + (re * x - im * y) / k;
    im = (re * y + im * x) / k;
    re = next;
  }
  return std::sqrt(static_cast<double>(estimate(Rational(re * re + im * im))));
}

BOOST_AUTO_TEST_CASE(the_boundary_has_modulus_one) {
  for (const std::string& name : builtin_names()) {
    const Tableau tableau = builtin_method(name);
    const LinearStep step(tableau);
    long double worst = 0;
    const StabilityRegion region = trace_region(factored_stability(tableau));
    BOOST_TEST(!region.loops.empty());
    for (const BoundaryLoop& loop : region.loops) {
      for (const BoundaryPoint& point : loop) {
        if (std::abs(point.z) < 100) worst = std::max(worst, std::abs(std::abs(step(point.z)) - 1));
      }
    }
    BOOST_TEST(worst < 1e-6, name);
  }
}

BOOST_AUTO_TEST_CASE(no_island_of_a_high_order_is_missed) {
  for (const int order : {6, 20, 44}) {
    const StabilityRegion region = trace_region(factored_taylor_stability(order));
    BOOST_TEST(turns_of(region) + std::ssize(region.specks) == order);
    for (const BoundaryLoop& loop : region.loops) {
      for (std::size_t k = 0; k < loop.size(); k += 16) {
        BOOST_TEST(std::abs(taylor_modulus(order, loop[k].z) - 1) < 1e-6);
      }
    }
    for (const Complex& z : region.specks) {
      BOOST_TEST(taylor_modulus(order, z) < 1e-6 * taylor_modulus(order, z + 0.1));
    }
    BOOST_TEST(region.specks.empty() == (order < 44));
    if (order == 6) BOOST_TEST(region.loops.size() == 3U);
  }
}

BOOST_AUTO_TEST_CASE(a_repeated_zero_makes_one_loop) {
  // Four Euler steps: the disc of radius 4 about -4.
  const StabilityRegion region = trace_region(factored_stability(
      tableau_of_rows({"0", "1/4", "1/4 1/4", "1/4 1/4 1/4", "1/4 1/4 1/4 1/4"})));
  BOOST_TEST_REQUIRE(region.loops.size() == 1U);
  BOOST_TEST(turns_of(region) == 4);
  for (const BoundaryPoint& p : region.loops[0])
    BOOST_TEST(std::abs(std::abs(p.z + 4.0) - 4) < 1e-6);
}

BOOST_AUTO_TEST_CASE(rounding_changes_neither_the_shape_nor_the_window) {
  for (const char* name : {"gauss6", "radau-iia5", "lobatto-iiic4", "sdirk4", "dopri5"}) {
    const Tableau tableau = builtin_method(name);
    const StabilityRegion exact = trace_region(factored_stability(tableau));
    const StabilityRegion rounded = trace_region(factored_stability(testing::rounded(tableau, 10)));
    BOOST_TEST(rounded.loops.size() + rounded.specks.size() ==
               exact.loops.size() + exact.specks.size());
    BOOST_TEST(rounded.unbounded == exact.unbounded);
    BOOST_TEST(std::abs(automatic_window({rounded}).size() / automatic_window({exact}).size() - 1) <
               0.01);
  }
}

BOOST_AUTO_TEST_CASE(a_coarse_table_is_drawn_as_written) {
  const Tableau coarse = testing::rounded(builtin_method("radau-iia5"), 3);
  const Complex z(-2, 3);
  BOOST_TEST(std::abs(factored_stability(coarse)(z) - Complex(LinearStep(coarse)(z))) < 1e-12);
}

BOOST_AUTO_TEST_SUITE_END()
