// What sets each family apart.

#include <fmt/format.h>

#include "family/tables.hpp"
#include "rkproof/number/arithmetic.hpp"
#include "support/methods.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(family_particulars)

Report check_vectors(const std::string& kind, const std::string& vectors,
                     std::optional<int> order = {}) {
  Table table = table_of_vectors(kind, vectors);
  table.order = order;
  return check(table);
}

Tableau named_part(Tableau part, const std::string& name) {
  part.name = name;
  return part;
}

BOOST_AUTO_TEST_CASE(parts_of_high_order_can_couple_badly) {
  Table table{
      .kind = "additive",
      .parts = {named_part(builtin_method("rk4"), "p"), named_part(builtin_method("rk38"), "q")},
      .order = 4};
  const Report report = check(table);
  BOOST_TEST((report.verdict == Verdict::fails && report.order == 2));
  BOOST_TEST((report.part_orders == std::vector<std::pair<std::string, int>>{{"p", 4}, {"q", 4}}));
  BOOST_TEST(contains(messages(report), "sum p.b_i"));
  table.parts = {named_part(builtin_method("rkf78"), "p"), named_part(builtin_method("rkf78"), "q"),
                 named_part(builtin_method("rkf78"), "r")};
  table.order = table.parts[0].order;
  BOOST_TEST(check(table).verdict == Verdict::proved);
  const Report decimal = check_any(rounded_table(table, 20));
  BOOST_TEST((decimal.verdict == Verdict::holds && decimal.order == table.order));
}

BOOST_AUTO_TEST_CASE(nodes_may_differ_from_row_sums_only_on_purpose) {
  Table verlet{.kind = "additive",
               .parts = {named_part(make_tableau("0; 1/2 1/2", "1/2 1/2"), "q"),
                         named_part(make_tableau("1/2; 1/2", "1/2 1/2"), "p")},
               .order = 2};
  verlet.parts[0].c = verlet.parts[1].c = numbers("0 1");
  const Report report = check(verlet);
  BOOST_TEST(report.verdict == Verdict::proved);
  BOOST_TEST(contains(findings_of(report, "nodes").at(0).message, "p.c[1], p.c[2]"));
  verlet.parts[1].c = numbers("0 2");
  BOOST_TEST(check(verlet).verdict == Verdict::fails);
  // No weight uses the first stage, so its node could be anything.
  Tableau midpoint = make_tableau("0; 1/2", "0 1");
  midpoint.c = numbers("1/3 1/2");
  BOOST_TEST(check(midpoint).verdict == Verdict::fails);
}

BOOST_AUTO_TEST_CASE(a_part_may_claim_an_order_of_its_own) {
  Table table{
      .kind = "additive",
      .parts = {named_part(builtin_method("rk4"), "p"), named_part(builtin_method("rk38"), "q")},
      .order = 2};
  for (Tableau& part : table.parts) part.origin.clear();
  BOOST_TEST(check(table).verdict == Verdict::proved);
  table.parts[1].order = 5;
  BOOST_TEST(check(table).verdict == Verdict::fails);
  BOOST_TEST(contains(messages(check(table)), "in the part q alone"));
}

BOOST_AUTO_TEST_CASE(only_a_first_stage_may_have_any_node) {
  Tableau tableau = make_tableau("0; 1/2; -1 2; 0", "1/6 2/3 1/6 0");
  tableau.c = numbers("0 1/2 1 1/3");
  BOOST_TEST(check(tableau).verdict == Verdict::fails);
}

BOOST_AUTO_TEST_CASE(an_interpolant_that_ends_elsewhere_gets_a_note) {
  Tableau tableau = builtin_method("rk4");
  tableau.b_dense = {numbers("1"), {}, {}, {}};
  const Report report = check(tableau);
  BOOST_TEST((report.verdict == Verdict::proved && report.dense_order == 1));
  BOOST_TEST(findings_of(report, "dense-output").at(0).is_note);
  tableau.b_dense.clear();
  tableau.dense_order = 1;
  BOOST_TEST(contains(error_of([&] { check(tableau); }), "no b_dense"));
}

BOOST_AUTO_TEST_CASE(low_storage_and_shu_osher_tables_convert) {
  BOOST_TEST(check(to_tableau(builtin_table("shu-osher3")), builtin_method("ssprk33")).verdict ==
             Verdict::proved);
  BOOST_TEST(check(to_tableau(builtin_table("heun2-2n")), builtin_method("heun2")).verdict ==
             Verdict::proved);
  for (const int digits : {5, 8, 16, 30}) {
    const Tableau converted = to_tableau(rounded_table(builtin_table("williamson3"), digits));
    const Report report = check(converted);
    BOOST_TEST((report.verdict == Verdict::holds && report.digits >= digits - 2),
               digits << messages(report));
    BOOST_TEST((abs(converted.b[1].value() - ratio(3, 10)) < power_of_ten(1 - digits)));
  }
  BOOST_TEST(contains(error_of([] { to_tableau(builtin_table("bdf3")); }), "no Butcher array"));
  Table leaky = builtin_table("shu-osher2");
  leaky.matrices["alpha"][1][0] = ratio(1, 3);
  BOOST_TEST(contains(error_of([&] { to_tableau(leaky); }), "alpha[2,j] is not 1"));
  BOOST_TEST(*check(leaky).order == 0);
  leaky.matrices["beta"][0].emplace_back(1);
  BOOST_TEST(contains(error_of([&] { check(leaky); }), "beta[1,2] is 1"));
}

BOOST_AUTO_TEST_CASE(a_low_storage_step_starts_afresh) {
  BOOST_TEST(
      findings_of(check_vectors("low-storage-2n", "A 1 -1 | B 1 1/2"), "entry").at(0).entry ==
      "A[1]");
  BOOST_TEST(
      contains(error_of([] { to_tableau(table_of_vectors("low-storage-2n", "A 1 -1 | B 1 1/2")); }),
               "A[1] is not 0"));
}

BOOST_AUTO_TEST_CASE(one_slip_is_named_before_a_rearrangement_of_lower_order) {
  const auto blamed = [](const Report& report) {
    const std::vector<Finding> entries = findings_of(report, "entry");
    return report.verdict == Verdict::fails && !entries.empty() ? entries[0].entry
                                                                : messages(report);
  };
  BOOST_TEST(blamed(check_vectors("multistep", "alpha -1 0 1 | beta 1/3 5/3 1/3")) == "beta[2]");
  Table table = builtin_table("rodas3");
  table.matrices["C"][3][2] = -table.matrices["C"][3][2].value();
  BOOST_TEST(blamed(check(table)) == "C[4,3]");
  table = builtin_table("nystrom4");
  table.order.reset();
  table.vectors["b"][0] = ratio(1, 5);
  BOOST_TEST(blamed(check(table)) == "b[1]");
}

BOOST_AUTO_TEST_CASE(a_short_entry_among_long_ones_excuses_no_miss) {
  // BDF6, whose alpha[4] and alpha[5] should be -6.666666666666667 and 7.5.
  const std::string rest = " -6 2.45 | beta 0 0 0 0 0 0 1";
  const std::string start = "alpha 0.1666666666666667 -1.2 3.75 ";
  BOOST_TEST(check_vectors("multistep", start + "-6.666666666666667 7.5" + rest, 6).ok());
  BOOST_TEST(
      !check_vectors("multistep", start + "-6.666766666666667 7.500200000000001" + rest, 6).ok());
}

BOOST_AUTO_TEST_CASE(a_nystrom_table_read_as_a_butcher_array_fails_with_a_hint) {
  Tableau tableau = make_tableau("0; 1/8; 0 1/2", "1/6 2/3 1/6");
  tableau.c = numbers("0 1/2 1");
  BOOST_TEST(check(tableau).verdict == Verdict::fails);
  BOOST_TEST(contains(findings_of(check(tableau), "kind").at(0).message, "have order 4"));
  tableau.b_embedded = std::exchange(tableau.b, numbers("1/6 1/3 0"));
  BOOST_TEST(findings_of(check(tableau), "kind").size() == 1U);
  tableau.A[1][0] = ratio(1, 7);
  BOOST_TEST(findings_of(check(tableau), "kind").empty());
}

BOOST_AUTO_TEST_CASE(zero_stability_is_decided_exactly) {
  const auto is_unstable = [](const Report& report) {
    return report.verdict == Verdict::fails && findings_of(report, "zero-stability").size() == 1;
  };
  const Report dahlquist = check_vectors("multistep", "alpha -5 4 1 | beta 2 4 0");
  BOOST_TEST((is_unstable(dahlquist) && dahlquist.order == 3));
  BOOST_TEST(check_vectors("multistep", "alpha -1 0 1 | beta 1/3 4/3 1/3", 4).verdict ==
             Verdict::proved);
  BOOST_TEST(
      check_vectors("multistep", "alpha -1 0 1 | beta 0.333333 1.333333 0.333333", 4).verdict ==
      Verdict::holds);
  BOOST_TEST(check_vectors("multistep", "alpha -1 0 0 0 1 | beta 0 8/3 -4/3 8/3 0", 4).verdict ==
             Verdict::proved);
  // (z - 1)(z + 1)^2, and a root that is outside the circle by 1e-40.
  BOOST_TEST(is_unstable(check_vectors("multistep", "alpha -1 -1 1 1 | beta 0 0 4 0")));
  BOOST_TEST(is_unstable(
      check_vectors("multistep", "alpha -1-1/10^40 1/10^40 1 | beta 2+1/10^40 0 0", 1)));
  // Backward differentiation is zero-stable up to six steps.
  for (int steps = 1; steps <= 8; ++steps) {
    std::vector<Rational> offsets;
    for (int j = -steps; j <= 0; ++j) offsets.emplace_back(j);
    Table table{.kind = "multistep", .order = steps};
    table.vectors["alpha"] = make_stencil(1, offsets).weights;
    table.vectors["beta"].resize(offsets.size());
    table.vectors["beta"].back() = 1;
    for (const AnyTable& written : {AnyTable(table), rounded_table(table, 12)}) {
      const Report report = check_any(written);
      BOOST_TEST((steps <= 6 ? report.ok() : is_unstable(report)), steps << messages(report));
    }
  }
  const Report rim =
      check_vectors("multistep", "alpha -0.333333 0.000001 0.333333 | beta 0 0.666667 0");
  BOOST_TEST(rim.verdict == Verdict::undecided);
  BOOST_TEST(contains(error_of([] { check_vectors("multistep", "alpha -1 1 0 | beta 1 0 0"); }),
                      "must not be 0"));
}

BOOST_AUTO_TEST_CASE(whole_arrays_in_the_wrong_place) {
  const auto has = [](const Report& report, const char* kind) {
    return report.verdict == Verdict::fails && findings_of(report, kind).size() == 1;
  };
  BOOST_TEST(has(check_vectors("multistep", "alpha 0 -1 1 | beta 0 3/2 -1/2", 2), "reversed"));
  BOOST_TEST(has(check_vectors("multistep", "alpha 3 -4 1 | beta 2 0 0", 2), "reversed"));
  BOOST_TEST(has(check_vectors("multistep", "alpha 0 0 -1 1 | beta 5 -16 23 0", 3), "scale"));
  BOOST_TEST(has(check_vectors("splitting", "a 1 0 | b 1/2 1/2", 2), "swapped-weights"));
  Table table = builtin_table("nystrom5");
  std::swap(table.vectors["b"], table.vectors["b_prime"]);
  BOOST_TEST(has(check(table), "swapped-weights"));
  table = builtin_table("rodas3");
  for (std::vector<Number>& row : table.matrices["C"]) {
    for (Number& entry : row) entry = -entry.value();
  }
  BOOST_TEST(has(check(table), "scale"));
  table = builtin_table("rodas3");
  table.vectors["m_error"] = numbers("2 0 1 0");
  BOOST_TEST(has(check(table), "error-weights"));
  table = builtin_table("nystrom4");
  table.matrices["A"] = {numbers("0 1/8 0"), numbers("0 0 1/2"), numbers("0 0 0")};
  BOOST_TEST(has(check(table), "transposed"));
}

/// Replaces each step by a triple jump, which adds 2 to the order.
BOOST_AUTO_TEST_CASE(compositions_and_splittings_have_no_ceiling) {
  std::vector<std::string> weights{"1"};
  for (int order = 4; order <= 8; order += 2) {
    const std::string root = "2^(1/" + std::to_string(order - 1) + ")";
    std::vector<std::string> longer;
    for (const std::string& factor : {std::string("1"), "(-" + root + ")", std::string("1")}) {
      for (const std::string& weight : weights)
        longer.push_back(fmt::format("{}*{}/(2-{})", weight, factor, root));
    }
    weights = longer;
    Table composition{.kind = "composition"};
    Table splitting{.kind = "splitting"};
    std::string before = "0";
    for (const std::string& weight : weights) {
      composition.vectors["weights"].push_back(parse_number(weight));
      splitting.vectors["a"].push_back(
          parse_number("(" + std::exchange(before, weight) + "+" + weight + ")/2"));
    }
    splitting.vectors["a"].push_back(parse_number(before + "/2"));
    splitting.vectors["b"] = composition.vectors["weights"];
    for (const Table& table : {composition, splitting}) {
      const Report report = check_any(rounded_table(table, 30));
      BOOST_TEST((report.verdict == Verdict::holds && report.order == order), table.kind << order);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_splitting_for_second_order_equations_passes_with_a_note) {
  // Okunbor and Skeel's five kicks.
  Table table{.kind = "splitting", .order = 5};
  const std::vector<Number> c = numbers(
      "0.69491389107017931259 0.63707199676998338411 -0.02055756998211598005 "
      "0.79586189634575355001 "
      "0.30116624272377778837 1");
  table.vectors["b"] = numbers(
      "-1.67080892327314312060 1.22143909230997538270 0.08849515813253908125 "
      "0.95997088013770159876 "
      "0.40090379269297793385");
  for (std::size_t i = 0; i < c.size(); ++i) {
    table.vectors["a"].push_back(i == 0 ? c[0]
                                        : parse_number(c[i].text() + "-(" + c[i - 1].text() + ")"));
  }
  const Report report = check(table, {.digits = 9});
  BOOST_TEST((report.ok() && report.order == 5), messages(report));
  BOOST_TEST(findings_of(report, "second-order-only").at(0).is_note);
  BOOST_TEST(check_any(rounded_table(table, 6)).verdict != Verdict::fails);
  table.order = 6;
  BOOST_TEST(check(table).verdict == Verdict::fails);
}

BOOST_AUTO_TEST_CASE(malformed_tables_are_refused) {
  const auto error = [](const char* kind, const char* vectors) {
    return error_of([&] { check_vectors(kind, vectors); });
  };
  BOOST_TEST(contains(error("leapfrog", "a 1"), "no kind 'leapfrog'"));
  BOOST_TEST(contains(error("splitting", "a 1"), "needs the vector b"));
  BOOST_TEST(contains(error("splitting", "a 1 | b 1 0"), "b has length 2"));
  BOOST_TEST(contains(error("composition", "weights 1 | c 0"), "no vector c"));
  Table table = builtin_table("strang");
  table.embedded_order = 1;
  BOOST_TEST(contains(error_of([&] { check(table); }), "no embedded row"));
  table = builtin_table("ars222");
  table.parts[1] = builtin_table("ars443").parts[1];
  BOOST_TEST(contains(error_of([&] { check(table); }), "has 5 stages"));
}

BOOST_AUTO_TEST_SUITE_END()
