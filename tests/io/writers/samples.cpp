#include "samples.hpp"

#include <random>
#include <sstream>

#include "rkproof/io/writers/write.hpp"

namespace rkproof::testing {

std::string awkward_name() {
  return "=1+1, \"q\" */ \\input{x} $_^~%#&\n#error\r\nraise SystemExit(1)\nstop 1 coding: none "
         "Nørsett θ 漢 \xff ?\?/ \\";
}

Tableau cyclic_tableau(std::size_t stages, const std::vector<std::string>& entries) {
  std::size_t next = 0;
  const auto row = [&] {
    std::vector<Number> result;
    while (result.size() < stages) result.push_back(parse_number(entries[next++ % entries.size()]));
    return result;
  };
  Tableau tableau;
  tableau.name = awkward_name();
  while (tableau.A.size() < stages) tableau.A.push_back(row());
  tableau.b = row();
  tableau.c = row();
  return tableau;
}

Tableau expression_tableau() {
  return cyclic_tableau(3, {"(4-√6)/10", "1/(2-2^(1/3))", "cbrt(-2)*3", "(-pi)^2", "-pi^2", "2^-pi",
                            "2*-pi", "1-(pi-3)", "1/(2/pi)", "(-pi)^(1-4)", "0.25/3", "1.5e-9",
                            "ln(3)+abs(-pi)", "10^30*pi", "1/cbrt(2)"});
}

Tableau decimal_tableau(std::size_t stages, int digits) {
  std::mt19937 random(7);
  const auto row = [&](std::size_t length) {
    std::vector<Number> result(stages);
    for (std::size_t j = 0; j < length; ++j) {
      std::string text = random() % 2 == 0 ? "0." : "-0.";
      for (int k = 0; k < digits; ++k) text += static_cast<char>('1' + random() % 9);
      result[j] = parse_number(text);
    }
    return result;
  };
  Tableau tableau;
  for (std::size_t i = 0; i < stages; ++i) tableau.A.push_back(row(i));
  tableau.b = row(stages);
  tableau.b_embedded = row(stages);
  tableau.c = row(stages);
  return tableau;
}

std::string written(const writers::TableText& table, const std::string& format) {
  std::ostringstream out;
  writers::write_table(out, table, format);
  return out.str();
}

}  // namespace rkproof::testing
