#pragma once

#include <cstddef>
#include <cstdlib>

#include "rkproof/number/rational.hpp"
#include "rkproof/number/surd.hpp"

namespace rkproof {

Integer factorial(int n);

/// 10^exponent, for either sign of the exponent.
Rational power_of_ten(long exponent);

/// base^exponent by repeated squaring, with 0^0 = 1.
template <class T>
T power(T base, unsigned long exponent) {
  T result(1);
  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1) result *= base;
    if (exponent > 1) base *= T(base);
  }
  return result;
}

inline bool is_integer(const Rational& x) {
  mpz_srcptr below = mpq_denref(x.backend().data());
  return mpz_size(below) == 1 && mpz_getlimbn(below, 0) == 1;
}

/// Bits in all the numerators, denominators and radicands: a measure of the cost of arithmetic.
std::size_t bit_size(const Rational& x);
std::size_t bit_size(const Surd& x);

/// x *= factor, without the gcds when both are integers.
inline void multiply_by(Rational& x, const Rational& factor) {
  if (is_integer(x) && is_integer(factor)) {
    mpz_ptr product = mpq_numref(x.backend().data());
    mpz_mul(product, product, mpq_numref(factor.backend().data()));
  } else {
    x *= factor;
  }
}

/// sum += a * b.
template <class T>
void add_product(T& sum, const T& a, const T& b) {
  sum += a * b;
}

/// As above, without the gcds and the temporary when all three are integers.
inline void add_product(Rational& sum, const Rational& a, const Rational& b) {
  if (is_integer(sum) && is_integer(a) && is_integer(b)) {
    mpz_addmul(mpq_numref(sum.backend().data()), mpq_numref(a.backend().data()),
               mpq_numref(b.backend().data()));
  } else {
    sum += a * b;
  }
}

}  // namespace rkproof
