#pragma once

#include <limits>

#ifdef __FAST_MATH__
#error "-ffast-math voids the rounding bounds in Ballpoint's proofs"
#endif

namespace ballpoint {

/// For work on every call that must lose less than a double's last bit. Bounds use its real epsilon.
using Wide = long double;

/// For matrices built once. The way from Bézier to Wang–Ball form loses 14 digits at degree 64; 113 bits leave 20.
#ifdef __SIZEOF_FLOAT128__
using Quad = __float128;
inline constexpr double quadEpsilon = 0x1p-112;
#else
using Quad = long double;
inline constexpr double quadEpsilon = std::numeric_limits<Quad>::epsilon();
#endif

inline constexpr double epsilon = std::numeric_limits<double>::epsilon();
inline constexpr Wide wideEpsilon = std::numeric_limits<Wide>::epsilon();

} // namespace ballpoint
