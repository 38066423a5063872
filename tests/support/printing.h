#pragma once

#include "core/drawing/drawing.h"

#include <string>

namespace ballpoint::testing {

/// A shape's control points as a table with no header, each number by a printf() format such as "%.6f".
[[nodiscard]] std::string printed(const Shape& shape, const char* format);

struct Batch {
    /// Curves of degree 7, named c0, c1 and so on.
    Drawing originals;
    /// Their least-squares quintics.
    std::string table;
};

struct BatchOptions {
    int size = 0;
    /// Which result has a control point moved, and how far.
    int wrong = 0;
    double by = 0.05;
    const char* format = "%.6f";
    /// After each shape's rows.
    const char* separator = "";
    int seed = 1;
};

[[nodiscard]] Batch batchWithOneWrong(const BatchOptions& options);

} // namespace ballpoint::testing
