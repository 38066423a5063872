#include "core/formats/model/opencascade/facts.h"

#include "core/base/parallel.h"
#include "core/base/support.h"
#include "core/formats/model/opencascade/face_integrals.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRep_Tool.hxx>
#include <GCPnts_AbscissaPoint.hxx>
#include <Precision.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include <algorithm>
#include <atomic>
#include <numbers>
#include <set>
#include <utility>

namespace ballpoint::cad {
namespace {

bool isFace(const TopoDS_Shape& leaf) {
    return leaf.ShapeType() == TopAbs_FACE;
}

/// An endless line has none.
bool hasLength(const TopoDS_Edge& edge) {
    double first = 0, last = 0;
    BRep_Tool::Range(edge, first, last);
    return !BRep_Tool::Degenerated(edge) && BRep_Tool::IsGeometric(edge) && !Precision::IsInfinite(last - first);
}

/// It only scales allowances, so a few chords will do.
double roughPerimeterOf(const TopoDS_Shape& face) {
    double perimeter = 0;
    for (TopExp_Explorer each(face, TopAbs_EDGE); each.More(); each.Next()) {
        if (!hasLength(TopoDS::Edge(each.Current())))
            continue;
        const BRepAdaptor_Curve curve(TopoDS::Edge(each.Current()));
        const Interval range{curve.FirstParameter(), curve.LastParameter()};
        const int chords = curve.GetType() == GeomAbs_Line ? 1 : 8 + curve.NbIntervals(GeomAbs_CN);
        gp_Pnt last = curve.Value(range.low);
        for (int k = 1; k <= chords; ++k) {
            const gp_Pnt next = curve.Value(range.at(1.0 * k / chords));
            perimeter += std::exchange(last, next).Distance(next);
        }
    }
    return perimeter;
}

struct StoredMeasures {
    FaceIntegrals integrals;
    double length = 0;
};

using MeasuresByLeaf = std::unordered_map<Stored, StoredMeasures>;

StoredMeasures measuresOf(const TopoDS_Shape& leaf) {
    constexpr double lengthPrecision = 1e-7;
    if (isFace(leaf))
        return {integralsOver(TopoDS::Face(leaf)), roughPerimeterOf(leaf)};
    const TopoDS_Edge& edge = TopoDS::Edge(leaf);
    return {{}, hasLength(edge) ? GCPnts_AbscissaPoint::Length(BRepAdaptor_Curve(edge), lengthPrecision) : 0};
}

double volumeOf(const TopoDS_Shape& solid, const MeasuresByLeaf& measures) {
    struct Placed {
        Point origin, vectorArea;
        double flux;
    };
    std::vector<Placed> faces;
    // About the faces' centre, so that the gaps between them count for little.
    Point centre;
    double weight = 0;
    for (TopExp_Explorer each(solid, TopAbs_FACE); each.More(); each.Next()) {
        const auto [area, vectorArea, flux, origin] = measures.at(storedOf(each.Current())).integrals;
        const gp_Trsf& map = each.Current().Location().Transformation();
        const double scale = scaleOf(each.Current()), sense = each.Current().Orientation() == TopAbs_REVERSED ? -1 : 1;
        faces.push_back(
            {pointOf(gp_Pnt(origin.x, origin.y, origin.z).Transformed(map).XYZ()),
             sense * scale * pointOf(gp_Vec(vectorArea.x, vectorArea.y, vectorArea.z).Transformed(map).XYZ()),
             sense * std::pow(scale, 3) * flux});
        centre += std::abs(area) * faces.back().origin;
        weight += std::abs(area);
    }
    double flux = 0;
    for (const Placed& face : faces)
        flux += face.flux + dot(face.origin - centre / weight, face.vectorArea);
    return weight > 0 ? flux / 3 : 0;
}

std::vector<TopoDS_Shape> eachOnce(const std::vector<TopoDS_Shape>& placed) {
    std::vector<TopoDS_Shape> stored;
    StoredSet seen;
    for (const TopoDS_Shape& shape : placed)
        if (seen.insert(storedOf(shape)).second)
            stored.push_back(shape.Located({}));
    return stored;
}

} // namespace

bool isValid(const TopoDS_Shape& shape) {
    return BRepCheck_Analyzer(shape).IsValid();
}

Measured measure(const TopoDS_Shape& whole) {
    const auto leaves = leavesOf(whole), stored = eachOnce(leaves), bodies = eachOnce(bodiesOf(whole));
    MeasuresByLeaf measures;
    for (const TopoDS_Shape& leaf : stored)
        measures[storedOf(leaf)];
    std::atomic<bool> areValid = true;
    forEachInParallel(count(bodies) + count(stored), [&](int k) {
        if (const int leaf = k - count(bodies); leaf >= 0)
            measures.at(storedOf(stored[leaf])) = measuresOf(stored[leaf]);
        else if (areValid && !isValid(bodies[k]))
            areValid = false;
    });

    Measured measured{{.isValid = areValid}};
    ModelFacts& facts = measured.facts;
    for (const TopoDS_Shape& leaf : leaves) {
        const StoredMeasures& own = measures.at(storedOf(leaf));
        const double scale = scaleOf(leaf);
        const double area = scale * scale * own.integrals.area, length = scale * own.length;
        measured.lengths.push_back(length);
        if (isFace(leaf)) {
            // Narrower than the distance at which OpenCASCADE takes two points for one.
            ++(std::abs(area) <= Precision::Confusion() * length ? facts.voidFaces : facts.faces);
            facts.area += area;
            measured.faceAreas.push_back(area);
        } else {
            ++facts.curves;
            facts.curveLength += length;
        }
    }
    for (const TopoDS_Shape& solid : placedIn(whole, TopAbs_SOLID)) {
        ++facts.solids;
        facts.volume += volumeOf(solid, measures);
    }
    return measured;
}

Drift driftOf(const std::vector<TopoDS_Shape>& leaves, const Measured& measured, const Moves& moves, double trimMove) {
    // A face that moves by d gains d times its perimeter at its edges, and d times its total curvature inside. For a
    // sphere, whose perimeter is its seam twice, that is four times as much.
    constexpr double perPerimeter = 4;
    // A curve gains d for each radian that it turns through, and ripples add to that.
    constexpr double turning = 20 * std::numbers::pi;
    const auto moveOf = [&](const TopoDS_Shape& shape) {
        const auto found = moves.find(storedOf(shape));
        return found == moves.end() ? 0 : found->second;
    };
    Drift drift;
    for (int k = 0; k < count(leaves); ++k) {
        double move = moveOf(leaves[k]);
        for (TopExp_Explorer each(leaves[k], TopAbs_EDGE); each.More(); each.Next())
            move = std::max({move, moveOf(each.Current()), BRep_Tool::Tolerance(TopoDS::Edge(each.Current()))});
        move = (move + trimMove) * scaleOf(leaves[k]);
        if (isFace(leaves[k])) {
            const double perimeter = measured.lengths[k];
            drift.area += drift.faceAreas.emplace_back(perPerimeter * move * perimeter);
            drift.volume += move * (std::abs(measured.faceAreas[k]) + perimeter * perimeter / perPerimeter);
        } else {
            drift.curveLength += turning * move;
        }
    }
    return drift;
}

std::optional<int> faceWithNoLike(const Measured& original, const Measured& other, const Drift& drift) {
    // One face's integral has none of the sum's luck, and a reader may give it new trims.
    constexpr double oneFaceShare = 10 * quadratureShare;
    std::vector<std::pair<Interval, int>> wanted;
    for (int k = 0; k < count(original.faceAreas); ++k) {
        const double area = original.faceAreas[k], allowed = drift.faceAreas[k] + oneFaceShare * std::abs(area);
        if (std::abs(area) > allowed) // others may be dropped as having none
            wanted.emplace_back(Interval{area - allowed, area + allowed}, k);
    }
    // If any pairing exists, then giving the range that ends first the least area in it finds one.
    std::ranges::sort(wanted, {}, [](const auto& own) { return own.first.high; });
    std::multiset areas(other.faceAreas.begin(), other.faceAreas.end());
    for (const auto& [range, index] : wanted) {
        const auto found = areas.lower_bound(range.low);
        if (found == areas.end() || *found > range.high)
            return index;
        areas.erase(found);
    }
    return std::nullopt;
}

} // namespace ballpoint::cad
