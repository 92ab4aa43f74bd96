// Row i gives u_i = sum over j <= i of alpha[i,j] u_(j-1) + h beta[i,j] f(u_(j-1)), from u_0 = u.
// The last row is the result.

#include <fmt/format.h>

#include "rkproof/family/families.hpp"

namespace rkproof {

/// Runs the step on the coefficients of h k_1, ..., h k_s. That of u stays 1 only if each row of
/// alpha sums to 1.
ButcherForm shu_osher_form(Arrays& arrays) {
  const std::vector<Terms>& alpha = arrays.matrices.at("alpha");
  const std::vector<Terms>& beta = arrays.matrices.at("beta");
  ButcherForm form{{Terms(alpha.size())}, {}};
  for (std::size_t i = 0; i < alpha.size(); ++i) {
    const Terms shares(alpha[i].begin(), alpha[i].begin() + std::ssize(form.A));
    Terms next(alpha.size());
    for (std::size_t k = 0; k <= i; ++k) {
      Terms earlier;
      for (const Terms& stage : form.A) earlier.push_back(stage[k]);
      next[k] = dot(shares, earlier) + beta[i][k];
    }
    form.A.push_back(std::move(next));
    form.premises.push_back(
        equation(fmt::format("sum alpha[{},j]", i + 1), sum(shares), arrays.circuit.one()));
  }
  form.b = std::move(form.A.back());
  form.A.pop_back();
  return form;
}

}  // namespace rkproof
