#include <iostream>
#include <rkproof/rkproof.hpp>

int main() {
  using rkproof::ratio;
  rkproof::Tableau kutta;
  kutta.A = {{0, 0, 0}, {ratio(1, 2), 0, 0}, {1, 2, 0}};
  kutta.b = {ratio(1, 6), ratio(2, 3), ratio(1, 6)};
  kutta.order = 3;
  for (const rkproof::Finding& finding : rkproof::check(kutta).findings) {
    if (finding.kind == "entry") std::cout << finding.entry << " = " << finding.expected << '\n';
  }
}
