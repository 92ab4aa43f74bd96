#pragma once

#include <string>
#include <vector>

#include "rkproof/io/readers/program/tokens.hpp"

namespace rkproof::reading::program {

/// A function, class, branch or the like, as a range of tokens.
struct Block {
  enum class Kind {
    unit,    ///< The file, a function, a class or a module.
    branch,  ///< Runs at most once: a case, an arm of an if, or bare braces.
    loop,
    record,  ///< The keywords of a call, or a dictionary.
  };
  Kind kind = Kind::unit;
  std::string name = {};
  std::size_t header = 0;  ///< Where the words that introduce it start.
  std::size_t begin = 0;
  std::size_t end = 0;
  std::size_t parameters = 0;  ///< The bracket before those of a function, or 0.
};

/// The blocks that the language's own syntax makes, each before those within it. No records.
/// `text` is the source with its comments.
std::vector<Block> find_blocks(const Tokens& tokens, std::string_view text);

}  // namespace rkproof::reading::program
