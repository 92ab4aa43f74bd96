#include "rkproof/io/readers/layouts.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>

#include "rkproof/io/readers/common/spelling.hpp"
#include "rkproof/number/rounding.hpp"

namespace rkproof::reading {
namespace {

/// What else a file in some layout may hold.
enum class Company {
  none,     ///< The layout is the whole file.
  drawn,    ///< Any other tables; but in the comments of a program these are only a picture.
  program,  ///< Any other tables, and prose that may look like code.
  rows,     ///< Any other tables but a program's, whose literals would read as rows.
};

struct Layout {
  std::string_view name;
  Document (*read)(Source&);
  Company company = Company::none;
};

/// Those with the plainest marks come first.
constexpr auto known_layouts = std::to_array<Layout>({
    {"trace", read_trace},
    {"json", read_json},
    {"latex", read_latex, Company::drawn},
    {"columns", read_columns},
    {"wiki", read_wiki, Company::drawn},
    {"code", read_program, Company::program},
    {"assignments", read_program, Company::program},
    {"markdown", read_markdown, Company::drawn},
    {"text", read_text, Company::drawn},
    {"lines-ab", read_lines_ab},
    {"lines-cba", read_lines_cba},
    {"csv", read_csv, Company::rows},
});

/// The text without the comments and docstrings that programs commonly have.
std::string without_program_comments(std::string_view text) {
  constexpr auto blocks = std::to_array<std::pair<std::string_view, std::string_view>>(
      {{"/*", "*/"}, {R"(""")", R"(""")"}, {"'''", "'''"}, {"#=", "=#"}, {"%{", "%}"}});
  std::string code(text);
  std::array<bool, blocks.size()> is_never_closed{};
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = line_end(text, start);
    std::string_view line = trim(text.substr(start, end - start));
    bool is_comment = line.starts_with("//") || is_any(char_at(line, 0), "#%!");
    for (std::size_t k = 0; k < blocks.size(); ++k) {
      // A docstring may have a prefix, as in r""" or @doc raw""".
      const std::size_t open = line.substr(0, k == 1 ? 12 : 3).find(blocks[k].first);
      if (open == nowhere || is_never_closed[k]) continue;
      const std::size_t close = text.find(
          blocks[k].second, static_cast<std::size_t>(line.data() - text.data()) + open + 2);
      is_never_closed[k] = close == nowhere;
      if (is_never_closed[k]) continue;
      is_comment = true;
      end = close + blocks[k].second.size();
      break;
    }
    if (is_comment) blank_out(code, start, end);
  }
  return code;
}

/// What a comment draws need not be what the program beside it computes.
void drop_commented_tables(Source& source, Document& found) {
  const std::string code = without_program_comments(source.text());
  if (code.find_first_of("=;") == nowhere) return;
  std::erase_if(found.tables, [&](const DocumentTable& table) {
    const std::string_view line = source.lines().at(table.line - 1);
    const std::size_t start = source.offset_of(line);
    // A table that rkproof has split to fit a page starts at the comment that names its form.
    if (!trim(std::string_view(code).substr(start, line.size())).empty() ||
        line.starts_with("% form: "))
      return false;
    source.first_refusal = source.place(start) +
                           "no table found in the code, and the one in this "
                           "comment may not be what it computes; --layout reads the comment, "
                           "--names or a trace the code";
    return true;
  });
}

/// A full matrix A and a vector b that is far from summing to 1, with nothing else: A x = b.
bool is_linear_system(const DocumentTable& table) {
  const Tableau* tableau = table.content ? std::get_if<Tableau>(&*table.content) : nullptr;
  if (tableau == nullptr || tableau->order || !tableau->c.empty() || !tableau->b_embedded.empty() ||
      tableau->A[0].back().value().is_zero())
    return false;
  double sum = 0;
  for (const Number& weight : tableau->b) sum += round_to<double>(weight);
  return std::abs(sum - 1) > 0.5;
}

bool is_code(const DocumentTable& table) { return is_among(table.layout, {"code", "assignments"}); }

/// A document quotes code and formulas for many ends, so there a doubtful table is only a note.
void drop_quoted_code(Document& file, bool is_latex) {
  std::erase_if(file.tables, [&](const DocumentTable& table) {
    if (!is_code(table) || (table.error.empty() ? !is_linear_system(table) : !is_latex))
      return false;
    file.notes.push_back("line " + std::to_string(table.line) + " is skipped: " +
                         (table.error.empty() ? "A and b look like a linear system" : table.error));
    return true;
  });
}

}  // namespace

Document read_layouts(Source& source) {
  Document file;
  for (const Layout& layout : known_layouts) {
    if (source.layout_is_given && source.options.layout != layout.name) continue;
    // One reader serves both layouts of programs.
    if (!source.layout_is_given && layout.name == "assignments") continue;
    if (layout.company == Company::none && source.has_tables) continue;
    if (source.is_program && layout.company != Company::drawn) continue;
    Document found;
    try {
      found = layout.read(source);
    } catch (const InputError& error) {
      // What is left around the tables of a document need not be in any layout.
      if (!source.has_tables || layout.company == Company::drawn) throw;
      file.notes.push_back("the rest is not read as " + std::string(layout.name) + ": " +
                           error.what());
    }
    if (layout.company == Company::drawn && !found.tables.empty() && !source.layout_is_given)
      drop_commented_tables(source, found);
    source.end_layout(!found.tables.empty());
    if (found.tables.empty()) continue;
    for (DocumentTable& table : found.tables) {
      if (table.layout.empty()) table.layout = layout.name;
    }
    if (layout.company == Company::none) return found;
    source.is_program = source.is_program || layout.company == Company::program;
    // A bare matrix is a table only in a file that holds nothing else.
    std::erase_if(file.tables, [](const DocumentTable& table) {
      return table.spelling && table.spelling->is_bare;
    });
    std::ranges::move(found.tables, std::back_inserter(file.tables));
    std::ranges::move(found.notes, std::back_inserter(file.notes));
  }
  if (!std::ranges::all_of(file.tables, is_code))
    drop_quoted_code(file, std::ranges::count(file.tables, "latex", &DocumentTable::layout) > 0);
  std::ranges::stable_sort(file.tables, {}, &DocumentTable::line);
  return file;
}

}  // namespace rkproof::reading

std::vector<std::string> rkproof::layout_names() {
  std::vector<std::string> names;
  names.reserve(reading::known_layouts.size());
  for (const reading::Layout& layout : reading::known_layouts) names.emplace_back(layout.name);
  return names;
}
