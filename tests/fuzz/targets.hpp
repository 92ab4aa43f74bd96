#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "rkproof/io/read.hpp"

/// What the fuzzers run, and the tests replay. Any input must give a sound result or an InputError;
/// anything else that is thrown is a fault.
namespace rkproof::fuzzing {

inline void try_number(std::string_view text) {
  Number number;
  try {
    number = parse_number(text);
  } catch (const InputError&) {
    return;
  }
  if (parse_number(number.text()).value() != number.value()) {
    throw std::logic_error("a number's text reads as another number");
  }
}

/// An empty layout is told from the content.
inline void try_reader(std::string_view bytes, const std::string& layout) {
  TableFile file;
  try {
    file = read_tables(bytes, "f", layout);
  } catch (const InputError& error) {
    if (std::string_view(error.what()).starts_with("f:")) return;
    throw std::logic_error(std::string("an error without a place: ") + error.what());
  }
  if (file.tables.empty()) throw std::logic_error("no table and no error");
  for (const FileTable& table : file.tables) {
    if (const auto* tableau = std::get_if<Tableau>(&table.content)) tableau->validate();
    const auto* stencil = std::get_if<Stencil>(&table.content);
    if (stencil != nullptr && stencil->offsets.size() != stencil->weights.size()) {
      throw std::logic_error("a stencil's sizes differ");
    }
  }
}

}  // namespace rkproof::fuzzing
