#include <exception>
#include <limits>
#include <memory>
#include <optional>
#include <tuple>
#include <utility>

#include "binding.hpp"
#include "rkproof/trace/trace.hpp"

namespace rkproof::python {
namespace {

using detail::Values;

/// Ctrl-C or the like within a step. It is no std::exception, so nothing takes it for an error.
struct StepInterrupted {
  std::exception_ptr cause;
};

/// Runs test(step) in this thread, where the user's step expects to be. Nearly all the time goes to
/// the step, so Python shares the GIL and sees Ctrl-C as usual.
template <class Test>
auto run_on_step(const py::function& function, Test test) {
  const detail::Step step = [&](const RightHandSide& f, const Values& u, long double t,
                                long double h) -> detail::StepResult {
    try {
      auto [result, error] = call_python(function, RightHandSide(f), t, u, h)
                                 .template cast<std::pair<Values, Values>>();
      return {std::move(result), std::move(error)};
    } catch (const py::error_already_set& error) {
      if (error.matches(PyExc_Exception)) throw;
      throw StepInterrupted{std::current_exception()};
    }
  };
  try {
    return test(step);
  } catch (const StepInterrupted& interrupted) {
    std::rethrow_exception(interrupted.cause);
  }
}

}  // namespace

void bind_steps(py::module_& module) {
  py::class_<RightHandSide>(module, "RightHandSide")
      .def("derivative",
           [](const RightHandSide& f, double t, const Values& u) {
             Values dudt(f.size());
             f(u, dudt, t);
             return dudt;
           })
      .def("linearise", [](const RightHandSide& f, double t, const Values& u) {
        std::vector<Values> dfdu(f.size(), Values(f.size()));
        Values dfdt(f.size());
        f.jacobian(u, dfdu, t, dfdt);
        return std::pair(dfdu, dfdt);
      });

  module.def("trace", [](const py::function& function) {
    const detail::Trace recorded = run_on_step(function, [](const detail::Step& step) {
      return detail::record(step, std::numeric_limits<double>::digits);
    });
    return std::make_shared<DocumentTable>(DocumentTable{.content = run_interruptibly(recorded)});
  });
  module.def("probe", [](const py::function& function, const std::string& source, int order,
                         std::optional<int> digits, bool autonomous) {
    const Report report = run_on_step(function, [&](const detail::Step& step) {
      return detail::probe(step, order, {.digits = digits, .autonomous = autonomous});
    });
    return to_python(CheckedTable{.source = source, .report = report});
  });
}

}  // namespace rkproof::python
