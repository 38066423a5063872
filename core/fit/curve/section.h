#pragma once

// A path is cut at its corners into sections, which are fitted one by one and joined again.

#include "core/fit/ends.h"
#include "core/fit/joint.h"

#include <stop_token>

namespace ballpoint {

/// A smooth stretch of a path, with what a fit must keep at its ends. Fits of it are clamped splines whose points
/// are relative to the path's origin.
struct Section {
    const Evaluator* curve = nullptr;
    Dimension dimension = Dimension::Plane;
    int firstPiece = 0, lastPiece = 0;
    /// What must be kept; and that together with what should be, if there are points enough.
    Ends required, ends;
    /// For a closed section, how many derivatives from order 0 up agree across its seam.
    int seamOrders = 0;
    bool followsJump = false;
    /// Per end, for a window in a longer fit: whether the outermost control points and weights, as many as the degree,
    /// stay as they are. Such an end is not clamped, and `ends` asks nothing of it.
    std::array<bool, 2> holds{};
    std::stop_token stop;

    /// Per end: the series inwards, in units of the section's width, and the unit tangent.
    std::array<std::vector<Point>, 2> jets;
    std::array<Point, 2> tangents;
    /// Per geometric end, whether the original has a tangent there but no speed.
    std::array<bool, 2> rests{};
    /// By shape, the reparametrisation that a fit starts from: none, or by arc length if the speed jumps or stops.
    Pairing startingPairing;
    /// Parameters strictly inside it at which a fit must equal it.
    std::vector<double> pins;
    /// Its weightRange(), kept so that a window need not go through all its pieces.
    Interval weights{1, 1};

    [[nodiscard]] bool isWindow() const { return holds[0] || holds[1]; }
    [[nodiscard]] Interval range() const { return {curve->range(firstPiece).low, curve->range(lastPiece).high}; }
    [[nodiscard]] int pieceCount() const { return lastPiece - firstPiece + 1; }
    /// Of its own pieces, the one that holds t or lies nearest.
    [[nodiscard]] int pieceAt(double t) const { return std::clamp(curve->pieceAt(t), firstPiece, lastPiece); }
    /// The first order that the ends do not already make agree across the seam.
    [[nodiscard]] int firstSeamOrder() const;
    /// Where the two end tangents meet ahead of both ends, if they do.
    [[nodiscard]] std::optional<Point> apex() const;
    [[nodiscard]] int leastSpans(int degree) const;
    /// Gives up smoothness that is not required until a fit with these many points exists, or throws InvalidInput.
    void fitInto(int points);
    /// Adds the tangent to what should be kept at one end, if only the point was.
    void keepDirection(int side, int degree);
    /// Whether it keeps more than is required, at the price of all but one of these many points.
    [[nodiscard]] bool isCramped(int points) const;
    /// The same section with only what is required, and closed if it was.
    [[nodiscard]] Section relaxed() const;
    /// A spline with these inner knots and no points yet.
    [[nodiscard]] Spline emptyFit(int degree, const std::vector<double>& inner) const {
        return {degree, bspline::clamped(range(), degree, inner), {}, {}, dimension};
    }
    /// Pairs equal parameters.
    [[nodiscard]] Pairing identity() const { return {{range().low, range().low}, {range().high, range().high}}; }
};

/// The smallest and the largest of the original's Bézier weights.
[[nodiscard]] Interval weightRange(const Section& section);

/// What becomes of that which nobody asked for at a path's own ends: its seam, and its direction where it is at rest.
enum class Unasked { Kept, Ignored };

/// Sides that meet at less than 20 degrees easily cross unless both keep their directions. Where crossings are looked
/// for and mended, only a cusp of under 3 degrees needs that from the start.
inline constexpr double thinWedge = 0.35, cuspWedge = 0.05;

struct Sectioning {
    Dimension dimension = Dimension::Plane;
    int degree = 3;
    Ends ends;
    Coordinates coordinates = Coordinates::Cartesian;
    Unasked unasked = Unasked::Kept;
    Measure measure = Measure::Parameter;
    /// The widest wedge whose sides keep their directions.
    double keptWedge = thinWedge;
    std::stop_token stop;
    std::vector<double> pins;
};

/// The path cut before each of the pieces in `breaks`.
[[nodiscard]] std::vector<Section> sectionsOf(const Evaluator& curve, const std::vector<int>& breaks,
                                              const Sectioning& sectioning);

} // namespace ballpoint
