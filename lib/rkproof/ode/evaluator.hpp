#pragma once

#include <cstddef>
#include <vector>

#include "rkproof/number/expression.hpp"
#include "rkproof/number/rounding.hpp"
#include "rkproof/ode/operations.hpp"

namespace rkproof::ode {

/// An expression in t and u over one arithmetic. Its literals are rounded once, and each step has
/// a place of its own for its result, so that evaluating allocates nothing.
template <class Real>
class Evaluator {
 public:
  explicit Evaluator(const Expression& expression) {
    std::vector<std::size_t> stack;
    for (const Instruction& instruction : expression) {
      Step step{instruction.operation, instruction.variable, 0, 0,
                round_to<Real>(instruction.value)};
      if (const int operands = operand_count(step.operation); operands > 0) {
        step.right = stack.back();
        if (operands == 2) stack.pop_back();
        step.left = stack.back();
        stack.pop_back();
      }
      stack.push_back(steps_.size());
      steps_.push_back(step);
    }
  }

  /// Throws as apply() does. The result lasts until the next call.
  const Real& operator()(const Real& t, const std::vector<Real>& u) {
    for (Step& step : steps_) {
      if (step.operation == Operation::variable) {
        step.value = step.variable == 0 ? t : u[step.variable - 1];
      } else if (step.operation != Operation::literal) {
        apply(step.operation, step.value, steps_[step.left].value, steps_[step.right].value);
      }
    }
    return steps_.back().value;
  }

 private:
  struct Step {
    Operation operation;
    std::size_t variable;
    std::size_t left, right;  ///< The steps that give the operands.
    Real value;
  };

  std::vector<Step> steps_;
};

}  // namespace rkproof::ode
