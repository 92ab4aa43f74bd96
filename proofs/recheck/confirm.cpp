// The mathematics. Each function throws Rejected or returns the statement that it has confirmed.
#include <algorithm>
#include <set>

#include "certificate.hpp"

namespace recheck {
namespace {

using std::size_t;
using std::to_string;

void require(bool holds, const std::string& otherwise) {
  if (!holds) throw Rejected(otherwise);
}

mpq_class factorial(size_t n) { return {mpz_class::factorial(n)}; }

mpq_class dot(const Vector& x, const Vector& y) {
  mpq_class sum = 0;
  for (size_t i = 0; i < x.size(); ++i) {
    if (x[i] != 0 && y[i] != 0) sum += x[i] * y[i];
  }
  return sum;
}

Vector times(const Matrix& matrix, const Vector& x) {
  Vector result;
  for (const Vector& row : matrix) result.push_back(dot(row, x));
  return result;
}

Vector times_a(const Certificate& file, const Vector& x) { return times(file.U, times(file.V, x)); }

Vector entrywise(Vector x, const Vector& y) {
  for (size_t i = 0; i < x.size(); ++i) x[i] *= y[i];
  return x;
}

/// Row i of A; row `stages` is b.
Vector row_of(const Certificate& file, size_t i) {
  if (i == file.stages) return file.b;
  Vector row(file.stages);
  for (size_t k = 0; k < file.V.size(); ++k) {
    for (size_t j = 0; file.U[i][k] != 0 && j < file.stages; ++j) {
      if (file.V[k][j] != 0) row[j] += file.U[i][k] * file.V[k][j];
    }
  }
  return row;
}

/// m(l,R) = floor((l - 1)/2) + ceil((R - l)/2), for l >= 1.
long half_width(size_t l, size_t order) {
  return static_cast<long>((l - 1) / 2 + (order - l + 1) / 2);
}

/// On 2m + 1 points the moments 0 to 2m determine the weights, by Vandermonde's determinant, and
/// the paper's operator of accuracy 2 ceil((R - l)/2) meets at least those.
std::string confirm_stencils(const Certificate& file) {
  for (size_t l = 1; l < file.order; ++l) {
    const long m = half_width(l, file.order);
    Vector terms = file.stencils[l - 1];
    require(std::ssize(terms) == 2 * m + 1, "stencil " + to_string(l) + " has the wrong width");
    for (size_t k = 0; k < l + (file.order - l + 1) / 2 * 2; ++k) {
      mpq_class moment = 0;
      long j = -m;
      for (mpq_class& term : terms) {
        moment += term;
        term *= j++;
      }
      require(moment == (k == l ? factorial(l) : 0),
              "stencil " + to_string(l) + " fails moment " + to_string(k));
    }
  }
  return "the stencils are the paper's centred differences";
}

/// The paper's row for stage (k,j). With k = R and j = 1 it is b.
Vector paper_row(const Certificate& file, size_t k, long j) {
  Vector row{k == 0 ? 0 : j};
  mpq_class scale = j;
  for (size_t l = 1; l < file.order; ++l) {
    scale = l < k ? mpq_class(scale * j / (l + 1)) : 0;  // j^(l+1) / (l+1)!
    long i = -half_width(l, file.order);
    for (const mpq_class& weight : file.stencils[l - 1]) {
      (i++ == 0 ? row[0] : row.emplace_back()) += scale * weight;
    }
  }
  return row;
}

/// Also shows that a stage uses only stages of lower levels, of which there are R.
std::string confirm_array(const Certificate& file) {
  require(file.V.size() <= file.order, "V has more than R rows");
  require(file.b == paper_row(file, file.order, 1), "b is not the paper's");
  size_t stage = 0;
  for (size_t k = 0; k < file.order; ++k) {
    const long m = k == 0 ? 0 : half_width(k, file.order);
    for (long j = -m; j <= m; ++j) {
      if (j == 0 && k > 0) continue;
      require(row_of(file, stage) == paper_row(file, k, j),
              "row " + to_string(stage + 1) + " of A = UV is not the paper's");
      ++stage;
    }
  }
  require(file.c == times_a(file, Vector(file.stages, 1)), "c is not the row sums of A");
  return "A, b and c are the paper's Butcher array, with " + to_string(stage) + " stages";
}

/// The factors bound the rank from above, and a non-singular minor from below.
std::string confirm_rank(const Certificate& file, const RankWitness& witness, size_t bound,
                         const std::string& name) {
  require(witness.value == bound, "the factors do not give the rank claimed for " + name);
  require(witness.rows.size() == bound && witness.columns.size() == bound,
          "the minor of " + name + " has the wrong size");
  Matrix minor;
  for (const size_t i : witness.rows) {
    const Vector row = row_of(file, i);
    minor.emplace_back();
    for (const size_t j : witness.columns) minor.back().push_back(row[j]);
  }
  for (size_t k = 0; k < bound; ++k) {
    size_t pivot = k;
    while (pivot < bound && minor[pivot][k] == 0) ++pivot;
    require(pivot < bound, "the minor of " + name + " is singular");
    std::swap(minor[k], minor[pivot]);
    for (size_t i = k + 1; i < bound; ++i) {
      const mpq_class factor = minor[i][k] / minor[k][k];
      for (size_t j = k; j < bound; ++j) minor[i][j] -= factor * minor[k][j];
    }
  }
  return name + " has rank " + to_string(bound);
}

/// A^n = U (VU)^(n-1) V, which vanishes if the power of the small matrix VU does.
std::string confirm_nilpotency(const Certificate& file) {
  const size_t index = file.nilpotency_index;
  require(index == file.order, "the nilpotency index is not R");
  Matrix small;  // The transpose of VU.
  for (size_t k = 0; k < file.V.size(); ++k) {
    Vector column;
    for (const Vector& row : file.U) column.push_back(row[k]);
    small.push_back(times(file.V, column));
  }
  for (size_t k = 0; k < small.size(); ++k) {
    Vector x(small.size());
    x[k] = 1;
    for (size_t n = 1; n < index; ++n) x = times(small, x);
    require(x == Vector(small.size()), "A^R is not zero");
  }
  Vector x(file.stages);
  x[file.power_column] = 1;
  for (size_t n = 1; n < index; ++n) x = times_a(file, x);
  require(x[file.power_row] == file.power_entry && file.power_entry != 0,
          "the witness is not a non-zero entry of A^(R-1)");
  return "A^" + to_string(index) + " = 0, and A^" + to_string(index - 1) + " is not";
}

/// The coefficient of z^k is b A^(k-1) 1. As A^R = 0, there is none past z^R.
std::string confirm_stability_polynomial(const Certificate& file) {
  Vector found{1};
  Vector x(file.stages, 1);
  for (size_t k = 1; k <= file.order; ++k) {
    found.push_back(dot(file.b, x));
    require(found.back() * factorial(k) == 1, "the stability polynomial is not Q");
    x = times_a(file, x);
  }
  require(found == file.stability_polynomial, "the stability polynomial is not the one claimed");
  return "the stability polynomial is the sum of z^k/k! for k = 0.." + to_string(file.order);
}

/// The vector Phi of a tree. Adds its nodes to `nodes` and multiplies `density` by its gamma.
Vector elementary_weight(const Certificate& file, const RootedTree& tree, size_t& nodes,
                         mpz_class& density) {
  const size_t before = nodes++;
  require(nodes <= file.order + 1, "the failing tree has more than R + 1 nodes");
  Vector phi(file.stages, 1);
  for (const RootedTree& child : tree.children) {
    phi = entrywise(phi, times_a(file, elementary_weight(file, child, nodes, density)));
  }
  density *= nodes - before;
  return phi;
}

/// By induction on n, gamma(t) A Phi(t) = U x_n for every tree t with n nodes: if that holds for
/// smaller trees, gamma(t) Phi(t) = n w for one of the products w in forests[n - 1], and each of
/// those is tried.
std::string confirm_order(const Certificate& file) {
  const size_t order = file.classical_order;
  require(order == file.order, "the order claimed is not R");
  require(file.tree_vectors.size() == order - 1, "tree_vectors needs R - 1 rows");
  Matrix trees{{}};
  std::vector<std::set<Vector>> forests{{Vector(file.stages, 1)}};
  for (size_t n = 1; n <= order; ++n) {
    for (const Vector& w : forests[n - 1]) {
      require(dot(file.b, w) * n == 1, "a condition of order " + to_string(n) + " fails");
      if (n == order) continue;
      require(entrywise(times(file.V, w), Vector(file.V.size(), n)) == file.tree_vectors[n - 1],
              "row " + to_string(n) + " of tree_vectors is wrong");
    }
    if (n == order) break;
    trees.push_back(times(file.U, file.tree_vectors[n - 1]));
    // A forest of several trees holds one with at most half of its nodes.
    forests.push_back({trees[n]});
    for (size_t k = 1; 2 * k <= n; ++k) {
      for (const Vector& rest : forests[n - k]) forests[n].insert(entrywise(rest, trees[k]));
    }
  }
  size_t nodes = 0;
  mpz_class density = 1;
  const mpq_class value = dot(file.b, elementary_weight(file, file.failing_tree, nodes, density));
  require(value == file.failing_value, "the failing tree does not have the value claimed");
  require(nodes == order + 1 && value * density != 1, "no tree of order R + 1 is shown to fail");
  return "every order condition through " + to_string(order) + " holds, and one of order " +
         to_string(nodes) + " fails";
}

}  // namespace

std::vector<std::string> confirm(const Certificate& file) {
  // A braced list runs in order, and each step relies on those before it.
  return {confirm_stencils(file),
          confirm_array(file),
          confirm_rank(file, file.rank, file.V.size(), "A"),
          confirm_rank(file, file.extended_rank, file.V.size() + 1, "A with b beneath it"),
          confirm_nilpotency(file),
          confirm_stability_polynomial(file),
          confirm_order(file)};
}

}  // namespace recheck
