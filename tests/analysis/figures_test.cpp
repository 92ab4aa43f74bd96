#include <fmt/format.h>

#include <map>

#include "analysis/methods.hpp"
#include "rkproof/analysis/analysis.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(analysis_figures)

/// Every figure that is not withheld, by name. A count or a yes or no is an exact figure.
std::map<std::string, Figure> given_figures(const Analysis& a) {
  std::map<std::string, Figure> figures;
  const auto put = [&]<class T>(const std::string& name, const std::optional<T>& value) {
    if constexpr (std::is_same_v<T, Figure>) {
      if (value) figures[name] = *value;
    } else {
      if (value) figures[name] = {Surd(static_cast<long>(*value)), 0};
    }
  };
  const auto put_polynomial = [&](const std::string& name, const std::vector<Figure>& terms) {
    if (!terms.empty()) put(name + " terms", std::optional(terms.size()));
    for (std::size_t k = 0; k < terms.size(); ++k)
      figures[fmt::format("{} {}", name, k)] = terms[k];
  };
  const auto put_row = [&](const std::string& row, const WeightAnalysis& w) {
    put(row + "order", w.order);
    put(row + "error norm", w.error_norm);
    put(row + "real interval", w.real_interval);
    put(row + "imaginary interval", w.imaginary_interval);
    put(row + "A-stable", w.a_stable);
    put(row + "L-stable", w.l_stable);
    put_polynomial(row + "numerator", w.numerator);
    put_polynomial(row + "denominator", w.denominator);
  };
  put_row("", a);
  if (a.embedded) put_row("embedded ", *a.embedded);
  put("kind", std::optional(std::string(a.shape.kind).size()));
  put("FSAL", a.shape.first_same_as_last);
  put("stiffly accurate", a.shape.stiffly_accurate);
  put("rank", a.rank);
  put("nilpotent", a.nilpotent);
  put("nilpotency index", a.nilpotency_index);
  put("SSP coefficient", a.ssp_coefficient);
  if (a.assumptions) {
    put("B", std::optional(a.assumptions->B));
    put("C", std::optional(a.assumptions->C));
    put("D", std::optional(a.assumptions->D));
  }
  if (a.quadratic) {
    put("symplectic", std::optional(a.quadratic->symplectic));
    put("algebraically stable", std::optional(a.quadratic->algebraically_stable));
  }
  return figures;
}

/// From 12 digits these small methods have all their figures.
void expect_right_or_withheld(const Tableau& tableau, const std::vector<int>& lengths) {
  const std::map<std::string, Figure> exact = given_figures(analyze(tableau));
  for (const int digits : lengths) {
    const Tableau copy = testing::rounded(tableau, digits);
    const Analysis a = analyze(copy);
    const std::map<std::string, Figure> given = given_figures(a);
    for (const auto& [name, figure] : given) {
      BOOST_TEST_CONTEXT(name << " at " << digits << " digits") {
        BOOST_TEST_REQUIRE(exact.contains(name));
        Figure truth = exact.at(name);
        truth.digits = figure.digits;
        BOOST_TEST(to_string(figure) == to_string(truth));
      }
    }
    const bool has_notes = !a.notes.empty() || (a.embedded && !a.embedded->notes.empty());
    BOOST_TEST(has_notes == (given.size() < exact.size()), "notes at " << digits << " digits");
    for (const auto& entry : exact) {
      BOOST_TEST((digits < 12 || given.contains(entry.first)), entry.first << " at " << digits);
    }
  }
}

/// The rows of A and then b.
Tableau tableau_of_fractions(const std::vector<std::vector<Rational>>& rows) {
  Tableau tableau;
  for (const std::vector<Rational>& row : rows) {
    tableau.A.emplace_back(row.begin(), row.end()).resize(rows.size() - 1);
  }
  tableau.b = tableau.A.back();
  tableau.A.pop_back();
  return tableau;
}

/// Of order 1. Row i has i + `band` entries, which are positive if the method is to be SSP.
Tableau random_method(Random& random, std::size_t band, bool positive) {
  const std::size_t s = 2 + random.below(3);
  std::vector<std::vector<Rational>> rows(s + 1);
  for (std::size_t i = 0; i <= s; ++i) {
    for (std::size_t j = 0; j < std::min(i + band, s); ++j) {
      const Rational x = ratio(random.between(50, 999), random.between(1000, 1999));
      rows[i].push_back(positive || random.between(0, 3) > 0 ? x : -x);
    }
  }
  Rational sum = 0;
  for (const Rational& weight : rows[s]) sum += weight;
  for (Rational& weight : rows[s]) weight = positive ? weight / sum : weight + (1 - sum) / s;
  if (band > 0 && random.between(0, 1) == 0) rows[s - 1] = rows[s];
  return tableau_of_fractions(rows);
}

/// The methods of order 2 with the largest SSP coefficient, s - 1 or 2s, where many entries of
/// K (I + rK)^-1 have a multiple root.
Tableau optimal_ssp2(std::size_t s, bool implicit) {
  std::vector<std::vector<Rational>> rows;
  for (std::size_t i = 0; i < s; ++i) {
    rows.emplace_back(i, ratio(1, implicit ? s : s - 1));
    if (implicit) rows.back().push_back(ratio(1, 2 * s));
  }
  rows.emplace_back(s, ratio(1, s));
  return tableau_of_fractions(rows);
}

BOOST_AUTO_TEST_CASE(of_the_built_in_methods) {
  for (const std::string& name : builtin_names()) {
    BOOST_TEST_CONTEXT(name) { expect_right_or_withheld(builtin_method(name), {4, 6, 9}); }
  }
}

BOOST_AUTO_TEST_CASE(of_methods_on_the_edge_of_a_property) {
  std::vector<Tableau> methods{chebyshev_method(3), optimal_ssp2(4, false), optimal_ssp2(7, false),
                               optimal_ssp2(3, true)};
  for (const int thousandths : {490, 499, 500, 501, 550}) {
    const Rational theta = ratio(thousandths, 1000) + (thousandths == 500 ? 0 : ratio(1, 70'000));
    methods.push_back(tableau_of_fractions({{}, {1 - theta, theta}, {1 - theta, theta}}));
  }
  // Two equal stages, which put a common factor into the stability function.
  methods.push_back(tableau_of_rows({"2/3", "0 2/3", "1/7 6/7"}));
  for (std::size_t k = 0; k < methods.size(); ++k) {
    BOOST_TEST_CONTEXT("method " << k) { expect_right_or_withheld(methods[k], {4, 5, 7, 16}); }
  }
}

BOOST_AUTO_TEST_CASE(of_random_methods) {
  Random random(10);
  const auto draw = [&](int round) {
    if (round % 8 == 6) return random_kutta4(random);
    if (round % 8 < 6)
      return random_method(random, std::array{0U, 1U, 9U}.at(round % 8 / 2), round % 2);
    const std::vector<Rational> nodes = random.distinct_fractions(2 + random.below(2));
    return collocation({nodes.begin(), nodes.end()});
  };
  for (int round = 0; round < 48; ++round) {
    BOOST_TEST_CONTEXT("round " << round) {
      expect_right_or_withheld(draw(round), {4, random.between(5, 11), random.between(12, 17)});
    }
  }
}

BOOST_AUTO_TEST_CASE(that_were_once_printed_wrongly) {
  const auto folder = source_path("tests/data/verdicts/false-figures");
  const auto cases = nlohmann::json::parse(read_file(folder / "expect.json"));
  BOOST_TEST_REQUIRE(cases.size() > 1U);
  for (const auto& [file, expected] : cases.items()) {
    if (!expected.is_object()) continue;
    nlohmann::json facts = run_rkproof({"analyze", folder / file, "--format", "json"}).json();
    facts.update(nlohmann::json(facts["stability"]));
    for (const auto& [key, right] : expected.at("analysis").items()) {
      BOOST_TEST_CONTEXT(file << ": " << key) {
        const nlohmann::json& found = facts.at(key);
        if (found.is_null()) {
          BOOST_TEST(!facts["notes"].empty());
        } else if (found.is_string()) {
          BOOST_TEST(std::abs(std::stod(found.get<std::string>()) / right.get<double>() - 1) <
                     0.03);
        } else {
          BOOST_TEST(found == right);
        }
      }
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
