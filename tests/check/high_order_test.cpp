// Orders with too many trees to list.

#include <cmath>

#include "rkproof/number/big_float.hpp"
#include "rkproof/number/decimal.hpp"
#include "rkproof/taylor/scheme.hpp"
#include "support/entry_index.hpp"
#include "support/methods.hpp"
#include "support/support.hpp"
#include "support/tree_walk.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(check_high_order)

/// Collocation at the roots of a Legendre polynomial, which Newton's method finds.
Tableau gauss_method(int stages, int digits) {
  std::vector<Surd> nodes;
  for (int k = 0; k < stages; ++k) {
    BigFloat x(Rational(std::cos(3.14159 * (k + 0.75) / (stages + 0.5))),
               bits_for_digits(digits + 20));
    for (int step = 0; step < 10; ++step) {
      BigFloat before = 1;
      BigFloat value = x;
      for (long n = 1; n < stages; ++n) {
        before = std::exchange(value, ((2 * n + 1) * x * value - n * before) / (n + 1));
      }
      x -= value * (x * x - 1) / (stages * (x * value - before));
    }
    nodes.emplace_back(((1 - x) / 2).to_rational());
  }
  Tableau tableau = rounded(collocation(nodes), digits);
  tableau.order = 2 * stages;
  return tableau;
}

/// Several steps of a method as one step.
Tableau chained(const Tableau& method, std::size_t steps) {
  Tableau chain;
  for (std::size_t step = 0; step < steps; ++step) {
    for (const std::vector<Number>& row : method.A) {
      std::vector<Number>& longer = chain.A.emplace_back(chain.b);
      for (const Number& entry : row) longer.emplace_back(entry.value() / steps);
      longer.resize(steps * method.stages());
    }
    for (const Number& weight : method.b) chain.b.emplace_back(weight.value() / steps);
  }
  return chain;
}

BOOST_AUTO_TEST_CASE(gauss_of_order_24_holds_and_a_deep_slip_is_named) {
  const Tableau right = gauss_method(12, 60);
  const Report report = check(right);
  BOOST_TEST((report.verdict == Verdict::holds && report.order == 24 && report.digits >= 58));
  Tableau tableau = right;
  tableau.order = 25;
  BOOST_TEST(check(tableau).verdict == Verdict::fails);
  tableau.order.reset();
  tableau.b[4] = written_like(right.b[4].value() + parse_rational("3e-30"), right.b[4]);
  BOOST_TEST(findings_of(check(tableau), "entry").at(0).expected == right.b[4].text());
}

BOOST_AUTO_TEST_CASE(the_digits_bound_every_tree_of_the_walk) {
  for (const Tableau& tableau :
       {gauss_method(5, 20), gauss_method(6, 30), rounded(taylor_tableau(9), 30)}) {
    const Report report = check(tableau, {.diagnose = false});
    BOOST_TEST_REQUIRE(report.verdict == Verdict::holds);
    TreeWalk walk(tableau, tableau.b, 300);
    double largest = 0;
    for (int order = 1; order <= *report.order; ++order) {
      const OrderResiduals found = walk.residuals(order, 1, 1'000'000, {});
      largest = std::max(largest, static_cast<double>(std::fabs(found.worst[0].residual)));
    }
    BOOST_TEST(largest < std::pow(10.0, -*report.digits));
    BOOST_TEST(largest > std::pow(10.0, -*report.digits - 3));
    BOOST_TEST(std::fabs(walk.residuals(*report.order + 1, 1, 1'000'000, {}).worst[0].residual) >
               1e6 * largest);
  }
}

BOOST_AUTO_TEST_CASE(a_miss_that_no_sampled_tree_shows_is_found) {
  for (const int digits : {0, 12, 40}) {
    // Extra stages with the nodes 0, 1 and -1, and then four that differ first in A c^2.
    Tableau tableau = gauss_method(6, 60);
    tableau.c.clear();
    const std::size_t first = tableau.stages();
    const std::vector<std::vector<Rational>> rows{{}, {1}, {-1}};
    for (const std::vector<Rational>& row : rows) {
      std::vector<Number>& added = tableau.A.emplace_back(first);
      added.insert(added.end(), row.begin(), row.end());
    }
    // Differences of order 3 in that branch leave only the trees that hold it three times or more.
    const std::vector<int> differences{-1, 3, -3, 1};
    tableau.b.resize(first + rows.size());
    for (int k = 0; k < 4; ++k) {
      std::vector<Number>& row = tableau.A.emplace_back(first);
      row.insert(row.end(), {Number(-2 * k), Number(k), Number(k)});
      tableau.b.emplace_back(ratio(differences[k], 1000));
    }
    for (std::vector<Number>& row : tableau.A) row.resize(tableau.stages());
    if (digits > 0) tableau = rounded(tableau, digits);
    const Report report = check(tableau, {.diagnose = false});
    BOOST_TEST((report.verdict == Verdict::fails && report.order == 9), messages(report));
    BOOST_TEST(contains(messages(report), "sum b_i a_ij c_j^2 a_ik c_k^2 a_il c_l^2 = 1/270"));
  }
}

BOOST_AUTO_TEST_CASE(an_exact_table_with_a_tiny_miss_fails) {
  Tableau pair = builtin_method("rkf78");
  if (*pair.order == 8) pair.b = pair.b_embedded;
  Tableau chain = chained(pair, 16);
  chain.order = 8;
  const Report report = check(chain);
  BOOST_TEST((report.verdict == Verdict::fails && report.order == 7));
  chain.order.reset();
  BOOST_TEST(check(chain).verdict == Verdict::proved);
}

BOOST_AUTO_TEST_CASE(a_table_past_the_limit_is_refused_but_keeps_its_differences) {
  const Tableau right = gauss_method(3, 20);
  Tableau tableau = rounded(right, 15);
  tableau.order = 1;
  const auto stop = [](const std::string&) { throw LimitError("past the limit on work"); };
  BOOST_TEST(
      contains(error_of<LimitError>([&] { check(tableau, {.progress = stop}); }), "limit on work"));
  tableau.b[2] = parse_number("0.25");
  const Report report = check(tableau, right, {.progress = stop});
  BOOST_TEST((report.verdict == Verdict::fails && !report.order));
  BOOST_TEST(findings_of(report, "entry").at(0).entry == "b[3]");
  BOOST_TEST(findings_of(report, "limit").size() == 1U);
}

BOOST_AUTO_TEST_CASE(an_origin_does_not_vouch_for_an_embedded_row) {
  Tableau tableau = rounded(taylor_tableau(6), 30);
  tableau.origin = "taylor:6";
  BOOST_TEST(check(tableau).verdict == Verdict::holds);
  tableau.b_embedded = tableau.b;
  tableau.b_embedded[2] = 1;
  BOOST_TEST(check(tableau).verdict == Verdict::fails);
}

BOOST_AUTO_TEST_SUITE_END()
