#include "rkproof/number/arithmetic.hpp"
#include "rkproof/number/big_float.hpp"
#include "rkproof/rk/span_order.hpp"
#include "rkproof/taylor/scheme.hpp"
#include "support/methods.hpp"
#include "support/support.hpp"
#include "support/tree_walk.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(rk_order)

void expect_same_order(const Tableau& tableau) {
  const SpanOrder found =
      with_exact_method(tableau, tableau.b, [](const auto& method) { return span_order(method); });
  BOOST_TEST(found.order == order_tree_by_tree(tableau));
  BOOST_TEST(found.failing_tree.order() == found.order + 1);
  BOOST_TEST((found.failing_value == elementary_weight(tableau, found.failing_tree)));
  BOOST_TEST((found.failing_value != ratio(1, found.failing_tree.density())));
}

BOOST_AUTO_TEST_CASE(trees_are_counted_and_weighed_rightly) {
  Integer total = 0;
  for (int n = 1; n <= 9; ++n) {
    // Cayley's count of labelled trees, and the count of increasing labellings.
    Rational labelled = 0;
    Rational increasing = 0;
    for (const Tree& tree : trees_of_order(n)) {
      labelled += ratio(factorial(n), tree.symmetry());
      increasing += ratio(factorial(n), tree.symmetry() * tree.density());
      ++total;
    }
    BOOST_TEST(labelled == power(Rational(n), static_cast<unsigned long>(n - 1)));
    BOOST_TEST(increasing == Rational(factorial(n - 1)));
    BOOST_TEST(count_conditions(n) == total);
  }
  BOOST_TEST(count_conditions(20) == 20'247'374);
}

BOOST_AUTO_TEST_CASE(a_condition_reads_as_a_formula) {
  const Tree leaf;
  const Tree twig(std::vector{leaf});
  BOOST_TEST(Tree({twig, leaf}).condition() == "sum b_i c_i a_ij c_j = 1/8");
  BOOST_TEST(Tree({twig, twig}).condition() == "sum b_i a_ij c_j a_ik c_k = 1/20");
  BOOST_TEST(Tree({leaf, twig, leaf}).brackets() == "[t^2 [t]]");
}

BOOST_AUTO_TEST_CASE(spans_agree_with_trees_on_classical_methods) {
  for (const std::string& name : builtin_names()) {
    BOOST_TEST_CONTEXT(name) { expect_same_order(builtin_method(name)); }
  }
  for (int order = 1; order <= 6; ++order) expect_same_order(taylor_tableau(order));
}

BOOST_AUTO_TEST_CASE(spans_agree_with_trees_on_random_methods) {
  Random random(31);
  for (int round = 0; round < 90; ++round) {
    const std::vector<Rational> nodes = random.distinct_fractions(2 + random.below(4));
    Tableau tableau = round % 3 == 0   ? collocation({nodes.begin(), nodes.end()})
                      : round % 3 == 1 ? random_kutta4(random)
                                       : builtin_method(round % 2 == 0 ? "rkf78" : "gauss6");
    expect_same_order(tableau);
    // Moving weight within a row keeps the quadrature conditions, so the fault lies in deeper
    // trees.
    std::vector<Number>& row = tableau.A[random.below(tableau.stages())];
    const Surd amount = random.fraction();
    for (const int sign : {1, -1}) {
      Number& entry = row[random.below(row.size())];
      entry = entry.value() + amount * sign;
    }
    expect_same_order(tableau);
  }
}

BOOST_AUTO_TEST_CASE(spans_stop_at_their_limit_on_work) {
  const Tableau tableau = builtin_method("rkf78");
  BOOST_CHECK_THROW(span_order(to_exact_method<Rational>(tableau, tableau.b), {}, 100), LimitError);
}

BOOST_AUTO_TEST_CASE(the_walk_visits_each_tree_once_and_finds_the_worst) {
  Random random(32);
  Tableau tableau = random_kutta4(random);
  for (auto& row : tableau.A) std::ranges::generate(row, [&] { return random.fraction(); });
  TreeWalk walk(tableau, tableau.b, 200);
  for (int order = 1; order <= 9; ++order) {
    const OrderResiduals found = walk.residuals(order, 1e100L, 1'000'000, {});
    const auto residual = [&](const Tree& tree) {
      return estimate(elementary_weight(tableau, tree) - ratio(1, tree.density()));
    };
    long double largest = 0;
    for (const Tree& tree : trees_of_order(order))
      largest = std::max(largest, std::abs(residual(tree)));
    BOOST_TEST(found.trees == trees_of_order(order).size());
    BOOST_TEST(std::abs(std::abs(found.worst[0].residual) - largest) <= 1e-14L * largest + 1e-50L);
    for (const TreeResidual& item : found.worst) {
      BOOST_TEST(std::abs(item.residual - residual(item.tree)) <= 1e-14L * largest + 1e-50L);
    }
  }
}

BOOST_AUTO_TEST_CASE(exact_properties_of_known_methods) {
  const Tableau rk4 = builtin_method("rk4");
  BOOST_TEST(rank(rk4) == 3U);
  BOOST_TEST(extended_rank(rk4) == 4U);
  BOOST_TEST(*nilpotency_index(rk4) == 4);
  BOOST_TEST(to_string(stability_polynomial(builtin_method("dopri5")).back()) == "1/600");
  BOOST_TEST(!nilpotency_index(builtin_method("gauss4")));
  BOOST_CHECK_THROW(stability_polynomial(builtin_method("gauss4")), InputError);
  BOOST_CHECK_THROW(classical_order(make_tableau("0; cos(0)", "1/2 1/2")), InputError);
}

BOOST_AUTO_TEST_CASE(no_more_vectors_are_kept_than_their_space_has_dimensions) {
  for (const std::string& name : builtin_names()) {
    const Tableau tableau = builtin_method(name);
    const SpanOrder found = with_exact_method(
        tableau, tableau.b, [](const auto& method) { return span_order(method); });
    BOOST_TEST(std::ranges::max(found.spanning_conditions) <= tableau.stages() + 1, name);
  }
}

BOOST_AUTO_TEST_SUITE_END()
