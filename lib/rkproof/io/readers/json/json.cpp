#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "rkproof/io/readers/common/draft.hpp"
#include "rkproof/io/readers/json/json_value.hpp"
#include "rkproof/io/readers/layouts.hpp"

namespace rkproof::reading {
namespace {

using JsonKind = JsonValue::Kind;

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char c : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 0; j < b.size(); ++j) {
      const std::size_t changed = diagonal + (c == b[j] ? 0 : 1);
      diagonal = row[j + 1];
      row[j + 1] = std::min({changed, row[j] + 1, row[j + 1] + 1});
    }
  }
  return row.back();
}

/// The key of which `key` seems a misspelling, or "".
std::string_view intended_key(std::string_view key) {
  if (key.size() > 20) return "";
  const std::string folded = fold_name(key);
  for (const std::string_view known : {"b_embedded", "b_error", "embedded_order", "order",
                                       "accuracy", "derivative", "offsets", "weights"}) {
    const std::string target = fold_name(known);
    const std::size_t allowed =
        target.size() >= 8 || std::ranges::is_permutation(folded, target) ? 2 : 1;
    if (edit_distance(folded, target) <= allowed) return known;
  }
  return "";
}

bool holds_numbers(const JsonValue& value) {
  if (value.kind == JsonKind::array) return std::ranges::any_of(value.items, holds_numbers);
  const std::string& text = value.cell.text;
  return has_digit(text) && (!is_letter(text[0]) || text.starts_with("sqrt"));
}

bool is_json_table(const JsonValue& object) {
  bool weights = false;
  bool derivative = false;
  for (std::size_t k = 0; k < object.items.size(); k += 2) {
    const std::string& key = object.items[k].cell.text;
    const Role role = role_of(key);
    const JsonValue& value = object.items[k + 1];
    const bool is_array = value.kind == JsonKind::array;
    if (is_array && (key == "b" || key == "A" || (role == Role::matrix && holds_numbers(value)))) {
      return true;
    }
    weights = weights || key == "b" || role == Role::weights;
    derivative = derivative || key == "A" || role == Role::derivative || role == Role::offsets;
  }
  return weights && derivative;
}

class JsonReader {
 public:
  explicit JsonReader(Source& source) : source_(source) {}

  /// Finds the tables at any depth. One without a name takes it from the keys that lead to it.
  void search(JsonValue& value, std::string name) {
    if (value.kind == JsonKind::array) {
      for (JsonValue& item : value.items) search(item, name);
    }
    if (value.kind != JsonKind::object) return;
    for (std::size_t k = 0; k < value.items.size(); k += 2) {
      const JsonValue& member = value.items[k + 1];
      if (value.items[k].cell.text == "format") require_known_format(member);
      if (role_of(value.items[k].cell.text) == Role::name && member.kind == JsonKind::string) {
        name = member.cell.text;
      }
    }
    if (is_json_table(value)) file.tables.push_back(table(value, name));
    name.resize(std::min(name.size(), skip_while(name, 200, is_continuation)));
    for (std::size_t k = 0; k < value.items.size(); k += 2) {
      if (value.items[k + 1].items.empty()) continue;
      search(value.items[k + 1], name + (name.empty() ? "" : " ") + value.items[k].cell.text);
    }
  }

  TableFile file;

 private:
  void require_known_format(const JsonValue& format) {
    const std::string& text = format.cell.text;
    if (!is_digit(char_at(text, 0)) || text == "1" || text == "1.0") return;
    source_.fail(format.cell.offset,
                 fmt::format("this is JSON format {}, and this version of rkproof reads format 1",
                             text.substr(0, 20)));
  }

  FileTable table(JsonValue& object, const std::string& name) {
    Draft draft;
    draft.offset = object.cell.offset;
    draft.strict = true;
    draft.offer(Role::name, {name, draft.offset});
    for (std::size_t k = 0; k < object.items.size(); k += 2) {
      const Cell& key = object.items[k].cell;
      JsonValue& value = object.items[k + 1];
      const Role role = role_of(key.text);
      if (value.kind == JsonKind::null || role == Role::name || role >= Role::stages) continue;
      const bool is_other_use = key.text != "b_embedded" && key.text != "b_error" &&
                                role != Role::weights && is_weight_row(role) &&
                                (value.kind != JsonKind::array ||
                                 (!value.items.empty() && !value.items[0].items.empty()));
      if (role == Role::none || is_other_use) {
        pass_over(key, value, draft);
      } else if (draft.has(role)) {
        source_.fail(key.offset - 1, excerpt(key.text) + " gives again what an earlier key gave");
      } else {
        take(role, key.text, value, draft);
      }
    }
    // Of a stencil, "order" could be that of the derivative or the accuracy.
    if (draft.has(Role::offsets) && draft.has(Role::order)) {
      draft.notes.emplace_back("the key 'order' is not read: a stencil claims an 'accuracy'");
    }
    return finish(source_, std::move(draft));
  }

  void take(Role role, const std::string& key, JsonValue& value, Draft& draft) {
    if (role == Role::matrix) {
      for (JsonValue& row : array(value, "A")) draft.A.push_back(entries(row, "each row of A"));
      value.items.clear();
    } else if (is_weight_row(role) || role == Role::nodes || role == Role::offsets) {
      draft.parts[role] = entries(value, excerpt(key));
    } else if (value.kind == JsonKind::number || value.kind == JsonKind::string) {
      draft.offer(role, value.cell);
    } else if (role != Role::origin) {
      source_.fail(value.cell.offset, excerpt(key) + " must be a whole number");
    }
  }

  void pass_over(const Cell& key, const JsonValue& value, Draft& draft) {
    if (!holds_numbers(value)) return;
    if (const std::string_view known = intended_key(key.text); !known.empty()) {
      source_.fail(key.offset - 1,
                   fmt::format("unknown key {}: is '{}' meant?", excerpt(key.text), known));
    }
    if (value.kind == JsonKind::array) {
      draft.notes.push_back("the numbers under the key " + excerpt(key.text) + " are not read");
    }
  }

  std::vector<JsonValue>& array(JsonValue& value, const std::string& what) {
    if (value.kind != JsonKind::array) source_.fail(value.cell.offset, what + " must be an array");
    return value.items;
  }

  Cells entries(JsonValue& value, const std::string& what) {
    Cells cells;
    cells.reserve(value.items.size());
    for (JsonValue& item : array(value, what)) {
      if (trim(item.cell.text).empty() || item.kind < JsonKind::number) {
        source_.fail(item.cell.offset,
                     what + " must hold only numbers, or strings such as \"1/3\"");
      }
      cells.push_back(std::move(item.cell));
    }
    value.items = std::vector<JsonValue>();
    return cells;
  }

  Source& source_;
};

/// Whether the text opens with an object, perhaps within arrays or after comments.
bool opens_as_json(std::string_view text) {
  const auto is_filler = [](char c) { return is_blank(c) || c == '['; };
  std::size_t start = skip_while(text, 0, is_filler);
  while (text.substr(start).starts_with("//")) {
    start = skip_while(text, line_end(text, start), is_filler);
  }
  if (char_at(text, start) != '{') return false;
  const char next = char_at(text, skip_while(text, start + 1, is_blank));
  return next == '\0' || is_any(next, "\"}/");
}

}  // namespace

TableFile read_json(Source& source) {
  if (!opens_as_json(source.text())) return {};
  JsonReader reader(source);
  for (JsonValue& document : parse_json(source)) reader.search(document, "");
  if (reader.file.tables.empty()) {
    throw NoTableError(source.place(0) +
                       "no table found: no JSON object has the keys \"A\" and \"b\", or "
                       "\"offsets\" and \"weights\"");
  }
  return std::move(reader.file);
}

}  // namespace rkproof::reading
