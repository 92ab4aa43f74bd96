// Everything that is written reads back as the same table.

#include <random>
#include <sstream>

#include "reading.hpp"
#include "rkproof/io/writers/write.hpp"
#include "rkproof/number/decimal.hpp"
#include "rkproof/taylor/scheme.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(read_round_trip)

class RandomTables {
 public:
  Tableau tableau() {
    Tableau result;
    result.name = name();
    kinds_ = 2 + below(5);
    const std::size_t stages = below(10) == 0 ? 12 + below(30) : 1 + below(5);
    const std::size_t shape = below(3);
    for (std::size_t i = 0; i < stages; ++i) {
      result.A.push_back(row(shape == 2 ? stages : i + shape));
      result.A.back().resize(stages);
    }
    result.b = row(stages);
    if (below(4) > 0) result.c = row(stages);
    if (below(2) == 0) result.b_embedded = row(stages);
    if (below(2) == 0) result.order = static_cast<int>(below(9));
    if (below(2) == 0 && !result.b_embedded.empty()) result.embedded_order = 3;
    if (below(4) == 0) result.origin = "taylor:3";
    return result;
  }

  Stencil stencil() {
    kinds_ = 2 + below(5);
    const std::size_t points = below(8) == 0 ? 40 : 1 + below(6);
    Stencil result{
        name(),     below(2) == 0 ? "offsets" : "", static_cast<int>(below(4)), {}, row(points),
        row(points)};
    if (below(2) == 0) result.accuracy = 2;
    return result;
  }

  std::size_t below(std::size_t bound) { return engine_() % bound; }

 private:
  std::string digits(std::size_t most) {
    std::string text(1 + below(most), '0');
    for (char& c : text) c = static_cast<char>('1' + below(9));
    return text;
  }

  std::string entry() {
    switch (below(kinds_)) {
      case 0:
        return std::to_string(below(3));
      case 1:
        return digits(2) + "/" + digits(2);
      case 2:
        return "0." + digits(20) + (below(3) == 0 ? "e-" + digits(1) : "");
      case 3:
        return "1/" + digits(1) + "-" + digits(1) + "*sqrt(" + digits(1) + ")/7";
      case 4:
        return below(2) == 0 ? "0" : digits(12) + "/" + digits(12);
      default:
        return digits(90) + "/" + digits(90);
    }
  }

  std::vector<Number> row(std::size_t length) {
    std::vector<Number> result;
    while (result.size() < length)
      result.push_back(parse_number((below(3) == 0 ? "-" : "") + entry()));
    return result;
  }

  std::string name() {
    const std::vector<std::string> pieces{"RK",
                                          "4",
                                          " ",
                                          "Runge–Kutta",
                                          "é",
                                          "order 5",
                                          "order: 7",
                                          "\n",
                                          "\r",
                                          "\t",
                                          "\"",
                                          "'",
                                          ",",
                                          ";",
                                          "|",
                                          "0 | 1",
                                          "%",
                                          "#",
                                          "!",
                                          "*/",
                                          "/*",
                                          "\\",
                                          "\\end{array}",
                                          "\\begin{array}{c}",
                                          "$",
                                          "&",
                                          "{",
                                          "[",
                                          "=1+1",
                                          "A = [[1]]; b = [2]",
                                          "a[2,1] = 5",
                                          "...",
                                          "c",
                                          "b",
                                          "\u00a0",
                                          "−",
                                          "😀",
                                          "\"\"\"",
                                          "(*",
                                          std::string(130, 'x')};
    std::string text;
    for (std::size_t count = below(5); count > 0; --count) text += pieces[below(pieces.size())];
    return text;
  }

  std::mt19937 engine_{20240};
  std::size_t kinds_ = 2;
};

std::string summary(const Tableau& t) {
  return values_of(t) + " c: " + values_of(t.c) + "\n" + t.name + "\n" + t.origin + " " +
         std::to_string(t.order.value_or(-1)) + " " + std::to_string(t.embedded_order.value_or(-1));
}

std::string summary(const Stencil& s) {
  return values_of(s.offsets) + " | " + values_of(s.weights) + "\n" + s.name + "\n" + s.origin +
         " " + std::to_string(s.derivative) + " " + std::to_string(s.accuracy.value_or(-1));
}

/// A decimal that is already shorter stays as it is, which is the same value.
void round_row(std::vector<Number>& row, std::optional<int> digits) {
  for (Number& number : row) number = digits ? parse_number(to_decimal(number, *digits)) : number;
}

Tableau rounded(Tableau tableau, std::optional<int> digits) {
  for (auto& row : tableau.A) round_row(row, digits);
  for (auto* row : {&tableau.b, &tableau.b_embedded, &tableau.c}) round_row(*row, digits);
  return tableau;
}

template <class Table>
void require_round_trip(const writers::TableText& text, const Table& expected) {
  std::vector<std::string> formats = writers::format_names();
  formats.emplace_back("document");
  const std::string wanted = summary(expected);
  for (const std::string& format : formats) {
    std::ostringstream out;
    if (format == "document") {
      writers::write_latex_document(out, text);
    } else {
      writers::write_table(out, text, format);
    }
    std::string found;
    try {
      const TableFile file = read_tables(out.str(), format);
      for (const FileTable& table : file.tables) {
        found += std::visit([](const auto& content) { return summary(content); }, table.content);
        found += joined_notes(file.notes);
      }
    } catch (const InputError& error) {
      found = error.what();
    }
    BOOST_TEST((found == wanted), out.str().substr(0, 900)
                                      << "\nreads as " << found.substr(0, 400) << "\nand not "
                                      << wanted.substr(0, 400));
  }
}

BOOST_AUTO_TEST_CASE(random_tableaux) {
  RandomTables random;
  for (int trial = 0; trial < 250; ++trial) {
    const Tableau tableau = random.tableau();
    const auto digits =
        random.below(3) == 0 ? std::optional<int>(1 + random.below(40)) : std::nullopt;
    require_round_trip(writers::tableau_text(tableau, digits), rounded(tableau, digits));
  }
}

BOOST_AUTO_TEST_CASE(random_stencils) {
  RandomTables random;
  for (int trial = 0; trial < 150; ++trial) {
    Stencil stencil = random.stencil();
    const auto digits =
        random.below(3) == 0 ? std::optional<int>(1 + random.below(40)) : std::nullopt;
    const writers::TableText text = writers::stencil_text(stencil, digits);
    round_row(stencil.weights, digits);
    require_round_trip(text, stencil);
  }
}

BOOST_AUTO_TEST_CASE(an_upper_triangle_is_not_taken_for_a_transpose) {
  Tableau heun_backwards;
  heun_backwards.A = {{parse_number("0"), parse_number("1")},
                      {parse_number("0"), parse_number("0")}};
  heun_backwards.b = {parse_number("1/2"), parse_number("1/2")};
  require_round_trip(writers::tableau_text(heun_backwards), heun_backwards);
}

BOOST_AUTO_TEST_CASE(built_in_and_generated_tables) {
  for (const std::string& name : builtin_names()) {
    require_round_trip(writers::tableau_text(builtin_method(name)), builtin_method(name));
  }
  for (const int order : {1, 2, 3, 4, 5, 6, 8, 9, 12}) {
    require_round_trip(writers::taylor_text(order), taylor_tableau(order));
  }
  require_round_trip(writers::taylor_text(9, 20), rounded(taylor_tableau(9), 20));
  require_round_trip(writers::stencil_text(centred_stencil(3, 60)), centred_stencil(3, 60));
}

BOOST_AUTO_TEST_SUITE_END()
