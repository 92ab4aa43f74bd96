#include "rkproof/io/readers/program/scope.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "rkproof/limits.hpp"
#include "rkproof/number/arithmetic.hpp"
#include "rkproof/number/decimal.hpp"

namespace rkproof::reading::program {
namespace {

/// The place of an index in a list of that size.
long position_of(long index, long first, long size) {
  return index < 0 ? size + index : index - first;
}

Value part_of(const Value& array, std::span<const Index> indices, long first) {
  if (indices.empty() || array.is_unknown()) return array;
  const Index& index = indices[0];
  const long size = std::ssize(array.items);
  const long from = position_of(index.from.value_or(first), first, size);
  const long to = !index.is_range ? from + 1
                  : index.to      ? position_of(*index.to, first, size)
                                  : size;
  if (!array.is_list() || from < 0 || to > size)
    return unknown_value("this entry is not given before it is used", array.cell.offset);
  Value result = list_value();
  for (long k = from; k < to; ++k)
    result.items.push_back(
        part_of(array.items[static_cast<std::size_t>(k)], indices.subspan(1), first));
  return index.is_range ? std::move(result) : std::move(result.items[0]);
}

class Storer {
 public:
  Storer(Source& source, Variable& variable, bool is_update)
      : source_(source), variable_(variable), is_update_(is_update) {}

  void store(Value& array, std::span<const Index> indices, Value entries) {
    if (indices.empty()) return set(array, std::move(entries));
    if (!array.is_list() && array.is_blank()) array = list_value();
    if (!array.is_list()) return variable_.refuse(entries.cell.offset, "has too many indices");
    const Index& index = indices[0];
    const long size = std::ssize(array.items);
    const long from = position_of(index.from.value_or(variable_.first), variable_.first, size);
    if (!index.is_range) return store_item(array, from, indices, std::move(entries));
    const long to = index.to ? position_of(*index.to, variable_.first, size) : size;
    if (!entries.is_list()) {
      for (long k = from; k < to; ++k) store_item(array, k, indices, entries);
      if (size == 0 && !index.to && !entries.is_blank())
        variable_.refuse(entries.cell.offset, "has no size that can be read");
      return;
    }
    if (indices.size() > 1 && !indices[1].is_range) entries = flattened(std::move(entries));
    if (index.to && to - from != std::ssize(entries.items))
      return variable_.refuse(entries.cell.offset, "gets a list of another length than the range");
    long next = from;
    for (Value& entry : entries.items) store_item(array, next++, indices, std::move(entry));
  }

 private:
  void store_item(Value& array, long position, std::span<const Index> indices, Value entries) {
    if (position < 0 || position >= static_cast<long>(limits::stencil_points))
      return variable_.refuse(entries.cell.offset, "has an index out of range");
    const auto k = static_cast<std::size_t>(position);
    source_.count_rewriting(32 * (k - std::min(k, array.items.size())), entries.cell.offset);
    array.items.resize(std::max(array.items.size(), k + 1));
    store(array.items[k], indices.subspan(1), std::move(entries));
  }

  void set(Value& target, Value entry) {
    // A[1] = x sets the one entry of a matrix of size 1.
    if (target.is_list() && target.items.size() == 1 && !entry.is_list())
      return set(target.items[0], std::move(entry));
    if (is_update_ || (target.is_blank() && (variable_.is_blank || !target.has_number()))) {
      if (target.is_list() && !entry.is_list())
        return variable_.refuse(entry.cell.offset, "has too few indices");
      target = std::move(entry);
    } else if (!variable_.is_blank) {
      variable_.refuse(entry.cell.offset,
                       "is changed after its literal; code is not run, so write the final values");
    } else if (!is_rounding_of(source_, entry, target)) {
      if (!is_rounding_of(source_, target, entry) && !variable_.fault) {
        variable_.fault = {fmt::format("this entry is given twice: on line {}, and here",
                                       source_.line_of(target.cell.offset)),
                           entry.cell.offset};
      }
      target = std::move(entry);
    }
  }

  Source& source_;
  Variable& variable_;
  bool is_update_;
};

void shift_up(Value& array, bool keeps_size) {
  if (!array.is_list()) return;
  for (Value& item : array.items) shift_up(item, keeps_size);
  if (keeps_size && !array.items.empty() && !array.items.back().has_number()) {
    std::ranges::rotate(array.items, array.items.end() - 1);
  } else {
    array.items.emplace(array.items.begin());
  }
}

}  // namespace

Value Variable::part(const std::vector<Index>& indices) const {
  if (fault) return unknown_value(fault->text, fault->offset);
  if (changed_in_branch)
    return unknown_value(excerpt(name) + " depends on a branch; code is not run",
                         *changed_in_branch);
  if (value.is_absent()) return unknown_value(excerpt(name) + " is not a constant", offset);
  return part_of(value, indices, first);
}

void Variable::store(Source& source, const std::vector<Index>& indices, Value entries,
                     bool is_update) {
  if (value.is_unknown() || (!value.is_list() && !value.is_blank()))
    return refuse(offset, "starts from a value that cannot be read");
  if (first == 1 &&
      std::ranges::any_of(indices, [](const Index& index) { return index.from == 0; }))
    count_from_zero();
  is_filled = true;
  Storer(source, *this, is_update).store(value, indices, std::move(entries));
}

void Variable::count_from_zero() {
  shift_up(value, is_declared);
  first = 0;
}

void Variable::refuse(std::size_t place, const std::string& cause) {
  if (!fault) fault = {excerpt(name) + " " + cause, place};
}

Variable* Scope::own(std::string_view name) {
  const auto found = variables.find(name);
  return found == variables.end() ? nullptr : found->second;
}

Variable* Scope::find(std::string_view name) {
  Variable* found = own(name);
  return found != nullptr || parent == nullptr ? found : parent->find(name);
}

Variable& Scope::add(Variable variable) {
  Variable& added = all.emplace_back(std::move(variable));
  variables[added.name] = &added;
  fresh.push_back(&added);
  return added;
}

bool is_rounding_of(Source& source, const Value& rounded, const Value& exact) {
  if (is_same(rounded, exact)) return true;
  if (!rounded.is_number() || !exact.is_number()) return false;
  try {
    const Number x = source.number(rounded.cell);
    const Number y = source.number(exact.cell);
    if (x.value() == y.value()) return true;
    if (x.digits() < 10 || y.digits() > 0 || !x.value().is_rational() || x.value().is_zero())
      return false;
    const long last_place = decimal_exponent(x.value().rational_part()) + 1 - x.digits();
    return abs(x.value() - y.value()) <= Surd(power_of_ten(last_place));
  } catch (const LimitError&) {
    throw;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace rkproof::reading::program
