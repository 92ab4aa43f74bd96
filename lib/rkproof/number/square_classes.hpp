#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "rkproof/number/rational.hpp"

namespace rkproof {

/// The rational r with sqrt(a) = r sqrt(b), if there is one. Both are positive.
std::optional<Rational> root_quotient(const Integer& a, const Integer& b);

/// The group that some radicands generate modulo squares: a basis of the field of their roots.
class SquareClasses {
 public:
  /// Adjoins sqrt(radicand). LimitError past limits::square_roots independent roots.
  void adjoin(const Integer& radicand);

  /// Whether sqrt(radicand) changes sign with the root that last enlarged the field.
  bool involves_last_generator(const Integer& radicand) const;

 private:
  std::size_t index_of(const Integer& radicand) const;

  /// Bit k of an index says whether that class involves generator k.
  std::vector<Integer> classes_{Integer(1)};
};

}  // namespace rkproof
