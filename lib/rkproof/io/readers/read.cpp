#include "rkproof/io/read.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "rkproof/io/readers/layouts.hpp"
#include "rkproof/limits.hpp"

namespace rkproof {
namespace {

struct Layout {
  std::string_view name;
  TableFile (*read)(reading::Source&);
};

/// Those with the plainest marks come first.
constexpr auto known_layouts = std::to_array<Layout>({
    {"json", reading::read_json},
    {"latex", reading::read_latex},
    {"columns", reading::read_columns},
    {"code", reading::read_code},
    {"assignments", reading::read_assignments},
    {"markdown", reading::read_markdown},
    {"text", reading::read_text},
    {"lines-ab", reading::read_lines_ab},
    {"lines-cba", reading::read_lines_cba},
    {"csv", reading::read_csv},
});

void require_known_layout(const std::string& layout) {
  if (layout.empty() || std::ranges::count(known_layouts, layout, &Layout::name) > 0) return;
  std::string names;
  for (const std::string& name : layout_names()) names += (names.empty() ? "" : ", ") + name;
  throw InputError(fmt::format("there is no layout '{}'; the layouts are {}", layout, names));
}

/// Readers stop at the limit of nesting, but brackets alone are no reader's layout.
void refuse_deep_brackets(reading::Source& source) {
  std::size_t depth = 0;
  for (std::size_t k = 0; k < source.text().size(); ++k) {
    const char c = source.text()[k];
    depth = reading::is_any(c, "([{") ? depth + 1 : reading::is_blank(c) ? depth : 0;
    source.require_within(depth, limits::nesting, "levels of nesting", k);
  }
}

[[noreturn]] void fail_to_read(const std::string& source) {
  throw InputError(
      fmt::format("cannot read {}: {}", source, std::generic_category().message(errno)));
}

/// Stops just past the limit, so that an endless stream ends too.
std::string read_bounded(std::FILE* stream, const std::string& source) {
  std::string bytes;
  std::array<char, 1 << 16> buffer{};
  while (bytes.size() <= limits::file_bytes && std::feof(stream) == 0) {
    bytes.append(buffer.data(), std::fread(buffer.data(), 1, buffer.size(), stream));
    if (std::ferror(stream) != 0) fail_to_read(source);
  }
  return bytes;
}

struct StreamCloser {
  void operator()(std::FILE* stream) const { static_cast<void>(std::fclose(stream)); }
};

}  // namespace

std::vector<std::string> layout_names() {
  std::vector<std::string> names;
  names.reserve(known_layouts.size());
  for (const Layout& layout : known_layouts) names.emplace_back(layout.name);
  return names;
}

TableFile read_tables(std::string_view bytes, const std::string& source,
                      const std::string& layout) {
  require_known_layout(layout);
  reading::Source text(bytes, source);
  if (reading::trim(text.text()).empty()) throw NoTableError(text.place(0) + "the file is empty");
  text.layout_is_given = !layout.empty();
  for (const Layout& candidate : known_layouts) {
    if (text.layout_is_given && layout != candidate.name) continue;
    text.start_reading();
    TableFile file = candidate.read(text);
    for (FileTable& table : file.tables) {
      if (table.layout.empty()) table.layout = candidate.name;
    }
    if (!file.tables.empty()) return file;
  }
  refuse_deep_brackets(text);
  if (!text.first_refusal.empty()) throw NoTableError(text.first_refusal);
  throw NoTableError(text.place(0) + "no table found in " +
                     (layout.empty() ? "any known layout" : "the layout " + layout));
}

TableFile read_table_file(const std::filesystem::path& path, const std::string& layout) {
  if (path == "-") return read_tables(read_bounded(stdin, "<stdin>"), "<stdin>", layout);
  const std::unique_ptr<std::FILE, StreamCloser> stream(std::fopen(path.c_str(), "rb"));
  if (!stream) fail_to_read(path.string());
  return read_tables(read_bounded(stream.get(), path.string()), path.string(), layout);
}

}  // namespace rkproof
