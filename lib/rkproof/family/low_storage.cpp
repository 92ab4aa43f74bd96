// Williamson's 2N form: du <- A_i du + h f(u), then u <- u + B_i du.

#include "rkproof/family/families.hpp"

namespace rkproof {

/// Runs the step on the coefficients of h k_1, ..., h k_s.
ButcherForm low_storage_form(Arrays& arrays) {
  const Terms& A = arrays.vectors.at("A");
  const Terms& B = arrays.vectors.at("B");
  ButcherForm form{{}, Terms(A.size())};
  Terms& u = form.b;
  Terms du(A.size());
  for (std::size_t i = 0; i < A.size(); ++i) {
    form.A.push_back(u);
    for (std::size_t j = 0; j <= i; ++j) {
      du[j] = j == i ? arrays.circuit.one() : A[i] * du[j];
      u[j] = u[j] + B[i] * du[j];
    }
  }
  form.ties.push_back(
      {arrays.entries.find("A")->start,
       {},
       "a step must not start with the du of the one before, which needs the factor",
       "first-stage"});
  return form;
}

}  // namespace rkproof
