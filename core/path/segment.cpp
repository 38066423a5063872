#include "core/path/segment.h"

#include "core/base/direction.h"
#include "core/base/support.h"
#include "core/basis/bernstein.h"
#include "core/shape/access.h"
#include "core/shape/homogeneous.h"

#include <algorithm>
#include <array>

namespace ballpoint {
namespace {

/// In the order of SegmentKind.
constexpr std::string_view letters = "LQCA";
constexpr std::array degrees{1, 2, 3, 2};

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
    if (count(piece.points) <= least + 1)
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

/// The piece as a segment of this kind, if it can be one. A straight piece can be a line, a quadratic or a cubic.
std::optional<Curve> formAs(SegmentKind kind, const Curve& piece, double noise, double straightness) {
    if (kind == SegmentKind::Line)
        return isLine(piece.points, straightness) ? std::optional(piece) : std::nullopt;
    Curve form = lowestForm(piece, degreeOf(kind), noise);
    if (count(form.points) != degreeOf(kind) + 1)
        return std::nullopt;
    const bool suits = kind == SegmentKind::Arc ? !form.weights.empty() && isClearArc(form) : isPolynomial(form);
    return suits ? std::optional(std::move(form)) : std::nullopt;
}

/// Tries the marked kind, and then each from the plainest.
Span spanOf(Piece piece, SegmentKind marked, double noise, double straightness) {
    using enum SegmentKind;
    for (const SegmentKind kind : {marked, Line, Quadratic, Arc, Cubic})
        if (auto form = formAs(kind, piece.curve, noise, straightness))
            return {{piece.range, std::move(*form)}, kind};
    return {std::move(piece)};
}

} // namespace

int degreeOf(SegmentKind kind) {
    return degrees.at(static_cast<std::size_t>(kind));
}

char letterOf(SegmentKind kind) {
    return letters.at(static_cast<std::size_t>(kind));
}

std::optional<SegmentKind> kindLettered(char letter) {
    const auto index = letters.find(letter);
    return index < letters.size() ? std::optional(static_cast<SegmentKind>(index)) : std::nullopt;
}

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

void weld(std::vector<Piece>& pieces) {
    const double noise = jointNoiseAt(magnitudeOf(pieces));
    for (int k = 0; k < count(pieces); ++k) {
        const Point next = pieces[(k + 1) % count(pieces)].curve.points.front();
        if (Point& end = pieces[k].curve.points.back(); length(end - next) <= noise)
            end = next;
    }
}

std::vector<Span> spansOf(std::span<const Piece> pieces, const SegmentMarks& marks, Naming naming,
                          double straightness) {
    const double noise = noiseAt(magnitudeOf(pieces));
    straightness = std::max(straightness, noise);
    std::vector<Span> spans;
    spans.reserve(pieces.size());
    if (spanCount(marks) != count(pieces)) {
        for (const Piece& piece : pieces)
            spans.push_back(spanOf(piece, SegmentKind::Line, noise, straightness));
        return spans;
    }
    for (const SegmentMark& mark : marks) {
        const bool isArc = mark.kind == SegmentKind::Arc;
        const SegmentKind marked = naming == Naming::AsMarked || isArc ? mark.kind : SegmentKind::Line;
        for (int k = 0; k < mark.spans; ++k) {
            Span span = spanOf(pieces[spans.size()], marked, noise, straightness);
            span.continuesArc = k > 0 && span.kind == SegmentKind::Arc && spans.back().kind == SegmentKind::Arc;
            span.smooth = k > 0 || mark.smooth;
            span.symmetric = k == 0 && mark.symmetric;
            spans.push_back(std::move(span));
        }
    }
    return spans;
}

long spanCount(const SegmentMarks& marks) {
    long spans = 0;
    for (const SegmentMark& mark : marks)
        spans += mark.spans;
    return spans;
}

int endOfSegment(std::span<const Span> spans, int first) {
    int end = first + 1;
    while (end < count(spans) && spans[end].continuesArc)
        ++end;
    return end;
}

void markSmoothNodes(std::span<const Piece> pieces, SegmentMarks& marks) {
    const auto inwards = [](const auto& first, const auto& last) {
        const auto other = std::find_if(first, last, [&](Point point) { return point != *first; });
        return other == last ? Point{} : unit(*other - *first);
    };
    int first = 0;
    for (SegmentMark& mark : marks) {
        const auto& before = pieces[(first + count(pieces) - 1) % count(pieces)].curve.points;
        const auto& own = pieces[first].curve.points;
        const double cosine = -dot(inwards(before.rbegin(), before.rend()), inwards(own.begin(), own.end()));
        mark.smooth = before.back() == own.front() && cosine >= std::cos(visibleAngle);
        first += mark.spans;
    }
}

SegmentMarks marksOf(std::span<const Span> spans) {
    SegmentMarks marks;
    for (int first = 0, end = 0; first < count(spans); first = end) {
        end = endOfSegment(spans, first);
        const auto kind = spans[first].kind;
        if (!kind)
            return {};
        marks.push_back({*kind, end - first, spans[first].smooth, spans[first].symmetric});
    }
    return marks;
}

SegmentMarks marksOf(const Shape& curve, const SegmentMarks& marks) {
    const std::vector<Piece> pieces = piecesOf(curve);
    SegmentMarks own = marksOf(spansOf(pieces, marks));
    if (spanCount(marks) != count(pieces))
        markSmoothNodes(pieces, own);
    return own;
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
