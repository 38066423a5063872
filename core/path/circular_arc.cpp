#include "core/path/circular_arc.h"

#include "core/base/direction.h"
#include "core/base/support.h"

#include <algorithm>
#include <numbers>

namespace ballpoint {

double CircularArc::radius() const {
    return length(to - from) / (2 * std::abs(std::sin(sweep / 2)));
}

Point CircularArc::centre() const {
    return 0.5 * (from + to) + 0.5 / std::tan(sweep / 2) * leftOf(to - from);
}

Point CircularArc::at(double share) const {
    if (share == 1)
        return to;
    const double shortening = std::sin(share * sweep / 2) / std::sin(sweep / 2);
    return from + shortening * turnedBy(turnOf((share - 1) * sweep / 2), to - from);
}

std::vector<Curve> CircularArc::pieces(int parts) const {
    const double half = sweep / parts / 2;
    std::vector<Curve> curves;
    for (int k = 0; k < parts; ++k) {
        const Point start = at(1.0 * k / parts), end = at((k + 1.0) / parts);
        const Point apex = 0.5 * (start + end) - std::tan(half) / 2 * leftOf(end - start);
        curves.push_back({{}, {start, apex, end}, {1, std::cos(half), 1}});
    }
    return curves;
}

int quartersIn(double sweep) {
    constexpr double rounding = 1e-9;
    const double quarters = std::abs(sweep) / (std::numbers::pi / 2);
    return quarters > 1 ? static_cast<int>(std::ceil(std::min(quarters, 4.0) - rounding)) : 1;
}

std::optional<FoundArc> circularArcOf(std::span<const Span> spans) {
    // Files round an arc's numbers, and transforms add to that.
    constexpr double roundings = 64;
    CircularArc arc{spans.front().piece.curve.points.front(), spans.back().piece.curve.points.back()};
    double magnitude = 0;
    for (const Span& span : spans) {
        const auto& points = span.piece.curve.points;
        if (span.kind != SegmentKind::Arc)
            return std::nullopt;
        arc.sweep += angleBetween(points[1] - points[0], points[2] - points[1]);
        magnitude = std::max(magnitude, magnitudeOf({&span.piece, 1}));
    }
    if (arc.from == arc.to || arc.sweep == 0)
        return std::nullopt;
    // A rational quadratic moves no further than its points do, and with its middle weight by less than a leg.
    double gap = 0;
    const std::vector<Curve> exact = arc.pieces(count(spans));
    for (int k = 0; k < count(spans); ++k) {
        const Curve& own = spans[k].piece.curve;
        const auto& points = own.points;
        const double legs = length(points[1] - points[0]) + length(points[2] - points[1]);
        const double byWeight = std::abs(middleWeight(own) - exact[k].weights[1]) * legs;
        for (int i = 0; i < count(points); ++i)
            gap = std::max(gap, length(points[i] - exact[k].points[i]) + byWeight);
    }
    if (!(gap <= roundings * noiseAt(magnitude)))
        return std::nullopt;
    return FoundArc{arc, gap + noiseAt(magnitude)};
}

} // namespace ballpoint
