#pragma once

#include <optional>
#include <string>
#include <vector>

#include "rkproof/ode/integrator.hpp"
#include "rkproof/progress.hpp"

namespace rkproof::ode {

struct ConvergencePlan {
  int first_steps = 4;
  int halvings = 6;
  /// MPFR with this many digits; otherwise double.
  std::optional<int> digits;
  /// Empty to compare with a finer run.
  Solution solution;
};

struct ConvergenceRow {
  int steps = 0;
  /// The largest difference from the reference at the end, to two digits; "inf" if the run failed.
  std::string error;
  /// log2 of the previous error over this one, if both are finite and not zero.
  std::optional<double> observed_order;
  /// Rounding is a tenth of the error or more.
  bool rounding = false;
  /// Why the run stopped, if it did.
  std::string failure;
};

struct Convergence {
  std::vector<ConvergenceRow> rows;
  /// Of the finer run, if that is the reference.
  std::optional<int> reference_steps;
  std::vector<std::string> warnings;
};

/// Each run is repeated with 100 more bits, which measures its rounding error; the reference has
/// those bits too. StepFailure if the finest run or the reference fails.
Convergence study_convergence(const Method& method, const Problem& problem,
                              const ConvergencePlan& plan, const Progress& progress = {});

}  // namespace rkproof::ode
