#include "rkproof/number/big_float.hpp"
#include "rkproof/number/decimal.hpp"
#include "rkproof/number/rounding.hpp"
#include "rkproof/number/unreduced.hpp"
#include "support/methods.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(number_surd)

Surd random_surd(Random& random) {
  Surd x = random.fraction();
  for (const int radicand : {2, 6, 15, 12}) {
    if (random.between(0, 1) == 0) x += Surd::sqrt(radicand) * random.fraction();
  }
  return x;
}

BOOST_AUTO_TEST_CASE(field_laws_and_signs_agree_with_mpfr) {
  Random random(11);
  for (int round = 0; round < 200; ++round) {
    const Surd x = random_surd(random);
    const Surd y = random_surd(random);
    BOOST_TEST((x * y / y == x));
    BOOST_TEST(((x + y) * (x - y) == x * x - y * y));
    BOOST_TEST((parse_number(to_string(x)).value() == x));
    const BigFloat quotient = BigFloat(x, 200) / BigFloat(y, 200);
    BOOST_TEST(std::abs((quotient - BigFloat(x / y, 200)).to_long_double()) < 1e-50L);
    BOOST_TEST((x / y).sign() == (quotient.to_long_double() > 0 ? 1 : -1));
  }
}

BOOST_AUTO_TEST_CASE(a_large_square_factor_needs_no_factoring) {
  const Rational prime = parse_rational("2^127-1");
  BOOST_TEST((Surd::sqrt(prime * prime * 7) - Surd::sqrt(7) * prime).is_zero());
  BOOST_TEST((Surd::sqrt(prime * prime * 7) * Surd::sqrt(7)).is_rational());
  BOOST_TEST(!(Surd::sqrt(prime * prime + 1) - prime).is_zero());
  BOOST_TEST((Surd::sqrt(prime * prime + 1) - prime).sign() == 1);
}

BOOST_AUTO_TEST_CASE(too_many_roots_leave_exact_arithmetic) {
  BOOST_TEST(!parse_number("√2+√3+√5+√7+√11+√13+√17").is_exact());
  BOOST_TEST(parse_number("1/(√2+√3+√5+√7)").is_exact());
}

BOOST_AUTO_TEST_CASE(the_factory_avoids_the_traps_of_boost) {
  BOOST_TEST(to_string(ratio(1, -2)) == "-1/2");
  BOOST_TEST(to_string(ratio(2, 4)) == "1/2");
  BOOST_CHECK_THROW(ratio(1, 0), InputError);
}

BOOST_AUTO_TEST_CASE(decimals_are_correctly_rounded) {
  const auto decimal = [](const char* text, int digits) {
    return to_decimal(parse_number(text), digits);
  };
  BOOST_TEST(decimal("2/3", 4) == "0.6667");
  BOOST_TEST(decimal("0.125", 2) == "0.12");
  BOOST_TEST(decimal("0.135", 2) == "0.14");
  BOOST_TEST(decimal("-9.996", 3) == "-10.0");
  BOOST_TEST(decimal("1234567", 3) == "1.23e6");
  BOOST_TEST(decimal("1/3e7", 2) == "3.3e-8");
  BOOST_TEST(decimal("sqrt(2)", 20) == "1.4142135623730950488");
  BOOST_TEST(decimal("sqrt(10^40+1)-10^20", 3) == "5.00e-21");
}

BOOST_AUTO_TEST_CASE(binary_rounding_agrees_with_the_hardware) {
  for (int n = 1; n < 200; ++n) {
    BOOST_TEST(round_to<double>(ratio(n, 7)) == n / 7.0);
    BOOST_TEST(round_to<float>(Surd::sqrt(n)) == std::sqrt(static_cast<float>(n)));
  }
  BOOST_TEST(round_to<double>(parse_number("3e-324")) == std::numeric_limits<double>::denorm_min());
}

BOOST_AUTO_TEST_CASE(unreduced_fractions_agree_with_rationals) {
  Random random(15);
  std::vector<Rational> exact(4);
  std::vector<Unreduced> lazy(4);
  for (int round = 0; round < 600; ++round) {
    const std::size_t i = random.below(4);
    const std::size_t j = random.below(4);
    const Rational x = random.fraction();
    const Rational y = random.between(-3, 3);
    const int operation = random.between(0, 3);
    if (operation == 0) exact[i] += exact[j], lazy[i] += lazy[j];
    if (operation == 1) exact[i] = exact[j], lazy[i] = lazy[j];
    if (operation == 2) exact[i] *= round % 2 == 0 ? x : y, lazy[i] *= round % 2 == 0 ? x : y;
    if (operation == 3) exact[i] += x * y, lazy[i].add_product(x, y);
    for (std::size_t k = 0; k < 4; ++k) BOOST_TEST(lazy[k].value() == exact[k]);
  }
}

#ifdef __SIZEOF_FLOAT128__
BOOST_AUTO_TEST_CASE(rounds_to_quadruple_precision) {
  Random random(16);
  for (int round = 0; round < 50; ++round) {
    const int above = random.between(-99, 99);
    const int below = random.between(1, 99'999);
    BOOST_TEST(
        (round_to<__float128>(ratio(above, below)) == static_cast<__float128>(above) / below));
  }
  BOOST_TEST((round_to<__float128>(Rational(Integer(3) << 5000)) *
                  round_to<__float128>(ratio(1, Integer(1) << 5000)) ==
              3));
}
#endif

BOOST_AUTO_TEST_SUITE_END()
