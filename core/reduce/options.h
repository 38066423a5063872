#pragma once

#include "core/fit/ends.h"
#include "core/measure/measure.h"
#include "core/path/kinds.h"

namespace ballpoint {

enum class Method { LeastSquares, Homogeneous, Minimax, Tightest, Chebyshev, Kharitonov };

enum class KnotPlacement {
    /// Wherever they fit best.
    Fitted,
    Uniform
};

/// How the paths of a drawing go together.
enum class Linking {
    /// Borders stay shared, nothing crosses anew, and loose pieces are joined if that saves segments.
    Network,
    /// Loose pieces are always joined, across gaps up to the tolerance too, and cuts that repeat another are dropped.
    Join,
    /// Each outline is fitted alone.
    Independent
};

struct ReduceOptions {
    /// Shapes at or below it pass through, unless they have more than `points`. Without it, the lowest degree within
    /// `tolerance` is chosen.
    std::optional<Extent> degree;
    Ends ends;
    /// Empty picks the shape's default.
    std::optional<Method> method;
    /// The result's count of control points. Empty keeps the original's breakpoints, or leaves it to `tolerance`.
    std::optional<Extent> points;
    /// Only with `points`.
    KnotPlacement knots = KnotPlacement::Fitted;
    /// With `degree`: the fewest control points within it. With `points`, with a method that makes one piece only,
    /// or for a band with no `growth`, it is merely checked.
    std::optional<double> tolerance;
    Measure measure = Measure::Parameter;
    /// With `tolerance`: also refit shapes that are already at or below the degree.
    bool simplify = false;
    /// The result has no weights.
    bool polynomial = false;
    /// A surface's four boundaries are reduced as curves first, so that neighbours reduced alike still meet.
    bool matchBoundaries = false;
    /// Spends up to a few seconds on the knots, their multiplicities and the weights. It is never worse.
    bool thorough = false;
    /// With `tolerance`, and in place of `degree`: a plane curve as a path of as few such segments as can be found. It
    /// is always measured by shape.
    std::optional<PathKinds> to;
    /// Parameters of a curve at which the result must pass through it.
    std::vector<double> pins;
    /// For bands, with `degree`: the fewest control disks or boxes whose radius or half-width nowhere exceeds the
    /// original's by more. With `points`, or with a method that makes one piece only, it is merely checked.
    std::optional<double> growth;
    /// With `to`, for the outlines of a drawing. reduce() takes one shape, and so does not look at it.
    Linking linking = Linking::Network;
    /// With `to`: a node with a level or upright tangent at each extreme that stands out by more than the tolerance.
    bool extremes = false;

    friend bool operator==(const ReduceOptions&, const ReduceOptions&) = default;
};

/// Throws InvalidInput for options that suit no shape.
void validate(const ReduceOptions& options);

/// How near a band is to the thinnest that encloses the original, among those with its basis or knots and its ends.
struct Tightness {
    /// The solver's lower bound on the mean radius, or on the sum of the mean widths. It is measured, not proven.
    double least = 0;
    /// The band adds this share more to the original's thickness than that bound does. Rounding counts as nothing.
    double gap = 0;

    static constexpr double promisedGap = 0.01;
    [[nodiscard]] bool isKept() const { return gap <= promisedGap; }
};

struct MethodInfo {
    Method method;
    /// In files and on the command line, such as "least-squares".
    std::string_view name;
    std::string_view title;
    /// The shapes that it takes, and what it does, in words.
    std::string_view shapes, summary;
    /// Whether it can make a spline with a chosen count of control points.
    bool makesSplines;
};

[[nodiscard]] std::vector<MethodInfo> allMethods();
[[nodiscard]] const MethodInfo& infoOf(Method method);
[[nodiscard]] bool appliesTo(Method method, const Shape& shape);
[[nodiscard]] Method defaultMethod(const Shape& shape);

[[nodiscard]] std::string_view nameOf(Measure measure);
[[nodiscard]] std::string_view nameOf(KnotPlacement knots);
[[nodiscard]] std::string_view nameOf(Linking linking);
// These throw InvalidInput for an unknown name.
[[nodiscard]] Method methodNamed(std::string_view name);
[[nodiscard]] Measure measureNamed(std::string_view name);
[[nodiscard]] KnotPlacement knotPlacementNamed(std::string_view name);
[[nodiscard]] Linking linkingNamed(std::string_view name);

} // namespace ballpoint
