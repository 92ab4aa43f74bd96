// Precompiled, since nearly every claim spends most of its time on these.
#include <fmt/format.h>

#include <boost/multiprecision/gmp.hpp>
#include <nlohmann/json.hpp>
