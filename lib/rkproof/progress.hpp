#pragma once

#include <functional>
#include <string>

namespace rkproof {

/// Receives a short description of the work in hand during a long computation. May be empty.
using Progress = std::function<void(const std::string&)>;

}  // namespace rkproof
