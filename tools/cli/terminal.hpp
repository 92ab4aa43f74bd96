#pragma once

#include <chrono>
#include <mutex>
#include <ostream>
#include <string>
#include <vector>

#include "command.hpp"
#include "rkproof/progress.hpp"

namespace rkproof::cli {

/// Prints "rkproof: message" on standard error.
void print_message(const std::string& message);

/// Colours words when the results go to a terminal and NO_COLOR is not set.
class Palette {
 public:
  /// Without colour.
  Palette() = default;
  explicit Palette(const Arguments& arguments);
  /// Green for ok, yellow for undecided, otherwise red.
  std::string paint(const std::string& text, Status status) const;

 private:
  bool enabled_ = false;
};

/// One line on standard error that is rewritten as work goes on, if that is a terminal.
class ProgressLine {
 public:
  ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  /// Safe to call from any thread while this object lives. Empty when there is no terminal.
  Progress reporter(const std::string& prefix = "");

 private:
  std::mutex mutex_;
  std::chrono::steady_clock::time_point last_shown_;
  bool shown_ = false;
};

/// Prints rows in columns two spaces apart. `alignment` has an 'l' or 'r' for each column.
void print_columns(std::ostream& out, const std::vector<std::vector<std::string>>& rows,
                   const std::string& alignment);

}  // namespace rkproof::cli
