#pragma once

#include <ostream>

#include "suite.hpp"

namespace rkproof::proofs {

/// Writes the array and the witnesses for an order whose claims are proved, in the format of
/// docs/certificates.md.
void write_certificate(std::ostream& out, const Subject& subject, const Results& results);

}  // namespace rkproof::proofs
