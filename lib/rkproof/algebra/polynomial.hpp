#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace rkproof {

/// A polynomial in one variable over an exact field.
template <class F>
class Polynomial {
 public:
  Polynomial() = default;
  explicit Polynomial(F constant) : Polynomial(std::vector<F>{std::move(constant)}) {}
  /// Lowest power first.
  explicit Polynomial(std::vector<F> coefficients) : coefficients_(std::move(coefficients)) {
    trim();
  }

  bool is_zero() const { return coefficients_.empty(); }
  /// -1 for the zero polynomial.
  int degree() const { return static_cast<int>(coefficients_.size()) - 1; }
  /// Lowest power first, with no trailing zero.
  const std::vector<F>& coefficients() const { return coefficients_; }
  /// The coefficient of x^k, for any k.
  F operator[](std::size_t k) const { return k < coefficients_.size() ? coefficients_[k] : F(0); }

  F operator()(const F& x) const {
    F value(0);
    for (std::size_t k = coefficients_.size(); k-- > 0;) value = value * x + coefficients_[k];
    return value;
  }

  Polynomial derivative() const {
    std::vector<F> result;
    for (std::size_t k = 1; k < coefficients_.size(); ++k)
      result.push_back(coefficients_[k] * F(k));
    return Polynomial(std::move(result));
  }

  Polynomial& operator+=(const Polynomial& other) {
    coefficients_.resize(std::max(coefficients_.size(), other.coefficients_.size()));
    for (std::size_t k = 0; k < other.coefficients_.size(); ++k) {
      coefficients_[k] += other.coefficients_[k];
    }
    trim();
    return *this;
  }
  Polynomial& operator-=(const Polynomial& other) { return *this += other * Polynomial(F(-1)); }
  Polynomial& operator*=(const Polynomial& other) { return *this = *this * other; }

  friend Polynomial operator+(Polynomial a, const Polynomial& b) { return std::move(a += b); }
  friend Polynomial operator-(Polynomial a, const Polynomial& b) { return std::move(a -= b); }
  friend Polynomial operator*(const Polynomial& a, const Polynomial& b) {
    if (a.is_zero() || b.is_zero()) return {};
    std::vector<F> product(a.coefficients_.size() + b.coefficients_.size() - 1);
    for (std::size_t i = 0; i < a.coefficients_.size(); ++i) {
      for (std::size_t j = 0; j < b.coefficients_.size(); ++j) {
        product[i + j] += a.coefficients_[i] * b.coefficients_[j];
      }
    }
    return Polynomial(std::move(product));
  }
  friend bool operator==(const Polynomial&, const Polynomial&) = default;

  /// Quotient and remainder. The divisor is not zero.
  friend std::pair<Polynomial, Polynomial> divide(Polynomial a, const Polynomial& divisor) {
    const std::vector<F>& d = divisor.coefficients_;
    std::vector<F> quotient(
        static_cast<std::size_t>(std::max(a.degree() - divisor.degree() + 1, 0)));
    const F inverse = F(1) / d.back();
    for (std::size_t k = quotient.size(); k-- > 0;) {
      quotient[k] = a.coefficients_[k + d.size() - 1] * inverse;
      for (std::size_t j = 0; j < d.size(); ++j) a.coefficients_[k + j] -= quotient[k] * d[j];
    }
    a.trim();
    return {Polynomial(std::move(quotient)), std::move(a)};
  }

  /// Scaled to a leading coefficient of 1; zero stays zero.
  Polynomial monic() const {
    return is_zero() ? *this : *this * Polynomial(F(1) / coefficients_.back());
  }

  /// The monic greatest common divisor.
  friend Polynomial gcd(Polynomial a, Polynomial b) {
    while (!b.is_zero()) {
      Polynomial remainder = divide(std::move(a), b).second.monic();
      a = std::exchange(b, std::move(remainder));
    }
    return a.monic();
  }

 private:
  void trim() {
    while (!coefficients_.empty() && coefficients_.back().is_zero()) coefficients_.pop_back();
  }

  std::vector<F> coefficients_;
};

}  // namespace rkproof
