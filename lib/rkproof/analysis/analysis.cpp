#include "rkproof/analysis/analysis.hpp"

#include "rkproof/analysis/error_norm.hpp"
#include "rkproof/analysis/matrix_work.hpp"
#include "rkproof/analysis/ssp.hpp"
#include "rkproof/analysis/stability.hpp"
#include "rkproof/analysis/subject.hpp"
#include "rkproof/error.hpp"
#include "rkproof/rk/span_order.hpp"
#include "rkproof/taylor/butcher_array.hpp"
#include "rkproof/taylor/method_name.hpp"

namespace rkproof {
namespace {

/// Gives each figure a budget of its own, and turns a passed limit into a note.
class FigureRunner {
 public:
  FigureRunner(WeightAnalysis& result, const Progress& progress)
      : notes_(result.notes), progress_(progress) {}

  void operator()(const std::string& figure, const std::function<void(WorkBudget&)>& work) const {
    if (progress_) progress_(figure);
    try {
      WorkBudget budget;
      work(budget);
    } catch (const LimitError& error) {
      notes_.push_back({figure, error.what()});
    }
  }

 private:
  std::vector<AnalysisNote>& notes_;
  const Progress& progress_;
};

template <class F>
std::vector<Figure> figures_of(const Polynomial<F>& p) {
  std::vector<Figure> figures;
  for (const F& x : p.coefficients()) figures.push_back(to_figure(x));
  return figures;
}

template <class F>
void add_linear_stability(WeightAnalysis& result, const StabilityFunction<F>& q,
                          const FigureRunner& run) {
  run("stability", [&](WorkBudget& /*work*/) {
    std::vector<Figure> numerator = figures_of(q.numerator);
    result.denominator = figures_of(q.denominator);
    result.numerator = std::move(numerator);
  });
  run("real_interval", [&](WorkBudget& work) { result.real_interval = real_interval(q, work); });
  run("imaginary_interval",
      [&](WorkBudget& work) { result.imaginary_interval = imaginary_interval(q, work); });
  run("a_stable", [&](WorkBudget& work) {
    // By the maximum principle, a bound on the imaginary axis extends over a side without poles.
    const int excess = q.numerator.degree() - q.denominator.degree();
    const auto is_bounded = [&] {
      const std::optional<Figure>& interval = result.imaginary_interval;
      return interval ? !interval->value : is_bounded_on_imaginary_axis(q, work);
    };
    const bool ends = result.real_interval && result.real_interval->value;
    result.a_stable = excess <= 0 && !ends && is_bounded() && has_poles_on_right_only(q, work);
    result.l_stable = *result.a_stable && excess < 0;
    if (!*result.a_stable || result.real_interval) return;
    // The left half-plane holds the negative axis.
    result.real_interval.emplace();
    std::erase_if(result.notes, [](const auto& note) { return note.figure == "real_interval"; });
  });
}

Figure error_norm_of(const Subject& subject, WorkBudget& budget) {
  if (!subject.order) throw LimitError("needs the order");
  Figure norm = error_norm(subject.method, *subject.order, budget);
  if (!subject.digits) return norm;
  const Rational& value = norm.value->rational_part();
  const Rational doubt = error_norm_doubt(uncertain_method(subject), *subject.order, value);
  return figure_between(value - doubt, value + doubt);
}

void add_order_and_stability(WeightAnalysis& result, const Subject& subject,
                             const FigureRunner& run) {
  result.digits = subject.digits;
  result.order = subject.order;
  if (!subject.order_note.empty()) result.notes.push_back({"order", subject.order_note});
  run("stability", [&](WorkBudget& work) {
    if (subject.digits) {
      const int order = subject.order.value_or(0);
      add_linear_stability(result, stability_function(uncertain_method(subject), order, work), run);
    } else {
      add_linear_stability(result, stability_function(subject.method, work), run);
    }
  });
}

void add_weight_facts(WeightAnalysis& result, const Subject& subject, const Progress& progress) {
  const FigureRunner run(result, progress);
  add_order_and_stability(result, subject, run);
  run("error_norm", [&](WorkBudget& work) { result.error_norm = error_norm_of(subject, work); });
}

template <class F>
void add_structure(Analysis& result, const ExactMethod<F>& method, const FigureRunner& run) {
  result.stages = method.stages();
  TableauShape& shape = result.shape;
  shape.kind = kind_of(method);
  run("stiffly_accurate",
      [&](WorkBudget& /*work*/) { shape.stiffly_accurate = is_stiffly_accurate(method); });
  run("first_same_as_last",
      [&](WorkBudget& /*work*/) { shape.first_same_as_last = is_first_same_as_last(method); });
  run("simplifying_assumptions", [&](WorkBudget& work) {
    result.assumptions = simplifying_assumptions(method, result.order.value_or(0), work);
  });
  run("algebraically_stable",
      [&](WorkBudget& work) { result.quadratic = quadratic_stability(method, work); });
  run("ssp_coefficient",
      [&](WorkBudget& work) { result.ssp_coefficient = ssp_coefficient(method, work); });
}

template <class F>
void add_written_structure(Analysis& result, const ExactMethod<F>& method,
                           const Progress& progress) {
  const FigureRunner run(result, progress);
  add_structure(result, method, run);
  run("rank", [&](WorkBudget& work) { result.rank = rank_within(method.A.right, work); });
  run("nilpotency_index", [&](WorkBudget& work) {
    result.nilpotency_index = nilpotency_within(method.A.right, work);
    result.nilpotent = result.nilpotency_index.has_value();
  });
}

}  // namespace

std::optional<int> Analysis::stage_order() const {
  if (!assumptions) return std::nullopt;
  return std::min(assumptions->B, assumptions->C);
}

Analysis analyze(const Tableau& tableau, const Progress& progress) {
  Analysis result;
  result.name = tableau.name;
  const Subject subject = subject_of(tableau, tableau.b, progress);
  add_weight_facts(result, subject, progress);
  if (subject.digits) {
    add_written_structure(result, uncertain_method(subject), progress);
  } else {
    add_written_structure(result, subject.method, progress);
  }
  if (!tableau.b_embedded.empty()) {
    add_weight_facts(result.embedded.emplace(),
                     subject_of(tableau, tableau.b_embedded, progress, !subject.digits), progress);
  }
  return result;
}

Analysis analyze_taylor(int order, const Progress& progress) {
  const ButcherArray array = extract_array(taylor_scheme(order));
  const Subject subject{to_surds(array), span_order<Rational>(array, progress).order};
  Analysis result;
  result.name = taylor_title(order);
  const FigureRunner run(result, progress);
  add_order_and_stability(result, subject, run);
  run("error_norm", [&](WorkBudget& work) {
    const auto square = uniform_squared_error_norm(array, *subject.order, work);
    result.error_norm = square ? Figure{Surd::sqrt(*square)} : error_norm_of(subject, work);
  });
  add_structure(result, subject.method, run);
  result.rank = array.A.right.size();
  result.nilpotency_index = array.A.nilpotency_index();
  result.nilpotent = result.nilpotency_index.has_value();
  return result;
}

}  // namespace rkproof
