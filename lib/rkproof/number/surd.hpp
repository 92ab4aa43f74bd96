#pragma once

#include <compare>
#include <concepts>
#include <string>
#include <utility>
#include <vector>

#include "rkproof/number/rational.hpp"

namespace rkproof {

/// An exact number q + sum of q_i sqrt(d_i), with q and q_i rational and d_i positive integers.
///
/// No d_i and no product d_i d_j is a square. Such roots are linearly independent over the
/// rationals, so the number is zero exactly when it has no terms, and nothing needs factoring.
/// Arithmetic throws LimitError when a result needs too many independent roots.
class Surd {
 public:
  struct Root {
    Integer radicand;
    Rational coefficient;
  };

  Surd() = default;
  Surd(Rational value) : rational_(std::move(value)) {}
  template <std::integral I>
  Surd(I value) : rational_(value) {}
  /// A binary fraction is seldom the number that was meant; use ratio() or parse_number().
  template <std::floating_point F>
  Surd(F) = delete;

  /// InputError if the radicand is negative.
  static Surd sqrt(const Rational& radicand);

  bool is_zero() const { return roots_.empty() && rational_.is_zero(); }
  bool is_rational() const { return roots_.empty(); }
  const Rational& rational_part() const { return rational_; }
  /// By increasing radicand.
  const std::vector<Root>& roots() const { return roots_; }

  /// -1, 0 or 1, exactly.
  int sign() const;
  /// Rational bounds on the value, with each root bracketed to within 2^-bits.
  std::pair<Rational, Rational> enclose(unsigned long bits) const;

  Surd operator-() const;
  Surd& operator+=(const Surd& other);
  Surd& operator-=(const Surd& other);
  Surd& operator*=(const Surd& other);
  /// InputError on division by zero.
  Surd& operator/=(const Surd& other);

  friend Surd operator+(Surd a, const Surd& b) { return std::move(a += b); }
  friend Surd operator-(Surd a, const Surd& b) { return std::move(a -= b); }
  friend Surd operator*(Surd a, const Surd& b) { return std::move(a *= b); }
  friend Surd operator/(Surd a, const Surd& b) { return std::move(a /= b); }
  friend bool operator==(const Surd& a, const Surd& b) {
    return a.rational_ == b.rational_ && a.roots_.size() == b.roots_.size() &&
           (a.is_rational() || (a - b).is_zero());
  }
  friend std::strong_ordering operator<=>(const Surd& a, const Surd& b) {
    return (a - b).sign() <=> 0;
  }
  friend Surd abs(const Surd& x) { return x.sign() < 0 ? -x : x; }

 private:
  void add_root(const Integer& radicand, const Rational& coefficient);
  Surd conjugate() const;

  Rational rational_;
  std::vector<Root> roots_;
};

/// As parse_number() reads it: "1/2-sqrt(3)/6".
std::string to_string(const Surd& value);

}  // namespace rkproof
