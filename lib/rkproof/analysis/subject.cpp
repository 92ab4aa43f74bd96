#include "rkproof/analysis/subject.hpp"

#include <cmath>

#include "rkproof/check/check.hpp"
#include "rkproof/error.hpp"
#include "rkproof/limits.hpp"
#include "rkproof/number/evaluate.hpp"

namespace rkproof {
namespace {

template <class To, class From, class Convert>
SparseMatrix<To> converted_rows(const SparseMatrix<From>& matrix, Convert convert) {
  SparseMatrix<To> result(matrix.size());
  for (std::size_t i = 0; i < matrix.size(); ++i) {
    for (const auto& [index, value] : matrix[i]) {
      To entry = convert(value);
      if (!entry.is_zero()) result[i].push_back({index, std::move(entry)});
    }
  }
  return result;
}

template <class To, class From, class Convert>
ExactMethod<To> converted_method(const ExactMethod<From>& method, Convert convert) {
  ExactMethod<To> result{{method.A.columns, converted_rows<To>(method.A.left, convert),
                          converted_rows<To>(method.A.right, convert)},
                         {}};
  for (const From& weight : method.b) result.b.push_back(convert(weight));
  return result;
}

ExactMethod<Surd> written_values(const Tableau& tableau) {
  const auto values = [](const std::vector<Number>& row) {
    std::vector<Surd> result;
    result.reserve(row.size());
    for (const Number& entry : row) result.push_back(entry.value());
    return result;
  };
  SparseMatrix<Surd> rows;
  for (const std::vector<Number>& row : tableau.A) rows.push_back(to_sparse(values(row)));
  return {FactoredMatrix<Surd>::of_rows(std::move(rows), tableau.stages()), values(tableau.b)};
}

/// So long a decimal is surely rounded, even if the few conditions of a low order hold exactly.
constexpr int long_decimal = 8;

/// A table may be worked out closely from a parameter that was rounded to a few places fewer. The
/// order conditions cannot show that, but a property such as L-stability does.
int with_coarser_parameter(const Tableau& tableau, int digits) {
  constexpr int few = 6;
  int least = digits;
  for (const std::vector<Number>& row : tableau.A) {
    for (const Number& entry : row) {
      if (entry.digits() < long_decimal || entry.value().is_zero()) continue;
      const long double zeros = -std::log10(std::abs(estimate(entry.value())));
      const int places =
          entry.digits() + static_cast<int>(std::clamp<long double>(zeros, 0, digits));
      if (places + few >= digits) least = std::min(least, places);
    }
  }
  return least;
}

int longest_decimal_of(const Tableau& tableau) {
  int digits = 0;
  for (const Number& entry : tableau.b) digits = std::max(digits, entry.digits());
  for (const std::vector<Number>& row : tableau.A) {
    for (const Number& entry : row) digits = std::max(digits, entry.digits());
  }
  return digits;
}

std::optional<int> believed_digits(const Tableau& tableau, const Report& report) {
  const int written = longest_decimal_of(tableau);
  const bool in_doubt = written >= long_decimal || report.verdict == Verdict::undecided;
  std::optional<int> digits = report.digits;
  if (!digits && in_doubt && written > 0) digits = written;
  if (!tableau.is_exact()) digits = std::min(digits.value_or(inexact_digits), inexact_digits);
  if (!digits) return std::nullopt;
  // Rounding errors can cancel in the order conditions, and so promise a few digits too many.
  if (written > 0 && written + 3 >= *digits) digits = std::min(*digits, written);
  return std::min(with_coarser_parameter(tableau, *digits), limits::analysis_digits);
}

}  // namespace

Subject subject_of(const Tableau& tableau, const std::vector<Number>& weights,
                   const Progress& progress) {
  tableau.validate();
  Tableau bare;
  bare.A = tableau.A;
  bare.b = weights;
  Subject subject{written_values(bare), std::nullopt};
  Report report;
  try {
    report = check(bare, CheckOptions{.diagnose = false, .progress = progress});
    if (report.verdict == Verdict::undecided) {
      subject.order_note = "the table has too few digits to be sure";
    }
  } catch (const LimitError& error) {
    subject.order_note = error.what();
  }
  subject.order = report.order;
  subject.digits = believed_digits(bare, report);
  return subject;
}

ExactMethod<Surd> to_surds(const ExactMethod<Rational>& method) {
  return converted_method<Surd>(method, [](const Rational& x) { return Surd(x); });
}

ExactMethod<Ball> to_balls(const ExactMethod<Surd>& method, long bits) {
  return converted_method<Ball>(method, [&](const Surd& x) { return Ball(x, bits); });
}

ExactMethod<Ball> uncertain_method(const Subject& subject) {
  const long double unit = 2 * std::pow(10.0L, -*subject.digits);
  const long bits = bits_for_digits(*subject.digits) + 128;
  ExactMethod<Ball> method = converted_method<Ball>(subject.method, [&](const Surd& x) {
    return x.is_zero() ? Ball() : Ball(x, bits, unit * std::max(std::abs(estimate(x)), 1.0L));
  });
  for (std::size_t i = 0; i < method.stages(); ++i) {
    // The left factor of a written table is the identity, which is not in doubt.
    method.A.left[i] = {{i, 1}};
    std::erase_if(method.A.right[i],
                  [&](const auto& entry) { return entry.index >= i && entry.value.sign() == 0; });
  }
  return method;
}

}  // namespace rkproof
