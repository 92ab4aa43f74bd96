#pragma once

#include <stdexcept>
#include <string>

#include "rkproof/number/expression.hpp"
#include "rkproof/ode/working_float.hpp"

/// The three arithmetics of a run: double, WorkingFloat and Rational.
namespace rkproof::ode {

/// An operation overflowed or has no real value. what() gives the cause.
class ArithmeticFault : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// result = operation(x, y), ignoring the operands that it does not take. These throw
// ArithmeticFault, and for a Rational also InputError if the result is not one, or LimitError if it
// is too long.
void apply(Operation operation, double& result, double x, double y);
void apply(Operation operation, WorkingFloat& result, const WorkingFloat& x, const WorkingFloat& y);
void apply(Operation operation, Rational& result, const Rational& x, const Rational& y);

// ArithmeticFault if a component of the state has overflowed; LimitError if it is too long.
void require_in_range(double x, const std::string& name);
void require_in_range(const WorkingFloat& x, const std::string& name);
void require_in_range(const Rational& x, const std::string& name);

// Six digits, for messages.
std::string brief(double x);
std::string brief(const WorkingFloat& x);
std::string brief(const Rational& x);

/// LimitError naming limits::exact_step_bits. `verb` is "have grown" or "would grow".
[[noreturn]] void refuse_long_fractions(const std::string& verb);

}  // namespace rkproof::ode
