#pragma once

#include <optional>
#include <string>
#include <vector>

#include "rkproof/analysis/ball.hpp"
#include "rkproof/progress.hpp"
#include "rkproof/rk/exact_method.hpp"

namespace rkproof {

/// A and one row of weights as they are written, with how far they are to be believed.
struct Subject {
  ExactMethod<Surd> method;
  /// Nothing if it is past a limit, which `order_note` then names.
  std::optional<int> order;
  std::string order_note = {};
  /// The digits to which the table holds; nothing if it is exact.
  std::optional<int> digits = {};
};

/// check() tells an exact table from a rounded one. What the table claims plays no part.
Subject subject_of(const Tableau& tableau, const std::vector<Number>& weights,
                   const Progress& progress = {});

/// The same method over Surd.
ExactMethod<Surd> to_surds(const ExactMethod<Rational>& method);

/// Every entry to `bits`.
ExactMethod<Ball> to_balls(const ExactMethod<Surd>& method, long bits);

/// A rounded table with the uncertainty of its entries. Zeros stay exact, and noise on or above the
/// diagonal becomes zero, so that it does not make a method implicit.
ExactMethod<Ball> uncertain_method(const Subject& subject);

}  // namespace rkproof
