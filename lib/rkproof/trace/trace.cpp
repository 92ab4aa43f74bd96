#include "rkproof/trace/trace.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <mutex>
#include <string>

#include "rkproof/limits.hpp"
#include "rkproof/number/big_float.hpp"
#include "rkproof/trace/limits.hpp"
#include "rkproof/trace/recording.hpp"

namespace rkproof {
namespace tracing {
namespace {

using detail::Values;

/// Where a step starts. Each t + h is exact, so that a solver can be told to stop there.
struct Setting {
  long double t;
  long double h;
  /// The size of u and f in a nonlinear problem, or 0 for the problem of unit vectors.
  long double scale = 0;
};

/// Dividing by a power of two rounds nothing, nor does subtracting t = 0.
constexpr auto unit_settings = std::to_array<Setting>({{0, 0x1p-2L}, {3, 0x1p-5L}});

/// An ordinary step, a late one, a short one on large values, and a long one on small values.
constexpr auto nonlinear_settings = std::to_array<Setting>({{0.703125L, 0.296875L, 1},
                                                            {1500.5L, 0.0234375L, 16},
                                                            {0, 0x1.6p-30L, 0x1p30L},
                                                            {-37.25L, 2.75L, 0x1p-60L}});

/// Room for most methods, so that all their steps have one size. It is odd, so that vectorised code
/// runs its remainder loop too.
constexpr std::size_t usual_size = 65;

/// All that went into and came out of one step.
struct Run {
  Setting setting;
  Values start;
  std::size_t calls = 0;
  /// For each call that there was room for.
  Values times = {};
  std::vector<Values> slopes = {};
  /// The arguments of those calls, then the result, then the error estimate or nothing.
  std::vector<Values> states = {};
};

/// A value of either sign. It fits a float, so that a step may keep u or f in single precision.
long double wave(long double scale, long double phase) {
  return scale * static_cast<float>(std::sin(static_cast<double>(phase)));
}

class Recorder : public detail::TestProblem {
 public:
  Recorder(const Setting& setting, std::size_t size) : run_{setting, Values(size)} {
    run_.start[0] = 1;
    for (std::size_t i = 0; i < size && setting.scale != 0; ++i) {
      run_.start[i] = wave(setting.scale, 2.0L * static_cast<long double>(i) + 1);
    }
  }

  std::size_t size() const override { return run_.start.size(); }
  const Values& start() const { return run_.start; }

  Values derivative(const Values& u, long double t) override {
    const std::scoped_lock lock(mutex_);
    if (++run_.calls > limits::step_calls) {
      throw NotRungeKutta(
          fmt::format("the step has not ended after {} calls of f: if it iterates, "
                      "probe it instead",
                      limits::step_calls));
    }
    // With no unit vector left, let the step finish: it may be code that cannot be unwound.
    Values slope(size());
    if (run_.calls >= size()) return slope;
    const auto& [start_time, h, scale] = run_.setting;
    slope[run_.calls] = 1;
    for (std::size_t i = 0; i < size() && scale != 0; ++i) {
      const long double phase = 1.7L * u[(i + 1) % size()] / scale + 2.3L * (t - start_time) / h;
      slope[i] = wave(scale, (std::isfinite(phase) ? phase : 0) + static_cast<long double>(i));
    }
    run_.times.push_back(t);
    run_.states.push_back(u);
    run_.slopes.push_back(slope);
    return slope;
  }

  detail::Linearisation linearise(const Values& /*u*/, long double /*t*/) override {
    throw NotRungeKutta(
        "the step uses the Jacobian, so it has no table to trace: probe it instead");
  }

  Run finish(detail::StepResult result) {
    detail::require_components("the result of the step", result.u.size(), size());
    if (!result.error.empty()) {
      detail::require_components("the error estimate", result.error.size(), size());
    }
    const std::scoped_lock lock(mutex_);
    Run run = run_;
    run.states.push_back(std::move(result.u));
    run.states.push_back(std::move(result.error));
    return run;
  }

 private:
  std::mutex mutex_;
  Run run_;
};

Run run_step(const detail::Step& step, const Setting& setting, std::size_t size) {
  const auto recorder = std::make_shared<Recorder>(setting, size);
  return recorder->finish(step(RightHandSide(recorder), recorder->start(), setting.t, setting.h));
}

/// The step in each setting, the unit ones first. All have the same calls, and room for them.
std::vector<Run> run_everywhere(const detail::Step& step) {
  std::vector<Run> runs{run_step(step, unit_settings[0], usual_size)};
  const std::size_t calls = runs[0].calls;
  if (calls == 0) throw NotRungeKutta("the step never calls the f that it is given");
  if (calls > limits::stages) {
    throw NotRungeKutta(
        fmt::format("the step calls f {} times, and the limit is {} stages: if it iterates, probe "
                    "it instead",
                    calls, limits::stages));
  }
  const bool has_estimate = !runs[0].states.back().empty();
  const std::size_t size = std::max(usual_size, (calls + 1) | 1U);
  const auto add = [&](const Setting& setting) {
    runs.push_back(run_step(step, setting, size));
    if (runs.back().calls != calls) throw NotRungeKutta(varying_calls(calls, runs.back().calls));
    if (runs.back().states.back().empty() == has_estimate) {
      throw InputError("the step gives an error estimate only at times");
    }
  };
  if (size != usual_size) {
    runs.clear();
    add(unit_settings[0]);
  }
  add(unit_settings[1]);
  std::ranges::for_each(nonlinear_settings, add);
  return runs;
}

/// Turns what is not finite into a flaw, with a harmless value in its place.
std::vector<Flaw> remove_non_finite(std::vector<Run>& runs) {
  std::vector<Flaw> flaws;
  for (Run& run : runs) {
    for (std::size_t k = 0; k < run.states.size(); ++k) {
      const auto is_finite = [](long double x) { return std::isfinite(x); };
      const bool has_time = k >= run.calls || is_finite(run.times[k]);
      if (has_time && std::ranges::all_of(run.states[k], is_finite)) continue;
      const std::string name =
          has_time ? state_name(k, run.calls) : fmt::format("the time of call {} of f", k + 1);
      flaws.push_back({name + " is not finite", k});
      if (k >= run.calls) throw NotRungeKutta(flaws.front().message);
      run.states[k] = run.start;
      run.times[k] = run.setting.t;
    }
  }
  return flaws;
}

Rational exactly(long double value) {
  return value == 0 ? Rational(0) : BigFloat::from_long_double(value).to_rational();
}

std::vector<Rational> exactly(const Values& values) {
  std::vector<Rational> result;
  result.reserve(values.size());
  for (const long double value : values) result.push_back(exactly(value));
  return result;
}

Timing timing_of(const Run& run) {
  return {exactly(run.setting.t), exactly(run.setting.h), exactly(run.times)};
}

Recording recording_of(const Run& run) {
  Recording recording{timing_of(run), {}, exactly(run.states.back())};
  for (std::size_t k = 0; k <= run.calls; ++k) recording.states.push_back(exactly(run.states[k]));
  return recording;
}

/// Compares each state of a nonlinear run with what the table of the unit run makes of the same
/// results of f.
void compare_with_table(const Run& unit, const Run& run, const Resolution& resolution,
                        std::vector<Flaw>& flaws) {
  const auto& [t, h, scale] = run.setting;
  long double largest = 0;
  for (std::size_t k = 0; k < run.states.size() && !run.states[k].empty(); ++k) {
    Values expected = k <= run.calls ? run.start : Values(run.start.size());
    long double size = 0;
    for (std::size_t j = 0; j < std::min(k, run.calls); ++j) {
      const long double factor = unit.states[k][j + 1] / unit.setting.h * h;
      if (factor == 0) continue;
      size += std::fabs(factor) + h;
      for (std::size_t i = 0; i < expected.size(); ++i) expected[i] += factor * run.slopes[j][i];
    }
    largest = std::max(largest, size);
    const long double allowed = estimate(resolution.arithmetic_error(k)) * scale * (1 + largest);
    for (std::size_t i = 0; i < expected.size(); ++i) {
      if (std::fabs(run.states[k][i] - expected[i]) <= allowed) continue;
      flaws.push_back(
          {fmt::format("on a nonlinear problem of {} components with t = {} and h = {}, component "
                       "{} of {} is {}, where the step's own table gives {}: is there a limiter, "
                       "or are some components treated differently?",
                       expected.size(), static_cast<double>(t), static_cast<double>(h), i,
                       state_name(k, run.calls), static_cast<double>(run.states[k][i]),
                       static_cast<double>(expected[i])),
           k});
      break;
    }
  }
}

bool all_fit(const Values& values, int bits) {
  return std::ranges::all_of(values, [&](long double x) { return fits_in_bits(exactly(x), bits); });
}

/// Whether some state was rounded to that precision: it fits, and not because it is simple.
bool shows_precision(const std::vector<Run>& runs, int bits) {
  const std::vector<Values>& table = runs[0].states;
  const auto table_fits = [&](int precision) {
    // Without the coefficient of u, or a leak could pass for the rounding that it alone suggests.
    return std::ranges::all_of(table, [&](const Values& row) {
      return row.empty() || all_fit({row.begin() + 1, row.end()}, precision);
    });
  };
  const Run& ordinary = runs[unit_settings.size()];
  return (table_fits(bits) && !table_fits(bits / 2)) ||
         std::ranges::any_of(ordinary.states, [&](const Values& state) {
           return !state.empty() && state != ordinary.start && all_fit(state, bits);
         });
}

/// The precision of the times, which may have a narrower type than the state. It shows as it does
/// in the states: every time fits that type, and not because the nodes are simple.
int bits_of_times(const std::vector<Run>& runs, int bits) {
  for (const int narrower : {single_bits, double_bits}) {
    const auto is_narrow = [&](const Run& run) { return all_fit(run.times, narrower); };
    if (std::ranges::all_of(runs, is_narrow) && !all_fit(runs[0].times, narrower / 2)) {
      return std::min(narrower, bits);
    }
  }
  return bits;
}

Recovery recover_at(const std::vector<Run>& runs, std::vector<Flaw> flaws, int bits,
                    const Progress& progress) {
  Evidence evidence{
      {}, Resolution(bits), Resolution(bits_of_times(runs, bits)), {}, std::move(flaws)};
  for (const Run& run : runs) {
    if (progress) progress("the runs of the step");
    if (run.setting.scale == 0) {
      evidence.recordings.push_back(recording_of(run));
    } else {
      evidence.other_timings.push_back(timing_of(run));
      compare_with_table(runs[0], run, evidence.of_states, evidence.other_flaws);
    }
  }
  return recover(evidence, progress);
}

Tableau table_of(std::vector<Run> runs, int bits, const Progress& progress) {
  const std::vector<Flaw> flaws = remove_non_finite(runs);
  Recovery recovery = recover_at(runs, flaws, bits, progress);
  // The step may work in a narrower type than it is given.
  for (const int narrower : {double_bits, single_bits}) {
    if (recovery.flaw && narrower < bits && shows_precision(runs, narrower)) {
      recovery = recover_at(runs, flaws, narrower, progress);
    }
  }
  if (recovery.flaw) throw NotRungeKutta(recovery.flaw->message);
  return std::move(recovery.tableau);
}

}  // namespace
}  // namespace tracing

detail::Trace detail::record(const Step& step, int bits) {
  return [runs = tracing::run_everywhere(step), bits](const Progress& progress) {
    return tracing::table_of(runs, bits, progress);
  };
}

void detail::require_components(const char* what, std::size_t size, std::size_t expected) {
  if (size == expected) return;
  throw InputError(
      fmt::format("{} has {} components, but the problem has {}", what, size, expected));
}

}  // namespace rkproof
