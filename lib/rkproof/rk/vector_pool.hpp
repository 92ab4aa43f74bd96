#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <unordered_map>
#include <vector>

#include "rkproof/rk/value_pool.hpp"

namespace rkproof {

/// Cuts vectors of one length into blocks and stores each distinct block once, as ValuePool does
/// for the entries. The stage vectors of forests often agree over long runs, and then share both
/// their storage and the arithmetic on them.
template <class F>
class VectorPool {
 public:
  using Id = typename ValuePool<F>::Id;
  /// The numbers of its blocks. Equal lists mean equal vectors.
  using Vector = std::vector<Id>;
  static constexpr std::size_t block_size = 32;
  static constexpr Id zero_block = 0;

  VectorPool(ValuePool<F>& values, std::size_t length)
      : values_(values), length_(length), last_products_((length + block_size - 1) / block_size) {
    intern_block({});
  }

  std::size_t length() const { return length_; }

  const F& entry(const Vector& x, std::size_t i) const {
    return values_[(*blocks_[x[i / block_size]])[i % block_size]];
  }

  Vector intern(std::vector<F> entries) {
    Vector result;
    for (std::size_t start = 0; start < length_; start += block_size) {
      Block block{};
      for (std::size_t i = start; i < std::min(start + block_size, length_); ++i) {
        if (!entries[i].is_zero()) block[i - start] = values_.intern(std::move(entries[i]));
      }
      result.push_back(intern_block(block));
    }
    return result;
  }

  /// The entrywise product.
  void multiply(const Vector& a, const Vector& b, Vector& product) {
    product.resize(a.size());
    for (std::size_t k = 0; k < a.size(); ++k) {
      if (a[k] == zero_block || b[k] == zero_block) {
        product[k] = zero_block;
        continue;
      }
      Product& last = last_products_[k];
      if (last.a != a[k] || last.b != b[k]) last = {a[k], b[k], multiply_blocks(a[k], b[k])};
      product[k] = last.result;
    }
  }

 private:
  using Block = std::array<Id, block_size>;

  struct Product {
    Id a = zero_block;
    Id b = zero_block;
    Id result = zero_block;
  };

  struct Hash {
    std::size_t operator()(const Block& block) const {
      std::size_t hash = 0;
      for (const Id id : block) hash = hash * 1'000'003 + id;
      return hash;
    }
  };

  Id intern_block(const Block& block) {
    const auto [place, added] = ids_.try_emplace(block, static_cast<Id>(blocks_.size()));
    if (added) blocks_.push_back(&place->first);
    return place->second;
  }

  Id multiply_blocks(Id a, Id b) {
    Block product;
    for (std::size_t i = 0; i < block_size; ++i) {
      product[i] = values_.multiply((*blocks_[a])[i], (*blocks_[b])[i]);
    }
    return intern_block(product);
  }

  ValuePool<F>& values_;
  std::size_t length_;
  std::unordered_map<Block, Id, Hash> ids_;
  std::vector<const Block*> blocks_;
  std::vector<Product> last_products_;  ///< For each place in a vector.
};

}  // namespace rkproof
