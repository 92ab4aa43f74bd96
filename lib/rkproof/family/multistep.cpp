// sum alpha_j u_(n+j) = h sum beta_j f_(n+j) for j = 0..k. It has order p if it is exact for the
// polynomials up to degree p, and it converges only if it is also zero-stable.

#include <fmt/format.h>

#include <algorithm>

#include "rkproof/algebra/polynomial.hpp"
#include "rkproof/check/attainment.hpp"
#include "rkproof/check/rules.hpp"
#include "rkproof/family/families.hpp"
#include "rkproof/family/keys.hpp"

namespace rkproof {
namespace {

class MultistepConditions : public Conditions {
 public:
  MultistepConditions(const Arrays& arrays, Wide scale)
      : circuit_(arrays.circuit),
        alpha_(arrays.vectors.at("alpha")),
        beta_(arrays.vectors.at("beta")),
        scale_(scale) {}

  std::vector<Condition> sample(int order) override {
    if (order == 1) return {exactness(0), exactness(1)};
    return {exactness(order)};
  }

 private:
  /// The two sides of the formula for u = (t - centre)^q and h = 1.
  std::pair<Term, Term> sides(int q, const Rational& centre) {
    Terms values;
    Terms slopes;
    for (std::size_t j = 0; j < alpha_.size(); ++j) {
      const Rational t = Rational(j) - centre;
      values.push_back(circuit_.constant(power(t, q)));
      slopes.push_back(q == 0 ? Term{} : circuit_.constant(Rational(q * power(t, q - 1))));
    }
    return {dot(alpha_, values), dot(beta_, slopes)};
  }

  /// Powers about the middle of the steps cancel far less than the textbook's, and where the lower
  /// degrees are met they miss by the same: q! times the error constant.
  Condition exactness(int q) {
    const auto [left, right] = sides(q, ratio(alpha_.size() - 1, 2));
    const Wide size = scale_ * Wide(Surd(Rational(factorial(q))));
    const auto state = [this, q] {
      const auto [values, slopes] = sides(q, 0);
      const auto power_text = [](int n) {
        return n == 0 ? "" : n == 1 ? " j" : fmt::format(" j^{}", n);
      };
      const std::string second =
          fmt::format(" - {}sum beta_j{}", q == 1 ? "" : fmt::format("{} ", q), power_text(q - 1));
      return Statement{
          fmt::format("with j from 0, sum alpha_j{}{}", power_text(q), q == 0 ? "" : second),
          values - slopes,
          {}};
    };
    return {left - right, size, state, size};
  }

  Circuit& circuit_;
  Terms alpha_;
  Terms beta_;
  Wide scale_;
};

/// Whether all the roots lie in the unit disc, and any on its rim are allowed and simple. By Schur,
/// Cohn and Miller: a monic p with |p(0)| < 1 has as many roots outside as (p - p(0) p*)/z, where
/// p* has the coefficients reversed. If that is zero, the roots of p' decide.
bool has_roots_in_disc(Polynomial<Surd> p, bool may_touch, WorkBudget& budget) {
  while (p.degree() > 0) {
    p = p.monic();
    const std::vector<Surd>& a = p.coefficients();
    std::vector<Surd> reduced;
    for (std::size_t j = 1; j < a.size(); ++j) reduced.push_back(a[j] - a[0] * a[a.size() - 1 - j]);
    budget.charge(reduced.back(), 3 * a.size());
    Polynomial<Surd> next(std::move(reduced));
    if (next.is_zero()) return may_touch && has_roots_in_disc(p.derivative(), false, budget);
    if (abs(a[0]) >= 1) return false;
    p = std::move(next);
  }
  return true;
}

/// The same recursion for rounded coefficients, after dividing out the root 1, which rounding moves
/// off the circle. `undecided` if rounding could change a comparison.
Verdict rounded_stability(Evidence& evidence, const Terms& alpha) {
  Terms a(alpha.size() - 1);
  Term total;
  for (std::size_t j = a.size(); j-- > 0;) a[j] = total = total + alpha[j + 1];
  while (a.size() > 1) {
    const Term reflection = a[0] * inverse(a.back());
    const Miss room = evidence.measure({a.back().circuit->one() - reflection * reflection, 1, {}});
    if (!Reading().refutes(room)) return Verdict::undecided;
    if (room.residual < 0) return Verdict::fails;
    Terms reduced;
    for (std::size_t j = 1; j < a.size(); ++j)
      reduced.push_back(a[j] - reflection * a[a.size() - 1 - j]);
    a = std::move(reduced);
  }
  return Verdict::holds;
}

std::optional<Objection> zero_stability(Evidence& evidence, const Terms& alpha) {
  const Miss at_one = evidence.measure({sum(alpha), 1, {}});
  if (!Reading().meets(at_one) && !Leniency().excuses(at_one)) return std::nullopt;  // Order 0.
  std::vector<Surd> written;
  bool is_meant_exactly = true;
  for (const Term term : alpha) {
    const Number& entry = evidence.entries()[evidence.circuit()[term.node].first];
    written.push_back(entry.value());
    is_meant_exactly = is_meant_exactly && entry.is_exact() && entry.digits() <= 3;
  }
  const Polynomial<Surd> rho(written);
  WorkBudget budget(limits::exact_order_work);
  const bool has_root_one = rho(1).is_zero();
  if (has_root_one && has_roots_in_disc(rho, true, budget)) return std::nullopt;
  const Verdict verdict =
      has_root_one && is_meant_exactly ? Verdict::fails : rounded_stability(evidence, alpha);
  if (verdict == Verdict::holds) return std::nullopt;
  return Objection{verdict,
                   {"zero-stability",
                    verdict == Verdict::fails
                        ? "the method is not zero-stable, so it does not converge: sum alpha_j z^j "
                          "has a root outside the unit circle, or a repeated one on it"
                        : "sum alpha_j z^j has a root within rounding of the unit circle, so "
                          "zero-stability is in doubt; exact entries in alpha would settle it"}};
}

Model multistep_model(const Arrays& arrays) {
  const Terms alpha = arrays.vectors.at("alpha");
  const Wide newest = abs(Wide(arrays.circuit.leaf(arrays.circuit[alpha.back().node])));
  if (alpha.size() < 2 || newest.is_zero()) {
    throw KeyError("alpha",
                   "alpha needs two entries or more, oldest first, and the last must not be 0");
  }
  const auto conditions = std::make_shared<MultistepConditions>(arrays, newest);
  return {{{Claim::Role::main, "the method", conditions, 2 * (static_cast<int>(alpha.size()) - 1)}},
          {},
          [alpha](Evidence& evidence) { return zero_stability(evidence, alpha); }};
}

std::vector<Variant> multistep_rearrangements(const Entries& entries, const Precision& precision) {
  std::vector<Variant> variants;
  for (const std::vector<std::string>& keys :
       {std::vector<std::string>{"beta"}, {"alpha", "beta"}}) {
    const auto reversed = [keys](Arrays arrays) {
      for (const std::string& key : keys) std::ranges::reverse(arrays.vectors.at(key));
      return multistep_model(arrays);
    };
    variants.push_back(
        {{"reversed", keys.size() == 1 ? "beta runs from the newest step to the oldest"
                                       : "alpha and beta run from the newest step to the oldest"},
         reversed});
  }
  // Order 1 asks for sum beta_j = sum j alpha_j, which any beta meets once it is scaled.
  Surd left;
  Surd right;
  int slopes = 0;
  Wide doubt = Wide::ten_to(-precision.resolved_digits());
  const Entries::Array& alpha = *entries.find("alpha");
  for (std::size_t j = 0; j < alpha.rows; ++j) {
    const Number& weight = entries[entries.find("beta")->start + j];
    left += weight.value();
    slopes += weight.value().is_zero() ? 0 : 1;
    right += entries[alpha.start + j].value() * j;
    doubt += precision.unit(weight);
  }
  if (slopes > 1 && !left.is_zero() && !right.is_zero()) {
    variants.push_back(rescale("beta", left / right, rules::clear_miss * doubt / abs(Wide(right)),
                               multistep_model));
    variants.back().least_order = 2;
  }
  return variants;
}

}  // namespace

Family multistep_family() { return {multistep_model, multistep_rearrangements}; }

}  // namespace rkproof
