#pragma once

#include "rkproof/number/rational.hpp"

namespace rkproof {

/// An exact fraction that is not kept in lowest terms. A Rational takes up to four gcds for each
/// term of a sum of products; this takes none once the denominator is a multiple of the terms'.
class Unreduced {
 public:
  Unreduced() = default;
  explicit Unreduced(const Rational& value);

  /// A copy is about to be reused, so a value that was scaled by a fraction is reduced first.
  /// Otherwise denominators would grow without end. For this reason, and for that of `+=`, threads
  /// must not share a value.
  Unreduced(const Unreduced& other) { *this = other; }
  Unreduced& operator=(const Unreduced& other);
  Unreduced(Unreduced&&) noexcept = default;
  Unreduced& operator=(Unreduced&&) noexcept = default;
  ~Unreduced() = default;

  bool is_zero() const { return above_.is_zero(); }
  /// In lowest terms.
  Rational value() const;
  friend bool operator==(const Unreduced& a, const Unreduced& b) { return a.value() == b.value(); }

  /// Makes it zero, and keeps its storage.
  void clear();
  /// Adds a * b.
  void add_product(const Rational& a, const Rational& b);
  Unreduced& operator*=(const Rational& factor);
  /// Leaves both over one denominator, so that the next such sum is one of integers.
  Unreduced& operator+=(const Unreduced& other);

 private:
  // These change the spelling and never the value.
  void share_denominator(const Unreduced& other) const;
  mutable Integer above_;
  mutable Integer below_ = 1;
  mutable bool scaled_ = false;
};

}  // namespace rkproof
