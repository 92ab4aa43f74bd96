#include "rkproof/number/square_classes.hpp"

#include "rkproof/error.hpp"
#include "rkproof/limits.hpp"

namespace rkproof {

std::optional<Rational> root_quotient(const Integer& a, const Integer& b) {
  const Integer product = a * b;
  if (mpz_perfect_square_p(product.backend().data()) == 0) return std::nullopt;
  return ratio(sqrt(product), b);
}

std::size_t SquareClasses::index_of(const Integer& radicand) const {
  std::size_t index = 0;
  while (index < classes_.size() && !root_quotient(radicand, classes_[index])) ++index;
  return index;
}

void SquareClasses::adjoin(const Integer& radicand) {
  const std::size_t size = classes_.size();
  if (index_of(radicand) < size) return;
  if (size == std::size_t{1} << limits::square_roots) {
    throw LimitError("exact arithmetic is limited to " + std::to_string(limits::square_roots) +
                     " independent square roots");
  }
  for (std::size_t k = 0; k < size; ++k) {
    const Integer common = gcd(classes_[k], radicand);
    classes_.push_back(classes_[k] / common * (radicand / common));
  }
}

bool SquareClasses::involves_last_generator(const Integer& radicand) const {
  return index_of(radicand) >= classes_.size() / 2;
}

}  // namespace rkproof
