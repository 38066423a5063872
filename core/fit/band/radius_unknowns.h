#pragma once

// Unknowns for correcting a radius of one piece. Neither Chebyshev coefficients nor control values will do. The
// function must be right to a share of the unit, while its control values, 2^m times as sensitive, range from zero to
// about the mean radius. So the unknowns are the combinations of Chebyshev polynomials that are orthonormal under both
// measures together, found in 113 bits. In them the feasible region is round at any degree.

#include "core/fit/band/corrections.h"

#include <span>

namespace ballpoint {

class RadiusUnknowns {
public:
    /// `integrals` are those of the basis functions.
    RadiusUnknowns(const Corrections& corrections, const std::vector<double>& integrals, double meanRadius,
                   double unit);

    /// What each unknown adds, in units, where the Chebyshev polynomials have these values.
    [[nodiscard]] std::vector<double> rowFor(const std::vector<double>& values) const;
    /// The Chebyshev coefficients of what the unknowns add, in units.
    [[nodiscard]] std::vector<double> seriesOf(std::span<const double> unknowns) const;
    /// How large a control radius would be if they all shared the mean radius equally.
    [[nodiscard]] double usualSize(int control) const { return usualSizes_[control]; }
    /// What each unknown adds to a control radius, as a share of that.
    [[nodiscard]] std::vector<double> controlRow(int control) const;

    void raise(Column& radii, const Column& unknowns) const;
    /// Brings control radii into their range, as far as that leaves their function within a few units.
    void bringIntoRange(Column& radii) const;

private:
    int size_;
    std::vector<double> usualSizes_;
    /// For each unknown: its Chebyshev coefficients in units, and then its control values as shares.
    std::vector<Column> columns_;
    std::vector<std::vector<double>> rounded_;
};

} // namespace ballpoint
