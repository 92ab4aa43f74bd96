#include "rkproof/io/readers/common/listing.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "rkproof/io/readers/common/entry.hpp"
#include "rkproof/limits.hpp"
#include "rkproof/number/arithmetic.hpp"
#include "rkproof/number/decimal.hpp"

namespace rkproof::reading {
namespace {

/// Listings often give the exact entries, and then the same as long decimals.
bool is_rounding_of(const Number& rounded, const Number& exact) {
  if (rounded.value() == exact.value()) return true;
  if (rounded.digits() < 10 || exact.digits() > 0 || !rounded.value().is_rational() ||
      rounded.value().is_zero())
    return false;
  const long last_place = decimal_exponent(rounded.value().rational_part()) + 1 - rounded.digits();
  return abs(rounded.value() - exact.value()) <= Surd(power_of_ten(last_place));
}

/// Some libraries leave out the first node, so that their c1 belongs to the second stage.
void align_nodes(Source& source, Draft& draft) {
  Cells& nodes = draft.parts[Role::nodes];
  if (draft.A.size() < 3 || !nodes.back().text.empty() || is_zero(source, nodes[0])) return;
  const auto matches = [&](std::size_t shift) {
    std::size_t count = 0;
    for (std::size_t i = 0; i + 1 < nodes.size(); ++i) {
      if (!nodes[i].text.empty() &&
          is_near(rough_sum(source, {&nodes[i], 1}), rough_sum(source, draft.A[i + shift])))
        ++count;
    }
    return count;
  };
  if (rough_sum(source, draft.A[0]) != 0 || matches(1) <= matches(0)) return;
  nodes.insert(nodes.begin(), Cell{"", draft.offset});
  nodes.pop_back();
  draft.notes.emplace_back("c starts at the second stage; c[1] = 0 is supplied");
}

/// Takes off a last stage at c = 1 that has no row and no weight. If the second row of weights uses
/// it, finish() supplies it as the first stage of the next step.
void drop_unlisted_stage(Draft& draft) {
  const auto is_given = [](const Cell& cell) { return !cell.text.empty(); };
  const auto last_of = [&](Role role) {
    return draft.has(role) ? draft.parts[role].back().text : "";
  };
  const std::size_t rows = draft.A.size();
  if (rows < 3 || !draft.has(Role::weights) || !last_of(Role::weights).empty() ||
      !is_among(last_of(Role::nodes), {"", "1"}) || std::ranges::any_of(draft.A.back(), is_given) ||
      std::ranges::any_of(draft.A, [&](const Cells& row) { return is_given(row.back()); }))
    return;
  draft.A.pop_back();
  for (Cells& row : draft.A) row.pop_back();
  bool is_used = false;
  for (const Role role : {Role::weights, Role::embedded, Role::error, Role::second_row}) {
    is_used = is_used || !last_of(role).empty();
    if (draft.has(role) && last_of(role).empty()) draft.parts[role].pop_back();
  }
  if (draft.has(Role::nodes)) draft.parts[Role::nodes].pop_back();
  if (!is_used) draft.notes.emplace_back("the last node has no row and no weight, and is not read");
}

}  // namespace

Listing::Array& Listing::array(std::string_view name, bool is_matrix) {
  const auto [found, is_new] = arrays_.try_emplace({lower_case(name), is_matrix});
  if (is_new) found->second.rank = arrays_.size();
  return found->second;
}

void Listing::require_index(int index, const Cell& value) {
  if (static_cast<std::size_t>(index) <= limits::stencil_points) return;
  throw LimitError(fmt::format("{}an index is past the limit of {} stages",
                               source_.place(value.offset), limits::stages));
}

void Listing::add(std::string_view name, int row, std::optional<int> column, Cell value) {
  if (is_among(name, {"a", "A", "b", "c"})) require_index(std::max(row, column.value_or(0)), value);
  array(name, column.has_value())
      .entries.push_back({column ? row : 0, column.value_or(row), false, std::move(value)});
}

void Listing::add_from_start(std::string_view name, std::optional<int> row, int distance,
                             Cell value) {
  array(name, row.has_value())
      .entries.push_back({row.value_or(0), distance, true, std::move(value)});
}

void Listing::declare(std::string_view name, bool is_matrix) {
  array(name, is_matrix).is_declared = true;
}

std::map<Role, Listing::Array*> Listing::assign_roles(Draft& draft) {
  const auto any_array = [&](bool is_matrix, auto test) {
    return std::ranges::any_of(arrays_, [&](const auto& named) {
      return named.first.second == is_matrix && test(named.first.first);
    });
  };
  const bool has_a = any_array(
      true, [](const std::string& name) { return split_name(name).role == Role::matrix; });
  const bool has_b = any_array(
      false, [](const std::string& name) { return split_name(name).role == Role::weights; });
  std::vector<std::pair<const Key, Array>*> in_order(arrays_.size());
  for (auto& named : arrays_) in_order[named.second.rank - 1] = &named;
  std::map<Role, Array*> roles;
  for (auto* named : in_order) {
    const auto& [name, is_matrix] = named->first;
    Role role = split_name(name).role;
    if (is_matrix) {
      role =
          (has_a ? role == Role::matrix : name == "b" || is_beta(name)) ? Role::matrix : Role::none;
    } else if (has_a && !has_b && name == "α" && arrays_.contains({"c", false})) {
      role = Role::weights;
    } else if (!has_a && (!has_b || role == Role::matrix || role == Role::none)) {
      role = fehlberg_role(name);
    }
    if (role == Role::weights && roles.contains(role)) role = Role::second_row;
    const bool is_usable =
        role != Role::none && !is_single_value(role) && (role == Role::matrix) == is_matrix;
    const std::vector<Entry>& entries = named->second.entries;
    if ((!is_usable || !roles.emplace(role, &named->second).second) && !entries.empty() &&
        draft.notes.size() < 20) {
      draft.unread.push_back(name);
      draft.notes.push_back(fmt::format("the entries of {}, from line {}, are not read",
                                        excerpt(name), source_.line_of(entries[0].value.offset)));
    }
  }
  return roles;
}

bool Listing::has_table() {
  Draft unused;
  const std::map<Role, Array*> roles = assign_roles(unused);
  const auto has_entries = [&](Role role) {
    return roles.contains(role) && !roles.at(role)->entries.empty();
  };
  if (roles.contains(Role::matrix) || roles.contains(Role::offsets)) {
    return roles.contains(Role::weights) ||
           (has_entries(Role::matrix) &&
            (has_entries(Role::nodes) || roles.at(Role::matrix)->entries.size() > 1));
  }
  return false;
}

std::size_t Listing::position(int index, bool is_relative) const {
  return static_cast<std::size_t>(is_relative ? index : index - base_);
}

void Listing::store(Cell& target, Cell value) {
  if (value.text.empty()) source_.fail(value.offset, "a number is missing");
  if (!target.text.empty()) {
    const Number first = source_.number(target);
    const Number second = source_.number(value);
    if (is_rounding_of(second, first)) return;
    if (!is_rounding_of(first, second))
      source_.fail(
          value.offset,
          fmt::format("this entry is given twice: as {} on line {}, and here as {}",
                      excerpt(target.text), source_.line_of(target.offset), excerpt(value.text)));
  }
  target = std::move(value);
}

/// Dense output is often named d41, d42 and so on, which are no weights of stages 41 and 42.
void Listing::drop_dense_output(std::map<Role, Array*>& roles, std::vector<std::string>& notes) {
  int last = 0;
  for (const auto& [role, array] : roles) {
    for (const Entry& entry : array->entries)
      if (role != Role::second_row) last = std::max({last, entry.row, entry.column});
  }
  const auto is_beyond = [&](const Entry& entry) { return entry.column > last + 2; };
  if (const auto second = roles.find(Role::second_row);
      second != roles.end() && !second->second->entries.empty() &&
      std::ranges::all_of(second->second->entries, is_beyond)) {
    notes.push_back(fmt::format("the entries from line {} are past the last stage and are not read",
                                source_.line_of(second->second->entries[0].value.offset)));
    roles.erase(second);
  }
}

int Listing::fill(Draft& draft) {
  std::map<Role, Array*> roles = assign_roles(draft);
  const bool is_stencil = roles.contains(Role::offsets);
  drop_dense_output(roles, draft.notes);
  for (const auto& [role, array] : roles) {
    for (const Entry& entry : array->entries) {
      require_index(std::max(entry.row, entry.column), entry.value);
      if ((entry.column == 0 && !entry.is_relative) || (role == Role::matrix && entry.row == 0))
        base_ = 0;
    }
  }
  const Role stated = is_stencil ? Role::points : Role::stages;
  std::size_t size = 0;
  if (draft.has(stated))
    size = static_cast<std::size_t>(
        source_.integer(draft.parts[stated][0], limits::stencil_points, "size"));
  for (const auto& [role, array] : roles) {
    for (const Entry& entry : array->entries) {
      size = std::max({size, position(entry.column, entry.is_relative) + 1,
                       role == Role::matrix ? position(entry.row, false) + 1 : 0});
      source_.require_within(size, is_stencil ? limits::stencil_points : limits::stages,
                             is_stencil ? "points" : "stages", entry.value.offset);
    }
  }
  source_.require_within(is_stencil ? 0 : size, limits::stages, "stages", draft.offset);
  const Cells zeros(size, Cell{"", draft.offset});
  for (const auto& [role, array] : roles) {
    // An array of zeros may be filled by code that is not read, unless the sizes are stated too.
    if (array->entries.empty() && role != Role::matrix && !draft.has(stated)) continue;
    if (role == Role::matrix) draft.A.assign(is_stencil ? 0 : size, zeros);
    if (role == Role::matrix && is_stencil) continue;
    Cells* vector = role == Role::matrix ? nullptr : &(draft.parts[role] = zeros);
    for (Entry& entry : array->entries) {
      Cells& row = vector != nullptr ? *vector : draft.A[position(entry.row, false)];
      store(row[position(entry.column, entry.is_relative)], std::move(entry.value));
    }
  }
  if (!draft.A.empty() && !draft.has(stated) && !roles.at(Role::matrix)->is_declared)
    drop_unlisted_stage(draft);
  for (std::size_t i = 1; i < draft.A.size() && !roles.at(Role::matrix)->is_declared; ++i) {
    if (std::ranges::any_of(draft.A[i], [](const Cell& cell) { return !cell.text.empty(); }))
      continue;
    draft.notes.push_back(
        fmt::format("no entry is given in row {} of A; is an index wrong?", i + 1));
    break;
  }
  if (draft.has(Role::nodes) && !roles.at(Role::nodes)->is_declared) {
    align_nodes(source_, draft);
    supply_nodes(draft);
  }
  return base_;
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
