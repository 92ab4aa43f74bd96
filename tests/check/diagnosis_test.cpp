#include "support/entry_index.hpp"
#include "support/methods.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(check_diagnosis)

Tableau copy_of(const char* name) {
  Tableau tableau = builtin_method(name);
  tableau.origin.clear();
  return tableau;
}

/// "A[3,2]=1/2 b[1]=1/6".
std::string repairs_in(const Report& report) {
  std::string text;
  for (const Finding& finding : findings_of(report, "entry")) {
    text += (text.empty() ? "" : " ") + finding.entry + "=" + finding.expected;
  }
  return text;
}

BOOST_AUTO_TEST_CASE(says_how_the_slip_was_made) {
  const std::vector<std::pair<std::string, std::string>> slips{
      {"-25360/2187", ""},
      {"25360/2187", "the sign is wrong"},
      {"-25860/2187", "one digit differs"},
      {"-23560/2187", "changed places"},
      {"-2536/2187", "one digit is missing"},
      {"-25360/21877", "one digit too many"}};
  for (const auto& [typed, slip] : slips) {
    Tableau tableau = copy_of("dopri5");
    tableau.A[4][1] = parse_number(typed);
    const Report report = check(tableau);
    BOOST_TEST(repairs_in(report) == (slip.empty() ? "" : "A[5,2]=-25360/2187"));
    BOOST_TEST(contains(messages(report), slip));
  }
}

BOOST_AUTO_TEST_CASE(every_entry_of_a_high_order_pair_is_found_without_nodes) {
  Tableau right = copy_of("rkf78");
  right.c.clear();
  const EntryIndex index(right);
  for (std::size_t entry = 0; entry < index.size(); entry += 3) {
    if (index.in_matrix(entry) && entry % 13 >= entry / 13) continue;
    Tableau tableau = right;
    index.at(tableau, entry) = index.at(right, entry).value() + ratio(1, 50);
    BOOST_TEST(repairs_in(check(tableau)) ==
               index.name(entry) + "=" + index.at(right, entry).text());
  }
}

BOOST_AUTO_TEST_CASE(the_repair_that_lifts_an_undeclared_order_most_is_chosen) {
  Tableau right = copy_of("rkf78");
  right.c.clear();
  right.order = right.embedded_order = std::nullopt;
  for (const std::size_t row : {2U, 3U, 4U}) {
    for (std::size_t column = 0; column < row; ++column) {
      Tableau tableau = right;
      tableau.A[row][column] = right.A[row][column].value() - ratio(1, 2);
      const std::vector<Finding> found = findings_of(check(tableau), "entry");
      BOOST_TEST(found.at(0).expected == right.A[row][column].text());
    }
  }
}

BOOST_AUTO_TEST_CASE(repairs_that_fit_equally_are_alternatives) {
  // No weight uses the last stage, so any entry of its row can mend the row sum.
  Tableau tableau = copy_of("bs3");
  tableau.b_embedded.clear();
  tableau.embedded_order.reset();
  tableau.A[3][2] = parse_number("5/9");
  const std::vector<Finding> found = findings_of(check(tableau), "entry");
  BOOST_TEST_REQUIRE(found.size() == 4U);
  for (std::size_t k = 0; k < found.size(); ++k)
    BOOST_TEST(found[k].repair == static_cast<int>(k) + 1);
  BOOST_TEST(contains(repairs_in(check(tableau)), "A[4,3]=4/9"));
}

BOOST_AUTO_TEST_CASE(three_wrong_entries_get_no_guess) {
  Tableau tableau = copy_of("dopri5");
  tableau.A[2][0] = ratio(7, 40);
  tableau.A[3][1] = ratio(-58, 15);
  tableau.A[5][3] = ratio(47, 176);
  const Report report = check(tableau);
  BOOST_TEST(report.verdict == Verdict::fails);
  BOOST_TEST(repairs_in(report) == "");
  BOOST_TEST(findings_of(report, "row-sum").size() == 3U);
  BOOST_TEST(findings_of(report, "order-condition").size() == 2U);
}

BOOST_AUTO_TEST_CASE(two_entries_that_changed_places) {
  Tableau tableau = copy_of("cash-karp5");
  std::swap(tableau.A[5][2], tableau.A[5][3]);
  BOOST_TEST(repairs_in(check(tableau)) == "A[6,3]=575/13824 A[6,4]=44275/110592");
  const Report report = check(rounded(tableau, 25));
  BOOST_TEST(contains(repairs_in(report), "A[6,3]=0.041594328703703703703"));
}

BOOST_AUTO_TEST_CASE(rows_and_matrices_in_the_wrong_place) {
  for (const int digits : {0, 17}) {
    const auto kinds = [&](const Tableau& tableau, const char* kind) {
      const Report report = check(digits > 0 ? rounded(tableau, digits) : tableau);
      BOOST_TEST(report.verdict == Verdict::fails);
      BOOST_TEST(repairs_in(report) == "");
      return findings_of(report, kind).size();
    };
    Tableau tableau = copy_of("dopri5");
    std::swap(tableau.b, tableau.b_embedded);
    BOOST_TEST(kinds(tableau, "swapped-weights") == 1U);

    tableau = copy_of("dopri5");
    for (std::size_t i = 0; i < 7; ++i) {
      tableau.b_embedded[i] = tableau.b[i].value() - tableau.b_embedded[i].value();
    }
    BOOST_TEST(kinds(tableau, "error-weights") == 1U);

    tableau = copy_of("radau-iia5");
    for (std::size_t i = 0; i < 3; ++i) {
      for (std::size_t j = 0; j < i; ++j) std::swap(tableau.A[i][j], tableau.A[j][i]);
    }
    BOOST_TEST(kinds(tableau, "transposed") == 1U);
    tableau.order.reset();
    tableau.c.clear();
    BOOST_TEST(kinds(tableau, "transposed") == 1U);
  }
}

BOOST_AUTO_TEST_CASE(a_slip_in_b_is_one_slip_when_error_weights_are_stored) {
  Tableau tableau = copy_of("dopri5");
  tableau.embedded_from_error = true;
  tableau.b[2] = tableau.b[2].value() + ratio(1, 1113);
  tableau.b_embedded[2] = tableau.b_embedded[2].value() + ratio(1, 1113);
  BOOST_TEST(repairs_in(check(tableau)) == "b[3]=500/1113");
}

BOOST_AUTO_TEST_CASE(a_change_that_lifts_an_undeclared_order_by_two) {
  Tableau tableau = make_tableau("0; 1/2; 0 1/3; 0 0 1", "1/6 1/3 1/3 1/6");
  const Report report = check(tableau);
  BOOST_TEST(*report.order == 1);
  BOOST_TEST(repairs_in(report) == "A[3,2]=1/2");
  BOOST_TEST(report.verdict == Verdict::fails);
  tableau.order = 1;
  BOOST_TEST(check(tableau).verdict == Verdict::proved);
}

BOOST_AUTO_TEST_CASE(short_decimals_do_not_excuse_a_slip) {
  Tableau tableau = make_tableau("0; 0.5; 0 0.51; 0 0 1", "1/6 1/3 1/3 1/6");
  BOOST_TEST(repairs_in(check(tableau)) == "A[3,2]=0.5");
  tableau.order = 4;
  BOOST_TEST(repairs_in(check(tableau)) == "A[3,2]=0.5");
  BOOST_TEST(repairs_in(check(make_tableau("0; 1.0/2.0; -1.0 2.0", "1.0/6.0 2.0/3.0 1.0/6.3"))) ==
             "b[3]=1/6");
  // One decimal that is rightly rounded is no slip.
  tableau = make_tableau("0; 1/2; 0 1/2; 0 0 1", "1/6 0.333333 1/3 1/6");
  BOOST_TEST(check(tableau).verdict == Verdict::holds);
}

BOOST_AUTO_TEST_CASE(a_shorter_entry_does_not_excuse_its_own_slip) {
  Tableau tableau = rounded(copy_of("gauss6"), 15);
  tableau.A[1][0] = parse_number("0.30026319");
  BOOST_TEST(check(tableau).verdict == Verdict::holds);
  tableau.A[1][0] = parse_number("0.30026329");
  BOOST_TEST(findings_of(check(tableau), "entry").at(0).entry == "A[2,1]");
}

BOOST_AUTO_TEST_CASE(an_exchange_within_a_row_with_no_declared_order) {
  Tableau tableau = copy_of("dopri5");
  tableau.order = tableau.embedded_order = std::nullopt;
  std::swap(tableau.A[4][1], tableau.A[4][2]);
  BOOST_TEST(repairs_in(check(tableau)) == "A[5,2]=-25360/2187 A[5,3]=64448/6561");
}

BOOST_AUTO_TEST_CASE(an_entry_for_a_zero_with_no_declared_order) {
  const Tableau tableau = make_tableau("0; 1/2; 0 1/2; 1/2 0 1", "1/6 1/3 1/3 1/6");
  BOOST_TEST(repairs_in(check(tableau)) == "A[4,1]=0");
}

BOOST_AUTO_TEST_CASE(two_changes_that_cancel_are_no_slips) {
  // A method of order 2, which the last row 0 1 -1/6 1/6 would lift to 4.
  const Tableau tableau = make_tableau("0; 1/4 1/4; 1/3 1/3 1/3; 0 2/3 1/6 1/6", "1/6 2/3 0 1/6");
  const Report report = check(tableau);
  BOOST_TEST((report.verdict == Verdict::proved && report.order == 2), messages(report));
}

BOOST_AUTO_TEST_CASE(a_low_order_row_is_not_repaired_into_the_other_row) {
  Tableau tableau = make_tableau("0; 1/2; 0 1/2; 0 0 1", "1/3 1/3 1/3 0");
  tableau.b_embedded = numbers("1/6 1/3 1/3 1/6");
  BOOST_TEST(check(tableau).verdict == Verdict::proved);
}

BOOST_AUTO_TEST_CASE(a_long_decimal_that_lost_its_tail) {
  Tableau tableau = rounded(copy_of("gauss6"), 60);
  tableau.A[1][0] = parse_number(tableau.A[1][0].text().substr(0, 32));
  BOOST_TEST(findings_of(check(tableau), "entry").at(0).entry == "A[2,1]");
}

BOOST_AUTO_TEST_CASE(a_slip_in_the_last_few_digits_is_a_note) {
  Tableau tableau = rounded(copy_of("gauss6"), 30);
  const Surd right = tableau.A[1][0].value();
  tableau.A[1][0] = written_like(right + parse_rational("2e-27"), tableau.A[1][0]);
  const Report report = check(tableau);
  BOOST_TEST(report.verdict == Verdict::holds);
  BOOST_TEST(contains(messages(report), "with A[2,1] = "));
  tableau.A[1][0] = written_like(right + parse_rational("2e-25"), tableau.A[1][0]);
  BOOST_TEST(check(tableau).verdict == Verdict::fails);
}

BOOST_AUTO_TEST_SUITE_END()
