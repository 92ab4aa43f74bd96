#include "claim.hpp"
#include "rkproof/error.hpp"

namespace rkproof::proofs {

Claim prove_stability_polynomial(const Subject& subject) {
  Claim claim{"stability-polynomial",
              "The stability polynomial of the array is Q(z) = 1 + z + ... + z^R/R!."};
  std::vector<Rational> taylor;
  for (int k = 0; k <= subject.order; ++k) taylor.push_back(ratio(1, factorial(k)));
  try {
    const Polynomial<Rational> found = subject.array.stability_polynomial();
    claim.evidence["coefficients"] = to_strings(found.coefficients());
    claim.proved = found.coefficients() == taylor;
  } catch (const InputError&) {
    claim.evidence["coefficients"] = nullptr;  // The array is implicit.
  }
  return claim;
}

}  // namespace rkproof::proofs
