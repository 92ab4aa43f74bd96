#pragma once

// The whole public interface. Headers that this one does not reach are internal and not installed.

#if __cplusplus < 202002L
#error "rkproof needs C++20: compile with -std=c++20"
#endif

#include "rkproof/check/check.hpp"
#include "rkproof/error.hpp"
#include "rkproof/family/table.hpp"
#include "rkproof/io/read.hpp"
#include "rkproof/number/number.hpp"
#include "rkproof/number/rational.hpp"
#include "rkproof/number/rounding.hpp"
#include "rkproof/number/surd.hpp"
#include "rkproof/progress.hpp"
#include "rkproof/rk/stepper.hpp"
#include "rkproof/rk/tableau.hpp"
#include "rkproof/stencil/stencil.hpp"
#include "rkproof/taylor/scheme.hpp"
#include "rkproof/taylor/stepper.hpp"
#include "rkproof/trace/trace.hpp"
