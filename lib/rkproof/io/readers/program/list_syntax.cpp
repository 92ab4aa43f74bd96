#include "rkproof/io/readers/program/list_syntax.hpp"

#include <algorithm>

#include "rkproof/io/readers/program/code_text.hpp"
#include "rkproof/io/readers/program/code_value.hpp"
#include "rkproof/limits.hpp"

namespace rkproof::reading {
namespace {

constexpr bool is_filler(char c) { return is_blank(c) || c == splice_mark; }

std::string_view without_fillers(std::string_view text) {
  text.remove_prefix(skip_while(text, 0, is_filler));
  while (!text.empty() && is_filler(text.back())) text.remove_suffix(1);
  return text;
}

/// Calls whose arguments are the entries.
bool lists_arguments(std::string_view callee) {
  return is_among(callee, {"", "c", "rbind", "svector", "vcat", "list"});
}

/// Calls that take a list and keep its values.
bool wraps_list(std::string_view callee) {
  return lists_arguments(callee) ||
         is_among(callee, {"array",       "asarray",  "matrix",  "mat",    "reshape", "transpose",
                           "permutedims", "smatrix",  "vec",     "vector", "sym",     "vpa",
                           "double",      "convert",  "map",     "tensor", "n",       "t",
                           "big",         "bigfloat", "float64", "float",  "real",    "dble",
                           "sparse",      "to_array", "collect", "tuple",  "rational"});
}

/// Where the name before a bracket starts, with its module, its type arguments and words like new.
std::size_t start_of_callee(std::string_view value, std::size_t bracket) {
  const std::size_t scale = value.substr(0, bracket).rfind('*');
  if (scale != nowhere) return scale + 1;
  return value.starts_with('-') ? 1 : 0;
}

/// "array" for "np.array", "std::array<double, 4>" or "Array{T}."
std::string_view bare_callee(std::string_view callee) {
  callee = without_fillers(callee.substr(0, callee.find_first_of("<{[!")));
  if (callee.ends_with('.')) callee.remove_suffix(1);
  return callee.substr(callee.find_last_of(".: @&=") + 1);
}

bool opens_list(char bracket, std::string_view callee, std::string_view contents, int depth) {
  const std::string_view name = bare_callee(callee);
  if (!std::ranges::all_of(name, is_word_part) || is_digit(char_at(name, 0)) ||
      callee.find_first_of("\\/+") != nowhere)
    return false;
  const std::string folded = lower_case(name);
  if (bracket == '{') return true;
  if (bracket == '[') {
    // Julia puts a type before a list; a function or an index has a name there too.
    const bool is_type =
        name.size() > 1 ? name[0] < 'a' && role_of(name) == Role::none : name == "T";
    return name.empty() || is_among(folded, {"vec", "r_"}) ||
           (is_type && !is_among(folded, {"sqrt", "power", "cos", "sin"}) &&
            (folded != "rational" || holds(callee, "{") || !holds(contents, ",") ||
             holds(contents, "//")));
  }
  if (contents.starts_with('/')) return true;
  if (!wraps_list(folded)) return false;
  const std::vector<std::string_view> arguments = split_arguments(contents);
  if (lists_arguments(folded) && (arguments.size() > 1 || trim(contents).ends_with(',')))
    return true;
  return std::ranges::any_of(
      arguments.begin(), arguments.begin() + std::min<std::ptrdiff_t>(std::ssize(arguments), 3),
      [&](std::string_view argument) { return find_list(argument, depth + 1).has_value(); });
}

class ListSplitter {
 public:
  ListSplitter(Source& source, std::string_view contents, std::size_t offset)
      : source_(source), contents_(contents), offset_(offset) {}

  /// Calls `visit` with each part between the marks outside all brackets that `splits` accepts.
  template <class Splits, class Visit>
  void split(std::string_view text, Splits splits, Visit visit) {
    std::size_t start = 0;
    for (std::size_t k = 0; k < text.size(); ++k) {
      if (is_any(text[k], "([{")) {
        k = std::min(closing_bracket(text, k), text.size());
      } else if (splits(text, k)) {
        source_.require_within(++parts_, limits::file_entries, "entries in a file", offset_);
        visit(without_fillers(text.substr(start, k - start)));
        start = k + 1;
      }
    }
    visit(without_fillers(text.substr(start)));
  }

  std::vector<std::string_view> row(std::string_view text, bool by_blanks) {
    std::vector<std::string_view> items;
    const auto add = [&](std::string_view item) { items.push_back(item); };
    split(text, [](std::string_view all, std::size_t k) { return all[k] == ','; }, add);
    if (items.size() == 1 && by_blanks) {
      items.clear();
      split(text, separates_operands, add);
    }
    if (items.back().empty()) items.pop_back();
    return items;
  }

  std::vector<std::vector<std::string_view>> rows() {
    std::vector<std::vector<std::string_view>> result;
    const auto ends_row = [](std::string_view all, std::size_t k) {
      return all[k] == ';' || (all[k] == '\n' && breaks_row(all, k));
    };
    split(contents_, ends_row, [&](std::string_view text) {
      if (!text.empty()) result.push_back(row(text, true));
    });
    return result;
  }

 private:
  /// MATLAB's rule: "1 -2" is two entries and "1 - 2" is one.
  static bool starts_operand(std::string_view text, std::size_t position) {
    const char c = char_at(text, position);
    if (is_any(c, "+-")) return !is_blank(char_at(text, position + 1));
    const bool is_dotted_operator = c == '.' && is_any(char_at(text, position + 1), "*/^");
    return c != '\0' && !is_any(c, "*/^,") && !is_dotted_operator;
  }

  static bool separates_operands(std::string_view text, std::size_t k) {
    if (!is_blank(text[k]) || is_blank(char_at(text, k - 1))) return false;
    std::size_t last = k - 1;
    while (char_at(text, last) == splice_mark) --last;
    return !is_any(char_at(text, last), "+-*/^, \t") &&
           starts_operand(text, skip_while(text, k, is_filler));
  }

  /// A line break ends a row unless a comma or an operator leads over it.
  static bool breaks_row(std::string_view text, std::size_t k) {
    std::size_t last = k - 1;
    while (is_any(char_at(text, last), " \t")) --last;
    return last != nowhere && !is_any(char_at(text, last), "+-*/^,;\n") &&
           starts_operand(text, skip_while(text, k, is_filler));
  }

  Source& source_;
  std::string_view contents_;
  std::size_t offset_;
  std::size_t parts_ = 0;
};

}  // namespace

std::optional<ListSyntax> find_list(std::string_view value, int depth) {
  // Real code has a scale, a type and a few calls before a list, and no more.
  std::size_t open = value.find_first_of("([{");
  for (int groups = 0; open != nowhere && groups < 6 && depth < 6; ++groups) {
    const std::size_t close = closing_bracket(value, open);
    const std::size_t end = std::min(close, value.size());
    std::string_view contents = value.substr(open + 1, end - open - 1);
    const std::size_t start = start_of_callee(value, open);
    const std::string_view callee = without_fillers(value.substr(start, open - start));
    const std::string_view after = value.substr(std::min(end + 1, value.size()));
    const bool is_type_argument = !callee.empty() && is_any(char_at(trim(after), 0), "[({") &&
                                  (value[open] == '{' || is_among(contents, {"", "row", "column"}));
    if (!is_type_argument && opens_list(value[open], callee, contents, depth)) {
      ListSyntax list{value.substr(0, start), "", value[open], contents, after, close != nowhere};
      if (value[open] == '(' && contents.starts_with('/')) {
        list.contents = contents.substr(
            1, contents.size() - (contents.size() > 1 && contents.ends_with('/') ? 2 : 1));
      } else if (value[open] == '(' && !lists_arguments(lower_case(bare_callee(callee)))) {
        list.callee = lower_case(bare_callee(callee));
      }
      return list;
    }
    open = value.find_first_of("([{", end);
  }
  return std::nullopt;
}

std::vector<std::vector<std::string_view>> split_list(Source& source, const ListSyntax& list,
                                                      std::size_t offset) {
  std::string_view contents = list.contents;
  // Fortran may name the type first: [real(wp) :: 0, 1].
  const std::size_t type = contents.substr(0, 60).find("::");
  if (type != nowhere && (holds(lower_case(contents.substr(0, type)), "real") ||
                          holds(lower_case(contents.substr(0, type)), "precision"))) {
    contents.remove_prefix(type + 2);
  }
  ListSplitter splitter(source, contents, offset);
  if (list.bracket == '[') return splitter.rows();
  return {splitter.row(contents, false)};
}

}  // namespace rkproof::reading
