#include <random>

#include "rkproof/algebra/complex_roots.hpp"
#include "rkproof/algebra/real_roots.hpp"
#include "rkproof/algebra/square_free.hpp"
#include "rkproof/number/arithmetic.hpp"
#include "rkproof/number/decimal.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(algebra_roots)

using Poly = Polynomial<Surd>;

/// The product of r - x over the roots r.
Poly falling_at(const std::vector<std::string>& roots) {
  Poly p(Surd(1));
  for (const std::string& root : roots) p *= Poly({parse_number(root).value(), Surd(-1)});
  return p;
}

/// (x - re)^2 + im^2.
Poly conjugate_pair(const Rational& re, const Rational& im) {
  return Poly({Surd(re * re + im * im), Surd(-2 * re), Surd(1)});
}

std::string descent(const Poly& p, int digits = 16, const std::optional<Rational>& below = {}) {
  WorkBudget budget;
  const std::optional<Rational> root = first_descent(p, digits, budget, below);
  return root ? to_decimal(*root, digits) : "none";
}

BOOST_AUTO_TEST_CASE(descends_at_the_first_root_of_odd_multiplicity) {
  BOOST_TEST(descent(falling_at({"sqrt(2)", "5"})) == "1.414213562373095");
  BOOST_TEST(descent(falling_at({"1/3", "1/3", "7/3"})) == "2.333333333333333");
  BOOST_TEST(descent(falling_at({"1/3", "1/3", "1/3", "2"})) == "0.3333333333333333");
  BOOST_TEST(descent(falling_at({"1", "1", "3", "3", "7"})) == "7.000000000000000");
  BOOST_TEST(descent(falling_at({"0", "0", "1e40"})) == "1.000000000000000e40");
  BOOST_TEST(descent(falling_at({"1e-40", "2e-40"})) == "1.000000000000000e-40");
  BOOST_TEST(descent(falling_at({"1/3", "1/3+1e-60"})) == "0.3333333333333333");
  BOOST_TEST(descent(falling_at({"0", "1"})) == "0");
}

BOOST_AUTO_TEST_CASE(finds_no_descent_where_there_is_none) {
  BOOST_TEST(descent(Poly()) == "none");
  BOOST_TEST(descent(falling_at({"sqrt(3)", "sqrt(3)", "-1", "-2"})) == "none");
  BOOST_TEST(descent(conjugate_pair(ratio(1, 3), power_of_ten(-40))) == "none");
  BOOST_TEST(descent(falling_at({"2"}), 16, Rational(2)) == "none");
  BOOST_TEST(descent(falling_at({"2"}), 16, ratio(7, 3)) == "2.000000000000000");
}

BOOST_AUTO_TEST_CASE(rounds_correctly_at_and_beside_a_tie) {
  BOOST_TEST(descent(falling_at({"0.135"}), 2) == "0.14");
  BOOST_TEST(descent(falling_at({"0.145"}), 2) == "0.14");
  BOOST_TEST(descent(falling_at({"0.145+1e-50"}), 2) == "0.15");
  BOOST_TEST(descent(falling_at({"0.135-1e-50"}), 2) == "0.13");
  BOOST_TEST(descent(falling_at({"0.995"}), 2) == "1.0");
}

BOOST_AUTO_TEST_CASE(finds_planted_roots) {
  std::mt19937 random(5);
  for (int trial = 0; trial < 60; ++trial) {
    Poly p = conjugate_pair(ratio(random() % 20, 3), ratio(1, 1 + random() % 1000));
    std::string expected = "none";
    Rational root = 0;
    for (int k = 0; k < 4; ++k) {
      root += ratio(1 + random() % 30, 1 + random() % 12);
      const std::size_t multiplicity = 1 + random() % 4;
      p *= falling_at(std::vector<std::string>(multiplicity, to_string(root)));
      if (multiplicity % 2 == 1 && expected == "none") expected = to_decimal(root, 16);
    }
    BOOST_TEST(descent(p) == expected);
  }
}

BOOST_AUTO_TEST_CASE(splits_by_multiplicity) {
  WorkBudget budget;
  const auto factors =
      square_free_factors(falling_at({"1", "2", "sqrt(5)", "sqrt(5)", "sqrt(5)"}), budget);
  BOOST_TEST((factors ==
              std::vector{falling_at({"1", "2"}), Poly(Surd(1)), falling_at({"sqrt(5)"}).monic()}));
}

BOOST_AUTO_TEST_CASE(tells_whether_all_roots_lie_left) {
  WorkBudget budget;
  const Poly left = falling_at({"-1", "-1", "-sqrt(2)"}) * conjugate_pair(-3, 8);
  BOOST_TEST(is_hurwitz(Poly(Surd(-2)), budget));
  BOOST_TEST(is_hurwitz(left * conjugate_pair(ratio(-1, 1000), 5), budget));
  BOOST_TEST(!is_hurwitz(left * conjugate_pair(ratio(1, 1000), 5), budget));
  BOOST_TEST(!is_hurwitz(left * conjugate_pair(0, 5), budget));
  BOOST_TEST(!is_hurwitz(left * falling_at({"0"}), budget));
  BOOST_TEST(!is_hurwitz(left * falling_at({"100"}), budget));
}

BOOST_AUTO_TEST_CASE(finds_ill_conditioned_and_repeated_complex_roots) {
  std::vector<std::string> roots(6, "-1/3");
  for (int k = 1; k <= 30; ++k) roots.push_back(std::to_string(k));
  const std::vector<Complex> found = complex_roots(falling_at(roots) * conjugate_pair(-1000, 7));
  const auto count_at = [&](const Complex& z) {
    return std::ranges::count_if(found,
                                 [&](const Complex& x) { return std::abs(x / z - 1.0) < 1e-14; });
  };
  BOOST_TEST(found.size() == 38U);
  for (int k = 1; k <= 30; ++k) BOOST_TEST(count_at(k) == 1);
  BOOST_TEST(count_at(-1 / 3.0L) == 6);
  BOOST_TEST(count_at({-1000, 7}) == 1);
  BOOST_TEST(count_at({-1000, -7}) == 1);
}

BOOST_AUTO_TEST_CASE(stops_at_the_end_of_its_budget) {
  WorkBudget budget(1e6);
  const Poly p = falling_at({"1e-3000", "2e-3000"}) * conjugate_pair(1, 1);
  BOOST_TEST(contains(error_of<LimitError>([&] { first_descent(p, 16, budget); }),
                      "limit of 1 million units of work"));
}

BOOST_AUTO_TEST_SUITE_END()
