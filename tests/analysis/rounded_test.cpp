#include <fmt/format.h>

#include <random>

#include "analysis/methods.hpp"
#include "rkproof/analysis/analysis.hpp"
#include "rkproof/number/arithmetic.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(analysis_rounded)

BOOST_AUTO_TEST_CASE(balls_enclose_exact_results) {
  std::mt19937 random(3);
  const auto draw = [&] {
    return ratio(static_cast<long>(random() % 2000) * 2 - 1999, 1 + random() % 97);
  };
  for (int trial = 0; trial < 200; ++trial) {
    Rational exact = draw();
    Ball ball(exact, 24);
    for (int k = 0; k < 8; ++k) {
      // Each operand is nearly as far off as its radius allows, or only rounded.
      const Rational x = draw();
      const Ball operand =
          trial % 2 == 0 ? Ball(x, 24) : Ball(x + ratio(k % 2 * 2 - 1, 10'001), 64, 1e-4);
      switch (random() % 5) {
        case 0:
          exact += x, ball += operand;
          break;
        case 1:
          exact -= x, ball -= operand;
          break;
        case 2:
          exact *= x, ball *= operand;
          break;
        case 3:
          exact /= x, ball /= operand;
          break;
        default:
          exact += x * x, add_product(ball, operand, operand);
      }
      BOOST_TEST((ball.lower() <= exact && exact <= ball.upper()));
    }
  }
  BOOST_TEST(Ball(ratio(1, 100), 64, 0.011).sign() == 0);
  BOOST_TEST(Ball(ratio(-1, 100), 64, 0.009).sign() == -1);
  BOOST_TEST(contains(error_of<LimitError>([] { Ball(1) / Ball(1, 64, 2); }), "too few digits"));
}

/// The printed figure is within a unit in its last place of the true one.
void check_digits(const Figure& rounded, const Figure& exact, int least_digits) {
  if (!exact.value || exact.value->is_zero()) {
    BOOST_TEST(to_string(rounded) == to_string(exact));
    return;
  }
  const Rational printed = parse_rational(to_string(rounded));
  const int digits = rounded.digits == 0 ? 16 : rounded.digits;
  BOOST_TEST(digits >= least_digits);
  const Rational truth = parse_rational(to_decimal(*exact.value, exact.digits == 0 ? 30 : 16));
  BOOST_TEST(abs(printed - truth) <= power_of_ten(decimal_exponent(printed) + 1 - digits));
}

std::string verdicts(const Analysis& a) {
  return fmt::format("{} {} {} {} {} {} {} {} {} {} {} {} {} {}/{}", a.shape.kind, *a.order,
                     a.assumptions->B, a.assumptions->C, a.assumptions->D, *a.rank,
                     a.nilpotency_index.value_or(0), *a.shape.first_same_as_last,
                     *a.shape.stiffly_accurate, *a.a_stable, *a.l_stable, a.quadratic->symplectic,
                     a.quadratic->algebraically_stable, a.numerator.size(), a.denominator.size());
}

void check_rounded_copy(const Tableau& tableau, int digits) {
  const Analysis exact = analyze(tableau);
  const Analysis rounded = analyze(testing::rounded(tableau, digits));
  BOOST_TEST_REQUIRE(rounded.notes.empty());
  BOOST_TEST_REQUIRE(verdicts(rounded) == verdicts(exact));
  const int least = std::min(digits - 10, 16);
  check_digits(*rounded.error_norm, *exact.error_norm, least);
  check_digits(*rounded.real_interval, *exact.real_interval, least);
  check_digits(*rounded.imaginary_interval, *exact.imaginary_interval, least);
  check_digits(*rounded.ssp_coefficient, *exact.ssp_coefficient, least);
  for (std::size_t k = 0; k < exact.numerator.size(); ++k) {
    check_digits(rounded.numerator[k], exact.numerator[k], least);
  }
}

BOOST_AUTO_TEST_CASE(a_decimal_copy_has_the_properties_of_the_method) {
  for (const std::string& name : builtin_names()) {
    for (const int digits : {12, 16, 40}) {
      BOOST_TEST_CONTEXT(name << " to " << digits) {
        check_rounded_copy(builtin_method(name), digits);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(rounding_does_not_end_an_interval_where_q_touches_one) {
  const Analysis a = analyze(testing::rounded(chebyshev_method(7), 16));
  check_digits(*a.real_interval, {Surd(98)}, 6);
}

BOOST_AUTO_TEST_CASE(a_figure_without_a_sound_digit_is_withheld) {
  const Analysis a = analyze(testing::rounded(chebyshev_method(29), 16));
  BOOST_TEST(!a.real_interval);
  BOOST_TEST_REQUIRE(!a.notes.empty());
  BOOST_TEST(contains(a.notes[0].message, "too few digits"));
}

BOOST_AUTO_TEST_CASE(only_a_narrow_ball_counts_as_zero) {
  BOOST_TEST(vanishes(Ball(1, 64, 1e-9) - Ball(1)));
  BOOST_TEST(vanishes((Ball(1, 64, 1e-9) - Ball(1)) * Ball(1000, 64, 1)));
  BOOST_TEST(!vanishes(Ball(1, 64, 1e-3) - Ball(2)));
  const auto in_doubt = [] { vanishes(Ball(1, 64, 1e-3) - Ball(1)); };
  BOOST_TEST(contains(error_of<LimitError>(in_doubt), "too few digits"));
}

BOOST_AUTO_TEST_CASE(balls_pass_the_range_of_every_hardware_type) {
  for (const long exponent : {400, -400, 4000, -4000}) {
    const Rational x = power_of_ten(exponent) / 3;
    const Ball ball = power(Ball(x, 128, abs(Wide(x)) * 1e-10), 5);
    BOOST_TEST(ball.sign() == 1);
    BOOST_TEST(to_string(to_figure(ball)) == to_decimal(power(x, 5), to_figure(ball).digits));
    BOOST_TEST((to_figure(ball).digits >= 7 && to_figure(ball).digits <= 10));
    BOOST_TEST(vanishes(ball - ball));
  }
  // 300 digits, and weights whose products reach 1e-8000.
  check_digits(*analyze(testing::rounded(builtin_method("rk4"), 400)).real_interval,
               *analyze(builtin_method("rk4")).real_interval, 16);
  const Analysis tiny = analyze(tableau_of_rows({"0", "1/10^4000", "0 1/10^4000", "1/3 1/3 1/3"}));
  BOOST_TEST(to_string(*tiny.error_norm) == "0.5000000000000000");
}

BOOST_AUTO_TEST_CASE(a_short_decimal_is_exact_only_if_it_is_plain_or_shown_to_be) {
  BOOST_TEST(!analyze(tableau_of_rows({"0", "2/3", "0.25 0.75"})).digits);
  BOOST_TEST(!analyze(tableau_of_rows({"0", "0.32", "-1/36 25/36", "1/4 0 3/4"})).digits);
  BOOST_TEST(analyze(tableau_of_rows({"0", "0.4", "0.35 0.65"})).digits.has_value());
  BOOST_TEST(analyze(tableau_of_rows({"0.5000", "1"})).digits.has_value());
}

BOOST_AUTO_TEST_CASE(noise_in_place_of_a_zero_changes_nothing) {
  Tableau tableau = testing::rounded(builtin_method("rk4"), 16);
  tableau.A[0][2] = parse_number("1e-18");
  tableau.A[3][0] = parse_number("-1e-18");
  BOOST_TEST(verdicts(analyze(tableau)) == verdicts(analyze(builtin_method("rk4"))));
}

BOOST_AUTO_TEST_CASE(a_coarse_parameter_does_not_spoil_l_stability) {
  // Of order 2 for any g, and L-stable for g = 1 - sqrt(2)/2, here rounded to 10 places.
  const Rational g = parse_rational("0.2928932188");
  const std::string diagonal = to_decimal(g, 10);
  const Rational b2 = (ratio(1, 2) - g) / (1 - g);
  const Analysis a =
      analyze(tableau_of_rows({diagonal, to_decimal(Rational(1 - g), 10) + " " + diagonal,
                               to_decimal(Rational(1 - b2), 15) + " " + to_decimal(b2, 15)}));
  BOOST_TEST(*a.digits == 10);
  BOOST_TEST(*a.l_stable);
}

BOOST_AUTO_TEST_CASE(cancels_a_rounded_common_factor) {
  // The two-stage L-stable SDIRK, with a third stage that the weights do not use.
  check_rounded_copy(tableau_of_rows({"1-√2/2", "√2/2 1-√2/2", "1/3 1/7 -1/3", "√2/2 1-√2/2 0"}),
                     16);
}

BOOST_AUTO_TEST_CASE(entries_without_an_exact_value_count_as_rounded) {
  // Three implicit midpoint steps with Yoshida's lengths make a symplectic method of order 4.
  const std::string w = "1/(2-2^(1/3))";
  const std::string v = "(1-2*" + w + ")";
  const Analysis a = analyze(tableau_of_rows(
      {w + "/2", w + " " + v + "/2", w + " " + v + " " + w + "/2", w + " " + v + " " + w}));
  BOOST_TEST(a.digits.has_value());
  BOOST_TEST(*a.order == 4);
  BOOST_TEST(a.quadratic->symplectic);
  BOOST_TEST(to_string(*a.imaginary_interval) == "inf");
  BOOST_TEST(!*a.a_stable);
}

BOOST_AUTO_TEST_SUITE_END()
