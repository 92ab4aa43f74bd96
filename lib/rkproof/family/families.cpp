// What several families share.

#include "rkproof/family/families.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "rkproof/check/repair/correction.hpp"
#include "rkproof/number/decimal.hpp"

namespace rkproof {

void tie_nodes(const Arrays& arrays, const std::string& key, const std::vector<Terms>& matrix,
               const std::string& matrix_name, std::vector<Tie>& ties) {
  const Entries::Array* nodes = arrays.entries.find(key);
  for (std::size_t i = 0; nodes != nullptr && i < nodes->rows; ++i) {
    ties.push_back({nodes->start + i, sum(matrix[i]),
                    fmt::format("row {} of {} sums to", i + 1, matrix_name)});
  }
}

Variant free_nodes(Modeller model) {
  return {{"nodes",
           "not the row sum, and on purpose it seems, as the table keeps its order for "
           "y' = f(t, y) with just these nodes"},
          std::move(model),
          2};
}

Condition equation(std::string formula, Term left, Term right, Wide size) {
  return {left - right, size,
          [statement = Statement{std::move(formula), left, right}] { return statement; }};
}

Variant exchange(const std::string& first, const std::string& second, const Modeller& model) {
  return {{"swapped-weights", fmt::format("{} and {} are in each other's place", first, second)},
          [=](Arrays arrays) {
            std::swap(arrays.vectors.at(first), arrays.vectors.at(second));
            return model(std::move(arrays));
          }};
}

Variant transposed(const Modeller& model) {
  return {{"transposed", "A is transposed"}, [=](Arrays arrays) {
            std::vector<Terms>& matrix = arrays.matrices.at("A");
            for (std::size_t i = 0; i < matrix.size(); ++i) {
              for (std::size_t j = 0; j < i; ++j) std::swap(matrix[i][j], matrix[j][i]);
            }
            return model(std::move(arrays));
          }};
}

void add_error_weights(const std::vector<std::string>& keys, const Modeller& model,
                       std::vector<Variant>& variants) {
  for (const int sign : {1, -1}) {
    const auto undo = [=](Arrays arrays) {
      for (const std::string& key : keys) {
        const auto row = arrays.vectors.find(key + "_embedded");
        for (std::size_t i = 0; row != arrays.vectors.end() && i < row->second.size(); ++i)
          row->second[i] = arrays.vectors.at(key)[i] - row->second[i] * sign;
      }
      return model(std::move(arrays));
    };
    // Any row that sums to 0 gives order 1 this way, which is no evidence.
    variants.push_back(
        {{"error-weights", fmt::format("the embedded row holds the error weights {}",
                                       sign == 1 ? "b - b_embedded" : "b_embedded - b")},
         undo,
         2});
  }
}

Variant rescale(const std::string& key, const Surd& factor, const Wide& doubt,
                const Modeller& model) {
  const std::optional<Rational> simple = simple_fraction(factor, doubt);
  const Surd scale = simple && !simple->is_zero() ? Surd(*simple) : factor;
  const int digits = std::clamp(static_cast<int>((Wide(factor) / doubt).log10()), 3, 10);
  const std::string text = simple ? to_string(scale) : to_decimal(scale, digits);
  const std::string what = key == "weights" ? "weight" : "entry of " + key;
  return {{"scale",
           scale == -1 ? fmt::format("every {} has the wrong sign", what)
                       : fmt::format("every {} is {} times what it should be", what, text),
           "", text, "1"},
          [=](Arrays arrays) {
            for (Term& term : arrays.vectors.at(key)) term = term * (1 / scale);
            return model(std::move(arrays));
          }};
}

}  // namespace rkproof
