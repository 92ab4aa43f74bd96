#include "rkproof/check/entries.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace rkproof {

void Entries::add(std::string key, const Number& number) {
  arrays_.push_back({std::move(key), size(), 1, 1, 0});
  values_.push_back(number);
}

void Entries::add(std::string key, const std::vector<Number>& vector, bool is_grid) {
  if (vector.empty()) return;
  arrays_.push_back({std::move(key), size(), vector.size(), 1, 1, is_grid});
  values_.insert(values_.end(), vector.begin(), vector.end());
}

void Entries::add(std::string key, const std::vector<std::vector<Number>>& matrix,
                  std::size_t columns) {
  Array array{std::move(key), size(), matrix.size(), columns == 0 ? matrix.size() : columns, 2};
  std::size_t reach = 0;
  for (std::size_t i = 0; i < matrix.size(); ++i) {
    values_.insert(values_.end(), matrix[i].begin(), matrix[i].end());
    values_.resize(array.start + (i + 1) * array.columns);
    for (std::size_t j = i; j < matrix[i].size(); ++j) {
      if (!matrix[i][j].value().is_zero()) reach = std::max(reach, j - i + 1);
    }
  }
  if (columns == 0 && reach <= 1) array.empty_from = reach;
  arrays_.push_back(std::move(array));
}

void Entries::link(std::string_view leader, std::string_view follower) {
  const Array& first = *find(leader);
  const Array& second = *find(follower);
  for (std::size_t k = 0; k < first.size(); ++k) followers_[first.start + k] = second.start + k;
}

void Entries::set(std::size_t entry, const Number& value) {
  if (const auto linked = followers_.find(entry); linked != followers_.end()) {
    // Spelt out, so that it still counts as rounded if any of the three is.
    Number& follower = values_[linked->second];
    follower = parse_number(
        fmt::format("{}+({})-({})", follower.text(), value.text(), values_[entry].text()));
  }
  values_[entry] = value;
}

const Entries::Array* Entries::find(std::string_view key) const {
  const auto found = std::ranges::find(arrays_, key, &Array::key);
  return found == arrays_.end() ? nullptr : &*found;
}

const Entries::Array& Entries::array_of(std::size_t entry) const {
  return *std::prev(std::ranges::upper_bound(arrays_, entry, {}, &Array::start));
}

std::string Entries::name(std::size_t entry) const {
  const Array& array = array_of(entry);
  const std::size_t k = entry - array.start;
  if (array.indices == 0) return array.key;
  if (array.indices == 1) return fmt::format("{}[{}]", array.key, k + 1);
  return fmt::format("{}[{},{}]", array.key, k / array.columns + 1, k % array.columns + 1);
}

bool Entries::is_blank(std::size_t entry) const {
  const Array& array = array_of(entry);
  const std::size_t k = entry - array.start;
  return array.empty_from && k % array.columns >= k / array.columns + *array.empty_from;
}

std::size_t Entries::side() const {
  std::size_t side = 0;
  for (const Array& array : arrays_) side = std::max(side, std::min(array.rows, array.columns));
  return side;
}

}  // namespace rkproof
