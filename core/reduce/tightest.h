#pragma once

// The narrowest enclosing band, as a linear program with cutting planes. Its unknowns correct the least-squares
// result, in Chebyshev polynomials and in units of that result's error, so it is well scaled at any degree.

#include "core/basis/conversion.h"
#include "core/reduce/methods.h"

namespace ballpoint {

/// The polynomials of one degree that change nothing the ends keep: ω(t) · T_k(2t - 1), where ω = t^a (1-t)^b / peak.
class Corrections {
public:
    Corrections(Basis basis, int degree, Ends ends);

    [[nodiscard]] int size() const { return controls_->columns(); }
    [[nodiscard]] double omega(double t) const;
    /// Each T_k at t, without ω.
    [[nodiscard]] std::vector<double> chebyshevAt(double t) const;
    /// How each correction changes one control value.
    [[nodiscard]] std::vector<double> controlRow(int index) const;
    /// The integral of each.
    [[nodiscard]] const std::vector<double>& means() const { return means_; }
    /// (original - reduced) / ω in Bernstein form, for curves that agree at the ends.
    [[nodiscard]] std::vector<Point> deflatedDifference(const Curve& original, const Curve& reduced) const;

private:
    int a_, b_;
    double peak_;
    std::shared_ptr<const Matrix<Wide>> controls_;
    std::vector<double> means_;
};

/// Parameters that crowd towards 0 and 1, and include them.
[[nodiscard]] std::vector<double> chebyshevNodes(int steps);

struct Peak {
    double t, value;
};
/// The local maxima of `function` among `nodes`, each moved to the top of a parabola.
[[nodiscard]] std::vector<Peak> peaksOf(const std::vector<double>& nodes,
                                        const std::function<double(double)>& function);

/// row · (x from `first` on).
[[nodiscard]] double dotFrom(const std::vector<double>& row, const std::vector<double>& x, int first);

struct BandAttempt {
    /// Proven to enclose; empty if no such band was found.
    std::optional<Shape> band;
    /// Whether the program's own lower bound shows it to be within 1 % of the optimum.
    bool isOptimal = false;
};

[[nodiscard]] BandAttempt tightestDisks(const DiskCurve& original, const Request& request);
[[nodiscard]] BandAttempt tightestIntervals(const IntervalCurve& original, const Request& request);
/// `result` with every radius raised by what the proof finds missing.
[[nodiscard]] DiskCurve paddedToEnclose(const DiskCurve& original, DiskCurve result);

} // namespace ballpoint
