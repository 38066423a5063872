#include "core/path/segment.h"

#include "core/base/direction.h"
#include "core/base/support.h"
#include "core/basis/bernstein.h"
#include "core/basis/bspline.h"
#include "core/path/plane.h"
#include "core/shape/access.h"
#include "core/shape/homogeneous.h"
#include "core/shape/path_spans.h"
#include "core/shape/plane_point.h"
#include "core/shape/unchecked.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// How far arithmetic may have moved a weight, as a share of it.
constexpr double weightNoise = 1e-13;

/// Whether the control points lie on the chord, so that the piece is that line whatever its weights.
bool isLine(const std::vector<Point>& points, double straightness) {
    const Point from = points.front(), to = points.back();
    return std::ranges::all_of(points.begin() + 1, points.end() - 1, [&](Point point) {
        return length(point - from - shareAlong(point, from, to) * (to - from)) <= straightness;
    });
}

/// The piece at the lowest degree that holds it, down to `least`.
Curve lowestForm(Curve piece, int least, double noise) {
    // Most pieces are plain cubics. Points within `noise` of a quadratic's have a third difference of 8 times that.
    if (const auto& p = piece.points;
        p.size() == 4 && piece.weights.empty() && length(p[3] - p[0] - 3 * (p[2] - p[1])) > 16 * noise)
        return piece;
    const HomogeneousFrame frame(piece.points, piece.weights);
    auto values = frame.lifted(piece.points, piece.weights);
    const Point start = piece.points.front(), end = piece.points.back();
    while (count(values) > least + 1) {
        auto lower = bernstein::lowered(values);
        const auto again = bernstein::elevated(lower, bernstein::degree(values));
        for (int i = 0; i < count(values); ++i)
            if (length(again[i].projected() - values[i].projected()) > noise ||
                std::abs(again[i].weight / values[i].weight - 1) > weightNoise)
                return piece;
        if (std::ranges::min(lower, {}, &Weighted::weight).weight <= 0)
            return piece;
        values = std::move(lower);
        frame.lower(values, piece.points, piece.weights);
        piece.points.front() = start;
        piece.points.back() = end;
    }
    return piece;
}

/// Whether its weights, if it has any, only change its parametrisation.
bool isPolynomial(const Curve& piece) {
    if (piece.weights.empty())
        return true;
    const auto plain = reparametrised(std::vector(piece.points.size(), 1.0), piece);
    for (int i = 0; i < count(piece.weights); ++i)
        if (std::abs(piece.weights[i] / piece.weights.front() / plain[i] - 1) >= weightNoise)
            return false;
    return true;
}

/// Near half a turn, or on a flat ellipse, the end points of an A command say too little about its centre.
bool isClearArc(const Curve& conic) {
    constexpr double leastWeight = 0.01, leastBend = 1e-9, leastFullness = 1e-6;
    const auto& p = conic.points;
    const double weight = middleWeight(conic);
    if (weight >= 1 - leastBend) { // the points of a circular arc tell what its weight is too near 1 to tell
        const double first = length(p[1] - p[0]), second = length(p[2] - p[1]);
        return weight < 1 && std::abs(first - second) <= leastFullness * first &&
               std::abs(weight - length(p[2] - p[0]) / (first + second)) <= weightNoise;
    }
    return weight > leastWeight &&
           length(cross(p[1] - p[0], p[2] - p[0])) > leastFullness * dot(p[1] - p[0], p[1] - p[0]);
}

/// Brings the piece to the degree of this kind, if it can be one. A straight piece can be a line, a quadratic or a
/// cubic.
bool reshapeAs(SegmentKind kind, Curve& piece, double noise, double straightness) {
    if (kind == SegmentKind::Line)
        return isLine(piece.points, straightness);
    const auto suits = [&](const Curve& form) {
        return count(form.points) == degreeOf(kind) + 1 &&
               (kind == SegmentKind::Arc ? !form.weights.empty() && isClearArc(form) : isPolynomial(form));
    };
    if (count(piece.points) <= degreeOf(kind) + 1)
        return suits(piece);
    Curve form = lowestForm(piece, degreeOf(kind), noise);
    if (!suits(form))
        return false;
    piece = std::move(form);
    return true;
}

} // namespace

double magnitudeOf(std::span<const Piece> pieces) {
    double magnitude = 0;
    for (const Piece& piece : pieces)
        for (const Point point : piece.curve.points)
            magnitude = std::max({magnitude, std::abs(point.x), std::abs(point.y), std::abs(point.z)});
    return magnitude;
}

double noiseAt(double magnitude) {
    return 2e-14 * magnitude; // about a hundred roundings
}

double jointNoiseAt(double magnitude) {
    return 8 * noiseAt(magnitude);
}

Span spanOf(Piece piece, SegmentKind likely, double noise, double straightness) {
    using enum SegmentKind;
    for (const SegmentKind kind : {likely, Line, Quadratic, Arc, Cubic})
        if (reshapeAs(kind, piece.curve, noise, std::max(straightness, noise)))
            return {std::move(piece), kind};
    return {std::move(piece)};
}

std::vector<Span> spansOf(const Shape& curve, Naming naming, double straightness) {
    std::vector<Piece> pieces = piecesOf(curve);
    const double noise = noiseAt(magnitudeOf(pieces));
    std::vector<Span> spans;
    spans.reserve(pieces.size());
    const auto add = [&](SegmentKind likely) -> Span& {
        return spans.emplace_back(spanOf(std::move(pieces[spans.size()]), likely, noise, straightness));
    };
    if (const auto* path = std::get_if<Path>(&curve))
        forEachSpan(*path, [&](const PathSpan& own) {
            const SegmentKind kind = own.segment.kind;
            const bool followsArc = own.part > 0 && spans.back().kind == SegmentKind::Arc;
            Span& span = add(naming == Naming::AsItIs || kind == SegmentKind::Arc ? kind : SegmentKind::Line);
            span.continuesArc = followsArc && span.kind == SegmentKind::Arc;
            span.node = own.part > 0 ? NodeKind::Smooth : own.segment.node;
        });
    while (spans.size() < pieces.size())
        add(SegmentKind::Line);
    return spans;
}

int endOfSegment(std::span<const Span> spans, int first) {
    int end = first + 1;
    while (end < count(spans) && spans[end].continuesArc)
        ++end;
    return end;
}

std::optional<int> highestDegree(std::span<const Span> spans) {
    int degree = 1;
    for (const Span& span : spans) {
        if (!span.kind)
            return std::nullopt;
        degree = std::max(degree, degreeOf(*span.kind));
    }
    return degree;
}

Path pathThrough(std::span<const Span> spans) {
    double noise = 0;
    for (const Span& span : spans)
        noise = std::max(noise, jointNoiseAt(magnitudeOf({&span.piece, 1})));
    Path path{{inPlane(spans.front().piece.curve.points.front())}};
    const auto weldTo = [&](PlanePoint next) {
        const bool meets = length(inSpace(next) - inSpace(path.points.back())) <= noise;
        if (meets)
            path.points.back() = next;
        return meets;
    };
    for (const Span& span : spans) {
        const Curve& curve = span.piece.curve;
        const SegmentKind kind = span.kind.value();
        const bool startsApart = !weldTo(inPlane(curve.points.front()));
        if (startsApart)
            path.points.push_back(inPlane(curve.points.front()));
        if (span.continuesArc && !startsApart && !path.segments.empty())
            ++path.segments.back().spans;
        else
            path.segments.push_back({kind, span.node, startsApart});
        for (const Point point : std::span(curve.points).last(degreeOf(kind)))
            path.points.push_back(inPlane(point));
        if (kind == SegmentKind::Arc)
            path.arcWeights.push_back(middleWeight(curve));
    }
    path.isClosed = weldTo(path.points.front());
    return path;
}

void markSmoothNodes(Path& path) {
    std::span<const PlanePoint> before = std::span(path.points).last(degreeOf(path.segments.back().kind) + 1);
    auto segment = path.segments.begin();
    forEachSpan(path, [&](const PathSpan& span) {
        const auto own = span.points;
        if (span.part == 0) {
            const PlanePoint back = inwards(before.rbegin(), before.rend()), ahead = inwards(own.begin(), own.end());
            const double along = -inner(back, ahead);
            const bool isSmooth =
                std::abs(wedge(back, ahead)) < std::tan(visibleAngle) * along && before.back() == own.front();
            (segment++)->node = isSmooth ? NodeKind::Smooth : NodeKind::Corner;
        }
        before = own;
    });
}

std::optional<Path> placedPathThrough(std::vector<Span> spans) {
    if (!highestDegree(spans))
        return std::nullopt;
    if (spans.front().piece.curve.dimension == Dimension::Plane)
        return pathThrough(spans);
    std::vector<Point> points;
    for (const Span& span : spans)
        points.insert(points.end(), span.piece.curve.points.begin(), span.piece.curve.points.end());
    const Plane plane = planeThrough(points);
    if (plane.thickness > noiseAt(unchecked::largestCoordinate(boundsOf(points))))
        return std::nullopt;
    for (Span& span : spans)
        for (Point& point : span.piece.curve.points)
            point = plane.fromSpace(point);
    return transformed(pathThrough(spans), plane.toSpace);
}

std::optional<Path> asPath(const Shape& shape) {
    if (const auto* path = std::get_if<Path>(&shape))
        return *path;
    auto path = isCurve(shape) ? placedPathThrough(spansOf(shape)) : std::nullopt;
    if (path)
        markSmoothNodes(*path);
    return path;
}

double parameterOnPath(const std::vector<double>& breaks, double t) {
    const int piece = bspline::pieceAt(breaks, t);
    return piece + (t - breaks[piece]) / (breaks[piece + 1] - breaks[piece]);
}

std::vector<double> reparametrised(std::vector<double> standard, const Curve& piece) {
    if (!piece.weights.empty() && piece.weights.back() != piece.weights.front())
        for (int i = 1; i < count(standard); ++i)
            standard[i] *= std::pow(piece.weights.back() / piece.weights.front(), 1.0 * i / (count(standard) - 1));
    return standard;
}

double middleWeight(const Curve& conic) {
    const auto& weights = conic.weights;
    return weights[1] / weights[0] / std::sqrt(weights[2] / weights[0]);
}

} // namespace ballpoint
