#pragma once

#include <cstddef>
#include <memory>
#include <stdexcept>
#include <vector>

#include "rkproof/algebra/sparse.hpp"

/// Scalars and states on which a stepper computes a formula in place of a number.
namespace rkproof {

/// The stepper did something that no Runge-Kutta method does.
class NoButcherForm : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// coefficient * h^degree, with the step size h a symbol.
struct Monomial {
  Rational coefficient;
  int degree = 0;

  Monomial() = default;
  explicit Monomial(Rational value, int power = 0) : coefficient(std::move(value)), degree(power) {}

  Monomial& operator*=(const Monomial& other);
  /// NoButcherForm if the degrees differ and neither is zero.
  Monomial& operator+=(const Monomial& other);
};

/// The symbols of one symbolic step: u, then h f for each call of f, and names for sums of these.
class SymbolTable {
 public:
  static constexpr std::size_t initial_value = 0;

  /// A new symbol for h f at the next stage.
  std::size_t add_stage();
  /// A new symbol for a combination of earlier ones, none of which is u.
  std::size_t add_name(const SparseVector<Rational>& combination);

  bool is_stage(std::size_t symbol) const { return is_stage_[symbol]; }
  std::size_t stages() const { return stages_; }
  /// For each symbol, its coefficients on the stages; none for u.
  const SparseMatrix<Rational>& meanings() const { return meanings_; }

 private:
  SparseMatrix<Rational> meanings_{{}};
  std::vector<bool> is_stage_{false};
  std::size_t stages_ = 0;
};

/// A formal linear combination of symbols, times a power of h.
///
/// A sum of several stages that is then used in other sums gets a symbol of its own, and they refer
/// to that. So whatever a stepper reuses is stored once, and its array comes out factored.
class Combination {
 public:
  Combination() = default;
  Combination(SymbolTable& table, std::size_t symbol, int degree)
      : table_(&table), terms_{{symbol, Rational(1)}}, degree_(degree) {}
  Combination(const Combination& other) { *this = other; }
  Combination& operator=(const Combination& other);
  ~Combination() = default;

  Combination& operator*=(const Monomial& factor);
  /// NoButcherForm if the powers of h differ and neither is zero.
  Combination& operator+=(const Combination& other);

  const SparseVector<Rational>& terms() const { return terms_; }
  int degree() const { return degree_; }

 private:
  void name_sum_of_stages() const;

  SymbolTable* table_ = nullptr;
  /// Naming changes the spelling and never the value.
  mutable SparseVector<Rational> terms_;
  int degree_ = 0;
};

}  // namespace rkproof
