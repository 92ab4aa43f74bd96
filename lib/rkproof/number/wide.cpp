#include "rkproof/number/wide.hpp"

#include <fmt/format.h>

#include <numbers>

namespace rkproof {

Wide::Wide(const BigFloat& value) {
  if (value.is_zero()) return;
  long exponent = 0;
  const double fraction = mpfr_get_d_2exp(&exponent, value.get(), MPFR_RNDN);
  *this = {std::ldexp(fraction, static_cast<int>(exponent % 256)), exponent / 256};
}

Wide Wide::ten_to(long exponent) {
  if (std::labs(exponent) < 70) return std::pow(10.0, static_cast<double>(exponent));
  return ten_to(exponent / 2) * ten_to(exponent - exponent / 2);
}

double Wide::log10() const {
  constexpr double per_block = 256 * std::numbers::ln2 / std::numbers::ln10;
  return std::log10(std::fabs(mantissa_)) + static_cast<double>(block_) * per_block;
}

BigFloat Wide::to_big_float() const {
  BigFloat result;
  mpfr_set_d(result.get(), mantissa_, MPFR_RNDN);
  mpfr_mul_2si(result.get(), result.get(), 256 * static_cast<long>(block_), MPFR_RNDN);
  return result;
}

void Wide::rescale() {
  if (mantissa_ == 0) {
    block_ = 0;
    return;
  }
  const int blocks = std::ilogb(mantissa_) / 256;
  mantissa_ = std::ldexp(mantissa_, -256 * blocks);
  block_ += blocks;
}

Wide Wide::add_apart(const Wide& a, const Wide& b) {
  if (a.is_zero()) return b;
  if (b.is_zero()) return a;
  if (a.block_ < b.block_) return add_apart(b, a);
  const std::int64_t apart = a.block_ - b.block_;
  if (apart > 2) return a;
  return {a.mantissa_ + std::ldexp(b.mantissa_, -256 * static_cast<int>(apart)), a.block_};
}

std::string rough_text(const Wide& value) {
  if (value.is_zero()) return "0";
  // 9.96 is written 1.0e+01.
  const double exponent = std::floor(value.log10() - std::log10(0.995));
  return fmt::format("{:.1f}e{:+03.0f}", std::pow(10.0, value.log10() - exponent), exponent);
}

}  // namespace rkproof
