#pragma once

#include <functional>
#include <memory>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "rkproof/io/readers/program/formula.hpp"
#include "rkproof/io/readers/program/target.hpp"

namespace rkproof::reading::program {

/// Follows the assignments of a program in order, scope by scope. Nothing is run.
class Walker {
 public:
  /// Called when a scope ends, and when it starts to reuse the names of a table for the next one.
  using Harvest = std::function<void(Scope& scope, bool is_last)>;

  Walker(Source& source, const Tokens& tokens, Harvest harvest)
      : source_(source), tokens_(tokens), syntax_(tokens.syntax), harvest_(std::move(harvest)) {}

  void run(const std::vector<Block>& blocks);

  /// The parts of the source that were taken as assignments.
  std::vector<std::pair<std::size_t, std::size_t>> statements;
  /// As in Formula.
  std::set<std::string_view> wrappers;

 private:
  /// A value, with the token after it and the variables that it was computed from.
  struct Result {
    Value value;
    std::size_t end = 0;
    std::vector<Variable*> sources = {};
  };

  // walker.cpp finds the statements.
  Scope& scope() { return *scopes_.back(); }
  void enter(Block block);
  void leave();
  std::size_t step(std::size_t k);
  void look_into(std::size_t open);
  std::size_t take_assignment(Target target, std::size_t value);
  std::size_t take_tuple(const Target& first);
  std::size_t take_macro(std::size_t name);
  void take_return(std::size_t value);
  void take_change(const Target& target);
  void spoil(const std::string& name, std::size_t token, std::string_view how);
  Result evaluate(std::size_t start);
  Result evaluate_in_listing(std::size_t start);
  // assign.cpp carries them out.
  void assign(const Target& target, std::size_t value, Result result);
  void assign_whole(const Target& target, std::size_t value, Result result);
  void assign_part(const Target& target, char update, Result result);
  void doubt_second_arm(const std::string& name, Value& value, std::size_t offset);
  bool is_declaration(const Target& target) const;
  bool mentions(const Target& target, std::size_t value) const;
  Variable& writable(Scope& holder, const std::string& name, std::size_t offset);
  void start_next_table();

  Source& source_;
  const Tokens& tokens_;
  const Syntax& syntax_;
  Harvest harvest_;
  std::vector<std::unique_ptr<Scope>> scopes_;
  /// The first token of the statement, and whether it has Fortran's "::".
  std::size_t statement_ = 0;
  bool has_attributes_ = false;
  /// The last name that was assigned to, which names a block within its value.
  std::string assigned_;
  std::size_t assigned_end_ = 0;
};

}  // namespace rkproof::reading::program
