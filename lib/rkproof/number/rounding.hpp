#pragma once

#include <mpfr.h>

#include <complex>
#include <concepts>
#include <limits>

#include "rkproof/error.hpp"
#include "rkproof/number/number.hpp"

namespace rkproof {
namespace detail {

/// Rounds to nearest at the precision of `target`.
void round_into(mpfr_ptr target, const Number& value);

/// Rounds to nearest with `bits` of precision, and fewer below 2^(min_exponent - 1).
long double round_to_binary(const Number& value, int bits, int min_exponent);

template <class T>
inline constexpr bool is_complex = false;
template <class T>
inline constexpr bool is_complex<std::complex<T>> = true;

}  // namespace detail

/// The T nearest to an exact value, rounded once. T is a floating-point type, a std::complex, a
/// Boost MPFR number (at its default precision), Surd, or any type that a Rational converts to.
template <class T>
T round_to(const Number& value) {
  if constexpr (std::floating_point<T>) {
    return static_cast<T>(detail::round_to_binary(value, std::numeric_limits<T>::digits,
                                                  std::numeric_limits<T>::min_exponent));
  } else if constexpr (detail::is_complex<T>) {
    return T(round_to<typename T::value_type>(value));
  } else if constexpr (requires(T x) { detail::round_into(x.backend().data(), value); }) {
    T result = 0;
    detail::round_into(result.backend().data(), value);
    return result;
  } else {
    if (!value.is_exact()) throw InputError(value.text() + " has no exact value");
    if constexpr (std::same_as<T, Surd>) {
      return value.value();
    } else {
      if (!value.value().is_rational()) throw InputError(value.text() + " is not rational");
      return T(value.value().rational_part());
    }
  }
}

}  // namespace rkproof
