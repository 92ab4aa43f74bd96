#include "rkproof/io/readers/program/target.hpp"

#include "rkproof/io/readers/program/formula.hpp"

namespace rkproof::reading::program {
namespace {

/// Where the sign = stands after a type, as in `A: list[float] =` or `b::Vector{T} =`.
std::optional<std::size_t> after_annotation(const Tokens& tokens, const Target& target) {
  const bool is_declared = starts_statement(tokens, target.start) ||
                           tokens[target.start - 1].is({"const", "let", "mut", "static", "local"});
  if (!is_declared || tokens.syntax.is(Language::plain, Language::c, Language::fortran) ||
      target.name == "else")
    return std::nullopt;
  for (std::size_t k = target.end, count = 0; count < 30 && !tokens[k].is_line_break(); ++count) {
    if (tokens[k].is("=")) return k;
    k = tokens.after(k);
  }
  return std::nullopt;
}

/// Dictionaries, Rust's structures and YAML put a colon after a key.
bool is_key(const Tokens& tokens, const Target& target) {
  const Token& before = tokens[tokens.skip_break_back(target.start - 1)];
  if (tokens[target.start].is_string()) return before.is({"{", "(", "[", ","});
  if (tokens.syntax.is(Language::plain)) return tokens[tokens.skip_break(target.end + 1)].is("[");
  return tokens.syntax.is(Language::rust, Language::javascript) && before.is({"{", ","});
}

}  // namespace

bool starts_statement(const Tokens& tokens, std::size_t k) {
  return tokens[k - 1].is_line_break() || tokens[k - 1].is({";", "{", "}"});
}

std::optional<Target> target_at(const Tokens& tokens, std::size_t start) {
  const bool is_this =
      tokens[start].is("(") && tokens[start + 1].is("*") && tokens[start + 2].is("this");
  // Macros bracket their parameters: (m)->A.
  const bool is_bracketed = tokens[start].is("(") && tokens[start].partner == start + 2 &&
                            !tokens[start - 1].is_name() && is_member_sign(tokens, start + 3);
  const Token& first = tokens[start + (is_this ? 2 : is_bracketed ? 1 : 0)];
  if (!first.is_name() && !first.is_string()) return std::nullopt;
  Target target{key_of(first, tokens.syntax), start};
  std::size_t k = tokens.after(start);
  if (target.name.ends_with('_') && tokens[k].is("{") && tokens[k].partner < k + 9) {
    for (std::size_t inner = k + 1; inner < tokens[k].partner; ++inner)
      target.name += tokens[inner].is(",") ? "_" : tokens[inner].text;
    k = tokens.after(k);
  }
  // Maple quotes a name such as `b*`.
  if (tokens[k].is("`")) ++k;
  for (int steps = 0; steps < 12; ++steps) {
    const bool is_keyed = tokens[k].is("[") && tokens[k + 1].is_string() && tokens[k + 2].is("]");
    if (is_keyed || is_member_sign(tokens, k)) {
      for (const std::size_t open : std::exchange(target.subscripts, {}))
        target.name.append("[").append(tokens[open + 1].text).append("]");
      const std::string member = key_of(tokens[k + 1], tokens.syntax);
      target.name = is_among(target.name, {"self", "this"}) ? member : target.name + "." + member;
      k += is_keyed ? 3 : 2;
    } else if (tokens[k].is({"[", "("}) && tokens[k].partner > k) {
      target.subscripts.push_back(k);
      k = tokens.after(k);
    } else {
      break;
    }
  }
  target.end = k;
  return target;
}

std::optional<std::size_t> value_after(const Tokens& tokens, const Target& target) {
  const Syntax& syntax = tokens.syntax;
  const bool is_plain = syntax.is(Language::plain);
  // LaTeX aligns at an ampersand.
  const std::size_t k = is_plain && tokens[target.end].is("&") ? target.end + 1 : target.end;
  const Token& sign = tokens[k];
  if (sign.is({":", "::"})) {
    if (const std::optional<std::size_t> equals = after_annotation(tokens, target))
      return *equals + 1;
    return sign.is(":") && is_key(tokens, target) ? std::optional(k + 1) : std::nullopt;
  }
  if (tokens[target.start].is_string()) return sign.is("=>") ? std::optional(k + 1) : std::nullopt;
  if (sign.is({"=", ":=", "<-", ".=", "+=", "-=", "*=", "/=", "^=", "&="}) ||
      (is_plain && sign.is({"->", "=>"}))) {
    return k + 1;
  }
  // C++ initialises with braces alone.
  const Token& first = tokens[tokens.skip_break(k + 1)];
  const bool has_type = tokens[target.start - 1].is_name() || tokens[target.start - 1].is(">");
  if (syntax.is(Language::c) && sign.is("{") && has_type && !tokens[target.start - 1].is("new") &&
      !tokens[k - 1].is(")") && (first.is_number() || first.is({"{", "-"}))) {
    return k;
  }
  return std::nullopt;
}

}  // namespace rkproof::reading::program
