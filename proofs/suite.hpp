#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "claim.hpp"

namespace rkproof::proofs {

/// The claims for one order.
struct Results {
  int order = 0;
  /// The paper's claims, with its rank statement corrected.
  std::vector<Claim> claims;
  /// That statement as published.
  Claim published_rank;

  bool proved() const;
  const Claim& claim(std::string_view id) const;
};

Results prove_all(const Subject& subject, const Progress& progress = {});

struct SuiteOptions {
  int jobs = 1;
  /// Called from any thread.
  Progress progress = {};
  /// Called when an order is done, by one thread at a time.
  std::function<void(const Subject&, const Results&)> on_result = {};
};

/// Proves each order, several claims at once. The results follow `orders`, whatever the number of
/// jobs.
std::vector<Results> run_suite(const std::vector<int>& orders, const SuiteOptions& options);

}  // namespace rkproof::proofs
