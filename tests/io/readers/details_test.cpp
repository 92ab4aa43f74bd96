#include "reading.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(read_details)

using Cases = std::vector<std::pair<std::string, std::string>>;

BOOST_AUTO_TEST_CASE(json_numbers_keep_their_digits) {
  const std::string integer(50, '7');
  const Tableau tableau =
      only_tableau(R"({"A": [[1e400, 0.10], [)" + integer + R"(]], "b": [0.1, -2E-3],
    "b_error": [0.0123, 0], "origin": "rk4", "order": 2, "embedded_order": 1, "name": "a\"\ud83d\ude00"})");
  BOOST_TEST(to_string(tableau.A[0][0].value()) == "1" + std::string(400, '0'));
  BOOST_TEST(to_string(tableau.A[1][0].value()) == integer);
  BOOST_TEST(tableau.A[0][1].text() == "0.10");
  BOOST_TEST(values_of(tableau.b_embedded) == "877/10000 -1/500");
  BOOST_TEST(tableau.b_embedded[0].digits() == 3);
  BOOST_TEST(tableau.embedded_from_error);
  BOOST_TEST(tableau.origin == "rk4");
  BOOST_TEST(tableau.name == "a\"😀");
  BOOST_TEST((tableau.order == 2 && tableau.embedded_order == 1));
}

BOOST_AUTO_TEST_CASE(stencils) {
  for (const char* text :
       {R"({"derivative": 2, "accuracy": 2, "offsets": [-1, 0, 1], "weights": [1, "-2", 1]})",
        "derivative: 2\naccuracy: 2\noffset,weight\n-1,1\n0,-2\n1,1\n",
        "derivative,2\naccuracy,2\noffsets,-1,0,1\nweights,1,-2,1\n",
        "derivative = 2; accuracy = 2; offsets = [-1 0 1]; weights = [1 -2 1];"}) {
    const auto stencil = std::get<Stencil>(only_table(text).content);
    BOOST_TEST(values_of(stencil.offsets) + " | " + values_of(stencil.weights) ==
               "-1 0 1 | 1 -2 1");
    BOOST_TEST((stencil.derivative == 2 && stencil.accuracy == 2));
  }
}

BOOST_AUTO_TEST_CASE(a_title_hints_and_a_corner_claims) {
  const FileTable titled = only_table("A fifth-order method\n0 |\n1 | 1\n---\n  | 1/2 1/2\n");
  BOOST_TEST((titled.order_hint == 5 && !std::get<Tableau>(titled.content).order));
  BOOST_TEST(titled.line == 2U);
  const Tableau claimed = only_tableau("0 |\n1 | 1\n---\n2 | 1/2 1/2\np=1 | 1 0\n");
  BOOST_TEST((claimed.order == 2 && claimed.embedded_order == 1));
}

BOOST_AUTO_TEST_CASE(the_closing_sentence_gives_the_embedded_row) {
  const Tableau tableau = only_tableau(
      "k a[k]\n0 0\n1 1\nk c[k]\n0 0.500\n1 0.500\nk j \xdf[k,j]\n1 0 1\n"
      "The estimate of the local truncation error is ( 1/4 ) h ( f(t1,x1)-f(t0,x0) )\n");
  BOOST_TEST(values_of(tableau) == "0 0; 1 0 | 1/2 1/2 | 3/4 1/4");
  BOOST_TEST((tableau.embedded_from_error && tableau.b_embedded[0].digits() == 3));
}

BOOST_AUTO_TEST_CASE(several_tables_in_a_file) {
  for (const char* text :
       {("% first\n\\begin{array}{c|c}0&0\\\\\\hline&1\\end{array}\n\\begin{table}\\caption{second}"
         "\\begin{tabular}{c|c}1&1\\\\\\hline&1\\end{tabular}\\end{table}"),
        "first\n0 | 0\n---\n  | 1\n\nsecond\n1 | 1\n---\n  | 1\n",
        "first\n0,0\n,1\n\nsecond\n1,1\n,1\n",
        "# first\nA = [[0]]\nb = [1]\n# second\nA = [[1]]\nb = [1]\n",
        "first\n0 | 0\n---\n  | 1\n\nsecond\n| c | A |  |\n|-|-|-|\n| 1 | 1 | |\n| b | 1 | |\n",
        "A_first = [0]; A_second = [1]; b = [1];",
        R"({"first": {"A": [[0]], "b": [1]}, "second": {"A": [[1]], "b": [1]}})"}) {
    BOOST_TEST_INFO_SCOPE(text);
    std::string found;
    for (const FileTable& table : read_tables(text, "f").tables) {
      const auto& tableau = std::get<Tableau>(table.content);
      found += tableau.name + ": " + values_of(tableau) + ". ";
    }
    BOOST_TEST(found == "first: 0 | 1. second: 1 | 1. ");
  }
}

BOOST_AUTO_TEST_CASE(what_is_assumed_or_passed_over_is_noted) {
  const Cases cases{
      {R"({"A": [[0]], "b": [1], "dense": [1, 2]})", "'dense' are not read"},
      {"double A[2][2] = {{0, 0}, {1, 0}}; double b[] = {1/2, 1/2};", "divides integers"},
      {"real(wp) :: a(2,2), b(2)\na(2,1) = 1\nb(1) = 1/2\nb(2) = 0.5_wp", "divides integers"},
      {"A = [0 1; 0 0]; b = [1/2 1/2];", "transposed"},

      {"a[2,1] = 1\nb[1] = 1/2, 7\nb[2] = 1/2", "', 7' after a value"},
      {"a[2,1] = 1,\n12345\nb[1] = 1", "'12345' belongs to no assignment"},
      {"a[2,1] = 1\n7\nb[1] = 1", "'7' is read as more digits"},
      {"a[2,1] = 1\na[4,1] = 1\nb[1] = 1", "row 3 of A"},
      {"c[1] = 0\na[2,1] = 1\nb[1] = 1", "c[2]"},
      {"c,a1,b,extra\n0,0,1,5\n", "'extra' is not read"},
      {"0 |\n1 | 1\n---\n  | 1\n", "b has length 1"},
      {"\\begin{array}{c|c}\\theta&\\theta\\\\\\hline&1\\end{array}\\begin{array}{c|c}0&"
       "0\\\\\\hline&1\\end{array}",
       "line 1 is skipped: the array holds a symbol"},
  };
  for (const auto& [text, note] : cases) {
    const TableFile file = read_tables(text, "f");
    BOOST_TEST(contains(joined_notes(file.notes) + joined_notes(file.tables[0].notes), note));
  }
  BOOST_TEST(
      only_table("double A[2][2] = {{0, 0}, {1, 0}}; double b[] = {1.0/2, 1/2.0};").notes.empty());
  BOOST_TEST(only_table("A = [0 0; 1 0]; b = [1/2 1/2];").notes.empty());
}

BOOST_AUTO_TEST_CASE(errors_name_the_place_and_the_cause) {
  const Cases cases{
      {"{\"A\": [[0]],\n \"b\": [\"1/0\"]}", "f:2:10: cannot read '1/0': division by zero"},
      {"{\"A\": [[0]],\n \"b\": [1", "f:2:9: not valid JSON"},
      {R"({"A": [[0]], "b": [1], "b": [2]})", "f:1:24: duplicate key"},
      {R"({"A": [[0]], "b": [1], "b_embeded": [1]})", "is 'b_embedded' meant?"},
      {R"({"A": [[0]], "b": [1], "oder": 2})", "is 'order' meant?"},
      {R"({"format": 2, "A": [[0]], "b": [1]})", "format 2"},
      {R"({"A": [[0]], "b": [1, 0]})", "b has length 2, but A has 1 rows"},
      {R"({"A": [[0, 1]], "b": [1]})", "row 1 of A has 2 entries"},
      {R"({"A": [[null]], "b": [1]})", "only numbers"},
      {R"({"A": [[0]]})", "no weights"},
      {R"({"A": [[0]], "b": [1], "order": 1.5})", "whole number"},
      {R"({"A": [[0]], "b": [1], "b_embedded": [1], "b_error": [0]})", "not both"},
      {R"({"derivative": 1, "offsets": [0, 1], "weights": [1]})", "1 weights, but 2 offsets"},
      {"0 │\n1 │ 1.O\n────\n  │ 1/2 1/2\n", "f:2:7: cannot read '1.O'"},
      {"0 |\n1 | 1 0 5\n----\n  | 1/2 1/2\n", "f:2:9: row 2 of A has 3 entries"},
      {"0,0,0\n1,1..0,0\n,0.5,0.5\n", "f:2:5:"},
      {"0;0;0\n1;1,000;0\n;0.5;0.5\n", "decimals or thousands"},
      {"0,0,0\n1,2024-01-02,0\n,0.5,0.5\n", "is a date"},
      {"0,0,0\n1,(0.5),0\n,0.5,0.5\n", "negative number"},
      {"c,a1,a2,b\n0,0,0,0.5\n1,1,0.5\n", "f:3:1: this row has 3 cells"},
      {"\\begin{array}{c|c}\n0 & O.5 \\\\ \\hline & 1\\end{array}", "f:2:5: cannot read 'O.5'"},
      {"\\begin{array}{c|c} 0 & 1\\frac12 \\\\ \\hline & 1\\end{array}", "a sum or a product"},
      {"\\begin{array}{c|c} 0 & 0 \\\\ \\hline & 1", "no \\end"},
      {"a[2,1] = 1\na[2,1] = 2\nb[1] = 1", "f:2:10: this entry is given twice"},
      {"a[2,1] = 1\na[3,1] 2\nb[1] = 1", "f:2:1: cannot read 'a[3,1] 2'"},
      {"a[2,1] = 1\na[3,l] = 2\nb[1] = 1", "cannot read the indices"},
      {"a[2,1] = 1\nb[1] =\nb[2] = 1", "a number is missing"},
      {"a[2,1] = gamma\nb[1] = 1", "unknown name 'gamma'"},
      {"A = [0 0; 1 0]; b = [1 1]; b = b/2;", "changed after its literal"},
      {"A = [0 0; 1 0]; b = [1 1]; A(2,1) = 2;", "changed after its literal"},
      {"A = [0 0; 1 0] + 1; b = [1 1];", "code is not run"},
      {"A = [[0, 0], [1, 0]\nb = [1, 1]", "never closed"},
      {"A = [[0.0; 2], [1, 0]]; b = [1, 0]", "a row cannot hold a column"},
      {"A = [[0, 0], [1,, 0]]\nb = [1, 1]", "missing between two commas"},
      {"A = [[os.system(1)]]\nb = [1]", "cannot read"},
      {"k c[k]\n0 0\nk b[k]\n0 1\nk j A[k,j]\n1 0.5\n", "f:6:3: expected two indices"},
      {"1\n2\n3\n4\n", "4 numbers, one a line, fit no tableau"},
  };
  for (const auto& test : cases) {
    BOOST_TEST(contains(error_of([&] { read_tables(test.first, "f"); }), test.second));
  }
}

BOOST_AUTO_TEST_CASE(a_flag_settles_what_is_ambiguous) {
  // Kutta's method as A and b, with a line lost, has the count of two stages as c, b and A.
  const std::string lines = "1/2\n-1\n2\n1/6\n2/3\n";
  BOOST_TEST(contains(error_of([&] { read_tables(lines, "f"); }), "--layout lines-cba"));
  BOOST_TEST(values_of(only_tableau(lines, "lines-cba")) == "0 0; 2/3 0 | 2 1/6");
  const std::string matrix = "1.5,2\n3,4\n5.5,6\n";
  BOOST_TEST(contains(error_of<NoTableError>([&] { read_tables(matrix, "f"); }), "--layout"));
  BOOST_TEST(values_of(only_tableau(matrix, "csv")) == "3/2 2; 3 4 | 11/2 6");
  BOOST_TEST(contains(error_of([&] { read_tables(matrix, "f", "xml"); }), "no layout 'xml'"));
  BOOST_TEST(contains(error_of([&] { read_tables(matrix, "f", "latex"); }), "the layout latex"));
}

BOOST_AUTO_TEST_CASE(other_files_hold_no_table) {
  for (const std::string text :
       {"", "# Notes\n\nWe need |z| < 1 and x = 2.\n", R"({"verdict": "holds", "order": 4})",
        "1.2\n", "t,x,v\n0,1,0\n0.1,0.99,-0.1\n0.2,0.98,-0.2\n0.3,0.95,-0.3\n0.4,0.9,-0.4\n",
        "%PDF-1.5", "PK\3\4", "| Method | Time |\n|---|---|\n| rk4 | 12 |\n| euler | 3 |\n",
        "int main() { return 0; }\n", "auto f = [&](int k) { return 1; };\n",
        "codes = [(1, 2), 3,\n (4, 5)]\n", "Copyright\n(c) 2019 2020\n(c) 2021 2022\n",
        "\\begin{array}{c|c} c & A \\\\ \\hline & b^T \\end{array}",
        "0 |\n1/2 | 1/2\n1/2 | 0 1/2\n1 | 0 0 1\n"}) {
    BOOST_TEST_INFO_SCOPE(text);
    BOOST_TEST(contains(error_of<NoTableError>([&] { read_tables(text, "f"); }), "f:"));
  }
}

BOOST_AUTO_TEST_CASE(binary_data_is_refused_as_such) {
  const std::string bytes = repeated_text("\x01\x9c,1,2\n", 1000);
  BOOST_TEST(contains(error_of<NoTableError>([&] { read_tables(bytes, "f"); }), "not a text file"));
}

BOOST_AUTO_TEST_CASE(limits_are_named) {
  const auto deep = [](const char* open) { return repeated_text(open, 200'000); };
  const Cases cases{
      {"a[900000000,1] = 1", "1000 stages"},
      {"a[2,1] = 1\nb[99999999999999999999] = 1", "1000 stages"},
      {"k j A[k,j]\n900000000 1 1\n", "1000 stages"},
      {R"({"A": )" + deep("["), "nesting"},
      {deep("["), "nesting"},
      {"A = " + deep("["), "nesting"},
      {"a[2,1] = " + deep("("), "nesting"},
      {"\\begin{array}{c|c} 0 & " + deep("{") + "\\end{array}", "nesting"},
      {"\\def\\x{\\x\\x}\\begin{array}{c|c} 0 & \\x \\end{array}", "nesting"},
      {"0," + deep("(") + "1\n,1\n", "200 levels"},
      {"0 | " + deep("(") + "1\n---\n | 1\n", "200 levels"},
      {R"({"A": [["9^9^9^9"]], "b": [1]})", "f:1:10: a value is past the limit"},
      {R"({"A": [[1e999999999999]], "b": [1]})", "exponent"},
      {R"({"A": [[0]], "b": [1], "order": 99999999999})", "limit of 1000"},
      {R"({"b": [1], "A": [)" + repeated_text("[],", 1000) + "[]]}", "1000 stages"},
      {repeated_text(R"({"A": [[0]], "b": [1]})", 10'001), "10000 tables"},
      {R"({"b": [1], "A": [[")" + repeated_text("3^60000-3^60000+", 1000) + "0\"]]}",
       "word operations"},
  };
  for (const auto& test : cases) {
    BOOST_TEST_INFO_SCOPE(test.first.substr(0, 60));
    BOOST_TEST(contains(error_of<LimitError>([&] { read_tables(test.first, "f"); }), test.second));
  }
  BOOST_TEST(contains(error_of<LimitError>([] { read_table_file("/dev/zero"); }), "64 MiB"));
}

BOOST_AUTO_TEST_SUITE_END()
