#pragma once

#include <mpfr.h>

#include <string>

namespace rkproof::ode {

/// Sets the precision of the WorkingFloats that this thread makes while it lives.
class WorkingPrecision {
 public:
  explicit WorkingPrecision(long bits);
  WorkingPrecision(const WorkingPrecision&) = delete;
  WorkingPrecision& operator=(const WorkingPrecision&) = delete;
  ~WorkingPrecision();

 private:
  long previous_;
};

/// An MPFR number for the steppers, which make their own scalars and so need a default precision.
/// That of Boost's mpfr_float is shared by all threads before 1.77, and is not ours to set.
/// Assignment and arithmetic keep the precision of the target and work in place.
class WorkingFloat {
 public:
  WorkingFloat(double value = 0);
  WorkingFloat(const WorkingFloat& other);
  WorkingFloat& operator=(const WorkingFloat& other);
  ~WorkingFloat() { mpfr_clear(value_); }

  mpfr_ptr data() { return value_; }
  mpfr_srcptr data() const { return value_; }
  /// round_to() reaches an MPFR number by backend().data().
  WorkingFloat& backend() { return *this; }

  WorkingFloat& operator+=(const WorkingFloat& other) {
    mpfr_add(value_, value_, other.value_, MPFR_RNDN);
    return *this;
  }
  WorkingFloat& operator*=(const WorkingFloat& other) {
    mpfr_mul(value_, value_, other.value_, MPFR_RNDN);
    return *this;
  }

  /// As printf's %g would, to that many significant digits.
  std::string general(int digits) const { return printed("%.*Rg", digits); }
  /// As printf's %e would, to that many significant digits.
  std::string scientific(int digits) const { return printed("%.*Re", digits - 1); }

 private:
  std::string printed(const char* format, int precision) const;

  mpfr_t value_;
};

}  // namespace rkproof::ode
