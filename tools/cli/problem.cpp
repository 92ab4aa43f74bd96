#include "problem.hpp"

#include "method.hpp"
#include "rkproof/taylor/method_name.hpp"

namespace rkproof::cli {

std::vector<Option> with_problem_options(const std::vector<Option>& options) {
  std::vector<Option> all{
      method_option(),
      {"--ode", "SYSTEM", "The equations, as in \"x' = v; v' = -sin(x)\"", {}, true},
      {"--init", "VALUES", "The values at t = 0, as in \"x=1, v=0\"", {}, true},
      {"--to", "T", "The last time, such as 10, 1/3 or 2*pi", {}, true},
  };
  all.insert(all.end(), options.begin(), options.end());
  all.insert(all.end(), {layout_option(), kind_option(), names_option()});
  return all;
}

ode::Method load_ode_method(const Arguments& arguments) {
  const std::string method = arguments.text("METHOD");
  if (const std::optional<int> order = parse_taylor_name(method)) return taylor_scheme(*order);
  return load_method(method, arguments);
}

ode::Problem load_problem(const Arguments& arguments) {
  return ode::parse_problem(arguments.text("--ode"), arguments.text("--init"),
                            arguments.text("--to"));
}

}  // namespace rkproof::cli
