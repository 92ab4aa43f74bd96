#include "rkproof/io/readers/latex/latex_math.hpp"

#include <algorithm>
#include <utility>

#include "rkproof/io/readers/common/entry.hpp"
#include "rkproof/limits.hpp"

namespace rkproof::reading {
namespace {

/// Commands without arguments that set only spacing or style.
bool is_latex_style(std::string_view name) {
  return is_among(name, {",",
                         ";",
                         ":",
                         "!",
                         " ",
                         "\n",
                         ">",
                         "(",
                         ")",
                         "/",
                         "quad",
                         "qquad",
                         "enspace",
                         "thinspace",
                         "displaystyle",
                         "textstyle",
                         "scriptstyle",
                         "scriptscriptstyle",
                         "left",
                         "right",
                         "big",
                         "Big",
                         "bigl",
                         "bigr",
                         "Bigl",
                         "Bigr",
                         "bigg",
                         "Bigg",
                         "biggl",
                         "biggr",
                         "strut",
                         "mathstrut",
                         "bigstrut",
                         "Tstrut",
                         "Bstrut",
                         "hfill",
                         "hfil",
                         "rm",
                         "bf",
                         "it",
                         "small",
                         "tiny",
                         "footnotesize",
                         "scriptsize",
                         "normalsize",
                         "large",
                         "bfseries",
                         "centering",
                         "relax",
                         "nonumber",
                         "notag",
                         "vline",
                         "protect",
                         "null"});
}

/// Commands whose argument is shown as it is.
bool is_latex_wrapper(std::string_view name) {
  return is_among(
      name,
      {"mathrm",     "mathbf",       "mathit",   "mathsf",     "mathtt",     "text",  "textrm",
       "textbf",     "textit",       "texttt",   "textnormal", "emph",       "mbox",  "hbox",
       "boldsymbol", "bm",           "boxed",    "fbox",       "ensuremath", "smash", "num",
       "numprint",   "operatorname", "mathllap", "llap",       "mathclap"});
}

/// How many arguments of the command show nothing; any that follow are shown.
int hidden_arguments(std::string_view name) {
  if (name == "rule") return 2;
  return is_among(name,
                  {"phantom", "hphantom", "vphantom", "hspace", "vspace", "color", "textcolor",
                   "cellcolor", "rowcolor", "label", "raisebox", "scalebox", "footnote"})
             ? 1
             : 0;
}

class LatexTranslator {
 public:
  LatexTranslator(Source& source, std::size_t offset, const LatexMacros& macros)
      : source_(source), offset_(offset), macros_(macros) {}

  std::string translate(std::string_view latex) {
    source_.require_within(++depth_, limits::nesting, "levels of nesting", offset_);
    if (depth_ > 1) source_.count_rewriting(latex.size(), offset_);
    std::string out;
    for (LatexCursor in{latex}; !in.rest.empty();) step(in, out);
    --depth_;
    return without_outer_brackets(out);
  }

 private:
  void step(LatexCursor& in, std::string& out) {
    const char next = in.rest[0];
    if (next == '\\') return command(in, out);
    if (next == '{') return append_group(in.argument(), out);
    if (in.rest.starts_with("_{")) {
      in.rest.remove_prefix(1);
      out.append("_").append(translate(in.argument()));
      return;
    }
    in.rest.remove_prefix(1);
    if (next == '^') {
      const std::string exponent = translate(in.argument());
      out.append("^").append(is_label(exponent) || exponent == "*" ? exponent
                                                                   : as_factor(exponent));
    } else if (next == '~' || is_blank(next)) {
      if (!out.empty() && out.back() != ' ') out += ' ';
    } else if (next == '-') {
      // In text, -- is a dash and stands for a minus sign.
      in.rest.remove_prefix(skip_while(in.rest, 0, [](char c) { return c == '-'; }));
      out += next;
    } else if (next != '$') {
      out += next;
    }
  }

  /// Braces show nothing, but {1+x}/2 is meant as a bracket.
  void append_group(std::string_view latex, std::string& out) {
    const std::string inner = translate(latex);
    const bool is_compound = has_digit(inner) && inner.find_first_of("+-/", 1) != nowhere;
    if (is_compound && !is_label(inner)) return append_factor(inner, out);
    out += inner;
  }

  void append_factor(const std::string& factor, std::string& out) {
    const std::string_view before = trim(out);
    if (!before.empty() && is_digit(before.back()) &&
        factor.find_first_not_of("0123456789/") == nowhere) {
      source_.fail(offset_,
                   "a number before a fraction can mean a sum or a product: add + or \\cdot");
    }
    out += as_factor(factor);
  }

  void command(LatexCursor& in, std::string& out) {
    const std::string_view name = in.command();
    if (const auto macro = macros_.find(name); macro != macros_.end()) {
      append_group(expand(macro->second, in), out);
    } else if (is_among(name, {"frac", "tfrac", "dfrac", "cfrac", "sfrac", "nicefrac"})) {
      const std::string numerator = translate(in.argument());
      append_factor(as_quotient(numerator, translate(in.argument())), out);
    } else if (name == "over") {
      out = as_quotient(out, translate(std::exchange(in.rest, "")));
    } else if (name == "sqrt") {
      const std::string degree = translate(in.option());
      const std::string radicand = translate(in.argument());
      if (!out.empty() && is_letter(out.back())) out += ' ';
      out += degree.empty()  ? "sqrt(" + radicand + ")"
             : degree == "3" ? "cbrt(" + radicand + ")"
                             : "((" + radicand + ")^(1/(" + degree + ")))";
    } else if (name != "pi" && is_function_name(name) && in.accept("^")) {
      power_of_function(name, in, out);
    } else if (is_latex_wrapper(name)) {
      in.option();
      append_group(in.argument(), out);
    } else if (const int hidden = hidden_arguments(name); hidden > 0) {
      in.accept("*");
      in.option();
      for (int k = 0; k < hidden; ++k) in.argument();
    } else {
      symbol(name, in, out);
    }
  }

  /// \cos^2(x) is cos(x)^2, but \cos^{-1} is the inverse.
  void power_of_function(std::string_view name, LatexCursor& in, std::string& out) {
    const std::string exponent = translate(in.argument());
    in.accept("\\left");
    const std::string_view rest = trim(in.rest.substr(0, 20));
    if (!whole_number(exponent) || !is_any(char_at(rest, 0), "({")) {
      out.append("\\").append(name).append("^").append(exponent);
      return;
    }
    const std::string argument = translate(rest[0] == '(' ? in.option('(', ')') : in.argument());
    out.append("(").append(name).append("(" + argument + ")^" + exponent + ")");
  }

  static void symbol(std::string_view name, LatexCursor& in, std::string& out) {
    const bool after_digit = !out.empty() && is_digit(out.back());
    if (is_among(name, {"cdot", "times", "ast"})) {
      out += '*';
    } else if (name == "textminus" || name == "minus") {
      out += '-';
    } else if (is_function_name(name)) {
      out.append(" ").append(name);
    } else if (name == "allowbreak") {
      in.rest.remove_prefix(skip_while(in.rest, 0, is_blank));
    } else if (name.ends_with("quad") || (after_digit && name.ends_with("dots"))) {
      // Dots say that the digits go on, as they do in any rounded number.
      out += ' ';
    } else if (is_latex_style(name)) {
      if (after_digit && name == ",") in.rest.remove_prefix(skip_while(in.rest, 0, is_blank));
    } else {
      out.append("\\").append(name).append(" ");
    }
  }

  std::string expand(const LatexMacro& macro, LatexCursor& in) {
    std::vector<std::string_view> arguments(static_cast<std::size_t>(macro.arguments));
    for (std::string_view& argument : arguments) argument = in.argument();
    std::string body;
    for (std::size_t k = 0; k < macro.body.size(); ++k) {
      const auto index = static_cast<std::size_t>(char_at(macro.body, k + 1) - '1');
      const bool is_parameter = macro.body[k] == '#' && index < arguments.size();
      if (is_parameter) source_.count_rewriting(arguments[index].size(), offset_);
      body += is_parameter ? arguments[index] : macro.body.substr(k, 1);
      if (is_parameter) ++k;
    }
    return body;
  }

  Source& source_;
  std::size_t offset_;
  const LatexMacros& macros_;
  std::size_t depth_ = 0;
};

}  // namespace

Cell latex_entry(Source& source, std::string_view latex, std::size_t offset,
                 const LatexMacros& macros) {
  return source.cell(LatexTranslator(source, offset, macros).translate(latex), offset,
                     latex.size());
}

}  // namespace rkproof::reading
