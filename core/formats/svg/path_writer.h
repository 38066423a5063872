#pragma once

#include "core/formats/formats.h"

namespace ballpoint::svg {

/// Writes plane splines as path data, with y negated.
class PathWriter {
public:
    explicit PathWriter(const WriteOptions& options) : options_(options) {}

    /// Each piece becomes L, Q, C or A if it is one, to within rounding, and otherwise cubics within the tolerance.
    [[nodiscard]] std::string dataOf(const Spline& spline, bool closed);
    /// Says what was approximated, if anything.
    void report(Remarks& remarks) const;

private:
    const WriteOptions& options_;
    int approximated_ = 0;
    double worst_ = 0;
};

} // namespace ballpoint::svg
