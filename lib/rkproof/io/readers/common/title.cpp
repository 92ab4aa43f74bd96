#include "rkproof/io/readers/common/title.hpp"

#include <algorithm>
#include <array>

#include "rkproof/io/readers/json/json_value.hpp"

namespace rkproof::reading {
namespace {

Role claimed_role(std::string_view line) {
  const std::size_t mark = line.find_first_of(":=");
  const Role role = mark == nowhere ? Role::none : role_of(line.substr(0, mark));
  const bool is_text = role == Role::name || role == Role::origin;
  return is_text || (is_single_value(role) && whole_number(trim(line.substr(mark + 1))))
             ? role
             : Role::none;
}

bool may_be_name(std::string_view line) {
  const std::string text = lower_case(line.substr(0, 121));
  const bool is_code = is_among(text.substr(0, text.find(' ')),
                                {"import", "from", "module", "subroutine", "pure", "implicit",
                                 "use,", "use", "contains", "def", "static", "void"}) &&
                       (line[0] >= 'a' || holds(text, " none"));
  return text.size() <= 120 && !is_code && !text.ends_with('(') && !holds(text, "://") &&
         !holds(text, "::") && text.find_first_of("=|`\\") == nowhere &&
         !is_among(text, {"butcher array", "finite-difference weights"});
}

}  // namespace

std::string_view without_comment_marks(std::string_view line) {
  line = trim(line);
  if (line.starts_with("/*") && line.ends_with("*/") && line.size() > 3) line.remove_suffix(2);
  return trim(line.substr(skip_while(line, 0, [](char c) { return is_any(c, "#%!/*>"); })));
}

bool is_claim_line(std::string_view line) {
  line = without_comment_marks(line);
  return line.starts_with("... ") || claimed_role(line) != Role::none;
}

void read_title_line(Draft& draft, std::string_view line, std::size_t offset) {
  line = without_comment_marks(line);
  if (line.starts_with(R"(""")")) line = trim(line.substr(3, line.find(R"(""")", 3) - 3));
  // A long value ends its line with a bar and goes on after dots.
  if (line.starts_with("... ")) {
    for (const Role role : {Role::name, Role::origin}) {
      if (!draft.has(role) || !draft.parts[role][0].text.ends_with('|')) continue;
      std::string& text = draft.parts[role][0].text;
      text.pop_back();
      text += line.substr(4);
      if (!line.ends_with('|')) text = unquoted(text);
    }
    return;
  }
  if (const Role role = claimed_role(line); role != Role::none) {
    draft.parts[role] = {{unquoted(trim(line.substr(line.find_first_of(":=") + 1))), offset}};
    return;
  }
  if (line.starts_with("form: ")) return;
  if (std::ranges::none_of(line, [](char c) { return is_letter(c) || !is_ascii(c); })) return;
  if (draft.prose.size() < 1000) draft.prose.append(line.substr(0, 1000)).append("\n");
  if (may_be_name(line)) draft.offer(Role::name, {std::string(line), offset});
}

void read_comments(Draft& draft, Source& source, std::string_view code, std::size_t begin,
                   std::size_t end) {
  const std::string_view text = source.text().substr(0, end);
  Draft comments;
  for (std::size_t start = begin; start < text.size(); start = line_end(text, start) + 1) {
    const std::string_view line = text.substr(start, line_end(text, start) - start);
    const auto is_borne = [&](std::string_view mark) { return holds(line, mark); };
    const bool is_code = std::ranges::any_of(
        std::array{"#include", "#pragma", "#if", "#el", "#endif", "#undef", "#!", "\\\\", " & "},
        is_borne);
    if (trim(code.substr(start, line.size())).empty() && (!is_code || is_claim_line(line)))
      read_title_line(comments, line, start);
  }
  draft.parts.merge(comments.parts);
  draft.prose += comments.prose;
}

}  // namespace rkproof::reading
