#pragma once

#include <algorithm>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "rkproof/family/keys.hpp"
#include "rkproof/io/read.hpp"
#include "rkproof/io/writers/replacement.hpp"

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

/// Spells a few values in the place of the first entries of each array.
inline void try_replacements(const reading::Spelling& spelling) {
  std::vector<Finding> findings;
  for (const auto& [key, rows] : spelling.arrays) {
    const std::string name = key == "b_error" ? "b_embedded" : key;
    for (const char* value : {"-2/3", "1.5e-9", "1-sqrt(2)"}) {
      for (const char* index : {"", "[2]", "[2,1]", "[2,3]"})
        findings.push_back({.kind = "", .message = "", .entry = name + index, .expected = value});
    }
  }
  writers::add_replacements(spelling, findings);
}

inline void require_sound(const DocumentTable& table) {
  if (!table.error.empty() && !table.error.starts_with("f:"))
    throw std::logic_error("an error without a place: " + table.error);
  if (table.spelling) try_replacements(*table.spelling);
  if (!table.content) {
    if (table.error.empty() && table.faults.empty()) throw std::logic_error("an empty table");
  } else if (const auto* tableau = std::get_if<Tableau>(&*table.content)) {
    tableau->validate();
  } else if (const auto* stencil = std::get_if<Stencil>(&*table.content)) {
    if (stencil->offsets.size() != stencil->weights.size())
      throw std::logic_error("a stencil's sizes differ");
  } else {
    validate(std::get<Table>(*table.content));
  }
}

/// `choice` is a layout, a kind, or empty if both are told from the content.
inline void try_reader(std::string_view bytes, const std::string& choice) {
  ReadOptions options;
  (std::ranges::count(kind_names(), choice) > 0 ? options.kind : options.layout) = choice;
  Document file;
  try {
    file = read_document(bytes, "f", options);
  } catch (const InputError& error) {
    if (std::string_view(error.what()).starts_with("f:")) return;
    throw std::logic_error(std::string("an error without a place: ") + error.what());
  }
  if (file.tables.empty()) throw std::logic_error("no table and no error");
  for (const DocumentTable& table : file.tables) require_sound(table);
}

}  // namespace rkproof::fuzzing
