#include "rkproof/ode/working_float.hpp"

#include <utility>

namespace rkproof::ode {
namespace {

thread_local long working_bits = 53;

}  // namespace

WorkingPrecision::WorkingPrecision(long bits) : previous_(std::exchange(working_bits, bits)) {}

WorkingPrecision::~WorkingPrecision() { working_bits = previous_; }

WorkingFloat::WorkingFloat(double value) {
  mpfr_init2(value_, working_bits);
  mpfr_set_d(value_, value, MPFR_RNDN);
}

WorkingFloat::WorkingFloat(const WorkingFloat& other) {
  mpfr_init2(value_, mpfr_get_prec(other.value_));
  mpfr_set(value_, other.value_, MPFR_RNDN);
}

WorkingFloat& WorkingFloat::operator=(const WorkingFloat& other) {
  if (this != &other) mpfr_set(value_, other.value_, MPFR_RNDN);
  return *this;
}

std::string WorkingFloat::printed(const char* format, int precision) const {
  if (mpfr_zero_p(value_) != 0) return "0";
  // Room for the sign, the point, leading zeros and the exponent.
  std::string text(static_cast<std::size_t>(precision) + 32, '\0');
  const int length = mpfr_snprintf(text.data(), text.size(), format, precision, value_);
  text.resize(static_cast<std::size_t>(length));
  return text;
}

}  // namespace rkproof::ode
