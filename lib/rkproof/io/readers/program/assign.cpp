// What an assignment does to the variables.

#include <fmt/format.h>

#include <algorithm>

#include "rkproof/io/readers/program/arrays.hpp"
#include "rkproof/io/readers/program/walker.hpp"
#include "rkproof/limits.hpp"

namespace rkproof::reading::program {
namespace {

enum class Type { real, integer, inferred };

/// A value takes the type of its variable.
void store_as(Source& source, Value& value, Type type) {
  if (type == Type::integer && value.is_number() && value.truncations.empty() &&
      !as_whole(source, value))
    value = unknown_value("an integer variable drops the fraction", value.cell.offset);
  value.is_integer = type == Type::integer || (value.is_integer && type == Type::inferred);
  value.is_macro = false;
  for (Value& item : value.items) store_as(source, item, type);
}

/// The scope that has the variable, or else the function that would.
Scope& home_of(Scope& scope, const std::string& name) {
  const bool is_inner =
      scope.block.kind == Block::Kind::branch || scope.block.kind == Block::Kind::loop;
  return is_inner && scope.own(name) == nullptr ? home_of(*scope.parent, name) : scope;
}

}  // namespace

/// Whether a type stands before the name, so that a subscript is a size.
bool Walker::is_declaration(const Target& target) const {
  if (syntax_.is(Language::fortran)) return has_attributes_;
  const Token& before = tokens_[tokens_.skip_break_back(target.start - 1)];
  return syntax_.is(Language::c, Language::rust, Language::javascript) &&
         ((before.is_name() && !before.is("else")) || before.is({",", ">", "*", "&", "]"}));
}

/// Both arms of #if are read, so a constant to which they give different values has none.
void Walker::doubt_second_arm(const std::string& name, Value& value, std::size_t offset) {
  const Variable* old = scope().own(name);
  if (!syntax_.is(Language::c) || old == nullptr || !value.is_number() || old->offset > offset ||
      is_same(old->value, value))
    return;
  const std::string_view between = source_.text().substr(old->offset, offset - old->offset);
  source_.count_rewriting(between.size() / 16, offset);
  if (holds(between, "#el") && !holds(between, "#undef"))
    value = unknown_value(excerpt(name) + " depends on #if", offset);
}

bool Walker::mentions(const Target& target, std::size_t value) const {
  const std::string name = target.name.substr(target.name.rfind('.') + 1);
  const std::size_t end = tokens_.end_of_item(tokens_.skip_break(value));
  for (std::size_t k = value; k < end; ++k) {
    const bool is_other =
        tokens_[k + 1].is("=") || (syntax_.is(Language::r) && tokens_[k + 1].is("("));
    if (tokens_[k].is_name() && !is_other && key_of(tokens_[k], syntax_) == name) return true;
  }
  return false;
}

void Walker::assign(const Target& target, std::size_t value, Result result) {
  const Token& sign = tokens_[value - 1];
  const char update = sign.is({"+=", "-=", "*=", "/=", "^="}) ? sign.text[0] : '\0';
  const Token& before = tokens_[target.start - 1];
  if (syntax_.is(Language::c) && before.is("*") && starts_statement(tokens_, target.start - 1))
    return spoil(target.name, target.start, "here");
  const bool is_integer = syntax_.is(Language::fortran)
                              ? key_of(tokens_[statement_], syntax_) == "integer"
                              : before.is({"int", "long", "size_t", "unsigned"});
  store_as(source_, result.value,
           is_integer          ? Type::integer
           : before.is("auto") ? Type::inferred
                               : Type::real);
  // Only a declaration gives a whole list to b[4] in C, or to b(4) in Fortran.
  const bool is_sized =
      result.value.is_array() && !target.subscripts.empty() &&
      (syntax_.is(Language::fortran)
           ? tokens_[target.subscripts[0] + 2].is(")") && !tokens_[target.subscripts[0] + 1].is(":")
           : tokens_[tokens_.skip_break(value)].is("{") && scope().find(target.name) == nullptr);
  if (update == '\0' && (target.subscripts.empty() || is_sized || has_attributes_ ||
                         (is_declaration(target) && result.value.is_array())))
    return assign_whole(target, value, std::move(result));
  assign_part(target, update, std::move(result));
}

void Walker::assign_whole(const Target& target, std::size_t value, Result result) {
  const std::size_t offset = tokens_[target.start].offset;
  Scope& home = is_declaration(target) ? scope() : home_of(scope(), target.name);
  Variable* old = home.own(target.name);
  if (old != nullptr && old->value.has_number() && mentions(target, value)) {
    // A conversion that is assigned back changes nothing.
    if (is_same(flattened(converted(old->value)), flattened(converted(result.value)))) {
      if (old->value.is_list()) old->value = std::move(result.value);
      return;
    }
    if (old->value.is_list())
      return old->refuse(
          offset, "is changed after its literal; code is not run, so write the final values");
  }
  // Most statements only replace one unknown value with another.
  if (old != nullptr && &home == &scope() && old->value.kind == Value::Kind::unknown &&
      result.value.kind == Value::Kind::unknown && !old->fault)
    return;
  if (old != nullptr && &home != &scope()) {
    old->changed_in_branch = offset;
  } else if (old != nullptr && old->is_fresh && starts_next_table(source_, scope(), *old)) {
    start_next_table();
  }
  doubt_second_arm(target.name, result.value, offset);
  // In Python and Julia, two names for one array change together. So do NumPy's slices of it.
  const bool is_view = syntax_.is(Language::python) && tokens_[value + 1].is("[") &&
                       result.end == tokens_.after(value + 1) && !result.sources.empty() &&
                       !result.sources[0]->value.is_sequence;
  const bool is_alias = syntax_.is(Language::python, Language::julia) && result.value.is_list() &&
                        (is_view || (result.end == value + 1 && result.sources.size() == 1));
  const bool counts_from_zero = syntax_.is(Language::fortran) && !target.subscripts.empty() &&
                                tokens_[target.subscripts[0] + 1].text == "0";
  // np.array([0, 0]) holds integers, and would drop the fractions that it is filled with.
  const bool holds_integers =
      syntax_.is(Language::python) && tokens_[value + 2].is("array") &&
      tokens_.after(value + 4) + 1 == result.end &&
      std::ranges::all_of(flattened(result.value).items,
                          [](const Value& entry) { return entry.cell.text == "0"; });
  const bool is_blank = result.value.is_blank() && !holds_integers;
  scope().add({.name = target.name,
               .value = std::move(result.value),
               .offset = offset,
               .end = tokens_[result.end - 1].end,
               .first = counts_from_zero ? 0 : syntax_.first_index(),
               .is_declared = true,
               .is_blank = is_blank,
               .alias = is_alias ? result.sources[0] : nullptr,
               .sources = std::move(result.sources)});
}

void Walker::assign_part(const Target& target, char update, Result result) {
  const std::size_t offset = tokens_[target.start].offset;
  Formula formula(source_, tokens_, scope(), target.start);
  std::vector<Index> indices;
  bool is_known = true;
  for (const std::size_t open : target.subscripts) {
    const std::optional<std::vector<Index>> more = formula.subscript(open);
    is_known = is_known && more;
    if (more) indices.insert(indices.end(), more->begin(), more->end());
  }
  const Token& inside = tokens_[target.subscripts.empty() ? 0 : target.subscripts[0] + 1];
  // Prose says c[i] = sum(a[i,j]) and c[extra] = 1.
  if (!is_known && syntax_.is(Language::plain) &&
      (!result.value.has_number() || (inside.is_name() && inside.text.size() > 2))) {
    // Another target of the same statement may have withdrawn it already.
    if (!statements.empty() && statements.back().second > offset) statements.pop_back();
    return;
  }
  for (const Index& index : indices) {
    if (index.from > static_cast<long>(limits::stencil_points) &&
        is_among(target.name, {"a", "A", "b", "c"}))
      throw LimitError(fmt::format("{}an index is past the limit of {} stages",
                                   source_.place(offset), limits::stages));
  }
  // R's diag(A) <- x changes A.
  const bool is_through_call =
      syntax_.is(Language::r) && inside.is_name() && tokens_[target.subscripts[0]].is("(");
  std::string name = is_through_call ? std::string(inside.text) : target.name;
  // A listing may write both b[1] and B[2].
  if (syntax_.is(Language::plain) && name.size() == 1 && scope().own(name) == nullptr) {
    const Variable* other = scope().own(std::string(1, static_cast<char>(name[0] ^ ('a' - 'A'))));
    if (other != nullptr && other->is_filled && other->value.has_rows() == (indices.size() == 2))
      name = other->name;
  }

  // A loop is not followed, so it spoils the array in the scope around it.
  Scope* holder = &scope();
  const Scope* home = &home_of(scope(), name);
  for (Scope* inner = holder; inner != home; inner = inner->parent) {
    if (inner->block.kind == Block::Kind::loop) holder = inner->parent;
  }
  Variable& array = writable(*holder, name, offset);
  array.end = tokens_[result.end - 1].end;
  if (array.alias != nullptr)
    array.alias->refuse(offset, "is changed under the name " + excerpt(name));
  if (holder != &scope() || !is_known) {
    if (update == '\0' && result.value.is_blank() && array.value.is_blank()) return;
    return array.refuse(offset, holder != &scope()
                                    ? "is changed in a loop; code is not run"
                                    : "is changed here, but cannot read the indices");
  }
  if (indices.empty())
    return array.refuse(offset,
                        "is changed after its literal; code is not run, so write the final values");
  if (update != '\0')
    result.value = arithmetic(array.part(indices), update, std::move(result.value));
  array.sources.insert(array.sources.end(), result.sources.begin(), result.sources.end());
  array.store(source_, indices, std::move(result.value), update != '\0');
}

/// The variable in that very scope. A branch or function works on a copy of one from around it,
/// and leaves the original in doubt.
Variable& Walker::writable(Scope& holder, const std::string& name, std::size_t offset) {
  if (Variable* own = holder.own(name)) {
    if (!std::exchange(own->is_fresh, true)) {
      holder.fresh.push_back(own);
      own->offset = offset;
      if (own->value.is_absent()) own->first = syntax_.first_index();
    }
    return *own;
  }
  Variable* outer = holder.find(name);
  Variable copy =
      outer != nullptr ? *outer : Variable{.name = name, .first = syntax_.first_index()};
  source_.count_rewriting(copy.value.bytes() + 8 * copy.sources.size(), offset);
  if (copy.value.is_absent()) copy.first = syntax_.first_index();
  copy.offset = offset;
  copy.is_fresh = true;
  copy.changed_in_branch.reset();
  Scope& home = home_of(holder, name);
  if (outer == nullptr && &home != &holder) outer = &home.add(copy);
  if (outer != nullptr) outer->changed_in_branch = offset;
  return holder.add(std::move(copy));
}

/// What was set after a call took the arrays belongs to the next table.
void Walker::start_next_table() {
  std::vector<Variable*>& fresh = scope().fresh;
  const std::size_t count =
      scope().handed_on > 0 ? std::min(scope().handed_on, fresh.size()) : fresh.size();
  std::vector<Variable*> later(fresh.begin() + static_cast<long>(count), fresh.end());
  fresh.resize(count);
  harvest_(scope(), false);
  for (Variable* variable : fresh) variable->is_fresh = false;
  fresh = std::move(later);
  scope().handed_on = 0;
  scope().title.clear();
}

}  // namespace rkproof::reading::program
