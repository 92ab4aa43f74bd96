#include <atomic>

#include "rkproof/taylor/stepper.hpp"
#include "suite.hpp"
#include "support/methods.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(proofs_corruption)

using proofs::Subject;

/// The ids of the claims that are not proved, each followed by a space.
std::string refuted_in(const Subject& subject) {
  std::string ids;
  for (const proofs::Claim& claim : proofs::prove_all(subject).claims) {
    if (!claim.proved) ids += claim.id + " ";
  }
  return ids;
}

/// The stepper runs with the changed weights, and its array is extracted again.
template <class Change>
Subject with_weights(int order, Change change) {
  Subject subject = proofs::make_subject(order);
  change(subject.scheme.stencils);
  subject.array = extract_array(subject.scheme);
  return subject;
}

Subject with_entry_added(int order, std::size_t i, std::size_t j, const Rational& amount) {
  Subject subject = proofs::make_subject(order);
  FactoredMatrix<Rational>& matrix = subject.array.A;
  matrix.left[i].push_back({matrix.right.size(), amount});
  matrix.right.push_back({{j, 1}});
  matrix = matrix.minimal();
  return subject;
}

BOOST_AUTO_TEST_CASE(the_true_scheme_proves_all_but_the_published_rank) {
  for (const int order : {1, 2, 3, 8, 13}) {
    const proofs::Results results = proofs::prove_all(proofs::make_subject(order));
    BOOST_TEST(results.proved());
    BOOST_TEST(results.claims.size() == 7U);
    BOOST_TEST(!results.published_rank.proved);
  }
}

BOOST_AUTO_TEST_CASE(any_corrupted_weight_is_caught) {
  const Rational tiny = parse_rational("1e-60");
  for (const int order : {2, 5, 6}) {
    const TaylorScheme scheme = taylor_scheme(order);
    for (std::size_t level = 1; level < scheme.stencils.size(); ++level) {
      for (std::size_t j = 0; j < scheme.stencils[level].size(); ++j) {
        const std::string ids =
            refuted_in(with_weights(order, [&](auto& w) { w[level][j] += tiny; }));
        for (const char* id : {"stencils", "linear-step", "stability-polynomial", "order"}) {
          BOOST_TEST(contains(ids, id));
        }
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(stencils_of_too_low_accuracy_pass_linear_tests_and_fail_the_order) {
  const std::string ids = refuted_in(
      with_weights(6, [](auto& w) { w[1] = {0, 0, ratio(-1, 2), 0, ratio(1, 2), 0, 0}; }));
  BOOST_TEST(ids == "stencils order ");
}

BOOST_AUTO_TEST_CASE(a_stencil_that_is_too_wide_or_lopsided) {
  BOOST_TEST(refuted_in(with_weights(2, [](auto& w) {
               w[1] = {0, ratio(-1, 2), 0, ratio(1, 2), 0};
             })) == "stencils butcher-array ");
  const proofs::Claim claim =
      proofs::prove_stencils(with_weights(2, [](auto& w) { w[1] = {0, -1, 1}; }));
  BOOST_TEST(claim.evidence["levels"][0]["symmetric"] == false);
}

BOOST_AUTO_TEST_CASE(a_stepper_that_stops_a_level_early_fails_everything) {
  BOOST_TEST(refuted_in(with_weights(5, [](auto& w) { w.pop_back(); })) ==
             "stencils linear-step butcher-array stability-polynomial nilpotency rank order ");
}

BOOST_AUTO_TEST_CASE(a_stepper_that_passes_the_wrong_time) {
  Subject subject = proofs::make_subject(4);
  subject.array = extract_array(
      [&](const SymbolicRhs& f, Combination& u, const Monomial& t, const Monomial& h) {
        TaylorStepper<Combination, Monomial>(subject.scheme)
            .step([&](const Monomial&, const Combination& x) { return f(t, x); }, u, t, h);
      });
  const proofs::Claim claim = proofs::prove_array(subject);
  BOOST_TEST(!claim.proved);
  BOOST_TEST(claim.evidence["c_equals_row_sums"] == false);
  BOOST_TEST(claim.evidence["nonlinear_step"]["runge_kutta_step_equal"] == false);
}

BOOST_AUTO_TEST_CASE(any_corrupted_entry_is_caught) {
  Random random(51);
  for (int round = 0; round < 30; ++round) {
    const int order = round == 0 ? 20 : random.between(3, 9);
    const std::size_t stages = taylor_scheme(order).stages();
    const std::size_t row = 1 + random.below(stages - 1);
    const std::string ids =
        refuted_in(with_entry_added(order, row, random.below(row), parse_rational("1e-80")));
    BOOST_TEST(contains(ids, "butcher-array"));
    BOOST_TEST(contains(ids, "order"));
  }
}

BOOST_AUTO_TEST_CASE(an_entry_in_the_last_block_changes_rank_and_index) {
  const Subject subject = with_entry_added(4, 10, 9, 1);
  BOOST_TEST(refuted_in(subject) == "butcher-array stability-polynomial nilpotency rank order ");
  // This array does have rank R, so the published statement is judged and not assumed false.
  BOOST_TEST(proofs::prove_all(subject).published_rank.proved);
}

BOOST_AUTO_TEST_CASE(an_entry_on_the_diagonal_is_not_nilpotent) {
  const proofs::Results results = proofs::prove_all(with_entry_added(4, 3, 3, 1));
  BOOST_TEST(results.claim("nilpotency").evidence["index"].is_null());
  BOOST_TEST(!results.claim("stability-polynomial").proved);
}

BOOST_AUTO_TEST_CASE(weights_within_the_rows_of_a_lose_the_extended_rank) {
  Subject subject = proofs::make_subject(4);
  subject.array.b = subject.array.A.row(10);
  const proofs::Claim claim = proofs::prove_rank(subject);
  BOOST_TEST(!claim.proved);
  BOOST_TEST(claim.evidence["extended_rank"] == 3);
}

BOOST_AUTO_TEST_CASE(an_error_in_one_job_reaches_the_caller) {
  BOOST_CHECK_THROW(proofs::run_suite({1, 0, 2, 3}, {.jobs = 3}), InputError);
}

BOOST_AUTO_TEST_CASE(an_exception_from_the_progress_stops_the_suite) {
  std::atomic<int> calls = 0;
  const auto interrupt = [&](const std::string& /*topic*/) {
    if (++calls >= 4) throw std::domain_error("interrupted");
  };
  BOOST_CHECK_THROW(proofs::run_suite({5, 6, 7, 8}, {.jobs = 3, .progress = interrupt}),
                    std::domain_error);
  BOOST_TEST(calls <= 6);
}

BOOST_AUTO_TEST_SUITE_END()
