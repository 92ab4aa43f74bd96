#pragma once

#include <optional>
#include <string>
#include <vector>

#include "rkproof/analysis/figure.hpp"
#include "rkproof/analysis/structure.hpp"
#include "rkproof/progress.hpp"
#include "rkproof/rk/tableau.hpp"

/// Everything that `rkproof analyze` reports. A figure that is past a limit, or that rounding
/// leaves in doubt, is left empty, and a note says so.
namespace rkproof {

struct AnalysisNote {
  /// The key of the figure in the JSON report, such as "error_norm".
  std::string figure;
  std::string message;
};

/// What depends on the row of weights.
struct WeightAnalysis {
  /// The digits to which equalities were judged; nothing if the table is exact.
  std::optional<int> digits;
  std::optional<int> order;
  std::optional<Figure> error_norm;
  /// Of the stability function, lowest power first.
  std::vector<Figure> numerator;
  std::vector<Figure> denominator;
  std::optional<Figure> real_interval;
  std::optional<Figure> imaginary_interval;
  std::optional<bool> a_stable;
  std::optional<bool> l_stable;
  std::vector<AnalysisNote> notes;
};

struct Analysis : WeightAnalysis {
  std::string name;
  std::size_t stages = 0;
  TableauShape shape;
  std::optional<Assumptions> assumptions;
  std::optional<std::size_t> rank;
  std::optional<bool> nilpotent;
  std::optional<int> nilpotency_index;
  std::optional<QuadraticStability> quadratic;
  std::optional<Figure> ssp_coefficient;
  std::optional<WeightAnalysis> embedded;

  std::optional<int> stage_order() const;
};

Analysis analyze(const Tableau& tableau, const Progress& progress = {});

/// The approximate Taylor method of that order, from its compact array.
Analysis analyze_taylor(int order, const Progress& progress = {});

}  // namespace rkproof
