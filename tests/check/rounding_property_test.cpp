// What the three rules promise, on random tables that are in no list.

#include <numeric>

#include "rkproof/number/decimal.hpp"
#include "support/entry_index.hpp"
#include "support/methods.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(check_properties)

/// RKPROOF_ROUNDS multiplies the rounds, for a longer search than a test has time for.
int rounds_of(int usual) {
  const char* factor = std::getenv("RKPROOF_ROUNDS");  // NOLINT(concurrency-mt-unsafe)
  return usual * (factor == nullptr ? 1 : std::stoi(factor));
}

/// Random entries, and then weights that give order 1 or 2.
Tableau random_low_order(Random& random, int order, bool is_implicit) {
  const std::size_t stages = 2 + random.below(4);
  Tableau tableau;
  std::vector<Rational> b;
  std::vector<Rational> c;
  for (std::size_t i = 0; i < stages; ++i) {
    std::vector<Number>& row = tableau.A.emplace_back(stages);
    Rational node;
    for (std::size_t j = 0; j < i + (is_implicit ? 1 : 0); ++j) {
      row[j] = random.fraction() / 2;
      node += row[j].value().rational_part();
    }
    c.push_back(node);
    b.push_back(random.fraction() / 3);
  }
  if (c[0] == c[1]) return random_low_order(random, order, is_implicit);
  b[0] += 1 - std::accumulate(b.begin(), b.end(), Rational());
  if (order == 2) {
    const Rational moved =
        (ratio(1, 2) - std::inner_product(b.begin(), b.end(), c.begin(), Rational())) /
        (c[1] - c[0]);
    b[1] += moved;
    b[0] -= moved;
  }
  tableau.b.assign(b.begin(), b.end());
  tableau.c.assign(c.begin(), c.end());
  return tableau;
}

/// With its true order declared.
Tableau any_random_method(Random& random, int round) {
  const auto draw = [&] {
    if (round % 6 < 2) return random_low_order(random, 1 + round % 6, random.between(0, 1) == 0);
    if (round % 6 == 2) return random_kutta4(random);
    if (round % 6 == 3)
      return extrapolated_euler({1, 2, random.between(3, 4), 5}, random.between(0, 1) == 0);
    const std::vector<Rational> nodes = random.distinct_fractions(2 + random.below(3));
    return collocation({nodes.begin(), nodes.end()});
  };
  Tableau tableau = draw();
  tableau.order = order_tree_by_tree(tableau);
  if (random.between(0, 1) == 0) tableau.c.clear();
  return tableau;
}

Stencil any_random_stencil(Random& random, int round) {
  const std::size_t points = 3 + random.below(round % 3 == 0 ? 6 : 16);
  std::vector<Rational> offsets(points);
  std::iota(offsets.begin(), offsets.end(), round % 3 == 1 ? 0 : -random.between(0, 8));
  if (round % 3 == 0) offsets = random.distinct_fractions(points);
  Stencil stencil = make_stencil(1 + static_cast<int>(random.below(points - 1)), offsets);
  stencil.origin.clear();
  return stencil;
}

/// To significant digits, with or without the zeros at the end.
Number round_number(const Number& entry, int digits, bool keeps_zeros) {
  std::string text = to_decimal(entry, digits);
  if (!keeps_zeros && text.find('.') != std::string::npos && text.find('e') == std::string::npos) {
    text.erase(text.find_last_not_of('0') + 1);
  }
  return parse_number(text);
}

int random_digits(Random& random) {
  return random.between(0, 2) == 0 ? random.between(11, 60) : random.between(4, 10);
}

BOOST_AUTO_TEST_CASE(tableaux) {
  Random random(41);
  for (int round = 0; round < rounds_of(36); ++round) {
    const Tableau exact = any_random_method(random, round);
    const int digits = random_digits(random);
    Tableau tableau = exact;
    const EntryIndex index(tableau);
    const bool keeps_zeros = random.between(0, 1) == 0;
    for (std::size_t entry = 0; entry < index.size(); ++entry) {
      index.at(tableau, entry) = round_number(index.at(exact, entry), digits, keeps_zeros);
    }
    BOOST_TEST_CONTEXT("round " << round << ", " << digits << " digits") {
      for (Tableau copy : {exact, tableau}) {
        const bool is_exact = copy.b[0].text() == exact.b[0].text() && copy.b[0].digits() == 0 &&
                              copy.A.back()[0].digits() == 0 && copy.b.back().digits() == 0;
        for (const int declared : {*exact.order, 0, *exact.order + 1}) {
          copy.order = declared == 0 ? std::nullopt : std::optional(declared);
          const Report report = check(copy);
          BOOST_TEST_INFO_SCOPE("declared " << declared << ": " << messages(report));
          if (is_exact) BOOST_TEST(report.verdict != Verdict::undecided);
          if (declared > *exact.order) {
            if (digits >= 6 || is_exact) BOOST_TEST(!report.ok());
            continue;
          }
          BOOST_TEST(report.verdict != Verdict::fails);
          if (digits >= 10 || is_exact) BOOST_TEST((report.ok() && report.order == exact.order));
        }
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(stencils) {
  Random random(42);
  for (int round = 0; round < rounds_of(36); ++round) {
    const Stencil exact = any_random_stencil(random, round);
    const int digits = round % 4 == 3 ? 0 : random_digits(random);
    const bool keeps_zeros = random.between(0, 1) == 0;
    const auto written = [&](const Rational& factor) {
      Stencil stencil = exact;
      for (Number& weight : stencil.weights) {
        weight = weight.value() * factor;
        if (digits > 0) weight = round_number(weight, digits, keeps_zeros);
      }
      return stencil;
    };
    BOOST_TEST_CONTEXT("round " << round << ", " << digits << " digits") {
      for (const int declared : {*exact.accuracy, 0, *exact.accuracy + 1}) {
        Stencil stencil = written(1);
        stencil.accuracy = declared == 0 ? std::nullopt : std::optional(declared);
        const Report report = check(stencil);
        BOOST_TEST_INFO_SCOPE("declared " << declared << ": " << messages(report));
        if (digits == 0) BOOST_TEST(report.verdict != Verdict::undecided);
        if (declared > *exact.accuracy) {
          if (digits == 0 || digits >= 6) BOOST_TEST(!report.ok());
          continue;
        }
        BOOST_TEST(report.verdict != Verdict::fails);
        if (digits == 0 || digits >= 10)
          BOOST_TEST((report.ok() && report.accuracy == exact.accuracy));

        const std::vector<Rational> factors{-1, 2, ratio(1, 2), 12, ratio(21, 20)};
        Stencil scaled = written(factors[random.below(factors.size())]);
        scaled.accuracy = stencil.accuracy;
        const Report wrong = check(scaled);
        BOOST_TEST(!wrong.ok());
        if (digits == 0 || digits >= 10)
          BOOST_TEST(findings_of(wrong, "scale").size() == 1U, messages(wrong));
      }
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
