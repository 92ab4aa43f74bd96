#include <cmath>
#include <stdexcept>

#include "rivals.hpp"
#include "rkproof/algebra/sparse.hpp"
#include "rkproof/io/read.hpp"
#include "rkproof/number/big_float.hpp"

namespace rkproof::bench {
namespace {

constexpr long loop_bits = bits_for_digits(60) + 32;
using FloatVector = std::vector<BigFloat>;

/// Each tree is a smaller one with one more child, so its Phi is one product of stored vectors.
struct StoredTree {
  FloatVector phi;
  FloatVector a_phi;
  double density;
  std::size_t last_child;
};

SparseVector<BigFloat> float_row(const std::vector<Number>& row) {
  FloatVector values;
  for (const Number& entry : row) values.emplace_back(entry.value(), loop_bits);
  return to_sparse(std::move(values));
}

/// Zeros are skipped, subtrees are shared, and the inner loop allocates nothing.
class TreeLoop {
 public:
  explicit TreeLoop(const Tableau& tableau)
      : weights_(float_row(tableau.b)), ones_(tableau.stages(), BigFloat(1, loop_bits)) {
    for (const std::vector<Number>& row : tableau.A) matrix_.push_back(float_row(row));
  }

  /// The largest residual.
  long double run(int order) {
    std::vector<std::size_t> first{0, 0};  // The index of the first tree of each order.
    judge(ones_, 1);
    add({ones_, {}, 1, 0});
    for (std::size_t n = 2; n <= static_cast<std::size_t>(order); ++n) {
      first.push_back(trees_.size());
      for (std::size_t k = 1; k < n; ++k) {
        for (std::size_t child = first[k]; child < first[k + 1]; ++child) {
          for (std::size_t stem = first[n - k]; stem < first[n - k + 1]; ++stem) {
            if (trees_[stem].last_child > child) continue;
            for (std::size_t i = 0; i < ones_.size(); ++i) {
              mpfr_mul(product_[i].get(), trees_[stem].phi[i].get(), trees_[child].a_phi[i].get(),
                       MPFR_RNDN);
            }
            const double density = trees_[stem].density / static_cast<double>(n - k) *
                                   trees_[child].density * static_cast<double>(n);
            const bool needed_later = n < static_cast<std::size_t>(order);
            judge(product_, density);
            if (needed_later) add({product_, {}, density, child});
          }
        }
      }
    }
    return largest_;
  }

 private:
  void float_dot(BigFloat& sum, const SparseVector<BigFloat>& row, const FloatVector& x) {
    mpfr_set_zero(sum.get(), 1);
    for (const auto& [j, value] : row) {
      mpfr_mul(term_.get(), value.get(), x[j].get(), MPFR_RNDN);
      mpfr_add(sum.get(), sum.get(), term_.get(), MPFR_RNDN);
    }
  }

  void judge(const FloatVector& phi, double density) {
    float_dot(sum_, weights_, phi);
    mpfr_mul_d(sum_.get(), sum_.get(), density, MPFR_RNDN);
    mpfr_sub_ui(sum_.get(), sum_.get(), 1, MPFR_RNDN);
    largest_ =
        std::max<long double>(largest_, std::fabs(mpfr_get_d(sum_.get(), MPFR_RNDN)) / density);
  }

  void add(StoredTree tree) {
    tree.a_phi = ones_;
    for (std::size_t i = 0; i < ones_.size(); ++i) float_dot(tree.a_phi[i], matrix_[i], tree.phi);
    trees_.push_back(std::move(tree));
  }

  SparseMatrix<BigFloat> matrix_;
  SparseVector<BigFloat> weights_;
  FloatVector ones_;
  FloatVector product_ = ones_;
  BigFloat sum_{0, loop_bits};
  BigFloat term_{0, loop_bits};
  std::vector<StoredTree> trees_;
  long double largest_ = 0;
};

}  // namespace

double mpfr_tree_loop(const std::string& path, int order) {
  TreeLoop loop(std::get<Tableau>(read_table_file(path).tables.at(0).content));
  long double largest = 1;
  const double seconds = seconds_for([&] { largest = loop.run(order); });
  if (largest > 1e-50L) throw std::runtime_error("the table does not hold to 50 digits");
  return seconds;
}

}  // namespace rkproof::bench
