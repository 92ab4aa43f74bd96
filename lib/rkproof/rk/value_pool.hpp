#pragma once

#include <boost/container_hash/hash.hpp>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "rkproof/number/surd.hpp"

namespace rkproof {

/// Stores each distinct field element once, under a small number. Vectors of such numbers are
/// compact and quick to compare, and a product that recurs is looked up and not recomputed.
/// Equal numbers mean equal values: the hash only chooses where to look.
template <class F>
class ValuePool {
 public:
  using Id = std::uint32_t;
  static constexpr Id zero = 0;
  static constexpr Id one = 1;

  ValuePool() : products_(std::size_t{1} << cache_bits) {
    intern(F(0));
    intern(F(1));
  }

  const F& operator[](Id id) const { return *values_[id]; }

  Id intern(F value) {
    const auto [place, added] = ids_.try_emplace(std::move(value), static_cast<Id>(values_.size()));
    if (added) values_.push_back(&place->first);
    return place->second;
  }

  Id multiply(Id a, Id b) {
    if (a == zero || b == zero) return zero;
    Product& slot = products_[(a * 0x9e3779b1U + b * 0x85ebca6bU) >> (32 - cache_bits)];
    if (slot.a != a || slot.b != b) slot = {a, b, intern((*this)[a] * (*this)[b])};
    return slot.result;
  }

  /// The number of distinct values.
  std::size_t size() const { return values_.size(); }

 private:
  static constexpr unsigned cache_bits = 14;

  struct Product {
    Id a = zero;
    Id b = zero;
    Id result = zero;
  };

  struct Hash {
    std::size_t operator()(const Rational& x) const { return hash_value(x); }
    std::size_t operator()(const Surd& x) const {
      std::size_t seed = hash_value(x.rational_part());
      for (const Surd::Root& root : x.roots()) {
        boost::hash_combine(seed, hash_value(root.coefficient));
      }
      return seed;
    }
  };

  std::unordered_map<F, Id, Hash> ids_;
  std::vector<const F*> values_;
  std::vector<Product> products_;
};

}  // namespace rkproof
