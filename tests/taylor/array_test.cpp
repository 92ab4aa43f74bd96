#include "rkproof/io/read.hpp"
#include "rkproof/taylor/butcher_array.hpp"
#include "rkproof/taylor/method_name.hpp"
#include "support/methods.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(taylor_array)

BOOST_AUTO_TEST_CASE(equals_the_reference_from_a_separate_program) {
  for (int order = 1; order <= 6; ++order) {
    const TableFile file = read_table_file(
        source_path("tests/data/reference/taylor-" + std::to_string(order) + ".json"));
    const Report report =
        check(taylor_tableau(order), std::get<Tableau>(file.tables.at(0).content));
    BOOST_TEST(report.verdict == Verdict::proved, messages(report));
  }
}

BOOST_AUTO_TEST_CASE(the_written_out_array_has_the_same_properties_as_the_factors) {
  for (const int order : {1, 2, 7, 12}) {
    const Tableau tableau = taylor_tableau(order);
    BOOST_TEST(static_cast<int>(rank(tableau)) == order - 1);
    BOOST_TEST(static_cast<int>(extended_rank(tableau)) == order);
    BOOST_TEST(*nilpotency_index(tableau) == order);
    BOOST_TEST(classical_order(tableau) == order);
  }
}

BOOST_AUTO_TEST_CASE(extraction_knows_nothing_of_the_method) {
  const ButcherArray heun =
      extract_array([](const SymbolicRhs& f, Combination& u, const Monomial& t, const Monomial& h) {
        Combination first = f(t, u);
        first *= h;
        Combination predictor = u;
        predictor += first;
        Combination second = f(h, predictor);
        second *= h;
        first += second;
        first *= Monomial(ratio(1, 2));
        u += first;
      });
  BOOST_TEST((heun.A.row(1) == std::vector<Rational>{1, 0}));
  BOOST_TEST((heun.b == std::vector<Rational>(2, ratio(1, 2))));
  BOOST_TEST((heun.c == std::vector<Rational>{0, 1}));
}

BOOST_AUTO_TEST_CASE(a_step_that_is_not_runge_kutta_is_rejected) {
  const auto forgets_h = [](const SymbolicRhs& f, Combination& u, const Monomial& t,
                            const Monomial&) { u += f(t, u); };
  const auto doubles_u = [](const SymbolicRhs&, Combination& u, const Monomial&, const Monomial&) {
    u *= Monomial(2);
  };
  BOOST_CHECK_THROW(extract_array(forgets_h), NoButcherForm);
  BOOST_CHECK_THROW(extract_array(doubles_u), NoButcherForm);
}

BOOST_AUTO_TEST_CASE(lists_of_orders) {
  BOOST_TEST((parse_taylor_orders("8, 2..4,3") == std::vector{2, 3, 4, 8}));
  BOOST_TEST(*parse_taylor_name("Taylor:8") == 8);
  BOOST_TEST(!parse_taylor_name("rk4"));
  BOOST_CHECK_THROW(taylor_tableau(33), LimitError);
}

BOOST_AUTO_TEST_SUITE_END()
