#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <filesystem>
#include <stdexcept>
#include <string>
#include <vector>

namespace recheck {

using Vector = std::vector<mpq_class>;
using Matrix = std::vector<Vector>;

struct RootedTree {
  std::vector<RootedTree> children;
};

/// A claimed rank, with the rows and columns of a minor of that size. Indices count from 0.
struct RankWitness {
  std::size_t value = 0;
  std::vector<std::size_t> rows;
  std::vector<std::size_t> columns;
};

/// What a file says. Its sizes and indices fit together; nothing else about it is known yet.
struct Certificate {
  std::size_t order = 0;
  std::size_t stages = 0;
  Matrix stencils;  ///< Of levels 1 to R - 1.
  Matrix U;         ///< A = UV.
  Matrix V;
  Vector b;
  Vector c;
  RankWitness rank;
  RankWitness extended_rank;
  std::size_t nilpotency_index = 0;
  std::size_t power_row = 0;  ///< Of a non-zero entry of A^(index - 1).
  std::size_t power_column = 0;
  mpq_class power_entry;
  Vector stability_polynomial;
  std::size_t classical_order = 0;
  Matrix tree_vectors;
  RootedTree failing_tree;
  mpq_class failing_value;
};

/// The file is a certificate, and something that it says is false or has no witness.
struct Rejected : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Throws std::runtime_error if the file is not a whole certificate of a known version.
Certificate read_certificate(const std::filesystem::path& path);

/// The statements that the certificate proves. Throws Rejected unless it proves them all.
std::vector<std::string> confirm(const Certificate& certificate);

}  // namespace recheck
