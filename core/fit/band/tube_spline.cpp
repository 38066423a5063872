// The unknowns correct a least-squares fit. At each sample the result must enclose the original, which is one cone, and
// may exceed the growth only by its span's excess. That costs dearly but keeps the program feasible, and shows which
// spans are too long. What leaks between the samples is added to the control radii that act there.

#include "core/fit/band/tube_spline.h"

#include "core/base/support.h"
#include "core/solve/cone_program.h"
#include "core/solve/peaks.h"

#include <algorithm>
#include <numeric>

namespace ballpoint {
namespace {

/// The share of the growth that the program may use. The rest is for the leaks between samples.
constexpr double sampledShare = 0.955;
/// A growth between these shares of the limit misses by so little that those leaks may be to blame.
constexpr Interval narrowMiss{TubeRequest::provenShare, 1.04};
/// Of a unit of excess, against a unit of radius over a span of mean length. More takes more steps, and saves no span.
constexpr double excessCost = 4;
/// How near the program comes to its optimum, when the growth matters and when the thickness does.
constexpr double roughGap = 3e-2, fineGap = 5e-4;
/// With no limit to the growth, leaks become samples until they add no more than this share.
constexpr double allowedPadding = 4e-3;
/// A peak's height is estimated, so this share of the growth there is added to it.
constexpr double peakMargin = 1e-3;

struct TubeSpan {
    int index;
    Interval range;
    /// In order, from one end to the other.
    std::vector<double> nodes;
    /// Whether no later span has its last node as the first.
    bool ownsEnd = false;
    int excess = -1;
};

/// The error swings once in a span between simple knots, and up to m + 1 times, crowding to the ends, in any other.
std::vector<double> nodesOf(const Evaluator& original, Interval range, int degree, bool crowds, Ends radiusEnds) {
    constexpr double nearest = 1e-6; // as a share of the span
    const int steps = (crowds ? 4 : 2) * (degree + 2);
    auto nodes = crowds ? chebyshevNodes(steps) : std::vector<double>(steps + 1);
    for (int k = 0; k <= steps; ++k)
        nodes[k] = range.at(crowds ? nodes[k] : 1.0 * k / steps);
    // At a kept end there is no room, and only the places next to it show a leak.
    for (const double share : {1e-5, 1e-3}) {
        if (radiusEnds.start.points() > 0 && range.low == original.range().low)
            nodes.push_back(range.at(share));
        if (radiusEnds.end.points() > 0 && range.high == original.range().high)
            nodes.push_back(range.at(1 - share));
    }
    const int stepsInPiece = 2 * original.degree() - 1;
    for (int piece = original.pieceAt(range.low); piece < original.pieceCount(); ++piece) {
        const Interval own = original.range(piece);
        if (own.low >= range.high)
            break;
        if (original.smoothnessBefore(piece) < 0)
            nodes.push_back(own.low - 2 * nearest * range.width());
        const bool isFiner = own.width() * steps < range.width() * stepsInPiece;
        for (int k = 0; k < (isFiner ? stepsInPiece : 1); ++k)
            nodes.push_back(own.at(1.0 * k / stepsInPiece));
    }
    std::erase_if(nodes, [&](double t) { return t < range.low || t >= range.at(1 - nearest); });
    nodes.push_back(range.low);
    std::ranges::sort(nodes);
    const auto isSame = [&](double a, double b) { return b - a <= nearest * range.width(); };
    nodes.erase(std::unique(nodes.begin(), nodes.end(), isSame), nodes.end());
    nodes.push_back(range.high);
    return nodes;
}

class TubeFitter {
public:
    TubeFitter(const Evaluator& original, const bspline::Knots& knots, const TubeRequest& request)
        : original_(original), knots_(knots), request_(request), rules_(request.rules), degree_(request.degree),
          size_(bspline::controlCount(knots, degree_)), shares_(degree_ + 1), means_(bspline::means(knots, degree_)) {
        findSpans();
        fitStart();
        keepEnd(bspline::Side::Start);
        keepEnd(bspline::Side::End);
        numberUnknowns();
    }

    TubeSpline run() {
        constexpr int mostRounds = 8;
        TubeSpline result{&original_, request_, knots_};
        for (int round = 0; round < mostRounds; ++round) {
            const auto [x, leastCost] = program().solve(request_.growth ? roughGap : fineGap, request_.stop);
            result.leastAdded = std::max(result.leastAdded, leastCost * unit_ / count(spans_));
            result.controls = controlsFor(x);
            const double padding = padLeaks(result.controls);
            result.spans = mapped(spans_, [&](const TubeSpan& span) { return growthOf(span, result.controls); });
            if (request_.growth ? round > 0 || !missesNarrowly(result, *request_.growth)
                                : padding <= allowedPadding * result.leastAdded + rules_.rounding)
                break;
        }
        return result;
    }

private:
    [[nodiscard]] static bool missesNarrowly(const TubeSpline& tube, double growth) {
        const double share = largestGrowth(tube.spans) / growth;
        return share > narrowMiss.low && share < narrowMiss.high;
    }

    void findSpans() {
        constexpr int highestEvenDegree = 5;
        for (int index = degree_; index < size_; ++index) {
            const Interval range{knots_[index], knots_[index + 1]};
            if (range.width() == 0)
                continue;
            const bool crowds =
                degree_ > highestEvenDegree || knots_[index - 1] == range.low || knots_[index + 2] == range.high;
            spans_.push_back({index, range, nodesOf(original_, range, degree_, crowds, rules_.radiusEnds),
                              knots_[index + 1 + degree_] == range.high});
        }
    }

    [[nodiscard]] static std::span<const double> samplesOf(const TubeSpan& span) {
        return std::span(span.nodes).first(span.nodes.size() - (span.ownsEnd ? 0 : 1));
    }

    /// From within the span, if the original jumps at its end.
    [[nodiscard]] Point originalAt(const TubeSpan& span, double t) const {
        const int piece = original_.pieceAt(t < span.range.high ? t : std::nextafter(t, span.range.low));
        return original_.origin() + original_.local(piece, t).scaled;
    }

    /// The original minus the tube. It leaves the basis functions at t in `shares_`.
    [[nodiscard]] Point errorAt(const TubeSpan& span, double t, const std::vector<Point>& controls) {
        bspline::basisValues(knots_, degree_, span.index, t, shares_.data());
        Point error = originalAt(span, t);
        for (int k = 0; k <= degree_; ++k)
            error = error - shares_[k] * controls[span.index - degree_ + k];
        return error;
    }

    [[nodiscard]] bool holds(int side) const { return !request_.held[side].empty(); }

    void forEachHeld(auto visit) const {
        for (int side = 0; side < 2; ++side)
            for (int i = 0; i < count(request_.held[side]); ++i)
                visit(side * (size_ - degree_) + i, request_.held[side][i]);
    }

    void fitStart() {
        BandedLeastSquares system(size_, degree_ + 1, factoringFor(degree_));
        std::vector<int> offsets(degree_ + 1);
        std::iota(offsets.begin(), offsets.end(), 0);
        constexpr std::array weight{1.0};
        forEachHeld([&](int index, Point control) { system.fix(index, {control - original_.origin()}); });
        for (const TubeSpan& span : spans_) {
            for (const double t : span.nodes) {
                bspline::basisValues(knots_, degree_, span.index, t, shares_.data());
                const Weighted side{originalAt(span, t) - original_.origin()};
                system.add({span.index - degree_, offsets, weight, shares_.data(), &side});
            }
        }
        start_ = mapped(system.solve(), [&](Weighted value) { return original_.origin() + value.scaled; });
        forEachHeld([&](int index, Point control) { start_[index] = control; });
        double meanError = 0;
        for (const TubeSpan& span : spans_)
            for (const double t : span.nodes)
                meanError += length(errorAt(span, t, start_)) / count(span.nodes) / count(spans_);
        for (int i = 0; i < size_; ++i)
            meanError += means_[i] * std::max(0.0, -start_[i].z);
        unit_ = std::max(request_.growth.value_or(meanError), rules_.rounding);
    }

    void keepEnd(bspline::Side side) {
        const bool isStart = side == bspline::Side::Start;
        const int orders = rules_.centreEnds[isStart ? 0 : 1].points();
        if (orders == 0 || holds(isStart ? 0 : 1))
            return;
        const Interval range = (isStart ? spans_.front() : spans_.back()).range;
        const auto jets = bspline::endJets(knots_, degree_, side, orders, range.width());
        auto values = isStart ? original_.jet(0, range.low, orders, range.width())
                              : original_.jet(original_.pieceCount() - 1, range.high, orders, -range.width());
        for (int order = 0; order < orders; ++order) {
            for (int i = 0; i < order; ++i)
                values[order] = values[order] - jets(order, i) * values[i];
            values[order] = values[order] / jets(order, order);
            const Point kept = original_.origin() + values[order];
            Point& control = start_[isStart ? order : size_ - 1 - order];
            control = {kept.x, kept.y, rules_.isFlat ? kept.z : control.z};
        }
    }

    [[nodiscard]] bool isFree(int control, Ends ends) const {
        const auto fixedAt = [&](int side) { return holds(side) ? degree_ : ends[side].points(); };
        return control >= fixedAt(0) && control < size_ - fixedAt(1);
    }

    /// Each control's, with the excess of the span that it is the last to act on, so that the matrix is banded.
    void numberUnknowns() {
        unknowns_.assign(size_, {-1, -1, -1});
        auto span = spans_.begin();
        for (int i = 0; i < size_; ++i) {
            for (int axis = 0; axis < rules_.centreAxes() && isFree(i, rules_.centreEnds); ++axis)
                unknowns_[i][axis] = unknownCount_++;
            if (isFree(i, rules_.radiusEnds))
                unknowns_[i][2] = unknownCount_++;
            if (request_.growth && span != spans_.end() && span->index == i)
                (span++)->excess = unknownCount_++;
        }
    }

    /// After errorAt(): how much the radius rises there if each free control radius rises by one.
    [[nodiscard]] double freeShare(const TubeSpan& span) const {
        double sum = 0;
        for (int k = 0; k <= degree_; ++k)
            sum += unknowns_[span.index - degree_ + k][2] < 0 ? 0 : shares_[k];
        return sum;
    }

    /// Near a kept end both the leak and the free share vanish, so there rounding must not count as a leak.
    [[nodiscard]] double forgiven() const { return rules_.radiusEnds.points() > 0 ? rules_.rounding : 0; }

    void requireAt(ConeProgram& program, const TubeSpan& span, double t) {
        const Point error = errorAt(span, t, start_);
        const double share = freeShare(span);
        if (share == 0)
            return;
        enclosing_.clear();
        growing_.clear();
        for (int k = 0; k <= degree_; ++k) {
            const auto& unknowns = unknowns_[span.index - degree_ + k];
            for (int axis = 0; axis < 3; ++axis)
                if (unknowns[axis] >= 0 && shares_[k] > 0)
                    enclosing_.emplace_back(ConeProgram::Term{unknowns[axis]}).coefficient[axis] = shares_[k] / share;
            if (unknowns[2] >= 0)
                growing_.push_back({unknowns[2], {0, 0, -shares_[k]}});
        }
        program.require((Point{0, 0, forgiven()} - error) / (unit_ * share), enclosing_);
        if (!request_.growth)
            return;
        growing_.push_back({span.excess, {0, 0, 1}});
        program.require({0, 0, (sampledShare * *request_.growth + error.z) / unit_}, growing_);
    }

    [[nodiscard]] ConeProgram program() {
        // A control radius of this many units cannot fall to zero.
        const double safelyPositive = std::ldexp(100.0, degree_);
        std::vector<double> cost(unknownCount_, excessCost);
        for (int i = 0; i < size_; ++i)
            for (int axis = 0; axis < 3; ++axis)
                if (unknowns_[i][axis] >= 0)
                    cost[unknowns_[i][axis]] = axis == 2 ? means_[i] * count(spans_) : 0;
        ConeProgram program(std::move(cost), addedByStart() / unit_ * count(spans_), factoringFor(degree_));
        const auto requireNonNegative = [&](int unknown, double start) {
            if (unknown >= 0 && start < safelyPositive)
                program.require({0, 0, start}, std::array{ConeProgram::Term{unknown, {0, 0, 1}}});
        };
        for (const TubeSpan& span : spans_) {
            for (const double t : samplesOf(span))
                requireAt(program, span, t);
            requireNonNegative(span.excess, 0);
        }
        for (int i = 0; i < size_; ++i)
            requireNonNegative(unknowns_[i][2], start_[i].z / unit_);
        return program;
    }

    /// To the mean radius. In a window it only sets the scale of the gap, and least squares add next to nothing.
    [[nodiscard]] double addedByStart() const {
        if (holds(0) || holds(1))
            return 0;
        double added = -originalMeanRadius();
        for (int i = 0; i < size_; ++i)
            added += means_[i] * start_[i].z;
        return added;
    }

    [[nodiscard]] double originalMeanRadius() const {
        double sum = 0;
        for (int piece = 0; piece < original_.pieceCount(); ++piece)
            for (const Weighted coefficient : original_.coefficients(piece))
                sum += original_.range(piece).width() * coefficient.scaled.z;
        return original_.origin().z + sum / (original_.range().width() * (original_.degree() + 1));
    }

    [[nodiscard]] std::vector<Point> controlsFor(const std::vector<double>& x) const {
        std::vector<Point> controls = start_;
        for (int i = 0; i < size_; ++i) {
            for (int axis = 0; axis < 3; ++axis)
                if (unknowns_[i][axis] >= 0)
                    controls[i][axis] += unit_ * x[unknowns_[i][axis]];
            if (unknowns_[i][2] >= 0)
                controls[i].z = std::max(controls[i].z, 0.0);
        }
        return controls;
    }

    /// The nodes, and the places half way between them.
    [[nodiscard]] static std::vector<double> finerNodesOf(const TubeSpan& span) {
        std::vector<double> nodes{span.nodes.front()};
        for (int k = 1; k < count(span.nodes); ++k)
            nodes.insert(nodes.end(), {std::midpoint(span.nodes[k - 1], span.nodes[k]), span.nodes[k]});
        return nodes;
    }

    /// Returns what that adds to the mean radius. Each leak also becomes a sample.
    double padLeaks(std::vector<Point>& controls) {
        std::vector<double> rises(size_);
        for (TubeSpan& span : spans_) {
            const auto riseNeededAt = [&](double t) {
                const Point error = errorAt(span, t, controls);
                const double leak = leakFor(error) + peakMargin * std::abs(error.z) - forgiven(),
                             share = freeShare(span);
                return share > 0 ? leak / share : -unit_;
            };
            for (const Peak peak : peaksOf(finerNodesOf(span), riseNeededAt)) {
                for (int i = span.index - degree_; i <= span.index; ++i)
                    rises[i] = std::max(rises[i], peak.value);
                const auto place = std::ranges::lower_bound(span.nodes, peak.t);
                if (peak.value > 0 && *place != peak.t)
                    span.nodes.insert(place, peak.t);
            }
        }
        double added = 0;
        for (int i = 0; i < size_; ++i) {
            if (unknowns_[i][2] < 0)
                continue;
            controls[i].z += rises[i] + forgiven() + rules_.rounding;
            added += means_[i] * rises[i];
        }
        return added;
    }

    [[nodiscard]] SpanGrowth growthOf(const TubeSpan& span, const std::vector<Point>& controls) {
        const double noise = 2 * rules_.rounding * (degree_ + 1);
        const auto growthAt = [&](double t) { return -errorAt(span, t, controls).z; };
        SpanGrowth growth;
        for (const Peak peak : peaksOf(span.nodes, growthAt))
            growth.largest = std::max(growth.largest, peak.value);
        for (int k = 1; k < count(span.nodes); ++k) {
            const Interval part{span.nodes[k - 1], span.nodes[k]};
            const Point error = errorAt(span, part.middle(), controls);
            growth = {std::max(growth.largest, -error.z), growth.mean - error.z * part.width() / span.range.width()};
            if (freeShare(span) == 0 && leakFor(error) > noise)
                return {HUGE_VAL, HUGE_VAL};
        }
        const bool runsBackwards = (span.index == spans_.front().index && isBackwards(controls, 0, noise)) ||
                                   (span.index == spans_.back().index && isBackwards(controls, 1, noise));
        return runsBackwards ? SpanGrowth{HUGE_VAL, HUGE_VAL} : growth;
    }

    /// Whether one end fixes a negative control radius.
    [[nodiscard]] bool isBackwards(const std::vector<Point>& controls, int side, double noise) const {
        const int fixed = rules_.radiusEnds[side].points();
        return std::ranges::any_of(side == 0 ? std::span(controls).first(fixed) : std::span(controls).last(fixed),
                                   [&](Point control) { return control.z < -noise; });
    }

    const Evaluator& original_;
    const bspline::Knots& knots_;
    const TubeRequest& request_;
    const TubeRules& rules_;
    int degree_, size_;
    std::vector<double> shares_, means_;
    std::vector<TubeSpan> spans_;
    std::vector<Point> start_;
    double unit_ = 1;
    /// For each control, the unknowns that correct its x, y and radius, or -1.
    std::vector<std::array<int, 3>> unknowns_;
    int unknownCount_ = 0;
    std::vector<ConeProgram::Term> enclosing_, growing_;
};

} // namespace

double largestGrowth(const std::vector<SpanGrowth>& spans) {
    return std::ranges::max_element(spans, {}, &SpanGrowth::largest)->largest;
}

TubeSpline fitTubeSpline(const Evaluator& original, const bspline::Knots& knots, const TubeRequest& request) {
    return TubeFitter(original, knots, request).run();
}

} // namespace ballpoint
