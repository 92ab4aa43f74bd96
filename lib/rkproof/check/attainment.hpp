#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "rkproof/check/evidence.hpp"

namespace rkproof {

/// What the entries are taken to be good to, and so what a condition may miss by.
struct Reading {
  /// Otherwise every decimal is taken at its word.
  bool is_rounded = true;
  /// An error in every entry, beyond that.
  Wide error = 0;

  Wide allowance(const Miss& miss) const {
    return (is_rounded ? miss.rounding : miss.noise) + error * miss.sensitivity;
  }
  bool meets(const Miss& miss) const { return abs(miss.residual) <= allowance(miss); }
  /// Whether no table that is this near could meet the condition.
  bool refutes(const Miss& miss) const;
};

/// Which readings may be tried.
struct Leniency {
  bool is_rounded = true;
  /// If given, the entries are off by no more than this beyond their printed digits.
  std::optional<Wide> most_error = {};

  /// Whether the miss may be put down to entries that are less accurate than they are printed.
  bool excuses(const Miss& miss) const;
};

/// Whether such a miss is small enough to pass.
bool is_negligible(const Miss& miss);

/// What one claim attains.
struct Attainment {
  int order = 0;
  Verdict verdict = Verdict::undecided;
  /// Conditions of the next order that are missed, the simplest first.
  std::vector<Miss> unmet = {};
  /// A condition that is claimed, or else one of the next order, is missed beyond doubt.
  bool is_refuted = false;
  /// How many times too large the allowance is for a test that could have failed; at most 1 if
  /// the order is certain.
  Wide blur = 0;
  /// The largest miss among the conditions that are met.
  Wide level = 0;
  /// Misses among them that the printed digits do not explain.
  std::vector<Miss> excused = {};
};

/// The three rules of docs/checking.md, for one claim. LimitError past the limit on work.
Attainment attain(Evidence& evidence, std::size_t claim, const Leniency& leniency);

/// The order that a claim must attain: what is declared, and in any case 1.
int required_order(const Evidence& evidence, std::size_t claim);

}  // namespace rkproof
