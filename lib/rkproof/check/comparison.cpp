#include "rkproof/check/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "rkproof/check/repair/correction.hpp"
#include "rkproof/check/rules.hpp"
#include "rkproof/number/decimal.hpp"

namespace rkproof {
namespace {

/// Past this many, differences are still listed, but without looking for the slip behind each.
constexpr std::size_t most_explained_differences = 20;

/// Truncation moves a decimal by less than its last place, and a double by its own.
Wide truncation_of(const Precision& precision, const Number& entry) {
  const Wide size = abs(Wide(entry.value()));
  if (size.is_zero()) return 0.999999 * precision.table_place(0.5);
  const bool is_long = entry.digits() >= rules::long_decimal;
  const bool is_via_double = entry.digits() >= 15 && precision.digits() <= 17;
  return 0.999999 * (is_long ? precision.own_place(entry) : precision.place(entry)) +
         (is_via_double ? size * 0x1p-52 : 0);
}

class Comparer {
 public:
  Comparer(const Entries& entries, const Precision& precision, const Entries& reference,
           bool is_generated)
      : entries_(entries),
        reference_(reference),
        own_(precision),
        other_(reference),
        is_generated_(is_generated) {}

  Comparison run() {
    for (const Entries::Array& array : entries_.arrays()) {
      const Entries::Array* other = reference_.find(array.key);
      if (other == nullptr) {
        note_lone(array.key, "table");
      } else if (other->rows != array.rows || other->indices != array.indices) {
        add_shape(array, *other);
        return result_;
      } else {
        compare_arrays(array, *other);
      }
    }
    for (const Entries::Array& array : reference_.arrays()) {
      if (entries_.find(array.key) == nullptr) note_lone(array.key, "reference");
    }
    return result_;
  }

 private:
  void note_lone(const std::string& key, const char* side) {
    // The nodes are the row sums, which are compared.
    if (key == "c" || key.ends_with(".c")) return;
    result_.findings.push_back(
        {.kind = "shape",
         .message = fmt::format("only the {} has {}, so that is not compared", side, key),
         .is_note = true});
  }

  void add_shape(const Entries::Array& array, const Entries::Array& other) {
    const std::string what = array.is_grid        ? "the number of points"
                             : array.indices == 2 ? "the number of stages"
                                                  : "the length of " + array.key;
    result_.findings.push_back(
        {"shape",
         fmt::format("{} is {}, but in the reference it is {}", what, array.rows, other.rows), "",
         std::to_string(array.rows), std::to_string(other.rows)});
    result_.verdict = Verdict::fails;
  }

  void compare_arrays(const Entries::Array& array, const Entries::Array& other) {
    const Number zero;
    for (std::size_t i = 0; i < array.rows; ++i) {
      // Two interpolants may differ in degree.
      for (std::size_t j = 0; j < std::max(array.columns, other.columns); ++j) {
        const std::size_t entry = array.start + i * array.columns + j;
        const Number& found = j < array.columns ? entries_[entry] : zero;
        const Number& expected =
            j < other.columns ? reference_[other.start + i * other.columns + j] : zero;
        if (agree(found, expected)) continue;
        add_difference(found, expected,
                       j < array.columns ? entries_.name(entry)
                                         : fmt::format("{}[{},{}]", array.key, i + 1, j + 1));
      }
    }
  }

  bool agree(const Number& found, const Number& expected) {
    if (found.is_exact() && expected.is_exact() && found.value() == expected.value()) return true;
    const Wide size = abs(Wide(found.value() - expected.value()));
    const Wide allowed = std::max(truncation_of(own_, found), truncation_of(other_, expected));
    if (is_generated_ ? !is_correctly_rounded(found, expected, size) : size > allowed) return false;
    result_.verdict = std::max(result_.verdict, Verdict::holds);
    const int digits = own_.digits_held(size);
    result_.digits = std::min(result_.digits.value_or(digits), digits);
    return true;
  }

  bool is_correctly_rounded(const Number& found, const Number& expected, const Wide& size) const {
    if (own_.has_fractions() || !found.is_exact()) return false;
    // Rounding to few digits can leave a whole number, or a short one.
    const int digits =
        found.digits() == 0 ? own_.digits() : std::max(found.digits(), own_.digits());
    if (digits > 0 && parse_number(to_decimal(expected, digits)).value() == found.value())
      return true;
    if (found.digits() > 0 && size <= own_.place(found) * 0.5000001) return true;
    return found.digits() >= 15 && own_.digits() <= 16 &&
           size <= abs(Wide(found.value())) * 0x1p-52;
  }

  void add_difference(const Number& found, const Number& expected, const std::string& entry) {
    Correction correction{entry, found, expected};
    if (result_.findings.size() < most_explained_differences) {
      const Wide reach = std::max(own_.place(found), other_.place(expected));
      correction.slip = make_correction(entry, found, {expected.value(), reach}, own_).slip;
    }
    result_.findings.push_back(entry_finding(correction, 0));
    result_.verdict = Verdict::fails;
  }

  const Entries& entries_;
  const Entries& reference_;
  const Precision& own_;
  Precision other_;
  bool is_generated_;
  Comparison result_;
};

}  // namespace

Comparison compare(const Entries& entries, const Precision& precision, const Entries& reference,
                   bool is_generated) {
  return Comparer(entries, precision, reference, is_generated).run();
}

}  // namespace rkproof
