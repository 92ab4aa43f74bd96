#include <string>
#include <tuple>
#include <vector>

#include "support/support.hpp"

using namespace rkproof::testing;

namespace {

std::string snippet(const std::string& name) {
  return read_file(source_path("docs/examples/" + name));
}

/// Runs a snippet of the manual on Kutta's method of order 3: as it is, with a mistyped constant,
/// and with a fault in the stepping code. In `solver`, SIXTH stands for the divisor of the first
/// weight and STEP for the h of the second stage. `script` runs in their folder.
void expect_snippet_works(const std::string& name, const std::string& solver_name,
                          const std::string& solver, const std::string& script) {
  const auto check = [&](const std::string& sixth, const std::string& step) {
    std::string text = solver;
    text.replace(text.find("SIXTH"), 5, sixth);
    text.replace(text.find("STEP"), 4, step);
    const ScratchFolder folder;
    folder.write(name, snippet(name));
    folder.write(solver_name, text);
    const Run program = run_program({"sh", "-ec", "cd \"$0\"; " + script, folder.path()});
    BOOST_TEST_REQUIRE(program.status == 0, program.err);
    return run_rkproof({"check", "-", "--order", "3", "--digits", "13"}, program.out);
  };
  const Run right = check("6", "h");
  BOOST_TEST(right.status == 0, right.out << right.err);
  const Run typo = check("9", "h");
  BOOST_TEST(typo.status == 1);
  BOOST_TEST(contains(typo.out, "b[1]"));
  const Run fixed_step = check("6", "0.25");
  BOOST_TEST(fixed_step.status == 1);
  BOOST_TEST(contains(fixed_step.out, "a factor h is missing"));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(trace_c)
BOOST_AUTO_TEST_CASE(the_snippet_tells_right_from_wrong) {
  if (!have_program("cc")) skip_suite("there is no C compiler");
  expect_snippet_works("trace.c", "solver.c", R"(
void my_step(void (*f)(double, const double*, double*), int n, double t, double h, double* u) {
  double k1[n], k2[n], k3[n], v[n];
  f(t, u, k1);
  for (int i = 0; i < n; i++) v[i] = u[i] + STEP / 2 * k1[i];
  f(t + h / 2, v, k2);
  for (int i = 0; i < n; i++) v[i] = u[i] + h * (2 * k2[i] - k1[i]);
  f(t + h, v, k3);
  for (int i = 0; i < n; i++) u[i] += h * (k1[i] / SIXTH + (4 * k2[i] + k3[i]) / 6);
})",
                       "cc -Wall -Werror trace.c solver.c; ./a.out");
}
BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(trace_fortran)
BOOST_AUTO_TEST_CASE(the_snippet_tells_right_from_wrong) {
  if (!have_program("gfortran")) skip_suite("there is no gfortran");
  expect_snippet_works("trace.f90", "solver.f90", R"(
module my_solver
contains
  subroutine my_step(f, t, h, u)
    interface
      subroutine f(t, u, dudt)
        double precision, intent(in) :: t, u(:)
        double precision, intent(out) :: dudt(:)
      end subroutine
    end interface
    double precision :: t, h, u(:), k1(size(u)), k2(size(u)), k3(size(u))
    call f(t, u, k1)
    call f(t + h / 2, u + STEP / 2 * k1, k2)
    call f(t + h, u + h * (2 * k2 - k1), k3)
    u = u + h * (k1 / SIXTH + (4 * k2 + k3) / 6)
  end subroutine
end module
)",
                       "gfortran -std=f2008 solver.f90 trace.f90; ./a.out");
}
BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(trace_octave)
BOOST_AUTO_TEST_CASE(the_snippet_tells_right_from_wrong) {
  if (!have_program("octave-cli")) skip_suite("Octave is not installed");
  expect_snippet_works("trace_step.m", "my_step.m", R"(function u = my_step(f, t, u, h)
  k1 = f(t, u);
  k2 = f(t + h / 2, u + STEP / 2 * k1);
  k3 = f(t + h, u + h * (2 * k2 - k1));
  u = u + h * (k1 / SIXTH + (4 * k2 + k3) / 6);
end
)",
                       "octave-cli --norc --no-history --eval trace_step");
}
BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(trace_julia)
BOOST_AUTO_TEST_CASE(the_snippet_tells_right_from_wrong) {
  if (!have_program("julia")) skip_suite("Julia is not installed");
  expect_snippet_works("trace.jl", "my_step.jl", R"(function my_step(f, t, u, h)
    k1 = f(t, u)
    k2 = f(t + h / 2, u + STEP / 2 * k1)
    k3 = f(t + h, u + h * (2 * k2 - k1))
    return u + h * (k1 / SIXTH + (4 * k2 + k3) / 6)
end
)",
                       "julia trace.jl");
}
BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(trace_gsl)
BOOST_AUTO_TEST_CASE(the_explicit_steppers_have_their_orders) {
  if (!have_program("cc") || !have_program("gsl-config")) skip_suite("GSL is not installed");
  const ScratchFolder folder;
  const Run build = run_program({"sh", "-c", R"(cc "$0" -o "$1" $(gsl-config --cflags --libs))",
                                 source_path("tests/trace/gsl_trace.c"), folder / "trace"});
  BOOST_TEST_REQUIRE(build.status == 0, build.err);
  // GSL's rk4 takes two half steps, and compares them with a whole one.
  const std::vector<std::tuple<std::string, int, int, int>> steppers{{"rk2", 3, 3, 2},
                                                                     {"rk4", 11, 4, 4},
                                                                     {"rkf45", 6, 5, 4},
                                                                     {"rkck", 6, 5, 4},
                                                                     {"rk8pd", 13, 8, 7}};
  for (const auto& [name, stages, order, embedded_order] : steppers) {
    const Run run = run_rkproof({"check", "-", "--format", "json", "--digits", "13"},
                                run_program({folder / "trace", name}).out);
    BOOST_TEST_REQUIRE(run.status == 0, name << run.out << run.err);
    const auto table = run.json()["tables"][0];
    BOOST_TEST(table["stages"] == stages);
    BOOST_TEST(table["order"] == order);
    BOOST_TEST(table["embedded_order"] == embedded_order);
  }
}
BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(trace_manual)
BOOST_AUTO_TEST_CASE(shows_the_programs_that_are_tested) {
  const std::string pages =
      read_file(source_path("docs/tracing.md")) + read_file(source_path("docs/your-ci.md"));
  for (const std::string name :
       {"trace.c", "trace.f90", "trace.jl", "trace_step.m", "trace_odeint.cpp"}) {
    BOOST_TEST(contains(pages, "\n" + snippet(name) + "```\n"));
  }
  const Run run = run_program({RKPROOF_BUILD_DIR "/tests/trace/trace_odeint"});
  BOOST_TEST(run.status == 0);
  BOOST_TEST(run.out == "holds\n");
}
BOOST_AUTO_TEST_SUITE_END()
