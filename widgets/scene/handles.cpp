#include "widgets/scene/handles.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/shape/access.h"
#include "core/shape/edit.h"
#include "widgets/common/words.h"

#include <algorithm>

namespace ballpoint {
namespace {

using Part = Handle::Part;

constexpr double edgeReach = 5, knobClearance = 15;
/// For twice the weight: how much further out a knob stands, and how far it must be dragged. A curve answers to the
/// ratio of two weights, so a drag across a hand's width should change that a few times over and no more.
constexpr double standPerDoubling = 12, dragPerDoubling = 60;
constexpr QPointF knobWay{0.7071, -0.7071};

std::optional<Handle> sideAt(const QRectF& box, int index, QPointF position) {
    if (!box.adjusted(-edgeReach, -edgeReach, edgeReach, edgeReach).contains(position))
        return std::nullopt;
    const auto side = [](double at, double low, double high) {
        return std::min(std::abs(at - low), std::abs(at - high)) > edgeReach ? 0
               : std::abs(at - low) < std::abs(at - high)                    ? -1
                                                                             : 1;
    };
    return Handle{Part::Side, index, side(position.x(), box.left(), box.right()),
                  side(position.y(), box.bottom(), box.top())};
}

/// Without the rounding noise that multiplying by a step such as 0.1 leaves.
double snapped(double value, double step) {
    return parseNumber(roundedText(std::round(value / step) * step, 15)).value_or(value);
}

/// A coordinate that the drag leaves alone is not snapped, unless snapping is what the user asked for.
Point endOfDrag(Point start, Point move, double step, const Drag& drag) {
    Point end = snapped(start + move, step);
    for (int axis = 0; axis < 3; ++axis)
        if (move[axis] == 0 && (drag.locksAxis || !drag.snaps || axis == 2))
            end[axis] = start[axis];
    return end;
}

/// A side stops at the one opposite.
Box withSidesMoved(Box box, Handle handle, Point move, double step) {
    for (int axis = 0; axis < 2; ++axis) {
        const int side = axis == 0 ? handle.sideX : handle.sideY;
        if (side < 0)
            box.low[axis] = std::min(snapped(box.low[axis] + move[axis], step), box.high[axis]);
        if (side > 0)
            box.high[axis] = std::max(snapped(box.high[axis] + move[axis], step), box.low[axis]);
    }
    return box;
}

/// A handle under the pointer, after its rank: the lower, the sooner a click takes it.
using Hit = std::pair<double, Handle>;

constexpr double edgeRank = 20, insideRank = 30, knobReach = 6;

/// On the rim of a band's control disk. `distance` is that from its centre.
std::optional<Hit> hitOn(const Disk& disk, int i, const Viewport& viewport, QPointF position, double distance) {
    const bool onKnob = lengthOf(sizeKnob(disk, viewport) - position) <= knobReach;
    const double offRim = onKnob ? 0 : std::abs(distance - disk.radius * viewport.scale);
    if (onKnob || (offRim <= edgeReach && distance > pointReach))
        return Hit{edgeRank + offRim, {Part::Rim, i}};
    return std::nullopt;
}

/// On a side or the inside of its box.
std::optional<Hit> hitOn(const Box& box, int i, const Viewport& viewport, QPointF position, double distance) {
    const bool onKnob = lengthOf(sizeKnob(box, viewport) - position) <= knobReach;
    const auto side = onKnob ? Handle{Part::Side, i, 1, 1} : sideAt(viewport.toScreen(box), i, position);
    if (!side || distance <= pointReach)
        return std::nullopt;
    return side->sideX != 0 || side->sideY != 0 ? Hit{edgeRank, *side} : Hit{insideRank + distance, {Part::Point, i}};
}

} // namespace

std::optional<QPointF> weightKnob(const Shape& shape, int index, const std::vector<int>& selection,
                                  const Viewport& viewport) {
    const auto* weights = weightsOf(shape);
    if (!weights || weights->empty())
        return std::nullopt;
    const int n = count(*weights);
    if ((n > 24 || kindOf(shape) == Kind::Surface) && selection != std::vector{index})
        return std::nullopt;
    const double usual = std::sqrt((*weights)[(index + 1) % n]) * std::sqrt((*weights)[(index + n - 1) % n]);
    return viewport.toScreen((*pointsOf(shape))[index]) +
           std::clamp(28 + standPerDoubling * std::log2((*weights)[index] / usual), knobClearance, 120.0) * knobWay;
}

QPointF sizeKnob(const CrossSection& section, const Viewport& viewport) {
    return match(
        section,
        [&](const Disk& disk) {
            return viewport.toScreen(disk.centre) + std::max(knobClearance, disk.radius * viewport.scale) * knobWay;
        },
        [&](const Box& own) {
            const QRectF box = viewport.toScreen(own);
            return lengthOf(box.topRight() - box.center()) < knobClearance ? box.center() + knobClearance * knobWay
                                                                           : box.topRight();
        });
}

std::vector<Handle> handlesAt(const Shape& shape, const std::vector<int>& selection, const Viewport& viewport,
                              QPointF position) {
    std::vector<Hit> hits;
    const auto points = controlPoints(shape);
    const auto sections = controlSectionsOf(shape);
    for (int i = 0; i < count(points); ++i) {
        const double distance = lengthOf(viewport.toScreen(points[i]) - position);
        // Of points on top of each other, the one nearest the viewer comes first.
        if (distance <= pointReach)
            hits.push_back(
                {std::floor(distance / 3) - 1e-6 * std::atan(viewport.depthOf(points[i]) / 100), {Part::Point, i}});
        if (const auto knob = distance < 130 ? weightKnob(shape, i, selection, viewport) : std::nullopt;
            knob && lengthOf(*knob - position) <= 7)
            hits.push_back({10, {Part::Weight, i}});
        const auto hitOnOwn = [&](const auto& own) { return hitOn(own, i, viewport, position, distance); };
        if (const auto hit = sections.empty() ? std::nullopt : std::visit(hitOnOwn, sections[i]))
            hits.push_back(*hit);
    }
    std::ranges::stable_sort(hits, {}, [](const auto& hit) { return hit.first; });
    return mapped(hits, [](const auto& hit) { return hit.second; });
}

Point moveOf(const Drag& drag, const Viewport& viewport) {
    const QPointF way = drag.to - drag.from;
    if (!drag.locksAxis)
        return viewport.vectorOf(way);
    Point best;
    double most = -1;
    for (int axis = 0; axis < 3; ++axis) {
        Point unit;
        unit[axis] = 1;
        const QPointF shown = viewport.offsetOf(unit);
        const double size = lengthOf(shown), along = QPointF::dotProduct(way, shown) / size;
        if (size < 0.1 * viewport.scale || std::abs(along) <= most)
            continue;
        most = std::abs(along);
        best = (along / size) * unit;
    }
    return best;
}

Point snapped(Point point, double step) {
    return {snapped(point.x, step), snapped(point.y, step), snapped(point.z, step)};
}

Shape dragged(const Shape& shape, Handle handle, const std::vector<int>& selection, const Viewport& viewport,
              const Drag& drag) {
    // Unsnapped, a value still keeps only the digits that a pixel can tell apart.
    const double step = drag.snaps ? viewport.snapStep() : viewport.finestStep();
    const int i = handle.index;
    const Point start = controlPoints(shape)[i], move = moveOf(drag, viewport);
    const int twin = twinAtSeam(shape, i).value_or(i);
    Shape result = shape;
    if (handle.part == Part::Point) {
        const Point end = endOfDrag(start, move, step, drag);
        result = withPointsMoved(std::move(result), selection, end - start);
        if (auto* points = pointsOf(result))
            (*points)[twin] = (*points)[i] = {end.x, end.y, dimensionOf(shape) == Dimension::Plane ? 0 : end.z};
    } else if (handle.part == Part::Weight) {
        double& weight = (*weightsOf(result))[i];
        weight *=
            std::exp2(std::clamp(QPointF::dotProduct(drag.to - drag.from, knobWay) / dragPerDoubling, -10.0, 10.0));
        weight = parseNumber(roundedText(weight, drag.snaps ? 2 : 4)).value_or(weight);
        if ((*weightsOf(shape))[twin] == (*weightsOf(shape))[i])
            (*weightsOf(result))[twin] = weight;
    } else if (handle.part == Part::Rim) {
        const QPointF centre = viewport.toScreen(start), out = drag.from - centre, now = drag.to - centre;
        const double reach = QPointF::dotProduct(out, now) > 0 ? lengthOf(now) : 0; // past the centre it stays at zero
        double& radius = std::get<DiskCurve>(result).radii[i];
        radius = reach == 0 ? 0 : std::max(0.0, snapped(radius + (reach - lengthOf(out)) / viewport.scale, step));
        if (const auto& before = std::get<DiskCurve>(shape).radii; before[twin] == before[i])
            std::get<DiskCurve>(result).radii[twin] = radius;
    } else {
        Box& box = std::get<IntervalCurve>(result).boxes[i];
        box = withSidesMoved(box, handle, move, step);
        if (const auto& before = std::get<IntervalCurve>(shape).boxes; before[twin] == before[i])
            std::get<IntervalCurve>(result).boxes[twin] = box;
    }
    return result;
}

QString actionOf(Handle handle) {
    switch (handle.part) {
    case Part::Weight: return tr("Change Weight");
    case Part::Rim: return tr("Change Radius");
    case Part::Side: return tr("Resize Box");
    default: return tr("Move Points");
    }
}

QString hintFor(const Shape& shape, Handle handle) {
    switch (handle.part) {
    case Part::Weight:
        return tr("Weight %1 is %2. Drag outwards to raise it.")
            .arg(handle.index)
            .arg(number((*weightsOf(shape))[handle.index], 4));
    case Part::Rim:
        return tr("Radius %1 is %2. Drag to change it.")
            .arg(handle.index)
            .arg(number(std::get<DiskCurve>(shape).radii[handle.index], 4));
    case Part::Side: return tr("Drag to resize box %1.").arg(handle.index);
    default:
        return tr("Drag to move point %1.  Shift: along an axis.  Ctrl+click: add to the selection.  Escape: cancel.")
            .arg(handle.index);
    }
}

Qt::CursorShape cursorFor(Handle handle) {
    if (handle.part == Part::Point)
        return Qt::SizeAllCursor;
    if (handle.part != Part::Side || handle.sideX * handle.sideY > 0)
        return Qt::SizeBDiagCursor;
    return handle.sideY == 0 ? Qt::SizeHorCursor : handle.sideX == 0 ? Qt::SizeVerCursor : Qt::SizeFDiagCursor;
}

} // namespace ballpoint
