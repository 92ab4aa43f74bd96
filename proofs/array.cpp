#include <array>

#include "claim.hpp"
#include "rkproof/number/unreduced.hpp"
#include "rkproof/taylor/stepper.hpp"

namespace rkproof::proofs {
namespace {

/// Null if the arrays are equal, and otherwise the first place where they are not.
Json first_difference(const ButcherArray& found, const ButcherArray& expected) {
  if (found.stages() != expected.stages()) return "the number of stages";
  if (found.b != expected.b) return "b";
  if (found.c != expected.c) return "c";
  if (found.A.left == expected.A.left && found.A.right == expected.A.right) return nullptr;
  for (std::size_t i = 0; i < found.stages(); ++i) {
    if (found.A.row(i) != expected.A.row(i)) return "row " + std::to_string(i + 1) + " of A";
  }
  return nullptr;
}

/// One past the last column that row i of A can use.
std::size_t row_extent(const FactoredMatrix<Rational>& matrix, std::size_t i) {
  std::size_t extent = 0;
  for (const auto& entry : matrix.left[i]) {
    const SparseVector<Rational>& row = matrix.right[entry.index];
    if (!row.empty()) extent = std::max(extent, row.back().index + 1);
  }
  return extent;
}

/// The longest runs of stages that use only the stages before their run. Empty unless explicit.
std::vector<int> block_sizes(const FactoredMatrix<Rational>& matrix) {
  std::vector<int> sizes;
  std::size_t block_start = 0;
  for (std::size_t i = 0; i < matrix.rows(); ++i) {
    const std::size_t extent = row_extent(matrix, i);
    if (extent > i) return {};
    if (i == 0 || extent > block_start) {
      sizes.push_back(0);
      block_start = i;
    }
    ++sizes.back();
  }
  return sizes;
}

// The system is triangular, since feedback through a square would double the digits at each level.
using NonlinearState = std::array<Rational, 2>;
constexpr const char* nonlinear_system = "x' = t x + t^2, y' = x^2 - t y";

NonlinearState nonlinear_rhs(const Rational& t, const NonlinearState& u) {
  return {t * (u[0] + t), u[0] * u[0] - t * u[1]};
}

/// The textbook step, for an explicit array. A = UV, and each row of V meets the slopes once.
NonlinearState runge_kutta_step(const ButcherArray& array, const NonlinearState& u,
                                const Rational& t, const Rational& h) {
  std::array<std::vector<Rational>, 2> slopes;
  std::array<std::vector<Rational>, 2> shared;
  shared.fill(std::vector<Rational>(array.A.right.size()));
  std::vector<bool> known(array.A.right.size());
  for (std::size_t i = 0; i < array.stages(); ++i) {
    for (const auto& entry : array.A.left[i]) {
      const std::size_t k = entry.index;
      if (known[k]) continue;
      for (std::size_t n = 0; n < 2; ++n) shared[n][k] = h * dot(array.A.right[k], slopes[n]);
      known[k] = true;
    }
    const NonlinearState stage{u[0] + dot(array.A.left[i], shared[0]),
                               u[1] + dot(array.A.left[i], shared[1])};
    NonlinearState slope = nonlinear_rhs(t + array.c[i] * h, stage);
    for (std::size_t n = 0; n < 2; ++n) slopes[n].push_back(std::move(slope[n]));
  }
  const SparseVector<Rational> b = to_sparse(array.b);
  return {u[0] + h * dot(b, slopes[0]), u[1] + h * dot(b, slopes[1])};
}

}  // namespace

Claim prove_array(const Subject& subject) {
  const ButcherArray& array = subject.array;
  const int order = subject.order;
  const int paper_stages = (order - 1) * (order - 1) + (order % 2 == 1 ? 1 : 2);
  std::vector<int> paper_blocks{1};
  for (int level = 1; level < order; ++level) {
    paper_blocks.push_back(2 * paper_half_width(level, order));
  }

  const Json difference = first_difference(array, closed_form_array(subject.scheme));
  const std::vector<int> blocks = block_sizes(array.A);
  const ButcherArray whole{{with_whole_left_factor(array.A), array.b}, array.c};
  const bool row_sums = whole.A * std::vector<Rational>(array.stages(), 1) == array.c;

  const NonlinearState start{2, -1};
  const Rational t = 1;
  const Rational h = ratio(1, 2);
  int evaluations = 0;
  using State = std::array<Unreduced, 2>;
  State state{Unreduced(start[0]), Unreduced(start[1])};
  TaylorStepper<State, Rational>(subject.scheme)
      .step(
          [&](const Rational& time, const State& u) {
            ++evaluations;
            const NonlinearState slope = nonlinear_rhs(time, {u[0].value(), u[1].value()});
            return State{Unreduced(slope[0]), Unreduced(slope[1])};
          },
          state, t, h);
  const NonlinearState stepped{state[0].value(), state[1].value()};
  const bool same_step = !blocks.empty() && runge_kutta_step(whole, start, t, h) == stepped;

  return {"butcher-array",
          "The stepper is the Runge-Kutta method of the paper's closed form, with n_R stages, A "
          "strictly lower triangular in R blocks, and c the row sums.",
          difference.is_null() && std::ssize(array.b) == paper_stages &&
              evaluations == paper_stages && blocks == paper_blocks && row_sums && same_step,
          {{"equals_closed_form", difference.is_null()},
           {"first_difference", difference},
           {"stages", array.stages()},
           {"n_R", paper_stages},
           {"evaluations", evaluations},
           {"block_sizes", blocks},
           {"c_equals_row_sums", row_sums},
           {"nonlinear_step",
            {{"system", nonlinear_system},
             {"t", to_string(t)},
             {"h", to_string(h)},
             {"u", to_strings({start.begin(), start.end()})},
             {"result", to_strings({stepped.begin(), stepped.end()})},
             {"runge_kutta_step_equal", same_step}}}}};
}

}  // namespace rkproof::proofs
