#pragma once

#include <functional>
#include <vector>

#include "rkproof/rk/exact_method.hpp"
#include "rkproof/taylor/scheme.hpp"
#include "rkproof/taylor/symbols.hpp"

namespace rkproof {

/// A rational Butcher array in compact form: A is in minimal factors, and A.row(i) writes out a
/// row.
struct ButcherArray : ExactMethod<Rational> {
  std::vector<Rational> c;
};

using SymbolicRhs = std::function<Combination(const Monomial& t, const Combination& u)>;
using SymbolicStep =
    std::function<void(const SymbolicRhs& f, Combination& u, const Monomial& t, const Monomial& h)>;

/// The array of any one-step method, from one step on symbols with an f that records its arguments
/// and returns a new symbol. The nodes are the times passed to f. Throws NoButcherForm.
ButcherArray extract_array(const SymbolicStep& step);

/// The array of TaylorStepper with these weights.
ButcherArray extract_array(const TaylorScheme& scheme);

/// The same array from the paper's closed form, without the stepper.
ButcherArray closed_form_array(const TaylorScheme& scheme);

}  // namespace rkproof
