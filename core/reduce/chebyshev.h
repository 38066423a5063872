#pragma once

#include "core/fit/ends.h"
#include "core/shape/shape.h"

namespace ballpoint {

/// One step of Bakhshesh and Esfahani's method, from a disk curve's own degree n to the next lower.
struct ChebyshevStep {
    /// The Bernstein coefficients of T_n(stretch · (2t - 1)), whose largest size is 1.
    std::vector<double> polynomial;
    /// 1 for free ends. With ends kept it is such that the polynomial vanishes at both.
    double stretch = 1;
    /// The coefficients of t^n.
    Point centreLead;
    double radiusLead = 0;
    /// The centre loses this multiple of the polynomial, and every radius gains its length.
    Point move;
    /// What each control radius gains besides, so that the radius loses its degree too.
    std::vector<double> rises;
};

/// For a disk curve of one piece, and ends that are both free or both C0.
[[nodiscard]] ChebyshevStep firstChebyshevStep(const DiskCurve& disks, Ends ends);

} // namespace ballpoint
