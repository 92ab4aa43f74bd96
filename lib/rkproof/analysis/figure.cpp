#include "rkproof/analysis/figure.hpp"

#include "rkproof/number/decimal.hpp"

namespace rkproof {

std::string to_string(const Figure& figure) {
  if (!figure.value) return "inf";
  return figure.digits == 0 ? to_string(*figure.value) : to_decimal(*figure.value, figure.digits);
}

Figure figure_between(const Rational& low, const Rational& high) {
  for (int digits = figure_digits; digits >= least_figure_digits; --digits) {
    if (to_decimal(low, digits) == to_decimal(high, digits)) return {(low + high) / 2, digits};
  }
  fail_for_want_of_digits();
}

Figure to_figure(const Surd& x) { return {x, 0}; }

Figure to_figure(const Ball& x) {
  if (vanishes(x)) return {Surd(), 0};
  if (x.radius().is_zero()) return {x.middle(), 0};
  return figure_between(x.lower(), x.upper());
}

}  // namespace rkproof
