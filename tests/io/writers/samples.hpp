#pragma once

#include <string>
#include <vector>

#include "rkproof/io/writers/table_text.hpp"

namespace rkproof::testing {

/// A name that is code, a comment's end or a formula in one format or another.
std::string awkward_name();

/// A full tableau whose entries cycle through `entries`.
Tableau cyclic_tableau(std::size_t stages, const std::vector<std::string>& entries);

/// Roots, powers, signs and functions, in the places where languages differ.
Tableau expression_tableau();

/// A seeded explicit pair of decimals of that many digits.
Tableau decimal_tableau(std::size_t stages, int digits);

std::string written(const writers::TableText& table, const std::string& format);

}  // namespace rkproof::testing
