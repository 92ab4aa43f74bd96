// Reading the kinds of table that are neither a plain Butcher array nor a stencil.

#include <set>

#include "reading.hpp"
#include "rkproof/io/writers/report.hpp"
#include "rkproof/io/writers/write.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(read_kinds)

Table keyed_in(const std::string& bytes, const std::string& kind = "") {
  const DocumentTable table = read_document(bytes, "f", {.kind = kind}).tables.back();
  if (!table.error.empty()) throw InputError(table.error);
  return std::get<Table>(table.content.value());
}

BOOST_AUTO_TEST_CASE(each_sample_passes_and_reads_back_from_json) {
  std::set<std::string> kinds;
  for (const auto& file :
       std::filesystem::directory_iterator(source_path("tests/io/readers/kinds"))) {
    BOOST_TEST_INFO_SCOPE(file.path().filename());
    const DocumentTable table = read_document_file(file.path()).tables.back();
    BOOST_TEST_REQUIRE(table.error == "");
    const std::string json = writers::table_json(table.content.value());
    BOOST_TEST(writers::table_json(read_document(json, "f").tables.at(0).content.value()) == json);
    BOOST_TEST(table.unread.empty());
    const CheckedTable checked = check_table(table);
    BOOST_TEST(checked.report.ok(), writers::report_text(checked));
    BOOST_TEST(run_rkproof({"check", "-", "--against", file.path()}, json).status ==
               (table.is_pairing ? 2 : 0));
    kinds.insert(checked.kind);
  }
  BOOST_TEST(kinds.size() == kind_names().size() - 1);  // All but stencils.
}

BOOST_AUTO_TEST_CASE(a_kind_is_given_for_any_layout) {
  for (const char* text :
       {R"({"alpha": [0, -1, 1], "beta": ["-1/2", "3/2", 0]})", "alpha,0,-1,1\nbeta,-1/2,3/2,0\n",
        "Adams-Bashforth\n\nalpha\n0 -1 1\n\nbeta\n-1/2 3/2 0\n",
        "j;α;β\n0;0;-0,5\n1;-1;1,5\n2;1;\n",
        "| alpha | beta |\n|---|---|\n| 0 | -1/2 |\n| -1 | 3/2 |\n| 1 | 0 |\n",
        ("\\begin{array}{c|ccc} \\alpha_j & 0 & -1 & 1 \\\\ \\beta_j & -\\frac12 & \\frac32 & 0 "
         "\\end{array}"),
        ("\\alpha = \\begin{pmatrix} 0 & -1 & 1 \\end{pmatrix}, "
         "\\beta = \\begin{pmatrix} -1/2 \\\\ 3/2 \\\\ 0 \\end{pmatrix}")}) {
    BOOST_TEST_INFO_SCOPE(text);
    const Table table = keyed_in(text, "multistep");
    BOOST_TEST(values_of(table.vectors.at("alpha")) + " | " + values_of(table.vectors.at("beta")) ==
               "0 -1 1 | -1/2 3/2 0");
  }
  const Table drawn = keyed_in("1/2 |\n----+---\n    | 1/2\n    | 1\n", "nystrom");
  BOOST_TEST(values_of(drawn.vectors.at("b")) + " " + values_of(drawn.vectors.at("b_prime")) ==
             "1/2 1");
  const Table pair = keyed_in("0 | 0\n--+--\n  | 1\n\nbackward\n1 | 1\n--+--\n  | 1\n", "additive");
  BOOST_TEST(pair.parts.at(0).name + " " + pair.parts.at(1).name == "part1 backward");
}

BOOST_AUTO_TEST_CASE(errors_name_the_place_of_the_array) {
  const std::string part = R"({"A": [[0]], "b": [1]})";
  for (const auto& test : std::vector<std::pair<std::string, std::string>>{
           {R"({"kind": "multistep", "alpha": [1, 2], "beta": [1]})", "f:1:48: beta has length 1"},
           {R"({"kind": "multistep", "alpha": [1, 2]})", "needs the vector beta"},
           {R"({"kind": "composition", "weights": [[1, 2], [3]]})", "weights must be a vector"},
           {R"({"kind": "composition", "weights": ["1/0"]})", "division by zero"},
           {R"({"kind": "composition", "weights": [1], "oder": 2})", "is 'order' meant?"},
           {R"({"kind": "additive", "parts": []})", "needs its parts"},
           {R"({"kind": "additive", "parts": [1]})", "each part must be an object"},
           {R"({"kind": "additive", "parts": [)" + part + R"(, {"A": [[], [1]], "b": [0, 1]}]})",
            "the part part2 has 2 stages"},
           {R"({"A": [[0]], "b": [1], "b_dense": [[1], [1]]})", "b_dense has 2 rows"},
           {R"({"A": [[0]], "b": [1], "dense_order": 1})", "no b_dense"},
           {R"({"A": [[0]], "b": [1], "b_dens": [[1]]})", "is 'b_dense' meant?"}}) {
    BOOST_TEST(contains(error_of([&] { keyed_in(test.first); }), test.second));
  }
  BOOST_TEST(
      contains(joined_notes(only_table(R"({"kind": "Nyström", "A": [[0]], "b": [1]})").notes),
               "is 'nystrom' meant?"));
}

BOOST_AUTO_TEST_CASE(names_decide_which_tables_are_a_pair) {
  const auto tables = [](const std::string& first, const std::string& second) {
    return read_document("{\"" + first + R"(": {"A": [[0]], "b": [1]}, ")" + second +
                             R"(": {"A": [[1]], "b": [1]}})",
                         "f")
        .tables;
  };
  BOOST_TEST(tables("Explicit", "Implicit").size() == 3U);
  BOOST_TEST(tables("explicit", "implicit")[2].place_of("implicit.A[1,1]").value().text == "1");
  BOOST_TEST(tables("forward", "backward").size() == 2U);
  BOOST_TEST(tables("explicit_euler", "implicit_euler").size() == 2U);
}

BOOST_AUTO_TEST_CASE(what_a_kind_leaves_unchecked_is_said) {
  const auto notes = [](const std::string& bytes) {
    return joined_notes(read_document(bytes, "f").tables.at(0).notes);
  };
  const std::string parts = R"("parts": [{"A": [[0]], "b": [1]}, {"A": [[1]], "b": [1]}]})";
  BOOST_TEST(contains(notes("{" + parts), "their coupling"));
  BOOST_TEST(notes(R"({"kind": "additive", )" + parts) == "");
  BOOST_TEST(contains(notes(R"({"kind": "composition", "weights": [1], "dense_order": 2})"),
                      "'dense_order' is not read"));
}

BOOST_AUTO_TEST_CASE(an_array_is_preferred_to_the_constants_that_fill_it) {
  const Table table = keyed_in("w1 = 2\nw0 = -3\nweights = [w1, w0, w1]\n", "composition");
  BOOST_TEST(values_of(table.vectors.at("weights")) == "2 -3 2");
}

BOOST_AUTO_TEST_CASE(the_simpler_view_takes_no_other_kind_for_a_butcher_array) {
  const auto sample = [](const char* name) { return source_path("tests/io/readers/kinds") / name; };
  BOOST_TEST(read_table_file(sample("json-additive.json")).tables.size() == 2U);
  BOOST_TEST(read_table_file(sample("json-pair.json")).tables.size() == 2U);
  BOOST_TEST(contains(error_of([&] { read_table_file(sample("json-nystrom.json")); }), "nystrom"));
}

BOOST_AUTO_TEST_CASE(commands_convert_a_kind_or_say_that_they_cannot) {
  const auto sample = [](const char* name) {
    return (source_path("tests/io/readers/kinds") / name).string();
  };
  for (const char* name : {"json-low-storage.json", "json-shu-osher.json"}) {
    const Run run = run_rkproof({"tableau", sample(name), "--format", "json"});
    BOOST_TEST(run.json().at("b") == nlohmann::json({"1/2", "1/2"}));
    BOOST_TEST(run_rkproof({"analyze", sample(name)}).status == 0);
    BOOST_TEST(run_rkproof({"check", sample(name), "--against", "heun2"}).status == 0);
    BOOST_TEST(run_rkproof({"check", "midpoint", "--against", sample(name)}).status == 1);
  }
  BOOST_TEST(refused(run_rkproof({"tableau", sample("json-multistep.json")}), "kind multistep"));
  const std::string dense = sample("json-dense.json");
  BOOST_TEST(run_rkproof({"tableau", dense, "--format", "json"}).json().at("dense_order") == 2);
  BOOST_TEST(contains(run_rkproof({"tableau", dense}).err, "b_dense is left out"));
  BOOST_TEST(run_rkproof({"check", dense, "--dense-order", "3"}).status == 1);
}

BOOST_AUTO_TEST_CASE(a_report_needs_neither_a_table_nor_an_order) {
  BOOST_TEST(writers::report_text({.source = "probe"}) == "probe: undecided\n");
  BOOST_TEST(writers::report_text({.derivative = 1}) == "undecided: derivative 1\n");
  BOOST_TEST(nlohmann::json::parse(writers::report_json({})).at("order").is_null());
}

BOOST_AUTO_TEST_SUITE_END()
