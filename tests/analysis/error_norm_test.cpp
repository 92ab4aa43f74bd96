#include "rkproof/analysis/error_norm.hpp"

#include "rkproof/analysis/subject.hpp"
#include "rkproof/analysis/tree_sums.hpp"
#include "rkproof/number/decimal.hpp"
#include "rkproof/rk/tree.hpp"
#include "rkproof/taylor/butcher_array.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(analysis_error_norm)

std::vector<Surd> stage_weights(const ExactMethod<Surd>& method, const Tree& tree) {
  std::vector<Surd> product(method.stages(), 1);
  for (const Tree& child : tree.children()) {
    const std::vector<Surd> factor = method.A * stage_weights(method, child);
    for (std::size_t i = 0; i < product.size(); ++i) product[i] *= factor[i];
  }
  return product;
}

/// The definition, tree by tree.
Surd listed_square(const ExactMethod<Surd>& method, int order) {
  Surd sum;
  for (const Tree& tree : trees_of_order(order + 1)) {
    const Surd defect =
        dot(to_sparse(method.b), stage_weights(method, tree)) - ratio(1, tree.density());
    sum += defect * defect * ratio(1, tree.symmetry() * tree.symmetry());
  }
  return sum;
}

BOOST_AUTO_TEST_CASE(agrees_with_listing_the_trees) {
  for (const std::string& name : builtin_names()) {
    const Tableau tableau = builtin_method(name);
    const auto method = to_exact_method<Surd>(tableau, tableau.b);
    BigFloat root(listed_square(method, *tableau.order), 200);
    mpfr_sqrt(root.get(), root.get(), MPFR_RNDN);
    WorkBudget budget;
    BOOST_TEST(to_string(error_norm(method, *tableau.order, budget)) ==
               to_decimal(root.to_rational(), 16));
  }
}

BOOST_AUTO_TEST_CASE(the_taylor_shortcut_agrees_with_both_other_routes) {
  for (const int order : {1, 2, 3, 4, 5, 6, 10}) {
    const ButcherArray array = extract_array(taylor_scheme(order));
    WorkBudget budget;
    const Rational square = *uniform_squared_error_norm(array, order, budget);
    if (order <= 6) BOOST_TEST((listed_square(to_surds(array), order) == square));
    BOOST_TEST(to_string(error_norm(to_surds(array), order, budget)) ==
               to_decimal(Surd::sqrt(square), 16));
  }
}

BOOST_AUTO_TEST_CASE(the_taylor_shortcut_declines_other_methods) {
  const Tableau tableau = builtin_method("rk4");
  WorkBudget budget;
  BOOST_TEST(!uniform_squared_error_norm(to_exact_method<Rational>(tableau, tableau.b), 4, budget));
}

BOOST_AUTO_TEST_CASE(sums_over_trees_agree_with_listing_them) {
  TreeSums sums;
  for (int order = 1; order <= 9; ++order) {
    for (const int e : {1, 2, 3}) {
      Rational listed = 0;
      for (const Tree& tree : trees_of_order(order)) {
        listed += ratio(1, power(tree.density() * tree.symmetry(), 2UL * e));
      }
      BOOST_TEST(sums.over_trees(order, e) == listed);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
