#pragma once

// The library's public interface. The headers that this one reaches are installed, and what they declare keeps
// working in every later release. All other headers are private.

#include "core/base/errors.h"
#include "core/base/limits.h"
#include "core/basis/dual.h"
#include "core/reduce/jacobi.h"
#include "core/reduce/reduce.h"
#include "core/shape/band.h"
#include "core/shape/geometry.h"
