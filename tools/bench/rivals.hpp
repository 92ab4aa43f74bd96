#pragma once

#include <chrono>
#include <string>

/// The rivals that are written in C++. Each times only its work, and not its setting up, and throws
/// if its answer is wrong.
namespace rkproof::bench {

template <class Work>
double seconds_for(Work work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// FLINT's rank and successive powers of the dense Taylor matrix.
double flint_rank_and_powers(int order);

/// Every condition of the weights b through `order`, tree by tree in MPFR at 60 digits.
double mpfr_tree_loop(const std::string& path, int order);

struct StepSeconds {
  double taylor;
  double dense;
};

/// One step in double of TaylorStepper, and of a dense Runge-Kutta loop on the same tableau.
StepSeconds time_steps(int order, bool many_unknowns);

}  // namespace rkproof::bench
