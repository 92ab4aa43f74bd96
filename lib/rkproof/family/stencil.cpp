// sum w_j u(x + x_j h) / h^d has accuracy a if it gives the d-th derivative of every polynomial of
// degree below d + a.

#include <fmt/format.h>

#include <algorithm>

#include "rkproof/check/evidence.hpp"
#include "rkproof/error.hpp"
#include "rkproof/family/families.hpp"
#include "rkproof/stencil/moments.hpp"
#include "rkproof/stencil/origin.hpp"

namespace rkproof {
namespace {

/// In a wider stencil, the offsets are taken to be right.
constexpr std::size_t most_doubted_offsets = 64;

/// Multiplies a polynomial by x - root, and keeps as many of its low coefficients.
void multiply_by_root(std::vector<Surd>& coefficients, const Surd& root) {
  for (std::size_t n = coefficients.size(); n-- > 0;) {
    coefficients[n] = (n > 0 ? coefficients[n - 1] : Surd()) - root * coefficients[n];
  }
}

/// The terms of the moment sum w_j x_j^k can be so large that rounding swallows its right side. So
/// degree k is tested on p_k = (x - r_1)...(x - r_k), where each root is the point whose rounding
/// would have weighed most. The last of these tests a single weight.
class StencilConditions : public Conditions {
 public:
  StencilConditions(const Arrays& arrays, int derivative)
      : circuit_(arrays.circuit),
        derivative_(derivative),
        is_exact_(arrays.precision.digits() == 0),
        weights_(arrays.vectors.at("weights")),
        offsets_(arrays.vectors.at("offsets")),
        low_coefficients_(static_cast<std::size_t>(derivative) + 1),
        exact_(exact_evaluation(arrays.circuit)) {
    low_coefficients_[0] = 1;
    for (std::size_t j = 0; j < weights_.size(); ++j) {
      const Number& weight = arrays.entries[arrays.entries.find("weights")->start + j];
      const Wide size = abs(Wide(weight.value()));
      largest_weight_ = std::max(largest_weight_, abs(Wide(exact_(weights_[j]))));
      points_.push_back(exact_(offsets_[j]));
      doubts_.push_back(is_exact_ ? size : arrays.precision.place(weight));
      if (is_wide()) offsets_[j] = circuit_.constant(points_[j]);
    }
    values_.resize(weights_.size(), 1);
    factors_.resize(weights_.size(), circuit_.one());
  }

  std::vector<Condition> sample(int accuracy) override {
    const int degree = derivative_ + accuracy - 1;
    std::vector<Condition> conditions;
    for (int k = accuracy > 1 ? degree : 0; k <= degree; ++k) conditions.push_back(of_degree(k));
    if (degree + 1 == std::ssize(weights_) && !is_exact_ && !is_wide())
      add_one_for_each_weight(conditions);
    return conditions;
  }

  std::optional<ExactOrder> exact_order(Evaluation<Surd>& /*exact*/,
                                        const Progress& progress) override {
    const std::optional<int> k = first_missed_moment(derivative_, points_, weights(), progress);
    if (!k) return ExactOrder{};
    const int accuracy = std::max(*k - derivative_, 0);
    if (!is_wide() || !is_exact_) return ExactOrder{accuracy, of_degree(*k)};
    const Statement missed = moment(*k);
    return ExactOrder{
        accuracy, Condition{missed.left - missed.right, 0, [missed] { return Statement(missed); }}};
  }

 private:
  bool is_wide() const { return weights_.size() > most_doubted_offsets; }

  std::vector<Surd> weights() {
    std::vector<Surd> values;
    values.reserve(weights_.size());
    for (const Term weight : weights_) values.push_back(exact_(weight));
    return values;
  }

  Statement moment(int k) {
    Surd total;
    const std::vector<Surd> values = weights();
    for (std::size_t j = 0; j < values.size(); ++j) total += values[j] * power(points_[j], k);
    return {k == 0   ? "sum w_j"
            : k == 1 ? "sum w_j x_j"
                     : fmt::format("sum w_j x_j^{}", k),
            circuit_.constant(total),
            k == derivative_ ? circuit_.constant(Rational(factorial(k))) : Term{},
            fmt::format("the weights miss moment {}", k)};
  }

  /// A polynomial mixes the moments up to its degree; this is the highest of them that is missed.
  Statement missed_moment(int degree) {
    for (;; --degree) {
      Statement statement = moment(degree);
      if (degree == 0 || exact_(statement.left) != exact_(statement.right)) return statement;
    }
  }

  /// On n points, degree n - 1 fixes every weight. The polynomial that vanishes at all the other
  /// points tests one, so that the rounding of the others cannot excuse it.
  void add_one_for_each_weight(std::vector<Condition>& conditions) {
    const std::size_t n = weights_.size();
    // Entry m of before[j] is the product of x_m - r_i over i < j; `after` has it over i > j.
    std::vector<Terms> before{Terms(n, circuit_.one())};
    Terms after = before[0];
    const auto times_factor = [&](Terms products, std::size_t i) {
      const Term root = circuit_.constant(points_[i]);
      for (std::size_t m = 0; m < n; ++m) products[m] = products[m] * (offsets_[m] - root);
      return products;
    };
    while (before.size() < n) before.push_back(times_factor(before.back(), before.size() - 1));
    for (std::size_t j = n; j-- > 0; after = times_factor(after, j)) {
      std::vector<Surd> coefficients(low_coefficients_.size());
      coefficients[0] = Rational(factorial(derivative_));
      Terms values;
      for (std::size_t m = 0; m < n; ++m) {
        values.push_back(before[j][m] * after[m]);
        if (m != j) multiply_by_root(coefficients, points_[m]);
      }
      conditions.push_back({dot(weights_, values) - circuit_.constant(coefficients.back()), 0,
                            conditions.back().state, 0});
    }
  }

  /// Divided by its right side, unless that is 0.
  Condition of_degree(int k) {
    while (std::ssize(conditions_) <= k) {
      if (!conditions_.empty()) multiply_by_next_factor();
      const Surd right = low_coefficients_.back() * Rational(factorial(derivative_));
      const Term left = dot(weights_, factors_);
      const int degree = static_cast<int>(conditions_.size());
      Condition& next = conditions_.emplace_back(
          Condition{left, 0, [this, degree] { return missed_moment(degree); }, 0});
      for (const Wide& value : values_) next.unit += largest_weight_ * abs(value);
      if (right.is_zero()) continue;
      next = {left * (1 / right) - circuit_.one(), 1, next.state, next.unit / abs(Wide(right))};
    }
    return conditions_[k];
  }

  void multiply_by_next_factor() {
    std::optional<std::size_t> pivot;
    for (std::size_t j = 0; j < values_.size(); ++j) {
      if (values_[j].is_zero()) continue;
      if (!pivot || doubts_[j] * abs(values_[j]) > doubts_[*pivot] * abs(values_[*pivot]))
        pivot = j;
    }
    const Surd root = pivot ? points_[*pivot] : Surd();
    const Term root_term = circuit_.constant(root);
    for (std::size_t j = 0; j < values_.size(); ++j) {
      if (!values_[j].is_zero()) values_[j] = values_[j] * Wide(points_[j] - root);
      factors_[j] =
          is_wide() && values_[j].is_zero() ? Term{} : factors_[j] * (offsets_[j] - root_term);
    }
    multiply_by_root(low_coefficients_, root);
  }

  Circuit& circuit_;
  int derivative_;
  bool is_exact_;
  Terms weights_;
  Terms offsets_;
  std::vector<Surd> low_coefficients_;  ///< Of p_k, up to x^d.
  Evaluation<Surd> exact_;
  std::vector<Surd> points_;
  std::vector<Wide> doubts_;
  Wide largest_weight_;
  Terms factors_;             ///< p_k at each point,
  std::vector<Wide> values_;  ///< and its value roughly.
  std::vector<Condition> conditions_;
};

Modeller stencil_model(int derivative) {
  return [derivative](const Arrays& arrays) {
    // By Rolle's theorem, n points meet at most n + 1 moments.
    const int highest = static_cast<int>(arrays.vectors.at("weights").size()) + 1 - derivative;
    return Model{{{.role = Claim::Role::main,
                   .name = "the stencil",
                   .conditions = std::make_shared<StencilConditions>(arrays, derivative),
                   .highest = highest,
                   .measure = "accuracy",
                   .one_sharp_order_suffices = true}}};
  };
}

/// The factor by which the weights are off, as the sharpest condition shows it: among those that
/// are claimed, and among all that so many points can meet.
std::vector<Variant> wrong_scales(const Entries& entries, const Precision& precision,
                                  int derivative) {
  Evidence evidence(std::make_shared<Entries>(entries), precision, stencil_model(derivative), {});
  const int most = evidence.model().claims[0].highest - 1;
  const int claimed = std::clamp(entries.order.value_or(1), 1, most);
  std::vector<Variant> variants;
  std::optional<Miss> sharpest;
  for (int accuracy = 1; accuracy <= (precision.digits() == 0 ? 1 : most); ++accuracy) {
    for (const Miss& miss : evidence.misses(0, accuracy)) {
      if (!miss.condition.size.is_zero() && (!sharpest || miss.spread < sharpest->spread))
        sharpest = miss;
    }
    if (precision.digits() > 0 && accuracy != claimed && (accuracy != most || entries.order))
      continue;
    const Surd factor =
        evidence.exact() && precision.digits() == 0
            ? 1 + (*evidence.exact())(sharpest->condition.miss)
            : Surd(1 + evidence.numerics().value(sharpest->condition.miss).to_rational());
    if (abs(Wide(factor)) <= sharpest->spread || abs(sharpest->residual) <= sharpest->spread)
      continue;
    variants.push_back(rescale("weights", factor, sharpest->spread, stencil_model(derivative)));
    // Any weights at all can be scaled to sum to 1.
    variants.back().least_order = derivative == 0 ? 2 : 1;
  }
  std::ranges::reverse(variants);
  return variants;
}

Entries stencil_entries(const Stencil& stencil) {
  validate_stencil(stencil);
  Entries entries;
  entries.add("offsets", stencil.offsets, true);
  entries.add("weights", stencil.weights);
  entries.order = stencil.accuracy;
  return entries;
}

Report check_stencil(const Stencil& stencil, const Stencil* reference, bool is_generated,
                     const CheckOptions& options) {
  const int derivative = stencil.derivative;
  const Family family{stencil_model(derivative),
                      [=](const Entries& entries, const Precision& precision) {
                        return wrong_scales(entries, precision, derivative);
                      }};
  const Entries other = reference == nullptr ? Entries() : stencil_entries(*reference);
  const bool is_comparable = reference != nullptr && reference->derivative == derivative;
  Report report = check_entries(stencil_entries(stencil), family, options,
                                is_comparable ? &other : nullptr, is_generated);
  report.accuracy = std::exchange(report.order, std::nullopt);
  if (reference != nullptr && !is_comparable) {
    report.verdict = Verdict::fails;
    report.digits.reset();
    report.next_condition.clear();
    report.findings.push_back({"shape",
                               fmt::format("the derivative is {}, but in the reference it is {}",
                                           derivative, reference->derivative),
                               "", std::to_string(derivative),
                               std::to_string(reference->derivative)});
  }
  return report;
}

}  // namespace

Report check(const Stencil& stencil, const CheckOptions& options) {
  if (stencil.origin.empty()) return check_stencil(stencil, nullptr, false, options);
  validate_stencil(stencil);
  const Stencil origin = recompute_stencil(stencil);
  return check_stencil(stencil, &origin, true, options);
}

Report check(const Stencil& stencil, const Stencil& reference, const CheckOptions& options) {
  return check_stencil(stencil, &reference, false, options);
}

}  // namespace rkproof
