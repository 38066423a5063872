#pragma once

#include "core/fit/curve/refine.h"

namespace ballpoint {

/// A section's fit as it is joined to the others.
struct SectionFit {
    Spline spline;
    /// Empty at equal parameters.
    Pairing pairing;
};

/// A fit with what its samples said of it, which takes far less memory than they do.
struct RatedFit : SectionFit {
    /// The largest distance in each span.
    std::vector<double> spanErrors;

    [[nodiscard]] int points() const { return static_cast<int>(spline.points.size()); }
    [[nodiscard]] int spans() const { return static_cast<int>(spanErrors.size()); }
    [[nodiscard]] std::vector<double> breaks() const { return bspline::breaks(spline.knots, spline.degree); }
    [[nodiscard]] double worst() const { return std::ranges::max(spanErrors); }
};

/// Up to here each count of spans is tried in turn. Beyond it, spans are added only where they are missed.
inline constexpr int fewSpans = 40;
/// Even levelled, an error swings through zero, and its mean stays below this share of its peak.
inline constexpr double levelledShare = 0.9;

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
    /// Samples a fit again, and leaves it as it is.
    SampledFit(const Section& section, SectionFit fit, Weighting weighting);

    [[nodiscard]] const Spline& spline() const { return fit_.spline; }
    [[nodiscard]] int points() const { return static_cast<int>(fit_.spline.points.size()); }
    [[nodiscard]] int spans() const { return static_cast<int>(spanErrors_.size()); }
    [[nodiscard]] const std::vector<double>& breaks() const { return breaks_; }
    [[nodiscard]] const Samples& samples() const { return fit_.samples; }
    /// The largest distance in each span.
    [[nodiscard]] const std::vector<double>& spanErrors() const { return spanErrors_; }
    [[nodiscard]] double worst() const { return worst_; }
    /// The root of the samples' weighted mean square. No fit with these knots, weights and foot points has a smaller
    /// largest distance.
    [[nodiscard]] double meanError() const { return meanError_; }
    [[nodiscard]] bool isByShape() const { return fit_.isByShape(); }
    /// Whether slide() applies, whose steps are far quicker than those of refine().
    [[nodiscard]] bool slidesQuickly() const;
    /// Empty at equal parameters.
    [[nodiscard]] Pairing pairing() const;
    [[nodiscard]] SectionFit result() const { return {spline(), pairing()}; }
    [[nodiscard]] RatedFit rated() const& { return {result(), spanErrors_}; }
    [[nodiscard]] RatedFit rated() &&;

    /// One step of Lawson's algorithm: samples weigh more by their error, or by its square on every other step,
    /// which is faster and still settles. The points are then refitted.
    void reweigh(int step);
    /// The same, but by shape the fit also slides along the original.
    void level(int step);
    /// Improves the reparametrisation in so many quick steps.
    void slide(int steps);
    /// Improves the reparametrisation if there is one, rational weights, and the knots if they are free. Returns
    /// about how many multiplications that took.
    double refine(Knots knots, const DescentLimits& limits);
    /// Takes note of a distance that the samples missed.
    void noteError(double parameter, double distance);
    /// By shape, spaces the foot points around a parameter evenly again, for the next fit to start from. A fit that has
    /// come to a halt there would otherwise stay so, however many knots it got.
    void evenOutAround(double parameter);

private:
    void sample(int perSpan, const Pairing& pairing);
    void weighByErrors(int step);
    void refit();
    void measure();

    const Section* section_;
    Weighting weighting_;
    Norm norm_;
    FitState fit_;
    std::vector<double> breaks_, errors_, spanErrors_;
    double worst_ = 0, meanError_ = 0, damping_ = 1;
};

/// A fit on the knots of `start`, for judging them by. A `pairing` has it slide from that reparametrisation on.
[[nodiscard]] SampledFit fitOnKnots(const Section& section, Spline start, Weighting weighting, const Pairing& pairing);

struct SampledError {
    double error;
    /// The diagonal of the box around the section.
    double size;
};

/// The largest distance of a fit as it is, by samples.
[[nodiscard]] SampledError sampledError(const Section& section, const SectionFit& fit);

} // namespace ballpoint
