#include "rkproof/ode/solve.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <utility>

#include "command.hpp"
#include "json.hpp"
#include "problem.hpp"
#include "rkproof/limits.hpp"
#include "terminal.hpp"

namespace rkproof::cli {
namespace {

std::string describe_rounding(const ode::Arithmetic& arithmetic) {
  if (!arithmetic.digits) return "double, which carries about 16 digits";
  return fmt::format("MPFR, with {} digits carried and {} printed",
                     *arithmetic.digits + arithmetic.guard_digits, *arithmetic.digits);
}

/// Writes rows as they come. In JSON the times follow the states, so that the document can be
/// closed after any step.
class SolutionPrinter {
 public:
  SolutionPrinter(std::ostream& out, std::string format, const ode::Problem& problem, int steps,
                  const ode::Arithmetic& arithmetic)
      : out_(out),
        format_(std::move(format)),
        problem_(problem),
        steps_(steps),
        arithmetic_(arithmetic) {}

  void print(const ode::SolutionRow& row) {
    if (format_ == "json") {
      if (row.step == 0) open_json();
      out_ << (row.step == 0 ? "\n    " : ",\n    ") << Json(row.u).dump();
    } else {
      if (row.step == 0) print_line("t", problem_.variables);
      print_line(row.t, row.u);
    }
    rows_ = row.step + 1;
    evaluations_ = row.evaluations;
    // Slow steps show at once, and fast ones share a write.
    const auto now = std::chrono::steady_clock::now();
    if (row.step == 0 || now - last_flush_ < std::chrono::milliseconds(100)) return;
    out_.flush();
    last_flush_ = now;
  }

  /// Leaves whole rows and valid JSON, even if there is a `failure`.
  void finish(const std::string& failure) {
    if (format_ == "json" && rows_ > 0) close_json(failure);
    out_.flush();
  }

  std::size_t evaluations() const { return evaluations_; }

 private:
  void print_line(const std::string& first, const std::vector<std::string>& rest) {
    // A sign, a point and an exponent take up to seven places.
    const auto width = static_cast<std::size_t>(arithmetic_.digits.value_or(17)) + 7;
    out_ << first;
    std::size_t last_length = first.size();
    for (const std::string& cell : rest) {
      const std::size_t gap = 2 + width - std::min(width, last_length);
      out_ << (format_ == "csv" ? std::string(1, ',') : std::string(gap, ' ')) << cell;
      last_length = cell.size();
    }
    out_ << '\n';
  }

  void open_json() {
    const char* name = arithmetic_.exact ? "exact" : arithmetic_.digits ? "mpfr" : "double";
    const int carried = arithmetic_.digits ? *arithmetic_.digits + arithmetic_.guard_digits : 16;
    out_ << "{\n  \"format\": 1,\n  \"arithmetic\": \"" << name
         << "\",\n  \"digits_carried\": " << (arithmetic_.exact ? "null" : std::to_string(carried))
         << ",\n  \"variables\": " << Json(problem_.variables).dump() << ",\n  \"u\": [";
  }

  void close_json(const std::string& failure) {
    out_ << "\n  ],\n  \"t\": [";
    const char* separator = "";
    ode::solution_times(problem_, steps_, arithmetic_, rows_, [&](const std::string& t) {
      out_ << std::exchange(separator, ",") << '"' << t << '"';
    });
    out_ << "],\n  \"evaluations\": " << evaluations_;
    if (!failure.empty()) out_ << ",\n  \"failure\": " << Json(failure).dump();
    out_ << "\n}\n";
  }

  std::ostream& out_;
  std::string format_;
  const ode::Problem& problem_;
  int steps_;
  ode::Arithmetic arithmetic_;
  int rows_ = 0;
  std::size_t evaluations_ = 0;
  std::chrono::steady_clock::time_point last_flush_ = std::chrono::steady_clock::now();
};

Status run_solve(const Arguments& arguments, std::ostream& out) {
  const int steps = *arguments.integer("--steps", 1, limits::solve_steps);
  ode::Arithmetic arithmetic{arguments.integer("--digits", 1, limits::digits),
                             arguments.has("--exact")};
  if (arithmetic.digits && arithmetic.exact) throw InputError("give --digits or --exact, not both");
  const ode::Problem problem = load_problem(arguments);
  const ode::Method method = load_ode_method(arguments);
  arithmetic.guard_digits = ode::guard_digits_for(method);
  const int table_digits = ode::rounded_digits(method);
  if (table_digits > 0 && (arithmetic.exact || table_digits < arithmetic.digits.value_or(15))) {
    print_message(fmt::format("note: the method's coefficients have only {} digits", table_digits));
  }

  SolutionPrinter printer(out, arguments.text("--format"), problem, steps, arithmetic);
  try {
    ProgressLine line;
    // Rows on a terminal are their own progress.
    const bool rows_are_shown = !arguments.has("--output") && isatty(STDOUT_FILENO) != 0;
    const Progress progress = rows_are_shown ? Progress() : line.reporter();
    ode::solve(method, problem, steps, arithmetic, [&](const ode::SolutionRow& row) {
      printer.print(row);
      if (progress) progress(fmt::format("step {} of {}", row.step, steps));
    });
  } catch (const ode::StepFailure& failure) {
    printer.finish(failure.what());
    throw RunFailure(failure.what());
  } catch (const LimitError& error) {
    printer.finish(error.what());
    throw;
  }
  printer.finish("");
  if (arguments.text("--format") != "json" && !arithmetic.exact) {
    print_message(fmt::format("{} evaluations in {}; `rkproof converge` measures the error",
                              printer.evaluations(), describe_rounding(arithmetic)));
  }
  return Status::ok;
}

}  // namespace

Command solve_command() {
  return {"solve", "Integrate a system of ODEs by an explicit method",
          with_problem_options({
              {"--steps", "N", "The number of equal steps", {}, true},
              {"--digits", "D", "Work in MPFR and print D digits; the default is double"},
              {"--exact", "", "Work in rationals"},
              {"--format", "FORMAT", "Output format", {"csv", "json", "text"}},
          }),
          "rkproof solve 8 --ode \"x' = v; v' = -sin(x)\" --init \"x=1, v=0\" --to 10 --steps 100",
          run_solve};
}

}  // namespace rkproof::cli
