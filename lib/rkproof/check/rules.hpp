#pragma once

/// Every constant behind a verdict on a rounded table. docs/checking.md states the rules.
namespace rkproof::rules {

/// A miss is beyond doubt at this many times what the last places can cause. The margin covers a
/// table that was worked out from rounded values, and the terms of second order in the rounding.
inline constexpr double clear_miss = 5;

/// How much smaller than a real miss the allowance must be. The misses of a method grow from one
/// order to the next by about the order itself, which must not be taken for a gap.
constexpr double margin(int order) { return 10.0 * (order + 2); }

/// A long decimal may have two bad last digits, as long as ten good ones remain.
inline constexpr int bad_digits = 2;
inline constexpr int good_digits = 10;

/// Entries that are all good to `many_digits` hold whatever their spelling: fractions can be
/// approximations, and a table can be worked out in doubles and printed with 60 digits. Entries
/// that are good to `few_digits` are only a little off, and still show an order.
inline constexpr double many_digits = 2e-12;
inline constexpr double few_digits = 1e-5;

/// Misses that rounding causes differ between orders by about this factor.
inline constexpr double scatter = 30;

/// Changing one entry shrinks the misses of two other conditions this much by chance only once in
/// 300^2 tables, so such a gain shows that the entry is wrong.
inline constexpr double slip_gain = 300;

/// A slip is only noted if it lies past the digits of a double and costs fewer than four more.
inline constexpr double harmless_miss = 1e-15;
inline constexpr double harmless_gain = 1e4;

/// A decimal of this many digits was rounded. A shorter one may be meant exactly, as 0.161 is, and
/// one that stops this far short of the others has lost its tail.
inline constexpr int long_decimal = 8;

}  // namespace rkproof::rules
