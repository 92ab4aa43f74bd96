#include "support/methods.hpp"

#include <algorithm>
#include <sstream>

#include "rkproof/algebra/polynomial.hpp"
#include "rkproof/number/arithmetic.hpp"
#include "rkproof/number/decimal.hpp"
#include "support/entry_index.hpp"

namespace rkproof::testing {
namespace {

void set_nodes_to_row_sums(Tableau& tableau) {
  for (std::vector<Number>& row : tableau.A) {
    row.resize(tableau.stages());
    Surd sum;
    for (const Number& entry : row) sum += entry.value();
    tableau.c.emplace_back(sum);
  }
}

std::vector<Surd> stage_products(const Tableau& tableau, const Tree& tree) {
  std::vector<Surd> phi(tableau.stages(), 1);
  for (const Tree& child : tree.children()) {
    const std::vector<Surd> below = stage_products(tableau, child);
    for (std::size_t i = 0; i < phi.size(); ++i) {
      Surd sum;
      for (std::size_t j = 0; j < phi.size(); ++j) sum += tableau.A[i][j].value() * below[j];
      phi[i] *= sum;
    }
  }
  return phi;
}

}  // namespace

Rational Random::fraction() {
  const int above = between(1, 19);
  const int sign = between(0, 3) == 0 ? -1 : 1;
  return ratio(sign * above, between(7, 23));
}

std::vector<Rational> Random::distinct_fractions(std::size_t count) {
  std::vector<Rational> values;
  while (values.size() < count) {
    const Rational next = fraction();
    if (std::ranges::find(values, next) == values.end()) values.push_back(next);
  }
  return values;
}

std::vector<Number> numbers(const std::string& text) {
  std::istringstream words(text);
  std::vector<Number> row;
  for (std::string word; words >> word;) row.push_back(parse_number(word));
  return row;
}

Tableau make_tableau(const std::string& matrix, const std::string& weights) {
  Tableau tableau;
  tableau.b = numbers(weights);
  std::istringstream rows(matrix);
  for (std::string row; std::getline(rows, row, ';');) {
    tableau.A.emplace_back(numbers(row)).resize(tableau.stages());
  }
  return tableau;
}

Tableau random_kutta4(Random& random) {
  for (;;) {
    const std::vector<Rational> nodes = random.distinct_fractions(2);
    const Rational& u = nodes[0];
    const Rational& v = nodes[1];
    const Rational d = 6 * u * v - 4 * (u + v) + 3;
    if (u == 1 || v == 1 || 2 * u == 1 || 2 * v == 1 || d == 0) continue;
    const Rational b2 = (2 * v - 1) / (12 * u * (v - u) * (1 - u));
    const Rational b3 = (1 - 2 * u) / (12 * v * (v - u) * (1 - v));
    const Rational b4 = d / (12 * (1 - u) * (1 - v));
    const Rational a32 = v * (v - u) / (2 * u * (1 - 2 * u));
    const Rational a42 = (1 - u) * (u + v - 1 - (2 * v - 1) * (2 * v - 1)) / (2 * u * (v - u) * d);
    const Rational a43 = (1 - 2 * u) * (1 - u) * (1 - v) / (v * (v - u) * d);
    Tableau tableau;
    tableau.A = {{}, {u}, {v - a32, a32}, {1 - a42 - a43, a42, a43}};
    tableau.b = {1 - b2 - b3 - b4, b2, b3, b4};
    tableau.order = 4;
    set_nodes_to_row_sums(tableau);
    return tableau;
  }
}

Tableau collocation(const std::vector<Surd>& nodes) {
  Tableau tableau;
  tableau.A.resize(nodes.size());
  for (const Surd& node : nodes) {
    Polynomial<Surd> lagrange(Surd(1));
    for (const Surd& other : nodes) {
      if (other == node) continue;
      lagrange *= Polynomial<Surd>(std::vector<Surd>{-other / (node - other), 1 / (node - other)});
    }
    std::vector<Surd> integral{0};
    for (const Surd& term : lagrange.coefficients()) integral.push_back(term / integral.size());
    const Polynomial<Surd> primitive(integral);
    for (std::size_t i = 0; i < nodes.size(); ++i) tableau.A[i].emplace_back(primitive(nodes[i]));
    tableau.b.emplace_back(primitive(1));
  }
  tableau.order = static_cast<int>(nodes.size());
  set_nodes_to_row_sums(tableau);
  return tableau;
}

Tableau extrapolated_euler(const std::vector<int>& substeps, bool backward) {
  const auto weight = [&](int n, std::size_t sequences) {
    Rational product = ratio(1, n);
    for (std::size_t k = 0; k < sequences; ++k) {
      if (substeps[k] != n) product *= ratio(n, n - substeps[k]);
    }
    return product;
  };
  Tableau tableau;
  for (const int n : substeps) {
    const std::size_t first = tableau.stages();
    for (int k = 0; k < n; ++k) {
      std::vector<Number>& row = tableau.A.emplace_back(first);
      row.resize(tableau.stages() + (backward ? 1 : 0), ratio(1, n));
      tableau.b.emplace_back(weight(n, substeps.size()));
      tableau.b_embedded.emplace_back(n == substeps.back() ? 0 : weight(n, substeps.size() - 1));
    }
  }
  tableau.order = static_cast<int>(substeps.size());
  tableau.embedded_order = *tableau.order - 1;
  set_nodes_to_row_sums(tableau);
  return tableau;
}

Tableau rounded(Tableau tableau, int digits) {
  const EntryIndex index(tableau);
  for (std::size_t entry = 0; entry < index.size(); ++entry) {
    Number& place = index.at(tableau, entry);
    if (place.value().is_rational() && is_integer(place.value().rational_part())) continue;
    place = parse_number(to_decimal(place, digits));
  }
  tableau.origin.clear();
  return tableau;
}

Surd elementary_weight(const Tableau& tableau, const Tree& tree) {
  const std::vector<Surd> phi = stage_products(tableau, tree);
  Surd sum;
  for (std::size_t i = 0; i < phi.size(); ++i) sum += tableau.b[i].value() * phi[i];
  return sum;
}

int order_tree_by_tree(const Tableau& tableau) {
  for (int order = 0;; ++order) {
    for (const Tree& tree : trees_of_order(order + 1)) {
      if (elementary_weight(tableau, tree) != ratio(1, tree.density())) return order;
    }
  }
}

std::vector<Finding> findings_of(const Report& report, const std::string& kind) {
  std::vector<Finding> found = report.findings;
  std::erase_if(found, [&](const Finding& finding) { return finding.kind != kind; });
  return found;
}

std::string messages(const Report& report) {
  std::string text;
  for (const Finding& finding : report.findings) text += finding.message + "\n";
  return text;
}

}  // namespace rkproof::testing
