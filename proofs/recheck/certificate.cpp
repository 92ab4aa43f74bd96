// Reading only: no statement is judged here.
#include "certificate.hpp"

#include <fstream>
#include <nlohmann/json.hpp>

namespace recheck {
namespace {

using nlohmann::json;

constexpr std::size_t max_order = 100;
constexpr std::size_t max_stages = max_order * max_order;
constexpr std::uintmax_t max_bytes = 200U << 20U;
constexpr std::size_t max_values = 3'000'000;
constexpr std::size_t max_number_length = 2000;

[[noreturn]] void unreadable(const std::string& cause) { throw std::runtime_error(cause); }

const json& field(const json& object, const std::string& key) {
  if (!object.is_object() || !object.contains(key)) unreadable("\"" + key + "\" is missing");
  return object.at(key);
}

std::size_t whole(const json& value, std::size_t least, std::size_t most, const std::string& what) {
  if (!value.is_number_unsigned() || value < least || value > most) {
    unreadable(what + " must be a whole number from " + std::to_string(least) +
               " to the limit of " + std::to_string(most));
  }
  return value.get<std::size_t>();
}

/// Only "p" or "p/q" with q > 0. GMP's own reader would also take "1/0" and "1 2/3".
mpq_class fraction(const json& value, const std::string& what) {
  const std::string text = value.is_string() ? value.get<std::string>() : "";
  if (text.size() > max_number_length) unreadable(what + " is past the limit on a number's length");
  const std::size_t slash = text.find('/');
  const std::size_t sign = text.starts_with('-') ? 1 : 0;
  const std::string above = text.substr(sign, slash - sign);
  const std::string below = slash == std::string::npos ? "1" : text.substr(slash + 1);
  if (above.empty() || (above + below).find_first_not_of("0123456789") != std::string::npos ||
      below.find_first_not_of('0') == std::string::npos) {
    unreadable(what + " holds something other than a fraction in a string");
  }
  mpq_class result(text, 10);
  result.canonicalize();
  return result;
}

/// Each item of a list, which must have `size` items unless that is `any`.
constexpr std::size_t any = -1;
template <class Read>
auto items(const json& list, std::size_t size, const std::string& what, Read read) {
  if (!list.is_array()) unreadable(what + " must be a list");
  if (size != any && list.size() != size) {
    unreadable(what + " needs " + std::to_string(size) + " items");
  }
  std::vector<decltype(read(list))> result;
  for (const json& item : list) result.push_back(read(item));
  return result;
}

Vector vector_of(const json& list, std::size_t size, const std::string& what) {
  return items(list, size, what, [&](const json& item) { return fraction(item, what); });
}

Matrix matrix_of(const json& file, const std::string& key, std::size_t rows, std::size_t columns) {
  return items(field(file, key), rows, key,
               [&](const json& row) { return vector_of(row, columns, "a row of " + key); });
}

RankWitness rank_of(const json& file, const std::string& key, std::size_t rows,
                    std::size_t columns) {
  const json& witness = field(file, key);
  const auto indices = [&](const std::string& name, std::size_t most) {
    return items(field(witness, name), any, key + " " + name,
                 [&](const json& item) { return whole(item, 1, most, "an index in " + key) - 1; });
  };
  return {whole(field(witness, "value"), 0, max_stages, key), indices("rows", rows),
          indices("columns", columns)};
}

RootedTree tree_of(const json& list) { return {items(list, any, "failing_tree", tree_of)}; }

json parse_within_limits(const std::filesystem::path& path) {
  std::ifstream stream(path, std::ios::binary);
  if (!stream || !is_regular_file(path)) unreadable("cannot open it as a file");
  if (file_size(path) > max_bytes) unreadable("it is past the limit of 200 MiB");
  std::size_t values = 0;
  return json::parse(stream, [&](int depth, json::parse_event_t event, const json&) {
    // The parser rescans a list after each object in it, so an object counts for much more.
    values += event == json::parse_event_t::object_start ? max_values / 100 : 1;
    if (values > max_values) unreadable("it is past the limit on the number of values");
    if (depth > static_cast<int>(max_order) + 5) unreadable("it is past the limit on nesting");
    return true;
  });
}

}  // namespace

Certificate read_certificate(const std::filesystem::path& path) {
  const json file = parse_within_limits(path);
  if (field(file, "kind") != "rkproof-certificate") unreadable("it is not a certificate");
  if (field(file, "format") != 1) unreadable("its format is not 1, the only one known");
  Certificate read;
  read.order = whole(field(file, "order"), 1, max_order, "order");
  const std::size_t s = read.stages = whole(field(file, "stages"), 1, max_stages, "stages");
  read.stencils = matrix_of(file, "stencils", read.order - 1, any);
  read.V = matrix_of(file, "V", any, s);
  read.U = matrix_of(file, "U", s, read.V.size());
  read.b = vector_of(field(file, "b"), s, "b");
  read.c = vector_of(field(file, "c"), s, "c");
  read.rank = rank_of(file, "rank", s, s);
  read.extended_rank = rank_of(file, "extended_rank", s + 1, s);
  const json& nilpotency = field(file, "nilpotency_index");
  read.nilpotency_index = whole(field(nilpotency, "value"), 1, max_stages, "nilpotency_index");
  read.power_row = whole(field(nilpotency, "row"), 1, s, "row") - 1;
  read.power_column = whole(field(nilpotency, "column"), 1, s, "column") - 1;
  read.power_entry = fraction(field(nilpotency, "entry"), "entry");
  read.stability_polynomial =
      vector_of(field(file, "stability_polynomial"), any, "stability_polynomial");
  read.tree_vectors = matrix_of(file, "tree_vectors", any, read.V.size());
  const json& order = field(file, "classical_order");
  read.classical_order = whole(field(order, "value"), 1, max_stages, "classical_order");
  read.failing_tree = tree_of(field(order, "failing_tree"));
  read.failing_value = fraction(field(order, "failing_value"), "failing_value");
  return read;
}

}  // namespace recheck
