#include "rkproof/io/readers/program/blocks.hpp"

#include <algorithm>
#include <optional>

#include "rkproof/io/readers/common/text.hpp"

namespace rkproof::reading::program {
namespace {

/// No header of a block has more tokens, outside its brackets.
constexpr int longest_header = 60;

std::optional<Block::Kind> kind_of_keyword(std::string_view word) {
  if (is_among(word, {"for", "while", "do", "parfor", "loop", "repeat"})) return Block::Kind::loop;
  if (is_among(word, {"if", "else", "elseif", "elif", "switch", "select", "case", "default",
                      "otherwise", "try", "catch", "except"})) {
    return Block::Kind::branch;
  }
  return std::nullopt;
}

class BlockFinder {
 public:
  BlockFinder(const Tokens& tokens, std::string_view text) : tokens_(tokens), text_(text) {}

  std::vector<Block> run() {
    for (std::size_t k = 1; k < tokens_.size();) {
      if (tokens_.syntax.has_braces()) {
        follow_braces(k++);
        continue;
      }
      if (is(python) && tokens_[k - 1].is_line_break()) follow_indentation(k);
      if (is(julia, matlab, fortran) && tokens_[k].is_name()) follow_keywords(k);
      k = tokens_.after(k);
    }
    while (!open_.empty()) close(tokens_.size());
    return std::move(blocks_);
  }

 private:
  using enum Language;

  /// A block that has not ended: the word or sign that opened it, or in Python its indentation.
  struct Open {
    std::size_t block;
    std::string word;
    std::size_t indentation = 0;
  };

  template <class... Languages>
  bool is(Languages... any) const {
    return tokens_.syntax.is(any...);
  }
  std::string word_at(std::size_t k) const {
    if (!tokens_[k].is_name()) return "";
    return is(fortran) ? lower_case(tokens_[k].text) : std::string(tokens_[k].text);
  }
  bool is_in(std::string_view word) const { return !open_.empty() && open_.back().word == word; }

  void open(Block block, std::string word, std::size_t indentation = 0) {
    open_.push_back({blocks_.size(), std::move(word), indentation});
    blocks_.push_back(std::move(block));
  }
  void close(std::size_t end) {
    blocks_[open_.back().block].end = end;
    open_.pop_back();
  }

  /// The block that the tokens from `header` to `end` introduce. A function is named by the word
  /// before its parameters, a class by that after its keyword, and a branch by its label.
  Block introduced(std::size_t header, std::size_t end, std::size_t begin) const {
    Block block{.header = header, .begin = begin};
    for (std::size_t k = header; k < end; k = tokens_.after(k)) {
      if (const auto kind = kind_of_keyword(word_at(k))) {
        block.kind = *kind;
        block.name = label(k, end);
        return block;
      }
      if (tokens_[k].is("(") && block.parameters == 0 && k > header) {
        block.parameters = k;
        const std::size_t name = tokens_[k - 1].is("}") ? tokens_[k - 1].partner - 1 : k - 1;
        block.name =
            tokens_[name].is_name() && !tokens_[name].is("function") ? tokens_[name].text : "";
      } else if (block.parameters == 0 && tokens_[k + 1].is_name() &&
                 is_among(word_at(k), {"class", "struct", "namespace", "impl", "mod", "module",
                                       "procedure", "subroutine", "function", "program"})) {
        block.name = tokens_[k + 1].text;
      }
    }
    // In `struct table heun = {`, the variable gives the name, and not its type.
    if (tokens_[tokens_.skip_break_back(end - 1)].is("=") && block.parameters == 0)
      block.name.clear();
    if (block.name.empty() && block.parameters == 0) block.kind = Block::Kind::branch;
    return block;
  }

  /// The RK4 of `case RK4:` or of `if name == "RK4":`.
  std::string label(std::size_t keyword, std::size_t end) const {
    std::string text;
    for (std::size_t k = keyword + 1; k < std::min(end, keyword + longest_header); ++k) {
      const bool is_compared = word_at(keyword) == "case" || tokens_[k - 1].is("==");
      if (tokens_[k].is_string() || (is_compared && tokens_[k].is_name())) text = tokens_[k].text;
    }
    return text;
  }

  std::size_t end_of_line(std::size_t k) const {
    for (int n = 0; n < longest_header && !tokens_[k].is_line_break() && !tokens_[k].is(";"); ++n)
      k = tokens_.after(k);
    return k;
  }

  std::size_t header_of_brace(std::size_t brace) const {
    std::size_t k = tokens_.skip_break_back(brace - 1);
    for (int n = 0; n < longest_header && k > 0; ++n) {
      const Token& token = tokens_[k];
      if (token.opens() || token.is({";", "}"}) || (token.is_line_break() && is(r, javascript)))
        break;
      k = std::min<std::size_t>(k, token.partner) - 1;
    }
    return tokens_.skip_break(k + 1);
  }

  /// A body without braces is opened by ";", since the next semicolon ends it.
  void follow_braces(std::size_t k) {
    const Token& token = tokens_[k];
    if (token.is("#") && tokens_[k + 1].is("define")) {
      add_macro(k);
    } else if (token.is("{") && token.partner > k) {
      const std::size_t header = header_of_brace(k);
      Block block = introduced(header, k, k);
      // do { ... } while (0) runs once.
      if (tokens_[token.partner + 1].is("while") && tokens_[token.partner + 3].text == "0")
        block.kind = Block::Kind::unit;
      // The argument of a macro, as in TABLE(RK4, { ... }).
      if (tokens_[header - 1].is("(") && tokens_[header + 1].is(","))
        block.name = tokens_[header].text;
      open(std::move(block), "{");
    } else if (token.is("}") && token.partner < k) {
      while (!is_in("{")) close(k);
      close(k);
      while (is_in(";")) close(k);
    } else if (token.is(";") || (token.is_line_break() && is(r))) {
      while (is_in(";") && blocks_[open_.back().block].begin < k) close(k);
    } else if (token.is({"case", "default"}) && !tokens_[k - 1].is("=")) {
      if (is_in("case")) close(k);
      std::size_t colon = k;
      while (colon < k + longest_header && !tokens_[colon].is(":")) ++colon;
      open(introduced(k, colon, k), "case");
    } else if (token.is({"if", "for", "while", "else"}) && !is(rust)) {
      const std::size_t body = tokens_.skip_break(token.is("else") ? k + 1 : tokens_.after(k + 1));
      if (!tokens_[body].is({"{", "if"})) open(introduced(k, body, body), ";");
    }
  }

  /// A #define that assigns is a function of its own, if its brackets pair within it.
  void add_macro(std::size_t hash) {
    const std::size_t name = hash + 2;
    const bool has_parameters = tokens_[name + 1].is("(") && !tokens_[name + 1].follows_blank;
    std::size_t end = name;
    std::size_t reach = name;
    bool assigns = false;
    // The semicolon that ends it stands in place of a line break.
    for (; !tokens_[end].is_line_break() && text_[tokens_[end].offset] != '\n'; ++end) {
      if (tokens_[end].partner < name || tokens_[end].is("define")) return;
      reach = std::max<std::size_t>(reach, tokens_[end].partner);
      assigns = assigns || tokens_[end].is("=");
    }
    if (!assigns || reach > end) return;
    blocks_.push_back({Block::Kind::unit, std::string(tokens_[name].text), hash, name + 1, end + 1,
                       has_parameters ? name + 1 : 0});
  }

  void follow_indentation(std::size_t k) {
    const std::size_t indentation = tokens_[k].offset - text_.rfind('\n', tokens_[k].offset) - 1;
    while (!open_.empty() && open_.back().indentation >= indentation) close(k);
    if (tokens_[k].is({"def", "class", "if", "elif", "else", "for", "while", "try", "except"}) ||
        (tokens_[k].is("case") && !tokens_[k + 1].is("="))) {
      open(introduced(k, end_of_line(k), k), "", indentation);
    }
  }

  /// Languages whose blocks run to `end`.
  void follow_keywords(std::size_t k) {
    const std::string word = word_at(k);
    const Token& before = tokens_[k - 1];
    if (before.is({".", "%"}) || (before.is(":") && is(julia)) || tokens_[k + 1].is("=") ||
        (is(fortran) && word_at(k - 1) == "end")) {
      return;
    }
    const bool starts_statement = before.is_line_break() || before.is({";", ","});
    if (word.starts_with("end") && (word == "end" ? starts_statement || !is(matlab) : !is(julia))) {
      return close_at_end(k, word == "end" && is(fortran) ? word_at(k + 1) : word.substr(3));
    }
    if (is_among(word, {"else", "elseif", "case", "otherwise", "catch"}) && !open_.empty()) {
      if (blocks_[open_.back().block].kind != Block::Kind::branch) return;
      std::string opener = open_.back().word;
      close(k);
      return open(introduced(k, end_of_line(k), k), std::move(opener));
    }
    if (is(fortran)) return open_in_fortran(k, word);
    // MATLAB's functions need no end.
    if (is(matlab) && word == "function" && is_in("function")) close(k);
    if (is_among(word, {"function", "if", "for", "while", "try"}) ||
        (is(julia) ? is_among(word, {"begin", "let", "do", "struct", "module", "macro", "quote",
                                     "abstract"})
                   : is_among(word, {"switch", "parfor"}))) {
      open(introduced(k, end_of_line(k), k), word);
    }
  }

  void open_in_fortran(std::size_t k, const std::string& word) {
    if (word == "if" && word_at(k - 1) != "else") {
      const std::size_t body = tokens_.after(k + 1);
      open(introduced(k, body, body), word);
      if (word_at(body) != "then") close(end_of_line(body));
    } else if (word == "do" && tokens_[k + 1].is_number()) {
      // The loop runs to the line with that label.
      std::size_t end = k + 2;
      while (end < k + 1000 &&
             !(tokens_[end - 1].is_line_break() && tokens_[end].text == tokens_[k + 1].text))
        ++end;
      open(introduced(k, k + 1, k), word);
      close(end_of_line(end));
    } else if (is_among(word, {"subroutine", "function", "program", "interface", "do", "select"}) ||
               (word == "procedure" && word_at(k - 1) == "module") ||
               (word == "module" && tokens_[k + 2].is_line_break())) {
      open(introduced(k, end_of_line(k), k), word);
    }
  }

  /// `word` is what `end` names, if anything.
  void close_at_end(std::size_t k, const std::string& word) {
    const auto nearest =
        open_.rbegin() + std::min<std::ptrdiff_t>(std::ssize(open_), longest_header);
    const auto ended = std::find_if(open_.rbegin(), nearest, [&](const Open& block) {
      if (!word.empty()) return block.word == word;
      return !is(fortran) || blocks_[block.block].kind == Block::Kind::unit;
    });
    if (ended == nearest) return;
    for (auto count = ended - open_.rbegin() + 1; count > 0; --count) close(k);
  }

  const Tokens& tokens_;
  std::string_view text_;
  std::vector<Block> blocks_;
  std::vector<Open> open_;
};

}  // namespace

std::vector<Block> find_blocks(const Tokens& tokens, std::string_view text) {
  return BlockFinder(tokens, text).run();
}

}  // namespace rkproof::reading::program
