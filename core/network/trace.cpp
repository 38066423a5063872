#include "core/network/trace.h"

#include "core/fit/path/fit_path.h"

namespace ballpoint {
namespace {

/// So many vertices share a box. Searches ask for the boxes of the same parts again and again.
constexpr int blockSize = 8;

} // namespace

Trace::Trace(const Path& path, double tolerance)
    : path_(path), tolerance_(workingTolerance(path.points, tolerance)), vertices_(path.points) {
    if (!path_.isPolyline()) {
        chords_ = std::make_unique<Flattening>();
        for (int index = 0; index < path_.size(); ++index) {
            const PlaneSpan span = path_.span(index);
            chords_->add(span, {1.0 * index, index + 1.0}, error());
            chords_->points.back() = span.chord().to;
            isCurved_.resize(chords_->points.size() - 1, span.kind != SegmentKind::Line);
        }
        vertices_ = chords_->points;
    }
    size_ = count(vertices_) - 1;
    blocks_.resize(size_ / blockSize);
    for (int block = 0; block < count(blocks_); ++block)
        blocks_[block] = PlaneBox::around(vertices_.subspan(block * blockSize, blockSize));
}

double Trace::errorAt(double position) const {
    return chords_ && isCurved_[wrapped(floorOf(position), size_)] ? error() : 0;
}

void Trace::include(int first, int end, PlaneBox& box) const {
    const int firstBlock = (first + blockSize - 1) / blockSize, endBlock = end / blockSize;
    PlaneBox own = box;
    for (; first < std::min(end, firstBlock * blockSize); ++first)
        own.include(vertices_[first]);
    for (int block = firstBlock; block < endBlock; ++block, first += blockSize) {
        own.include(blocks_[block].low);
        own.include(blocks_[block].high);
    }
    for (; first < end; ++first)
        own.include(vertices_[first]);
    box = own;
}

[[gnu::flatten]] PlaneBox Trace::boxAround(Interval positions) const {
    PlaneBox box = PlaneBox::around(Chord{at(positions.low), at(positions.high)});
    // A whole vertex at the start goes in again, as that may complete a block.
    for (int index = ceilOf(positions.low), end = ceilOf(positions.high); index < end;) {
        const int first = wrapped(index, size_), vertices = std::min(end - index, size_ - first);
        include(first, first + vertices, box);
        index += vertices;
    }
    return box;
}

double Trace::parameterAt(double position) const {
    if (!chords_)
        return position;
    const int index = floorOf(position), own = wrapped(index, size_), laps = (index - own) / size_;
    return laps * path_.size() + std::lerp(chords_->parameters[own], chords_->parameters[own + 1], position - index);
}

double Trace::positionOf(double parameter) const {
    if (!chords_)
        return parameter;
    const int laps = floorOf(parameter / path_.size());
    const double own = parameter - laps * path_.size();
    const auto& known = chords_->parameters;
    const auto next = std::upper_bound(known.begin() + 1, known.end() - 1, own);
    return laps * size_ + static_cast<int>(next - known.begin()) - 1 + (own - next[-1]) / (*next - next[-1]);
}

bool Trace::isNode(double position) const {
    const double parameter = parameterAt(position);
    return parameter == std::floor(parameter);
}

bool Trace::leaves(double from, double to, double distance) const {
    if (isLoop()) // the shorter way round
        to -= size_ * std::round((to - from) / size_);
    const PlanePoint start = at(from);
    for (int index = floorOf(std::min(from, to)) + 1; index < std::max(from, to); ++index)
        if (norm(vertex(index) - start) > distance)
            return true;
    return false;
}

} // namespace ballpoint
