#include "core/formats/svg/segment.h"

#include "core/base/support.h"
#include "core/basis/bernstein.h"
#include "core/shape/access.h"
#include "core/shape/homogeneous.h"

#include <algorithm>
#include <array>

namespace ballpoint::svg {
namespace {

struct Command {
    char letter;
    int degree;
};

/// In the order of SegmentKind.
constexpr std::array<Command, 4> commands{{{'L', 1}, {'Q', 2}, {'C', 3}, {'A', 2}}};

/// How far arithmetic may have moved a weight, as a share of it.
constexpr double weightNoise = 1e-13;

/// Whether the control points lie on the chord, so that the piece is that line whatever its weights.
bool isLine(const std::vector<Point>& points, double straightness) {
    const Point from = points.front(), to = points.back();
    return std::ranges::all_of(points.begin() + 1, points.end() - 1, [&](Point point) {
        return length(point - from - shareAlong(from, to, point) * (to - from)) <= straightness;
    });
}

/// The piece at the lowest degree that holds it.
Curve lowestForm(Curve piece, double noise) {
    const HomogeneousFrame frame(piece.points, piece.weights);
    auto values = frame.lifted(piece.points, piece.weights);
    const Point start = piece.points.front(), end = piece.points.back();
    while (values.size() > 3) {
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
    return weight > leastWeight && weight < 1 - leastBend &&
           std::abs(cross(p[1] - p[0], p[2] - p[0]).z) > leastFullness * dot(p[1] - p[0], p[1] - p[0]);
}

} // namespace

int degreeOf(SegmentKind kind) {
    return commands.at(static_cast<std::size_t>(kind)).degree;
}

char letterOf(SegmentKind kind) {
    return commands.at(static_cast<std::size_t>(kind)).letter;
}

double magnitudeOf(std::span<const Piece> pieces) {
    double magnitude = 0;
    for (const Piece& piece : pieces)
        for (const Point point : piece.curve.points)
            magnitude = std::max({magnitude, std::abs(point.x), std::abs(point.y)});
    return magnitude;
}

double noiseAt(double magnitude) {
    return 2e-14 * magnitude; // about a hundred roundings
}

std::optional<Segment> segmentOf(const Curve& piece, double noise, double straightness) {
    if (isLine(piece.points, straightness))
        return Segment{SegmentKind::Line, piece};
    Curve form = lowestForm(piece, noise);
    const int degree = count(form.points) - 1;
    if (degree <= 3 && isPolynomial(form))
        return Segment{degree == 2 ? SegmentKind::Quadratic : SegmentKind::Cubic, std::move(form)};
    if (degree == 2 && isClearArc(form))
        return Segment{SegmentKind::Arc, std::move(form)};
    return std::nullopt;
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

double shareAlong(Point from, Point to, Point point) {
    const double chord = length(to - from);
    return chord > 0 ? std::clamp(dot(point - from, (to - from) / chord) / chord, 0.0, 1.0) : 0;
}

} // namespace ballpoint::svg
