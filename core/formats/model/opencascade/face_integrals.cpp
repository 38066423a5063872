// By Green's theorem, an integral over the face is one along its trims of an inner integral, which runs across the
// parameters from one side of their box to the trim. Both are Gauss rules between the knots. OpenCASCADE's BRepGProp
// either ignores the knots, and was 2 % off on a screw's thread, or adapts, and took longer than the whole reduction.

#include "core/formats/model/opencascade/face_integrals.h"

#include "core/base/support.h"
#include "core/basis/quadrature.h"
#include "core/formats/model/opencascade/topology.h"

#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <TColStd_Array1OfReal.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include <algorithm>
#include <array>

namespace ballpoint::cad {
namespace {

/// A full circle in so many cells, or a single piece of high degree, is smooth enough within each.
constexpr int leastCells = 4;

/// Many cells are each nearly polynomial of a low degree. Among a dozen, three nodes leave a loft's area 0.02 % off.
int nodesPerCell(int cells) {
    constexpr int manyCells = 32;
    return cells <= manyCells ? 5 : 3;
}

/// OpenCASCADE lists the knots of a periodic spline for one period, wherever the range lies.
std::vector<double> cellsOf(const TColStd_Array1OfReal& knots, Interval range) {
    std::vector<double> breaks{range.low};
    std::copy_if(knots.begin(), knots.end(), std::back_inserter(breaks),
                 [&](double knot) { return knot > range.low && knot < range.high; });
    breaks.push_back(range.high);
    const double widest = range.width() / std::max(leastCells, knots.Size() / 2);
    std::vector<double> cells{range.low};
    for (int k = 1; k < count(breaks); ++k) {
        const Interval span{breaks[k - 1], breaks[k]};
        const int parts = widest > 0 ? static_cast<int>(std::ceil(span.width() / widest)) : 1;
        for (int part = 1; part <= parts; ++part)
            cells.push_back(span.at(1.0 * part / parts));
    }
    return cells;
}

std::vector<double> cellsOf(const BRepAdaptor_Surface& surface, int direction) {
    const bool isU = direction == 0;
    TColStd_Array1OfReal knots(1, 1 + (isU ? surface.NbUIntervals(GeomAbs_CN) : surface.NbVIntervals(GeomAbs_CN)));
    isU ? surface.UIntervals(knots, GeomAbs_CN) : surface.VIntervals(knots, GeomAbs_CN);
    return cellsOf(knots, isU ? Interval{surface.FirstUParameter(), surface.LastUParameter()}
                              : Interval{surface.FirstVParameter(), surface.LastVParameter()});
}

class Integrator {
public:
    explicit Integrator(const TopoDS_Face& face) : surface_(face), cells_{cellsOf(surface_, 0), cellsOf(surface_, 1)} {
        inner_ = cells_[0].size() <= cells_[1].size() ? 0 : 1;
        sum.origin = pointOf(surface_.Value(cells_[0].front(), cells_[1].front()).XYZ());
    }

    void addTrim(const BRepAdaptor_Curve2d& trim, double sense) {
        const std::vector<double> cells = cellsAlong(trim);
        const auto& rule = gaussRule(nodesPerCell(count(cells) - 1));
        for (int cell = 0; cell + 1 < count(cells); ++cell) {
            const Interval range{cells[cell], cells[cell + 1]};
            for (const QuadratureNode node : rule) {
                gp_Pnt2d at;
                gp_Vec2d velocity;
                trim.D1(range.at(node.t), at, velocity);
                // The form is f du dv, which is the derivative of (∫ f du) dv and of −(∫ f dv) du.
                const double across = inner_ == 0 ? velocity.Y() : -velocity.X();
                if (across != 0)
                    addLineTo(at, sense * across * range.width() * node.weight);
            }
        }
    }

    FaceIntegrals sum;

private:
    /// The trim's own, cut again about where it crosses a knot of the outer direction.
    [[nodiscard]] std::vector<double> cellsAlong(const BRepAdaptor_Curve2d& trim) const {
        TColStd_Array1OfReal breaks(1, 1 + trim.NbIntervals(GeomAbs_CN));
        trim.Intervals(breaks, GeomAbs_CN);
        std::vector<double> cells = cellsOf(breaks, {trim.FirstParameter(), trim.LastParameter()});
        const auto& knots = cells_[1 - inner_];
        for (int cell = 0, own = count(cells) - 1; cell < own; ++cell) {
            const Interval range{cells[cell], cells[cell + 1]};
            const double from = trim.Value(range.low).Coord(2 - inner_), to = trim.Value(range.high).Coord(2 - inner_);
            for (auto knot = std::ranges::upper_bound(knots, std::min(from, to));
                 knot != knots.end() && *knot < std::max(from, to); ++knot)
                cells.push_back(range.at((*knot - from) / (to - from)));
        }
        std::ranges::sort(cells);
        return cells;
    }

    void addLineTo(gp_Pnt2d at, double weight) {
        const auto& cells = cells_[inner_];
        const auto& rule = gaussRule(nodesPerCell(count(cells) - 1));
        const double end = at.Coord(1 + inner_);
        for (int cell = 0; cell + 1 < count(cells) && cells[cell] < end; ++cell) {
            const Interval range{cells[cell], std::min(end, cells[cell + 1])};
            for (const QuadratureNode node : rule) {
                at.SetCoord(1 + inner_, range.at(node.t));
                gp_Pnt point;
                gp_Vec alongU, alongV;
                surface_.D1(at.X(), at.Y(), point, alongU, alongV);
                const Point normal = pointOf(alongU.Crossed(alongV).XYZ());
                const double share = weight * range.width() * node.weight;
                sum.area += share * length(normal);
                sum.vectorArea += share * normal;
                sum.flux += share * dot(pointOf(point.XYZ()) - sum.origin, normal);
            }
        }
    }

    BRepAdaptor_Surface surface_;
    std::array<std::vector<double>, 2> cells_;
    /// The direction of the inner integral, which is taken far more often, and so is the one with fewer cells.
    int inner_ = 0;
};

} // namespace

FaceIntegrals integralsOver(const TopoDS_Face& face) {
    const TopoDS_Face forward = TopoDS::Face(face.Oriented(TopAbs_FORWARD));
    if (!TopExp_Explorer(forward, TopAbs_EDGE).More())
        return {};
    Integrator integrator(forward);
    for (TopExp_Explorer each(forward, TopAbs_EDGE); each.More(); each.Next()) {
        const TopAbs_Orientation sense = each.Current().Orientation();
        const BRepAdaptor_Curve2d trim(TopoDS::Edge(each.Current()), forward);
        if (trim.Curve() && (sense == TopAbs_FORWARD || sense == TopAbs_REVERSED))
            integrator.addTrim(trim, sense == TopAbs_FORWARD ? 1 : -1);
    }
    return integrator.sum;
}

} // namespace ballpoint::cad
