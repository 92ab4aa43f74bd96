#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "command.hpp"
#include "documents.hpp"
#include "method.hpp"
#include "rkproof/analysis/analysis.hpp"
#include "rkproof/number/decimal.hpp"
#include "rkproof/printable.hpp"
#include "rkproof/taylor/method_name.hpp"
#include "terminal.hpp"

namespace rkproof::cli {
namespace {

Json figure_json(const std::optional<Figure>& figure) {
  return figure ? Json(to_string(*figure)) : Json();
}

Json figures_json(const std::vector<Figure>& figures) {
  Json list;
  for (const Figure& figure : figures) list.push_back(to_string(figure));
  return list;
}

Json assumption_json(int k) { return k == Assumptions::always ? Json("inf") : Json(k); }

void add_accuracy_json(Json& document, const WeightAnalysis& row) {
  document["exact"] = !row.digits;
  document["digits"] = value_or_null(row.digits);
  document["order"] = value_or_null(row.order);
  document["error_norm"] = figure_json(row.error_norm);
}

void add_stability_json(Json& document, const WeightAnalysis& row) {
  document["stability"] = {{"numerator", figures_json(row.numerator)},
                           {"denominator", figures_json(row.denominator)},
                           {"a_stable", value_or_null(row.a_stable)},
                           {"l_stable", value_or_null(row.l_stable)},
                           {"real_interval", figure_json(row.real_interval)},
                           {"imaginary_interval", figure_json(row.imaginary_interval)}};
  document["notes"] = Json::array();
  for (const AnalysisNote& note : row.notes) {
    document["notes"].push_back({{"figure", note.figure}, {"message", note.message}});
  }
}

/// "1/6 z^3" with its sign apart. An exact coefficient too long to read is rounded, and marked.
std::pair<bool, std::string> polynomial_term(const Figure& coefficient, std::size_t k) {
  const bool negative = coefficient.value->sign() < 0;
  const Surd size = abs(*coefficient.value);
  std::string text = to_string(Figure{size, coefficient.digits});
  if (text.size() > 48) {
    text = "~" + to_decimal(size, figure_digits);
  } else if (text.find_first_of("+-", 1) != std::string::npos && coefficient.digits == 0) {
    text = "(" + text + ")";
  }
  if (k == 0) return {negative, text};
  const std::string variable = k == 1 ? "z" : fmt::format("z^{}", k);
  return {negative, text == "1" ? variable : text + " " + variable};
}

/// The text report of one row of weights.
class AnalysisPrinter {
 public:
  AnalysisPrinter(std::ostream& out, const WeightAnalysis& row) : out_(out), row_(row) {}

  void line(const std::string& label, const std::string& text) const {
    out_ << fmt::format("  {:<25}{}\n", label, text);
  }

  /// A value with the note on `figure` if there is one, or else why there is no value.
  void line(const std::string& label, const Json& value, const std::string& figure) const {
    std::string text = value.is_string() ? value.get<std::string>() : value.dump();
    if (value.is_boolean()) text = value.get<bool>() ? "yes" : "no";
    if (value.is_null()) text = "not computed";
    for (const AnalysisNote& note : row_.notes) {
      if (note.figure == figure) text += ": " + note.message;
    }
    line(label, text);
  }

  void exactness() const {
    if (!row_.digits) return;
    out_ << fmt::format(
        "Rounded: the table holds to {} digits. Equalities are judged to that accuracy, not\n"
        "proved, and figures show only the digits that hold.\n",
        *row_.digits);
    if (*row_.digits < 4) out_ << "If its decimals are exact, write them as fractions.\n";
  }

  void accuracy() const {
    line("order", value_or_null(row_.order), "order");
    line("principal error norm", figure_json(row_.error_norm), "error_norm");
  }

  void linear_stability() const {
    if (row_.numerator.empty()) {
      line("stability function", Json(), "stability");
      // The figures below were not even tried if they have neither a value nor a note.
      if (!row_.real_interval && !has_note("real_interval")) return;
    } else if (row_.denominator.size() == 1) {
      polynomial("stability polynomial", row_.numerator);
    } else {
      polynomial("stability numerator", row_.numerator);
      polynomial("stability denominator", row_.denominator);
    }
    line("real interval", figure_json(row_.real_interval), "real_interval");
    line("imaginary interval", figure_json(row_.imaginary_interval), "imaginary_interval");
    line("A-stable", value_or_null(row_.a_stable), "a_stable");
    line("L-stable", value_or_null(row_.l_stable), "a_stable");
  }

 private:
  bool has_note(const std::string& figure) const {
    return std::ranges::find(row_.notes, figure, &AnalysisNote::figure) != row_.notes.end();
  }

  void polynomial(std::string label, const std::vector<Figure>& coefficients) const {
    std::string text = polynomial_term(coefficients[0], 0).second;
    for (std::size_t k = 1; k < coefficients.size(); ++k) {
      if (coefficients[k].value->is_zero()) continue;
      const auto [negative, term] = polynomial_term(coefficients[k], k);
      if (text.size() + term.size() > 68) line(std::exchange(label, ""), std::exchange(text, ""));
      text += fmt::format("{}{} {}", text.empty() ? "" : " ", negative ? '-' : '+', term);
    }
    line(label, text);
  }

  std::ostream& out_;
  const WeightAnalysis& row_;
};

Json assumptions_text(const std::optional<Assumptions>& a) {
  if (!a) return {};
  const auto text = [](int k) { return k == Assumptions::always ? "inf" : std::to_string(k); };
  return fmt::format("B({}), C({}), D({})", text(a->B), text(a->C), text(a->D));
}

Analysis analysis_of(const Arguments& arguments) {
  const std::string method = arguments.text("METHOD");
  ProgressLine progress;
  if (const auto order = parse_taylor_name(method)) {
    return analyze_taylor(*order, progress.reporter());
  }
  Analysis analysis = analyze(load_method(method, arguments), progress.reporter());
  if (analysis.name.empty()) analysis.name = method == "-" ? "standard input" : method;
  return analysis;
}

Status run_analyze(const Arguments& arguments, std::ostream& out) {
  const Analysis analysis = analysis_of(arguments);
  if (arguments.text("--format") == "json") {
    print_json(out, analysis_json(analysis));
  } else {
    print_analysis(out, analysis);
  }
  return Status::ok;
}

}  // namespace

Json analysis_json(const Analysis& analysis) {
  Json document = json_document();
  document["name"] = analysis.name;
  document["kind"] = analysis.shape.kind;
  document["stages"] = analysis.stages;
  add_accuracy_json(document, analysis);
  document["stage_order"] = value_or_null(analysis.stage_order());
  Json& assumptions = document["simplifying_assumptions"];
  if (analysis.assumptions) {
    assumptions = {{"B", assumption_json(analysis.assumptions->B)},
                   {"C", assumption_json(analysis.assumptions->C)},
                   {"D", assumption_json(analysis.assumptions->D)}};
  }
  document["first_same_as_last"] = value_or_null(analysis.shape.first_same_as_last);
  document["stiffly_accurate"] = value_or_null(analysis.shape.stiffly_accurate);
  document["rank"] = value_or_null(analysis.rank);
  document["nilpotency_index"] = value_or_null(analysis.nilpotency_index);
  document["ssp_coefficient"] = figure_json(analysis.ssp_coefficient);
  document["symplectic"] = analysis.quadratic ? Json(analysis.quadratic->symplectic) : Json();
  document["algebraically_stable"] =
      analysis.quadratic ? Json(analysis.quadratic->algebraically_stable) : Json();
  add_stability_json(document, analysis);
  Json& embedded = document["embedded"];
  if (analysis.embedded) {
    add_accuracy_json(embedded, *analysis.embedded);
    add_stability_json(embedded, *analysis.embedded);
  }
  return document;
}

void print_analysis(std::ostream& out, const Analysis& analysis) {
  const Analysis& a = analysis;
  const Json facts = analysis_json(a);
  const AnalysisPrinter print(out, a);
  const auto fact = [&](const std::string& label, const std::string& key) {
    print.line(label, facts[key], key);
  };
  out << printable(a.name) << (a.digits ? "\n" : " (exact)\n");
  print.exactness();
  out << "\nStructure\n";
  print.line("stages", fmt::format("{}, {}", a.stages, a.shape.kind));
  fact("first same as last", "first_same_as_last");
  fact("stiffly accurate", "stiffly_accurate");
  fact("rank of A", "rank");
  print.line("nilpotency index", a.nilpotent == false ? Json("none") : facts["nilpotency_index"],
             "nilpotency_index");
  out << "\nAccuracy\n";
  print.accuracy();
  print.line("stage order", facts["stage_order"], "simplifying_assumptions");
  print.line("simplifying assumptions", assumptions_text(a.assumptions), "simplifying_assumptions");
  out << "\nStability\n";
  print.linear_stability();
  fact("algebraically stable", "algebraically_stable");
  print.line("symplectic", facts["symplectic"], "algebraically_stable");
  fact("SSP coefficient", "ssp_coefficient");
  if (!a.embedded) return;
  out << "\nEmbedded weights\n";
  const AnalysisPrinter embedded(out, *a.embedded);
  if (a.embedded->digits != a.digits) {
    const std::optional<int>& digits = a.embedded->digits;
    embedded.line("entries", digits ? fmt::format("rounded, hold to {} digits", *digits) : "exact");
  }
  embedded.accuracy();
  embedded.linear_stability();
}

Command analyze_command() {
  return {"analyze",
          "Report the structure, accuracy and stability of a method",
          {method_option(),
           {"--format", "FORMAT", "Output format", {"text", "json"}},
           layout_option(),
           kind_option(),
           names_option()},
          "rkproof analyze dopri5",
          run_analyze};
}

}  // namespace rkproof::cli
