#include "rkproof/family/words.hpp"

#include <algorithm>

#include "rkproof/family/families.hpp"

namespace rkproof {

WordConditions::WordConditions(Circuit& circuit, std::vector<Letter> letters,
                               std::vector<Flow> flows)
    : circuit_(circuit), letters_(std::move(letters)), flows_(std::move(flows)) {
  coefficients_[{}] = Terms(flows_.size() + 1, circuit.one());
}

/// step^degree / length!, the coefficient of a word in one flow.
Term WordConditions::power_over_factorial(std::size_t flow, int degree, std::size_t length) {
  if (degree == 0) return circuit_.one();
  Term& known = powers_[{flow, degree, length}];
  if (known.is_zero()) {
    known = length == 1 ? power_over_factorial(flow, degree - 1, 1) * flows_[flow].step
                        : power_over_factorial(flow, degree, 1) *
                              ratio(1, factorial(static_cast<int>(length)));
  }
  return known;
}

/// Each flow in turn supplies an ending of the word, which may be empty.
const Terms& WordConditions::coefficients(const Word& word) {
  if (const auto known = coefficients_.find(word); known != coefficients_.end())
    return known->second;
  std::vector<const Terms*> beginnings;
  for (Word start = word; !start.empty();) {
    start.pop_back();
    beginnings.push_back(&coefficients(start));
  }
  Terms result{Term{}};
  for (std::size_t j = 0; j < flows_.size(); ++j) {
    Terms before{result[j]};
    Terms endings{circuit_.one()};
    int degree = 0;
    for (std::size_t length = 1; length <= word.size(); ++length) {
      const std::size_t letter = word[word.size() - length];
      if (flows_[j].letter.value_or(letter) != letter) break;
      degree += letters_[letter].degree;
      before.push_back((*beginnings[length - 1])[j]);
      endings.push_back(power_over_factorial(j, degree, length));
    }
    result.push_back(dot(before, endings));
  }
  return coefficients_[word] = std::move(result);
}

Condition WordConditions::condition(const Word& word) {
  std::string formula = "the coefficient of";
  for (const std::size_t letter : word) formula += " " + letters_[letter].name;
  const Surd size = ratio(1, factorial(static_cast<int>(word.size())));
  const bool is_in_flow =
      std::ranges::all_of(word, [&](auto k) { return letters_[k].degree == 1; });
  return equation(formula, coefficients(word).back(), is_in_flow ? circuit_.constant(size) : Term{},
                  Wide(size));
}

/// A beginning of a Lyndon word repeats a Lyndon word of `period` letters. It goes on with the next
/// letter of that word, or with a later one, which makes the whole a Lyndon word.
void WordConditions::add_lyndon_words(Word& word, std::size_t period, int degree,
                                      std::vector<Condition>& found) {
  if (degree == 0 && period == word.size()) found.push_back(condition(word));
  const std::size_t repeat = word.empty() ? 0 : word[word.size() - period];
  for (std::size_t letter = repeat; letter < letters_.size() && letters_[letter].degree <= degree;
       ++letter) {
    word.push_back(letter);
    add_lyndon_words(word, letter == repeat && period > 0 ? period : word.size(),
                     degree - letters_[letter].degree, found);
    word.pop_back();
  }
}

std::vector<Condition> WordConditions::sample(int order) {
  std::vector<Condition> found;
  Word word;
  add_lyndon_words(word, 0, order, found);
  return found;
}

}  // namespace rkproof
