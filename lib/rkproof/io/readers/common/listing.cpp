#include "rkproof/io/readers/common/listing.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "rkproof/io/readers/common/entry.hpp"
#include "rkproof/limits.hpp"

namespace rkproof::reading {

Listing::Array& Listing::array(std::string_view name, bool is_matrix) {
  const std::string lower = lower_case(name);
  for (Array& known : arrays_) {
    if (known.name == lower && known.is_matrix == is_matrix) return known;
  }
  return arrays_.emplace_back(Array{lower, is_matrix});
}

void Listing::add(std::string_view name, int row, std::optional<int> column, Cell value) {
  source_.require_within(arrays_.size(), most_arrays, "arrays in a listing", value.offset);
  array(name, column.has_value())
      .entries.push_back({static_cast<std::size_t>(column ? row : 0),
                          static_cast<std::size_t>(column.value_or(row)), std::move(value)});
}

void Listing::declare_matrix() {
  array("a", true);
  is_declared_ = true;
}

std::map<Role, Listing::Array*> Listing::assign_roles(Draft& draft) {
  const auto has = [&](bool is_matrix, Role role) {
    return std::ranges::any_of(arrays_, [&](const Array& array) {
      return array.is_matrix == is_matrix && split_name(array.name).role == role;
    });
  };
  const bool has_a = has(true, Role::matrix);
  const bool has_b = has(false, Role::weights);
  std::map<Role, Array*> roles;
  for (Array& array : arrays_) {
    Role role = split_name(array.name).role;
    if (array.is_matrix) {
      role = role == Role::matrix || (!has_a && is_beta(array.name)) ? Role::matrix : Role::none;
    } else if (!has_a && (!has_b || role == Role::matrix || role == Role::none)) {
      role = fehlberg_role(array.name);
    }
    if (role == Role::weights && roles.contains(role)) role = Role::second_row;
    const bool is_usable =
        role != Role::none && !is_single_value(role) && (role == Role::matrix) == array.is_matrix;
    if ((is_usable && roles.emplace(role, &array).second) || array.entries.empty()) continue;
    draft.unread.push_back(array.name);
    draft.notes.push_back(fmt::format("the entries of {}, from line {}, are not read",
                                      excerpt(array.name),
                                      source_.line_of(array.entries[0].value.offset)));
  }
  return roles;
}

void Listing::store(Cell& target, Cell value) {
  if (value.text.empty()) source_.fail(value.offset, "a number is missing");
  if (!target.text.empty() && source_.number(target).value() != source_.number(value).value()) {
    source_.fail(
        value.offset,
        fmt::format("this entry is given twice: as {} on line {}, and here as {}",
                    excerpt(target.text), source_.line_of(target.offset), excerpt(value.text)));
  }
  target = std::move(value);
}

int Listing::fill(Draft& draft) {
  const std::map<Role, Array*> roles = assign_roles(draft);
  const bool is_stencil = roles.contains(Role::offsets);
  std::size_t base = 1;
  for (const auto& [role, array] : roles) {
    for (const Entry& entry : array->entries) {
      if (entry.column == 0 || (role == Role::matrix && entry.row == 0)) base = 0;
    }
  }
  const Role stated = is_stencil ? Role::points : Role::stages;
  const std::size_t most = is_stencil ? limits::stencil_points : limits::stages;
  const char* unit = is_stencil ? "points" : "stages";
  std::size_t size = 0;
  if (draft.has(stated))
    size = static_cast<std::size_t>(
        source_.integer(draft.parts[stated][0], limits::stencil_points, "size"));
  source_.require_within(size, most, unit, draft.offset);
  for (const auto& [role, array] : roles) {
    for (const Entry& entry : array->entries) {
      size = std::max(size, std::max(entry.row, entry.column) + 1 - base);
      source_.require_within(size, most, unit, entry.value.offset);
    }
  }
  const Cells zeros(size, Cell{"", draft.offset});
  for (const auto& [role, array] : roles) {
    if (role == Role::matrix && is_stencil) continue;
    if (role == Role::matrix) draft.A.assign(size, zeros);
    Cells* vector = role == Role::matrix ? nullptr : &(draft.parts[role] = zeros);
    for (Entry& entry : array->entries) {
      Cells& row = vector != nullptr ? *vector : draft.A[entry.row - base];
      store(row[entry.column - base], std::move(entry.value));
    }
  }
  for (std::size_t i = 1; i < draft.A.size() && !is_declared_; ++i) {
    if (std::ranges::any_of(draft.A[i], &Cell::is_spelt)) continue;
    draft.notes.push_back(
        fmt::format("no entry is given in row {} of A; is an index wrong?", i + 1));
    break;
  }
  if (draft.has(Role::nodes)) supply_nodes(draft);
  return static_cast<int>(base);
}

/// A node that is not listed is not claimed to be zero.
void Listing::supply_nodes(Draft& draft) {
  Cells& nodes = draft.parts[Role::nodes];
  std::string supplied;
  for (std::size_t i = 0; i < draft.A.size(); ++i) {
    if (!nodes[i].text.empty()) continue;
    for (const Cell& cell : draft.A[i]) {
      if (!is_zero(source_, cell))
        nodes[i].text.append(nodes[i].text.empty() ? "" : "+").append(as_factor(cell.text));
    }
    if (!nodes[i].text.empty() && supplied.size() < 60) supplied += fmt::format(" c[{}]", i + 1);
  }
  if (!supplied.empty())
    draft.notes.push_back("the sum of its row is supplied for a node that is not given:" +
                          supplied);
}

}  // namespace rkproof::reading
