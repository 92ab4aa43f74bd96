// Precompiled, since nearly every test spends most of its time on these.
#include <boost/multiprecision/gmp.hpp>
#include <boost/test/unit_test.hpp>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <random>
