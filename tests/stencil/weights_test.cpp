#include "rkproof/number/arithmetic.hpp"
#include "support/methods.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(stencil_weights)

std::string listed(const std::vector<Number>& row) {
  std::string text;
  for (const Number& entry : row) text += (text.empty() ? "" : " ") + entry.text();
  return text;
}

BOOST_AUTO_TEST_CASE(textbook_stencils) {
  BOOST_TEST(listed(centred_stencil(1, 4).weights) == "1/12 -2/3 0 2/3 -1/12");
  BOOST_TEST(listed(centred_stencil(2, 2).weights) == "1 -2 1");
  BOOST_TEST(listed(centred_stencil(3, 2).weights) == "-1/2 1 0 -1 1/2");
  BOOST_TEST(listed(make_stencil(1, {-2, -1, 0, 1}).weights) == "1/6 -1 1/2 1/3");
  BOOST_TEST(*make_stencil(2, {-1, 0, 1}).accuracy == 2);
  BOOST_TEST(*make_stencil(2, {0, 1, 2}).accuracy == 1);
  BOOST_TEST(!make_stencil(0, {0, 1}).accuracy);
}

BOOST_AUTO_TEST_CASE(random_offsets_meet_their_moments_and_no_more) {
  Random random(21);
  for (int round = 0; round < 100; ++round) {
    std::vector<Rational> offsets = random.distinct_fractions(2 + random.below(8));
    if (round % 2 == 0) offsets.back() = 0;
    const int derivative = random.between(1, static_cast<int>(offsets.size()) - 1);
    const std::vector<Rational> weights = finite_difference_weights(derivative, offsets);
    const int first_miss = derivative + *make_stencil(derivative, offsets).accuracy;
    for (int k = 0; k <= first_miss; ++k) {
      Rational moment = 0;
      for (std::size_t j = 0; j < offsets.size(); ++j) {
        moment += weights[j] * power(offsets[j], static_cast<unsigned long>(k));
      }
      BOOST_TEST((moment == Rational(k == derivative ? factorial(k) : 0)) == (k < first_miss));
    }
  }
}

BOOST_AUTO_TEST_CASE(bad_requests_name_the_cause) {
  BOOST_TEST(contains(error_of([] { centred_stencil(1, 3); }), "odd"));
  BOOST_TEST(contains(error_of([] { make_stencil(1, {0, ratio(2, 4), ratio(1, 2)}); }),
                      "1/2 is repeated"));
  BOOST_TEST(contains(error_of([] { make_stencil(2, {0, 1}); }), "too few points"));
  BOOST_TEST(contains(error_of<LimitError>([] { centred_stencil(1, 1'000'000); }), "limit"));
}

BOOST_AUTO_TEST_SUITE_END()
