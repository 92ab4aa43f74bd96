#pragma once

#include "rkproof/io/readers/common/draft.hpp"

namespace rkproof::reading {

/// The part of finish() for a keyed kind: the arrays, whose cells move into `spelling`.
Table keyed_table(Source& source, Draft& draft, Spelling& spelling);

}  // namespace rkproof::reading
