#include "rkproof/io/readers/latex/latex_cursor.hpp"

#include <algorithm>

#include "rkproof/io/readers/common/text.hpp"

namespace rkproof::reading {

bool LatexCursor::accept(std::string_view token) {
  const std::size_t start = skip_while(rest, 0, is_blank);
  if (!rest.substr(start).starts_with(token)) return false;
  rest.remove_prefix(start + token.size());
  return true;
}

std::string_view LatexCursor::command() {
  const std::size_t end = is_letter(char_at(rest, 1)) ? skip_while(rest, 1, is_letter)
                                                      : std::min<std::size_t>(2, rest.size());
  const std::string_view name = rest.substr(1, end - 1);
  rest.remove_prefix(end);
  return name;
}

std::string_view LatexCursor::argument() {
  rest.remove_prefix(skip_while(rest, 0, is_blank));
  const std::string_view start = rest;
  if (rest.starts_with('{')) return option('{', '}');
  if (rest.starts_with('\\')) {
    command();
  } else if (!rest.empty()) {
    rest.remove_prefix(skip_while(rest, 1, is_continuation));
  }
  return start.substr(0, start.size() - rest.size());
}

std::string_view LatexCursor::option(char open, char close) {
  if (!accept({&open, 1})) return rest.substr(0, 0);
  std::size_t end = 0;
  for (int depth = 1; end < rest.size(); ++end) {
    if (rest[end] == '\\') {
      ++end;
    } else if (rest[end] == open) {
      ++depth;
    } else if (rest[end] == close && --depth == 0) {
      break;
    }
  }
  const std::string_view contents = rest.substr(0, end);
  rest.remove_prefix(std::min(end + 1, rest.size()));
  return contents;
}

std::string latex_prose(std::string_view latex) {
  std::string text;
  for (LatexCursor in{latex.substr(0, 2000)}; !in.rest.empty();) {
    const char next = in.rest[0];
    if (next != '\\') {
      in.rest.remove_prefix(1);
      const bool is_space = next == '~' || is_blank(next);
      if (is_space ? !text.ends_with(' ') : !is_any(next, "{}$")) text += is_space ? ' ' : next;
      continue;
    }
    const std::string_view name = in.command();
    if (is_among(name, {"label", "cite", "citep", "ref", "eqref"})) {
      in.argument();
    } else if (name.size() == 1 && is_any(name[0], "_&%#${} ")) {
      text += name;
    }
  }
  return replace_all(trim(text), "--", "-");
}

}  // namespace rkproof::reading
