#pragma once

#include <mpfr.h>

#include <complex>
#include <concepts>
#include <limits>
#include <vector>

#include "rkproof/error.hpp"
#include "rkproof/number/number.hpp"

namespace rkproof {
namespace detail {

/// Rounds to nearest at the precision of `target`.
void round_into(mpfr_ptr target, const Number& value);

/// Rounds to nearest with `bits` of precision, and fewer below 2^(min_exponent - 1).
long double round_to_binary(const Number& value, int bits, int min_exponent);

/// The same for a type that long double cannot hold: the sum of the parts, times 2^exponent.
struct BinaryParts {
  std::vector<double> parts;
  long exponent = 0;
};
BinaryParts round_to_parts(const Number& value, int bits, int min_exponent);

template <class T>
T round_to_wide(const Number& value, int bits, int min_exponent) {
  auto [parts, exponent] = round_to_parts(value, bits, min_exponent);
  T result = 0;
  for (const double part : parts) result += part;
  for (; exponent > 0; --exponent) result *= 2;
  for (; exponent < 0; ++exponent) result /= 2;
  return result;
}

/// The standard library does not always describe this type, nor count it as floating-point.
template <class T>
inline constexpr bool is_float128 = false;
#ifdef __SIZEOF_FLOAT128__
template <>
inline constexpr bool is_float128<__float128> = true;
#endif

template <class T>
inline constexpr bool is_complex = false;
template <class T>
inline constexpr bool is_complex<std::complex<T>> = true;

}  // namespace detail

/// The T nearest to an exact value, rounded once. T is a floating-point type, a std::complex, a
/// Boost MPFR number (at its default precision), Surd, or any type that a Rational converts to.
template <class T>
T round_to(const Number& value) {
  using Limits = std::numeric_limits<T>;
  if constexpr (detail::is_float128<T>) {
    return detail::round_to_wide<T>(value, 113, -16381);
  } else if constexpr (std::floating_point<T>) {
    static_assert(Limits::is_specialized,
                  "rkproof needs std::numeric_limits to round to this type");
    if constexpr (Limits::digits > std::numeric_limits<long double>::digits) {
      return detail::round_to_wide<T>(value, Limits::digits, Limits::min_exponent);
    } else {
      return static_cast<T>(detail::round_to_binary(value, Limits::digits, Limits::min_exponent));
    }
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
