#include "rkproof/analysis/error_norm.hpp"

#include <map>
#include <random>

#include "rkproof/analysis/matrix_work.hpp"
#include "rkproof/analysis/subject.hpp"
#include "rkproof/analysis/tree_sums.hpp"
#include "rkproof/number/decimal.hpp"
#include "rkproof/rk/tree.hpp"

namespace rkproof {
namespace {

/// A symmetric matrix of balls.
class GramMatrix {
 public:
  explicit GramMatrix(std::size_t side, const Ball& fill = 0)
      : side_(side), entries_(side * (side + 1) / 2, fill) {}

  /// X G X^T.
  GramMatrix transformed(const SparseMatrix<Ball>& X) const {
    GramMatrix result(X.size());
    for (std::size_t i = 0; i < X.size(); ++i) {
      std::vector<Ball> row(side_);
      for (const auto& [k, value] : X[i]) {
        for (std::size_t j = 0; j < side_; ++j) add_product(row[j], value, entries_[place(k, j)]);
      }
      for (std::size_t j = 0; j <= i; ++j) result.entries_[place(i, j)] = dot(X[j], row);
    }
    return result;
  }

  /// Adds weight * v v^T.
  void add_square(const Ball& weight, const std::vector<Ball>& v) {
    for (std::size_t i = 0; i < side_; ++i) {
      const Ball scaled = weight * v[i];
      for (std::size_t j = 0; j <= i; ++j) add_product(entries_[place(i, j)], scaled, v[j]);
    }
  }

  /// Adds the entrywise product.
  void add_entrywise(const GramMatrix& a, const GramMatrix& b) {
    for (std::size_t k = 0; k < entries_.size(); ++k) {
      add_product(entries_[k], a.entries_[k], b.entries_[k]);
    }
  }

  void scale(const Ball& factor) {
    for (Ball& entry : entries_) entry *= factor;
  }

  const Ball& corner() const { return entries_.front(); }

 private:
  static std::size_t place(std::size_t i, std::size_t j) {
    return i < j ? j * (j + 1) / 2 + i : i * (i + 1) / 2 + j;
  }

  std::size_t side_;
  std::vector<Ball> entries_;
};

/// Sums u u^T / sigma^2 over all forests of each size, where u holds the elementary weights of the
/// stages and then 1/gamma.
class ForestSums {
 public:
  ForestSums(const ExactMethod<Surd>& method, int order, long bits)
      : method_(to_balls(method, bits)),
        order_(order),
        bits_(bits),
        side_(method.stages() + 1),
        lambda_(multiplicity_logarithm(1, order)) {
    // The last entry passes through both factors; tree_step() divides it by the order.
    FactoredMatrix<Ball>& A = method_.A;
    A.left.push_back({{A.right.size(), 1}});
    A.right.push_back({{method.stages(), 1}});
  }

  Ball squared_norm() {
    // The sum over forests is exp(P), so n F_n is the sum of m P_m F_(n-m), entry by entry.
    std::vector<GramMatrix> forests{GramMatrix(side_, 1)};
    std::vector<GramMatrix> logarithm;
    for (int n = 1; n <= order_; ++n) {
      const FactoredMatrix<Ball>& A = tree_step(n);
      logarithm.push_back(forests.back().transformed(A.right).transformed(A.left));
      add_repeated_trees(logarithm.back(), n);
      logarithm.back().scale(n);
      GramMatrix sum(side_);
      for (std::size_t m = 0; m < forests.size(); ++m) {
        sum.add_entrywise(logarithm[m], forests[forests.size() - 1 - m]);
      }
      sum.scale(Ball(ratio(1, n), bits_));
      forests.push_back(std::move(sum));
    }
    std::vector<Ball> defect = method_.b;
    defect.emplace_back(ratio(-1, order_ + 1), bits_);
    return forests.back().transformed({to_sparse(defect)}).corner();
  }

 private:
  /// The map from a forest to the tree of n nodes above it.
  const FactoredMatrix<Ball>& tree_step(int n) {
    method_.A.right.back().front().value = Ball(ratio(1, n), bits_);
    return method_.A;
  }

  const std::vector<Ball>& weights_of(const Tree& tree) {
    if (const auto known = weights_.find(tree); known != weights_.end()) return known->second;
    std::vector<Ball> product(side_, 1);
    for (const Tree& child : tree.children()) {
      const std::vector<Ball>& factor = weights_of(child);
      for (std::size_t i = 0; i < side_; ++i) product[i] *= factor[i];
    }
    return weights_[tree] = tree_step(tree.order()) * product;
  }

  /// The terms of P_n that come from k >= 2 copies of one tree.
  void add_repeated_trees(GramMatrix& sum, int n) {
    for (int k = 2; k <= n; ++k) {
      if (n % k != 0) continue;
      const auto copies = static_cast<unsigned long>(k);
      for (const Tree& tree : trees_of_order(n / k)) {
        std::vector<Ball> v = weights_of(tree);
        for (Ball& entry : v) entry = power(entry, copies);
        const Rational weight = lambda_[copies] / Rational(power(tree.symmetry(), 2 * copies));
        sum.add_square(Ball(weight, bits_), v);
      }
    }
  }

  ExactMethod<Ball> method_;
  int order_;
  long bits_;
  std::size_t side_;
  std::vector<Rational> lambda_;
  std::map<Tree, std::vector<Ball>> weights_;
};

/// About how many products ForestSums takes, so that too many are refused before the first.
double forest_sum_products(const ExactMethod<Surd>& method, int order) {
  double entries = 0;
  for (const auto& row : method.A.left) entries += static_cast<double>(row.size());
  for (const auto& row : method.A.right) entries += static_cast<double>(row.size());
  const auto s = static_cast<double>(method.stages());
  const auto trees = count_conditions(order / 2).convert_to<double>();
  return order * (order * s * s / 4 + s * entries) + trees * (s * s / 8 + entries);
}

Rational directed_square_root(const Rational& x, long bits, mpfr_rnd_t direction) {
  BigFloat root(0, bits);
  mpfr_set_q(root.get(), std::max(x, Rational(0)).backend().data(), direction);
  mpfr_sqrt(root.get(), root.get(), direction);
  return root.to_rational();
}

}  // namespace

Figure error_norm(const ExactMethod<Surd>& method, int order, WorkBudget& budget) {
  const double products = forest_sum_products(method, order);
  for (long bits = 192 + 64L * (order / 8);; bits *= 2) {
    budget.spend(products * operation_cost(Ball(1, bits)));
    const Ball square = ForestSums(method, order, bits).squared_norm();
    const Rational low = directed_square_root(square.lower(), bits, MPFR_RNDD);
    const Rational high = directed_square_root(square.upper(), bits, MPFR_RNDU);
    if (to_decimal(low, figure_digits) == to_decimal(high, figure_digits)) return {low};
    if (bits < 4096) continue;
    // Either way of rounding a tie is within half a unit of the last place.
    if ((high - low) * power_of_ten(1000) < low) return {low};
    budget.spend(limits::analysis_work);
  }
}

Rational error_norm_doubt(const ExactMethod<Ball>& method, int order, const Rational& norm) {
  std::minstd_rand random;  // NOLINT(cert-msc32-c,cert-msc51-cpp): the same on every run
  const auto moved = [&](const Ball& x) {
    const Rational end = random() % 2 == 0 ? x.lower() : x.upper();
    return Surd(end + (x.middle() - end) * ratio(random() % 64, 128));
  };
  Rational doubt = 0;
  for (int trial = 0; trial < 3; ++trial) {
    WorkBudget budget;
    const Figure other = error_norm(converted_method<Surd>(method, moved), order, budget);
    doubt = std::max(doubt, 10 * abs(other.value->rational_part() - norm));
    // So far below the printed digits, one trial is enough.
    if (doubt * power_of_ten(figure_digits + 6) < norm) break;
  }
  return doubt;
}

}  // namespace rkproof
