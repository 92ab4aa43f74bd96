#include <fmt/format.h>

#include <sstream>

#include "rkproof/io/writers/latex_spelling.hpp"
#include "rkproof/io/writers/write.hpp"
#include "rkproof/number/arithmetic.hpp"
#include "samples.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(write_latex)

using namespace rkproof::writers;

BOOST_AUTO_TEST_CASE(entries_are_built_up) {
  BOOST_TEST(latex_entry("-1/24") == R"(-\frac{1}{24})");
  BOOST_TEST(latex_entry("1/2-5*sqrt(3)/6") == R"(\frac{1}{2}-\frac{5\sqrt{3}}{6})");
  BOOST_TEST(latex_entry("-sqrt(2)/2") == R"(-\frac{\sqrt{2}}{2})");
  BOOST_TEST(latex_entry("-1.50e-9") == R"(-1.50\times10^{-9})");
  BOOST_TEST(latex_entry("(-1+pi)/2") == R"(\frac{-1+\pi}{2})");
  BOOST_TEST(latex_entry("(pi/2)^2") == R"((\frac{\pi}{2})^{2})");
}

BOOST_AUTO_TEST_CASE(signs_align_and_levels_are_marked) {
  BOOST_TEST(contains(written(taylor_text(2), "latex"), R"(\begin{array}{l||l|ll}
\phantom{-}0 & & & \\
\hline
-1 & -1 & & \\
\phantom{-}1 & \phantom{-}1 & \phantom{-}0 & \\
\hline\hline
 & \phantom{-}1 & -\frac{1}{4} & \frac{1}{4})"));
  BOOST_TEST(contains(written(tableau_text(builtin_method("rk4")), "latex"), "{l|llll}"));
}

BOOST_AUTO_TEST_CASE(the_form_follows_the_size) {
  BOOST_TEST(contains(written(taylor_text(5), "latex"), "% form: array"));
  BOOST_TEST(contains(written(taylor_text(8), "latex"), "% form: blocks"));
  BOOST_TEST(contains(written(taylor_text(9), "latex"), "% form: factored"));
  BOOST_TEST(contains(written(taylor_text(9, 4), "latex"), "% form: blocks"));
  BOOST_TEST(contains(written(tableau_text(decimal_tableau(2, 60)), "latex"), "% form: list"));
}

BOOST_AUTO_TEST_CASE(every_entry_of_a_split_table_is_printed_once) {
  for (const int digits : {12, 60}) {
    const TableText table = tableau_text(decimal_tableau(35, digits));
    const std::string latex = written(table, "latex");
    std::vector<Row> rows{table.b, table.b_embedded, table.c};
    for (std::size_t i = 0; i < table.size; ++i) rows.push_back(table.row(i));
    for (const Row& row : rows) {
      for (const std::string& entry : row) {
        if (entry == "0") continue;
        const std::size_t place = latex.find(entry);
        BOOST_REQUIRE(place != std::string::npos);
        BOOST_REQUIRE(latex.find(entry, place + 1) == std::string::npos);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(the_formulas_of_the_factored_form_give_the_array) {
  const TableText table = taylor_text(9);
  const TaylorScheme& scheme = *table.scheme;
  // With j = 1 and l = R the formulas for a are those for b.
  const auto row_of = [&](int l, int j) {
    std::vector<Rational> entries{Rational(j)};
    for (int k = 1; k < scheme.order(); ++k) {
      const Rational factor = power(Rational(j), static_cast<unsigned long>(k) + 1) /
                              Rational(factorial(k + 1)) * (k < l ? 1 : 0);
      entries[0] += factor * scheme.weight(k, 0);
      for (int i = -scheme.half_width(k); i <= scheme.half_width(k); ++i) {
        if (i != 0) entries.push_back(factor * scheme.weight(k, i));
      }
    }
    Row row;
    for (const Rational& entry : entries) row.push_back(to_string(entry));
    return row;
  };
  std::size_t stage = 1;
  for (int l = 1; l < scheme.order(); ++l) {
    for (int j = -scheme.half_width(l); j <= scheme.half_width(l); ++j) {
      if (j != 0) BOOST_TEST(table.row(stage++) == row_of(l, j));
    }
  }
  BOOST_TEST(table.b == row_of(scheme.order(), 1));
  BOOST_TEST(contains(written(table, "latex"), R"(\gamma^{8}_{j} & 1 & -8 & 28 & -56 & 70 &)"));
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(write_latex_pages)

using namespace rkproof::writers;

/// Compiles a table, checks that each word is inside the margins, and returns the text.
std::string typeset(const TableText& table) {
  if (!have_program("pdflatex") || !have_program("pdftotext")) {
    skip_suite("pdflatex or pdftotext is missing");
  }
  const ScratchFolder folder;
  std::ostringstream document;
  write_latex_document(document, table);
  const Run run =
      run_program({"pdflatex", "-interaction=nonstopmode", "-no-shell-escape", "-output-directory",
                   folder.path(), folder.write("table.tex", document.str())});
  BOOST_TEST_REQUIRE(run.status == 0, run.out);
  BOOST_TEST(!contains(run.out, "Overfull"), run.out);

  std::istringstream boxes(run_program({"pdftotext", "-bbox", folder / "table.pdf", "-"}).out);
  int words = 0;
  for (std::string line; std::getline(boxes, line);) {
    if (line.find("<word") == std::string::npos) continue;
    const auto edge = [&](const std::string& key) {
      return std::stod(line.substr(line.find(key + "=\"") + key.size() + 2));
    };
    ++words;
    BOOST_TEST_REQUIRE((edge("xMin") > 50 && edge("xMax") < 545), line);
    BOOST_TEST_REQUIRE((edge("yMin") > 40 && edge("yMax") < 825), line);
  }
  BOOST_TEST(words > 5);
  return run_program({"pdftotext", folder / "table.pdf", "-"}).out;
}

BOOST_AUTO_TEST_CASE(taylor_arrays_stay_on_the_page) {
  for (const int order : {1, 5, 8, 20}) {
    BOOST_TEST(contains(typeset(taylor_text(order)), fmt::format("Taylor, order {}", order)));
  }
}

BOOST_AUTO_TEST_CASE(long_entries_stay_on_the_page) {
  const TableText listed = tableau_text(decimal_tableau(35, 60));
  BOOST_TEST(contains(typeset(listed), listed.b_embedded.back().substr(3)));
  typeset(tableau_text(decimal_tableau(20, 36)));
  typeset(tableau_text(decimal_tableau(2, 900)));
}

BOOST_AUTO_TEST_CASE(wide_stencils_stay_on_the_page) {
  typeset(stencil_text(centred_stencil(3, 40)));
  typeset(stencil_text(centred_stencil(3, 120)));
}

BOOST_AUTO_TEST_CASE(a_name_stays_text) {
  Tableau tableau = expression_tableau();
  tableau.name += std::string(200, 'W');
  const std::string text = typeset(tableau_text(tableau));
  BOOST_TEST(contains(text, "\\input{x}"));
  BOOST_TEST(contains(text, "[U+6F22]"));
}

BOOST_AUTO_TEST_SUITE_END()
