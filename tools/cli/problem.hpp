#pragma once

#include <vector>

#include "command.hpp"
#include "rkproof/ode/integrator.hpp"

/// What `solve` and `converge` share.
namespace rkproof::cli {

/// METHOD, --ode, --init and --to, then `options`, then --layout.
std::vector<Option> with_problem_options(const std::vector<Option>& options);

ode::Method load_ode_method(const Arguments& arguments);
ode::Problem load_problem(const Arguments& arguments);

}  // namespace rkproof::cli
