#include <exception>
#include <sstream>
#include <string>
#include <thread>
#include <utility>
#include <vector>

#include "binding.hpp"
#include "command_line.hpp"
#include "documents.hpp"
#include "rkproof/io/writers/report.hpp"
#include "rkproof/limits.hpp"
#include "rkproof/taylor/method_name.hpp"
#include "rkproof/trace/trace.hpp"
#include "suite.hpp"

namespace rkproof::python {

py::str to_python(const std::string& text) {
  PyObject* decoded =
      PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "backslashreplace");
  if (decoded == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::str>(decoded);
}

py::tuple to_python(const CheckedTable& checked) {
  return py::make_tuple(to_python(writers::report_json(checked)),
                        to_python(writers::report_text(checked)));
}

namespace {

void raise_as(const char* name, const std::exception& error) {
  const py::object type = py::module_::import("rkproof._arguments").attr(name);
  PyErr_SetObject(type.ptr(), to_python(error.what()).ptr());
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature
void translate_error(std::exception_ptr thrown) {
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const NotRungeKutta& error) {
    raise_as("NotRungeKutta", error);
  } catch (const LimitError& error) {
    raise_as("LimitError", error);
  } catch (const InputError& error) {
    raise_as("InputError", error);
  }
}

py::tuple verify_orders(const std::string& orders, bool as_published, int jobs) {
  const auto [json, text] = run_interruptibly([=](const Progress& progress) {
    const int cores = static_cast<int>(std::thread::hardware_concurrency());
    const std::vector<proofs::Results> all = proofs::run_suite(
        parse_taylor_orders(orders), {.jobs = jobs > 0 ? jobs : cores, .progress = progress});
    std::ostringstream out;
    cli::print_verify(out, all, as_published);
    return std::pair(cli::verify_json(all, as_published).dump(), out.str());
  });
  return py::make_tuple(json, text);
}

}  // namespace
}  // namespace rkproof::python

// NOLINTNEXTLINE: the macro is pybind11's
PYBIND11_MODULE(_core, module) {
  using namespace rkproof;
  using namespace rkproof::python;
  py::register_local_exception_translator(translate_error);
  module.attr("version") = RKPROOF_VERSION;
  module.attr("most_digits") = limits::digits;
  module.attr("most_entries") = limits::file_entries;
  module.attr("most_bytes") = limits::file_bytes;
  module.attr("highest_order") = limits::declared_order;
  module.attr("highest_taylor_order") = limits::taylor_order;
  module.attr("most_points") = limits::stencil_points;
  bind_tables(module);
  bind_steps(module);
  module.def("verify", verify_orders);
  module.def("main", [](const std::vector<std::string>& words) {
    return cli::run_program(cli::all_commands(), words);
  });
}
