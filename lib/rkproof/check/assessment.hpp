#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "rkproof/check/attainment.hpp"

namespace rkproof {

/// How a table stands by its own conditions, before any search for repairs.
struct Assessment {
  std::shared_ptr<Evidence> evidence;
  std::vector<Attainment> claims = {};
  Verdict verdict = Verdict::proved;
  /// The ties that are not met, as indices, and the verdict on the others.
  std::vector<std::size_t> wrong_ties = {};
  std::vector<std::size_t> noted_ties = {};
  Verdict other_ties = Verdict::proved;
  /// Objections, and notes on a special case.
  std::vector<Finding> remarks = {};
  /// The largest miss among the conditions that are met.
  Wide level = 0;
  /// The misses among those that the printed digits do not explain.
  std::vector<Miss> excused = {};
  /// It would hold, if its entries were known to be less accurate than they are printed.
  bool is_only_inaccurate = false;

  bool ok() const { return verdict <= Verdict::holds; }
  /// Whether nothing speaks against it but too few digits.
  bool is_plausible() const;
  /// The claims that take part in the verdict.
  std::vector<std::size_t> judged() const;
  /// The sum of their orders.
  long total_order() const;
  /// The error in the entries that the excused misses show.
  Wide error() const;
};

/// What stays the same while the engine tries other entries or other models.
struct Setting {
  const Family& family;
  const Precision& precision;
  const Progress& progress;
};

/// By the family's model and its special cases, or by `other` if that is given.
Assessment assess(const std::shared_ptr<const Entries>& entries, const Setting& setting,
                  const Leniency& leniency = {}, const Modeller* other = nullptr);

/// The same table and model under another leniency, from the conditions already measured.
Assessment reassess(const std::shared_ptr<Evidence>& evidence, const Leniency& leniency);

/// "order 5 and embedded order 4, exactly".
std::string describe(const Assessment& assessment);

}  // namespace rkproof
