// Each sample of one free edge is projected onto the others whose boxes hold it. A run of samples that all lie on one
// other edge is a stretch where the two touch. The shorter edge gives the samples, so that a T-junction is found too.

#include "core/formats/model/opencascade/contacts.h"

#include "core/base/parallel.h"
#include "core/base/support.h"
#include "core/shape/access.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRep_Tool.hxx>

#include <algorithm>

namespace ballpoint::cad {
namespace {

/// Loose faces are rarely written closer than this share of their model, and no designed gap is as narrow.
constexpr double touchingShare = 2e-5;
/// Fewer samples than this in a row are two edges that cross, or part at a corner.
constexpr int leastRun = 4;

/// A free edge as a polyline from end to end.
struct Trace {
    std::vector<double> parameters;
    std::vector<Point> points;
    double length = 0, longestChord = 0, reach = 0;
    Box box;
};

Trace traceOf(const TopoDS_Edge& edge, double size) {
    const BRepAdaptor_Curve curve(edge);
    Trace trace{sampleParameters(edge)};
    trace.parameters.insert(trace.parameters.begin(), curve.FirstParameter());
    trace.parameters.push_back(curve.LastParameter());
    trace.points = mapped(trace.parameters, [&](double t) { return pointOf(curve.Value(t).XYZ()); });
    for (int k = 1; k < count(trace.points); ++k) {
        const double chord = length(trace.points[k] - trace.points[k - 1]);
        trace.length += chord;
        trace.longestChord = std::max(trace.longestChord, chord);
    }
    // A tolerance that healing has blown up would make neighbours of everything.
    constexpr double mostReaches = 10;
    trace.reach = std::clamp(BRep_Tool::Tolerance(edge), touchingShare * size, mostReaches * touchingShare * size);
    const Box tight = boundsOf(trace.points);
    const Point margin = (trace.reach + trace.longestChord / 4) * Point{1, 1, 1};
    trace.box = {tight.low - margin, tight.high + margin};
    return trace;
}

bool holds(const Box& box, Point point) {
    return including(box, point) == box;
}

bool overlap(const Box& one, const Box& other) {
    return std::ranges::all_of(std::array{0, 1, 2}, [&](int axis) {
        return one.low[axis] <= other.high[axis] && other.low[axis] <= one.high[axis];
    });
}

/// The parameter of the foot point, if that is within reach.
std::optional<double> footOf(Point point, const Trace& trace, const BRepAdaptor_Curve& curve, double reach) {
    constexpr int newtonSteps = 4;
    if (!holds(trace.box, point))
        return std::nullopt;
    const auto nearest =
        std::ranges::min_element(trace.points, {}, [&](Point own) { return dot(own - point, own - point); });
    if (length(*nearest - point) > trace.longestChord + reach)
        return std::nullopt;
    double t = trace.parameters[nearest - trace.points.begin()];
    for (int step = 0; step < newtonSteps; ++step) {
        gp_Pnt at;
        gp_Vec velocity;
        curve.D1(t, at, velocity);
        if (velocity.SquareMagnitude() > 0)
            t = std::clamp(t + dot(point - pointOf(at.XYZ()), pointOf(velocity.XYZ())) / velocity.SquareMagnitude(),
                           trace.parameters.front(), trace.parameters.back());
    }
    const bool isBeside = t > trace.parameters.front() && t < trace.parameters.back();
    return isBeside && length(pointOf(curve.Value(t).XYZ()) - point) <= reach ? std::optional(t) : std::nullopt;
}

void addRuns(const std::array<Bank, 2>& pair, const Trace& shorter, const Trace& longer,
             std::vector<std::array<Bank, 2>>& runs) {
    const auto isInBox = [&](Point point) { return holds(longer.box, point); };
    if (std::ranges::count_if(shorter.points, isInBox) < leastRun)
        return;
    const BRepAdaptor_Curve curve(pair[1].edge);
    std::array<Bank, 2> run = pair;
    for (int k = 1; k < count(shorter.points); ++k) {
        const bool isEnd = k + 1 == count(shorter.points);
        const auto foot =
            isEnd ? std::nullopt : footOf(shorter.points[k], longer, curve, std::max(shorter.reach, longer.reach));
        if (foot) {
            run[0].parameters.push_back(shorter.parameters[k]);
            run[1].parameters.push_back(*foot);
        } else if (!run[0].parameters.empty()) {
            if (count(run[0].parameters) >= leastRun)
                runs.push_back(run);
            run = pair;
        }
    }
}

} // namespace

std::vector<double> sampleParameters(const TopoDS_Edge& edge) {
    constexpr int leastSteps = 40, stepsPerPiece = 2, mostSteps = 1000;
    Interval range;
    BRep_Tool::Range(edge, range.low, range.high);
    const int pieces = BRep_Tool::Degenerated(edge) ? 1 : BRepAdaptor_Curve(edge).NbIntervals(GeomAbs_CN);
    const int steps = std::clamp(stepsPerPiece * pieces, leastSteps, mostSteps);
    const Interval inner{range.at(1.0 / leastSteps), range.at(1 - 1.0 / leastSteps)};
    std::vector<double> parameters(steps - 1);
    for (int k = 0; k < count(parameters); ++k)
        parameters[k] = inner.at(1.0 * k / (steps - 2));
    return parameters;
}

std::vector<std::array<Bank, 2>> touchingAmong(const std::vector<Bank>& banks, double size) {
    std::vector<Trace> traces(banks.size());
    forEachInParallel(count(banks), [&](int k) { traces[k] = traceOf(banks[k].edge, size); });
    std::vector<std::vector<std::array<Bank, 2>>> runs(banks.size());
    forEachInParallel(count(banks), [&](int k) {
        const Trace& own = traces[k];
        for (int other = 0; other < count(banks) && own.length > leastRun * own.reach; ++other)
            if (std::pair(own.length, k) < std::pair(traces[other].length, other) &&
                overlap(own.box, traces[other].box))
                addRuns({banks[k], banks[other]}, own, traces[other], runs[k]);
    });
    std::vector<std::array<Bank, 2>> all;
    for (auto& own : runs)
        std::ranges::move(own, std::back_inserter(all));
    return all;
}

} // namespace ballpoint::cad
