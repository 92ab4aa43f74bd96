// Fuzzes the reader that RKPROOF_LAYOUT names, or else the detection of the layout.

#include <cstdlib>

#include "targets.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  static const char* const layout = std::getenv("RKPROOF_LAYOUT");
  rkproof::fuzzing::try_reader({data, size}, layout == nullptr ? "" : layout);
  return 0;
}
