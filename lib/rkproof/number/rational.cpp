#include "rkproof/number/rational.hpp"

#include "rkproof/error.hpp"

namespace rkproof {

Rational ratio(const Integer& numerator, const Integer& denominator) {
  if (denominator.is_zero()) throw InputError("division by zero");
  Rational result;
  mpq_set_num(result.backend().data(), numerator.backend().data());
  mpq_set_den(result.backend().data(), denominator.backend().data());
  mpq_canonicalize(result.backend().data());
  return result;
}

std::string to_string(const Rational& value) { return value.str(); }

}  // namespace rkproof
