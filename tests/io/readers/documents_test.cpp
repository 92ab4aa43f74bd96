// Files that hold more than one thing.

#include "reading.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(read_documents)

constexpr const char* heun_text = "0 |\n1 | 1\n--+----\n  | 1/2 1/2\n";
constexpr const char* heun_latex =
    "\\begin{array}{c|cc} 0 \\\\ 1 & 1 \\\\ \\hline & 1/2 & 1/2 \\end{array}\n";

/// "text, error": the layout of each table.
std::string layouts_in(const std::string& bytes) {
  std::string text;
  for (const DocumentTable& table : read_document(bytes, "f").tables)
    text.append(text.empty() ? "" : ", ").append(table.error.empty() ? table.layout : "error");
  return text;
}

BOOST_AUTO_TEST_CASE(tables_in_any_two_layouts_are_found_once_each) {
  const std::vector<std::pair<std::string, std::string>> pieces{
      {"text", heun_text},
      {"latex", heun_latex},
      {"markdown", "| 0 | 0 | 0 |\n|---|---|---|\n| 1 | 1 | 0 |\n|   | 1/2 | 1/2 |\n"},
      {"wiki", "{|\n| 0\n|-\n| 1 || 1\n|-\n| || 1/2 || 1/2\n|}\n"},
      {"code", "A = [0 0; 1 0];\nb = [1/2 1/2];\n"},
      {"csv", "0,0,0\n1,1,0\n,1/2,1/2\n"}};
  for (const auto& [first, above] : pieces) {
    for (const auto& [second, below] : pieces) {
      // Beside code, rows between commas may be its literals.
      if (first == second || first + second == "csvcode" || first + second == "codecsv") continue;
      BOOST_TEST(layouts_in(std::string(above).append("\nAnother method\n\n").append(below)) ==
                 std::string(first).append(", ").append(second));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_table_that_cannot_be_read_spoils_no_other) {
  const std::string good = R"({"A": [[0]], "b": [1]})";
  BOOST_TEST(layouts_in("[" + good + R"(, {"A": [[0]], "b": ["1/0"]}, )" + good + "]") ==
             "json, error, json");
  BOOST_TEST(layouts_in(std::string("0 | O.5\n--+--\n  | 1\n\nHeun\n") + heun_text) ==
             "error, text");
  BOOST_TEST(
      layouts_in(heun_latex +
                 std::string("\\begin{array}{c|c} 0 & 1\\frac12 \\\\ \\hline & 1\\end{array}")) ==
      "latex, error");

  const ScratchFolder folder;
  const std::string path = folder.write("two.json", R"([{"A": [[0]]}, )" + good + "]");
  const Run run = run_rkproof({"check", path, "--format", "json"});
  BOOST_TEST(refused(run, "two.json:1:2: the table has no weights"));
  BOOST_TEST(run.json().at("tables").size() == 1U);
  BOOST_TEST(run_rkproof({"check", path + "#2"}).status == 0);
  BOOST_TEST(refused(run_rkproof({"tableau", path + "#1"}), "no weights"));
}

BOOST_AUTO_TEST_CASE(a_bare_matrix_is_a_table_only_by_itself) {
  const std::string bare =
      "\\begin{pmatrix} 0 & 0 & 0 \\\\ 1 & 1 & 0 \\\\ 0 & 1/2 & 1/2 \\end{pmatrix}\n";
  BOOST_TEST(layouts_in(bare) == "latex");
  BOOST_TEST(layouts_in(bare + heun_latex) == "latex");
  BOOST_TEST(layouts_in(bare + "\n" + heun_text) == "text");
  BOOST_TEST(layouts_in(heun_text + std::string("\nData\n\n0,0,0\n1,1,0\n0,0.5,0.5\n")) == "text");
}

BOOST_AUTO_TEST_CASE(quoted_code_need_not_be_a_table) {
  for (const char* code : {"A = [2 1; 1 3];\nb = [3 5];\n", "A = [0 0; x 0];\nb = [1/2 1/2];\n"}) {
    const Document file = read_document(std::string(heun_latex) + "\nThen\n\n" + code, "f");
    BOOST_TEST(file.tables.size() == 1U);
    BOOST_TEST(contains(joined_notes(file.notes), "is skipped"));
  }
}

BOOST_AUTO_TEST_CASE(a_comment_does_not_speak_for_its_program) {
  const std::string comment = "/*\n" + std::string(heun_text) + "*/\n";
  BOOST_TEST(layouts_in(comment) == "text");
  BOOST_TEST(layouts_in(comment + "double A[1][1] = {{0}};\ndouble b[1] = {1};\n") == "code");
  const std::string hidden = comment + "void step() { u = u + h * f(u); }\n";
  BOOST_TEST(contains(error_of<PassedOverError>([&] { read_document(hidden, "f"); }), "comment"));
  BOOST_TEST(only_tableau(hidden, "text").stages() == 2U);
}

BOOST_AUTO_TEST_CASE(a_blank_first_row_is_a_stage_unless_it_is_spacing) {
  const auto values = [](const std::string& rows) {
    return values_of(only_tableau("\\begin{array}{c|cc} & & \\\\" + rows +
                                  "\\\\ \\hline & 1/2 & 1/2 \\end{array}"));
  };
  BOOST_TEST(values("1 & 1/2 & 1/2") == "0 0; 1/2 1/2 | 1/2 1/2");
  BOOST_TEST(values("1 & 1 & 0 \\\\ 1 & 0 & 1") == "1 0; 0 1 | 1/2 1/2");
  BOOST_TEST(values_of(only_tableau("  |\n1 | 1/2 1/2\n--+--\n  | 1/2 1/2\n")) ==
             "0 0; 1/2 1/2 | 1/2 1/2");
}

BOOST_AUTO_TEST_CASE(names_are_given_in_any_layout) {
  const ReadOptions options{.names = parse_names("A=M, b=c, c=b")};
  for (const char* text :
       {R"({"M": [[], [1]], "c": [0.5, 0.5], "b": [0, 1]})", "b,M,M,c\n0,0,0,0.5\n1,1,0,0.5\n",
        "M,0,0\n,1,0\nc,0.5,0.5\nb,0,1\n",
        "k b[k]\n0 0\n1 1\nk c[k]\n0 0.5\n1 0.5\nk j M[k,j]\n1 0 1\n",
        ("M = \\begin{pmatrix} 0 & 0 \\\\ 1 & 0 \\end{pmatrix}, c = \\begin{pmatrix} 0.5 & 0.5 "
         "\\end{pmatrix}, b = \\begin{pmatrix} 0 \\\\ 1 \\end{pmatrix}")}) {
    BOOST_TEST_INFO_SCOPE(text);
    const DocumentTable table = read_document(text, "f", options).tables.at(0);
    BOOST_TEST_REQUIRE(table.error == "");
    const auto& tableau = std::get<Tableau>(table.content.value());
    BOOST_TEST(values_of(tableau) + " | " + values_of(tableau.c) == "0 0; 1 0 | 1/2 1/2 | 0 1");
  }
  const std::string json = R"({"A": [[0]], "b": [2], "w": [1]})";
  BOOST_TEST(run_rkproof({"check", "-", "--names", "b=w", "--format", "json"}, json)
                 .json()
                 .at("tables")[0]
                 .at("unread") == nlohmann::json{"b"});
  for (const auto& [names, cause] : {std::pair("b=z", "'z', given for b, is not in the file"),
                                     {"beta=w", "does not have"},
                                     {"b", "KEY=NAME"},
                                     {"b=w,c=w", "twice"}})
    BOOST_TEST(refused(run_rkproof({"check", "-", "--names", names}, json), cause));
}

BOOST_AUTO_TEST_CASE(strict_refuses_what_is_left_over) {
  for (const std::string& text :
       {std::string(R"({"A": [[0]], "b": [1], "gap": [1, 2]})"),
        std::string("c,a1,b,gap\n0,0,1,5\n"),
        std::string("k b[k]\n0 1\nk gap[k]\n0 3\nk j A[k,j]\n0 0 0\n"),
        heun_latex + std::string("\\begin{array}{c|c} 0 & gap \\\\ \\hline & 1 \\end{array}")}) {
    BOOST_TEST_INFO_SCOPE(text);
    BOOST_TEST(run_rkproof({"check", "-"}, text).status == 0);
    BOOST_TEST(refused(run_rkproof({"check", "-", "--strict"}, text), "gap"));
  }
  const ScratchFolder folder;
  folder.write("heun.txt", heun_text);
  folder.write("README", "Our tables.\n");
  BOOST_TEST(run_rkproof({"check", folder.path(), "--strict"}).status == 0);
  folder.write("cut.txt", "0 |\n1/2 | 1/2\n1/2 | 0 1/2\n1 | 0 0 1\n");
  BOOST_TEST(run_rkproof({"check", folder.path()}).status == 0);
  BOOST_TEST(refused(run_rkproof({"check", folder.path(), "--strict"}), "cut.txt:1:1"));
}

BOOST_AUTO_TEST_SUITE_END()
