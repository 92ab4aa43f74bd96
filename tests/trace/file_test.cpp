#include <fmt/format.h>

#include <string>
#include <utility>
#include <vector>

#include "rkproof/io/check_table.hpp"
#include "rkproof/io/read.hpp"
#include "steps.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(trace_file)

const std::string midpoint =
    "step 0.5 0.25\n"
    "f 0.5   1 0     0    0\n"
    "f 0.625 1 0.125 0    0\n"
    "u       1 0     0.25 0\n";

Report check_trace(const std::string& text, int order) {
  Document document = read_document(text, "trace");
  BOOST_TEST(document.tables[0].layout == "trace");
  return check_table(std::move(document.tables[0]), {.order = order}).report;
}

std::string with(std::string text, const std::string& from, const std::string& to) {
  return text.replace(text.find(from), from.size(), to);
}

/// What a program prints of a step, with each number in that format of fmt.
template <class Real>
std::string printed_trace(const ButcherStep<Real>& step, const std::string& format, Real t,
                          Real h) {
  const auto line = [&](const std::string& tag, const std::vector<Real>& values) {
    std::string text = tag;
    for (const Real value : values) text += " " + fmt::format(fmt::runtime(format), value);
    return text + "\n";
  };
  std::string text = line("step", {t, h});
  const std::size_t stages = step.b.size();
  for (std::size_t i = 0; i <= stages; ++i) {
    std::vector<Real> values{1};
    if (i < stages) values.insert(values.begin(), t + step.c[i] * h);
    for (const Real entry : i < stages ? step.A[i] : step.b) values.push_back(h * entry);
    text += line(i < stages ? "f" : "u", values);
  }
  return text;
}

BOOST_AUTO_TEST_CASE(the_command_reads_a_trace) {
  const Run run = run_rkproof({"check", "-", "--order", "2", "--format", "json"}, midpoint);
  BOOST_TEST(run.status == 0);
  const auto table = run.json()["tables"][0];
  BOOST_TEST(table["layout"] == "trace");
  BOOST_TEST(table["verdict"] == "proved");
  BOOST_TEST(table["stages"] == 2);
  const Run leak = run_rkproof({"check", "-"}, with(midpoint, "u       1", "u 0.999"));
  BOOST_TEST(leak.status == 1);
  BOOST_TEST(contains(leak.out, "the coefficient of u is 0.999"));
  BOOST_TEST(refused(run_rkproof({"check", "-"}, with(midpoint, "0.125", "NaN")), ":3:"));
}

BOOST_AUTO_TEST_CASE(any_way_of_printing_passes_a_right_step_and_fails_a_wrong_one) {
  const auto expect = [&]<class Real>(const std::string& format, Real t, Real h) {
    BOOST_TEST_CONTEXT(format << " from " << t << " by " << h) {
      ButcherStep<Real> step("dopri5");
      const auto two_steps = [&] {
        return printed_trace(step, format, t, h) + printed_trace<Real>(step, format, 1, 0.5);
      };
      const Report right = check_trace(two_steps(), 5);
      BOOST_TEST(right.verdict == Verdict::holds, messages(right));
      step.A[3][1] += Real(0.01);
      BOOST_TEST(check_trace(two_steps(), 5).verdict == Verdict::fails);
    }
  };
  for (const std::string format : {"{}", "{:.17g}", "{:.16E}", "{:.30g}", "{:.12g}", "{:.10f}"}) {
    expect(format, 0.0, 0.25);
    expect(format, 70.3, -0.1);
  }
  for (const std::string format : {"{}", "{:.9g}", "{:.17g}"}) expect(format, 0.3F, 0.1F);
  expect("{:.21g}", 0.3L, 0.1L);
  const Report brief = check_trace(printed_trace(ButcherStep("rk4"), "{:g}", 0.5, 0.1), 4);
  BOOST_TEST(brief.verdict == Verdict::holds);
  BOOST_TEST(contains(messages(brief), "only 6 digits"));
}

BOOST_AUTO_TEST_CASE(short_numbers_are_taken_at_their_word) {
  const std::string typo = with(with(midpoint, "0.125", "0.1251"), "0.625", "0.6251");
  BOOST_TEST(check_trace(typo, 2).verdict == Verdict::fails);
  BOOST_TEST(check_trace(with(midpoint, "0.125", "1/8") + "# done\n", 2).ok());
}

BOOST_AUTO_TEST_CASE(fixed_places_are_rounded_however_few_digits_they_leave) {
  const ButcherStep rk4("rk4");
  const auto two_steps = [&](const std::string& format) {
    return printed_trace(rk4, format, 0.0, 0.25) + printed_trace(rk4, format, 1.0, 0.125);
  };
  const Report report = check_trace(two_steps("{:f}"), 4);
  BOOST_TEST(report.verdict == Verdict::holds, messages(report));
  BOOST_TEST(contains(error_of([&] { check_trace(two_steps("{:.3f}"), 4); }), "more digits"));
  BOOST_TEST(contains(messages(check_trace(two_steps("{:.4g}"), 4)), "print 17 digits"));
}

BOOST_AUTO_TEST_CASE(notes_what_a_trace_cannot_show) {
  BOOST_TEST(check_trace(midpoint, 2).findings.empty());
  const std::string notes = messages(check_trace("step 0 1\nf 0 1 0\nu 1 1", 1));
  for (const char* part : {"H = 1", "T = 0", "may be cut short"}) BOOST_TEST(contains(notes, part));
}

BOOST_AUTO_TEST_CASE(an_error_estimate_of_either_sign_gives_the_embedded_row) {
  for (const std::string estimate : {"e 0 -0.25 0.25 0\n", "e 0 0.25 -0.25 0\n"}) {
    const auto table = std::get<Tableau>(read_tables(midpoint + estimate, "t").tables[0].content);
    BOOST_TEST((table.b_embedded[0].value() == 1 && table.b_embedded[1].value() == 0));
  }
  // Here the embedded row has the higher order, and the larger weights.
  const std::string euler = "step 0 1\nf 0 1 0 0\nf 1/4 1 1/4 0\nu 1 1 0\n";
  for (const std::string estimate : {"e 0 2 -2\n", "e 0 -2 2\n"}) {
    BOOST_TEST(check_trace(euler + estimate, 1).embedded_order.value_or(0) == 2);
  }
  BOOST_TEST(!check_trace(midpoint + "e 0 0.25 0.25 0\n", 2).ok());
}

BOOST_AUTO_TEST_CASE(a_step_that_is_not_runge_kutta_fails) {
  const std::string second = "step 1 0.5\nf 1 1 0 0\nf 1.25 1 0.25 0\nu 1 0 0.5\n";
  BOOST_TEST(check_trace(midpoint + second, 2).ok());
  const auto expect = [](const std::string& text, std::size_t line, const std::string& cause) {
    const Report report = check_trace(text, 2);
    BOOST_TEST(report.verdict == Verdict::fails);
    const std::vector<Finding> findings = findings_of(report, "not-runge-kutta");
    BOOST_TEST_REQUIRE(findings.size() == 1, text);
    BOOST_TEST(findings[0].line == line);
    BOOST_TEST(contains(findings[0].message, cause));
  };
  expect(with(midpoint, "0.625 1", "0.625 1.0000001"), 3, "coefficient of u is 1.0000001");
  expect(with(midpoint, "0.25 0\n", "0.25 1e-20\n"), 4, "component 3 of the result");
  expect(with(midpoint, "0.125 0", "0.125 1"), 3, "component 2 of the argument of call 2");
  expect(midpoint + "e 1 0 0 0\n", 5, "in the error estimate");
  expect(midpoint + "e 0 0 0 0\n", 5, "the error estimate is 0");
  expect(midpoint + with(second, "1 0.25 0", "1 0.125 0"), 7, "a factor h is missing");
  expect(midpoint + "step 0 1\nf 0 1 0\nu 1 1\n", 7, "the number of stages varies");
  BOOST_TEST(named_entries(check_trace(midpoint + with(second, "1.25", "1.5"), 2)) == "c[2]");
}

BOOST_AUTO_TEST_CASE(a_broken_trace_is_refused_with_its_line) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {midpoint.substr(0, midpoint.find("u ")), "t:3:1: the trace is cut short"},
      {midpoint.substr(0, midpoint.size() - 3), "t:4:1: this line has 3 components"},
      {"step 0 1\nf", "t:2:1: the trace is cut short"},
      {"step 0 1\n", "t:1:1: the trace is cut short"},
      {"step 0 1\nf 0 1 0\nf 1 1 1\nu 1 1\n", "t:3:1: there are too few components"},
      {with(midpoint, "0.125", "-nan(ind)"), "t:3:11: '-nan(ind)' is not a finite number"},
      {with(midpoint, "0.25\n", "Infinity\n"), "t:1:10:"},
      {with(midpoint, "0.25\n", "0\n"), "t:1:1: the step size is 0"},
      {with(midpoint, "0.125", "pi"), "t:3:11: a trace holds only"},
      {with(midpoint, "0.125", "1.0-100"), "t:3:11: a trace holds only"},
      {midpoint + "u 1 0 0 0\n", "t:5:1: this line is out of order"},
      {midpoint + "e 0 0 0 0\n" + midpoint, "t:9:1: the trace is cut short"},
      {"Solver 2.1\n" + midpoint, "t:1:1: a line of a trace starts with"},
      {"step 0 1\nu 1 0\n", "t:2:1: this step has no f line"},
      {printed_trace(ButcherStep("rk4"), "{}", 1e14, 0.25), "t:1:1: H is too small"}};
  for (const auto& [text, message] : cases) {
    BOOST_TEST(contains(error_of([&text = text] { read_document(text, "t"); }), message));
  }
}

BOOST_AUTO_TEST_SUITE_END()
