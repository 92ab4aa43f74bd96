#include "rkproof/check/repair/fit.hpp"

#include <algorithm>

#include "rkproof/algebra/polynomial.hpp"
#include "rkproof/error.hpp"

namespace rkproof {

/// Only constants divide a polynomial.
template <>
Polynomial<Surd> reciprocal(const Polynomial<Surd>& x) {
  if (x.degree() != 0) throw InputError("the condition is not a polynomial");
  return Polynomial<Surd>(1 / x[0]);
}

namespace {

/// Evaluates with other values in the place of the suspects.
template <class T, class Convert>
Evaluation<T> with_suspects(const Circuit& circuit, const Suspects& entries, std::vector<T> values,
                            Convert convert, typename Evaluation<T>::Meter meter) {
  const auto leaf = [&circuit, &entries, values = std::move(values),
                     convert](const Circuit::Node& node) {
    for (std::size_t k = 0; node.kind == Circuit::Kind::entry && k < entries.size(); ++k) {
      if (node.first == entries[k]) return values[k];
    }
    return convert(circuit.leaf(node));
  };
  return {circuit, leaf, std::move(meter)};
}

/// Gauss-Newton, with each row divided by what rounding can cause in it.
class LeastSquares {
 public:
  using Column = std::vector<BigFloat>;

  LeastSquares(Evidence& evidence, const RepairProbe& probe, const Suspects& entries, double& work)
      : evidence_(evidence),
        probe_(probe),
        entries_(entries),
        bits_(evidence.precision().working_bits()),
        work_(work) {}

  std::vector<FittedValue> solve(const std::vector<Wide>& changes) {
    Column x;
    for (std::size_t k = 0; k < entries_.size(); ++k) {
      x.push_back(BigFloat(evidence_.entries()[entries_[k]].value(), bits_) +
                  changes[k].to_big_float());
    }
    const Wide tiny = Wide::ten_to(-evidence_.precision().resolved_digits());
    std::vector<Wide> doubts(x.size());
    Column misses = misses_at(x);
    constexpr int most_steps = 40;
    int step = 0;
    for (int settled = 0; step < most_steps && settled < std::ssize(x); ++step) {
      std::vector<Column> slopes;
      for (std::size_t k = 0; k < x.size(); ++k) {
        const Wide size = std::max(abs(Wide(x[k])), abs(changes[k]));
        slopes.push_back(
            slope_along(x, k, (size * Wide::ten_to(-bits_ * 3 / 20)).to_big_float(), misses));
      }
      settled = 0;
      for (std::size_t k = 0; k < x.size(); ++k) {
        // The part of an entry's slope that the other entry cannot imitate.
        const Column own = x.size() == 1 ? slopes[0] : without(slopes[k], slopes[1 - k]);
        if (product(own, own).is_zero()) return {};
        const BigFloat change = product(own, misses) / product(own, own);
        x[k] -= change;
        doubts[k] = 1 / largest(own);
        if (abs(Wide(change)) <= 1e-3 * tiny * std::max(abs(Wide(x[k])), abs(changes[k])))
          ++settled;
      }
      const Wide before = largest(misses);
      misses = misses_at(x);
      if (step > 0 && largest(misses) > 0.9 * before) break;
    }
    Wide misfit = 0;
    for (const std::size_t row : probe_.rows_touched_by(entries_))
      misfit = std::max(misfit, abs(Wide(misses[row])));
    std::vector<FittedValue> result;
    result.reserve(x.size());
    for (std::size_t k = 0; k < x.size(); ++k) {
      result.push_back({x[k].to_rational(), doubts[k] * std::max<Wide>(misfit, 1)});
    }
    is_exact_ = true;
    for (std::size_t k = 0; k < misses.size(); ++k) {
      const RepairProbe::Row& row = probe_.rows()[k];
      is_exact_ = is_exact_ && abs(Wide(misses[k])) * row.spread <= 100 * tiny * row.terms;
    }
    is_exact_ = is_exact_ || step == most_steps;
    return result;
  }

  /// Whether the last solution left no more than the working precision does, or was still closing
  /// in on a double root.
  bool is_exact() const { return is_exact_; }

 private:
  static BigFloat product(const Column& a, const Column& b) {
    BigFloat total;
    for (std::size_t k = 0; k < a.size(); ++k) total += a[k] * b[k];
    return total;
  }

  static Wide largest(const Column& column) {
    Wide size = 0;
    for (const BigFloat& value : column) size = std::max(size, abs(Wide(value)));
    return size;
  }

  static Column without(Column a, const Column& b) {
    if (product(b, b).is_zero()) return a;
    const BigFloat share = product(a, b) / product(b, b);
    for (std::size_t k = 0; k < a.size(); ++k) a[k] -= share * b[k];
    return a;
  }

  Column misses_at(const Column& x) {
    Evaluation<BigFloat> values = with_suspects<BigFloat>(
        evidence_.circuit(), entries_, x,
        [this](const Surd& value) { return BigFloat(value, bits_); },
        [this](const BigFloat&, std::size_t count) {
          work_ += 30.0 * static_cast<double>(count + 3);
        });
    Column misses;
    for (const RepairProbe::Row& row : probe_.rows()) {
      misses.push_back(row.spread.is_zero() ? 0 : values(row.miss) / row.spread.to_big_float());
    }
    return misses;
  }

  Column slope_along(Column x, std::size_t k, const BigFloat& h, const Column& misses) {
    x[k] += h;
    Column slope = misses_at(x);
    for (std::size_t i = 0; i < slope.size(); ++i) slope[i] = (slope[i] - misses[i]) / h;
    return slope;
  }

  Evidence& evidence_;
  const RepairProbe& probe_;
  const Suspects& entries_;
  long bits_;
  double& work_;
  bool is_exact_ = false;
};

/// Puts the entries on a line, so that each condition is a polynomial in one parameter, and takes
/// their common root.
class ExactFit {
 public:
  ExactFit(Evidence& evidence, const RepairProbe& probe, const Suspects& entries)
      : evidence_(evidence),
        probe_(probe),
        entries_(entries),
        rows_(probe.rows_touched_by(entries)) {}

  std::vector<FittedValue> solve() {
    const Line line = entries_.size() == 1 ? Line{through(0, 1)} : line_of_affine_condition();
    if (line.empty()) return {};
    Evaluation<Exact> values = along(line);
    Exact common;
    for (std::size_t k = 0; k < rows_.size() && common.degree() != 1; ++k) {
      common = gcd(common, values(probe_.rows()[rows_[k]].miss));
    }
    if (common.degree() > 1) common = divide(common, gcd(common, common.derivative())).first;
    if (common.degree() != 1) return {};
    std::vector<FittedValue> result;
    for (const Exact& entry : line) result.push_back({entry(-common[0] / common[1]), 0});
    return result;
  }

 private:
  using Exact = Polynomial<Surd>;
  using Line = std::vector<Exact>;

  static Exact through(const Surd& start, const Surd& slope) {
    return Exact(std::vector<Surd>{start, slope});
  }

  Evaluation<Exact> along(const Line& line) {
    return with_suspects<Exact>(
        evidence_.circuit(), entries_, line, [](const Surd& value) { return Exact(value); },
        [this](const Exact& total, std::size_t count) {
          budget_.charge(total[0], count * total.coefficients().size());
        });
  }

  /// The solutions of the first condition that is r + p x + q y in the two entries x and y.
  Line line_of_affine_condition() {
    Evaluation<Exact> first = along({through(0, 1), {}});
    Evaluation<Exact> second = along({{}, through(0, 1)});
    Evaluation<Exact> both = along({through(0, 1), through(0, 7)});
    for (const std::size_t row : rows_) {
      const Term miss = probe_.rows()[row].miss;
      if (std::max({first(miss).degree(), second(miss).degree(), both(miss).degree()}) != 1)
        continue;
      const Surd r = first(miss)[0];
      const Surd p = first(miss)[1];
      const Surd q = second(miss)[1];
      if (p.is_zero()) return {through(0, 1), through(-r / q, 0)};
      return {through(-r / p, -q / p), through(0, 1)};
    }
    return {};
  }

  Evidence& evidence_;
  const RepairProbe& probe_;
  const Suspects& entries_;
  std::vector<std::size_t> rows_;
  WorkBudget budget_;
};

}  // namespace

std::vector<FittedValue> fit_entries(Evidence& evidence, const RepairProbe& probe,
                                     const Suspects& entries, const std::vector<Wide>& changes,
                                     double& work) {
  std::vector<FittedValue> fitted;
  try {
    LeastSquares squares(evidence, probe, entries, work);
    fitted = squares.solve(changes);
    if (fitted.empty() || !squares.is_exact() || !evidence.exact()) return fitted;
    std::vector<FittedValue> exact = ExactFit(evidence, probe, entries).solve();
    if (!exact.empty()) return exact;
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): any rounded fit stands
  }
  return fitted;
}

}  // namespace rkproof
