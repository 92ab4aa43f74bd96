#include <array>
#include <map>

#include "claim.hpp"
#include "rkproof/number/unreduced.hpp"
#include "rkproof/taylor/stepper.hpp"

namespace rkproof::proofs {
namespace {

/// A symbol for the initial value, times a polynomial in the two symbols h and lambda.
class StepPolynomial {
 public:
  StepPolynomial() = default;
  StepPolynomial(const Rational& coefficient, int h_degree, int lambda_degree)
      : terms_{{{h_degree, lambda_degree}, Unreduced(coefficient)}} {}

  StepPolynomial& operator*=(const Monomial& factor) {
    if (factor.coefficient.is_zero()) terms_.clear();
    for (Term& term : terms_) {
      term.coefficient *= factor.coefficient;
      term.degrees.first += factor.degree;
    }
    return *this;
  }

  StepPolynomial& operator+=(const StepPolynomial& other) {
    for (const Term& term : other.terms_) {
      const auto place =
          std::ranges::lower_bound(terms_, term.degrees, std::greater(), &Term::degrees);
      if (place == terms_.end() || place->degrees != term.degrees) {
        terms_.insert(place, term);
      } else {
        place->coefficient += term.coefficient;
        if (place->coefficient.is_zero()) terms_.erase(place);
      }
    }
    return *this;
  }

  void multiply_by_lambda() {
    for (Term& term : terms_) ++term.degrees.second;
  }

  bool operator==(const StepPolynomial&) const = default;

 private:
  struct Term {
    std::pair<int, int> degrees;  ///< Of h and lambda.
    Unreduced coefficient;
    bool operator==(const Term&) const = default;
  };

  std::vector<Term> terms_;  ///< Highest first, and none zero.
};

struct LinearOutcome {
  bool step_is_q;
  bool derivatives_are_powers;
};

/// Compares a step and its terms W_k = h^k v^(k) / k! with those of the exact Taylor method.
template <class State>
LinearOutcome compare_with_taylor(const State& result, const std::vector<State>& terms,
                                  const std::vector<State>& expected) {
  State sum = expected[0];
  for (std::size_t k = 1; k < expected.size(); ++k) {
    detail::for_each_element([](auto& total, const auto& term) { total += term; }, sum,
                             expected[k]);
  }
  return {result == sum, terms == expected};
}

LinearOutcome step_on_symbols(const Subject& subject) {
  TaylorStepper<StepPolynomial, Monomial> stepper(subject.scheme);
  // The symbol stands for u/R!, which keeps the terms whole and spares the gcds.
  const Integer scale = factorial(subject.order);
  StepPolynomial u(Rational(scale), 0, 0);
  const auto f = [](const StepPolynomial& x, StepPolynomial& slope) {
    slope = x;
    slope.multiply_by_lambda();
  };
  stepper.step(f, u, Monomial(1, 1));
  std::vector<StepPolynomial> expected;
  for (int k = 0; k <= subject.order; ++k) expected.emplace_back(ratio(scale, factorial(k)), k, k);
  return compare_with_taylor(u, stepper.terms(), expected);
}

LinearOutcome step_on_matrix(const Subject& subject, const SparseMatrix<Rational>& matrix) {
  using Vector = std::vector<Unreduced>;
  const Rational h = ratio(2, 3);
  // Whole terms again: 6 clears the denominators of h times each matrix.
  const Rational scale(factorial(subject.order) *
                       power(Integer(6), static_cast<unsigned long>(subject.order)));
  std::vector<Rational> term{scale, -2 * scale, 3 * scale};
  term.resize(matrix.size());
  std::vector<Vector> expected{Vector(term.begin(), term.end())};
  for (int k = 1; k <= subject.order; ++k) {
    term = multiply(matrix, term);
    for (Rational& entry : term) entry *= h / k;
    expected.emplace_back(term.begin(), term.end());
  }
  Unreduced product;
  const auto f = [&](const Vector& x, Vector& slope) {
    for (std::size_t i = 0; i < matrix.size(); ++i) {
      slope[i].clear();
      for (const auto& [j, entry] : matrix[i]) {
        product = x[j];
        slope[i] += product *= entry;
      }
    }
  };
  Vector u = expected[0];
  TaylorStepper<Vector, Rational> stepper(subject.scheme);
  stepper.step(f, u, h);
  return compare_with_taylor(u, stepper.terms(), expected);
}

}  // namespace

Claim prove_linear_step(const Subject& subject) {
  const std::vector<std::pair<std::string, std::vector<std::vector<Rational>>>> matrices{
      {"Jordan block", {{-2, 1, 0}, {0, -2, 1}, {0, 0, -2}}},
      {"singular", {{1, 2}, {ratio(3, 2), 3}}},
      {"complex eigenvalues", {{ratio(-1, 2), 3}, {-1, 0}}},
  };
  bool all_hold = true;
  const auto record = [&](Json entry, const LinearOutcome& outcome) {
    all_hold = all_hold && outcome.step_is_q && outcome.derivatives_are_powers;
    entry["step_is_q"] = outcome.step_is_q;
    entry["derivatives_are_powers"] = outcome.derivatives_are_powers;
    return entry;
  };
  Json evidence{{"symbolic", record({{"symbols", {"h", "lambda"}}}, step_on_symbols(subject))}};
  for (const auto& [name, rows] : matrices) {
    SparseMatrix<Rational> matrix;
    Json entry{{"name", name}};
    for (const std::vector<Rational>& row : rows) {
      matrix.push_back(to_sparse(row));
      entry["matrix"].push_back(to_strings(row));
    }
    evidence["matrices"].push_back(record(entry, step_on_matrix(subject, matrix)));
  }
  return {"linear-step",
          "One step on u' = lambda u is Q(h lambda) u identically, each v^(k) is lambda^k u, and "
          "the same holds with matrices for lambda.",
          all_hold, std::move(evidence)};
}

}  // namespace rkproof::proofs
