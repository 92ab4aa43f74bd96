#pragma once

#include <vector>

#include "rkproof/check/check.hpp"
#include "rkproof/io/readers/common/spelling.hpp"

namespace rkproof::writers {

/// Gives each finding on an entry its line, column and text and, if it expects a value, the
/// replacement that spells that value as the file spells its numbers.
void add_replacements(const reading::Spelling& spelling, std::vector<Finding>& findings);

}  // namespace rkproof::writers
