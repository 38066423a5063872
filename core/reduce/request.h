#pragma once

// What is asked of one shape. ReduceOptions is the way in for users and files, and requestFor() checks it and turns it
// into a request, whose goal holds only what applies to it.

#include "core/base/limits.h"
#include "core/fit/path/fit_path.h"
#include "core/reduce/reduce.h"

namespace ballpoint {

/// What a curve comes back as.
enum class CurveForm {
    /// A path stays one if the fitter of paths can do what is asked. Otherwise it is as for Spline.
    Own,
    Spline,
    /// Lines, arcs, quadratics and cubics, and so with no weights but those of its arcs.
    Path
};

/// What the destination of a result can hold.
struct Repertoire {
    CurveForm form = CurveForm::Own;
    int highestDegree = limits::degree;
};

/// How a shape is fitted at a degree.
struct Fitting {
    Method method = Method::LeastSquares;
    Ends ends;
    Measure measure = Measure::Parameter;
    bool polynomial = false, matchBoundaries = false;
    Effort effort = Effort::Default;
    /// The result is made of a path's segments: arcs stay arcs unless it is to be polynomial, and the rest has no
    /// weights.
    bool makesPath = false;
};

/// Whether a shape that is low enough already is fitted too, and what that must save.
enum class Simplifying {
    No,
    Points,
    /// A smoother spline can save points with more segments, which is no gain to whoever counts those.
    PointsAndNoMoreSegments
};

struct AsItIs {};

/// On the original's own breakpoints.
struct ToDegree {
    Fitting fitting;
    Extent degree;
};

struct ToPoints {
    Fitting fitting;
    Extent degree, points;
    KnotPlacement knots = KnotPlacement::Fitted;
};

/// The fewest control points within the tolerance.
struct ToTolerance {
    Fitting fitting;
    Extent degree;
    double tolerance = 0;
    Simplifying simplifying = Simplifying::No;
};

/// The lowest degree within the tolerance, on the original's own breakpoints.
struct ToLowestDegree {
    Fitting fitting;
    double tolerance = 0;
    Simplifying simplifying = Simplifying::No;
    int highestDegree = limits::degree;
};

/// The fewest control disks or boxes within the growth.
struct ToBand {
    Fitting fitting;
    int degree = 1;
    double growth = 0;
};

/// The fewest segments within the tolerance.
struct ToPath {
    AllowedKinds kinds;
    double tolerance = 0;
    Effort effort = Effort::Default;
    /// Otherwise a curve that is of the allowed kinds stays as it is.
    bool simplifies = true;
    NodeRule nodes = NodeRule::Fewest;

    /// Then fewer nodes must not cost bytes.
    [[nodiscard]] bool isForLighterFile() const {
        return kinds.fitted == PathKinds::CubicsAndArcs && nodes == NodeRule::Fewest;
    }
};

using Goal = std::variant<AsItIs, ToDegree, ToPoints, ToTolerance, ToLowestDegree, ToBand, ToPath>;

struct Request {
    Goal goal;
    /// What the verdict is about.
    CheckOptions limits;
    std::vector<double> pins;
    /// For a closed curve that becomes a path.
    Seam seam = Seam::Moves;
    /// As PathRequest::decimals.
    std::optional<int> decimals;
    /// For a curve that becomes a path.
    PathUse use;
    Ties ties = Ties::GoToOriginal;
};

/// Throws InvalidInput for options that are not valid, or that ask for a result which this shape cannot be proven
/// against.
[[nodiscard]] Request requestFor(const Shape& shape, const ReduceOptions& options, Repertoire repertoire = {});

/// As much of them as the shape can keep: a surface its corners or nothing, and a band no more than parameters give.
[[nodiscard]] Ends endsThatSuit(const Shape& shape, Ends ends);

/// Through the fitter of paths if the result is to be one, unless the ends or the method need that of splines.
[[nodiscard]] Goal fewestWithin(const Shape& shape, const ToTolerance& goal);

/// The same with another tolerance for the goal to spend, and for the verdict.
[[nodiscard]] Request withTolerance(Request request, double tolerance);
/// Whether it takes as few points or segments as the tolerance or the growth allows, and so uses all of that.
[[nodiscard]] bool seeksFewest(const Goal& goal);
/// Null for AsItIs and ToPath.
[[nodiscard]] const Fitting* fittingOf(const Goal& goal);
/// Whether the goal allows no segment of this degree and kind.
[[nodiscard]] bool exceeds(int degree, SegmentKind kind, const Goal& goal);
/// Whether the goal is for fewer points than the shape has, so that it is rebuilt whatever its degree.
[[nodiscard]] bool hasTooManyPoints(const Shape& shape, const Goal& goal);

} // namespace ballpoint
