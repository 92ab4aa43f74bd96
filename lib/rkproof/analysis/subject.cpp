#include "rkproof/analysis/subject.hpp"

#include <algorithm>

#include "rkproof/check/check.hpp"
#include "rkproof/error.hpp"
#include "rkproof/limits.hpp"
#include "rkproof/number/decimal.hpp"
#include "rkproof/number/evaluate.hpp"
#include "rkproof/rk/span_order.hpp"

namespace rkproof {
namespace {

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

/// So long a decimal is surely rounded, even if the conditions hold exactly.
constexpr int long_decimal = 8;
/// With fewer digits, the conditions of one order too many can seem to hold by chance.
constexpr int order_digits = 6;
/// Noise in place of a zero comes from arithmetic in double or better, which leaves this many
/// digits.
constexpr int noisy_digits = 12;

bool is_decimal(const Number& entry) { return entry.digits() > 0 && !entry.value().is_zero(); }

/// floor(log10 |x|), for an x that is not zero.
long exponent_of(const Surd& x) {
  return decimal_exponent(x.is_rational() ? x.rational_part() : BigFloat(x, 64).to_rational());
}

/// The places after the point.
long places_of(const Number& decimal) {
  return decimal.digits() - 1 - exponent_of(decimal.value());
}

/// One digit, or quarters and eighths, such as 0.3 or 0.375 with no zeros added, mean what they
/// say.
bool is_plain_decimal(const Number& entry) {
  if (!is_decimal(entry) || !entry.is_exact() || !entry.value().is_rational()) return false;
  const Integer below = denominator(entry.value().rational_part());
  const long places = places_of(entry);
  return entry.digits() == 1 || (places >= 1 && places <= 3 && below == 1 << places);
}

std::vector<const Number*> decimals_of(const Tableau& tableau) {
  std::vector<const Number*> decimals;
  const auto collect = [&](const std::vector<Number>& row) {
    for (const Number& entry : row) {
      if (is_decimal(entry)) decimals.push_back(&entry);
    }
  };
  std::ranges::for_each(tableau.A, collect);
  collect(tableau.b);
  return decimals;
}

/// With every entry taken as it is written; nothing if that is past a limit.
std::optional<int> exact_order_of(const Tableau& tableau) {
  try {
    return with_exact_method(tableau, tableau.b, [](const auto& method) {
      return span_order(method, {}, limits::analysis_work).order;
    });
  } catch (const LimitError&) {
    return std::nullopt;
  }
}

/// Short decimals may be exact or rounded. They are taken as exact if all are plain, or if the
/// table has order 3 exactly: rounded decimals can meet 1 and 1/2 by luck, but hardly 1/3 and 1/6.
bool has_exact_decimals(const Tableau& tableau) {
  const std::vector<const Number*> decimals = decimals_of(tableau);
  if (std::ranges::all_of(decimals, [](const Number* x) { return is_plain_decimal(*x); }))
    return true;
  if (std::ranges::any_of(decimals, [](const Number* x) { return x->digits() >= long_decimal; }))
    return false;
  return tableau.is_exact() && exact_order_of(tableau) >= 3;
}

void forget_spelling(std::vector<Number>& row) {
  for (Number& entry : row) {
    if (entry.is_exact()) entry = Number(entry.value());
  }
}

/// A table may be worked out closely from a parameter that was rounded to a few places fewer. The
/// order conditions cannot show that, but a property such as L-stability does.
int with_coarser_parameter(const Tableau& tableau, int digits) {
  constexpr int few = 6;
  long least = digits;
  for (const std::vector<Number>& row : tableau.A) {
    for (const Number& entry : row) {
      if (entry.digits() < long_decimal || !is_decimal(entry)) continue;
      const long places = std::max<long>(entry.digits(), places_of(entry));
      if (places + few >= digits) least = std::min(least, places);
    }
  }
  return static_cast<int>(least);
}

std::optional<int> believed_digits(const Tableau& tableau, const Report& report) {
  int written = 0;
  long places = 1;
  for (const Number* decimal : decimals_of(tableau)) {
    // A binary float has the digits of its type, however short it is printed.
    const int of_type = decimal->float_bits() * 301 / 1000;
    written = std::max(written, of_type > 0 ? of_type : decimal->digits());
    places = std::max<long>({places, of_type, places_of(*decimal)});
  }
  std::optional<int> digits = report.digits;
  if (!digits && written > 0) digits = written;
  if (!tableau.is_exact()) digits = std::min(digits.value_or(inexact_digits), inexact_digits);
  if (!digits) return std::nullopt;
  // Rounding errors can cancel in the order conditions, and so promise digits that are not there.
  if (written >= 4 || (written > 0 && written + 3 >= *digits)) {
    digits = static_cast<int>(std::min<long>({*digits, written, places}));
  }
  return std::clamp(with_coarser_parameter(tableau, *digits), 1, limits::analysis_digits);
}

/// The digits to which b c^(k-1) = 1/k and b A^(k-1) 1 = 1/k! hold up to this order, less one since
/// errors can cancel in them. Nothing if they hold exactly.
std::optional<int> digits_of_plain_conditions(const ExactMethod<Surd>& method, int order) {
  const SparseVector<Surd> b = to_sparse(method.b);
  std::vector<Surd> powers(method.stages(), 1);
  std::vector<Surd> chain = powers;
  const std::vector<Surd> c = method.A * chain;
  Surd miss;
  for (int k = 1; k <= order; ++k) {
    miss = std::max(
        {miss, abs(dot(b, powers) - ratio(1, k)), abs(dot(b, chain) - ratio(1, factorial(k)))});
    for (std::size_t i = 0; i < c.size(); ++i) powers[i] *= c[i];
    chain = method.A * chain;
  }
  if (miss.is_zero()) return std::nullopt;
  return static_cast<int>(-exponent_of(miss) - 2);
}

/// An undecided table may have fewer good digits than it prints, and still enough to show its
/// order: the right sides, which are 1/n! or more, are then met convincingly.
bool shows_its_order(const Report& report, int digits) {
  if (digits < order_digits) return false;
  if (report.verdict != Verdict::undecided) return true;
  const Rational miss = power_of_ten(-digits) * Rational(factorial(*report.order + 1));
  return report.digits == digits && Wide(miss) <= convincing_agreement;
}

}  // namespace

Subject subject_of(const Tableau& tableau, const std::vector<Number>& weights,
                   const Progress& progress, bool exact_matrix) {
  tableau.validate();
  Tableau bare;
  bare.A = tableau.A;
  bare.b = weights;
  if (exact_matrix) std::ranges::for_each(bare.A, forget_spelling);
  if (has_exact_decimals(bare)) {
    std::ranges::for_each(bare.A, forget_spelling);
    forget_spelling(bare.b);
  }
  Subject subject{written_values(bare), std::nullopt};
  Report report;
  try {
    report = check(bare, CheckOptions{.diagnose = false, .progress = progress});
    subject.order_note = "the table has too few digits for it";
  } catch (const LimitError& error) {
    subject.order_note = error.what();
  }
  if (report.verdict == Verdict::undecided && bare.is_exact() && decimals_of(bare).empty()) {
    // Fractions that narrowly miss a condition are taken at their word.
    subject.order = exact_order_of(bare);
    if (subject.order) subject.order_note.clear();
    return subject;
  }
  if (report.verdict == Verdict::undecided && report.order) {
    // Misses this low already show the accuracy, and exact products of more would be slow.
    report.digits = digits_of_plain_conditions(subject.method, std::min(*report.order, 6));
  }
  subject.digits = believed_digits(bare, report);
  if (report.order && (!subject.digits || shows_its_order(report, *subject.digits))) {
    subject.order = report.order;
    subject.order_note.clear();
  }
  return subject;
}

ExactMethod<Surd> to_surds(const ExactMethod<Rational>& method) {
  return converted_method<Surd>(method, [](const Rational& x) { return Surd(x); });
}

ExactMethod<Ball> to_balls(const ExactMethod<Surd>& method, long bits) {
  return converted_method<Ball>(method, [&](const Surd& x) { return Ball(x, bits); });
}

ExactMethod<Ball> uncertain_method(const Subject& subject) {
  const Wide unit = Wide::ten_to(-*subject.digits);
  const long bits = bits_for_digits(*subject.digits) + 128;
  ExactMethod<Ball> method = converted_method<Ball>(subject.method, [&](const Surd& x) {
    if (x.is_zero()) return Ball();
    // The last is half a unit in the last place.
    const Wide radius =
        unit * std::max({Wide(2), abs(Wide(x)) * 2, Wide::ten_to(exponent_of(x)) * 5});
    const bool is_noise = *subject.digits >= noisy_digits && abs(Wide(x)) <= radius;
    return Ball(x, bits, radius, is_noise ? 1 : 0);
  });
  for (std::size_t i = 0; i < method.stages(); ++i) {
    // The left factor of a written table is the identity, which is not in doubt.
    method.A.left[i] = {{i, 1}};
    std::erase_if(method.A.right[i], [&](const auto& entry) {
      return entry.index >= i && entry.value.is_negligible();
    });
  }
  return method;
}

}  // namespace rkproof
