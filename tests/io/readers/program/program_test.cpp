// The rules by which source code is followed, and by which it is refused.

#include <fmt/format.h>

#include <map>
#include <random>

#include "io/readers/reading.hpp"

#include "rkproof/io/check_table.hpp"
#include "rkproof/number/arithmetic.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(read_program)

struct Snippet {
  std::string file;
  std::string text;
  std::string expected;
};

constexpr const char* heun = "0 0; 1 0 | 1/2 1/2";

/// The values or the error of each table.
std::string outcome_of(const std::string& file, const std::string& text,
                       const ReadOptions& options = {}) {
  std::string outcome;
  try {
    for (const DocumentTable& table : read_document(text, file, options).tables) {
      outcome += outcome.empty() ? "" : "\n";
      outcome += table.content ? values_of(std::get<Tableau>(*table.content)) : table.error;
    }
  } catch (const InputError& error) {
    return error.what();
  }
  return outcome;
}

BOOST_AUTO_TEST_CASE(each_language_has_its_own_syntax) {
  const std::vector<Snippet> snippets{
      {"f.c", "double A[2][2] = {{0}, {1 // 2\n}}, b[2] = {.5, .5};", heun},
      {"f.jl", "A = [0 0; 2 //\n 2 0]\nb = [1 / 4 // 2, 1 / 2]", heun},
      {"f.jl", "x = 2\nA = [0 0; 4/2x 0]\nb = [0.5, 0.5]", heun},
      {"f.py", "A = [[0] * 2, [1] + [0]]\nb = [0.5] * 2", heun},
      {"f.py", "A = [[0, 0], [1, 0]]\nb = np.array([0.25, 0.25]) * 2", heun},
      {"f.R", "A <- t(matrix(c(0, 0, 1, 0), 2))\nb <- rep(0.5, 2)", heun},
      {"f.f90", "real :: a(0:1,0:1), b(0:1)\na = 0\nA(1,0) = 1\nb(0) = .5\nb(1) = B(0)", heun},
      {"f.c", "a[2][1] = 1.0; b[1] = 0.5; b[2] = 0.5;", heun},
      {"f.c", "#define G 1.0 - 0.5\ndouble A[2][2] = {{0}, {2 * (G)}}, b[2] = {G, 2 * G - 1};",
       heun},
      {"f.go", "var A = [][]float64{{0, 0}, {1, 0}}\nvar b = []float64{0.5, 0.5}", heun},
      {"f.c", "#define A21 1.0\n#define B1 0.5\n#define B2 B1\n", heun},
      {"f.f90", "real(8) :: a21 = 1d0\nreal(8) :: b(2) = (/.5d0, .5d0/)", heun},
      {"f.f", "      A21=1.D0\nC     A21=2.D0\n      B1=.5D0\n      B2=1.D0/\n     $ 2.D0", heun},
      {"f.f", fmt::format("{:72}RK000010\n      B1=.5\n      B2=.5", "      A21=1."), heun},
      {"f.wl", "A = N[{{0, 0}, {1, 0}}, 20]; b = {1/2, 1/2};", heun},
      {"f.txt", "a[2,1] = 1\nb[1] = 1/2\nB[2] = 1/2", heun},
      {"f.jl", "A = [0 0; 1 0]\nb = [1; 0] - [1//2, -1//2]", heun},
      {"f.c", "#if 0\ndouble b[] = {1, 0};\n#endif\ndouble A[2][2] = {{0}, {1}}, b[] = {.5, .5};",
       heun},
      {"f.c", "double A[2][2] = {0};\nmemset(A, 0, 32);\nA[1][0] = 1;\ndouble b[] = {.5, .5};",
       heun},
      {"f.c", "double a21 = 1, b1 = .5, b2 = .5, e[] = {0, -.5, .5};",
       std::string(heun) + " | 1 0"},
      {"f.m", "A = [0 0; 1 0]; b = [.5 .5]; c = [0 1 1];", heun},
      {"f.py", "A = [[0, 0], [1, 0]]\nb = [.5, .5]\nw = b[:]\nw[0] = 1", heun},
      {"f.js", "const heun = {A: [[0, 0], [1, 0]], b: [1/2, 1/2]};", heun},
      {"f.md",
       "For it, if you like:\n```julia\nA = [0 0; 1//1 0]\n```\nfor\n```\nb = [1//2, 1//2]\n```",
       heun},
  };
  for (const Snippet& snippet : snippets) {
    BOOST_TEST_INFO_SCOPE(snippet.text);
    BOOST_TEST(outcome_of(snippet.file, snippet.text) == snippet.expected);
  }
}

BOOST_AUTO_TEST_CASE(what_cannot_be_followed_is_refused) {
  const std::string python = "A = np.array([[0, 0], [1, 0]])\nb = np.array([0.5, 0.5])\n";
  const std::string c = "double A[2][2] = {{0}, {1}}, b[2] = {.5, .5};\n";
  const std::string stages =
      "subroutine s\nreal, parameter :: q = .25, a21 = 2., b1 = 0., b2 = 1.\n";
  const std::vector<Snippet> snippets{
      {"f.py", python + "for i in range(2):\n    A[i, i] = 0.5", "4:5: 'A' is changed in a loop"},
      {"f.py", python + "if stiff:\n    b[0] = 1", "'b' may be changed here"},
      {"f.py", python + "def tune():\n    b[0] = 1", "'b' may be changed here"},
      {"f.py", python + "A[k, 0] = 3", "cannot read the indices"},
      {"f.py", python + "np.fill_diagonal(A, 0.5)", "'A' is changed by a call"},
      {"f.py", python + "w = b\nw[0] = 1", "'b' is changed under the name 'w'"},
      {"f.py", python + "b /= 2", "'b' is changed after its literal"},
      {"f.py", python + "A = adjust(A)", "'A' is changed after its literal"},
      {"f.py", "g = 1\nif x:\n    g = 2\nA = [[g]]\nb = [1]", "'g' depends on a branch"},
      {"f.py", "g = 1\ndef f(g):\n    A = [[g]]\n    b = [1]", "'g' is not a constant"},
      {"f.py", "def test():\n    A = [[2, 1], [1, 3]]\n    b = [3, 5]",
       "no table found: 'A' and its"},
      {"f.py", "A = [[2^-1]]\nb = [1]", "unexpected '^'"},
      {"f.py", "A = np.zeros((2, 2))\nload(A)\nb = [0.5, 0.5]", "no entry of 'A' is given"},
      {"f.py", "A = make()\nA[1, 0] = 1\nb = [0.5, 0.5]", "'A' starts from a value that cannot"},
      {"f.py", "A = np.diag([1], -1)\nb = [0.5, 0.5]", "'diag' is not known"},
      {"f.py", "A = np.empty(shape=n)\nb = t()", "no table found"},
      {"f.py", python + "row = A[1]\nrow[0] = 3", "'A' is changed under the name 'row'"},
      {"f.py", "A = [[0]]\nb = np.array([1.5], dtype=int)", "an array of integers"},
      {"f.py", "A = np.array([[0, 0], [0, 0]])\nA[1, 0] = .5\nb = [0, 1]", "after its literal"},
      {"f.py", "a21 = 1/2\na31 = g(1)\na32 = g(2)\nb1, b2, b3 = 1/6, 2/3, 1/6", "'g' is not known"},
      {"f.py", python + "U = [[1, 0], [1, 1]]\nV = [[1, 0], [0, 1]]", "general linear method"},
      {"f.jl", "A = [0 0; 1 0]\nb = [1, 1]\nb ./= 2", "3:1: 'b' is changed here"},
      {"f.jl", "A = [0 0; 1 0]\nb = [1, 0]\nb .+= 2", "3:1: 'b' is changed here"},
      {"f.R", "A <- matrix(c(0, 1, 0, 0), 2)\nb <- c(.5, .5)\n1 -> b[2]", "'b' is changed here"},
      {"f.f90", "a = 0\na(1,2) = 1\nb = [.5, .5]", "the first index may be the column"},
      {"f.f90", "subroutine get_tableau(a, b)\na = 0\na(1,2) = 1\nb = [.5, .5]\nend subroutine",
       "the first index may be the column"},
      {"f.py", "def get_tableau():\n    A = np.zeros((2, 2))\n    A[0, 1] = 1\n    b = [.5, .5]",
       "the first index may be the column"},
      {"f.py", "def test():\n    A = [[3]]\n    b = [2]", "not like a method's"},
      {"f.c", c + "b[0]++;", "'b' is changed here"},
      {"f.c", c + "*b = 1;", "'b' is changed here"},
      {"f.c", c + "memset(b, 0, 16);", "'b' is changed by a call"},
      {"f.c", "int a21 = 0.5;\ndouble b1 = 0, b2 = 1;", "an integer variable drops"},
      {"f.c", "double A[2][2] = {[1] = {1}}, b[2] = {.5, .5};", "unexpected '['"},
      {"f.c",
       "#ifdef X\n#define G .6\n#else\n#define G .5\n#endif\ndouble A[1][1] = {{G}}, b[] = {1};",
       "'G' depends on #if"},
      {"f.c", "void f() { double a[] = {.4, .06, .04}, b[] = {.5, .1, .1}; }",
       "not like a method's"},
      {"f.c", "double x[] = {\n0, 0, 0,\n1, 1, 0,\n0, 0.5, 0.5\n};", "no table found"},
      {"f.f", "      DATA A /0D0,1D0,0D0,0D0/\n      X = 1", "no table found"},
      {"f.jl", "A = [0 0; 1 0]\nb = [1, 1]\nrmul!(b, 0.5)", "'b' is changed by a call"},
      {"f.R", "A <- matrix(c(0, 1, 0, 0), 2)\nb <- c(.5, .5)\ndiag(A) <- 1", "'A' is changed"},
      {"f.c", "#define HALF(x) x / 2\ndouble A[1][1] = {{HALF(1.0)}}, b[1] = {1};",
       "macros are not expanded"},
      {"f.c", "void f() { for (i = 0; i < 2; i++) m->A[i][i] = g; m->A[1][0] = 1; m->b[1] = 1; }",
       "in a loop"},
      {"f.f90", stages + "k2 = f(x + h*q*a21*k1)\nend", "scales the entries of A by 'q'"},
      {"f.f90", stages + "k2 = f(x + h*(a21*k1)/4)\nend", "scales the entries of A by '4'"},
      {"f.py", "a2 = [1]\na3 = [.5, .5]\ne = [-.5, .5, 0]\nw = [.25, .5, .25]",
       "unless they are 'w'"},
      {"f.jl", "a21=1; a31=1; a32=1; a41=1; a43=2; b4=1; c2=1//4; c3=1//2; c4=3//4",
       "most rows of A"},
      {"f.m", "a = [0 0 0; .5 0 0; -1 2 0]; b = [0 .5 1]; c = [1 4 1]/6;", "--names b=c,c=b"},
  };
  for (const Snippet& snippet : snippets) {
    BOOST_TEST_INFO_SCOPE(snippet.text);
    const std::string outcome = outcome_of(snippet.file, snippet.text);
    BOOST_TEST(contains(outcome, snippet.expected));
    BOOST_TEST((contains(outcome, "--names") && contains(outcome, "trace")));
  }
}

BOOST_AUTO_TEST_CASE(a_table_that_is_refused_spoils_no_other) {
  const Document file = read_document(
      "def good():\n    A = [[0, 0], [1, 0]]\n    b = [1/2, 1/2]\n"
      "def bad():\n    A = [[0, 0], [x, 0]]\n    b = [1/2, 1/2]\n"
      "def lone():\n    A = [[0, 0], [1, 0]]\n"
      "def stray():\n    bhat = [1, 0]\n",
      "f.py");
  BOOST_TEST_REQUIRE(file.tables.size() == 3U);
  BOOST_TEST((file.tables[0].name == "good" && file.tables[0].content));
  BOOST_TEST(contains(file.tables[1].error, "f.py:5:19: cannot read 'A': unknown name 'x'"));
  BOOST_TEST(contains(file.tables[2].error, "there are no weights"));
  BOOST_TEST(contains(joined_notes(file.notes), "there is no matrix for 'bhat'"));
}

std::string names_in(const std::string& file, const std::string& text) {
  std::string names;
  for (const DocumentTable& table : read_document(text, file).tables)
    names += table.name + table.error + " ";
  return names;
}

BOOST_AUTO_TEST_CASE(each_macro_and_each_structure_is_a_scope) {
  BOOST_TEST(names_in("f.h",
                      "#define HEUN(m) do { \\\n (m)->A[1][0] = 1; \\\n (m)->b[0] = .5; (m)->b[1] "
                      "= .5; } while (0)\n"
                      "#define MIDPOINT(m) m->A[1][0] = .5; \\\n m->b[1] = 1;\n"
                      "#define BEGIN x = 1; {\n#define END }\n"
                      "struct table euler = {.A = {{0}}, .b = {1}};\n") == "HEUN MIDPOINT euler ");
}

BOOST_AUTO_TEST_CASE(the_halves_of_a_pair_may_share_their_weights) {
  BOOST_TEST(outcome_of("f.c",
                        "double A[2][2] = {{0}, {1}}, At[2][2] = {{0}, {.5, .5}}, b[] = {.5, .5}, "
                        "bembedt[] = {0, 1};") ==
             std::string(heun) + "\n0 0; 1/2 1/2 | 1/2 1/2 | 0 1");
}

BOOST_AUTO_TEST_CASE(an_estimate_in_another_function_belongs_to_the_same_weights) {
  const std::string step = "void step() { double b21 = 1, c1 = .5, c2 = .5; }\n";
  const std::string estimate =
      "void estimate() { double c1 = .5, c2 = .5, dc1 = c1 - 1, dc2 = c2; }\n";
  for (const std::string& text : {step + estimate, estimate + step}) {
    BOOST_TEST(outcome_of("f.c", text) == std::string(heun) + " | 1 0");
    BOOST_TEST(read_document(text, "f.c").notes.empty());
  }
  BOOST_TEST(
      outcome_of("f.c", step + "void other() { double c1 = 0, c2 = 1, dc1 = -1, dc2 = 1; }") ==
      heun);
}

BOOST_AUTO_TEST_CASE(clutter_is_neither_unread_nor_skipped) {
  const Document julia = read_document(
      "# Methods of order 5 and less.\nusing X\nfunction heun()\n A = [0 0; 1 0]; b = [1//2, "
      "1//2]; bhat = [1, 0]\n"
      " Tableau(A, b, bhat = bhat)\nend\n",
      "f.jl");
  BOOST_TEST(julia.notes.empty());
  BOOST_TEST(!julia.tables.at(0).order_hint);
  const Document c = read_document(
      "double A[1][1] = {{0}}, b[] = {1};\nstepper type = {\"euler\", 1, 0, &step};", "f.c");
  BOOST_TEST(c.tables.at(0).unread.empty());
}

BOOST_AUTO_TEST_CASE(a_node_that_is_left_out_hides_no_slip) {
  const auto report_on = [](const std::string& text) {
    return check_table(read_document(text, "f.py").tables.at(0), {}).report;
  };
  const Report kutta = report_on("order=3; c2=1/2; a21=1/2; a31=-7; a32=2; b1=b3=1/6; b2=2/3");
  BOOST_TEST((kutta.verdict == Verdict::fails));
  // The weights are the last row, so the slip is in both.
  const Report pair = report_on(
      "c2=c3=1/2; c4=1; a21=a32=1/2; a43=1; a51=1/6; a52=1/3; a53=2/3; a54=1/6\n"
      "btilde4=1/6; btilde5=-1/6");
  const auto repair = std::ranges::find(pair.findings, "b[3]", &Finding::entry);
  BOOST_TEST_REQUIRE((repair != pair.findings.end()));
  BOOST_TEST(repair->text + " " + repair->replacement == "2/3 1/3");
}

BOOST_AUTO_TEST_CASE(weights_that_are_set_again_are_checked_too) {
  BOOST_TEST(outcome_of("f.py", "A = [[0, 0], [1, 0]]\nb = [1/2, 1/2]\nb = [1/2, 1/3]") ==
             std::string(heun) + "\n0 0; 1 0 | 1/2 1/3");
}

BOOST_AUTO_TEST_CASE(integer_division_is_a_fault_where_it_drops_a_remainder) {
  const auto in_c = [](const char* before, const char* entry) {
    return fmt::format("{}\ndouble A[1][1] = {{{{{}}}}}, b[1] = {{1}};", before, entry);
  };
  const std::vector<Snippet> snippets{
      {"f.c", in_c("", "1/2"), "1/2 1.0/2"},
      {"f.java", in_c("", "1.0 - (-1 / 2)"), "-1 / 2 -1.0 / 2"},
      {"f.c", in_c("const double half = 1/2;", "half"), "1/2 1.0/2"},
      {"f.c", in_c("const int n = 1;", "n/2"), "n/2 1.0*n/2"},
      {"f.c", in_c("#define N 2", "1/N"), "1/N 1.0/N"},
      {"f.cpp", in_c("", "double(1/2)"), "1/2 1.0/2"},
      {"f.f90", "a(1,1) = 4.0**(-1/2)\nb(1) = 1", "-1/2 -1.0d0/2"},
      {"f.f90", "a(1,1) = 2**(-1)\nb(1) = 1", "2**(-1) 2.0d0**(-1)"},
      {"f.c", in_c("#define NUM(x) (x)", "NUM(1)/2"), "NUM(1)/2 1.0*NUM(1)/2"},
      {"f.c", in_c("#define NUM(x) ((double)(x))", "NUM(1)/2"), ""},
      {"f.f90", "a(2,1) = 1\nb = [1, 1]/2", "[1, 1]/2 1.0d0*[1, 1]/2"},
      {"f.f90", "a(2,1) = 1\nb = [real :: 1, 1]/2", ""},
      {"f.py", "A = [[1//2]]\nb = [1]", "1//2 1/2"},
      {"f.rs", "const A: [[f64; 1]; 1] = [[(1/2) as f64]];\nconst B: [f64; 1] = [1.0];",
       "1/2 1.0/2"},
      {"f.c", in_c("const double n = 1;", "n/2"), ""},
      {"f.c", in_c("int unrelated = 1/2;", "1.0*1/2"), ""},
      {"f.c", in_c("", "(double)1/2"), ""},
      {"f.c", in_c("", "4/2/4.0"), ""},
      {"f.py", "A = [[1/2]]\nb = [1]", ""},
      {"f.jl", "A = [1//2]\nb = [1]", ""},
      {"f.txt", "Double precision (double) values\na[1,1] = 1/2\nb[1] = 1", ""},
  };
  for (const Snippet& snippet : snippets) {
    BOOST_TEST_INFO_SCOPE(snippet.text);
    const DocumentTable table = read_document(snippet.text, snippet.file).tables.at(0);
    BOOST_TEST(table.error == "");
    std::string faults;
    for (const Finding& fault : table.faults) {
      BOOST_TEST(fault.kind == "integer-division");
      faults += fault.text + " " + fault.replacement;
    }
    BOOST_TEST(faults == snippet.expected);
  }
}

BOOST_AUTO_TEST_CASE(given_names_decide) {
  const std::string text = "M = [[0, 0], [1, 0]]\nw = [1/2, 1/2]\nb = [7, 7]\nv = [1, 0]\n";
  BOOST_TEST(outcome_of("f.py", text, {.names = {{"A", "M"}, {"b", "w"}, {"b_embedded", "v"}}}) ==
             std::string(heun) + " | 1 0");
  BOOST_TEST(outcome_of("f.jl", "m21 = 1\nw1 = w2 = 1//2", {.names = {{"A", "m"}, {"b", "w"}}}) ==
             heun);
}

BOOST_AUTO_TEST_CASE(other_kinds_go_by_their_keys) {
  const auto table_of = [](const std::string& kind, const std::string& file,
                           const std::string& text) {
    const Document document = read_document(text, file, {.kind = kind});
    BOOST_TEST_REQUIRE(document.tables.size() == 1U);
    BOOST_TEST_REQUIRE(document.tables[0].error == "");
    return std::get<Table>(document.tables[0].content.value());
  };
  const Table low = table_of("low-storage-2n", "f.jl",
                             "A2 = -5//9; A3 = -153//128; B1 = 1//3; B2 = 15//16; B3 = 8//15");
  BOOST_TEST(values_of(low.vectors.at("A")) == "0 -5/9 -153/128");
  const Table convex = table_of(
      "shu-osher", "f.py", "alpha = [[0, 0], [1, 0], [.5, .5]]\nbeta = [[0, 0], [1, 0], [0, .5]]");
  BOOST_TEST(values_of(convex.matrices.at("beta").at(1)) == "0 1/2");
  const Table steps =
      table_of("multistep", "f.c", "double ab2_alpha[] = {0, -1, 1}, ab2_beta[] = {-.5, 1.5, 0};");
  BOOST_TEST(values_of(steps.vectors.at("beta")) == "-1/2 3/2 0");
  const Table linear =
      table_of("rosenbrock", "f.jl", "γ = 1//2; a21 = 2; C21 = -4; m1 = 3; m2 = 1");
  BOOST_TEST(linear.numbers.at("gamma").text() == "1/2");
  BOOST_TEST(values_of(linear.matrices.at("C").at(1)) == "-4");
  const Table second = table_of("nystrom", "f.m", "c = [1/2]; A = [0]; b = [1/2]; bp = [1];");
  BOOST_TEST(values_of(second.vectors.at("b_prime")) == "1");
  const Table pair =
      table_of("additive", "f.m", "Ae = [0 0; 1 0]; be = [1 0]; Ai = [0 0; 0 1]; bi = [0 1];");
  BOOST_TEST(values_of(pair.parts.at(1)) == "0 0; 0 1 | 0 1");
  BOOST_TEST(contains(outcome_of("f.py", "A = [0, -5/9, -153/128]\nB = [1/3, 15/16, 8/15]"),
                      "may need --kind"));
}

/// How a language opens a scope, sets entries of A and b to a fraction, and closes the scope.
struct Habit {
  const char* file;
  const char* open;
  const char* matrix;
  const char* weight;
  const char* fraction;
  const char* close;
  int first;
};

BOOST_AUTO_TEST_CASE(random_tables_are_read_with_the_place_of_each_entry) {
  std::mt19937 random(13);
  for (const Habit& habit : std::vector<Habit>{
           {"f.c", "void m{}(T* t) {{\n",
            "  t->A[{}][{}] = ", "  t->b[{}] = ", "RCONST({}.0) / RCONST({}.0)", "}\n", 0},
           {"f.jl", "function m{}(T)\n", "  a{:02}{:02} = ", "  b{} = ", "convert(T, {} //\n {})",
            "end\n", 1},
           {"f.f90", "subroutine m{}\n",
            "  real, parameter :: b{}{} = ", "  c{} = ", "{}._wp/ &\n {}", "end\n", 1},
           {"f.py", "def m{}():\n", "  A[{}, {}] = ", "  b[{}] = ", "Fraction({}, {})",
            "  return A, b\n", 0}}) {
    std::string text;
    std::vector<std::map<std::string, std::pair<std::string, Rational>>> written(8);
    for (std::size_t k = 0; k < written.size(); ++k) {
      text += fmt::format(fmt::runtime(habit.open), k);
      const auto write = [&](const std::string& entry, const std::string& target) {
        const long above = 1 + static_cast<long>(random() % 99);
        const long below = 1 + static_cast<long>(random() % 99);
        written[k][entry] = {fmt::format(fmt::runtime(habit.fraction), above, below),
                             ratio(above, below)};
        text += target + written[k][entry].first + ";\n";
      };
      const int shift = habit.first - 1;
      for (int i = 1, stages = 2 + static_cast<int>(random() % 13); i <= stages; ++i) {
        write(fmt::format("b[{}]", i), fmt::format(fmt::runtime(habit.weight), i + shift));
        for (int j = 1; j < i; ++j)
          write(fmt::format("A[{},{}]", i, j),
                fmt::format(fmt::runtime(habit.matrix), i + shift, j + shift));
      }
      text += habit.close;
    }
    const Document file = read_document(text, habit.file);
    BOOST_TEST_REQUIRE(file.tables.size() == written.size());
    for (std::size_t k = 0; k < written.size(); ++k) {
      const DocumentTable& table = file.tables[k];
      BOOST_TEST_REQUIRE(table.error == "");
      BOOST_TEST(table.name == fmt::format("m{}", k));
      const auto& tableau = std::get<Tableau>(table.content.value());
      const auto require_entry = [&](const std::string& entry, const Number& number) {
        BOOST_TEST((number.value() == Surd(written[k].at(entry).second)),
                   habit.file << " " << entry);
        BOOST_TEST(table.place_of(entry).value().text == written[k].at(entry).first);
      };
      BOOST_TEST(written[k].size() == tableau.stages() * (tableau.stages() + 1) / 2);
      for (std::size_t i = 0; i < tableau.stages(); ++i) {
        require_entry(fmt::format("b[{}]", i + 1), tableau.b[i]);
        for (std::size_t j = 0; j < i; ++j)
          require_entry(fmt::format("A[{},{}]", i + 1, j + 1), tableau.A[i][j]);
      }
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
