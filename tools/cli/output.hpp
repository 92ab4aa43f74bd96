#pragma once

#include <array>
#include <filesystem>
#include <ostream>
#include <streambuf>
#include <string>

namespace rkproof::cli {

/// Standard output, or a file that is replaced whole on commit() and otherwise left untouched.
/// A failed write throws InputError at once. At most two files are open at a time.
class Output : private std::streambuf {
 public:
  /// An empty path or "-" is standard output.
  explicit Output(const std::string& path);
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output() override;

  std::ostream& stream() { return stream_; }
  void commit();

 private:
  int_type overflow(int_type next) override;
  int sync() override;
  void overwrite_target() const;
  [[noreturn]] void fail() const;

  std::string name_;
  std::filesystem::path target_;
  std::string temporary_;  ///< Empty when writing straight to a device or pipe.
  std::size_t slot_ = 0;   ///< Where the signal handler finds the temporary file.
  /// A new file would lack the old one's hard links or owner, so it is copied into the old one.
  bool in_place_ = false;
  int descriptor_ = -1;
  std::array<char, 1 << 16> buffer_{};
  std::ostream stream_;
};

/// Turns a closed pipe and a file-size limit into errors, and makes an interrupt remove the
/// unfinished file before it ends the program.
void install_signal_handlers();

}  // namespace rkproof::cli
