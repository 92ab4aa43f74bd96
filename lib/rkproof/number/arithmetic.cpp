#include "rkproof/number/arithmetic.hpp"

namespace rkproof {

Integer factorial(int n) {
  Integer result;
  mpz_fac_ui(result.backend().data(), static_cast<unsigned long>(n));
  return result;
}

Rational power_of_ten(long exponent) {
  Integer size;
  mpz_ui_pow_ui(size.backend().data(), 10, static_cast<unsigned long>(std::labs(exponent)));
  return exponent < 0 ? ratio(1, size) : Rational(size);
}

std::size_t bit_size(const Rational& x) {
  return mpz_sizeinbase(mpq_numref(x.backend().data()), 2) +
         mpz_sizeinbase(mpq_denref(x.backend().data()), 2);
}

std::size_t bit_size(const Surd& x) {
  std::size_t bits = bit_size(x.rational_part());
  for (const Surd::Root& root : x.roots()) {
    bits += bit_size(root.coefficient) + mpz_sizeinbase(root.radicand.backend().data(), 2);
  }
  return bits;
}

}  // namespace rkproof
