#pragma once

#include <complex>
#include <cstddef>
#include <iterator>
#include <type_traits>

#include "rkproof/error.hpp"

/// What the steppers ask of a state and of a right-hand side.
///
/// A state is one element, or an indexable container of elements such as std::array or
/// std::vector. An element needs copying, `+=` with an element and `*=` with a scalar.
namespace rkproof::detail {

template <class State>
concept ElementContainer = requires(State state) {
  std::size(state);
  state[0];
};

template <class State>
struct ElementOf {
  using Type = State;
};
template <ElementContainer State>
struct ElementOf<State> {
  using Type = std::remove_cvref_t<decltype(std::declval<State&>()[0])>;
};

template <class Element>
struct RealOf {
  using Type = Element;
};
template <class Real>
struct RealOf<std::complex<Real>> {
  using Type = Real;
};

/// The usual type of t, h and the coefficients: double for std::vector<std::complex<double>>.
template <class State>
using ScalarOf = typename RealOf<typename ElementOf<State>::Type>::Type;

template <class State>
std::size_t element_count(const State& state) {
  if constexpr (ElementContainer<State>) {
    return std::size(state);
  } else {
    return 1;
  }
}

/// Calls operation(first[i], rest[i]...) for each element.
template <class Operation, class First, class... Rest>
void for_each_element(Operation operation, First& first, Rest&... rest) {
  if constexpr (ElementContainer<First>) {
    const std::size_t size = std::size(first);
    for (std::size_t i = 0; i < size; ++i) operation(first[i], rest[i]...);
  } else {
    operation(first, rest...);
  }
}

/// y += a * x. `scratch` spares multiprecision elements a temporary, and so an allocation.
template <class State, class Scalar, class Element>
void add_scaled(State& y, const Scalar& a, const State& x, Element& scratch) {
  if constexpr (std::is_trivially_copyable_v<Element> && std::is_trivially_copyable_v<Scalar>) {
    for_each_element(
        [a](Element& sum, Element term) {
          term *= a;
          sum += term;
        },
        y, x);
  } else {
    for_each_element(
        [&](Element& sum, const Element& term) {
          scratch = term;
          scratch *= a;
          sum += scratch;
        },
        y, x);
  }
}

/// dudt = f at (t, u), for f(t, u, dudt), f(u), f(t, u) or f(u, dudt).
template <class F, class Scalar, class State>
void evaluate_rhs(F& f, const Scalar& t, const State& u, State& dudt) {
  if constexpr (std::is_invocable_v<F&, const Scalar&, const State&, State&>) {
    f(t, u, dudt);
  } else if constexpr (std::is_invocable_v<F&, const State&>) {
    dudt = f(u);
  } else if constexpr (std::is_invocable_v<F&, const Scalar&, const State&>) {
    dudt = f(t, u);
  } else {
    static_assert(std::is_invocable_v<F&, const State&, State&>,
                  "the right-hand side must be f(u), f(t, u), f(u, dudt) or f(t, u, dudt)");
    f(u, dudt);
  }
  if (element_count(dudt) != element_count(u)) {
    throw InputError("the right-hand side and the state differ in size");
  }
}

}  // namespace rkproof::detail
