#include "core/path/subpath.h"

#include "core/base/support.h"
#include "core/shape/path_spans.h"

namespace ballpoint {
namespace {

struct Blossom {
    /// From the span's start, and times the weight.
    PlanePoint scaled;
    double weight = 1;
};

/// The polar form, with `highs` of its arguments at the range's end and the others at its start.
Blossom blossomOf(const PlaneSpan& span, Interval range, int highs) {
    const int degree = degreeOf(span.kind);
    std::array<Blossom, 4> values;
    for (int i = 0; i <= degree; ++i) {
        const double weight = i == 1 ? span.weight : 1;
        values[i] = {weight * (span.points[i] - span.points[0]), weight};
    }
    for (int level = 0; level < degree; ++level) {
        const double t = level < highs ? range.high : range.low;
        for (int i = 0; i < degree - level; ++i)
            values[i] = {(1 - t) * values[i].scaled + t * values[i + 1].scaled,
                         values[i].weight + t * (values[i + 1].weight - values[i].weight)};
    }
    return values[0];
}

/// The share of span `index` that a range of the path covers.
Interval shareOf(Interval range, int index) {
    return {std::max(range.low - index, 0.0), std::min(range.high - index, 1.0)};
}

/// Between the parameter of an arc's span and the share of its sweep.
double shareOfSweep(double t, double sweep) {
    return 0.5 + 2 * std::atan((2 * t - 1) * std::tan(sweep / 4)) / sweep;
}

double parameterOfShare(double share, double sweep) {
    return 0.5 + 0.5 * std::tan((share - 0.5) * sweep / 2) / std::tan(sweep / 4);
}

/// How many spans' sweeps a parameter of an arc lies on from the start of its path.
double sweepsAt(double t, double sweep) {
    return floorOf(t) + shareOfSweep(t - floorOf(t), sweep);
}

/// The parameter at a share of the sweep of a range.
double parameterWithin(Interval range, double share, double sweep) {
    if (share <= 0 || share >= 1)
        return range.at(share);
    const double sweeps = std::lerp(sweepsAt(range.low, sweep), sweepsAt(range.high, sweep), share);
    return floorOf(sweeps) + parameterOfShare(sweeps - floorOf(sweeps), sweep);
}

double sweepOver(Interval range, double sweep) {
    return sweep * (sweepsAt(range.high, sweep) - sweepsAt(range.low, sweep));
}

double moveLast(Path& path, PlanePoint to) {
    // Turned about its far end, an arc of more than this many right angles would move further than its near end.
    constexpr int mostSpansTurned = 2;
    const PlanePoint step = to - path.points.back();
    const auto points = path.points.rbegin();
    double shift = norm(step);
    if (path.segments.back().kind == SegmentKind::Cubic) {
        points[1] = points[1] == points[0] ? to : points[1] + step;
    } else if (path.segments.back().kind == SegmentKind::Arc) {
        if (PathSegment& last = path.segments.back(); last.spans > mostSpansTurned) {
            --last.spans;
            path.segments.push_back({SegmentKind::Arc, NodeKind::Smooth});
        }
        const int moved = 2 * path.segments.back().spans;
        const PlanePoint pivot = points[moved], chord = points[0] - pivot;
        const double square = inner(chord, chord);
        for (int i = 1; i < moved && square > 0; ++i) {
            const double along = inner(chord, points[i] - pivot), across = wedge(chord, points[i] - pivot);
            const PlanePoint own = (1 / square) * (along * step + across * leftOf(step));
            points[i] = points[i] + own;
            shift = std::max(shift, norm(own));
        }
    }
    points[0] = to;
    return shift;
}

} // namespace

PlanePoint PlaneSpan::at(double t) const {
    if (kind == SegmentKind::Line || t == 0 || t == 1)
        return chord().at(t);
    const Blossom own = blossomOf(*this, {t, t}, 0);
    return points[0] + (1 / own.weight) * own.scaled;
}

PlaneSpan PlaneSpan::part(Interval range) const {
    if (range == Interval{0, 1})
        return *this;
    const int degree = degreeOf(kind);
    PlaneSpan own = *this;
    own.continuesArc = continuesArc && range.low == 0;
    for (int i = 1; i < degree; ++i) {
        const Blossom control = blossomOf(*this, range, i);
        own.points[i] = points[0] + (1 / control.weight) * control.scaled;
        if (kind == SegmentKind::Arc)
            own.weight = std::min(1.0, control.weight / std::sqrt(blossomOf(*this, range, 0).weight *
                                                                  blossomOf(*this, range, degree).weight));
    }
    own.points[0] = at(range.low);
    own.points[degree] = at(range.high);
    return own;
}

double PlaneSpan::parameterFrom(Interval range, double t) const {
    if (kind != SegmentKind::Arc)
        return range.at(t);
    const double ratio = std::sqrt(blossomOf(*this, range, 0).weight / blossomOf(*this, range, 2).weight);
    return range.at(t * ratio / (1 - t + t * ratio));
}

double PlaneSpan::bulge() const {
    double most = 0;
    for (int i = 1; i < degreeOf(kind); ++i)
        most = std::max(most, chord().distanceTo(points[i]));
    return most;
}

IndexedPath::IndexedPath(const Path& path) : path_(&path), size_(count(path.segments)) {
    if (ballpoint::isPolyline(path))
        return;
    forEachSpan(path, [this](const PathSpan& own) {
        PlaneSpan& span = spans_.emplace_back(PlaneSpan{{}, own.weight, own.segment.kind, own.part > 0});
        std::ranges::copy(own.points, span.points.begin());
    });
    size_ = count(spans_);
}

PlaneSpan IndexedPath::span(int index) const {
    index = wrapped(index, size_);
    return isPolyline() ? PlaneSpan{{path_->points[index], path_->points[index + 1]}} : spans_[index];
}

PlanePoint IndexedPath::at(double t) const {
    return t == size_ ? path_->points.back() : span(floorOf(t)).at(t - floorOf(t));
}

double IndexedPath::nearest(PlanePoint point, Interval range) const {
    if (const int index = floorOf(range.low); range.high <= index + 1 && span(index).kind == SegmentKind::Line)
        return std::clamp(index + span(index).chord().shareOf(point), range.low, range.high);
    // Each step leaves two thirds of the range, and so these a hundred-thousandth.
    constexpr int steps = 28;
    for (int step = 0; step < steps; ++step) {
        const double early = range.at(1.0 / 3), late = range.at(2.0 / 3);
        range =
            norm(at(early) - point) < norm(at(late) - point) ? Interval{range.low, late} : Interval{early, range.high};
    }
    return range.middle();
}

Path IndexedPath::part(Interval range) const {
    const int first = floorOf(range.low), end = std::max(first + 1, ceilOf(range.high));
    Path own;
    own.points.reserve(end - first + 1);
    if (isPolyline()) {
        own.points.push_back(at(range.low));
        for (int index = first + 1; index < end; ++index)
            own.points.push_back(path_->points[wrapped(index, size_)]);
        own.points.push_back(at(range.high));
        own.segments.resize(end - first);
        return own;
    }
    for (int index = first; index < end; ++index) {
        const auto arc = arcPartAt(range, index);
        if (!arc) {
            append(own, span(index).part(shareOf(range, index)));
            continue;
        }
        const int k = index - floorOf(arc->range.low);
        const auto pointAt = [&](double t) {
            return at(parameterWithin(arc->range, (k + t) / arc->spans, arc->sweep));
        };
        const Chord chord{pointAt(0), pointAt(1)};
        const double weight = std::cos(sweepOver(arc->range, arc->sweep) / arc->spans / 2);
        const PlanePoint apex = chord.at(0.5) + (1 + 1 / weight) * (pointAt(0.5) - chord.at(0.5));
        append(own, PlaneSpan{{chord.from, apex, chord.to}, weight, SegmentKind::Arc, k > 0});
    }
    return own;
}

std::optional<IndexedPath::ArcPart> IndexedPath::arcPartAt(Interval range, int index) const {
    if (isPolyline() || span(index).kind != SegmentKind::Arc)
        return std::nullopt;
    int first = index, end = index + 1;
    while (first > range.low && span(first).continuesArc)
        --first;
    while (end < range.high && span(end).continuesArc)
        ++end;
    const double sweep = 2 * std::acos(span(index).weight);
    if (end - first == 1 || (first >= range.low && end <= range.high) || sweep == 0)
        return std::nullopt;
    return ArcPart{{std::max<double>(first, range.low), std::min<double>(end, range.high)}, end - first, sweep};
}

double IndexedPath::parameterFrom(Interval range, double t) const {
    const int first = floorOf(range.low), index = first + floorOf(t);
    if (index >= range.high)
        return range.high;
    if (const auto arc = arcPartAt(range, index)) {
        const double inSpan = t - floorOf(t), sweep = sweepOver(arc->range, arc->sweep) / arc->spans;
        const double spans = index - floorOf(arc->range.low) + (inSpan > 0 ? shareOfSweep(inSpan, sweep) : 0);
        return parameterWithin(arc->range, spans / arc->spans, arc->sweep);
    }
    const Interval share = shareOf(range, index);
    return share == Interval{0, 1}
               ? first + t
               : std::clamp(index + span(index).parameterFrom(share, t - floorOf(t)), range.low, range.high);
}

bool hasJump(const Path& path) {
    return !isPolyline(path) && std::ranges::any_of(path.segments, &PathSegment::startsApart);
}

Path polylineThrough(std::vector<PlanePoint> points) {
    std::vector<PathSegment> lines(points.size() - 1);
    return {std::move(points), std::move(lines)};
}

void append(Path& path, const PlaneSpan& span) {
    if (path.points.empty())
        path.points.push_back(span.points[0]);
    if (span.continuesArc && !path.segments.empty() && path.segments.back().kind == SegmentKind::Arc)
        ++path.segments.back().spans;
    else
        path.segments.push_back({span.kind});
    path.points.insert(path.points.end(), span.hull().begin() + 1, span.hull().end());
    if (span.kind == SegmentKind::Arc)
        path.arcWeights.push_back(span.weight);
}

void append(Path& path, const Path& next) {
    path.points.insert(path.points.end(), next.points.begin() + (path.points.empty() ? 0 : 1), next.points.end());
    path.segments.insert(path.segments.end(), next.segments.begin(), next.segments.end());
    path.arcWeights.insert(path.arcWeights.end(), next.arcWeights.begin(), next.arcWeights.end());
}

Path reversed(Path path) {
    // Each segment takes the kind of the node that it used to reach.
    const NodeKind first = path.segments.front().node;
    for (int k = 0; k < count(path.segments); ++k)
        path.segments[k].node = k + 1 < count(path.segments) ? path.segments[k + 1].node : first;
    std::ranges::reverse(path.points);
    std::ranges::reverse(path.segments);
    std::ranges::reverse(path.arcWeights);
    return path;
}

double moveEnd(Path& path, PathEnd end, PlanePoint to) {
    if (pointAt(end, path) == to)
        return 0;
    if (end == PathEnd::Last)
        return moveLast(path, to);
    path = reversed(std::move(path));
    const double shift = moveLast(path, to);
    path = reversed(std::move(path));
    return shift;
}

} // namespace ballpoint
