#include "rkproof/io/readers/common/spelling.hpp"

namespace rkproof::reading {

EntryName::EntryName(std::string_view entry) : key(entry) {
  const std::size_t open = entry.rfind('[');
  if (open == nowhere || !entry.ends_with(']')) return;
  key.resize(open);
  const std::string_view indices = entry.substr(open + 1, entry.size() - open - 2);
  const std::size_t comma = indices.find(',');
  const auto index = [](std::string_view text) {
    return static_cast<std::size_t>(whole_number(text).value_or(0)) - 1;
  };
  if (comma != nowhere) row = index(indices.substr(0, comma));
  column = index(indices.substr(comma + 1));
}

const Cells* Spelling::row_of(const EntryName& entry) const {
  const auto found = arrays.find(entry.key);
  if (found == arrays.end() || entry.row >= found->second.size()) return nullptr;
  return &found->second[entry.row];
}

const Cell* Spelling::cell_of(const EntryName& entry) const {
  const Cells* row = row_of(entry);
  if (row == nullptr || entry.column >= row->size()) return nullptr;
  return (*row)[entry.column].is_spelt() ? &(*row)[entry.column] : nullptr;
}

}  // namespace rkproof::reading

std::optional<rkproof::Place> rkproof::DocumentTable::place_of(std::string_view entry) const {
  const reading::Cell* cell = spelling ? spelling->cell_of(reading::EntryName(entry)) : nullptr;
  if (cell == nullptr) return std::nullopt;
  return spelling->text->place(cell->offset, cell->length);
}
