#pragma once

// Two types with more digits than a double. Where the compiler has none, as with MSVC or on Apple Silicon, the build
// sets BALLPOINT_PORTABLE_PRECISION, and both are Boost's quadruple precision in software.

#include <cfloat>
#include <cmath>
#include <limits>

#ifdef BALLPOINT_PORTABLE_PRECISION
#include <boost/multiprecision/cpp_bin_float.hpp>
#endif

#ifdef __FAST_MATH__
#error "-ffast-math voids the rounding bounds in Ballpoint's proofs"
#endif

namespace ballpoint {

// Wide, of 64 bits or more, is for work on every call that must lose less than a double's last bit. Its range also
// holds the square of any double.
// Quad is for matrices built once. The way from Bézier to Wang–Ball form loses 14 digits at degree 64, and its 113 bits
// leave 20.
#if defined(BALLPOINT_PORTABLE_PRECISION)
using Wide = boost::multiprecision::cpp_bin_float_quad;
using Quad = Wide;
#elif LDBL_MANT_DIG == 113
using Wide = long double;
using Quad = Wide;
#elif LDBL_MANT_DIG == 64 && defined(__SIZEOF_FLOAT128__)
#define BALLPOINT_WIDE_IS_NOT_QUAD
using Wide = long double;
using Quad = __float128;
#else
#error "This compiler has no type of 113 bits; configure with -DBALLPOINT_PORTABLE_PRECISION=ON"
#endif

inline constexpr double epsilon = std::numeric_limits<double>::epsilon();
inline constexpr double quadEpsilon = 0x1p-112;
inline constexpr double wideEpsilon = std::numeric_limits<Wide>::digits == 64 ? 0x1p-63 : quadEpsilon;

/// Named, because std::sqrt does not take Boost's type.
[[nodiscard]] inline Wide squareRoot(const Wide& value) {
    using std::sqrt;
    return sqrt(value);
}

} // namespace ballpoint
