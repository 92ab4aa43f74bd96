#include "rkproof/io/readers/common/names.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <utility>
#include <vector>

#include "rkproof/io/readers/common/text.hpp"
#include "rkproof/limits.hpp"

namespace rkproof::reading {
namespace {

constexpr auto role_spellings = std::to_array<std::pair<Role, std::string_view>>({
    {Role::matrix, " a amatrix matrix amat aij "},
    {Role::weights, " b b1 weights weight bvec bvector bhigh bmain bsol csol "},
    {Role::embedded,
     " bembedded bembed bemb bhat hatb widehatb bh b2 bstar bs bbar barb overlineb bprime bp blow "
     "embedded embeddedweights embeddedb weightsembedded balt αeest "},
    {Role::error,
     " berror cerror berr error err errorweights db deltab bdiff b-bhat b-bstar bhat-b "},
    {Role::second_row, " btilde tildeb widetildeb be e d "},
    {Role::nodes, " c nodes node abscissae abscissas cvec cvector "},
    {Role::order, " order "},
    {Role::embedded_order, " embeddedorder orderembedded errorestimatororder "},
    {Role::name, " name label title "},
    {Role::origin, " origin "},
    {Role::derivative, " derivative derivativeorder "},
    {Role::accuracy, " accuracy accuracyorder "},
    {Role::offsets, " offsets offset "},
    {Role::stages, " stages "},
    {Role::points, " points "},
    {Role::digits, " digits "},
});

constexpr auto accent_spellings = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"\u0302", "hat"},
    {"ˆ", "hat"},
    {"\u0303", "tilde"},
    {"~", "tilde"},
    {"\u0304", "bar"},
    {"*", "star"},
    {"\\ast", "star"},
    {"'", "prime"},
    {"′", "prime"},
    {"ᵀ", "t"},
    {"\\top", "t"},
    {"ᵢ", "i"},
    {"ⱼ", "j"},
});

std::map<std::string_view, Role> roles_by_spelling() {
  std::map<std::string_view, Role> roles;
  for (auto [role, spellings] : role_spellings) {
    for (spellings.remove_prefix(1); !spellings.empty();) {
      const std::size_t end = spellings.find(' ');
      roles.emplace(spellings.substr(0, end), role);
      spellings.remove_prefix(end + 1);
    }
  }
  return roles;
}

std::vector<std::string_view> prose_words(std::string_view text) {
  std::vector<std::string_view> words;
  for (std::size_t start = 0; start < text.size(); ++start) {
    const std::size_t end = skip_while(text, start, is_digit(text[start]) ? is_digit : is_letter);
    if (end == start) continue;
    const std::string_view word = text.substr(start, end - start);
    if (!is_among(word, {"st", "nd", "rd", "th", "of"})) words.push_back(word);
    start = end - 1;
  }
  return words;
}

std::optional<int> ordinal_value(std::string_view word) {
  constexpr auto ordinals = std::to_array<std::string_view>(
      {"first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth",
       "tenth", "eleventh", "twelfth"});
  const auto* found = std::ranges::find(ordinals, word);
  if (found == ordinals.end()) return whole_number(word);
  return static_cast<int>(found - ordinals.begin()) + 1;
}

}  // namespace

bool cannot_be_name(std::string_view text) {
  return text.size() > 60 ||
         std::ranges::any_of(text, [](char c) { return is_any(c, "!\"%&+;<>?@|"); });
}

std::string fold_name(std::string_view name) {
  std::string text = lower_case(trim(name));
  if (std::ranges::all_of(text, [](char c) { return is_letter(c) || is_digit(c); })) return text;
  if (text.ends_with("^")) text += "hat";
  const bool has_accent =
      std::ranges::any_of(text, [](char c) { return !is_ascii(c) || is_any(c, "~*\\'"); });
  for (const auto& [accent, spelling] : accent_spellings) {
    if (has_accent && holds(text, accent)) text = replace_all(text, accent, spelling);
  }
  std::erase_if(text, [](char c) { return is_blank(c) || is_any(c, "_\\{}$^`"); });
  return text;
}

Role role_of(std::string_view name) {
  static const std::map<std::string_view, Role> roles = roles_by_spelling();
  if (cannot_be_name(name)) return Role::none;
  std::string folded = fold_name(name);
  // A hyphen joins words, unless it is a minus sign.
  if (!roles.contains(folded) && !folded.starts_with('-')) std::erase(folded, '-');
  const auto found = roles.find(folded);
  return found == roles.end() ? Role::none : found->second;
}

Role role_of_label(std::string_view label) {
  if (cannot_be_name(label)) return Role::none;
  std::string text(label);
  std::erase_if(text, [](char c) { return is_any(c, "[]():="); });
  text = fold_name(text);
  for (int suffixes = 0; suffixes < 3 && !text.empty(); ++suffixes) {
    if (const Role role = role_of(text); role != Role::none) return role;
    // The index stands last, or between the letter and its star.
    const std::size_t index = is_any(text.back(), "ijkt") ? text.size() - 1 : 1;
    if (!is_any(char_at(text, index), "ijkt")) break;
    text.erase(index, 1);
  }
  return Role::none;
}

SplitName split_name(std::string_view name) {
  if (const Role role = role_of(name); role != Role::none || name.size() > 60) return {role, ""};
  // b4 and b5 are the weights of orders 4 and 5.
  if (is_any(char_at(name, 0), "bB") && whole_number(name.substr(name.starts_with("b_") ? 2 : 1)))
    return {Role::weights, ""};
  // Mathematica's manual runs the words together: Fehlbergamat.
  for (const std::string_view ending : {"amat", "bvec", "cvec"}) {
    if (!name.ends_with(ending) || !is_letter(char_at(name, name.size() - 5))) continue;
    return {role_of(ending), std::string(name.substr(0, name.size() - 4))};
  }
  // The longest part at either end that has a role, between underscores or before a capital.
  for (std::size_t length = name.size(); length-- > 1;) {
    const std::size_t start = name.size() - length;
    const bool starts_word =
        name[start - 1] == '_' || (name[start] >= 'A' && name[start] <= 'Z' &&
                                   (name[start - 1] >= 'a' || is_digit(name[start - 1])));
    const Role last = starts_word ? role_of(name.substr(start)) : Role::none;
    if (last != Role::none && !is_single_value(last))
      return {last, std::string(name.substr(0, start - (name[start - 1] == '_' ? 1 : 0)))};
    const Role first = name[length] == '_' ? role_of(name.substr(0, length)) : Role::none;
    if (first != Role::none && !is_single_value(first))
      return {first, std::string(name.substr(length + 1))};
  }
  return {};
}

bool is_beta(std::string_view name) { return is_among(lower_case(name), {"beta", "β", "ß"}); }

Role fehlberg_role(std::string_view name) {
  const std::string folded = fold_name(name);
  if (is_among(folded, {"a", "alpha", "α"})) return Role::nodes;
  if (is_among(folded, {"c", "gamma"})) return Role::weights;
  if (is_among(folded, {"chat", "hatc", "ch", "cstar", "cprime", "clow", "ĉ"}))
    return Role::embedded;
  return is_among(folded, {"dc", "ct"}) ? Role::error : role_of(name);
}

bool is_fehlberg_name(std::string_view name) {
  return role_of(name) == Role::none && (is_beta(name) || fehlberg_role(name) != Role::none);
}

bool is_weight_row(Role role) {
  return role == Role::weights || role == Role::embedded || role == Role::error ||
         role == Role::second_row;
}

std::optional<int> order_in_prose(std::string_view prose) {
  const std::string text = lower_case(prose.substr(0, 1000));
  const std::vector<std::string_view> words = prose_words(text);
  for (std::size_t k = 0; k < words.size(); ++k) {
    const std::string_view next = k + 1 < words.size() ? words[k + 1] : "";
    const std::string_view rest = text.data() + (words[k].data() - text.data()) + words[k].size();
    std::optional<int> order;
    if (words[k] == "order" || (words[k] == "rk" && char_at(rest, next.size()) == '(')) {
      order = whole_number(next);
    } else if (next == "order" && (!whole_number(words[k]) || is_letter(char_at(rest, 0)))) {
      order = ordinal_value(words[k]);
    }
    if (order && *order >= 1 && *order <= limits::declared_order) return order;
  }
  return std::nullopt;
}

std::optional<int> order_in_label(std::string_view label) {
  if (const std::optional<int> order = order_in_prose(label)) return order;
  std::string name = fold_name(label);
  const bool is_bracketed = name.ends_with(')');
  std::erase_if(name, [](char c) { return is_any(c, "():"); });
  for (const std::string_view prefix : {"p=", "q=", "order=", "hatp=", "phat=", "b", "bi", "bj"}) {
    if (name.starts_with(prefix) && (is_bracketed || prefix.ends_with('='))) {
      if (const auto order = whole_number(name.substr(prefix.size()))) return order;
    }
  }
  const std::size_t end = skip_while(name, 0, is_digit);
  if (!is_among(name.substr(end), {"", "st", "nd", "rd", "th"})) return std::nullopt;
  return whole_number(name.substr(0, end));
}

}  // namespace rkproof::reading
