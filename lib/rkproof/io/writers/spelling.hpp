#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rkproof/number/expression.hpp"
#include "rkproof/number/number.hpp"

namespace rkproof::writers {

/// An entry in ASCII without spaces, as parse_number() reads it. An exact entry takes its one
/// simplest form; a decimal keeps its digits and an inexact expression its terms. With `digits`
/// it is rounded, but a decimal that is already as short is not padded with false zeros.
std::string plain_spelling(const Number& number, std::optional<int> digits = {});
std::string plain_spelling(const Rational& number, std::optional<int> digits = {});

/// An integer, a decimal or a fraction of integers: the entries that need no parser.
struct SimpleEntry {
  bool negative = false;
  std::string above;
  std::string below;  ///< Empty unless it is a fraction.

  bool is_decimal() const { return above.find_first_of(".e") != std::string::npos; }
};
std::optional<SimpleEntry> as_simple_entry(std::string_view plain);

/// How tightly the outermost operation of a formula binds.
enum class Binding { sum, sign, product, power, atom };

struct Formula {
  std::string text;
  Binding binding = Binding::atom;

  /// The text, in brackets if it binds less tightly than `least`.
  std::string within(Binding least) const { return binding < least ? "(" + text + ")" : text; }
};

/// An operand as it is written, and the steps that compute it.
struct Operand : Formula {
  Expression::const_iterator first, last;
};

/// Writes one step of an expression from its operands.
using Notation = std::function<Formula(const Instruction& step, const std::vector<Operand>&)>;

/// The notation of plain_spelling(), for other notations to fall back on.
Formula plain_notation(const Instruction& step, const std::vector<Operand>& operands);

std::string spell(const Expression& expression, const Notation& notation);

}  // namespace rkproof::writers
