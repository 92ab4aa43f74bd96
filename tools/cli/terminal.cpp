#include "terminal.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "rkproof/printable.hpp"

namespace rkproof::cli {
namespace {

bool is_capable_terminal(int descriptor) {
  const char* kind = std::getenv("TERM");
  return isatty(descriptor) != 0 && (kind == nullptr || std::string(kind) != "dumb");
}

/// Characters on the screen: colour codes and UTF-8 continuation bytes take no room.
std::size_t visible_width(const std::string& text) {
  std::size_t width = 0;
  bool in_code = false;
  for (const char c : text) {
    in_code = in_code || c == '\x1b';
    if (!in_code && (static_cast<unsigned char>(c) & 0xc0U) != 0x80) ++width;
    in_code = in_code && c != 'm';
  }
  return width;
}

}  // namespace

void print_message(const std::string& message) {
  std::fputs(("rkproof: " + printable(message) + "\n").c_str(), stderr);
}

Palette::Palette(const Arguments& arguments) {
  const char* no_colour = std::getenv("NO_COLOR");
  enabled_ = !arguments.has("--output") && is_capable_terminal(STDOUT_FILENO) &&
             (no_colour == nullptr || *no_colour == '\0');
}

std::string Palette::paint(const std::string& text, Status status) const {
  if (!enabled_) return text;
  const int code = status == Status::ok ? 32 : status == Status::undecided ? 33 : 31;
  return fmt::format("\x1b[{}m{}\x1b[0m", code, text);
}

ProgressLine::ProgressLine() : last_shown_(std::chrono::steady_clock::now()) {}

ProgressLine::~ProgressLine() {
  if (shown_) std::fputs("\r\x1b[K", stderr);
}

Progress ProgressLine::reporter(const std::string& prefix) {
  if (!is_capable_terminal(STDERR_FILENO)) return {};
  return [this, prefix](const std::string& text) {
    const std::scoped_lock lock(mutex_);
    const auto now = std::chrono::steady_clock::now();
    if (shown_ && now - last_shown_ < std::chrono::milliseconds(50)) return;
    last_shown_ = now;
    shown_ = true;
    winsize window{};
    ioctl(STDERR_FILENO, TIOCGWINSZ, &window);
    const std::size_t room = window.ws_col > 1 ? window.ws_col - 1U : 79U;
    std::fputs(("\r\x1b[K" + printable(prefix + text).substr(0, room)).c_str(), stderr);
  };
}

void print_columns(std::ostream& out, const std::vector<std::vector<std::string>>& rows,
                   const std::string& alignment) {
  std::vector<std::size_t> widths(alignment.size());
  for (const auto& row : rows) {
    for (std::size_t k = 0; k < row.size(); ++k) {
      widths[k] = std::max(widths[k], visible_width(row[k]));
    }
  }
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t k = 0; k < row.size(); ++k) {
      const std::string padding(widths[k] - visible_width(row[k]), ' ');
      line += alignment[k] == 'r' ? padding + row[k] : row[k] + padding;
      line += "  ";
    }
    out << line.substr(0, line.find_last_not_of(' ') + 1) << '\n';
  }
}

}  // namespace rkproof::cli
