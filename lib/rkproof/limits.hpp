#pragma once

#include <cstddef>

/// Limits on input. GMP aborts when memory runs out, so sizes are bounded before any arithmetic.
/// docs/limits.md states each of them.
namespace rkproof::limits {

inline constexpr int taylor_order = 100;
inline constexpr std::size_t file_bytes = std::size_t{64} << 20;
inline constexpr std::size_t file_lines = 2'000'000;
inline constexpr std::size_t file_tables = 10'000;
/// Entries in all the tables of a file, zeros included.
inline constexpr std::size_t file_entries = 2'200'000;
/// Text that reading a file goes over again: nested groups, macros and named constants.
inline constexpr std::size_t expanded_bytes = 200'000'000;
/// Operations on machine words to evaluate all the numbers of a file.
inline constexpr std::size_t number_work = 2'000'000'000;
inline constexpr std::size_t stages = 1000;
inline constexpr std::size_t additive_parts = 16;
inline constexpr int declared_order = 1000;
inline constexpr std::size_t stencil_points = 2001;

/// Digits in one written number, and the most that --digits may ask for.
inline constexpr int digits = 10'000;
/// Largest decimal exponent, as in 1e-4000.
inline constexpr int exponent = 4000;
/// Bits in any value met while an expression is evaluated.
inline constexpr std::size_t value_bits = 100'000;
inline constexpr int nesting = 200;
inline constexpr std::size_t expression_operations = 10'000;
/// Independent square roots that exact arithmetic carries at once.
inline constexpr std::size_t square_roots = 6;

/// Literals in source code lie between 10^-n and 10^n. Python reads no longer integer.
inline constexpr long source_magnitude = 4300;
/// Lines in one Fortran statement.
inline constexpr std::size_t fortran_lines = 256;

/// Units of work (see WorkBudget) for each figure of an analysis.
inline constexpr double analysis_work = 40e6;
/// A rounded table with more digits is analysed to this many.
inline constexpr int analysis_digits = 300;
inline constexpr std::size_t plot_methods = 32;
inline constexpr int plot_degree = 200;
/// For a chosen window: the distance of an edge from 0, its shorter side, and the ratio of its
/// sides.
inline constexpr double plot_reach = 1e6;
inline constexpr double plot_least_side = 1e-3;
inline constexpr double plot_aspect = 20;

/// Units of work (see WorkBudget) for the exact order of one row of weights.
inline constexpr double exact_order_work = 100e6;
/// Word products and memory spent on the sums of squares of a rounded table.
inline constexpr double squares_work = 1e11;
inline constexpr double squares_bytes = 1.5e9;
/// Operations in the conditions that are written out, and products spent on their derivatives.
inline constexpr std::size_t formula_size = 8'000'000;
inline constexpr double gradient_work = 1e9;
/// Misses below 10^-n count as none.
inline constexpr std::size_t resolved_digits = 2000;
/// Bits handled in the moments of a stencil.
inline constexpr std::size_t moment_work = 100'000'000'000;
/// The search for a repair stops, with a note, past these stages or multiplications.
inline constexpr std::size_t repair_stages = 200;
inline constexpr double repair_work = 1.5e9;

inline constexpr std::size_t equations = 1000;
inline constexpr int solve_steps = 1'000'000'000;
/// Bits in the numerator and denominator together of any number in `solve --exact`.
inline constexpr std::size_t exact_step_bits = 500'000;
/// Halvings in `converge`, and the steps in its last row.
inline constexpr int halvings = 24;
inline constexpr int convergence_steps = 1 << halvings;

}  // namespace rkproof::limits
