#pragma once

#include <cstddef>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "rkproof/progress.hpp"
#include "rkproof/taylor/butcher_array.hpp"

namespace rkproof::proofs {

using Json = nlohmann::ordered_json;

/// What the claims are about. Each claim reads it afresh and assumes no other claim.
struct Subject {
  int order = 0;
  /// The weights that the stepper runs with.
  TaylorScheme scheme;
  /// What the stepper gave when it ran on symbols.
  ButcherArray array;
};

Subject make_subject(int order);

struct Claim {
  std::string id;
  std::string statement;
  bool proved = false;
  Json evidence = Json::object();
};

/// m(l, R) as the paper defines it: floor((l - 1)/2) + ceil((R - l)/2).
constexpr int paper_half_width(int level, int order) {
  return level == 0 ? 0 : (level - 1) / 2 + (order - level + 1) / 2;
}

/// A list of exact values as JSON strings.
Json to_strings(const std::vector<Rational>& values);

// One file for each. Rows, columns and stages in the evidence count from 1.
Claim prove_stencils(const Subject& subject);
Claim prove_linear_step(const Subject& subject);
Claim prove_array(const Subject& subject);
Claim prove_stability_polynomial(const Subject& subject);
Claim prove_nilpotency(const Subject& subject);
Claim prove_rank(const Subject& subject);
Claim prove_order(const Subject& subject, const Progress& progress = {});

/// The paper's own statement, rank A = R, judged by the evidence of prove_rank().
Claim published_rank_claim(const Subject& subject, const Claim& rank);

}  // namespace rkproof::proofs
