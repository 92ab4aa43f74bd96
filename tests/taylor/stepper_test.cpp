#include "rkproof/taylor/stepper.hpp"

#include "rkproof/rk/stepper.hpp"
#include "support/stepper_checks.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(taylor_stepper)

struct Case {
  static constexpr std::size_t stages = 11;
  template <class State>
  static TaylorStepper<State> make() {
    return TaylorStepper<State>(4);
  }
  static Rational square_step() { return ratio(133332721, 120000000); }
};

BOOST_AUTO_TEST_CASE_TEMPLATE(steps_every_type_without_allocating, Element, StepperElements) {
  check_every_state<Case, Element>();
}

BOOST_AUTO_TEST_CASE(keeps_the_promises_of_a_stepper) {
  check_forms_of_f<Case>();
  check_complex_rotation<Case>();
  check_changing_states<Case>();
  check_odeint<Case>();
}

BOOST_AUTO_TEST_CASE(calls_f_once_for_each_stage) {
  for (const int order : {1, 2, 3, 4, 5, 8, 13, 20, 41}) {
    int calls = 0;
    double u = 0;
    TaylorStepper<double>(order).step([&](double) { return 0.0 * ++calls; }, u, 1.0);
    BOOST_TEST(calls == (order - 1) * (order - 1) + (order % 2 == 0 ? 2 : 1));
  }
}

BOOST_AUTO_TEST_CASE(equals_a_runge_kutta_step_with_its_array) {
  const auto f = [](const Rational& t, const Rational& u) { return u * u - t; };
  for (int order = 1; order <= 6; ++order) {
    Rational u = ratio(2, 3);
    Rational v = u;
    TaylorStepper<Rational>(order).step(f, u, ratio(1, 5), ratio(1, 7));
    TableauStepper<Rational>(taylor_tableau(order)).step(f, v, ratio(1, 5), ratio(1, 7));
    BOOST_TEST(u == v);
  }
}

BOOST_AUTO_TEST_CASE(rounds_each_weight_once) {
  // If f is 1 at one stage and 0 at the others, a step of 1 from 0 gives that stage's weight.
  const std::vector<Number> weights = taylor_tableau(12).b;
  TaylorStepper<float> stepper(12);
  for (std::size_t stage = 1; stage < weights.size(); ++stage) {
    std::size_t calls = 0;
    float u = 0;
    stepper.step([&](float) { return calls++ == stage ? 1.0F : 0.0F; }, u, 1.0F);
    const auto error = [&](double x) {
      return abs(Rational(x) - weights[stage].value().rational_part());
    };
    BOOST_TEST(error(u) <= error(std::nextafter(u, 9.0F)));
    BOOST_TEST(error(u) <= error(std::nextafter(u, -9.0F)));
  }
}

BOOST_AUTO_TEST_CASE(refuses_an_order_out_of_range) {
  BOOST_CHECK_THROW(TaylorStepper<double>(0), InputError);
  BOOST_CHECK_THROW(TaylorStepper<double>(101), LimitError);
}

#ifdef __SIZEOF_FLOAT128__
BOOST_AUTO_TEST_CASE(steps_in_quadruple_precision) {
  const auto h = static_cast<__float128>(1) / 64;
  __float128 u = 1;
  TaylorStepper<__float128>(20).step([](__float128 x) { return x * x; }, u, h);
  BOOST_TEST(std::abs(static_cast<double>(u - 1 / (1 - h))) < 1e-25);
}
#endif

BOOST_AUTO_TEST_SUITE_END()
