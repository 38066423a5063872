#pragma once

#include "core/fit/samples.h"
#include "core/measure/measure.h"

namespace ballpoint {

/// Where a fit's weights come from.
enum class Weighting {
    /// It has none.
    Polynomial,
    /// Weights and points from homogeneous coordinates.
    Homogeneous,
    /// Weights from there, and points for the true distance.
    Rational
};

/// A fit on given knots that is judged, and can be improved, by its largest distance at closely spread samples.
class UniformFit {
public:
    /// Fits the points, and with them the weights if `start` has none and `weighting` wants some. A `pace` pairs
    /// the section with the fit; without one they are compared at equal parameters.
    UniformFit(const Section& section, Spline start, Weighting weighting, int perSpan, const Pairing& pace = {});

    [[nodiscard]] const Spline& spline() const { return fit_; }
    [[nodiscard]] const std::vector<double>& breaks() const { return breaks_; }
    /// The largest distance in each span, estimated from the samples.
    [[nodiscard]] const std::vector<double>& spanErrors() const { return spanErrors_; }
    [[nodiscard]] double worst() const { return worst_; }
    /// No fit with these knots, weights and pace has a smaller largest distance.
    [[nodiscard]] double lowerBound() const { return lowerBound_; }
    /// Empty at equal parameters.
    [[nodiscard]] Pairing pace() const;

    /// One step of Lawson's algorithm: samples weigh more by their error to this power, and the points are refitted.
    void reweigh(double power);
    /// Improves the weights of a rational fit.
    void searchWeights(int steps);
    /// Lets the fit find its own pace along the original, in at most this many steps.
    void slide(int rounds);
    /// Takes note of a distance that the samples missed.
    void noteError(double parameter, double distance);

private:
    void refit();
    void measure();
    /// Moves each partner to the original's point nearest to the fit, and returns the tangents there.
    std::vector<Point> project(const std::vector<double>& even);

    const Section* section_;
    Coordinates coordinates_;
    Spline fit_;
    std::vector<double> breaks_;
    Samples samples_;
    /// The original's parameter for each sample; empty at equal parameters.
    std::vector<double> partners_;
    std::vector<double> errors_, spanErrors_;
    double worst_ = 0, lowerBound_ = 0;
    /// How much a distance along the original counts in slide(), against one across it.
    double damping_ = 0.02;
};

/// The pace at which a section starts out: its own, or by arc length if its speed jumps.
[[nodiscard]] Pairing startingPace(const Section& section);

} // namespace ballpoint
