#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include "rkproof/check/evidence.hpp"

namespace rkproof {

/// What a repair must reach.
struct Goal {
  std::vector<int> orders;  ///< For each claim.
  bool is_rounded = true;   ///< Otherwise every decimal is taken at its word.
  /// What the other entries may be off by beyond their rounding, where that is known.
  std::optional<Wide> error = {};
};

/// One or two entries, by index.
using Suspects = std::vector<std::size_t>;

/// The measured conditions of a goal, lowest order first, and a quick way to try changes on them.
///
/// It carries only the differences that a change makes through the circuit. They keep the relative
/// precision of a double however small the change is, so a slip in the 1000th digit costs no more
/// to try than one in the first.
class RepairProbe {
 public:
  struct Row {
    Term miss;
    Wide residual;
    Wide spread;                       ///< What the printed digits explain.
    Wide tolerance;                    ///< That, or what entries that are a little off explain.
    Wide terms;                        ///< The size of what cancels in it.
    std::vector<std::uint32_t> nodes;  ///< Those that vary and that no earlier row needs.

    bool is_met() const { return abs(residual) <= tolerance; }
  };

  /// Adds the multiplications that it does to `work`.
  RepairProbe(Evidence& evidence, const Goal& goal, double& work);

  const std::vector<Row>& rows() const { return rows_; }
  /// The entries on which the first missed condition depends. A repair changes one of them.
  const std::vector<std::size_t>& prime_suspects() const { return prime_suspects_; }
  /// The rows that are missed, or that depend on any of the entries.
  std::vector<std::size_t> rows_touched_by(const Suspects& entries) const;

  /// Changes of the entries that meet every row, roughly, if any are found.
  std::optional<std::vector<Wide>> screen(const Suspects& entries);

 private:
  using Pair = std::array<Wide, 2>;
  struct Slope {
    std::size_t row;
    Wide value;
  };
  struct Solution {
    Pair change;
    Pair doubt;
    bool is_linear = true;
  };

  void add_row(const Miss& miss, const Goal& goal, std::vector<bool>& seen);
  Pair slopes(std::size_t row) const;
  std::optional<std::size_t> second_pivot();
  bool spares_met_rows(const Solution& estimate);
  std::optional<Solution> newton_step(const std::array<Pair, 2>& jacobian,
                                      const Pair& misses) const;
  std::optional<Solution> solve_from(Pair change);
  bool meets_all_rows(const Solution& solution);
  void start(const Pair& change);
  Wide miss_at(std::size_t row);

  Evidence& evidence_;
  double& work_;
  std::vector<Row> rows_;
  std::size_t ties_ = 0;  ///< They are the first rows.
  std::vector<std::size_t> unmet_;
  std::vector<std::vector<Slope>> columns_;  ///< For each entry, by row.
  std::vector<std::size_t> prime_suspects_;

  Suspects entries_;                     ///< Those that are being tried,
  std::array<std::size_t, 2> pivots_{};  ///< and the rows that determine them.
  Pair change_;
  std::vector<Wide> differences_;
  std::size_t rows_done_ = 0;
};

}  // namespace rkproof
