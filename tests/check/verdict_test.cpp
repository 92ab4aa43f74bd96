#include "rkproof/number/decimal.hpp"
#include "rkproof/number/rounding.hpp"
#include "rkproof/taylor/scheme.hpp"
#include "support/entry_index.hpp"
#include "support/methods.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(check_verdicts)

BOOST_AUTO_TEST_CASE(every_builtin_method_is_proved_at_exactly_its_order) {
  BOOST_TEST(builtin_names().size() >= 20U);
  for (const std::string& name : builtin_names()) {
    BOOST_TEST_CONTEXT(name) {
      Tableau tableau = builtin_method(name);
      tableau.origin.clear();
      const Report report = check(tableau);
      BOOST_TEST(report.verdict == Verdict::proved);
      BOOST_TEST(
          (report.order == tableau.order && report.embedded_order == tableau.embedded_order));
      BOOST_TEST(messages(report) == "");
      tableau.order = tableau.embedded_order = std::nullopt;
      tableau.c.clear();
      BOOST_TEST(check(tableau).verdict == Verdict::proved);
    }
  }
}

BOOST_AUTO_TEST_CASE(rounding_never_fails_a_method_or_changes_its_order) {
  for (const std::string& name : builtin_names()) {
    for (const int digits : {3, 4, 6, 8, 10, 13, 16, 17, 25, 60}) {
      for (const bool declared : {true, false}) {
        const Tableau exact = builtin_method(name);
        Tableau tableau = rounded(exact, digits);
        if (!declared) tableau.order = tableau.embedded_order = std::nullopt;
        const Report report = check(tableau);
        BOOST_TEST_CONTEXT(name << " to " << digits << " digits, declared " << declared) {
          BOOST_TEST(report.verdict != Verdict::fails, messages(report));
          if (digits >= 10) BOOST_TEST(report.ok());
          if (report.verdict == Verdict::holds) {
            BOOST_TEST(*report.order == *exact.order);
            BOOST_TEST(*report.digits >= digits - 3);
          }
          if (report.verdict == Verdict::proved)
            BOOST_TEST(*report.order == order_tree_by_tree(tableau));
        }
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(too_few_digits_are_undecided) {
  const Report report = check(rounded(builtin_method("rkf78"), 3));
  BOOST_TEST(report.verdict == Verdict::undecided);
  BOOST_TEST(contains(messages(report), "too few digits"));
}

BOOST_AUTO_TEST_CASE(plain_decimals_in_a_formula_are_not_rounded) {
  // Fractions that are good to 20 digits, as in the tables of Kennedy and Carpenter.
  Tableau tableau = rounded(builtin_method("gauss6"), 20);
  const EntryIndex index(tableau);
  for (std::size_t k = 0; k < index.size(); ++k)
    index.at(tableau, k) = index.at(tableau, k).value();
  tableau.c[1] = parse_number("0.75-0.25");
  const Report report = check(tableau);
  BOOST_TEST((report.verdict == Verdict::holds && report.digits >= 18), messages(report));
  tableau.c[1] = parse_number("0.25+5/19");
  BOOST_TEST(check(tableau).verdict == Verdict::fails);
}

BOOST_AUTO_TEST_CASE(a_short_decimal_among_long_fractions_is_not_rounded) {
  const std::vector<Surd> nodes{parse_rational("0.205"), ratio(4, 7), ratio(12, 13)};
  Tableau tableau = rounded(collocation(nodes), 20);
  const EntryIndex index(tableau);
  for (std::size_t k = 0; k < index.size(); ++k)
    index.at(tableau, k) = index.at(tableau, k).value();
  tableau.c[0] = parse_number("0.205");
  const Report report = check(tableau);
  BOOST_TEST((report.verdict == Verdict::holds && report.digits >= 18), messages(report));
  tableau.c[0] = parse_number("0.207");
  BOOST_TEST(findings_of(check(tableau), "entry").at(0).entry == "c[1]");
  // A rounded entry may leave too few digits, but the fractions' own errors are then no slip.
  tableau.c.clear();
  for (int digits = 5; digits <= 8; ++digits) {
    Tableau mixed = tableau;
    mixed.A[1][0] = parse_number(to_decimal(tableau.A[1][0], digits));
    BOOST_TEST(check(mixed).verdict != Verdict::fails, digits << messages(check(mixed)));
  }
}

BOOST_AUTO_TEST_CASE(trailing_zeros_add_no_digits) {
  Tableau tableau =
      make_tableau("0; 0.500000; 0 0.500000; 0 0 1.000000", "0.166700 0.333300 0.333300 0.166700");
  tableau.order = 4;
  const Report report = check(tableau);
  BOOST_TEST((report.verdict == Verdict::holds && report.digits <= 4), messages(report));
}

BOOST_AUTO_TEST_CASE(several_square_roots_are_exact) {
  // The five Lobatto points need sqrt(21); the other nodes bring sqrt(2), sqrt(3) and sqrt(5).
  const Surd offset = Surd::sqrt(21) / 14;
  const Surd half = ratio(1, 2);
  const Report lobatto = check(collocation({0, half - offset, half, half + offset, 1}));
  BOOST_TEST(lobatto.verdict == Verdict::proved);
  BOOST_TEST(*lobatto.order == 8);
  BOOST_TEST(findings_of(lobatto, "higher-order").at(0).is_note);
  const Report mixed =
      check(collocation({Surd::sqrt(2) / 4, Surd::sqrt(3) / 3, Surd::sqrt(5) / 3}));
  BOOST_TEST(mixed.verdict == Verdict::proved);
  BOOST_TEST(*mixed.order == 3);
}

BOOST_AUTO_TEST_CASE(other_irrationals_hold_and_are_never_proved) {
  // Crouzeix's three-stage method of order 4.
  const std::string g = "(1/2+cos(pi/18)/sqrt(3))";
  const std::string d = "1/(6*(2*" + g + "-1)^2)";
  Tableau tableau = make_tableau(g + "; 1/2-" + g + " " + g + "; 2*" + g + " 1-4*" + g + " " + g,
                                 d + " 1-2*" + d + " " + d);
  Report report = check(tableau);
  BOOST_TEST(report.verdict == Verdict::holds);
  BOOST_TEST(*report.order == 4);
  BOOST_TEST(*report.digits >= 90);
  BOOST_TEST(check(make_tableau("0; cos(0)", "1/2 1/2")).verdict == Verdict::holds);
  tableau.order = 5;
  BOOST_TEST(check(tableau).verdict == Verdict::fails);
}

BOOST_AUTO_TEST_CASE(a_tiny_fault_in_an_exact_table_is_never_proved) {
  for (const char* fault : {"+1/10^20", "+1/10^300", "+1/10^1500"}) {
    Tableau tableau = builtin_method("dopri5");
    tableau.origin.clear();
    tableau.A[4][2] = parse_number(std::string("64448/6561") + fault);
    const Report report = check(tableau);
    BOOST_TEST(report.verdict == Verdict::fails, fault);
    BOOST_TEST(findings_of(report, "entry").at(0).expected == "64448/6561");
  }
  // Past the digits that the search resolves, the fault is not named, and is still no proof.
  BOOST_TEST(check(make_tableau("0; 1+1/10^3000", "1/2 1/2")).verdict == Verdict::holds);
}

BOOST_AUTO_TEST_CASE(a_rounded_table_has_no_ceiling_on_its_order) {
  const Report report = check(rounded(taylor_tableau(11), 40), {.diagnose = false});
  BOOST_TEST(report.verdict == Verdict::holds);
  BOOST_TEST(*report.order == 11);
}

BOOST_AUTO_TEST_CASE(a_claim_past_the_limit_on_work_is_refused) {
  Tableau tableau = rounded(builtin_method("rkf78"), 2000);
  tableau.c.clear();
  constexpr std::size_t stages = 450;
  for (auto* weights : {&tableau.b, &tableau.b_embedded}) weights->resize(stages);
  tableau.A.resize(stages);
  for (std::vector<Number>& row : tableau.A) row.resize(stages);
  BOOST_TEST(contains(error_of<LimitError>([&] { check(tableau); }), "limit on work"));
}

BOOST_AUTO_TEST_CASE(digits_can_be_demanded_and_a_shortfall_is_noted) {
  Tableau tableau = rounded(builtin_method("gauss6"), 14);
  BOOST_TEST(check(tableau, {.digits = 12}).verdict == Verdict::holds);
  BOOST_TEST(check(tableau, {.digits = 20}).verdict == Verdict::fails);
  BOOST_TEST(check(builtin_method("gauss6"), {.digits = 500}).verdict == Verdict::proved);
  int salt = 0;
  for (auto* row : {&tableau.A[0], &tableau.A[1], &tableau.A[2], &tableau.b, &tableau.c}) {
    for (Number& entry : *row)
      entry = parse_number(entry.text() + std::to_string(1234567 + 71 * salt++));
  }
  const Report padded = check(tableau);
  BOOST_TEST(padded.verdict == Verdict::holds);
  BOOST_TEST(findings_of(padded, "precision").at(0).is_note);
}

BOOST_AUTO_TEST_CASE(floats_printed_as_doubles_hold_to_their_own_digits) {
  for (const char* name : {"rk4", "sdirk3", "gauss4", "dopri5"}) {
    Tableau tableau = builtin_method(name);
    tableau.origin.clear();
    const EntryIndex index(tableau);
    for (std::size_t entry = 0; entry < index.size(); ++entry) {
      Number& place = index.at(tableau, entry);
      place = parse_number(to_decimal(Rational(round_to<float>(place)), 17));
    }
    const Report report = check(tableau);
    BOOST_TEST(report.verdict == Verdict::holds, name << ": " << messages(report));
    BOOST_TEST((report.order == tableau.order && report.digits < 9));
  }
}

BOOST_AUTO_TEST_CASE(a_table_far_less_accurate_than_it_is_written_passes_only_on_request) {
  Tableau tableau = rounded(builtin_method("gauss6"), 9);
  int salt = 0;
  for (auto& row : tableau.A) {
    for (Number& entry : row)
      entry = parse_number(entry.text() + std::to_string(1234567 + 7919 * salt++));
  }
  tableau.b = builtin_method("gauss6").b;
  tableau.c.clear();
  const Report strict = check(tableau);
  BOOST_TEST((strict.verdict == Verdict::undecided && strict.order == 6));
  BOOST_TEST(contains(messages(strict), "it has order 6 to only"));
  BOOST_TEST(check(tableau, {.digits = 12}).verdict == Verdict::fails);
  const Report accepted = check(tableau, {.digits = 8});
  BOOST_TEST((accepted.verdict == Verdict::holds && accepted.order == 6));
  // Order 1 is met exactly, and is plainly not what is meant.
  tableau.order.reset();
  BOOST_TEST(check(tableau).verdict == Verdict::undecided);
}

BOOST_AUTO_TEST_CASE(the_highest_possible_order_needs_no_gap) {
  BOOST_TEST(check(rounded(builtin_method("gill4"), 3)).verdict == Verdict::holds);
}

BOOST_AUTO_TEST_CASE(a_failing_condition_is_shown_as_a_formula) {
  Tableau tableau = builtin_method("sdirk3");
  tableau.order = 4;
  const Report report = check(tableau);
  BOOST_TEST(report.verdict == Verdict::fails);
  BOOST_TEST(contains(messages(report), "sum b_i c_i a_ij c_j = 1/8, but the sum is"));
  BOOST_TEST(findings_of(report, "declared-order").at(0).expected == "3");
}

BOOST_AUTO_TEST_CASE(weights_that_do_not_sum_to_one_fail_with_order_zero) {
  const Report report = check(make_tableau("0; 1", "1/2 1/3"));
  BOOST_TEST(report.verdict == Verdict::fails);
  BOOST_TEST(*report.order == 0);
}

BOOST_AUTO_TEST_CASE(malformed_tables_are_refused) {
  Tableau tableau = builtin_method("rk4");
  tableau.embedded_order = 3;
  BOOST_TEST(contains(error_of([&] { check(tableau); }), "no embedded row"));
  tableau.origin = "rk5";
  BOOST_TEST(contains(error_of([&] { check(tableau); }), "origin 'rk5'"));
  tableau.c.pop_back();
  BOOST_TEST(contains(error_of([&] { check(tableau); }), "c has length 3"));
}

BOOST_AUTO_TEST_SUITE_END()
