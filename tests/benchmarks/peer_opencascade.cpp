#include "core/formats/model/opencascade/geometry.h"
#include "tests/benchmarks/peers.h"

#include <Geom2dConvert_ApproxCurve.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <GeomConvert_ApproxCurve.hxx>
#include <Geom_BSplineCurve.hxx>

#include <memory>

namespace ballpoint::bench {
namespace {

template <class Approximation, class Input>
PeerRun runOf(const Input& input, int degree, double tolerance, int segments) {
    const auto output = std::make_shared<Input>();
    const auto run = [=] {
        try {
            *output = Approximation(input, tolerance, GeomAbs_C1, segments, degree).Curve();
        } catch (const Standard_Failure&) {
            output->Nullify();
        }
    };
    return {run, [=] { return output->IsNull() ? Spline{} : cad::splineOf(*output); }};
}

} // namespace

PeerRun openCascade(const Spline& curve, int degree, double tolerance, int segments) {
    if (curve.dimension == Dimension::Plane)
        return runOf<Geom2dConvert_ApproxCurve>(cad::planeCurveOf(curve), degree, tolerance, segments);
    return runOf<GeomConvert_ApproxCurve>(cad::spaceCurveOf(curve), degree, tolerance, segments);
}

} // namespace ballpoint::bench
