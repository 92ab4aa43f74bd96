#include <fmt/format.h>

#include <random>

#include "analysis/methods.hpp"
#include "rkproof/analysis/analysis.hpp"
#include "rkproof/taylor/scheme.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(analysis_exact)

Analysis named(const std::string& name) { return analyze(builtin_method(name)); }
Analysis of_rows(const std::vector<std::string>& rows) { return analyze(tableau_of_rows(rows)); }

std::string joined(const std::vector<Figure>& figures) {
  std::string text;
  for (const Figure& figure : figures) text += (text.empty() ? "" : " ") + to_string(figure);
  return text;
}

/// The letters of the properties that hold: A, L, alGebraic, Symplectic, FSAL, stiffly accurate
/// (Z).
std::string properties(const Analysis& a) {
  const auto letter = [](bool holds, const char* name) { return std::string(holds ? name : ""); };
  return letter(*a.a_stable, "A") + letter(*a.l_stable, "L") +
         letter(a.quadratic->algebraically_stable, "G") + letter(a.quadratic->symplectic, "S") +
         letter(*a.shape.first_same_as_last, "F") + letter(*a.shape.stiffly_accurate, "Z");
}

BOOST_AUTO_TEST_CASE(has_the_known_properties_of_the_classical_families) {
  // Order, B, C, D, rank, properties.
  const std::vector<std::pair<std::string, std::string>> cases{{"rk4", "4 4 1 1 3 "},
                                                               {"dopri5", "5 5 1 1 6 FZ"},
                                                               {"backward-euler", "1 1 1 0 1 ALGZ"},
                                                               {"trapezoidal", "2 2 2 0 1 AFZ"},
                                                               {"gauss4", "4 4 2 2 2 AGS"},
                                                               {"gauss6", "6 6 3 3 3 AGS"},
                                                               {"radau-ia3", "3 3 1 2 2 ALG"},
                                                               {"radau-iia5", "5 5 3 2 3 ALGZ"},
                                                               {"lobatto-iiia4", "4 4 3 1 2 AFZ"},
                                                               {"lobatto-iiib4", "4 4 1 3 2 A"},
                                                               {"lobatto-iiic4", "4 4 2 2 3 ALGZ"},
                                                               {"sdirk2", "2 2 1 0 2 ALZ"},
                                                               {"sdirk3", "3 4 1 1 2 AG"}};
  for (const auto& [name, expected] : cases) {
    const Analysis a = named(name);
    BOOST_TEST(fmt::format("{} {} {} {} {} {}", *a.order, a.assumptions->B, a.assumptions->C,
                           a.assumptions->D, *a.rank, properties(a)) == expected);
  }
  BOOST_TEST(named("euler").assumptions->C == Assumptions::always);
  BOOST_TEST(*named("euler").stage_order() == 1);
  BOOST_TEST(*named("radau-iia5").stage_order() == 3);
}

BOOST_AUTO_TEST_CASE(agrees_with_the_library_on_rank_and_nilpotency) {
  for (const std::string& name : builtin_names()) {
    const Tableau tableau = builtin_method(name);
    const Analysis a = analyze(tableau);
    BOOST_TEST(*a.rank == rank(tableau));
    BOOST_TEST((a.nilpotency_index == nilpotency_index(tableau)));
    BOOST_TEST((a.shape.kind == std::string("explicit")) == tableau.is_explicit());
    BOOST_TEST((!a.digits && a.notes.empty()));
  }
  BOOST_TEST(*of_rows({"1 -1", "1 -1", "1/2 1/2"}).nilpotency_index == 2);
  BOOST_TEST(!*of_rows({"1 0", "0 -1", "1/2 1/2"}).nilpotent);
}

BOOST_AUTO_TEST_CASE(cancels_the_factors_of_reducible_stages) {
  const Analysis unused = of_rows({"1 0", "0 -1", "1 0"});
  BOOST_TEST(joined(unused.numerator) == "1");
  BOOST_TEST(joined(unused.denominator) == "1 -1");
  BOOST_TEST(properties(unused) == "ALG");
  BOOST_TEST(to_string(*unused.ssp_coefficient) == "inf");
  // Two equal stages, and a second eigenvalue of -1/2.
  const Analysis twins = of_rows({"0 1/2", "1/2 0", "1/3 2/3"});
  BOOST_TEST(joined(twins.numerator) == "1 1/2");
  BOOST_TEST(joined(twins.denominator) == "1 -1/2");
  BOOST_TEST(*twins.a_stable);
}

BOOST_AUTO_TEST_CASE(a_pole_on_the_left_spoils_a_stability) {
  // Q = (1 + 2z)(1 - z) / ((1 - 2z)(1 + z)) has modulus 1 on the imaginary axis.
  const Analysis a = of_rows({"2", "0 -1", "4/3 2/3"});
  BOOST_TEST(joined(a.numerator) == "1 1 -2");
  BOOST_TEST(to_string(*a.imaginary_interval) == "inf");
  BOOST_TEST(to_string(*a.real_interval) == "0.7071067811865475");
  BOOST_TEST(!*a.a_stable);
}

BOOST_AUTO_TEST_CASE(decides_on_the_edge_of_stability) {
  BOOST_TEST(properties(of_rows({"1/2+1/10^9", "1"})) == "AG");
  const Analysis short_of_it = of_rows({"1/2-1/10^9", "1"});
  BOOST_TEST(properties(short_of_it).empty());
  BOOST_TEST(to_string(*short_of_it.real_interval) == "1000000000.000000");
  // M = 0, but a weight is negative.
  BOOST_TEST(!of_rows({"1", "2 -1/2", "2 -1"}).quadratic->algebraically_stable);
  BOOST_TEST(of_rows({"1", "2 -1/2", "2 -1"}).quadratic->symplectic);
  // M has a positive diagonal and a negative determinant.
  BOOST_TEST(!of_rows({"1/2", "2 1/2", "1/2 1/2"}).quadratic->algebraically_stable);
}

BOOST_AUTO_TEST_CASE(touching_does_not_end_an_interval) {
  BOOST_TEST(to_string(*analyze(chebyshev_method(5)).real_interval) == "50.00000000000000");
  BOOST_TEST(to_string(*analyze(chebyshev_method(12)).real_interval) == "288.0000000000000");
}

void check_against_sampling(const Tableau& tableau) {
  const Analysis a = analyze(tableau);
  const LinearStep step(tableau);
  const LinearStep::Value z(-0.37L, 0.81L);
  const auto at_z = [&](const std::vector<Figure>& p) {
    LinearStep::Value sum;
    for (std::size_t k = p.size(); k-- > 0;) sum = sum * z + estimate(*p[k].value);
    return sum;
  };
  BOOST_TEST(std::abs(at_z(a.numerator) / at_z(a.denominator) / step(z) - 1.0L) < 1e-13L);
  const auto check_ray = [&](const Figure& interval, const LinearStep::Value& direction) {
    const long double end = interval.value ? estimate(*interval.value) : 50;
    for (int k = 1; k <= 20; ++k) {
      BOOST_TEST(std::abs(step(direction * (end * k / 20.001L))) < 1 + 1e-12L);
    }
    if (interval.value)
      BOOST_TEST(std::abs(step(direction * (end > 0 ? end * (1 + 1e-7L) : 0.2L))) > 1);
  };
  check_ray(*a.real_interval, -1);
  check_ray(*a.imaginary_interval, {0, 1});
}

BOOST_AUTO_TEST_CASE(stability_agrees_with_steps_on_the_test_equation) {
  for (const std::string& name : builtin_names()) {
    BOOST_TEST_CONTEXT(name) { check_against_sampling(builtin_method(name)); }
  }
  std::mt19937 random(11);
  for (int trial = 0; trial < 25; ++trial) {
    std::vector<std::string> rows(3);
    for (std::string& row : rows) {
      for (int j = 0; j < 3; ++j) row += fmt::format("{}/7 ", static_cast<int>(random() % 9) - 3);
    }
    rows.emplace_back("1/2 1/3 1/6");
    BOOST_TEST_CONTEXT(trial) { check_against_sampling(tableau_of_rows(rows)); }
  }
}

BOOST_AUTO_TEST_CASE(has_the_known_ssp_coefficients) {
  const std::vector<std::pair<std::string, std::string>> cases{{"euler", "1.000000000000000"},
                                                               {"ralston2", "0.5000000000000000"},
                                                               {"ssprk33", "1.000000000000000"},
                                                               {"ssprk43", "2.000000000000000"},
                                                               {"ssprk104", "6.000000000000000"},
                                                               {"trapezoidal", "2.000000000000000"},
                                                               {"trbdf2", "2.414213562373095"},
                                                               {"backward-euler", "inf"},
                                                               {"rk4", "0"},
                                                               {"dopri5", "0"}};
  for (const auto& [name, expected] : cases) {
    BOOST_TEST(to_string(*named(name).ssp_coefficient) == expected, name);
  }
  // The implicit midpoint rule, written with two equal stages.
  BOOST_TEST(to_string(*of_rows({"1/4 1/4", "1/4 1/4", "1/2 1/2"}).ssp_coefficient) ==
             "2.000000000000000");
}

BOOST_AUTO_TEST_CASE(the_compact_taylor_array_gives_what_its_table_does) {
  for (int order = 1; order <= 7; ++order) {
    const auto summary = [](const Analysis& a) {
      return fmt::format("{} {} {} {} {} {} {} {} {} {}", a.stages, a.shape.kind, *a.order, *a.rank,
                         *a.nilpotency_index, a.assumptions->B, a.assumptions->D, properties(a),
                         joined(a.numerator),
                         joined({*a.error_norm, *a.ssp_coefficient, *a.imaginary_interval}));
    };
    BOOST_TEST(summary(analyze_taylor(order)) == summary(analyze(taylor_tableau(order))));
  }
}

BOOST_AUTO_TEST_SUITE_END()
