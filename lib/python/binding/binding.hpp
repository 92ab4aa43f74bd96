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

/// Calls a function of Python's C API that may wait for the GIL. Once Python is exiting, such a
/// wait ends a daemon thread by unwinding it, and our destructors would then crash for lack of the
/// GIL. The thread sleeps instead, as it does from Python 3.14 on.
template <class Call>
void sleeping_at_exit(Call call) {
  struct Sleeper {
    bool is_unwound = true;
    ~Sleeper() {
      while (is_unwound) std::this_thread::sleep_for(std::chrono::hours(1));
    }
  } sleeper;
  call();
  sleeper.is_unwound = false;
}

/// function(arguments...), which is safe in a daemon thread.
template <class... Arguments>
py::object call_python(const py::function& function, Arguments&&... arguments) {
  const py::tuple packed = py::make_tuple(std::forward<Arguments>(arguments)...);
  PyObject* result = nullptr;
  sleeping_at_exit([&] { result = PyObject_CallObject(function.ptr(), packed.ptr()); });
  if (result == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(result);
}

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
    PyThreadState* const state = PyEval_SaveThread();
    const bool is_ready = result.wait_for(time) == std::future_status::ready;
    sleeping_at_exit([&] { PyEval_RestoreThread(state); });
    return is_ready;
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
