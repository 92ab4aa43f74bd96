#pragma once

#include <vector>

#include "rkproof/check/repair/probe.hpp"

namespace rkproof {

struct FittedValue {
  Surd value;
  Wide doubt;  ///< 0 if the value meets the conditions exactly.
};

/// The values of the entries that meet the probe's rows best, starting from rough changes: by least
/// squares in MPFR, and then exactly if nothing is left of the misses.
std::vector<FittedValue> fit_entries(Evidence& evidence, const RepairProbe& probe,
                                     const Suspects& entries, const std::vector<Wide>& changes,
                                     double& work);

}  // namespace rkproof
