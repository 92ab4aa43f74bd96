#pragma once

#include <ostream>
#include <vector>

#include "json.hpp"

namespace rkproof {
struct Analysis;
}
namespace rkproof::proofs {
struct Results;
}

/// What the commands print, for callers that hold the results themselves.
namespace rkproof::cli {

Json analysis_json(const Analysis& analysis);
void print_analysis(std::ostream& out, const Analysis& analysis);

/// With `as_published`, the paper's own statement on the rank counts towards "ok".
Json verify_json(const std::vector<proofs::Results>& all, bool as_published);
void print_verify(std::ostream& out, const std::vector<proofs::Results>& all, bool as_published);

}  // namespace rkproof::cli
