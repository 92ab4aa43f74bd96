#include "rkproof/io/writers/heading.hpp"
#include "rkproof/io/writers/spelling.hpp"
#include "rkproof/io/writers/write.hpp"
#include "samples.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(write_data)

using namespace rkproof::writers;

BOOST_AUTO_TEST_CASE(spelling_keeps_value_rounding_and_exactness) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"2/4", "1/2"},
      {"3.0/40.0", "3/40"},
      {"1.0", "1"},
      {"0.000", "0"},
      {"1.0000", "1.0000"},
      {"0.33330", "0.33330"},
      {"−.250D-1", "-0.0250"},
      {"1.50*10^-9", "1.50e-9"},
      {"0.5 / 3", "0.5/3"},
      {"(3-√3)/6", "1/2-sqrt(3)/6"},
      {"2 π", "2*pi"},
      {"2**(1/3)", "2^(1/3)"},
      {"1-(pi-3)", "1-(pi-3)"},
      {"1/(-2*pi)", "1/(-2*pi)"},
      {"(-pi)^2", "(-pi)^2"},
      {"-(1+pi)", "-(1+pi)"},
      {"(pi^2)^3", "(pi^2)^3"},
  };
  for (const auto& [text, expected] : cases) {
    const Number number = parse_number(text);
    BOOST_TEST(plain_spelling(number) == expected);
    const Number again = parse_number(expected);
    BOOST_TEST((again.value() == number.value()), text);
    BOOST_TEST(again.digits() == number.digits());
    BOOST_TEST(again.is_exact() == number.is_exact());
  }
}

BOOST_AUTO_TEST_CASE(digits_round_but_never_pad_a_decimal) {
  BOOST_TEST(plain_spelling(parse_number("2/3"), 5) == "0.66667");
  BOOST_TEST(plain_spelling(parse_number("1/4"), 5) == "0.25000");
  BOOST_TEST(plain_spelling(parse_number("sqrt(2)"), 5) == "1.4142");
  BOOST_TEST(plain_spelling(parse_number("pi"), 5) == "3.1416");
  BOOST_TEST(plain_spelling(parse_number("0.333"), 5) == "0.333");
  BOOST_TEST(plain_spelling(parse_number("0.125"), 2) == "0.12");
}

BOOST_AUTO_TEST_CASE(text_aligns_signs_and_blanks_only_an_empty_triangle) {
  BOOST_TEST(written(tableau_text(builtin_method("kutta3")), "text") ==
             "# name: Kutta 3\n# origin: kutta3\n# order: 3\n"
             "0   |\n"
             "1/2 |  1/2\n"
             "1   | -1    2\n"
             "----+---------------\n"
             "    |  1/6  2/3  1/6\n");
  BOOST_TEST(contains(written(tableau_text(builtin_method("trapezoidal")), "text"),
                      "0 | 0\n1 | 1/2  1/2\n"));
  BOOST_TEST(contains(written(tableau_text(cyclic_tableau(2, {"0", "7", "0"})), "text"),
                      "0 | 0  7\n7 | 0  0\n"));
}

BOOST_AUTO_TEST_CASE(json_has_one_row_a_line) {
  BOOST_TEST(written(taylor_text(2), "json") == R"({
  "format": 1,
  "name": "Approximate Taylor, order 2",
  "origin": "taylor:2",
  "order": 2,
  "A": [
    ["0", "0", "0"],
    ["-1", "0", "0"],
    ["1", "0", "0"]
  ],
  "b": ["1", "-1/4", "1/4"],
  "c": ["0", "-1", "1"]
}
)");
}

BOOST_AUTO_TEST_CASE(streamed_rows_are_those_of_the_full_tableau) {
  for (const int order : {1, 3, 6}) {
    BOOST_TEST(written(taylor_text(order), "json") ==
               written(tableau_text(taylor_tableau(order)), "json"));
  }
}

BOOST_AUTO_TEST_CASE(csv_is_rectangular) {
  BOOST_TEST(written(taylor_text(2), "csv") ==
             "name,\"Approximate Taylor, order 2\",,\norigin,taylor:2,,\norder,2,,\n"
             "c,A1,A2,A3\n0,0,0,0\n-1,-1,0,0\n1,1,0,0\nb,1,-1/4,1/4\n");
  BOOST_TEST(
      contains(written(stencil_text(centred_stencil(1, 2), 2), "csv"),
               "derivative,1\naccuracy,2\ndigits,2\noffset,weight\n-1,-0.50\n0,0\n1,0.50\n"));
}

BOOST_AUTO_TEST_CASE(a_name_is_no_formula_in_csv) {
  const std::vector<std::pair<std::string, std::string>> cases{{"=1+1", "'=1+1"},
                                                               {"@a", "'@a"},
                                                               {"-a", "'-a"},
                                                               {"a;=1", "\"a;=1\""},
                                                               {"\t=1", R"("""\t=1""")"},
                                                               {" =1", R"(""" =1""")"},
                                                               {"a\n=1", R"("""a\n=1""")"}};
  for (const auto& [name, cell] : cases) {
    Tableau tableau = builtin_method("euler");
    tableau.name = name;
    BOOST_TEST(contains(written(tableau_text(tableau), "csv"), "name," + cell + "\n"));
  }
}

BOOST_AUTO_TEST_CASE(a_name_can_be_recovered_from_its_comment) {
  BOOST_TEST(comment_text("Nørsett's 3/8 – rule") == "Nørsett's 3/8 – rule");
  for (const std::string name : {"a\nb", "a\\", "a */", "\"a\"", "\x1b[2J", "a\u2028b"}) {
    const std::string comment = comment_text(name);
    BOOST_TEST(comment.find_first_of("\n/\x1b\xe2") == std::string::npos);
    BOOST_TEST(nlohmann::json::parse(comment) == name);
  }
}

BOOST_AUTO_TEST_CASE(an_unknown_format_is_refused) {
  BOOST_TEST(error_of([] { written(taylor_text(1), "cobol"); }) == "there is no format 'cobol'");
}

BOOST_AUTO_TEST_SUITE_END()
