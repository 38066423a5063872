#pragma once

// The interface of Ballpoint::Core: shapes, their reduction and the proofs. cmake/PublicHeaders.cmake lists the headers
// that are installed. What they declare keeps working in every later release, and all other headers are private.

#include "core/base/errors.h"
#include "core/base/limits.h"
#include "core/base/version.h"
#include "core/basis/dual.h"
#include "core/reduce/jacobi.h"
#include "core/reduce/reduce.h"
#include "core/shape/band.h"
#include "core/shape/geometry.h"
