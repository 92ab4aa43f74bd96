// A finding's replacement, put into the file at its place, gives the entry the expected value.

#include <fmt/format.h>

#include "reading.hpp"
#include "rkproof/io/check_table.hpp"
#include "rkproof/io/writers/replacement.hpp"
#include "rkproof/io/writers/report.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(read_mending)

/// As an editor would: by line and character, and only if the text is there.
std::string mended(std::string bytes, const Finding& finding) {
  std::size_t at = 0;
  for (std::size_t line = 1; line < finding.line; ++line) at = bytes.find('\n', at) + 1;
  for (std::size_t column = 1; column < finding.column; ++column) {
    for (++at; (bytes[at] & 0xc0) == 0x80;) ++at;
  }
  BOOST_TEST_REQUIRE(bytes.substr(at, finding.text.size()) == finding.text);
  return bytes.replace(at, finding.text.size(), finding.replacement);
}

Finding finding_for(const DocumentTable& table, const std::string& entry,
                    const std::string& value) {
  std::vector<Finding> findings{
      {.kind = "entry", .message = "", .entry = entry, .expected = value}};
  writers::add_replacements(*table.spelling, findings);
  return findings[0];
}

std::vector<std::pair<std::string, Number>> entries_of(const DocumentTable& table) {
  const auto& tableau = std::get<Tableau>(table.content.value());
  std::vector<std::pair<std::string, Number>> entries;
  for (std::size_t i = 0; i < tableau.stages(); ++i) {
    for (std::size_t j = 0; j < (tableau.is_explicit() ? i : tableau.stages()); ++j)
      entries.emplace_back(fmt::format("A[{},{}]", i + 1, j + 1), tableau.A[i][j]);
    entries.emplace_back(fmt::format("b[{}]", i + 1), tableau.b[i]);
    if (!tableau.b_embedded.empty())
      entries.emplace_back(fmt::format("b_embedded[{}]", i + 1), tableau.b_embedded[i]);
    if (!tableau.c.empty() && i > 0)
      entries.emplace_back(fmt::format("c[{}]", i + 1), tableau.c[i]);
  }
  return entries;
}

bool has_error_row(const DocumentTable& table) {
  return std::get<Tableau>(table.content.value()).embedded_from_error;
}

/// Gives each entry in turn a wrong value by a replacement, and reads the file again.
int replace_each_entry(const std::string& bytes) {
  const std::vector<std::string> values{"-5/7", "0.1234567", "2", "1/4-sqrt(3)/6", "-1.25e-9"};
  const DocumentTable table = read_document(bytes, "f").tables.at(0);
  const auto entries = entries_of(table);
  // An error row takes b less the value, to the digits of the value.
  const Surd allowed = has_error_row(table) ? ratio(1, 10'000'000) : Rational(0);
  int replaced = 0;
  for (std::size_t k = 0; k < entries.size(); ++k) {
    const auto& [entry, old] = entries[k];
    const std::string& value = values[(k + bytes.size()) % values.size()];
    const Finding finding = finding_for(table, entry, value);
    // An entry that is not 0 is spelt out, unless the reader has supplied it.
    if (finding.replacement.empty()) {
      BOOST_TEST((old.value().is_zero() || !table.notes.empty()), entry << " has no place");
      continue;
    }
    const std::string changed = mended(bytes, finding);
    std::string found;
    try {
      const DocumentTable again = read_document(changed, "f").tables.at(0);
      if (!again.error.empty()) throw InputError(again.error);
      // With a value that is far off, an unlabelled row could be weights or their difference.
      if (entry.starts_with("b_embedded") && has_error_row(again) != has_error_row(table)) continue;
      for (const auto& [name, number] : entries_of(again)) {
        if (name != entry) continue;
        const Surd miss = abs(number.value() - parse_number(value).value());
        found = miss <= allowed ? value : number.text();
      }
    } catch (const InputError& error) {
      found = error.what();
      // A listing may repeat its entries as decimals.
      if (reading::holds(found, "given twice")) continue;
      // A value of another width may leave blank zeros that no longer line up.
      if (table.layout == "text" &&
          reading::trim(finding.replacement).size() != finding.text.size())
        continue;
    }
    BOOST_TEST(found == value, entry << " should be " << value << ", but is " << found << " in\n"
                                     << changed);
    ++replaced;
  }
  return replaced;
}

BOOST_AUTO_TEST_CASE(any_entry_of_any_sample_takes_any_value) {
  int replaced = 0;
  for (const char* folder : {"tests/io/readers/samples", "tests/io/readers/program/samples"}) {
    for (const auto& file : std::filesystem::recursive_directory_iterator(source_path(folder))) {
      if (!file.is_regular_file()) continue;
      BOOST_TEST_CONTEXT(file.path().filename()) {
        replaced += replace_each_entry(read_file(file.path()));
      }
    }
  }
  BOOST_TEST(replaced > 500);
}

BOOST_AUTO_TEST_CASE(the_spelling_is_the_files_own) {
  struct Case {
    std::string before, old, after, value, expected;
  };
  const std::string array = "\\begin{array}{c|c} 0 & 0 \\\\ \\hline & ";
  const std::string tabular = "\\begin{tabular}{c|c} 0 & 0 \\\\ \\hline & ";
  const std::string fortran =
      "real(wp), parameter :: a(1,1) = reshape([0], [1,1])\nreal(wp), parameter :: b(1) = [";
  const std::string julia = "function euler(T::Type)\nA = zeros(T, 1, 1)\nA[1, 1] = 0\nb = [";
  const std::string c = "const double A[1][1] = {{0}};\nconst double b[1] = {";
  const std::string python = "import numpy as np\nA = np.array([[0]])\nb = np.array([";
  for (const Case& test : std::vector<Case>{
           {array, "\\tfrac{1}{3}", "\\end{array}", "-2/5", "-\\tfrac{2}{5}"},
           {array, "-\\frac13", ".\\end{array}", "2/5", "\\frac{2}{5}"},
           {array, "1/3", "\\end{array}", "2/5", "2/5"},
           {array, "0{,}25", "\\end{array}", "0.75", "0{,}75"},
           {tabular, "1", "\\end{tabular}", "2/5", "$\\frac{2}{5}$"},
           {R"({"A": [[0]], "b": [")", "1/3", "\"]}", "0.25", "0.25"},
           {R"({"A": [[0]], "b": [)", "0.3", "]}", "1/3", "\"1/3\""},
           {R"({"A": [[0]], "b": [)", "0.3", "]}", "-0.25", "-0.25"},
           {fortran, "1.0_wp/3.0_wp", "]\n", "-2/5", "-2.0_wp/5.0_wp"},
           {fortran, "0.3_wp", "]\n", "2/5", "2.0_wp/5.0_wp"},
           {fortran, "0.3d0", "]\n", "0.25", "0.25d0"},
           {fortran, "3.0D-1", "]\n", "1.5e-9", "1.5D-9"},
           {fortran, "1", "]\n", "1/2-sqrt(3)/6", "1.0d0/2.0d0-sqrt(3.0d0)/6.0d0"},
           {julia, "1//3", "]\nend\n", "2/5", "2//5"},
           {julia, "convert(T, -1 // 3)", "]\nend\n", "2/5", "convert(T, 2 // 5)"},
           {julia, "big\"0.3\"", "]\nend\n", "-0.25", "big\"-0.25\""},
           {julia, "1", "]\nend\n", "2/5", "2//5"},
           {c, "1.0/3.0", "};\n", "2/5", "2.0/5.0"},
           {c, "1", "};\n", "2/5", "2.0/5.0"},
           {c, "0.3L", "};\n", "2/5", "2.0L/5.0L"},
           {c, "RCONST(1.0) / RCONST(3.0)", "};\n", "-2/5", "RCONST(-2.0) / RCONST(5.0)"},
           {python, "Fraction(1, 3)", "])\n", "2/5", "Fraction(2, 5)"},
           {python, "np.sqrt(2)/3", "])\n", "sqrt(3)/6", "np.sqrt(3)/6"},
           {"A = [0];\nb = [", "5", "]/6;\n", "1/3", "2"},
           {"0;0\n;", "0,3", "\n", "0.25", "0,25"},
           {"0,0\n,=\"", "1/3", "\"\n", "1/4", "1/4"},
           {"0 │ 0\n──┼──\n  │ ", "−1/3", "\n", "-1/4", "−1/4"},
           {"|0|0|\n|-|-|\n| |", "**1/3**", "|\n", "1/4", "**1/4**"},
       }) {
    const std::string bytes = test.before + test.old + test.after;
    BOOST_TEST_INFO_SCOPE(bytes);
    const Finding finding = finding_for(read_document(bytes, "f").tables.at(0), "b[1]", test.value);
    BOOST_TEST(finding.text == test.old);
    BOOST_TEST(mended(bytes, finding) == test.before + test.expected + test.after);
  }
}

BOOST_AUTO_TEST_CASE(columns_count_the_characters_as_they_were_typed) {
  const auto place = [](const std::string& bytes) {
    const Place found = read_document(bytes, "f").tables.at(0).place_of("b[2]").value();
    return fmt::format("{}:{}:{}", found.line, found.column, found.text);
  };
  const std::string start = R"({"A": [[], [1]], "b": [)";
  BOOST_TEST(place("\ufeff" + start + "1, 2]}") == "1:27:2");
  BOOST_TEST(place(start + "\r\n\"0.123\u2009456\",\u200b \"−½\"]}") == "2:16:−½");
  BOOST_TEST(place("0,0,0\r1,1,0\r,\xbd,\xa0\xbd\r") == "3:5:½");
  BOOST_TEST(place(start + repeated_text("\u00a0", 1000) + "1, 2]}") == "1:1027:2");
}

BOOST_AUTO_TEST_CASE(a_typo_is_named_at_its_place_and_mended) {
  const std::string stages = "  0 |\n1/2 | 1/2\n3/4 | 0 3/4\n  1 | 2/9 1/3 4/9\n----+----\n";
  for (const auto& [bytes, lines] : std::vector<std::pair<std::string, std::string>>{
           {stages + "  3 | 2/9 1/3 4/7 0\n", "f:6:15: repair: b[3]"},
           {stages + "  3 | 2/9 1/3 4/9 0\n  e | -5/72 1/12 1/19 -1/8\n",
            "    write 1/9\n    for   1/19\n"},
           {R"({"order": 3, "A": [[], [0.5], [-1]], "b": ["1/6", "2/3", "1/6"], "c": [0, 0.5, 1]})",
            "    write -1, 2\n"},
       }) {
    BOOST_TEST_INFO_SCOPE(bytes);
    const CheckRequest request{.embedded_order = bytes.find(" e |") == std::string::npos
                                                     ? std::nullopt
                                                     : std::optional(2)};
    const CheckedTable checked = check_table(read_document(bytes, "f").tables.at(0), request);
    BOOST_TEST(contains(writers::report_text(checked), lines));
    std::string good = bytes;
    for (const Finding& finding : checked.report.findings) {
      if (finding.repair == 1) good = mended(good, finding);
    }
    BOOST_TEST(check_table(read_document(good, "f").tables.at(0), request).report.ok());
  }
}

BOOST_AUTO_TEST_CASE(constants_named_one_by_one_are_doubted_before_their_author) {
  const auto checked = [](const std::string& last_row, const std::string& weights) {
    const std::string bytes = "c2 = 1/2\nc3 = 1\na21 = 1/2\n" + last_row + weights;
    return check_table(read_document(bytes, "f").tables.at(0), {.order = 3}).report;
  };
  const std::string weights = "b1 = 1/6\nb2 = 2/3\nb3 = 1/6\n";
  BOOST_TEST(checked("a31 = -1\na32 = 2\n", weights).ok());
  BOOST_TEST(to_string(checked("a31 = -7\na32 = 2\n", weights).verdict) == "fails");
  BOOST_TEST(to_string(checked("a32 = 2\n", weights).verdict) == "undecided");
  BOOST_TEST(contains(error_of([&] { checked("a31 = -1\na32 = 2\n", "b1 = 2\nb2 = 9\nb3 = 5\n"); }),
                      "b = [2 9 5]"));
}

BOOST_AUTO_TEST_SUITE_END()
