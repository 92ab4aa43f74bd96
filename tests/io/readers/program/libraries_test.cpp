// The ways in which ODE libraries and algebra systems spell their tables.

#include "io/readers/reading.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(read_libraries)

constexpr const char* kutta = "0 0 0; 1/2 0 0; -1 2 0 | 1/6 2/3 1/6";
constexpr const char* kutta_entries =
    "a21 = 1/2\na31 = -1\na32 = 2\nb1 = 1/6\nb2 = 2/3\nb3 = 1/6\n";

std::string notes_on(const std::string& text) { return joined_notes(only_table(text).notes); }

std::string unread_in(const std::string& text) {
  return joined_notes(read_document(text, "f").tables.at(0).unread);
}

BOOST_AUTO_TEST_CASE(spellings_of_one_method) {
  for (const char* text : {
           "c2, c3 = 1/2, 1\na21 = 1/2\na31, a32 = -1, 2\nb1, b2, b3 = 1/6, 2/3, 1/6\n",
           "A[1,0] = 1/2; A[2,0], A[2,1] = (-1, 2)\nb[0], b[1], b[2] = (\n1/6, 2/3,\n1/6)\n",
           "a2 = [1/2]\na3 = [-1, 2]\nb = [1/6, 2/3, 1/6]\n",
           "double b21 = 0.5;\ndouble b3[] = {-1, 2};\ndouble c1 = 1./6, c2 = 2./3, c3 = 1./6;\n",
           "Kuttaamat = {{1/2}, {-1, 2}};\nKuttabvec = {1/6, 2/3, 1/6};\nKuttacvec = {1/2, 1};\n",
           "A = [0 0 0; 1//2 0 0; -1 2 0]\nc = [0; 1//2; 1]\nα = [1//6; 2//3; 1//6]\n",
           "c[2]=1//2\nA[2,1]=1//2\nA[3,1]=-1\nA[3,2]=2\nα[1]=1//6\nα[2]=2//3\nα[3]=1//6",
           "T(alpha=[1/2, 1], beta=[[1/2], [-1, 2]], c_sol=[1/6, 2/3, 1/6])",
           "a21=static_cast<T> ( 1 ) / RC(2.0); a31=-1; a32=2; b1=1./6; b2=2./3; b3=b1;",
           ",0,1,2,3\n0,0,0,0,0\n1,1/2,1/2,0,0\n2,1,-1,2,0\n3,,1/6,2/3,1/6\n",
           "0,1,2,3\n0,0,0,0\n1/2,1/2,0,0\n1,-1,2,0\n,1/6,2/3,1/6\n",
       }) {
    BOOST_TEST_CONTEXT(text) { BOOST_TEST(values_of(only_tableau(text)) == kutta); }
  }
}

BOOST_AUTO_TEST_CASE(a_numbered_row_of_the_wrong_length_is_refused) {
  BOOST_CHECK_THROW(only_table("a2 = [1/2]\na3 = [2]\nb = [1/6, 2/3, 1/6]\n"), InputError);
}

BOOST_AUTO_TEST_CASE(maple_quotes_the_embedded_weights) {
  BOOST_TEST(values_of(only_tableau("a[2,1]=1,\nb[1]=1/2,\nb[2]=1/2,\n`b*`[1]=1,\n`b*`[2]=0.")) ==
             "0 0; 1 0 | 1/2 1/2 | 1 0");
}

BOOST_AUTO_TEST_CASE(maple_vectors) {
  const std::string text =
      "A := Matrix(2, 2, [[0,0],[1,0]]);\nb := Vector[row](2, [1/2, 1/2]);\nc := <0, 1>;";
  BOOST_TEST(values_of(only_tableau(text)) == "0 0; 1 0 | 1/2 1/2");
  BOOST_TEST(contains(notes_on(text), "'c' is computed, and is not read"));
}

BOOST_AUTO_TEST_CASE(the_last_row_stands_for_missing_weights) {
  const std::string matrix = "a21 = 1\na31 = 1/2\na32 = 1/2\n";
  const std::string pair = matrix + "e1 = -1/2\ne2 = 1/2\n";
  BOOST_TEST(values_of(only_tableau(pair)) == "0 0 0; 1 0 0; 1/2 1/2 0 | 1/2 1/2 0 | 1 0 0");
  BOOST_TEST(notes_on(pair).find("b is not given") != std::string::npos);
  BOOST_CHECK_THROW(only_table(matrix), InputError);
}

BOOST_AUTO_TEST_CASE(nodes_may_start_at_the_second_stage) {
  const std::string entries = kutta_entries;
  BOOST_TEST(values_of(only_tableau(entries + "c1 = 1/2\nc2 = 1\n").c) == "0 1/2 1");
  BOOST_TEST(values_of(only_tableau(entries + "c1 = 1/2\nc2 = 1/2\n").c) == "1/2 1/2 1");
}

BOOST_AUTO_TEST_CASE(what_is_passed_over_is_told) {
  for (const auto& [extra, told] : std::vector<std::pair<std::string, std::string>>{
           {"d41 = 3\nd42 = 5\n", "d\n"},
           {"bhh1 = 1/4\nbhh2 = 3/4\n", "bhh\n"},
           {"ec = [1, -1]\n", "ec\n"},
           {"bi[1,2] = 3\n", "bi\n"},
           {"Then er 1 = 0.25\n", "er 1"},
           {"Low order weights C[extra]:= 1\n", "C[extra]"}}) {
    BOOST_TEST_INFO_SCOPE(extra);
    const std::string text = kutta_entries + extra;
    BOOST_TEST(values_of(only_tableau(text)) == kutta);
    BOOST_TEST(contains(unread_in(text) + notes_on(text), told));
  }
}

BOOST_AUTO_TEST_CASE(a_bare_matrix_must_be_alone) {
  const std::string matrix = "M = [0 0 0; 1 1 0; 0 1/2 1/2]\n";
  BOOST_TEST(values_of(only_tableau(matrix)) == "0 0; 1 0 | 1/2 1/2");
  BOOST_CHECK_THROW(only_table(matrix + "w = [1 0]"), NoTableError);
}

BOOST_AUTO_TEST_CASE(a_last_stage_without_a_row) {
  const std::string heun = "a[2,1] = 1\nb[1] = 1/2\nb[2] = 1/2\n";
  BOOST_TEST(values_of(only_tableau(heun + "e[2] = 1/2\ne[3] = -1/2\n")) ==
             "0 0 0; 1 0 0; 1/2 1/2 0 | 1/2 1/2 0 | 1/2 0 1/2");
  BOOST_TEST(values_of(only_tableau(heun + "c[3] = 1\n")) == "0 0; 1 0 | 1/2 1/2");
  BOOST_TEST(only_tableau(heun + "c[3] = 1/2\n").stages() == 3U);
}

BOOST_AUTO_TEST_CASE(a_greek_letter_with_one_value) {
  const std::string array = R"(\[\begin{array}{c|cc} \gamma & \gamma \\
    1-\gamma & 1-2\gamma & \gamma \\ \hline & 1/2 & 2\gamma^2 \end{array}\] )";
  BOOST_TEST(values_of(only_tableau(array + R"(with $\gamma = \frac14$.)")) ==
             "1/4 0; 1/2 1/4 | 1/2 1/8");
  for (const char* prose : {R"($\gamma = 1/4$ or $\gamma = 1/3$)", R"($1-\gamma = 1/4$)",
                            R"($\gamma = 1 \pm 1/2$)", R"($\gamma = 0,25$)", ""}) {
    BOOST_CHECK_THROW(only_table(array + prose), InputError);
  }
}

BOOST_AUTO_TEST_CASE(a_docstring_names_the_table) {
  BOOST_TEST(only_tableau("\"\"\"Heun\"\"\"\nA = [[0, 0], [1, 0]]\nb = [0.5, 0.5]\n").name ==
             "Heun");
}

BOOST_AUTO_TEST_SUITE_END()
