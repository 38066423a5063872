#pragma once

// A loop over the few control points of a span is several times as quick if the compiler knows their count. Code that
// takes its size as `auto` is written once, and serves both a constant and an int. It copies the size to an int
// before a loop that is to be unrolled, since GCC drops the pragma if the condition calls a conversion.

#include "core/base/limits.h"

#include <type_traits>

namespace ballpoint {

template <int Size>
using Fixed = std::integral_constant<int, Size>;

/// The most that a width of this type can be, for arrays on the stack.
template <class Width>
inline constexpr int mostWidth = limits::degree + 1;
template <int Size>
inline constexpr int mostWidth<Fixed<Size>> = Size;

/// Calls `work(width)`, with a constant for the spans of quadratics and cubics, which are what people ask for.
template <class Work>
void withWidth(int width, Work work) {
    if (width == 4)
        work(Fixed<4>());
    else if (width == 3)
        work(Fixed<3>());
    else
        work(width);
}

/// The same for an original, which is often a quintic too.
template <class Work>
void withOriginalWidth(int width, Work work) {
    if (width == 6)
        work(Fixed<6>());
    else
        withWidth(width, work);
}

} // namespace ballpoint
