#include "rkproof/io/readers/program/language.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <string>
#include <vector>

#include "rkproof/io/readers/common/text.hpp"

namespace rkproof::reading::program {
namespace {

struct Signs {
  Language language;
  std::vector<std::string_view> extensions;
  /// Parts of a line in lower case, with each digit as 0, ^ for its start and $ for its end.
  std::vector<std::string_view> marks;
  /// Marks that other languages share, which count only beside one of the above.
  std::vector<std::string_view> hints;
};

/// The earlier language wins a tie. MATLAB shares its extension with Mathematica.
const std::vector<Signs>& signs_of_languages() {
  static const std::vector<Signs> signs{
      {Language::c,
       {"c", "h", "cc", "cpp", "cxx", "hh", "hpp", "hxx", "cu", "cuh", "java", "cs", "go"},
       {"^#include", "^#define", "^double ", "^float ", "const double", "static double", "double>",
        "double[", "(double", "constexpr ", "static_cast", "static const", "^void ", "->a[",
        "->b["},
       {";$", "^//", "^/*"}},
      {Language::rust, {"rs"}, {"^fn ", "pub fn ", "let mut ", "f00;", "vec!["}, {";$", "^//"}},
      {Language::javascript, {"js", "mjs", "ts"}, {"^export ", ") {$"}, {";$", "^//", "^/*"}},
      {Language::fortran,
       {"f", "for", "f77", "f90", "f95", "f03", "f08"},
       {"^real(", "^real*0", "^real,", "^real ::", "precision ::", "precision, p", "^implicit none",
        "0_wp", "0_dp", "^subroutine ", "^end subroutine", "^parameter (", "^parameter(", "(/0",
        "(/ 0"},
       {"^!", "&$", "0d0", ".d0"}},
      {Language::julia,
       {"jl"},
       {"0//0", "0 // 0", ")//0", "]//0", "0 //$", "convert(t", "big\"", "bigint", "bigfloat",
        "zeros(t", "float00[", "^end$"},
       {"^#", "^function ", "::"}},
      {Language::matlab,
       {},
       {"^function [", "^endfunction", "^end$", "^end;"},
       {"^%", "^function ", ";$", "...$"}},
      {Language::python,
       {"py", "pyx"},
       {"^import numpy", " import ", "^def ", "np.", "torch.", "^self.", "^>>> ", ": list["},
       {"^#", "^class ", ":$"}},
      {Language::r, {"r"}, {"<- c(", "<- matrix(", "<- list(", "<- function", "byrow"}, {"<-"}},
  };
  return signs;
}

/// The line as the marks are written. Of a comment only the sign is kept, as its words can be any.
std::string outline_of(std::string_view line) {
  std::string text = "^" + lower_case(trim(line)) + "$";
  std::ranges::replace_if(text, is_digit, '0');
  if (text.starts_with("^#include") || text.starts_with("^#define")) return text;
  const bool is_comment = is_any(text[1], "#%!*") || (text[1] == '/' && is_any(text[2], "/*"));
  return is_comment ? text.substr(0, 3) : text;
}

Language language_by_marks(const std::vector<std::string_view>& lines) {
  std::map<Language, std::array<int, 2>> counts;
  for (const std::string_view line : lines) {
    const std::string outline = outline_of(line);
    const auto is_borne = [&](std::string_view mark) { return holds(outline, mark); };
    for (const Signs& signs : signs_of_languages()) {
      // Prose speaks of double and void too, and to take it for C would make 1/2 a fault.
      if (signs.language == Language::c && outline.find_first_of("#;{=/") == nowhere) continue;
      counts[signs.language][0] += std::ranges::any_of(signs.marks, is_borne) ? 1 : 0;
      counts[signs.language][1] += std::ranges::any_of(signs.hints, is_borne) ? 1 : 0;
    }
  }
  Language best = Language::plain;
  int most = 0;
  for (const Signs& signs : signs_of_languages()) {
    const auto [marks, hints] = counts[signs.language];
    if (marks == 0 || 2 * marks + hints <= most) continue;
    best = signs.language;
    most = 2 * marks + hints;
  }
  return best;
}

bool fits_fixed_form(std::string_view line) {
  const std::string_view label = line.substr(0, std::min<std::size_t>(5, line.find('\t')));
  const bool is_comment = is_any(char_at(line, 0), "cC*#") || trim(line).starts_with('!');
  return is_comment ||
         (label.find_first_not_of(" 0123456789") == nowhere && !trim(line).ends_with('&'));
}

}  // namespace

Syntax syntax_of(std::string_view file_name, std::string_view text) {
  // The start of a file tells as much as the whole.
  text = text.substr(0, 100'000);
  std::vector<std::string_view> lines;
  for (std::size_t start = 0; start < text.size(); start = line_end(text, start) + 1)
    lines.push_back(text.substr(start, line_end(text, start) - start));
  const std::size_t dot = file_name.rfind('.');
  const std::string extension = dot == nowhere ? "" : lower_case(file_name.substr(dot + 1));
  Syntax syntax;
  for (const Signs& signs : signs_of_languages()) {
    if (std::ranges::count(signs.extensions, extension) > 0) syntax.language = signs.language;
  }
  if (syntax.is(Language::plain)) {
    syntax.language = language_by_marks(lines);
    syntax.is_fenced = !syntax.is(Language::plain) && holds(text, "```") &&
                       (is_among(extension, {"md", "markdown"}) || text.starts_with("```"));
  }
  syntax.is_fixed_form = syntax.is(Language::fortran) && !extension.starts_with("f9") &&
                         !extension.starts_with("f0") &&
                         std::ranges::all_of(lines, fits_fixed_form);
  return syntax;
}

}  // namespace rkproof::reading::program
