#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "rkproof/check/family.hpp"

namespace rkproof {

/// The conditions that a product of exponentials of letters that do not commute equals the exact
/// flow, word by word.
///
/// Where the lower orders agree, the difference at the next is a sum of commutators. Such a sum is
/// zero if the coefficients of its Lyndon words are, so only those are listed.
class WordConditions : public Conditions {
 public:
  struct Letter {
    std::string name;
    int degree;  ///< Its power of h. The exact flow is exp(h times the sum of those of degree 1).
  };
  /// exp((step h)^degree X), for one letter X or summed in the exponent over them all.
  struct Flow {
    Term step;
    std::optional<std::size_t> letter;
  };

  WordConditions(Circuit& circuit, std::vector<Letter> letters, std::vector<Flow> flows);

  std::vector<Condition> sample(int order) override;

 private:
  using Word = std::vector<std::size_t>;

  void add_lyndon_words(Word& word, std::size_t period, int degree, std::vector<Condition>& found);
  Condition condition(const Word& word);
  const Terms& coefficients(const Word& word);
  Term power_over_factorial(std::size_t flow, int degree, std::size_t length);

  Circuit& circuit_;
  std::vector<Letter> letters_;
  std::vector<Flow> flows_;
  /// For a word, its coefficient in the product of the first j flows, for each j.
  std::map<Word, Terms> coefficients_;
  std::map<std::tuple<std::size_t, int, std::size_t>, Term> powers_;
};

}  // namespace rkproof
