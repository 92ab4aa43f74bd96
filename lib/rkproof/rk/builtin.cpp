#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <sstream>

#include "rkproof/error.hpp"
#include "rkproof/rk/tableau.hpp"

namespace rkproof {
namespace {

/// Rows end with ";" and may stop early; entries are separated by spaces. The nodes are the row
/// sums.
struct BuiltinData {
  const char* key;
  const char* name;
  int order;
  const char* A;
  const char* b;
  int embedded_order = 0;
  const char* b_embedded = "";
};

constexpr auto builtin_data = std::to_array<BuiltinData>({
    {"euler", "Forward Euler", 1, "0", "1"},
    {"midpoint", "Explicit midpoint", 2, "0; 1/2", "0 1"},
    {"heun2", "Heun 2", 2, "0; 1", "1/2 1/2"},
    {"ralston2", "Ralston 2", 2, "0; 2/3", "1/4 3/4"},
    {"kutta3", "Kutta 3", 3, "0; 1/2; -1 2", "1/6 2/3 1/6"},
    {"heun3", "Heun 3", 3, "0; 1/3; 0 2/3", "1/4 0 3/4"},
    {"ssprk33", "Shu-Osher SSP(3,3)", 3, "0; 1; 1/4 1/4", "1/6 1/6 2/3"},
    {"ssprk43", "SSP(4,3)", 3, "0; 1/2; 1/2 1/2; 1/6 1/6 1/6", "1/6 1/6 1/6 1/2"},
    {"ssprk104", "Ketcheson SSP(10,4)", 4,
     "0;"
     "1/6;"
     "1/6 1/6;"
     "1/6 1/6 1/6;"
     "1/6 1/6 1/6 1/6;"
     "1/15 1/15 1/15 1/15 1/15;"
     "1/15 1/15 1/15 1/15 1/15 1/6;"
     "1/15 1/15 1/15 1/15 1/15 1/6 1/6;"
     "1/15 1/15 1/15 1/15 1/15 1/6 1/6 1/6;"
     "1/15 1/15 1/15 1/15 1/15 1/6 1/6 1/6 1/6",
     "1/10 1/10 1/10 1/10 1/10 1/10 1/10 1/10 1/10 1/10"},
    {"rk4", "Classical RK4", 4, "0; 1/2; 0 1/2; 0 0 1", "1/6 1/3 1/3 1/6"},
    {"rk38", "Kutta's 3/8 rule", 4, "0; 1/3; -1/3 1; 1 -1 1", "1/8 3/8 3/8 1/8"},
    {"gill4", "Gill 4", 4, "0; 1/2; (√2-1)/2 (2-√2)/2; 0 -√2/2 (2+√2)/2",
     "1/6 (2-√2)/6 (2+√2)/6 1/6"},
    {"bs3", "Bogacki-Shampine 3(2)", 3, "0; 1/2; 0 3/4; 2/9 1/3 4/9", "2/9 1/3 4/9 0", 2,
     "7/24 1/4 1/3 1/8"},
    {"merson4", "Merson 4(3)", 4, "0; 1/3; 1/6 1/6; 1/8 0 3/8; 1/2 0 -3/2 2", "1/6 0 0 2/3 1/6", 3,
     "1/10 0 3/10 2/5 1/5"},
    {"rkf45", "Fehlberg 4(5)", 4,
     "0;"
     "1/4;"
     "3/32 9/32;"
     "1932/2197 -7200/2197 7296/2197;"
     "439/216 -8 3680/513 -845/4104;"
     "-8/27 2 -3544/2565 1859/4104 -11/40",
     "25/216 0 1408/2565 2197/4104 -1/5 0", 5, "16/135 0 6656/12825 28561/56430 -9/50 2/55"},
    {"cash-karp5", "Cash-Karp 5(4)", 5,
     "0;"
     "1/5;"
     "3/40 9/40;"
     "3/10 -9/10 6/5;"
     "-11/54 5/2 -70/27 35/27;"
     "1631/55296 175/512 575/13824 44275/110592 253/4096",
     "37/378 0 250/621 125/594 0 512/1771", 4,
     "2825/27648 0 18575/48384 13525/55296 277/14336 1/4"},
    {"dopri5", "Dormand-Prince 5(4)", 5,
     "0;"
     "1/5;"
     "3/40 9/40;"
     "44/45 -56/15 32/9;"
     "19372/6561 -25360/2187 64448/6561 -212/729;"
     "9017/3168 -355/33 46732/5247 49/176 -5103/18656;"
     "35/384 0 500/1113 125/192 -2187/6784 11/84",
     "35/384 0 500/1113 125/192 -2187/6784 11/84 0", 4,
     "5179/57600 0 7571/16695 393/640 -92097/339200 187/2100 1/40"},
    {"butcher6", "Butcher 6", 6,
     "0;"
     "1/3;"
     "0 2/3;"
     "1/12 1/3 -1/12;"
     "-1/16 9/8 -3/16 -3/8;"
     "0 9/8 -3/8 -3/4 1/2;"
     "9/44 -9/11 63/44 18/11 0 -16/11",
     "11/120 0 27/40 27/40 -4/15 -4/15 11/120"},
    {"rkf78", "Fehlberg 7(8)", 7,
     "0;"
     "2/27;"
     "1/36 1/12;"
     "1/24 0 1/8;"
     "5/12 0 -25/16 25/16;"
     "1/20 0 0 1/4 1/5;"
     "-25/108 0 0 125/108 -65/27 125/54;"
     "31/300 0 0 0 61/225 -2/9 13/900;"
     "2 0 0 -53/6 704/45 -107/9 67/90 3;"
     "-91/108 0 0 23/108 -976/135 311/54 -19/60 17/6 -1/12;"
     "2383/4100 0 0 -341/164 4496/1025 -301/82 2133/4100 45/82 45/164 18/41;"
     "3/205 0 0 0 0 -6/41 -3/205 -3/41 3/41 6/41;"
     "-1777/4100 0 0 -341/164 4496/1025 -289/82 2193/4100 51/82 33/164 12/41 0 1",
     "41/840 0 0 0 0 34/105 9/35 9/35 9/280 9/280 41/840 0 0", 8,
     "0 0 0 0 0 34/105 9/35 9/35 9/280 9/280 0 41/840 41/840"},
    {"backward-euler", "Backward Euler", 1, "1", "1"},
    {"implicit-midpoint", "Implicit midpoint", 2, "1/2", "1"},
    {"trapezoidal", "Trapezoidal rule", 2, "0; 1/2 1/2", "1/2 1/2"},
    {"gauss4", "Gauss-Legendre, 2 stages", 4, "1/4 1/4-√3/6; 1/4+√3/6 1/4", "1/2 1/2"},
    {"gauss6", "Gauss-Legendre, 3 stages", 6,
     "5/36 2/9-√15/15 5/36-√15/30;"
     "5/36+√15/24 2/9 5/36-√15/24;"
     "5/36+√15/30 2/9+√15/15 5/36",
     "5/18 4/9 5/18"},
    {"radau-ia3", "Radau IA, 2 stages", 3, "1/4 -1/4; 1/4 5/12", "1/4 3/4"},
    {"radau-iia3", "Radau IIA, 2 stages", 3, "5/12 -1/12; 3/4 1/4", "3/4 1/4"},
    {"radau-iia5", "Radau IIA, 3 stages", 5,
     "(88-7√6)/360 (296-169√6)/1800 (-2+3√6)/225;"
     "(296+169√6)/1800 (88+7√6)/360 (-2-3√6)/225;"
     "(16-√6)/36 (16+√6)/36 1/9",
     "(16-√6)/36 (16+√6)/36 1/9"},
    {"lobatto-iiia4", "Lobatto IIIA, 3 stages", 4, "0; 5/24 1/3 -1/24; 1/6 2/3 1/6", "1/6 2/3 1/6"},
    {"lobatto-iiib4", "Lobatto IIIB, 3 stages", 4, "1/6 -1/6; 1/6 1/3; 1/6 5/6", "1/6 2/3 1/6"},
    {"lobatto-iiic4", "Lobatto IIIC, 3 stages", 4, "1/6 -1/3 1/6; 1/6 5/12 -1/12; 1/6 2/3 1/6",
     "1/6 2/3 1/6"},
    {"sdirk2", "Alexander SDIRK 2", 2, "1-√2/2; √2/2 1-√2/2", "√2/2 1-√2/2"},
    {"sdirk3", "Crouzeix SDIRK 3", 3, "1/2+√3/6; -√3/3 1/2+√3/6", "1/2 1/2"},
    {"sdirk4", "Hairer-Wanner SDIRK 4(3)", 4,
     "1/4;"
     "1/2 1/4;"
     "17/50 -1/25 1/4;"
     "371/1360 -137/2720 15/544 1/4;"
     "25/24 -49/48 125/16 -85/12 1/4",
     "25/24 -49/48 125/16 -85/12 1/4", 3, "59/48 -17/96 225/32 -85/12 0"},
    {"trbdf2", "TR-BDF2 2(3)", 2, "0; 1-√2/2 1-√2/2; √2/4 √2/4 1-√2/2", "√2/4 √2/4 1-√2/2", 3,
     "(4-√2)/12 (4+3√2)/12 (2-√2)/6"},
});

std::vector<Number> builtin_row(const std::string& text) {
  std::istringstream words(text);
  std::vector<Number> row;
  for (std::string word; words >> word;) row.emplace_back(parse_number(word).value());
  return row;
}

}  // namespace

std::vector<std::string> builtin_names() {
  std::vector<std::string> names;
  names.reserve(builtin_data.size());
  for (const BuiltinData& data : builtin_data) names.emplace_back(data.key);
  return names;
}

Tableau builtin_method(std::string_view name) {
  const auto* data = std::ranges::find(builtin_data, name, &BuiltinData::key);
  if (data == builtin_data.end()) {
    throw InputError(fmt::format("there is no built-in method '{}'", name));
  }
  Tableau tableau;
  tableau.name = data->name;
  tableau.origin = data->key;
  tableau.order = data->order;
  tableau.b = builtin_row(data->b);
  tableau.b_embedded = builtin_row(data->b_embedded);
  if (!tableau.b_embedded.empty()) tableau.embedded_order = data->embedded_order;
  std::istringstream rows(data->A);
  for (std::string text; std::getline(rows, text, ';');) {
    std::vector<Number>& row = tableau.A.emplace_back(builtin_row(text));
    row.resize(tableau.stages());
    Surd sum;
    for (const Number& entry : row) sum += entry.value();
    tableau.c.emplace_back(std::move(sum));
  }
  return tableau;
}

}  // namespace rkproof
