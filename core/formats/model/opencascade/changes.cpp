#include "core/formats/model/opencascade/changes.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/model/bridge.h"
#include "core/formats/model/opencascade/geometry.h"
#include "core/formats/model/opencascade/trims.h"
#include "core/formats/model/opencascade/writable.h"
#include "core/shape/geometry.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Precision.hxx>
#include <TopoDS.hxx>

#include <algorithm>

namespace ballpoint::cad {
namespace {

/// A trim's error comes on top of its surface's, so it gets a small share of the tolerance.
constexpr double trimShare = 0.1;
/// Of the model's size, for the tolerance where none is given.
constexpr double usualToleranceShare = 1e-5;

const Part& partFor(const ShapeToWrite& shape, const OpenModel& model) {
    if (shape.part < 0 || shape.part > count(model.parts))
        throw InvalidInput(shape.place + ": the model has no part " + std::to_string(shape.part));
    return model.parts[shape.part - 1];
}

/// Points of the face or edge itself, offsets included. The steps are prime, so as not to fall in with even knots.
std::vector<gp_Pnt> samplesOf(const TopoDS_Shape& owner) {
    constexpr int curveSteps = 37, surfaceSteps = 11;
    std::vector<gp_Pnt> points;
    if (owner.ShapeType() == TopAbs_EDGE) {
        const BRepAdaptor_Curve curve(TopoDS::Edge(owner));
        for (int k = 0; k <= curveSteps; ++k)
            points.push_back(
                curve.Value(std::lerp(curve.FirstParameter(), curve.LastParameter(), 1.0 * k / curveSteps)));
        return points;
    }
    const BRepAdaptor_Surface surface(TopoDS::Face(owner));
    const Interval u{surface.FirstUParameter(), surface.LastUParameter()},
        v{surface.FirstVParameter(), surface.LastVParameter()};
    for (int i = 0; i < surfaceSteps; ++i)
        for (int j = 0; j < surfaceSteps; ++j)
            points.push_back(surface.Value(u.at((i + 0.5) / surfaceSteps), v.at((j + 0.5) / surfaceSteps)));
    return points;
}

/// Returns how far its owner moved, as sampled.
double replace(const Part& part, const Shape& shape) {
    const auto before = samplesOf(part.owner);
    replaceGeometry(part, shape);
    const auto after = samplesOf(part.owner);
    double move = 0;
    for (int k = 0; k < count(before); ++k)
        move = std::max(move, before[k].Distance(after[k]));
    return move;
}

Changes replaceParts(const OpenModel& model, const WriteRequest& request, Written& written) {
    const auto& shapes = request.shapes;
    std::vector<int> listed;
    for (int index = 0; index < count(shapes); ++index)
        if (shapes[index].part != 0)
            listed.push_back(index);
    const auto partAt = [&](int index) -> const Part& { return partFor(shapes[index], model); };
    // One result stands for all placements of a face, and that of the largest is close enough for the others.
    std::ranges::stable_sort(listed, std::greater(), [&](int index) { return scaleOf(partAt(index).owner); });
    Changes changes;
    std::unordered_map<Stored, int> changedBy;
    for (const int index : listed) {
        const Part& part = partAt(index);
        if (shapes[index].shape == part.shape || !changedBy.emplace(storedOf(part.owner), index).second)
            continue;
        const double move = within(shapes[index].place, [&] { return replace(part, shapes[index].shape); });
        changes.moves[storedOf(part.owner)] = move / scaleOf(part.owner);
        changes.touched.insert(storedOf(part.owner));
        changes.largestMove = std::max(changes.largestMove, move);
        if (part.offset != 0 && move > request.limits.tolerance.value_or(HUGE_VAL))
            written.model->differences.push_back(part.name + " is an offset of its spline, and has moved by " +
                                                 roundedText(move, 3) + ", which is more than the tolerance");
    }
    for (const int index : listed)
        if (const auto first = changedBy.find(storedOf(partAt(index).owner));
            first != changedBy.end() && first->second != index)
            written.substitutes[index] =
                transformed(shapes[first->second].shape, partAt(index).toPlaced * partAt(first->second).toLocal);
    return changes;
}

void noteFarParts(const std::vector<Part>& parts, Remarks& remarks) {
    const auto isStoredFarAway = [](const Part& part) {
        return 2 * length(part.toLocal.shift) > placementReach * largestCoordinate(part.shape);
    };
    if (const auto far = std::ranges::count_if(parts, isStoredFarAway); far > 0)
        remarks.note(std::to_string(far) + " shapes are stored far from where they are placed; their bounds do not "
                                           "cover the rounding of that distance, in its 12th digit");
}

} // namespace

bool changesParts(const OpenModel& model, const WriteRequest& request) {
    return std::ranges::any_of(request.shapes, [&](const ShapeToWrite& own) {
        return own.part != 0 && own.shape != partFor(own, model).shape;
    });
}

bool addFreeShapes(Assembly& assembly, const WriteRequest& request, Remarks& remarks) {
    for (const ShapeToWrite& own : request.shapes) {
        if (own.part != 0)
            continue;
        within(own.place, [&] {
            const Shape shape = partHeldBy(request.format, own.shape, remarks);
            if (const auto* surface = std::get_if<Surface>(&shape))
                assembly.add(BRepBuilderAPI_MakeFace(surfaceOf(*surface), Precision::Confusion()).Face(), own.name);
            else
                assembly.add(BRepBuilderAPI_MakeEdge(spaceCurveOf(toSpline(shape))).Edge(), own.name);
        });
    }
    return std::ranges::count(request.shapes, 0, &ShapeToWrite::part) > 0;
}

Changes applyChanges(OpenModel& model, const WriteRequest& request, Written& written) {
    const TopoDS_Shape whole = model.assembly.whole();
    const std::optional<int> degree = request.limits.degree;
    Remarks& remarks = written.remarks;
    Changes changes = replaceParts(model, request, written);
    noteFarParts(model.parts, remarks);
    const double trimTolerance = trimShare * request.limits.tolerance.value_or(usualToleranceShare * sizeOf(whole));
    constexpr int offsetDegree = 5; // with no degree asked for: one that every program reads
    if (const int offsets =
            approximateOffsetCurves(whole, degree.value_or(offsetDegree), trimTolerance, changes.touched))
        remarks.note("OpenCASCADE writes no offset curves, so each (" + std::to_string(offsets) +
                     ") is written as a spline within " + roundedText(trimTolerance, 3) + " of it, as sampled");
    if (const int trims = degree ? reduceTrims(whole, *degree, trimTolerance, changes.touched) : 0)
        remarks.note(std::to_string(trims) + (trims == 1 ? " trimming curve was" : " trimming curves were") +
                     " brought down to degree " + std::to_string(*degree) + " too");
    changes.trimTolerance = trimTolerance;
    changes.widestGap = updateTolerances(whole, changes.touched);
    if (request.format == Format::Step)
        revolveSpindleTori(whole);
    return changes;
}

} // namespace ballpoint::cad
