#pragma once

#include <mpfr.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <atomic>
#include <chrono>
#include <future>
#include <memory>
#include <string>
#include <thread>
#include <utility>

#include "rkproof/io/check_table.hpp"
#include "rkproof/progress.hpp"

/// The module rkproof._core. The package checks each argument's type and range before it gets here.
namespace rkproof::python {

namespace py = pybind11;

void bind_tables(py::module_& module);
void bind_steps(py::module_& module);

/// Text that may hold bytes of a file or its name, which need not be UTF-8.
py::str to_python(const std::string& text);

/// A report as JSON and as text.
py::tuple to_python(const CheckedTable& checked);

/// Runs work(progress) in another thread, while this one releases the GIL and watches for Ctrl-C.
/// The work is stopped at its next call of `progress`. If that is long in coming, as when it waits
/// for input, it is left to end alone: so it must own all that it uses, and no Python object.
template <class Work>
auto run_interruptibly(Work work) {
  using namespace std::chrono_literals;
  struct Stopped {};
  const auto stop = std::make_shared<std::atomic<bool>>(false);
  std::packaged_task<decltype(work(Progress()))()> task([stop, work = std::move(work)] {
    return work([stop](const std::string& /*topic*/) {
      if (*stop) throw Stopped();
    });
  });
  auto result = task.get_future();
  std::thread([task = std::move(task)]() mutable {
    task();
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
  }).detach();

  const auto ends_within = [&](std::chrono::milliseconds time) {
    const py::gil_scoped_release release;
    return result.wait_for(time) == std::future_status::ready;
  };
  for (bool has_ended = false; !has_ended;) {
    has_ended = ends_within(20ms);
    if (PyErr_CheckSignals() == 0) continue;
    *stop = true;
    ends_within(500ms);
    throw py::error_already_set();
  }
  return result.get();
}

}  // namespace rkproof::python
