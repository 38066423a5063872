#include "widgets/scene/band_region.h"

#include "core/base/support.h"
#include "core/shape/band.h"

#include <QPainter>

#include <numbers>

namespace ballpoint {
namespace {

constexpr double pi = std::numbers::pi;
/// An edge counts as inside the band only this many pixels deep, which is more than sampling can explain.
constexpr double depthInside = 0.3;

/// Parameters between which each of the paths is straight to a fraction of a pixel.
std::vector<double> straightSteps(const std::vector<const Path*>& paths, double scale) {
    std::vector<double> parameters{0};
    const std::function<void(double, double, int)> refine = [&](double from, double to, int depth) {
        const double middle = (from + to) / 2;
        const auto bends = [&](const Path* path) {
            return scale * length(path->at(middle) - 0.5 * (path->at(from) + path->at(to))) > 0.15;
        };
        if (depth < 5 || (depth < 10 && std::ranges::any_of(paths, bends))) {
            refine(from, middle, depth + 1);
            refine(middle, to, depth + 1);
        } else {
            parameters.push_back(to);
        }
    };
    refine(0, 1, 0);
    return parameters;
}

/// Keeps what no link covers. Neighbouring places tend to lie in the same link, so that one is tried first.
template <class Covers>
void addUncovered(const QPolygonF& line, const QRectF& rect, const std::vector<QRectF>& reaches, int firstGuess,
                  Covers covers, Polylines& outline) {
    const QRectF around = line.boundingRect().adjusted(-1, -1, 1, 1);
    std::vector<int> near;
    for (int k = 0; k < count(reaches); ++k)
        if (const int link = (firstGuess + k) % count(reaches); reaches[link].intersects(around))
            near.push_back(link);
    int last = 0;
    const auto uncovered = [&](QPointF p, double) {
        for (int k = 0, next = last; k < count(near); ++k, next = next + 1 < count(near) ? next + 1 : 0) {
            const QRectF& reach = reaches[near[next]];
            if (p.x() < reach.left() || p.x() > reach.right() || p.y() < reach.top() || p.y() > reach.bottom() ||
                !covers(near[next], p))
                continue;
            last = next;
            return false;
        }
        return true;
    };
    for (QPolygonF& part : partsWhere(line, rect, uncovered))
        outline.push_back(std::move(part));
}

struct Circle {
    QPointF centre;
    double radius;

    [[nodiscard]] QRectF rect() const { return {centre.x() - radius, centre.y() - radius, 2 * radius, 2 * radius}; }
    /// From one angle to another, whichever way they lie.
    void addArc(QPolygonF& line, double from, double to) const {
        const int steps = 1 + static_cast<int>(std::min(std::abs(to - from) * std::sqrt(radius), 2000.0));
        for (int k = 0; k <= steps; ++k) {
            const double angle = std::lerp(from, to, 1.0 * k / steps);
            line << centre + radius * QPointF(std::cos(angle), std::sin(angle));
        }
    }
};

bool hullCovers(const Circle& a, const Circle& b, QPointF p) {
    const QPointF way = b.centre - a.centre, offset = p - a.centre;
    const double span = lengthOf(way), growth = b.radius - a.radius;
    double share = growth > 0 ? 1 : 0;
    if (span > std::abs(growth)) {
        const double along = QPointF::dotProduct(offset, way) / span,
                     across = std::abs(offset.x() * way.y() - offset.y() * way.x()) / span;
        share = std::clamp((along + across * growth / std::sqrt(span * span - growth * growth)) / span, 0.0, 1.0);
    }
    return lengthOf(offset - share * way) < a.radius + share * growth - depthInside;
}

/// Goes out along one side's common tangents and back along the other's. The loop winds round a point once for each
/// stretch of the curve that covers it. Where a disk swallows the one before, the two sides meet and cancel.
BandRegion diskRegion(const DiskCurve& curve, const Viewport& viewport) {
    const Path path(liftedCurve(curve));
    const auto circles = mapped(straightSteps({&path}, viewport.scale), [&](double t) {
        const Point disk = path.at(t);
        return Circle{viewport.toScreen({disk.x, disk.y}), std::max(0.0, disk.z * viewport.scale)};
    });
    const int links = count(circles) - 1;
    std::vector<double> headings(links), spreads(links);
    std::vector<QRectF> reaches(links);
    for (int k = 0; k < links; ++k) {
        const QPointF way = circles[k + 1].centre - circles[k].centre;
        const double before = k > 0 ? headings[k - 1] : 0;
        headings[k] = before + std::remainder(std::atan2(way.y(), way.x()) - before, 2 * pi);
        spreads[k] = std::acos(
            std::clamp((circles[k].radius - circles[k + 1].radius) / std::max(lengthOf(way), 1e-12), -1.0, 1.0));
        reaches[k] = circles[k].rect() | circles[k + 1].rect();
    }
    QPolygonF loop;
    circles.front().addArc(loop, headings[0] + spreads[0] - 2 * pi, headings[0] - spreads[0]);
    for (int k = 1; k < links; ++k)
        circles[k].addArc(loop, headings[k - 1] - spreads[k - 1], headings[k] - spreads[k]);
    circles.back().addArc(loop, headings.back() - spreads.back(), headings.back() + spreads.back());
    for (int k = links - 1; k > 0; --k)
        circles[k].addArc(loop, headings[k] + spreads[k], headings[k - 1] + spreads[k - 1]);
    loop << QPointF(loop.front());

    BandRegion region;
    region.area.addPolygon(loop);
    addUncovered(
        loop, viewport.rect, reaches, 0, [&](int k, QPointF p) { return hullCovers(circles[k], circles[k + 1], p); },
        region.outline);
    return region;
}

/// The union of the hulls of each box and the next.
BandRegion intervalRegion(const IntervalCurve& curve, const Viewport& viewport) {
    const Path low(lowerCurve(curve)), high(upperCurve(curve));
    const auto boxes = mapped(straightSteps({&low, &high}, viewport.scale), [&](double t) {
        return QRectF(viewport.toScreen(low.at(t)), viewport.toScreen(high.at(t))).normalized();
    });
    std::vector<QPolygonF> hulls;
    for (int k = 1; k < count(boxes); ++k)
        hulls.push_back(convexHull(QPolygonF(boxes[k - 1]) + QPolygonF(boxes[k])));
    const auto reaches = mapped(hulls, [](const QPolygonF& hull) { return hull.boundingRect(); });
    const auto covers = [&](int k, QPointF p) {
        for (int i = 1; i < hulls[k].size(); ++i) {
            const QPointF edge = hulls[k][i] - hulls[k][i - 1], offset = p - hulls[k][i - 1];
            if (edge.x() * offset.y() - edge.y() * offset.x() <= 0.02 * edge.manhattanLength())
                return false;
        }
        return true;
    };
    BandRegion region;
    for (int k = 0; k < count(hulls); ++k) {
        region.area.addPolygon(hulls[k]);
        addUncovered(hulls[k], viewport.rect, reaches, std::max(k - 1, 0), covers, region.outline);
    }
    return region;
}

/// Joins the parts that follow on from each other, so that dashes run through.
Polylines chained(Polylines parts) {
    Polylines chains;
    for (QPolygonF& part : parts) {
        const auto meets = [](QPointF a, QPointF b) { return (a - b).manhattanLength() < 0.5; };
        const auto recent = chains.end() - std::min(count(chains), 6);
        const auto before = std::find_if(recent, chains.end(),
                                         [&](const QPolygonF& chain) { return meets(chain.back(), part.front()); });
        const auto after = std::find_if(recent, chains.end(),
                                        [&](const QPolygonF& chain) { return meets(part.back(), chain.front()); });
        if (before != chains.end())
            *before << part;
        else if (after != chains.end())
            *after = part << *after;
        else
            chains.push_back(std::move(part));
    }
    return chains;
}

} // namespace

void fill(QPainter& painter, const BandRegion& region, const QColor& colour) {
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.fillPath(region.area, colour);
    painter.setRenderHint(QPainter::Antialiasing);
}

BandRegion regionOf(const Shape& band, const Viewport& viewport) {
    const auto* disk = std::get_if<DiskCurve>(&band);
    BandRegion region = disk ? diskRegion(*disk, viewport) : intervalRegion(std::get<IntervalCurve>(band), viewport);
    region.area.setFillRule(Qt::WindingFill);
    region.outline = chained(std::move(region.outline));
    return region;
}

} // namespace ballpoint
