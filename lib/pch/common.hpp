// Precompiled, since nearly every translation unit spends most of its time on these.
#include <fmt/format.h>
#include <mpfr.h>

#include <algorithm>
#include <boost/multiprecision/gmp.hpp>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>
