#include "output.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <cstdlib>
#include <optional>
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

/// N for a name such as /dev/fd/N.
std::optional<int> named_descriptor(const std::filesystem::path& path) {
  const std::string name = path.filename().string();
  int number = 0;
  const auto [end, fault] = std::from_chars(name.data(), name.data() + name.size(), number);
  if (fault != std::errc() || end != name.data() + name.size()) return std::nullopt;
  std::error_code error;
  if (!std::filesystem::equivalent(path.parent_path(), "/dev/fd", error)) return std::nullopt;
  return number;
}

/// Follows links, even to a file that does not exist yet, so that a link stays a link. It stops at
/// an open descriptor, which is where /dev/stderr leads.
std::filesystem::path link_target(std::filesystem::path path) {
  std::error_code error;
  for (int depth = 0; depth < 64 && std::filesystem::is_symlink(path, error); ++depth) {
    if (named_descriptor(path)) break;
    path = path.parent_path() / std::filesystem::read_symlink(path);
  }
  return path;
}

/// Copies the bytes from `start` up to `end` to the same place in another file.
bool copy_bytes(int from, int to, off_t start, off_t end) {
  std::array<char, 1 << 16> block{};
  while (start < end) {
    const auto wanted = static_cast<std::size_t>(std::min<off_t>(end - start, block.size()));
    ssize_t count = pread(from, block.data(), wanted, start);
    if (count > 0) count = pwrite(to, block.data(), static_cast<std::size_t>(count), start);
    if (count <= 0) return false;
    start += count;
  }
  return true;
}

/// Gives a file new contents where it lies. It grows first, so that a full disk leaves the old
/// ones.
bool copy_contents(int from, int to) {
  const off_t old_size = lseek(to, 0, SEEK_END);
  const off_t size = lseek(from, 0, SEEK_END);
  if (!copy_bytes(from, to, old_size, size)) {
    const int cause = errno;
    if (ftruncate(to, old_size) == 0) errno = cause;
    return false;
  }
  return copy_bytes(from, to, 0, std::min(old_size, size)) && ftruncate(to, size) == 0 &&
         fsync(to) == 0;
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
  target_ = link_target(path);
  if (const std::optional<int> number = named_descriptor(target_)) {
    descriptor_ = fcntl(*number, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    if (descriptor_ < 0) fail();
    return;
  }
  struct stat existing{};
  const bool exists = stat(path.c_str(), &existing) == 0;
  if (!exists && errno != ENOENT) fail();
  if (exists && !S_ISREG(existing.st_mode)) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor_ < 0) fail();
    return;
  }
  if (exists && access(path.c_str(), W_OK) != 0) fail();
  temporary_ = (target_.parent_path() / ".rkproof-XXXXXX").string();
  slot_ = unfinished_files[0] == nullptr ? 0 : 1;
  unfinished_files[slot_] = temporary_.c_str();
  descriptor_ = mkstemp(temporary_.data());
  if (descriptor_ < 0) {
    unfinished_files[slot_] = nullptr;
    fail();
  }
  in_place_ = exists &&
              (existing.st_nlink > 1 || fchown(descriptor_, existing.st_uid, existing.st_gid) != 0);
  if (in_place_) return;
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
  if (in_place_) return overwrite_target();
  if (fsync(descriptor_) != 0 || std::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  unfinished_files[slot_] = nullptr;
  temporary_.clear();
}

void Output::overwrite_target() const {
  const int target = open(target_.c_str(), O_WRONLY | O_CLOEXEC);
  if (target < 0) fail();
  // An interrupt waits until the file is whole.
  sigset_t all{};
  sigset_t before{};
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  const bool copied = copy_contents(descriptor_, target);
  const int cause = errno;
  close(target);
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  errno = cause;
  if (!copied) fail();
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
