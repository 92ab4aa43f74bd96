#include <cmath>

#include "rkproof/number/big_float.hpp"
#include "rkproof/number/decimal.hpp"
#include "support/entry_index.hpp"
#include "support/methods.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(check_planted_typos)

/// Each family in turn, with random parameters.
Tableau random_method(Random& random, int round) {
  if (round % 4 == 0) return random_kutta4(random);
  if (round % 4 == 1) {
    const std::vector<Rational> nodes = random.distinct_fractions(3 + random.below(2));
    std::vector<Surd> with_root(nodes.begin(), nodes.end());
    if (round % 8 == 1) with_root[0] += Surd::sqrt(random.between(2, 3)) / 9;
    return collocation(with_root);
  }
  std::vector<int> substeps{1, 2, random.between(3, 4)};
  if (round % 4 == 2) substeps.push_back(5);
  return extrapolated_euler(substeps, round % 4 == 3);
}

/// One digit changed, or the sign; in a rounded entry, not among the last `spared` digits.
Number mistyped(const Number& entry, Random& random, std::size_t spared = 5) {
  for (;;) {
    std::string text = entry.text();
    const std::size_t usable = entry.digits() > 0 ? text.size() - spared : text.size();
    const std::size_t place = random.below(usable + 1);
    if (place == usable) {
      text.insert(0, "-(").push_back(')');
    } else if (std::isdigit(text[place]) != 0) {
      text[place] = static_cast<char>('1' + random.below(9));
    }
    Number typo = parse_number(text);
    if (typo.value() != entry.value()) return typo;
  }
}

boost::test_tools::predicate_result names_entry(const Report& report, const std::string& entry,
                                                const Number& right, long double tolerance) {
  for (const Finding& finding : findings_of(report, "entry")) {
    const Surd error = parse_number(finding.expected).value() - right.value();
    if (finding.entry == entry && std::fabs(estimate(error)) <= tolerance) return true;
  }
  boost::test_tools::predicate_result result(false);
  result.message() << "\n"
                   << entry << " = " << right.text() << " is not among:\n"
                   << messages(report);
  return result;
}

/// An entry that was typed, so not one of the zeros.
std::size_t typed_entry(const Tableau& tableau, Random& random) {
  const EntryIndex index(tableau);
  for (;;) {
    const std::size_t entry = random.below(index.size());
    if (!index.at(tableau, entry).value().is_zero()) return entry;
  }
}

void plant_one_typo(unsigned seed, int rounds, int digits, bool declared) {
  Random random(seed);
  for (int round = 0; round < rounds; ++round) {
    Tableau tableau = random_method(random, round);
    if (digits > 0) tableau = rounded(tableau, digits);
    if (random.between(0, 1) == 0) tableau.c.clear();
    if (!declared) tableau.order = tableau.embedded_order = std::nullopt;
    BOOST_TEST_CONTEXT("round " << round) {
      const Report sound = check(tableau);
      BOOST_TEST_REQUIRE(sound.ok(), messages(sound));

      const EntryIndex index(tableau);
      const std::size_t entry = typed_entry(tableau, random);
      Number& place = index.at(tableau, entry);
      const Number right = std::exchange(place, mistyped(place, random));
      const Report report = check(tableau);
      BOOST_TEST(report.verdict == Verdict::fails, index.name(entry)
                                                       << " = " << index.at(tableau, entry).text());
      const long double size = 1 + std::fabs(estimate(right.value()));
      BOOST_TEST(names_entry(report, index.name(entry), right,
                             digits == 0 ? 0 : size * std::pow(10.0L, 4 - digits)));
    }
  }
}

BOOST_AUTO_TEST_CASE(one_typo_in_an_exact_table) { plant_one_typo(1, 120, 0, true); }

BOOST_AUTO_TEST_CASE(one_typo_with_no_declared_order) { plant_one_typo(2, 60, 0, false); }

BOOST_AUTO_TEST_CASE(one_typo_anywhere_in_a_long_decimal) { plant_one_typo(3, 80, 45, true); }

BOOST_AUTO_TEST_CASE(one_typo_in_a_long_decimal_with_no_declared_order) {
  plant_one_typo(4, 40, 30, false);
}

BOOST_AUTO_TEST_CASE(two_typos_in_an_exact_table) {
  Random random(5);
  for (int round = 0; round < 40; ++round) {
    Tableau tableau = round % 2 == 0 ? random_kutta4(random) : builtin_method("dopri5");
    tableau.origin.clear();
    if (round % 4 < 2) tableau.c.clear();
    const Tableau right = tableau;
    const EntryIndex index(tableau);
    const std::size_t first = typed_entry(tableau, random);
    const std::size_t second = typed_entry(tableau, random);
    if (first == second) continue;
    for (const std::size_t entry : {first, second}) {
      index.at(tableau, entry) = mistyped(index.at(right, entry), random);
    }
    const Report report = check(tableau);
    BOOST_TEST_CONTEXT("round " << round) {
      for (const std::size_t entry : {first, second}) {
        BOOST_TEST(names_entry(report, index.name(entry), index.at(right, entry), 0));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(one_typo_in_a_stencil) {
  Random random(6);
  for (int round = 0; round < 90; ++round) {
    const int derivative = random.between(1, 3);
    Stencil stencil = make_stencil(derivative, random.distinct_fractions(5 + random.below(4)));
    stencil.origin.clear();
    if (round % 3 == 1) stencil.accuracy.reset();
    for (Number& weight : stencil.weights) {
      if (round % 3 == 2) weight = parse_number(to_decimal(weight, 30));
    }
    BOOST_TEST_CONTEXT("round " << round) {
      BOOST_TEST_REQUIRE(check(stencil).ok());
      const std::size_t j = random.below(stencil.weights.size());
      const Number right = stencil.weights[j];
      if (right.value().is_zero()) continue;
      // The rounding of the largest weights hides the last digits of the smallest.
      stencil.weights[j] = mistyped(right, random, 10);
      const Report report = check(stencil);
      BOOST_TEST(report.verdict == Verdict::fails);
      BOOST_TEST(names_entry(report, "weights[" + std::to_string(j + 1) + "]", right,
                             round % 3 == 2 ? 1e-20L : 0));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
