#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "command.hpp"
#include "json.hpp"
#include "problem.hpp"
#include "rkproof/limits.hpp"
#include "rkproof/ode/convergence.hpp"
#include "terminal.hpp"

namespace rkproof::cli {
namespace {

std::string observed_order_text(const ode::ConvergenceRow& row) {
  if (!row.observed_order) return "";
  return fmt::format("{:.1f}", std::abs(*row.observed_order) < 0.05 ? 0.0 : *row.observed_order);
}

/// The steps from which every row is marked. An earlier mark may be an error that passes through 0.
std::optional<int> rounding_takes_over(const ode::Convergence& study) {
  std::optional<int> steps;
  for (auto row = study.rows.rbegin(); row != study.rows.rend() && row->rounding; ++row) {
    steps = row->steps;
  }
  return steps;
}

/// The sentences beneath the table. They hold none of the user's text.
std::vector<std::string> convergence_notes(const ode::Convergence& study,
                                           const ode::ConvergencePlan& plan, int table_digits) {
  std::vector<std::string> notes{
      fmt::format("Errors at the last time, against {}; {}.",
                  study.reference_steps ? fmt::format("a run of {} steps", *study.reference_steps)
                                        : "the given solution",
                  plan.digits ? fmt::format("{} digits carried", *plan.digits)
                              : "double, about 16 digits carried")};
  if (std::ranges::all_of(study.rows, [](const auto& row) { return row.error == "0"; })) {
    notes.emplace_back("Every error is zero at this precision, so no order can be observed.");
  } else if (const std::optional<int> steps = rounding_takes_over(study)) {
    const bool table_limits = table_digits > 0 && table_digits <= plan.digits.value_or(15);
    notes.push_back(
        fmt::format("Rounding has taken over from {} steps: {}.", *steps,
                    table_limits ? fmt::format("the coefficients have only {} digits", table_digits)
                                 : "carry more digits to see further"));
  }
  notes.insert(notes.end(), study.warnings.begin(), study.warnings.end());
  return notes;
}

std::string convergence_remark(const ode::ConvergenceRow& row) {
  return !row.failure.empty() ? "failed" : row.rounding ? "rounding" : "";
}

void print_convergence_text(std::ostream& out, const ode::Convergence& study,
                            const std::vector<std::string>& notes) {
  std::vector<std::vector<std::string>> lines{{"steps", "error", "order", ""}};
  for (const ode::ConvergenceRow& row : study.rows) {
    lines.push_back(
        {std::to_string(row.steps), row.error, observed_order_text(row), convergence_remark(row)});
  }
  print_columns(out, lines, "rlrl");
  out << '\n';
  for (const std::string& note : notes) out << note << '\n';
}

std::string latex_error(const std::string& error) {
  const std::size_t e = error.find('e');
  if (e == std::string::npos) return error == "inf" ? "\\infty" : error;
  return fmt::format("{}\\times10^{{{}}}", error.substr(0, e), std::stol(error.substr(e + 1)));
}

void print_convergence_latex(std::ostream& out, const ode::Convergence& study,
                             const std::vector<std::string>& notes) {
  for (const std::string& note : notes) out << "% " << note << '\n';
  out << "\\begin{tabular}{rlrl}\n\\hline\nsteps & error & order & \\\\\n\\hline\n";
  for (const ode::ConvergenceRow& row : study.rows) {
    const std::string order = observed_order_text(row);
    out << fmt::format("{} & ${}$ & {} & {} \\\\\n", row.steps, latex_error(row.error),
                       order.empty() ? "" : fmt::format("${}$", order), convergence_remark(row));
  }
  out << "\\hline\n\\end{tabular}\n";
}

void print_convergence_json(std::ostream& out, const ode::Convergence& study,
                            const ode::ConvergencePlan& plan,
                            const std::vector<std::string>& notes) {
  Json document = json_document();
  document["arithmetic"] = plan.digits ? "mpfr" : "double";
  document["digits_carried"] = plan.digits.value_or(16);
  document["reference_steps"] = value_or_null(study.reference_steps);
  for (const ode::ConvergenceRow& row : study.rows) {
    Json item{{"steps", row.steps},
              {"error", row.error},
              {"observed_order", row.observed_order ? Json(observed_order_text(row)) : Json()},
              {"rounding", row.rounding}};
    if (!row.failure.empty()) item["failure"] = row.failure;
    document["rows"].push_back(std::move(item));
  }
  document["notes"] = notes;
  print_json(out, document);
}

ode::Convergence study_with_progress(const ode::Method& method, const ode::Problem& problem,
                                     const ode::ConvergencePlan& plan) {
  try {
    ProgressLine line;
    return ode::study_convergence(method, problem, plan, line.reporter());
  } catch (const ode::StepFailure& failure) {
    throw RunFailure(failure.what());
  }
}

Status run_converge(const Arguments& arguments, std::ostream& out) {
  const ode::Problem problem = load_problem(arguments);
  ode::ConvergencePlan plan;
  plan.first_steps =
      arguments.integer("--steps", 1, limits::convergence_steps).value_or(plan.first_steps);
  plan.halvings = arguments.integer("--halvings", 1, limits::halvings).value_or(plan.halvings);
  plan.digits = arguments.integer("--digits", 1, limits::digits);
  if (arguments.has("--solution")) {
    plan.solution = ode::parse_solution(arguments.text("--solution"), problem);
  }
  const ode::Method method = load_ode_method(arguments);
  const ode::Convergence study = study_with_progress(method, problem, plan);

  const auto failed = std::find_if(study.rows.rbegin(), study.rows.rend(),
                                   [](const auto& row) { return !row.failure.empty(); });
  if (failed != study.rows.rend()) print_message("note: " + failed->failure);
  const std::vector<std::string> notes =
      convergence_notes(study, plan, ode::rounded_digits(method));
  const std::string format = arguments.text("--format");
  if (format == "json") {
    print_convergence_json(out, study, plan, notes);
  } else if (format == "latex") {
    print_convergence_latex(out, study, notes);
  } else {
    print_convergence_text(out, study, notes);
  }
  return Status::ok;
}

}  // namespace

Command converge_command() {
  return {"converge", "Tabulate error and observed order as the step is halved",
          with_problem_options({
              {"--solution", "FORMULAS", "As in \"x=cos(t)\"; the default is a finer run"},
              {"--digits", "D", "Work in MPFR with D digits; the default is double"},
              {"--steps", "N", "Steps in the first row; the default is 4"},
              {"--halvings", "K", "How often to halve the step; the default is 6"},
              {"--format", "FORMAT", "Output format", {"text", "latex", "json"}},
          }),
          "rkproof converge 20 --ode \"u' = u(1-u)\" --init u=1/2 --to 1 --digits 80",
          run_converge};
}

}  // namespace rkproof::cli
