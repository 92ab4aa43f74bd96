// Classical methods of the families beyond a plain Butcher array.

#include <algorithm>
#include <array>
#include <cctype>
#include <sstream>

#include "rkproof/family/table.hpp"
#include "rkproof/taylor/method_name.hpp"

namespace rkproof {
namespace {

/// Arrays end with "|" and start with their key. The rows of a matrix end with ";".
struct BuiltinTable {
  const char* key;
  const char* kind;
  const char* name;
  int order;
  const char* arrays;
  int embedded_order = 0;
};

/// For a Butcher array the name is that of a built-in method, and the order that of the
/// interpolant.
constexpr auto builtin_tables = std::to_array<BuiltinTable>({
    {"rk4-dense", "butcher", "rk4", 3, "b_dense 1 -3/2 2/3; 0 1 -2/3; 0 1 -2/3; 0 -1/2 2/3;"},
    {"bs3-dense", "butcher", "bs3", 3, "b_dense 1 -4/3 5/9; 0 1 -2/3; 0 4/3 -8/9; 0 -1 1;"},
    {"ars222", "additive", "Ascher-Ruuth-Spiteri (2,2,2)", 2,
     "explicit 0; 1-√2/2; -√2/2 1+√2/2; -√2/2 1+√2/2 0; |"
     "implicit 0; 0 1-√2/2; 0 √2/2 1-√2/2; 0 √2/2 1-√2/2;"},
    {"ars443", "additive", "Ascher-Ruuth-Spiteri (4,4,3)", 3,
     "explicit 0; 1/2; 11/18 1/18; 5/6 -5/6 1/2; 1/4 7/4 3/4 -7/4; 1/4 7/4 3/4 -7/4 0; |"
     "implicit 0; 0 1/2; 0 1/6 1/2; 0 -1/2 1/2 1/2; 0 3/2 -3/2 1/2 1/2; 0 3/2 -3/2 1/2 1/2;"},
    {"heun2-2n", "low-storage-2n", "Heun 2", 2, "A 0 -1 | B 1 1/2 | c 0 1"},
    {"williamson3", "low-storage-2n", "Williamson 3", 3,
     "A 0 -5/9 -153/128 | B 1/3 15/16 8/15 | c 0 1/3 3/4"},
    {"shu-osher2", "shu-osher", "Shu-Osher SSP(2,2)", 2, "alpha 1; 1/2 1/2; | beta 1; 0 1/2;"},
    {"shu-osher3", "shu-osher", "Shu-Osher SSP(3,3)", 3,
     "alpha 1; 3/4 1/4; 1/3 0 2/3; | beta 1; 0 1/4; 0 0 2/3;"},
    {"ros2", "rosenbrock", "ROS2 2(1)", 2,
     "alpha 0; 1; | gamma 1+√2/2; -2-√2 1+√2/2; | b 1/2 1/2 | b_embedded 1 0", 1},
    {"rodas3", "rosenbrock", "RODAS3 3(2)", 3,
     "gamma 1/2 | a 0; 0; 2 0; 2 0 1; | C 0; 4; 1 -1; 1 -1 -8/3; | m 2 0 1 1 | m_error 0 0 0 1", 2},
    {"nystrom4", "nystrom", "Nystrom 4", 4,
     "c 0 1/2 1 | A 0; 1/8; 0 1/2; | b 1/6 1/3 0 | b_prime 1/6 2/3 1/6"},
    {"nystrom5", "nystrom", "Nystrom 5", 5,
     "c 0 1/5 2/3 1 | A 0; 1/50; -1/27 7/27; 3/10 -2/35 9/35; | b 1/24 25/84 9/56 0 |"
     "b_prime 1/24 125/336 27/56 5/48"},
    {"adams-bashforth4", "multistep", "Adams-Bashforth 4", 4,
     "alpha 0 0 0 -1 1 | beta -3/8 37/24 -59/24 55/24 0"},
    {"bdf3", "multistep", "Backward differentiation 3", 3,
     "alpha -2/11 9/11 -18/11 1 | beta 0 0 0 6/11"},
    {"strang", "splitting", "Strang", 2, "a 1/2 1/2 | b 1 0"},
    {"ruth3", "splitting", "Ruth 3", 3, "a 7/24 3/4 -1/24 | b 2/3 -2/3 1"},
    {"triple-jump", "composition", "Triple jump", 4,
     "weights 1/(2-2^(1/3)) -2^(1/3)/(2-2^(1/3)) 1/(2-2^(1/3))"},
    {"suzuki5", "composition", "Suzuki, 5 steps", 4,
     "weights 1/(4-4^(1/3)) 1/(4-4^(1/3)) -4^(1/3)/(4-4^(1/3)) 1/(4-4^(1/3)) 1/(4-4^(1/3))"},
    {"suzuki9", "composition", "Suzuki's pattern, 9 steps", 4,
     "weights 1/6 1/6 1/6 1/6 -1/3 1/6 1/6 1/6 1/6"},
});

std::vector<std::vector<Number>> builtin_rows(std::istream& text) {
  std::vector<std::vector<Number>> rows;
  for (std::string line; std::getline(text >> std::ws, line, ';');) {
    std::istringstream words(line);
    std::vector<Number>& row = rows.emplace_back();
    for (std::string word; words >> word;) {
      const Number number = parse_number(word);
      row.push_back(number.is_exact() ? Number(number.value()) : number);
    }
  }
  return rows;
}

/// The last row is b.
Tableau builtin_part(const std::string& name, std::vector<std::vector<Number>> rows) {
  Tableau part;
  part.name = name;
  part.b = rows.back();
  rows.pop_back();
  for (std::vector<Number>& row : rows) row.resize(rows.size());
  part.A = std::move(rows);
  return part;
}

AnyTable builtin_table(const BuiltinTable& data) {
  Table table{.kind = data.kind, .name = data.name, .order = data.order};
  if (data.embedded_order > 0) table.embedded_order = data.embedded_order;
  std::istringstream arrays(data.arrays);
  for (std::string text; std::getline(arrays, text, '|');) {
    std::istringstream words(text);
    std::string key;
    words >> key;
    const std::vector<std::vector<Number>> rows = builtin_rows(words);
    if (table.kind == "additive") {
      table.parts.push_back(builtin_part(key, rows));
    } else if (text.find(';') != std::string::npos) {
      table.matrices[key] = rows;
    } else if (rows[0].size() > 1) {
      table.vectors[key] = rows[0];
    } else {
      table.numbers[key] = rows[0][0];
    }
  }
  if (table.kind != "butcher") return table;
  Tableau tableau = builtin_method(data.name);
  tableau.name += ", with its interpolant";
  tableau.origin.clear();
  tableau.b_dense = table.matrices.at("b_dense");
  tableau.dense_order = data.order;
  return tableau;
}

}  // namespace

std::vector<std::string> builtin_table_names() {
  std::vector<std::string> names;
  names.reserve(builtin_tables.size());
  for (const BuiltinTable& data : builtin_tables) names.emplace_back(data.key);
  return names;
}

std::optional<AnyTable> find_table(std::string_view name) {
  if (std::optional<Tableau> tableau = find_method(name)) return std::move(*tableau);
  const auto* data = std::ranges::find_if(builtin_tables, [&](const BuiltinTable& table) {
    return std::ranges::equal(name, std::string_view(table.key), {},
                              [](unsigned char c) { return std::tolower(c); });
  });
  if (data == builtin_tables.end()) return std::nullopt;
  return builtin_table(*data);
}

}  // namespace rkproof
