#pragma once

#include "core/basis/conversion.h"
#include "core/fit/ends.h"

namespace ballpoint {

/// T_0 to T_(size - 1) at 2t - 1.
[[nodiscard]] std::vector<double> chebyshevValues(int size, double t);
/// The sum of coefficient k times T_k(2t - 1).
[[nodiscard]] Point chebyshevSum(const std::vector<Point>& coefficients, double t);

/// The polynomials of one degree that change nothing the ends keep: ω(t) · T_k(2t - 1), where ω = t^a (1-t)^b / peak.
class Corrections {
public:
    Corrections(Basis basis, int degree, Ends ends);

    [[nodiscard]] int size() const { return controls_->columns(); }
    [[nodiscard]] double omega(double t) const;
    /// Entry (i, k) is control value i of correction k.
    [[nodiscard]] const Matrix<Quad>& controls() const { return *controls_; }
    /// The integral of each.
    [[nodiscard]] const std::vector<double>& means() const { return means_; }
    /// The Chebyshev coefficients of p / ω, for a polynomial p of any degree, in Bernstein form, that has the factor ω.
    [[nodiscard]] std::vector<double> deflated(const Column& polynomial) const;

private:
    int a_, b_;
    double peak_;
    std::shared_ptr<const Matrix<Quad>> controls_;
    std::vector<double> means_;
};

} // namespace ballpoint
