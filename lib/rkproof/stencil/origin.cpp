#include "rkproof/stencil/origin.hpp"

#include <fmt/format.h>

#include "rkproof/error.hpp"
#include "rkproof/stencil/points.hpp"

namespace rkproof {

void validate_stencil(const Stencil& stencil) {
  const std::size_t points = stencil.offsets.size();
  if (points != stencil.weights.size()) {
    throw InputError(
        fmt::format("there are {} offsets but {} weights", points, stencil.weights.size()));
  }
  std::vector<Surd> offsets;
  offsets.reserve(points);
  for (const Number& offset : stencil.offsets) offsets.push_back(offset.value());
  require_stencil_points(stencil.derivative, std::move(offsets));
}

Stencil recompute_stencil(const Stencil& stencil) {
  const std::string& origin = stencil.origin;
  if (origin == "offsets") {
    std::vector<Rational> offsets;
    offsets.reserve(stencil.offsets.size());
    for (const Number& offset : stencil.offsets) offsets.push_back(parse_rational(offset.text()));
    return make_stencil(stencil.derivative, offsets);
  }
  const std::size_t colon = origin.rfind(':');
  const std::string prefix = "centred:";
  const auto is_count = [](const std::string& word) {
    return !word.empty() && word.size() < 9 &&
           word.find_first_not_of("0123456789") == std::string::npos;
  };
  if (origin.starts_with(prefix) && colon > prefix.size()) {
    const std::string derivative = origin.substr(prefix.size(), colon - prefix.size());
    const std::string accuracy = origin.substr(colon + 1);
    if (is_count(derivative) && is_count(accuracy)) {
      return centred_stencil(std::stoi(derivative), std::stoi(accuracy));
    }
  }
  throw InputError(fmt::format(
      "the origin '{}' is neither \"offsets\" nor \"centred:P:N\"; correct it or remove it",
      origin));
}

}  // namespace rkproof
