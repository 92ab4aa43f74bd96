#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "rkproof/error.hpp"
#include "rkproof/family/table.hpp"

/// Which arrays a Table of each kind holds.
namespace rkproof {

enum class Shape { number, vector, matrix };

struct Key {
  std::string_view name;
  Shape shape;
  bool is_required = true;
};

/// One way to write a kind down. Rosenbrock methods have two; an additive one has `parts` alone.
struct Form {
  std::string_view kind;
  std::vector<Key> keys;
};

const std::vector<Form>& forms();

/// A fault in the array under `key`, so that a reader can give its place.
class KeyError : public InputError {
 public:
  KeyError(std::string_view name, const std::string& message) : InputError(message), key(name) {}
  std::string key;
};

/// The form that the table is written in. Throws unless the kind is known, the keys are that
/// form's, and the sizes agree and are within the limits.
const Form& validate(const Table& table);

/// The number of stages, or for a multistep method of steps. The table must be valid.
std::size_t stages_of(const Table& table);

}  // namespace rkproof
