#include "rkproof/number/unreduced.hpp"

#include "rkproof/number/arithmetic.hpp"

namespace rkproof {
namespace {

mpz_ptr limbs_of(Integer& x) { return x.backend().data(); }
mpz_srcptr numerator_of(const Rational& x) { return mpq_numref(x.backend().data()); }
mpz_srcptr denominator_of(const Rational& x) { return mpq_denref(x.backend().data()); }

/// Room for intermediate results, so that arithmetic allocates nothing.
struct FractionScratch {
  Integer quotient;
  Integer remainder;
  Unreduced term;
};
thread_local FractionScratch fraction_scratch;

}  // namespace

Unreduced::Unreduced(const Rational& value)
    : above_(numerator(value)), below_(denominator(value)) {}

Unreduced& Unreduced::operator=(const Unreduced& other) {
  if (this == &other) return *this;
  if (other.scaled_) {
    mpz_ptr common = limbs_of(fraction_scratch.quotient);
    mpz_gcd(common, limbs_of(other.above_), limbs_of(other.below_));
    mpz_divexact(limbs_of(other.above_), limbs_of(other.above_), common);
    mpz_divexact(limbs_of(other.below_), limbs_of(other.below_), common);
    other.scaled_ = false;  // NOLINT(bugprone-copy-constructor-mutates-argument): same value
  }
  above_ = other.above_;
  below_ = other.below_;
  scaled_ = false;
  return *this;
}

Rational Unreduced::value() const { return ratio(above_, below_); }

void Unreduced::clear() {
  mpz_set_ui(limbs_of(above_), 0);
  mpz_set_ui(limbs_of(below_), 1);
  scaled_ = false;
}

void Unreduced::add_product(const Rational& a, const Rational& b) {
  Unreduced& term = is_zero() ? *this : fraction_scratch.term;
  mpz_mul(limbs_of(term.above_), numerator_of(a), numerator_of(b));
  mpz_mul(limbs_of(term.below_), denominator_of(a), denominator_of(b));
  term.scaled_ = true;
  if (&term != this) *this += term;
}

Unreduced& Unreduced::operator*=(const Rational& factor) {
  mpz_mul(limbs_of(above_), limbs_of(above_), numerator_of(factor));
  if (is_integer(factor)) return *this;
  mpz_mul(limbs_of(below_), limbs_of(below_), denominator_of(factor));
  scaled_ = true;
  return *this;
}

Unreduced& Unreduced::operator+=(const Unreduced& other) {
  if (mpz_cmp(limbs_of(below_), limbs_of(other.below_)) != 0) share_denominator(other);
  mpz_add(limbs_of(above_), limbs_of(above_), limbs_of(other.above_));
  scaled_ = scaled_ || other.scaled_;
  return *this;
}

void Unreduced::share_denominator(const Unreduced& other) const {
  mpz_ptr factor = limbs_of(fraction_scratch.quotient);
  mpz_ptr rest = limbs_of(fraction_scratch.remainder);
  mpz_tdiv_qr(factor, rest, limbs_of(below_), limbs_of(other.below_));
  if (mpz_sgn(rest) != 0) {
    mpz_gcd(rest, rest, limbs_of(other.below_));
    mpz_divexact(factor, limbs_of(below_), rest);
    mpz_divexact(rest, limbs_of(other.below_), rest);
    mpz_mul(limbs_of(above_), limbs_of(above_), rest);
    mpz_mul(limbs_of(below_), limbs_of(below_), rest);
  }
  mpz_mul(limbs_of(other.above_), limbs_of(other.above_), factor);
  mpz_set(limbs_of(other.below_), limbs_of(below_));
}

}  // namespace rkproof
