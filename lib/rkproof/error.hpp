#pragma once

#include <stdexcept>

namespace rkproof {

/// Bad input. The message names the place, where there is one, and the cause.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Input past a stated limit. The message names the limit.
class LimitError : public InputError {
 public:
  using InputError::InputError;
};

}  // namespace rkproof
