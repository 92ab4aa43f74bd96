#include "output.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <system_error>

#include "rkproof/error.hpp"

namespace rkproof::cli {
namespace {

std::array<std::atomic<const char*>, 2> unfinished_files;

extern "C" void remove_unfinished_file(int signal_number) {
  for (const auto& file : unfinished_files) {
    if (const char* path = file.load()) unlink(path);
  }
  std::signal(signal_number, SIG_DFL);
  std::raise(signal_number);
}

/// Follows links, even to a file that does not exist yet, so that a link stays a link.
std::filesystem::path link_target(std::filesystem::path path) {
  std::error_code error;
  for (int depth = 0; depth < 40 && std::filesystem::is_symlink(path, error); ++depth) {
    path = path.parent_path() / std::filesystem::read_symlink(path);
  }
  return path;
}

}  // namespace

Output::Output(const std::string& path) : name_(path), stream_(this) {
  setp(buffer_.data(), buffer_.data() + buffer_.size());
  stream_.exceptions(std::ios::badbit);
  if (path.empty() || path == "-" || path == "/dev/stdout") {
    name_ = "standard output";
    descriptor_ = STDOUT_FILENO;
    return;
  }
  struct stat existing{};
  const bool exists = stat(path.c_str(), &existing) == 0;
  if (exists && !S_ISREG(existing.st_mode)) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor_ < 0) fail();
    return;
  }
  if (exists && access(path.c_str(), W_OK) != 0) fail();
  target_ = link_target(path);
  temporary_ = (target_.parent_path() / ".rkproof-XXXXXX").string();
  slot_ = unfinished_files[0] == nullptr ? 0 : 1;
  unfinished_files[slot_] = temporary_.c_str();
  descriptor_ = mkstemp(temporary_.data());
  if (descriptor_ < 0) {
    unfinished_files[slot_] = nullptr;
    fail();
  }
  const mode_t mask = umask(0);
  umask(mask);
  fchmod(descriptor_, exists ? existing.st_mode & 0777 : 0666 & ~mask);
}

Output::~Output() {
  if (descriptor_ >= 0 && descriptor_ != STDOUT_FILENO) close(descriptor_);
  if (temporary_.empty()) return;
  unlink(temporary_.c_str());
  unfinished_files[slot_] = nullptr;
}

void Output::commit() {
  sync();
  if (temporary_.empty()) return;
  if (fsync(descriptor_) != 0 || std::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  unfinished_files[slot_] = nullptr;
  temporary_.clear();
}

Output::int_type Output::overflow(int_type next) {
  sync();
  if (next != traits_type::eof()) sputc(traits_type::to_char_type(next));
  return traits_type::not_eof(next);
}

int Output::sync() {
  for (const char* next = pbase(); next < pptr();) {
    const ssize_t written = write(descriptor_, next, static_cast<std::size_t>(pptr() - next));
    if (written < 0 && errno != EINTR) fail();
    if (written > 0) next += written;
  }
  setp(buffer_.data(), buffer_.data() + buffer_.size());
  return 0;
}

void Output::fail() const {
  throw InputError(
      fmt::format("cannot write {}: {}", name_, std::generic_category().message(errno)));
}

void install_signal_handlers() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGABRT}) {
    // A signal that the caller ignores, as nohup does, stays ignored.
    if (std::signal(number, remove_unfinished_file) == SIG_IGN) std::signal(number, SIG_IGN);
  }
}

}  // namespace rkproof::cli
