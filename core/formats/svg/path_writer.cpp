#include "core/formats/svg/path_writer.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/basis/bernstein.h"
#include "core/reduce/reduce.h"
#include "core/shape/access.h"
#include "core/shape/geometry.h"
#include "core/shape/homogeneous.h"

#include <numbers>

namespace ballpoint::svg {
namespace {

std::string text(Point point) {
    return exactText(point.x + 0.0) + ' ' + exactText(0.0 - point.y);
}

/// Whether the control points march along the chord, so that the piece is that line whatever its weights.
bool isLine(const std::vector<Point>& points, double rounding) {
    const Point chord = points.back() - points.front();
    const Point along = length(chord) > 0 ? chord / length(chord) : Point{};
    for (int i = 1; i + 1 < count(points); ++i) {
        const Point offset = points[i] - points.front();
        if (length(offset - std::clamp(dot(offset, along), 0.0, length(chord)) * along) > rounding)
            return false;
    }
    return true;
}

/// The piece at the lowest degree that holds it.
Curve lowestForm(Curve piece, double rounding) {
    const HomogeneousFrame frame(piece.points, piece.weights);
    auto values = frame.lifted(piece.points, piece.weights);
    const Point start = piece.points.front(), end = piece.points.back();
    while (values.size() > 3) {
        auto lower = bernstein::lowered(values);
        const auto again = bernstein::elevated(lower, bernstein::degree(values));
        for (int i = 0; i < count(values); ++i)
            if (length(again[i].projected() - values[i].projected()) > rounding ||
                std::abs(again[i].weight / values[i].weight - 1) > 1e-13)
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

/// The piece's weights once its ends' are brought to 1, which changes only its pace. Empty if they are all 1.
std::vector<double> standardWeights(const Curve& piece) {
    std::vector<double> weights = piece.weights;
    const int n = count(weights) - 1;
    for (int i = 0; i <= n; ++i)
        weights[i] /= piece.weights[0] * std::pow(piece.weights[n] / piece.weights[0], static_cast<double>(i) / n);
    return std::ranges::all_of(weights, [](double weight) { return std::abs(weight - 1) < 1e-13; })
               ? std::vector<double>{}
               : weights;
}

/// A rational quadratic with the middle weight w < 1 is the affine image of a circular arc of half-angle acos(w).
std::string arcText(const std::vector<Point>& points, double w) {
    const Point middle = 0.5 * (points[0] + points[2]);
    const double sineSquared = 1 - w * w;
    const Point a = (w / sineSquared) * (points[1] - middle), b = (points[2] - middle) / std::sqrt(sineSquared);
    const double xx = a.x * a.x + b.x * b.x, yy = a.y * a.y + b.y * b.y, xy = a.x * a.y + b.x * b.y;
    const double spread = std::hypot(xx - yy, 2 * xy), major = std::sqrt((xx + yy + spread) / 2), turn = cross(a, b).z;
    const bool circle = spread < 1e-13 * (xx + yy);
    const double tilt = circle ? 0 : -std::atan2(2 * xy, xx - yy) * 90 / std::numbers::pi;
    return 'A' + roundedText(major, 15) + ' ' + roundedText(circle ? major : std::abs(turn) / major, 15) + ' ' +
           roundedText(tilt, 15) + (turn < 0 ? " 0 1 " : " 0 0 ") + text(points[2]);
}

/// Empty if SVG has no command for the piece.
std::string commandFor(const Curve& own, double rounding) {
    if (isLine(own.points, rounding))
        return 'L' + text(own.points.back());
    const Curve piece = lowestForm(own, rounding);
    const auto weights = standardWeights(piece);
    const auto& p = piece.points;
    if (weights.empty() && p.size() == 3)
        return 'Q' + text(p[1]) + ' ' + text(p[2]);
    if (weights.empty() && p.size() == 4)
        return 'C' + text(p[1]) + ' ' + text(p[2]) + ' ' + text(p[3]);
    // Near half a turn, or on a flat ellipse, the end points say too little about the centre.
    if (p.size() == 3 && weights[1] > 0.01 && weights[1] < 1 - 1e-9 &&
        std::abs(cross(p[1] - p[0], p[2] - p[0]).z) > 1e-6 * dot(p[1] - p[0], p[1] - p[0]))
        return arcText(p, weights[1]);
    return {};
}

} // namespace

std::string PathWriter::dataOf(const Spline& spline, bool closed) {
    const double largest = largestCoordinate(spline), rounding = 2e-14 * largest;
    const double tolerance = std::max({options_.tolerance.value_or(1e-5 * length(boundsOf(spline.points).size())),
                                       2 * limits::relativeTolerance * largest, 1e-300});
    std::string data;
    Point start, current;
    bool exact = true;
    for (const Curve& piece : bezierPieces(spline)) {
        if (data.empty() || length(piece.points.front() - current) > 8 * rounding)
            data += (data.empty() ? "M" : " M") + text(start = piece.points.front());
        current = piece.points.back();
        if (const std::string command = commandFor(piece, rounding); !command.empty()) {
            data += ' ' + command;
            continue;
        }
        const Reduction cubics =
            reduce(piece, {.degree = 3, .ends = End::g(1), .tolerance = tolerance, .polynomial = true}, options_.stop);
        for (const Curve& cubic : bezierPieces(toSpline(cubics.shape)))
            data += ' ' + commandFor(cubic, rounding);
        worst_ = std::max(worst_, cubics.verdict.error.max + 16 * rounding);
        exact = false;
    }
    approximated_ += !exact;
    return closed && length(start - current) <= 8 * rounding ? data + " Z" : data;
}

void PathWriter::report(Remarks& remarks) const {
    if (approximated_ > 0)
        remarks.notes.push_back("SVG cannot hold " + std::to_string(approximated_) +
                                " of the curves exactly; they are written as cubics, proven within " +
                                roundedUpText(worst_, 3));
}

} // namespace ballpoint::svg
