#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rkproof/family/table.hpp"
#include "rkproof/progress.hpp"
#include "rkproof/rk/tableau.hpp"
#include "rkproof/stencil/stencil.hpp"

namespace rkproof {

/// From best to worst.
enum class Verdict {
  proved,     ///< Every condition is met exactly.
  holds,      ///< Every condition is met to Report::digits digits.
  undecided,  ///< The table has too few digits to tell.
  fails,
};

std::string_view to_string(Verdict verdict);

struct Finding {
  /// "entry", "row-sum", "order-condition" and so on; docs/checking.md lists them.
  std::string kind;
  std::string message;
  /// Where there is one: the place, such as "A[6,3]", what stands there and what should.
  std::string entry = {};
  std::string found = {};
  std::string expected = {};
  /// Findings with the same number from 1 up make one repair; different numbers are alternatives.
  int repair = 0;
  /// A note is worth knowing and is not a fault.
  bool is_note = false;
  /// For a table from a file: where the entry starts, from 1 and in characters, or 0; the text
  /// that stands there; and the text that mends it, in the file's own spelling.
  std::size_t line = 0;
  std::size_t column = 0;
  std::string text = {};
  std::string replacement = {};
};

struct Report {
  Verdict verdict = Verdict::undecided;
  /// What a tableau attains, with the row sums as nodes.
  std::optional<int> order;
  std::optional<int> embedded_order;
  /// What a stencil attains; none if it is exact for every function.
  std::optional<int> accuracy;
  /// The conditions that are met miss by less than 10^-digits; none if they are met exactly.
  std::optional<int> digits;
  std::vector<Finding> findings;
  /// For a table that passes, a condition of the next order that it misses.
  std::string next_condition;
  /// What the interpolant attains for every theta.
  std::optional<int> dense_order = {};
  /// What each part of an additive method attains alone, by name; `order` includes the coupling.
  std::vector<std::pair<std::string, int>> part_orders = {};

  bool ok() const { return verdict == Verdict::proved || verdict == Verdict::holds; }
};

struct CheckOptions {
  /// Fail unless the conditions hold to this many digits.
  std::optional<int> digits = {};
  /// Search for repairs. Without the search, a slip within the tolerance goes unseen.
  bool diagnose = true;
  Progress progress = {};
};

/// Judges a table by its own conditions and claims, and names the wrong entry where it can. A table
/// with an `origin` is also compared with that method. Throws InputError or LimitError.
Report check(const Tableau& tableau, const CheckOptions& options = {});
Report check(const Stencil& stencil, const CheckOptions& options = {});
Report check(const Table& table, const CheckOptions& options = {});

/// The same, but compared entry by entry with `reference` in place of any origin.
Report check(const Tableau& tableau, const Tableau& reference, const CheckOptions& options = {});
Report check(const Stencil& stencil, const Stencil& reference, const CheckOptions& options = {});
Report check(const Table& table, const Table& reference, const CheckOptions& options = {});

}  // namespace rkproof
