#pragma once

#include <boost/multiprecision/gmp.hpp>
#include <string>
#include <string_view>

namespace rkproof {

// Expression templates are off because `auto` dangles on them.
using Integer =
    boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;
using Rational = boost::multiprecision::number<boost::multiprecision::gmp_rational,
                                               boost::multiprecision::et_off>;

/// numerator/denominator in lowest terms; InputError if the denominator is 0. Use this and not
/// Rational(1, -2), which Boost 1.74 gets wrong.
Rational ratio(const Integer& numerator, const Integer& denominator);

/// The exact value of text such as "-3/4" or "1.25e-3"; InputError if it is not a rational number.
Rational parse_rational(std::string_view text);

/// "-3/4", or "5" for an integer.
std::string to_string(const Rational& value);

}  // namespace rkproof
