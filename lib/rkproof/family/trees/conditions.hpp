#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "rkproof/family/trees/squares.hpp"

namespace rkproof {

/// The conditions that some branches give to any weights. Its claims share all the work on trees.
class TreeSystem {
 public:
  TreeSystem(Circuit& circuit, std::vector<Branch> branches);

  /// The claim that every one of the roots meets its conditions.
  Claim claim(Claim::Role role, std::string name, std::vector<Root> roots) const;

  struct Shared {
    Grove grove;
    std::array<std::optional<SumsOfSquares>, 2> squares = {};  ///< Absolute and relative.
  };

 private:
  std::shared_ptr<Shared> shared_;
};

}  // namespace rkproof
