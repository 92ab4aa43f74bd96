#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <numeric>

#include "rkproof/io/readers/common/draft.hpp"
#include "rkproof/io/readers/json/json_value.hpp"
#include "rkproof/io/readers/layouts.hpp"
#include "rkproof/limits.hpp"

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
  for (const std::string_view known :
       {"b_embedded", "b_error", "embedded_order", "order", "accuracy", "derivative", "offsets",
        "weights", "b_dense", "dense_order", "b_prime_embedded", "m_error"}) {
    const std::string target = fold_name(known);
    const std::size_t allowed =
        target.size() >= 8 || std::ranges::is_permutation(folded, target) ? 2 : 1;
    // "dense" is no misspelling of b_dense, and other programs have long used it in other ways.
    if (key != known && folded != "dense" && edit_distance(folded, target) <= allowed) return known;
  }
  return "";
}

bool holds_numbers(const JsonValue& value) {
  if (value.kind == JsonKind::array) return std::ranges::any_of(value.items, holds_numbers);
  const std::string& text = value.cell.text;
  return has_digit(text) && (!is_letter(text[0]) || text.starts_with("sqrt"));
}

/// The member of an object under that key, or null.
JsonValue* member_of(JsonValue& object, std::string_view key) {
  for (std::size_t k = 0; k < object.items.size(); k += 2) {
    if (object.items[k].cell.text == key) return &object.items[k + 1];
  }
  return nullptr;
}

/// "ARK4 explicit" gives "ark4 "; nothing if the name does not hold the word.
std::optional<std::string> name_without(const std::string& name, std::string_view word) {
  const std::string lower = lower_case(name);
  return holds(lower, word) ? std::optional(replace_all(lower, word, "")) : std::nullopt;
}

bool have_the_same_nodes(const Tableau& first, const Tableau& second) {
  return !first.c.empty() &&
         std::ranges::equal(first.c, second.c, {}, &Number::value, &Number::value);
}

class JsonReader {
 public:
  explicit JsonReader(Source& source) : source_(source) {}

  Document read() {
    for (JsonValue& document : parse_json(source_)) search(document, "");
    std::ranges::move(pairings_, std::back_inserter(file_.tables));
    return std::move(file_);
  }

 private:
  /// A table among the members of one object or array, and the name that it has there.
  struct Sibling {
    std::string name;
    std::size_t index;
  };

  /// Finds the tables at any depth. One without a name takes it from the keys that lead to it.
  /// Returns whether the value itself is one.
  bool search(JsonValue& value, std::string name) {
    const bool is_object = value.kind == JsonKind::object;
    if (is_object) {
      if (const JsonValue* format = member_of(value, "format")) require_known_format(*format);
      name = own_name(value).value_or(name);
    }
    const std::string kind = is_object ? kind_in(value) : "";
    const bool is_table = is_object && is_table_of_kind(value, kind);
    if (is_table) {
      read_apart(source_, file_, value.cell.offset, name, [&] {
        const bool has_parts = kind == "additive" && (source_.options.kind.empty() ||
                                                      member_of(value, "parts") != nullptr);
        file_.tables.push_back(has_parts ? additive(value, name) : table(value, name, kind));
      });
      if (kind == "additive") return true;
    }
    name.resize(std::min(name.size(), skip_while(name, 200, is_continuation)));
    std::vector<Sibling> siblings;
    for (std::size_t k = is_object ? 1 : 0; k < value.items.size(); k += is_object ? 2 : 1) {
      JsonValue& item = value.items[k];
      if (item.items.empty()) continue;
      const std::string key = is_object ? value.items[k - 1].cell.text : "";
      const std::size_t index = file_.tables.size();
      const std::size_t pairings = pairings_.size();
      if (search(item, fmt::format("{}{}{}", name, name.empty() || key.empty() ? "" : " ", key)))
        siblings.push_back({is_object ? key : own_name(item).value_or(""), index});
      if (key == "parts" && file_.tables.size() > index + 1 && pairings_.size() == pairings) {
        file_.tables[index].notes.emplace_back(
            R"(each of the parts is checked alone; "kind": "additive" checks their coupling too)");
      }
    }
    if (source_.options.kind.empty()) pair_siblings(value, name, siblings);
    return is_table;
  }

  static std::optional<std::string> own_name(const JsonValue& object) {
    std::optional<std::string> name;
    for (std::size_t k = 0; k < object.items.size(); k += 2) {
      const JsonValue& member = object.items[k + 1];
      if (member.kind == JsonKind::string && role_of(object.items[k].cell.text) == Role::name)
        name = member.cell.text;
    }
    return name;
  }

  /// Empty if the object names no kind that is known.
  std::string kind_in(JsonValue& object) const {
    if (!source_.options.kind.empty()) return source_.options.kind;
    const JsonValue* kind = member_of(object, "kind");
    const bool is_known = kind != nullptr && std::ranges::count(kind_names(), kind->cell.text) > 0;
    return is_known ? kind->cell.text : "";
  }

  /// The key that a member stands for; empty if the user has given that key another name.
  std::string key_of(const Cell& member) const {
    const std::string_view key = source_.key_for(member.text);
    if (key.data() != member.text.data()) return std::string(key);
    for (const auto& [given, name] : source_.options.names) {
      const bool has_its_role = !is_keyed_kind(source_.options.kind) &&
                                role_of(given) != Role::none && role_of(given) == role_of(key);
      if (given == key || has_its_role) return "";
    }
    return member.text;
  }

  bool is_table_of_kind(const JsonValue& object, const std::string& kind) const {
    bool weights = false;
    bool derivative = false;
    for (std::size_t k = 0; k < object.items.size(); k += 2) {
      const std::string key = key_of(object.items[k].cell);
      const JsonValue& value = object.items[k + 1];
      const bool is_array = value.kind == JsonKind::array;
      if (kind == "additive" && key == "parts") return true;
      if (is_keyed_kind(kind)) {
        if (is_array &&
            (is_key_of(kind, key) || (source_.options.kind.empty() && holds_numbers(value))))
          return true;
        continue;
      }
      const Role role = role_of(key);
      if (is_array && (key == "b" || key == "A" || (role == Role::matrix && holds_numbers(value))))
        return true;
      weights = weights || key == "b" || role == Role::weights;
      derivative = derivative || key == "A" || role == Role::derivative || role == Role::offsets;
    }
    return weights && derivative;
  }

  /// Two tables whose names differ only in "explicit" and "implicit" are also checked as a pair.
  void pair_siblings(JsonValue& parent, const std::string& name,
                     const std::vector<Sibling>& siblings) {
    std::map<std::string, std::size_t> implicit;
    for (const Sibling& sibling : siblings) {
      if (auto stem = name_without(sibling.name, "implicit")) implicit[*stem] = sibling.index;
    }
    for (const Sibling& sibling : siblings) {
      const std::optional<std::string> stem = name_without(sibling.name, "explicit");
      if (!stem || !implicit.contains(*stem)) continue;
      std::vector parts{file_.tables[sibling.index], file_.tables[implicit[*stem]]};
      const auto tableau = [&](std::size_t k) {
        return parts[k].content ? std::get_if<Tableau>(&*parts[k].content) : nullptr;
      };
      if (!tableau(0) || !tableau(1) || tableau(0)->stages() != tableau(1)->stages()) continue;
      // "explicit rk4" and "implicit rk4" may be two methods, whose orders claim nothing together.
      if (!stem->empty() && !have_the_same_nodes(*tableau(0), *tableau(1))) continue;
      const bool has_embedded = !tableau(0)->b_embedded.empty() && !tableau(1)->b_embedded.empty();
      for (const std::size_t k : {0, 1}) {
        if (!has_embedded) {
          tableau(k)->b_embedded.clear();
          tableau(k)->embedded_order.reset();
          tableau(k)->embedded_from_error = false;
        }
        tableau(k)->origin.clear();
        parts[k].name = k == 0 ? "explicit" : "implicit";
        parts[k].notes.clear();
        parts[k].unread.clear();
        tableau(k)->b_dense.clear();
        tableau(k)->dense_order.reset();
      }
      DocumentTable pair = join_parts(source_, std::move(parts), parent.cell.offset);
      pair.is_pairing = true;
      describe(pair, std::string(trim(name + " " + *stem + (stem->empty() ? "pair" : " pair"))),
               parent);
      pairings_.push_back(std::move(pair));
    }
  }

  DocumentTable additive(JsonValue& object, const std::string& name) {
    JsonValue* list = member_of(object, "parts");
    if (list == nullptr) source_.fail(object.cell.offset, "an additive table needs its 'parts'");
    std::vector<DocumentTable> parts;
    for (JsonValue& part : array(*list, "'parts'")) {
      if (part.kind != JsonKind::object)
        source_.fail(part.cell.offset, "each part must be an object with the keys A and b");
      parts.push_back(table(part, own_name(part).value_or(""), "butcher"));
    }
    DocumentTable joined = join_parts(source_, std::move(parts), object.cell.offset);
    Draft rest;
    for (std::size_t k = 0; k < object.items.size(); k += 2)
      pass_over(object.items[k].cell, object.items[k + 1], rest);
    std::ranges::move(rest.unread, std::back_inserter(joined.unread));
    describe(joined, name, object);
    return joined;
  }

  /// Gives an additive table its name, and the orders that the object around its parts claims.
  void describe(DocumentTable& joined, const std::string& name, JsonValue& object) {
    auto& table = std::get<Table>(joined.content.value());
    joined.name = table.name = name;
    for (std::size_t k = 0; object.kind == JsonKind::object && k < object.items.size(); k += 2) {
      const Role role = role_of(key_of(object.items[k].cell));
      const Cell& claim = object.items[k + 1].cell;
      if (role != Role::order && role != Role::embedded_order) continue;
      // Around a mere pairing, the key may have another meaning.
      if (claim.text == "null" || (joined.is_pairing && !whole_number(claim.text))) continue;
      (role == Role::order ? table.order : table.embedded_order) =
          source_.integer(claim, limits::declared_order, "order");
    }
  }

  void require_known_format(const JsonValue& format) {
    const std::string& text = format.cell.text;
    if (!is_digit(char_at(text, 0)) || text == "1" || text == "1.0") return;
    source_.fail(format.cell.offset,
                 fmt::format("this is JSON format {}, and this version of rkproof reads format 1",
                             text.substr(0, 20)));
  }

  DocumentTable table(JsonValue& object, const std::string& name, const std::string& kind) {
    Draft draft;
    draft.offset = object.cell.offset;
    draft.kind = kind;
    draft.dialect = Dialect::json;
    draft.strict = true;
    draft.offer(Role::name, {name, draft.offset});
    for (std::size_t k = 0; k < object.items.size(); k += 2) {
      JsonValue& value = object.items[k + 1];
      if (value.kind != JsonKind::null) take_member(object.items[k].cell, value, draft);
    }
    // Of a stencil, "order" could be that of the derivative or the accuracy.
    if (draft.has(Role::offsets) && draft.has(Role::order)) {
      draft.notes.emplace_back("the key 'order' is not read: a stencil claims an 'accuracy'");
    }
    return finish(source_, std::move(draft));
  }

  void take_member(const Cell& member, JsonValue& value, Draft& draft) {
    const std::string key = key_of(member);
    const Role role = role_of(key);
    const bool is_array = value.kind == JsonKind::array;
    const bool is_matrix =
        is_array && !value.items.empty() && value.items[0].kind == JsonKind::array;
    const bool is_other_use = key != "b_embedded" && key != "b_error" && role != Role::weights &&
                              is_weight_row(role) && (!is_array || is_matrix);
    if (role == Role::name || role >= Role::stages) return;
    if (key == "kind" && draft.kind.empty() && value.kind == JsonKind::string) {
      note_unknown_kind(value.cell.text, draft);
    } else if (is_key_of(draft.kind, key)) {
      draft.arrays.push_back({key,
                              is_matrix ? rows(value, key)
                                        : std::vector<Cells>{is_array ? entries(value, excerpt(key))
                                                                      : Cells{entry(value, key)}},
                              value.cell.offset});
    } else if (is_keyed_kind(draft.kind)) {
      if (key == "dense_order")
        draft.notes.emplace_back("the key 'dense_order' is not read: it is for Butcher arrays");
      role == Role::order || role == Role::embedded_order ? take(role, key, value, draft)
                                                          : pass_over(member, value, draft);
    } else if (key == "b_dense") {
      draft.b_dense = rows(value, key);
    } else if (key == "dense_order") {
      draft.dense_order = value.cell;
    } else if (role == Role::none || is_other_use) {
      pass_over(member, value, draft);
    } else if (draft.has(role)) {
      source_.fail(member.offset - 1,
                   excerpt(member.text) + " gives again what an earlier key gave");
    } else {
      take(role, member.text, value, draft);
    }
  }

  /// Other programs use "kind" in their own way, so only a near miss is worth a note.
  static void note_unknown_kind(const std::string& text, Draft& draft) {
    const std::string folded = fold_name(text.substr(0, 40));
    for (const std::string& kind : kind_names()) {
      if (edit_distance(folded, kind) > 3) continue;
      draft.notes.push_back(
          fmt::format("the kind {} is not known; is '{}' meant?", excerpt(text), kind));
    }
  }

  void take(Role role, const std::string& key, JsonValue& value, Draft& draft) {
    if (role == Role::matrix) {
      draft.A = rows(value, "A");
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
    const bool is_known = key_of(key).empty() || role_of(key.text) != Role::none;
    if (const std::string_view known = is_known ? "" : intended_key(key.text); !known.empty()) {
      source_.fail(key.offset - 1,
                   fmt::format("unknown key {}: is '{}' meant?", excerpt(key.text), known));
    }
    if (value.kind == JsonKind::array) {
      draft.notes.push_back("the numbers under the key " + excerpt(key.text) + " are not read");
      draft.unread.push_back(key.text);
    }
  }

  std::vector<JsonValue>& array(JsonValue& value, const std::string& what) {
    if (value.kind != JsonKind::array) source_.fail(value.cell.offset, what + " must be an array");
    return value.items;
  }

  Cell entry(JsonValue& value, const std::string& what) {
    if (trim(value.cell.text).empty() || value.kind < JsonKind::number)
      source_.fail(value.cell.offset, what + " must hold only numbers, or strings such as \"1/3\"");
    return std::move(value.cell);
  }

  Cells entries(JsonValue& value, const std::string& what) {
    Cells cells;
    cells.reserve(value.items.size());
    for (JsonValue& item : array(value, what)) cells.push_back(entry(item, what));
    value.items = std::vector<JsonValue>();
    return cells;
  }

  std::vector<Cells> rows(JsonValue& value, const std::string& key) {
    std::vector<Cells> result;
    for (JsonValue& row : array(value, key)) result.push_back(entries(row, "each row of " + key));
    value.items.clear();
    return result;
  }

  Source& source_;
  Document file_;
  std::vector<DocumentTable> pairings_;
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

Document read_json(Source& source) {
  if (!opens_as_json(source.text())) return {};
  Document file = JsonReader(source).read();
  if (!file.tables.empty()) return file;
  throw NoTableError(
      source.place(0) + "no table found: no JSON object has the keys " +
      (is_keyed_kind(source.options.kind)
           ? "of the kind " + source.options.kind
           : R"("A" and "b", or "offsets" and "weights", or a "kind" and its keys)"));
}

}  // namespace rkproof::reading
