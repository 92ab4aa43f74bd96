#include "rkproof/io/read.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "rkproof/io/readers/common/draft.hpp"
#include "rkproof/io/readers/layouts.hpp"
#include "rkproof/limits.hpp"

namespace rkproof {
namespace {

void require_choice(const std::string& choice, const std::vector<std::string>& choices,
                    std::string_view what) {
  if (choice.empty() || std::ranges::count(choices, choice) > 0) return;
  throw InputError(fmt::format("there is no {0} '{1}'; the {0}s are {2}", what, choice,
                               fmt::join(choices, ", ")));
}

/// A name that is misspelt would otherwise leave its array unread.
void require_names(const reading::Source& source) {
  const std::string& kind = source.options.kind;
  for (const auto& [key, name] : source.options.names) {
    const bool is_key = reading::is_keyed_kind(kind)
                            ? reading::is_key_of(kind, key)
                            : reading::is_among(key, {"A", "b", "c", "b_embedded", "b_error",
                                                      "b_dense", "offsets", "weights"});
    if (!is_key && !reading::is_among(
                       key, {"order", "embedded_order", "dense_order", "derivative", "accuracy"})) {
      throw InputError(fmt::format("a name is given for {}, which a table of kind {} does not have",
                                   reading::excerpt(key), kind.empty() ? "butcher" : kind));
    }
    if (!reading::holds(source.text(), name) &&
        !reading::holds(reading::lower_case(source.text()), reading::lower_case(name))) {
      throw NoTableError(fmt::format("{}the name {}, given for {}, is not in the file",
                                     source.place(0), reading::excerpt(name), key));
    }
  }
}

/// With the kind "additive", the Butcher arrays of a file are the parts of one method.
void join_tables(reading::Source& source, Document& file) {
  const auto is_joined = [](const DocumentTable& table) {
    return table.content && kind_of(*table.content) == "additive";
  };
  if (std::ranges::any_of(file.tables, is_joined)) return;
  if (file.tables.size() == 1 && file.tables[0].content)
    source.fail(0, "an additive method needs a table for each part, but there is only one");
  file.tables = {reading::join_parts(source, std::move(file.tables), 0)};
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

std::map<std::string, std::string> parse_names(std::string_view text) {
  std::map<std::string, std::string> names;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find(',', start), text.size());
    const std::string_view item = text.substr(start, end - start);
    const std::size_t sign = std::min(item.find('='), item.size());
    const std::string key(reading::trim(item.substr(0, sign)));
    const std::string name(reading::trim(item.substr(std::min(sign + 1, item.size()))));
    if (key.empty() || name.empty())
      throw InputError("expected KEY=NAME, as in A=a,b=weights, not " + reading::excerpt(item));
    for (const auto& [other_key, other_name] : names) {
      if (other_key != key && other_name != name) continue;
      throw InputError(reading::excerpt(other_key == key ? key : name) + " is given twice");
    }
    names[key] = name;
  }
  return names;
}

Document read_document(std::string_view bytes, const std::string& source,
                       const ReadOptions& options) {
  require_choice(options.layout, layout_names(), "layout");
  require_choice(options.kind, kind_names(), "kind");
  reading::Source text(bytes, source, options);
  if (reading::trim(text.text()).empty()) throw NoTableError(text.place(0) + "the file is empty");
  require_names(text);
  if (Document file = reading::read_layouts(text); !file.tables.empty()) {
    if (options.kind == "additive") join_tables(text, file);
    return file;
  }
  refuse_deep_brackets(text);
  if (const std::string& refusal = text.first_refusal; !refusal.empty())
    throw PassedOverError(refusal +
                          std::string(reading::holds(refusal, "--names") ? "" : text.advice));
  throw NoTableError(text.place(0) + "no table" +
                     (options.kind.empty() ? "" : " of kind " + options.kind) + " found in " +
                     (text.layout_is_given ? "the layout " + options.layout : "any known layout") +
                     std::string(text.advice));
}

Document read_document_file(const std::filesystem::path& path, const ReadOptions& options) {
  if (path == "-") return read_document(read_bounded(stdin, "<stdin>"), "<stdin>", options);
  const std::unique_ptr<std::FILE, StreamCloser> stream(std::fopen(path.c_str(), "rb"));
  if (!stream) fail_to_read(path.string());
  return read_document(read_bounded(stream.get(), path.string()), path.string(), options);
}

}  // namespace rkproof
