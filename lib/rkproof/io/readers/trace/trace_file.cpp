#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "rkproof/io/readers/layouts.hpp"
#include "rkproof/limits.hpp"
#include "rkproof/trace/recording.hpp"

namespace rkproof::reading {
namespace {

/// The first `most` words of a line, before any comment.
std::vector<std::string_view> trace_words(std::string_view line, std::size_t most) {
  line = line.substr(0, line.find('#'));
  const auto is_gap = [](char c) { return is_blank(c) || c == ','; };
  std::vector<std::string_view> words;
  for (std::size_t start = skip_while(line, 0, is_gap);
       start < line.size() && words.size() < most;) {
    const std::size_t end = skip_while(line, start, [&](char c) { return !is_gap(c); });
    words.push_back(line.substr(start, end - start));
    start = skip_while(line, end, is_gap);
  }
  return words;
}

bool spells_non_finite(std::string_view word) {
  const std::string lower = lower_case(word);
  return holds(lower, "nan") || holds(lower, "inf") || holds(lower, "***");
}

/// Whether a word is a sum such as 1.0-100, which is also how Fortran prints 1.0E-100.
bool has_inner_sign(std::string_view word) {
  for (std::size_t k = 1; k < word.size(); ++k) {
    if (is_any(word[k], "+-") && !is_any(word[k - 1], "eEdDqQ")) return true;
  }
  return false;
}

bool is_trace_line(const std::vector<std::string_view>& words, std::string_view tag) {
  if (words.size() < 2 || words[0] != tag) return false;
  const char first = char_at(words[1], is_any(words[1][0], "+-") ? 1 : 0);
  return is_digit(first) || first == '.' || spells_non_finite(words[1]);
}

/// A trace has `step T H` and then a call, or it breaks off after its very first line. A heading
/// such as "step 1" above a table is neither.
bool is_trace(Source& source) {
  if (!holds(source.text(), "step")) return false;
  std::size_t lines = 0;
  bool follows_step = false;
  for (const std::string_view line : source.lines()) {
    const std::vector<std::string_view> words = trace_words(line, 2);
    if (words.empty()) continue;
    const bool is_call = is_trace_line(words, "f") || (words.size() == 1 && words[0] == "f");
    if (follows_step && (is_call || is_trace_line(words, "u"))) return true;
    follows_step = is_trace_line(words, "step");
    ++lines;
  }
  return lines == 1 && follows_step;
}

/// One step as the file gives it.
struct TracedStep {
  tracing::Recording recording;
  std::size_t offset = 0;
  /// Where each state's line starts, and last the error estimate's.
  std::vector<std::size_t> state_offsets = {};

  std::size_t calls() const { return recording.timing.calls.size(); }
  bool has_result() const { return recording.states.size() > calls(); }
};

class TraceReader {
 public:
  explicit TraceReader(Source& source) : source_(source) {}

  DocumentTable read() {
    for (const std::string_view line : source_.lines()) {
      words_ = trace_words(line, limits::file_entries + 3);
      if (words_.empty()) continue;
      last_offset_ = source_.offset_of(words_[0]);
      read_line();
    }
    if (steps_.empty()) source_.fail(0, "a trace starts with a line 'step T H'");
    require_whole(steps_.back());
    return table();
  }

 private:
  void read_line() {
    const std::string_view tag = words_[0];
    if (tag == "step") return open_step();
    if (!is_among(tag, {"f", "u", "e"})) {
      fail(fmt::format("a line of a trace starts with step, f, u or e, and not with {}",
                       excerpt(tag)));
    }
    if (steps_.empty()) fail("a trace starts with a line 'step T H'");
    TracedStep& step = steps_.back();
    if (step.has_result() != (tag == "e") || !step.recording.error.empty()) {
      fail("this line is out of order: a step has its f lines, one u line, and perhaps one e line");
    }
    if (tag == "f") {
      if (words_.size() < 2) fail("the trace is cut short: an f line holds a time and a state");
      source_.require_within(step.calls() + 1, limits::stages, "stages", last_offset_);
      step.recording.timing.calls.push_back(value(words_[1], times_));
    } else if (step.calls() == 0) {
      fail("this step has no f line");
    }
    std::vector<Rational> values = state(step, tag == "f" ? 2 : 1);
    (tag == "e" ? step.recording.error : step.recording.states.emplace_back()) = std::move(values);
    step.state_offsets.push_back(last_offset_);
  }

  void open_step() {
    if (!steps_.empty()) require_whole(steps_.back());
    if (words_.size() != 3) fail("a step opens with 'step T H': the time and the step size");
    steps_.push_back(
        {{{value(words_[1], times_), value(words_[2], times_), {}}, {}, {}}, last_offset_});
    if (steps_.back().recording.timing.h.is_zero()) fail("the step size is 0");
  }

  std::vector<Rational> state(const TracedStep& step, std::size_t first_word) {
    std::vector<Rational> values;
    for (std::size_t k = first_word; k < words_.size(); ++k) {
      values.push_back(value(words_[k], components_));
      // A leak such as 1.0000001 must not pass for the rounding that it alone suggests.
      if (k == first_word) components_.pop_back();
    }
    const std::vector<std::vector<Rational>>& earlier = step.recording.states;
    if (!earlier.empty() && values.size() != earlier[0].size()) {
      fail(fmt::format("this line has {} components, but line {} has {}{}", values.size(),
                       source_.line_of(step.state_offsets[0]), earlier[0].size(),
                       values.size() < earlier[0].size() ? ": the trace is cut short" : ""));
    }
    if (values.size() <= step.calls()) {
      fail(fmt::format("there are too few components: {} here, but call {} of f needs {}",
                       values.size(), step.calls(), step.calls() + 1));
    }
    return values;
  }

  Rational value(std::string_view word, std::deque<Number>& printed) {
    const Cell cell = source_.cell(word);
    if (spells_non_finite(word)) {
      source_.fail(cell.offset, excerpt(word) + " is not a finite number");
    }
    const Number& number = printed.emplace_back(source_.number(cell));
    if (!number.is_exact() || !number.value().is_rational() || has_inner_sign(word)) {
      source_.fail(cell.offset, "a trace holds only decimals and fractions");
    }
    return number.value().rational_part();
  }

  void require_whole(const TracedStep& step) const {
    const std::size_t line = source_.line_of(step.offset);
    if (!step.has_result()) {
      fail(fmt::format("the trace is cut short: the step on line {} has no u line", line));
    }
    if (step.recording.error.empty() != steps_[0].recording.error.empty()) {
      fail(
          fmt::format("the trace is cut short: only one of the steps on lines {} and {} has an e "
                      "line",
                      source_.line_of(steps_[0].offset), line));
    }
  }

  static tracing::Resolution resolution_of(const std::deque<Number>& printed) {
    std::vector<const Number*> numbers;
    numbers.reserve(printed.size());
    for (const Number& number : printed) numbers.push_back(&number);
    return tracing::Resolution(numbers);
  }

  tracing::Evidence evidence() const {
    tracing::Evidence evidence;
    evidence.of_states = resolution_of(components_);
    // Times can be short by chance, so the states tell how the program prints, if they can.
    evidence.of_times = evidence.of_states.is_exact() ? resolution_of(times_) : evidence.of_states;
    for (const TracedStep& step : steps_) {
      const tracing::Timing& timing = step.recording.timing;
      const Rational blur = evidence.of_times.arithmetic_error(0) * abs(timing.t) +
                            evidence.of_times.printing_error(timing.t);
      if (1000 * blur > abs(timing.h)) {
        source_.fail(step.offset,
                     "H is too small for the times to show the nodes: start from T = 0, or print "
                     "more digits");
      }
      evidence.recordings.push_back(step.recording);
    }
    return evidence;
  }

  DocumentTable table() {
    source_.count_table(steps_[0].calls() * (steps_[0].calls() + 3), steps_[0].offset);
    const tracing::Evidence seen = evidence();
    tracing::Recovery recovery = tracing::recover(seen);
    DocumentTable table;
    table.line = source_.line_of(steps_[0].offset);
    add_notes_on_printing(seen.of_states, table);
    if (recovery.flaw) {
      const std::size_t offset =
          steps_[recovery.flaw->recording].state_offsets[recovery.flaw->state];
      const auto place = source_.decoded()->place(offset);
      table.faults.push_back({.kind = "not-runge-kutta",
                              .message = "not a Runge-Kutta step: " + recovery.flaw->message,
                              .line = place.line,
                              .column = place.column});
      return table;
    }
    for (std::size_t call = 0; call < steps_[0].calls(); ++call) {
      if (std::ranges::binary_search(recovery.calls, call)) continue;
      table.notes.push_back(
          fmt::format("the call on line {} is no Runge-Kutta stage, but the result does not use it",
                      source_.line_of(steps_[0].state_offsets[call])));
    }
    add_notes_on_steps(table);
    table.content = std::move(recovery.tableau);
    return table;
  }

  /// What a fault can hide behind, if all the steps share it.
  void add_notes_on_steps(DocumentTable& table) const {
    const auto holds_for_all = [&](auto test) {
      return std::ranges::all_of(
          steps_, [&](const TracedStep& step) { return test(step.recording.timing); });
    };
    if (holds_for_all([](const tracing::Timing& timing) { return timing.h == 1; })) {
      table.notes.emplace_back("H = 1 cannot show a missing factor h; add a step with another H");
    }
    if (holds_for_all([](const tracing::Timing& timing) { return timing.t.is_zero(); })) {
      table.notes.emplace_back("T = 0 cannot show a time that lacks t; add a step with another T");
    }
  }

  void add_notes_on_printing(const tracing::Resolution& resolution, DocumentTable& table) const {
    // Without a spare component, a file that breaks off in its last number is still well formed.
    const TracedStep& last = steps_.back();
    if (last.recording.states[0].size() == last.calls() + 1 && !source_.text().ends_with('\n')) {
      table.notes.emplace_back("the last line has no end, so its last number may be cut short");
    }
    const int digits = resolution.printed_digits();
    if (digits > 0 && digits < 15) {
      table.notes.push_back(fmt::format("the trace has only {} digits; a double needs 17", digits));
    } else if (resolution.is_exact() && std::ranges::any_of(components_, tracing::looks_rounded)) {
      table.notes.emplace_back(
          "the numbers are short, and are taken as exact; if they are rounded, print 17 digits");
    }
  }

  [[noreturn]] void fail(const std::string& cause) const { source_.fail(last_offset_, cause); }

  Source& source_;
  /// The line in hand, and where it starts.
  std::vector<std::string_view> words_;
  std::size_t last_offset_ = 0;
  std::vector<TracedStep> steps_;
  /// The numbers as printed.
  std::deque<Number> times_;
  std::deque<Number> components_;
};

}  // namespace

Document read_trace(Source& source) {
  if (!source.layout_is_given && !is_trace(source)) return {};
  const std::string& kind = source.options.kind;
  if (!kind.empty() && kind != "butcher") {
    source.fail(0, "a trace gives a Butcher array, whatever form the program keeps it in");
  }
  return {{TraceReader(source).read()}};
}

}  // namespace rkproof::reading
