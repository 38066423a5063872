#include "core/formats/model/trims.h"

#include "core/base/support.h"
#include "core/formats/model/geometry.h"
#include "core/reduce/reduce.h"
#include "core/shape/magnitude.h"
#include "core/shape/transform.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom2dConvert.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <Geom2d_BezierCurve.hxx>
#include <Geom2d_TrimmedCurve.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>

namespace ballpoint::cad {
namespace {

/// Each face or edge once, however often it is placed.
TopTools_IndexedMapOfShape distinct(const TopoDS_Shape& whole, TopAbs_ShapeEnum type) {
    TopTools_IndexedMapOfShape placed, result;
    TopExp::MapShapes(whole, type, placed);
    for (int k = 1; k <= placed.Extent(); ++k)
        result.Add(placed(k).Located({}).Oriented(TopAbs_FORWARD));
    return result;
}

std::optional<Spline> splineIn(const Handle(Geom2d_Curve) & curve, Interval range) {
    if (const auto trimmed = Handle(Geom2d_TrimmedCurve)::DownCast(curve))
        return splineIn(trimmed->BasisCurve(), range);
    if (const auto spline = Handle(Geom2d_BSplineCurve)::DownCast(curve))
        return splineOf(spline, range);
    if (Handle(Geom2d_BezierCurve)::DownCast(curve))
        return splineOf(Geom2dConvert::CurveToBSplineCurve(curve), range);
    return std::nullopt;
}

/// The surface's largest speeds in u and v along a trim, which turn a distance in parameters into one in space.
Point speedsAlong(const BRepAdaptor_Surface& surface, const Geom2d_Curve& curve, Interval range) {
    Point speeds{0, 0, 1};
    for (int k = 0; k <= 32; ++k) {
        const gp_Pnt2d at = curve.Value(range.at(k / 32.0));
        gp_Pnt point;
        gp_Vec alongU, alongV;
        surface.D1(at.X(), at.Y(), point, alongU, alongV);
        speeds = {std::max(speeds.x, alongU.Magnitude()), std::max(speeds.y, alongV.Magnitude()), 1};
    }
    // Along a collapsed side one speed is zero, but the trim must still not stray from that side.
    const double least = 1e-2 * std::max({speeds.x, speeds.y, 1e-6});
    return {std::max(speeds.x, least), std::max(speeds.y, least), 1};
}

void coverVertices(const TopoDS_Edge& edge, const gp_Pnt& start, const gp_Pnt& end) {
    for (const auto& [vertex, point] :
         {std::pair(TopExp::FirstVertex(edge), start), std::pair(TopExp::LastVertex(edge), end)})
        if (!vertex.IsNull())
            BRep_Builder().UpdateVertex(
                vertex, std::max(BRep_Tool::Tolerance(edge), 1.01 * BRep_Tool::Pnt(vertex).Distance(point)));
}

} // namespace

std::vector<Trim> trimsOf(const TopoDS_Face& face) {
    const TopoDS_Face forward = TopoDS::Face(face.Oriented(TopAbs_FORWARD));
    TopTools_IndexedMapOfShape edges;
    TopExp::MapShapes(forward, TopAbs_EDGE, edges);
    std::vector<Trim> trims;
    for (int k = 1; k <= edges.Extent(); ++k) {
        Trim trim{TopoDS::Edge(edges(k).Oriented(TopAbs_FORWARD))};
        bool stored = false;
        trim.curves.push_back(BRep_Tool::CurveOnSurface(trim.edge, forward, trim.range.low, trim.range.high, &stored));
        if (!stored || trim.curves[0].IsNull())
            continue;
        if (BRep_Tool::IsClosed(trim.edge, forward))
            trim.curves.push_back(BRep_Tool::CurveOnSurface(TopoDS::Edge(trim.edge.Reversed()), forward, trim.range.low,
                                                            trim.range.high));
        trims.push_back(std::move(trim));
    }
    return trims;
}

void attach(const Trim& trim, const TopoDS_Face& face) {
    const BRep_Builder builder;
    if (trim.curves.size() == 2)
        builder.UpdateEdge(trim.edge, trim.curves[0], trim.curves[1], face, 0);
    else
        builder.UpdateEdge(trim.edge, trim.curves[0], face, 0);
    builder.Range(trim.edge, face, trim.range.low, trim.range.high);
}

int reduceTrims(const TopoDS_Shape& whole, int degree, double tolerance, const WriteOptions& options) {
    struct Task {
        Handle(Geom2d_Curve) * curve;
        Shape scaled;
        Point speeds;
    };
    const auto faces = distinct(whole, TopAbs_FACE);
    std::vector<std::vector<Trim>> trims(faces.Extent());
    std::vector<Task> tasks;
    for (int k = 0; k < faces.Extent(); ++k) {
        const BRepAdaptor_Surface surface(TopoDS::Face(faces(k + 1)), false);
        for (Trim& trim : trims[k] = trimsOf(TopoDS::Face(faces(k + 1)))) {
            for (Handle(Geom2d_Curve) & curve : trim.curves) {
                const auto spline = splineIn(curve, trim.range);
                if (!spline || spline->degree <= degree)
                    continue;
                const Point speeds = speedsAlong(surface, *curve, trim.range);
                tasks.push_back({&curve, transformed(*spline, Affine::scaling(speeds)), speeds});
            }
        }
    }
    // Only Ballpoint's own work runs on several cores.
    forEachInParallel(
        count(tasks),
        [&](int k) {
            Shape& shape = tasks[k].scaled;
            const double allowed = std::max(tolerance, 2 * leastTolerance(shape));
            shape = reduce(shape, {.degree = degree, .ends = degree > 1 ? End::g(1) : End::c(0), .tolerance = allowed},
                           options.stop)
                        .shape;
        },
        options.progress);
    for (const Task& task : tasks)
        *task.curve = planeCurveOf(
            std::get<Spline>(transformed(task.scaled, Affine::scaling({1 / task.speeds.x, 1 / task.speeds.y, 1}))));
    for (int k = 0; k < faces.Extent(); ++k)
        for (const Trim& trim : trims[k])
            attach(trim, TopoDS::Face(faces(k + 1)));
    return count(tasks);
}

void updateTolerances(const TopoDS_Shape& whole, const std::stop_token& stop) {
    // A multiple of the 22 steps at which OpenCASCADE's own check looks.
    constexpr int steps = 220;
    const auto faces = distinct(whole, TopAbs_FACE);
    for (int k = 1; k <= faces.Extent(); ++k) {
        throwIfStopped(stop);
        const TopoDS_Face& face = TopoDS::Face(faces(k));
        TopTools_IndexedMapOfShape edges;
        TopExp::MapShapes(face, TopAbs_EDGE, edges);
        for (int i = 1; i <= 2 * edges.Extent(); ++i) {
            const TopoDS_Edge edge =
                TopoDS::Edge(edges((i + 1) / 2).Oriented(i % 2 == 0 ? TopAbs_REVERSED : TopAbs_FORWARD));
            if (i % 2 == 0 && !BRep_Tool::IsClosed(edge, face))
                continue;
            const BRepAdaptor_Curve onFace(edge, face), own(edge);
            const Interval range{own.FirstParameter(), own.LastParameter()},
                trimRange{onFace.FirstParameter(), onFace.LastParameter()};
            double gap = 0;
            for (int step = 0; step <= steps; ++step) {
                const double share = 1.0 * step / steps;
                gap =
                    std::max(gap, onFace.Value(trimRange.at(share))
                                      .Distance(own.Value(BRep_Tool::Degenerated(edge) ? range.low : range.at(share))));
            }
            BRep_Builder().UpdateEdge(edge, 1.05 * gap);
            coverVertices(edge, onFace.Value(trimRange.low), onFace.Value(trimRange.high));
            coverVertices(edge, own.Value(range.low), own.Value(range.high));
        }
    }
}

} // namespace ballpoint::cad
