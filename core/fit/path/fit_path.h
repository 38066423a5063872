#pragma once

#include "core/fit/corners.h"
#include "core/fit/fit_rules.h"
#include "core/path/allowed_kinds.h"

#include <memory>

namespace ballpoint {

struct PathRequest {
    AllowedKinds kinds;
    double tolerance = 0;
    Seam seam = Seam::Moves;
    Effort effort = Effort::Default;
    std::stop_token stop;
    /// Parameters at which the result has a node on the curve.
    std::vector<double> pins;
    /// Those of the pins at which it also has the curve's own directions, whatever it is made of.
    std::vector<double> firmPins;
    /// The directions that the result must have at its ends, in place of the curve's own.
    std::optional<Point> leaving, arriving;
    /// The places that the numbers of the result will be rounded to. Lines are fitted with their nodes so.
    std::optional<int> decimals;
    NodeRule nodes = NodeRule::Fewest;
    PathUse use;
    /// Of the outline that it is a part of.
    Course whole = Course::Open;
    Ties ties = Ties::GoToOriginal;
};

struct FittedPath {
    Path path;
    /// Under it the result is proven within the tolerance, unless even a fit to half of that failed.
    Pairing pairing;
    /// Its new nodes have PathRequest::decimals already.
    bool isRounded = false;
};
using FitPtr = std::shared_ptr<const FittedPath>;

/// Throws InvalidInput, with the reason, unless the shape is a curve that lies in a plane as far as the tolerance can
/// tell.
void requirePlaneCurve(const Shape& shape, double tolerance);
[[nodiscard]] bool isPlaneCurve(const Shape& shape, double tolerance);

/// What fitPath() fits a curve with these control points to. It is less than the tolerance for a small or thin loop.
[[nodiscard]] double workingTolerance(std::span<const PlanePoint> points, double tolerance);

/// A plane curve as few segments of the allowed kinds as the search finds. Corners, ends and long lines stay, and other
/// nodes are smooth. Empty if the curve is of those kinds already, and no path has fewer.
[[nodiscard]] std::optional<FittedPath> fitPath(const Shape& curve, const PathRequest& request);

} // namespace ballpoint
