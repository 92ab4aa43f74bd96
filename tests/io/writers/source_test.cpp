#include <fmt/format.h>

#include <sstream>

#include "rkproof/io/writers/source_code.hpp"
#include "rkproof/number/arithmetic.hpp"
#include "rkproof/number/rounding.hpp"
#include "samples.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

namespace {

struct SourceSample {
  writers::TableText table;
  /// The relative error allowed in C++ and Fortran, as a power of ten; 0 for the nearest double.
  int digits;
};

std::vector<SourceSample> source_samples() {
  using namespace writers;
  std::vector<SourceSample> samples{
      {taylor_text(5), 0},
      {tableau_text(builtin_method("dopri5")), 0},
      {tableau_text(builtin_method("euler")), 0},
      {tableau_text(builtin_method("radau-iia5")), 14},
      {tableau_text(builtin_method("gauss4"), 17), 0},
      {tableau_text(expression_tableau()), 14},
      {tableau_text(decimal_tableau(3, 300)), 18},
      {stencil_text(centred_stencil(4, 60)), 15},
      {tableau_text(cyclic_tableau(1, {"(10^400+1)/3^800", "1/7^500", "2^64"})), 18},
  };
  for (std::size_t k = 0; k < samples.size(); ++k) samples[k].table.origin = fmt::format("t{}", k);
  return samples;
}

/// Compares printed values with the rows of A and then the vectors.
void compare_printed_values(std::istream& printed, const writers::TableText& table, int digits) {
  std::vector<writers::Row> rows;
  for (std::size_t i = 0; i < table.size && !table.is_stencil(); ++i) rows.push_back(table.row(i));
  for (const auto& named : table.vectors()) rows.push_back(*named.second);
  for (const writers::Row& row : rows) {
    for (const std::string& entry : row) {
      std::string word;
      BOOST_REQUIRE(printed >> word);
      const Number found = parse_number(word);
      const Number expected = parse_number(entry);
      const bool agrees = digits == 0 ? round_to<double>(found) == round_to<double>(expected)
                                      : abs(found.value() - expected.value()) <=
                                            abs(expected.value()) * power_of_ten(-digits);
      BOOST_TEST(agrees, word << " for " << entry);
    }
  }
}

void compile_and_compare(std::vector<std::string> compiler, const std::string& file,
                         const std::string& program, const ScratchFolder& folder) {
  if (!have_program(compiler[0])) skip_suite(compiler[0] + " is missing");
  compiler.insert(compiler.end(), {folder.write(file, program), "-o", folder / "program"});
  const Run build = run_program(compiler);
  BOOST_TEST_REQUIRE(build.status == 0, build.err);
  std::istringstream printed(run_program({folder / "program"}).out);
  for (const auto& [table, digits] : source_samples())
    compare_printed_values(printed, table, digits);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(write_source)

using namespace rkproof::writers;

BOOST_AUTO_TEST_CASE(julia_takes_the_type_that_holds_the_entries) {
  BOOST_TEST(contains(written(taylor_text(2), "julia"),
                      "A = Rational{BigInt}[\n    0 0 0\n    -1 0 0\n    1 0 0\n]\n"
                      "b = Rational{BigInt}[1, -1//4, 1//4]\n"));
  BOOST_TEST(contains(written(taylor_text(1), "julia"), "A = Rational{BigInt}[0;;]"));
  BOOST_TEST(contains(written(tableau_text(builtin_method("gauss4")), "julia"),
                      "Float64[\n    1.0/4.0 1.0/4.0-sqrt(3.0)/6.0\n"));
  BOOST_TEST(contains(written(taylor_text(1, 20), "julia"),
                      "b = BigFloat[BigFloat(\"1.0000000000000000000\")]"));
}

BOOST_AUTO_TEST_CASE(identifiers_are_valid_everywhere) {
  const auto identifier = [](const std::string& name) {
    Tableau tableau = cyclic_tableau(1, {"1"});
    tableau.name = name;
    return identifier_of(tableau_text(tableau));
  };
  BOOST_TEST(identifier("Verner 6(5)") == "verner_6_5_tableau");
  BOOST_TEST(identifier("3/8") == "rk_3_8_tableau");
  BOOST_TEST(identifier("") == "rk_tableau");
  BOOST_TEST(identifier(std::string(100, 'x')).size() <= 63U);
}

BOOST_AUTO_TEST_CASE(numbers_that_no_type_holds_are_refused) {
  const auto message = [](const std::string& entry, const std::string& format) {
    return error_of<LimitError>([&] { written(tableau_text(cyclic_tableau(1, {entry})), format); });
  };
  BOOST_TEST(contains(message("1/7^6000", "cpp"), "the limit for source code"));
  BOOST_TEST(contains(message("1e400*pi", "python"), "limit of 1e307"));
  std::string sum = "pi";
  for (int k = 0; k < 4000; ++k) sum += "+pi";
  BOOST_TEST(contains(message(sum, "fortran"), "a(1,1) is past Fortran's limit"));
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(write_cpp)

BOOST_AUTO_TEST_CASE(compiles_to_the_right_values) {
  std::string program = "#include <cstdio>\n";
  std::string body;
  for (const auto& [table, digits] : source_samples()) {
    program += written(table, "cpp");
    const std::string scope = writers::identifier_of(table);
    const char* print = "std::printf(\"%.25Le\\n\", x);\n";
    if (!table.is_stencil()) {
      body += fmt::format("for (auto& row : {}::A) for (long double x : row) {}", scope, print);
    }
    for (const auto& named : table.vectors()) {
      body += fmt::format("for (long double x : {}::{}) {}", scope, named.first, print);
    }
  }
  compile_and_compare(
      {"c++", "-std=c++17", "-trigraphs", "-Wall", "-Wextra", "-Wpedantic", "-Werror"},
      "tables.cpp", program + "int main() {\n" + body + "}\n", ScratchFolder());
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(write_fortran)

BOOST_AUTO_TEST_CASE(compiles_to_the_right_values) {
  std::string program;
  std::string body;
  for (const auto& [table, digits] : source_samples()) {
    program += written(table, "fortran");
    std::string names = table.is_stencil() ? "" : "a, ";
    std::string declared = table.is_stencil() ? "" : "a(stages, stages), ";
    for (const auto& named : table.vectors()) {
      names += named.first + ", ";
      declared += fmt::format("{}({}), ", named.first, table.size);
    }
    names.resize(names.size() - 2);
    declared.resize(declared.size() - 2);
    body += fmt::format(
        "block\nuse {0}\nreal(wp) :: {1}\ncall get_{2}({3})\n{4}print '(es40.25e4)', {3}\nend "
        "block\n",
        writers::identifier_of(table), declared, table.is_stencil() ? "stencil" : "tableau", names,
        table.is_stencil() ? "" : "a = transpose(a)\n");
  }
  std::istringstream lines(program);
  for (std::string line; std::getline(lines, line);) BOOST_REQUIRE_LE(line.size(), 132U);
  const ScratchFolder folder;
  compile_and_compare({"gfortran", "-std=f2008", "-Wall", "-Werror", "-J", folder.path()},
                      "tables.f90", program + "program main\n" + body + "end program\n", folder);
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(write_python)

BOOST_AUTO_TEST_CASE(runs_to_the_right_values_and_is_exact_where_it_can_be) {
  if (!have_program("python3")) skip_suite("python3 is missing");
  const ScratchFolder folder;
  std::vector<std::string> command{"python3", folder.write("print.py", R"(
import runpy, sys
for path in sys.argv[1:]:
    names = runpy.run_path(path)
    keys = ["b", "b_embedded", "c", "offsets", "weights"]
    rows = names.get("A", []) + [names[key] for key in keys if key in names]
    kinds = {type(x) for row in rows for x in row}
    assert len(kinds) == 1
    print(kinds.pop().__name__, *[x for row in rows for x in row])
)")};
  const std::vector<SourceSample> samples = source_samples();
  for (const auto& [table, digits] : samples) {
    command.push_back(folder.write(table.origin + ".py", written(table, "python")));
  }
  const Run run = run_program(command);
  BOOST_TEST_REQUIRE(run.status == 0, run.err);
  std::istringstream printed(run.out);
  std::string kinds;
  for (const auto& [table, digits] : samples) {
    std::string kind;
    printed >> kind;
    kinds += kind + ' ';
    compare_printed_values(printed, table, kind == "float" ? digits : 2000);
  }
  BOOST_TEST(kinds == "Fraction Fraction Fraction float float float Decimal Fraction Fraction ");
}

BOOST_AUTO_TEST_SUITE_END()
