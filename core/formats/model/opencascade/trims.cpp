#include "core/formats/model/opencascade/trims.h"

#include "core/base/parallel.h"
#include "core/base/support.h"
#include "core/formats/model/opencascade/geometry.h"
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
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

namespace ballpoint::cad {
namespace {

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

/// Returns the widest gap between the edge, as it runs in the face, and its own curve.
double coverGap(const TopoDS_Edge& edge, const TopoDS_Face& face) {
    // A multiple of the 22 steps at which OpenCASCADE's own check looks.
    constexpr int steps = 110;
    constexpr double margin = 1.05; // for what lies between the samples
    const BRepAdaptor_Curve onFace(edge, face), own(edge);
    const Interval range{own.FirstParameter(), own.LastParameter()},
        trimRange{onFace.FirstParameter(), onFace.LastParameter()};
    double gap = 0;
    for (int step = 0; step <= steps; ++step) {
        const double share = 1.0 * step / steps;
        const gp_Pnt point = own.Value(BRep_Tool::Degenerated(edge) ? range.low : range.at(share));
        gap = std::max(gap, onFace.Value(trimRange.at(share)).Distance(point));
    }
    BRep_Builder().UpdateEdge(edge, margin * gap);
    coverVertices(edge, onFace.Value(trimRange.low), onFace.Value(trimRange.high));
    coverVertices(edge, own.Value(range.low), own.Value(range.high));
    return gap;
}

} // namespace

std::vector<Trim> trimsOf(const TopoDS_Face& face, Derived derived) {
    const TopoDS_Face forward = TopoDS::Face(face.Oriented(TopAbs_FORWARD));
    std::vector<Trim> trims;
    for (const TopoDS_Shape& edge : placedIn(forward, TopAbs_EDGE)) {
        Trim trim{TopoDS::Edge(edge.Oriented(TopAbs_FORWARD))};
        bool stored = false;
        trim.curves.push_back(BRep_Tool::CurveOnSurface(trim.edge, forward, trim.range.low, trim.range.high, &stored));
        if ((!stored && derived == Derived::Without) || trim.curves[0].IsNull())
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

Spline lowered(const Spline& spline, int degree, double tolerance) {
    const double allowed = std::max(tolerance, 2 * leastTolerance(spline));
    return std::get<Spline>(
        reduce(spline, {.degree = degree, .ends = degree > 1 ? End::g(1) : End::c(0), .tolerance = allowed}).shape);
}

int reduceTrims(const TopoDS_Shape& whole, int degree, double tolerance, StoredSet& changed) {
    struct Task {
        TopoDS_Face face;
        Trim trim;
        /// For each of the trim's curves that is too high: its place among them, and the surface's speeds along it.
        std::vector<std::tuple<int, Spline, Point>> splines;
    };
    std::vector<Task> tasks;
    for (const TopoDS_Shape& own : storedIn(whole, TopAbs_FACE)) {
        const TopoDS_Face& face = TopoDS::Face(own);
        const BRepAdaptor_Surface surface(face, false);
        for (const Trim& trim : trimsOf(face, Derived::With)) {
            Task task{face, trim};
            for (int k = 0; k < count(trim.curves); ++k)
                if (auto spline = splineIn(trim.curves[k], trim.range); spline && spline->degree > degree)
                    task.splines.emplace_back(k, std::move(*spline), speedsAlong(surface, *trim.curves[k], trim.range));
            if (!task.splines.empty())
                tasks.push_back(std::move(task));
        }
    }
    forEachInParallel(count(tasks), [&](int index) {
        const auto scaled = [](const Spline& spline, Point by) {
            return std::get<Spline>(transformed(spline, Affine::scaling(by)));
        };
        for (const auto& [k, spline, speeds] : tasks[index].splines)
            tasks[index].trim.curves[k] = planeCurveOf(
                scaled(lowered(scaled(spline, speeds), degree, tolerance), {1 / speeds.x, 1 / speeds.y, 1}));
    });
    int reduced = 0;
    for (const Task& task : tasks) {
        attach(task.trim, task.face);
        changed.insert(storedOf(task.trim.edge));
        reduced += count(task.splines);
    }
    return reduced;
}

double updateTolerances(const TopoDS_Shape& whole, const StoredSet& changed) {
    double widest = 0;
    for (const TopoDS_Shape& face : storedIn(whole, TopAbs_FACE))
        for (TopExp_Explorer each(face, TopAbs_EDGE); each.More(); each.Next())
            if (changed.contains(storedOf(face)) || changed.contains(storedOf(each.Current())))
                widest = std::max(widest, coverGap(TopoDS::Edge(each.Current()), TopoDS::Face(face)));
    return widest;
}

} // namespace ballpoint::cad
