#include "rkproof/number/surd.hpp"

#include <algorithm>

#include "rkproof/error.hpp"
#include "rkproof/limits.hpp"
#include "rkproof/number/square_classes.hpp"

namespace rkproof {
namespace {

/// Squares of numbers below this are taken out of radicands, so a radicand below its square is
/// square-free, and two different ones of that size are independent.
constexpr unsigned long trial_divisor_bound = 1000;

bool is_known_square_free(const Integer& radicand) {
  return radicand < trial_divisor_bound * trial_divisor_bound;
}

/// Divides the small squares out of n, or all of n if it is a square; returns their root.
Integer take_out_squares(Integer& n) {
  Integer outside = 1;
  for (unsigned long p = 2; p < trial_divisor_bound && n >= p * p; ++p) {
    while (mpz_divisible_ui_p(n.backend().data(), p * p) != 0) {
      n /= p * p;
      outside *= p;
    }
  }
  if (mpz_perfect_square_p(n.backend().data()) != 0) outside *= sqrt(std::exchange(n, 1));
  return outside;
}

}  // namespace

Surd Surd::sqrt(const Rational& radicand) {
  if (radicand.sign() < 0) throw InputError("square root of a negative number");
  Surd result;
  if (radicand.is_zero()) return result;
  Integer above = numerator(radicand);
  Integer below = denominator(radicand);
  const Integer root_above = take_out_squares(above);
  const Integer root_below = take_out_squares(below);
  result.add_root(above * below, ratio(root_above, root_below * below));
  return result;
}

void Surd::add_root(const Integer& radicand, const Rational& coefficient) {
  const bool square_free = is_known_square_free(radicand);
  if (radicand == 1) {
    rational_ += coefficient;
    return;
  }
  if (!square_free) {
    if (const auto root = root_quotient(radicand, 1)) {
      rational_ += coefficient * *root;
      return;
    }
  }
  for (auto root = roots_.begin(); root != roots_.end(); ++root) {
    if (root->radicand == radicand) {
      root->coefficient += coefficient;
    } else {
      if (square_free && is_known_square_free(root->radicand)) continue;
      const auto quotient = root_quotient(radicand, root->radicand);
      if (!quotient) continue;
      root->coefficient += coefficient * *quotient;
    }
    if (root->coefficient.is_zero()) roots_.erase(root);
    return;
  }
  if (coefficient.is_zero()) return;
  if (roots_.size() + 1 == std::size_t{1} << limits::square_roots) {
    throw LimitError("exact arithmetic is limited to " + std::to_string(limits::square_roots) +
                     " independent square roots");
  }
  const auto place =
      std::ranges::find_if(roots_, [&](const Root& root) { return root.radicand > radicand; });
  roots_.insert(place, {radicand, coefficient});
}

Surd Surd::operator-() const {
  Surd result = *this;
  result.rational_.backend().negate();
  for (Root& root : result.roots_) root.coefficient.backend().negate();
  return result;
}

Surd& Surd::operator+=(const Surd& other) {
  if (this == &other) return *this *= 2;
  rational_ += other.rational_;
  for (const Root& root : other.roots_) add_root(root.radicand, root.coefficient);
  return *this;
}

Surd& Surd::operator-=(const Surd& other) {
  if (!other.is_rational()) return *this += -other;
  rational_ -= other.rational_;
  return *this;
}

Surd& Surd::operator*=(const Surd& other) {
  if (is_rational() && other.is_rational()) {
    rational_ *= other.rational_;
    return *this;
  }
  Surd product(rational_ * other.rational_);
  for (const Root& b : other.roots_) product.add_root(b.radicand, rational_ * b.coefficient);
  for (const Root& a : roots_) {
    product.add_root(a.radicand, a.coefficient * other.rational_);
    for (const Root& b : other.roots_) {
      const Integer common = gcd(a.radicand, b.radicand);
      product.add_root(a.radicand / common * (b.radicand / common),
                       a.coefficient * b.coefficient * Rational(common));
    }
  }
  return *this = std::move(product);
}

/// The image under an automorphism that negates one generator; the product with it has fewer.
Surd Surd::conjugate() const {
  SquareClasses field;
  for (const Root& root : roots_) field.adjoin(root.radicand);
  Surd result = *this;
  for (Root& root : result.roots_) {
    if (field.involves_last_generator(root.radicand)) root.coefficient.backend().negate();
  }
  return result;
}

Surd& Surd::operator/=(const Surd& other) {
  if (other.is_zero()) throw InputError("division by zero");
  Surd divisor = other;
  while (!divisor.is_rational()) {
    const Surd factor = divisor.conjugate();
    divisor *= factor;
    *this *= factor;
  }
  rational_ /= divisor.rational_;
  for (Root& root : roots_) root.coefficient /= divisor.rational_;
  return *this;
}

std::pair<Rational, Rational> Surd::enclose(unsigned long bits) const {
  std::pair<Rational, Rational> bounds{rational_, rational_};
  for (const Root& root : roots_) {
    const Integer scaled = boost::multiprecision::sqrt(Integer(root.radicand << (2 * bits)));
    const Rational unit = root.coefficient * ratio(1, Integer(1) << bits);
    const Rational inner = unit * Rational(scaled);
    const Rational outer = inner + unit;
    bounds.first += std::min(inner, outer);
    bounds.second += std::max(inner, outer);
  }
  return bounds;
}

int Surd::sign() const {
  if (is_rational()) return rational_.sign();
  // An irrational number is not zero, so the bounds come to agree.
  for (unsigned long bits = 64;; bits *= 2) {
    const auto [low, high] = enclose(bits);
    if (low.sign() == high.sign()) return low.sign();
  }
}

std::string to_string(const Surd& value) {
  std::string text;
  if (value.is_rational() || !value.rational_part().is_zero()) {
    text = to_string(value.rational_part());
  }
  for (const Surd::Root& root : value.roots()) {
    if (root.coefficient.sign() < 0) {
      text += '-';
    } else if (!text.empty()) {
      text += '+';
    }
    const Integer above = abs(numerator(root.coefficient));
    const Integer below = denominator(root.coefficient);
    if (above != 1) text += above.str() + "*";
    text += "sqrt(" + root.radicand.str() + ")";
    if (below != 1) text += "/" + below.str();
  }
  return text;
}

}  // namespace rkproof
