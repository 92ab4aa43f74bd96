#include <map>
#include <memory>
#include <optional>
#include <sstream>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "binding.hpp"
#include "documents.hpp"
#include "rkproof/analysis/analysis.hpp"
#include "rkproof/family/keys.hpp"
#include "rkproof/io/method.hpp"
#include "rkproof/io/writers/write.hpp"
#include "rkproof/number/rounding.hpp"
#include "rkproof/taylor/method_name.hpp"

namespace rkproof::python {
namespace {

/// Never changed once Python has it, so that any thread may read it.
using Handle = std::shared_ptr<DocumentTable>;

Handle share(DocumentTable table) { return std::make_shared<DocumentTable>(std::move(table)); }

/// Calls visit(key, member) for each member of a table, under its JSON key.
template <class Visit>
void for_each_member(Tableau& table, Visit visit) {
  visit("name", table.name);
  visit("origin", table.origin);
  visit("order", table.order);
  visit("embedded_order", table.embedded_order);
  visit("dense_order", table.dense_order);
  visit("A", table.A);
  visit("b", table.b);
  visit("b_embedded", table.b_embedded);
  visit("c", table.c);
  visit("b_dense", table.b_dense);
}

template <class Visit>
void for_each_member(Stencil& table, Visit visit) {
  visit("name", table.name);
  visit("origin", table.origin);
  visit("derivative", table.derivative);
  visit("accuracy", table.accuracy);
  visit("offsets", table.offsets);
  visit("weights", table.weights);
}

template <class Visit>
void for_each_member(Table& table, Visit visit) {
  visit("name", table.name);
  visit("order", table.order);
  visit("embedded_order", table.embedded_order);
  visit("parts", table.parts);
  for (auto& [key, number] : table.numbers) visit(key, number);
  for (auto& [key, vector] : table.vectors) visit(key, vector);
  for (auto& [key, matrix] : table.matrices) visit(key, matrix);
}

template <class T>
concept IsTable = std::same_as<T, Tableau> || std::same_as<T, Stencil> || std::same_as<T, Table>;
template <class T>
concept IsList = std::same_as<T, std::vector<typename T::value_type>>;

/// `floats` gives the precision of each text that was the print of a float.
template <class T>
void mark_floats(T& value, const std::map<std::string, int>& floats) {
  if constexpr (std::same_as<T, Number>) {
    const auto found = floats.find(value.text());
    if (found != floats.end()) value = value.as_float(found->second);
  } else if constexpr (IsList<T>) {
    for (auto& item : value) mark_floats(item, floats);
  } else if constexpr (IsTable<T>) {
    for_each_member(value, [&](const auto& /*key*/, auto& member) { mark_floats(member, floats); });
  }
}

/// Dictionaries and lists, without what is absent. entry(text, is_fraction, float_bits) makes each
/// number.
template <class T>
py::object exported(T& value, const py::function& entry) {
  if constexpr (std::same_as<T, Number>) {
    const bool is_fraction = value.is_exact() && value.digits() == 0 && value.value().is_rational();
    return call_python(entry, is_fraction ? to_string(value.value()) : value.text(), is_fraction,
                       value.float_bits());
  } else if constexpr (IsList<T>) {
    py::list items;
    for (auto& item : value) items.append(exported(item, entry));
    return items;
  } else if constexpr (IsTable<T>) {
    py::dict members;
    for_each_member(value, [&](const std::string& key, auto& member) {
      if constexpr (requires { member.empty(); }) {
        if (member.empty()) return;
      }
      const py::object item = exported(member, entry);
      if (!item.is_none()) members[key.c_str()] = item;
    });
    return members;
  } else if constexpr (std::same_as<T, std::string>) {
    return to_python(value);
  } else {
    return py::cast(value);
  }
}

/// The table's error or first fault, if that leaves it with no content.
AnyTable& content_of(DocumentTable& table) {
  if (!table.error.empty()) throw InputError(table.error);
  if (!table.content) throw InputError(table.faults.at(0).message);
  return *table.content;
}

py::list to_python_list(const std::vector<std::string>& texts) {
  py::list items;
  for (const std::string& text : texts) items.append(to_python(text));
  return items;
}

Handle table_from_json(const std::string& json, const std::map<std::string, int>& floats) {
  return run_interruptibly([=](const Progress& /*progress*/) {
    DocumentTable table = std::move(read_document(json, "table", {.layout = "json"}).tables[0]);
    std::visit([&](auto& content) { mark_floats(content, floats); }, content_of(table));
    // The text was made only to be read, so places in it mean nothing.
    table.spelling.reset();
    table.layout.clear();
    return share(std::move(table));
  });
}

py::tuple read_file(const std::string& path, const ReadOptions& options) {
  Document file = run_interruptibly([=](const Progress&) { return read_path(path, options); });
  std::vector<Handle> tables;
  for (DocumentTable& table : file.tables) {
    if (!table.error.empty()) throw InputError(table.error);
    tables.push_back(share(std::move(table)));
  }
  return py::make_tuple(tables, to_python_list(file.notes));
}

py::tuple check_handle(const Handle& table, const std::string& source, bool shows_line,
                       const std::map<std::string, int>& demands, const Handle& reference,
                       const std::string& reference_name) {
  return to_python(run_interruptibly([=](const Progress& progress) {
    const auto demand = [&](const char* key) {
      return demands.contains(key) ? std::optional(demands.at(key)) : std::nullopt;
    };
    CheckRequest request{.order = demand("order"),
                         .embedded_order = demand("embedded_order"),
                         .dense_order = demand("dense_order"),
                         .reference_name = reference_name,
                         .options = {.digits = demand("digits"), .progress = progress}};
    if (reference) request.reference = content_of(*reference);
    CheckedTable checked = check_table(*table, request);
    checked.source = source;
    checked.line = shows_line ? table->line : 0;
    return checked;
  }));
}

py::str format_table(const Handle& table, const std::string& format, std::optional<int> digits) {
  return to_python(run_interruptibly([=](const Progress& /*progress*/) {
    const AnyTable& content = content_of(*table);
    if (format == "json") return writers::table_json(content, digits);
    const auto* stencil = std::get_if<Stencil>(&content);
    std::ostringstream out;
    writers::write_table(out,
                         stencil ? writers::stencil_text(*stencil, digits)
                                 : writers::tableau_text(to_tableau(content), digits),
                         format);
    return out.str();
  }));
}

/// Without a table, `name` is that of a Taylor method, whose array may be too large to hold.
py::tuple analyze_handle(const Handle& table, const std::string& name) {
  const auto [json, text] = run_interruptibly([=](const Progress& progress) {
    if (table) content_of(*table);
    Analysis analysis = table ? analyze(method_tableau(*table, name), progress)
                              : analyze_taylor(parse_taylor_name(name).value(), progress);
    if (analysis.name.empty()) analysis.name = name;
    std::ostringstream out;
    cli::print_analysis(out, analysis);
    return std::pair(
        cli::analysis_json(analysis).dump(-1, ' ', false, cli::Json::error_handler_t::replace),
        out.str());
  });
  return py::make_tuple(to_python(json), to_python(text));
}

Handle stencil_on(int derivative, const std::vector<std::string>& offsets) {
  return run_interruptibly([=](const Progress& /*progress*/) {
    std::vector<Rational> points;
    points.reserve(offsets.size());
    for (const std::string& offset : offsets) points.push_back(parse_rational(offset));
    return share({.content = make_stencil(derivative, points)});
  });
}

/// For each kind that has forms, its keys with their numbers of dimensions.
std::map<std::string, std::vector<std::pair<std::string, int>>> keys_by_kind() {
  std::map<std::string, std::vector<std::pair<std::string, int>>> result;
  for (const Form& form : forms()) {
    auto& keys = result[std::string(form.kind)];
    for (const Key& key : form.keys) keys.emplace_back(key.name, static_cast<int>(key.shape));
  }
  return result;
}

}  // namespace

void bind_tables(py::module_& module) {
  py::class_<DocumentTable, Handle>(module, "Table")
      .def("members",
           [](DocumentTable& table, const py::function& entry) {
             return std::visit([&](auto& content) { return exported(content, entry); },
                               content_of(table));
           })
      .def("kind", [](DocumentTable& table) { return kind_of(content_of(table)); })
      .def("notes", [](const DocumentTable& table) { return to_python_list(table.notes); })
      .def("unread", [](const DocumentTable& table) { return to_python_list(table.unread); })
      .def("require_no_faults",
           [](const DocumentTable& table) {
             if (!table.faults.empty()) throw InputError(table.faults[0].message);
           })
      .def("format", format_table);
  py::class_<ReadOptions>(module, "ReadOptions")
      .def(py::init(
          [](const std::string& layout, const std::string& kind, const std::string& names) {
            ReadOptions options{.layout = layout, .kind = kind};
            if (!names.empty()) options.names = parse_names(names);
            return options;
          }));

  module.def("from_json", table_from_json);
  module.def("read", read_file);
  module.def("method", [](const std::string& method, const ReadOptions& options) {
    return run_interruptibly([=](const Progress&) { return share(read_method(method, options)); });
  });
  module.def("centred_stencil", [](int derivative, int accuracy) {
    return run_interruptibly(
        [=](const Progress&) { return share({.content = centred_stencil(derivative, accuracy)}); });
  });
  module.def("stencil_on", stencil_on);
  module.def("check", check_handle);
  module.def("analyze", analyze_handle);
  module.def("is_taylor",
             [](const std::string& name) { return parse_taylor_name(name).has_value(); });
  module.def("require_number", [](const std::string& text) { parse_number(text); });
  module.def("to_float",
             [](const std::string& text) { return round_to<double>(parse_number(text)); });
  module.def("keys_by_kind", keys_by_kind);
  module.def("format_names", writers::format_names);
}

}  // namespace rkproof::python
