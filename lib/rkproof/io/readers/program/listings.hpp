#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rkproof/io/readers/common/source.hpp"

/// What a listing of coefficients does and a program does not: it runs on, and has prose around it.
namespace rkproof::reading::program {

/// Splices the lines over which a long number runs. Returns a note for each join that is doubtful.
std::vector<std::string> join_broken_numbers(Source& source, std::string& code);

/// Notes on the numbers outside the assignments, which are given as ranges in order. Fails if a
/// line looks like an entry with a slip in it.
std::vector<std::string> look_between(Source& source, std::string_view code,
                                      const std::vector<std::pair<std::size_t, std::size_t>>& read);

}  // namespace rkproof::reading::program
