#pragma once

#include <ostream>
#include <random>
#include <string>
#include <vector>

#include "rkproof/check/check.hpp"
#include "rkproof/rk/tree.hpp"

namespace rkproof {

inline std::ostream& operator<<(std::ostream& out, Verdict verdict) {
  return out << to_string(verdict);
}

namespace testing {

/// Seeded, and the same with every standard library, unlike the distributions.
class Random {
 public:
  explicit Random(unsigned seed) : engine_(seed) {}
  int between(int least, int most) {
    return least + static_cast<int>(engine_() % static_cast<unsigned>(most - least + 1));
  }
  std::size_t below(std::size_t end) { return engine_() % end; }
  /// A small fraction of either sign, never zero.
  Rational fraction();
  std::vector<Rational> distinct_fractions(std::size_t count);

 private:
  std::mt19937 engine_;
};

/// Numbers separated by spaces.
std::vector<Number> numbers(const std::string& text);

/// Rows end with ";" and may stop early.
Tableau make_tableau(const std::string& matrix, const std::string& weights);

// Families of methods that are in no list, with their orders declared and c given.

/// Kutta's explicit methods of order 4 with the nodes 0, u, v, 1.
Tableau random_kutta4(Random& random);
/// Fully implicit collocation, of order at least the number of stages.
Tableau collocation(const std::vector<Surd>& nodes);
/// Euler's method, forward or backward, extrapolated over these numbers of substeps. The embedded
/// row leaves out the last of them.
Tableau extrapolated_euler(const std::vector<int>& substeps, bool backward);

/// Every entry that is not a whole number as a correctly rounded decimal.
Tableau rounded(Tableau tableau, int digits);

/// b . Phi(t), straight from the definition.
Surd elementary_weight(const Tableau& tableau, const Tree& tree);
/// The order, by trying every tree.
int order_tree_by_tree(const Tableau& tableau);

/// The findings of one kind.
std::vector<Finding> findings_of(const Report& report, const std::string& kind);
/// All the messages, one on each line.
std::string messages(const Report& report);

}  // namespace testing
}  // namespace rkproof
