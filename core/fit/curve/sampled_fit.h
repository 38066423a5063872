#pragma once

#include "core/fit/curve/refine.h"

namespace ballpoint {

/// A section's fit as it is joined to the others.
struct SectionFit {
    Spline spline;
    /// Empty at equal parameters.
    Pairing pairing;
};

enum class Sampling {
    /// For fixed knots at equal parameters, where the error swings evenly.
    Coarse,
    /// For knots or foot points that move, and would make use of any gap between samples.
    Fine
};

[[nodiscard]] int samplesPerSpan(int degree, int spans, Sampling sampling);

/// A fit that is judged, and can be improved, by its distances at closely spread samples. Its figures are estimates.
class SampledFit {
public:
    /// Fits the points, and with them the weights if `start` has none and `weighting` wants some. A `pairing` has the
    /// fit compared by shape, from that reparametrisation on.
    SampledFit(const Section& section, Spline start, Weighting weighting, int perSpan, const Pairing& pairing = {},
               Norm norm = Norm::Maximum);

    [[nodiscard]] const Spline& spline() const { return fit_.spline; }
    [[nodiscard]] int points() const { return static_cast<int>(fit_.spline.points.size()); }
    [[nodiscard]] int spans() const { return static_cast<int>(spanErrors_.size()); }
    [[nodiscard]] const std::vector<double>& breaks() const { return breaks_; }
    [[nodiscard]] const Samples& samples() const { return fit_.samples; }
    /// The fit at each sample.
    [[nodiscard]] const std::vector<Point>& fitted() const { return fitted_; }
    /// The largest distance in each span.
    [[nodiscard]] const std::vector<double>& spanErrors() const { return spanErrors_; }
    [[nodiscard]] double worst() const { return worst_; }
    /// The root of the samples' weighted mean square. No fit with these knots, weights and foot points has a smaller
    /// largest distance.
    [[nodiscard]] double meanError() const { return meanError_; }
    [[nodiscard]] bool isByShape() const { return fit_.isByShape(); }
    /// Empty at equal parameters.
    [[nodiscard]] Pairing pairing() const;
    [[nodiscard]] SectionFit result() const { return {spline(), pairing()}; }

    /// One step of Lawson's algorithm: samples weigh more by their error, or by its square on every other step,
    /// which is faster and still settles. The points are then refitted.
    void reweigh(int step);
    /// Improves the reparametrisation if there is one, rational weights, and the knots if they are free. Returns
    /// about how many multiplications that took.
    double refine(Knots knots, const DescentLimits& limits);
    /// Takes note of a distance that the samples missed.
    void noteError(double parameter, double distance);
    /// By shape, spaces the foot points around a parameter evenly again, for the next fit to start from. A fit that has
    /// come to a halt there would otherwise stay so, however many knots it got.
    void evenOutAround(double parameter);

private:
    void refit();
    void measure();

    const Section* section_;
    Weighting weighting_;
    Norm norm_;
    FitState fit_;
    std::vector<Point> fitted_;
    std::vector<double> breaks_, errors_, spanErrors_;
    double worst_ = 0, meanError_ = 0, damping_ = 1;
};

struct SampledError {
    double error;
    /// The diagonal of the box around the section.
    double size;
};

/// The largest distance of a fit as it is, by samples.
[[nodiscard]] SampledError sampledError(const Section& section, const SectionFit& fit);

} // namespace ballpoint
