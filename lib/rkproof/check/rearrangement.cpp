#include "rkproof/check/rearrangement.hpp"

#include <algorithm>

namespace rkproof {
namespace {

Tableau with_weights_swapped(Tableau tableau) {
  std::swap(tableau.b, tableau.b_embedded);
  return tableau;
}

/// Takes the embedded row for sign * (b - b_embedded).
Tableau with_error_weights_undone(Tableau tableau, int sign, int order) {
  for (std::size_t i = 0; i < tableau.stages(); ++i) {
    Number& stored = tableau.b_embedded[i];
    stored = written_like(tableau.b[i].value() - stored.value() * sign, stored);
  }
  // Any row that sums to 0 gives order 1 this way, which is no evidence.
  if (!tableau.embedded_order) tableau.embedded_order = std::min(order - 1, 2);
  return tableau;
}

Tableau with_matrix_transposed(Tableau tableau) {
  for (std::size_t i = 0; i < tableau.stages(); ++i) {
    for (std::size_t j = 0; j < i; ++j) std::swap(tableau.A[i][j], tableau.A[j][i]);
  }
  return tableau;
}

}  // namespace

std::optional<Finding> find_rearrangement(const Tableau& tableau, const Precision& precision,
                                          const Assessment& before, const Progress& progress) {
  const bool fails = before.verdict == Verdict::fails;
  const int order = before.rows[0].order;
  std::optional<Finding> found;
  const auto attempt = [&](const Tableau& rearranged, const char* kind, const std::string& what) {
    const Assessment after = assess(rearranged, precision, progress);
    if (after.verdict > Verdict::holds || (!fails && after.rows[0].order < order + 2)) return;
    found = {
        .kind = kind,
        .message = what + "; put right, the table has " + describe_attainment(after, precision),
        .repair = 1};
  };

  const bool failing_pair = fails && before.rows.size() == 2;
  if (failing_pair && order >= required_order(tableau, 1) &&
      before.rows[1].order >= required_order(tableau, 0)) {
    attempt(with_weights_swapped(tableau), "swapped-weights",
            "b and b_embedded have changed places");
  }
  if (failing_pair && before.rows[1].order == 0) {
    const std::string stored = "the row b_embedded holds the error weights ";
    attempt(with_error_weights_undone(tableau, 1, order), "error-weights",
            tableau.embedded_from_error ? "the error weights are the embedded weights themselves"
                                        : stored + "b - b_embedded");
    if (!found) {
      attempt(with_error_weights_undone(tableau, -1, order), "error-weights",
              stored + "b_embedded - b");
    }
  }
  // Without nodes or a claim, a transposed table passes at a low order.
  if (!found && (fails || (!tableau.order && tableau.c.empty() && order <= 2))) {
    attempt(with_matrix_transposed(tableau), "transposed", "A is transposed");
  }
  return found;
}

}  // namespace rkproof
