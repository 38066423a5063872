#pragma once

#include "core/base/support.h"
#include "core/fit/links/chain.h"
#include "core/fit/links/lanes.h"

namespace ballpoint {

/// The points of a target that a chain is measured against: its vertices, and more where those lie far apart beside the
/// links. They stay where they are while the chain's nodes slide past them, so each step can start from the last feet.
template <class Real>
class ChainSamples {
public:
    [[gnu::flatten]] void takeFor(const Chain& chain, const ArcLengthCurve& target) {
        start_ = {chain.front().from.arcLength, chain.front().from.point};
        samples_.clear();
        int vertex = target.vertexBefore(start_.arcLength, chain.front().from.vertex);
        for (const Link& link : chain)
            vertex = takeAlong(link, target, vertex);
        // The ends are measured as nodes.
        while (!samples_.empty() && samples_.back().arcLength >= chain.back().to.arcLength)
            samples_.pop_back();
        fillRows();
    }

    /// They must be in order.
    void add(std::span<const ArcLengthCurve::Vertex> more) {
        const auto added = samples_.insert(samples_.end(), more.begin(), more.end());
        std::ranges::inplace_merge(samples_, added, {}, &ArcLengthCurve::Vertex::arcLength);
        fillRows();
    }

    [[nodiscard]] int size() const { return count(samples_); }
    [[nodiscard]] double arcLengthOf(int index) const { return samples_[index].arcLength; }
    /// The first sample at or after an arc length, which is sought from a guess.
    [[nodiscard]] int firstFrom(double arcLength, int guess) const {
        while (guess > 0 && arcLengthOf(guess - 1) >= arcLength)
            --guess;
        while (guess < size() && arcLengthOf(guess) < arcLength)
            ++guess;
        return guess;
    }

    /// The lanes hold points and arc lengths relative to this.
    [[nodiscard]] const ArcLengthCurve::Vertex& start() const { return start_; }
    [[nodiscard]] PointLanes<Real> pointsFrom(int index) const { return {x_.from(index), y_.from(index)}; }
    [[nodiscard]] Lanes<Real> arcLengthsFrom(int index) const { return along_.from(index); }

private:
    /// Two or so for each swing of the error. A look between the samples finds the peaks that they miss.
    static int samplesPerLink(SegmentKind kind) {
        switch (kind) {
        case SegmentKind::Quadratic: return 6;
        case SegmentKind::Cubic: return 12;
        default: return 4;
        }
    }

    /// From the link's start, which lies after this vertex, up to and with its end. Returns the vertex before that.
    int takeAlong(const Link& link, const ArcLengthCurve& target, int vertex) {
        // Of the spacing. A gap that is too wide by less gets no further sample.
        constexpr double slack = 0.1;
        const double density = samplesPerLink(link.kind) / link.span(), end = link.to.arcLength;
        for (double last = link.from.arcLength;; ++vertex) {
            const ArcLengthCurve::Vertex next = target.vertex(vertex + 1);
            const double gap = std::min(next.arcLength, end) - last;
            const int parts = static_cast<int>(gap * density + 1 - slack);
            for (int part = 1; part < parts; ++part) {
                const double arcLength = last + part * (gap / parts);
                samples_.push_back({arcLength, target.at(arcLength, vertex)});
            }
            if (next.arcLength >= end)
                break;
            samples_.push_back(next);
            last = next.arcLength;
        }
        samples_.push_back({end, target.at(end, vertex)});
        return vertex;
    }

    void fillRows() {
        for (LaneRow<Real>* row : {&along_, &x_, &y_}) {
            row->makeRoom(size());
            row->set(size(), Lanes<Real>::Zero());
        }
        for (int index = 0; index < size(); ++index) {
            const auto& [arcLength, point] = samples_[index];
            along_[index] = static_cast<Real>(arcLength - start_.arcLength);
            x_[index] = static_cast<Real>(point.x - start_.point.x);
            y_[index] = static_cast<Real>(point.y - start_.point.y);
        }
    }

    ArcLengthCurve::Vertex start_;
    std::vector<ArcLengthCurve::Vertex> samples_;
    LaneRow<Real> along_, x_, y_;
};

} // namespace ballpoint
