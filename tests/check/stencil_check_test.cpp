#include <numeric>

#include "rkproof/number/decimal.hpp"
#include "support/methods.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(check_stencils)

Stencil typed_stencil(int derivative, const std::string& offsets, const std::string& weights,
                      std::optional<int> accuracy = {}) {
  return {"", "", derivative, accuracy, numbers(offsets), numbers(weights)};
}

BOOST_AUTO_TEST_CASE(finds_the_accuracy) {
  BOOST_TEST(*check(typed_stencil(2, "-1 0 1", "1 -2 1")).accuracy == 2);
  BOOST_TEST(*check(typed_stencil(1, "-1/2 1/2", "-1 1")).accuracy == 2);
  BOOST_TEST(*check(typed_stencil(0, "-0.5 0.5", "0.5 0.5")).accuracy == 2);
  const Report irrational = check(typed_stencil(1, "-sqrt(2) sqrt(2)", "-sqrt(2)/4 sqrt(2)/4"));
  BOOST_TEST(irrational.verdict == Verdict::proved);
  BOOST_TEST(*irrational.accuracy == 2);
  const Report identity = check(typed_stencil(0, "0 1", "1 0"));
  BOOST_TEST((identity.verdict == Verdict::proved && !identity.accuracy));
}

BOOST_AUTO_TEST_CASE(wide_stencils_exact_and_rounded) {
  for (const int accuracy : {4, 12, 40, 120}) {
    for (const int derivative : {1, 4}) {
      BOOST_TEST_CONTEXT("derivative " << derivative << ", accuracy " << accuracy) {
        Stencil stencil = centred_stencil(derivative, accuracy);
        BOOST_TEST(check(stencil).verdict == Verdict::proved);
        stencil.origin.clear();

        Stencil overstated = stencil;
        overstated.accuracy = accuracy + 1;
        BOOST_TEST(findings_of(check(overstated), "declared-order").size() == 1U);

        Stencil mistyped = stencil;
        mistyped.weights[0] = stencil.weights[0].value() * ratio(11, 10);
        BOOST_TEST(findings_of(check(mistyped), "entry").at(0).expected ==
                   stencil.weights[0].text());

        for (Number& weight : stencil.weights) weight = parse_number(to_decimal(weight, 16));
        const Report report = check(stencil);
        BOOST_TEST(report.verdict == Verdict::holds, messages(report));
        BOOST_TEST(*report.accuracy == accuracy);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_slip_in_a_tiny_outer_weight_of_a_rounded_stencil) {
  for (const auto& [accuracy, digits] : {std::pair(10, 6), {16, 8}, {24, 16}}) {
    Stencil stencil = centred_stencil(2, accuracy);
    stencil.origin.clear();
    for (Number& weight : stencil.weights) weight = parse_number(to_decimal(weight, digits));
    if (digits == 16) stencil.accuracy.reset();
    stencil.weights[0] = parse_number("-(" + stencil.weights[0].text() + ")");
    const Report report = check(stencil);
    BOOST_TEST(report.verdict == Verdict::fails);
    BOOST_TEST_REQUIRE(findings_of(report, "entry").size() == 1U, messages(report));
    BOOST_TEST(findings_of(report, "entry")[0].entry == "weights[1]");
  }
}

BOOST_AUTO_TEST_CASE(weights_that_are_rounded_to_whole_numbers) {
  std::vector<Rational> offsets(25);
  std::iota(offsets.begin(), offsets.end(), 0);
  Stencil stencil = make_stencil(2, offsets);
  stencil.origin.clear();
  for (Number& weight : stencil.weights) weight = parse_number(to_decimal(weight, 6));
  BOOST_TEST(check(stencil).verdict == Verdict::holds);
}

BOOST_AUTO_TEST_CASE(a_miss_just_over_the_rounding_is_undecided) {
  const auto verdict = [](const char* weights) {
    return check(typed_stencil(1, "-2 -1 1 2", weights, 4)).verdict;
  };
  BOOST_TEST(verdict("0.0833 -0.667 0.667 -0.0833") == Verdict::holds);
  BOOST_TEST(verdict("0.0833 -0.667 0.671 -0.0833") == Verdict::undecided);
  BOOST_TEST(verdict("0.0833 -0.667 0.767 -0.0833") == Verdict::fails);
}

BOOST_AUTO_TEST_CASE(the_rounding_of_some_weights_does_not_excuse_another) {
  BOOST_TEST(check(typed_stencil(1, "0 1 2", "-1.4 2 -0.5", 2)).verdict == Verdict::fails);
  BOOST_TEST(!check(typed_stencil(2, "-1 0 1", "1.1 -2 1", 2)).ok());
  BOOST_TEST(check(typed_stencil(1, "0 1 2", "-1.5 2 -0.5", 2)).verdict == Verdict::proved);
}

BOOST_AUTO_TEST_CASE(short_weights_printed_as_doubles) {
  // The Savitzky-Golay slope on five points, as %.17g prints it.
  const Report report = check(typed_stencil(
      1, "-2 -1 0 1 2",
      "-0.20000000000000001 -0.10000000000000001 0 0.10000000000000001 0.20000000000000001", 2));
  BOOST_TEST((report.verdict == Verdict::holds && report.accuracy == 2), messages(report));
}

BOOST_AUTO_TEST_CASE(a_table_of_fixed_places_rounds_its_outer_weights_to_zero) {
  Stencil stencil = centred_stencil(1, 24);
  stencil.origin.clear();
  for (Number& weight : stencil.weights) {
    const Integer millionths = nearest_integer(weight.value().rational_part() * 1000000);
    weight = parse_number(millionths == 0 ? "0" : millionths.str() + "e-6");
  }
  BOOST_TEST(stencil.weights[0].value().is_zero());
  BOOST_TEST(check(stencil).verdict != Verdict::fails);
}

BOOST_AUTO_TEST_CASE(a_wrong_sign_or_scale) {
  const Report scaled = check(typed_stencil(1, "-2 -1 0 1 2", "1 -8 0 8 -1", 4));
  BOOST_TEST(scaled.verdict == Verdict::fails);
  BOOST_TEST(*scaled.accuracy == 0);
  BOOST_TEST(findings_of(scaled, "scale").at(0).found == "12");
  BOOST_TEST(contains(messages(check(typed_stencil(2, "-1 0 1", "-1 2 -1"))), "wrong sign"));
}

BOOST_AUTO_TEST_CASE(two_wrong_weights_or_a_wrong_offset) {
  const auto two =
      findings_of(check(typed_stencil(2, "-2 -1 0 1 2", "-1/12 5/3 -5/2 5/3 -1/12", 4)), "entry");
  BOOST_TEST_REQUIRE(two.size() == 2U);
  BOOST_TEST(
      (two[0].entry == "weights[2]" && two[1].entry == "weights[4]" && two[1].expected == "4/3"));
  const auto offset =
      findings_of(check(typed_stencil(1, "-2 -1 1 3", "1/12 -2/3 2/3 -1/12", 4)), "entry");
  BOOST_TEST(offset.at(0).entry == "offsets[4]");
  BOOST_TEST(offset.at(0).expected == "2");
}

BOOST_AUTO_TEST_CASE(an_origin_is_recomputed) {
  for (Stencil stencil : {centred_stencil(3, 4), make_stencil(1, {0, ratio(1, 3), 2})}) {
    stencil.weights[1] = stencil.weights[1].value() + parse_rational("1e-90");
    BOOST_TEST(findings_of(check(stencil), "entry").at(0).entry == "weights[2]");
    stencil.origin = "centred:x";
    BOOST_TEST(contains(error_of([&] { check(stencil); }), "origin"));
  }
}

BOOST_AUTO_TEST_CASE(malformed_stencils_are_refused) {
  BOOST_TEST(contains(error_of([] { check(typed_stencil(1, "0 0", "1 -1")); }), "repeated"));
  BOOST_TEST(contains(error_of([] { check(typed_stencil(2, "0 1", "1 -1")); }), "too few"));
  BOOST_TEST(contains(error_of([] { check(typed_stencil(1, "0 1", "1")); }), "2 offsets but 1"));
}

BOOST_AUTO_TEST_SUITE_END()
