#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "rkproof/error.hpp"
#include "rkproof/number/rational.hpp"

namespace rkproof {

enum class Operation {
  // No operand.
  literal,
  variable,
  pi,
  // Two operands.
  add,
  subtract,
  multiply,
  divide,
  power,
  // One operand.
  negate,
  sqrt,
  cbrt,
  abs,
  exp,
  log,
  log10,
  sin,
  cos,
  tan,
  asin,
  acos,
  atan,
  sinh,
  cosh,
  tanh,
};

constexpr int operand_count(Operation operation) {
  if (operation <= Operation::pi) return 0;
  return operation <= Operation::power ? 2 : 1;
}

/// The spelling of a function or operator, for messages.
std::string_view operation_name(Operation operation);

struct Instruction {
  Operation operation = Operation::literal;
  std::size_t offset = 0;    ///< Byte position in the text.
  Rational value;            ///< Of a literal.
  int digits = 0;            ///< Significant digits of a literal that is not a whole number.
  std::size_t variable = 0;  ///< Index of a variable.
};

/// An expression in postfix order, so that evaluating it needs a stack and no recursion.
using Expression = std::vector<Instruction>;

/// An InputError at a byte of an expression. what() gives the cause; the caller adds the place.
class ExpressionError : public InputError {
 public:
  ExpressionError(const std::string& cause, std::size_t offset)
      : InputError(cause), offset_(offset) {}
  std::size_t offset() const { return offset_; }

 private:
  std::size_t offset_;
};

/// The one parser, for table entries and right-hand sides alike. A name must be one of
/// `variables`, pi or a function. Throws ExpressionError or LimitError.
Expression parse_expression(std::string_view text, const std::vector<std::string>& variables = {});

}  // namespace rkproof
