#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "rkproof/progress.hpp"
#include "rkproof/rk/tableau.hpp"
#include "rkproof/trace/resolution.hpp"

/// A step from u = (1, 0, ..., 0), in which the k-th call of f returns the k-th unit vector, does
/// its arithmetic on symbols: component 0 of a state is its coefficient of u, and component k that
/// of the k-th result of f. So the arguments of f are the rows of h A, and the result is h b.
namespace rkproof::tracing {

/// When a step called f.
struct Timing {
  Rational t;
  /// Not zero.
  Rational h;
  std::vector<Rational> calls;
};

/// One such step. Each state has more components than there are calls.
struct Recording {
  Timing timing;
  /// The argument of each call, and then the result.
  std::vector<std::vector<Rational>> states;
  /// The error estimate, or empty.
  std::vector<Rational> error;
};

/// Something that no Runge-Kutta step does.
struct Flaw {
  std::string message;
  /// An index into Recording::states; one more is the error estimate.
  std::size_t state = 0;
  std::size_t recording = 0;
};

/// What is known of a step. There is a recording, and the first has a call.
struct Evidence {
  std::vector<Recording> recordings;
  Resolution of_states;
  Resolution of_times;
  /// From steps on other problems, with as many calls as the first recording.
  std::vector<Timing> other_timings = {};
  std::vector<Flaw> other_flaws = {};
};

struct Recovery {
  /// With a flaw, this is only what the first recording shows.
  Tableau tableau;
  std::optional<Flaw> flaw;
  /// The call, from 0, that each stage is. A call that is flawed but has no effect on the result,
  /// such as one that guesses a step size, is no stage.
  std::vector<std::size_t> calls;
};

Recovery recover(const Evidence& evidence, const Progress& progress = {});

/// "the argument of call 3 of f", "the result" or "the error estimate".
std::string state_name(std::size_t state, std::size_t calls);

/// The message for a step that called f `first` times in one run and `other` times in another.
std::string varying_calls(std::size_t first, std::size_t other);

}  // namespace rkproof::tracing
