#include "rkproof/rk/stepper.hpp"

#include "support/stepper_checks.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(rk_stepper)

struct Case {
  static constexpr std::size_t stages = 4;
  template <class State>
  static TableauStepper<State> make() {
    return TableauStepper<State>(builtin_method("rk4"));
  }
  static Rational square_step() {
    const Rational h = ratio(1, 10);
    const auto f = [](const Rational& u) { return u * u; };
    const Rational k2 = f(1 + h / 2);
    const Rational k3 = f(1 + h / 2 * k2);
    return 1 + h / 6 * (1 + 2 * k2 + 2 * k3 + f(1 + h * k3));
  }
};

/// The time of the second stage and the state there, for a step of 1 from 0 with f = 1.
template <class Real>
std::pair<Real, Real> second_stage(const std::string& a21, const std::vector<Number>& c = {}) {
  Tableau tableau;
  tableau.A = {{0, 0}, {parse_number(a21), 0}};
  tableau.b = {0, 1};
  tableau.c = c;
  std::pair<Real, Real> seen;
  const auto f = [&](const Real& t, const Real& u) {
    seen = {t, u};
    return Real(1);
  };
  Real u = 0;
  TableauStepper<Real>(tableau).step(f, u, Real(1));
  return seen;
}

BOOST_AUTO_TEST_CASE_TEMPLATE(steps_every_type_without_allocating, Element, StepperElements) {
  check_every_state<Case, Element>();
}

BOOST_AUTO_TEST_CASE(keeps_the_promises_of_a_stepper) {
  check_forms_of_f<Case>();
  check_complex_rotation<Case>();
  check_changing_states<Case>();
  check_odeint<Case>();
}

BOOST_AUTO_TEST_CASE(rounds_each_coefficient_once) {
  // Truncation gives the double below 0.1.
  BOOST_TEST(second_stage<double>("1/10").second == 0.1);
  // By way of a double, this would be a tie and go down to 1.
  BOOST_TEST(second_stage<float>("1+2^-24+2^-80").second == std::nextafter(1.0F, 2.0F));
  BOOST_TEST(second_stage<long double>("sqrt(2)").second == std::sqrt(2.0L));
  // Subtracting the two doubles would leave four good digits.
  BOOST_TEST(second_stage<double>("665857/470832-sqrt(2)").second == 1.594861824606854680437e-12);
}

BOOST_AUTO_TEST_CASE(nodes_are_as_given_or_else_the_row_sums) {
  BOOST_TEST(second_stage<double>("1/2", {0, ratio(3, 4)}).first == 0.75);
  BOOST_TEST(second_stage<double>("1/2").first == 0.5);
  using Mpfr400 = boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<400>>;
  BOOST_TEST(static_cast<bool>(second_stage<Mpfr400>("2^(1/3)").first == cbrt(Mpfr400(2))));
}

BOOST_AUTO_TEST_CASE(refuses_what_it_cannot_run) {
  BOOST_TEST(contains(error_of([] { TableauStepper<double>(builtin_method("trapezoidal")); }),
                      "implicit, as A[2,2] is not zero"));
  BOOST_TEST(contains(error_of([] { TableauStepper<Rational>(builtin_method("gill4")); }),
                      "not rational"));
  BOOST_TEST(contains(error_of([] { TableauStepper<double>{Tableau()}; }), "at least one stage"));
}

BOOST_AUTO_TEST_SUITE_END()
