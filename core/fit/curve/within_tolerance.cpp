// Each freer fit starts from a stricter one and replaces it only with fewer points: by shape from equal parameters,
// and thorough from the default. So more freedom is never worse.

#include "core/fit/curve/within_tolerance.h"

#include "core/base/progress.h"
#include "core/base/support.h"
#include "core/fit/corners.h"
#include "core/fit/curve/fewest_spans.h"
#include "core/fit/curve/knot_search.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// Taking spans out by moving all knots is slow, and gains most on a short curve. Where sliding alone does little, it
/// is tried on longer ones, up to where one miss in many spoils a try.
constexpr int fewSpansForRemoval = 8, manySpansForRemoval = 40;
/// Sides that cross at a cusp are fitted this many times more, each within this share of the tolerance before.
constexpr int mostUncrossings = 4;
constexpr double uncrossingShare = 0.3;

class SectionFitter {
public:
    SectionFitter(const Section& section, const Operand& original, const ToleranceGoal& goal, double tolerance)
        : section_(section), acceptance_(section, original, tolerance), goal_(goal), degree_(goal.sectioning.degree) {}

    [[nodiscard]] SectionFit fromEqualParameters() const {
        RatedFit best = thinned(spreadFrom({}), Measure::Parameter);
        if (goal_.sectioning.measure == Measure::Parameter)
            return best;
        // Taking spans out one by one does not lead far from equal parameters if there are many, if the speed jumps, or
        // with lines, whose knots hardly act by shape.
        const bool isPoorStart = !isAccepted(best) || startsPoorly();
        const bool needsSpreading = isPoorStart || best.spans() > mostSpansForRemoval(Measure::Shape);
        if (needsSpreading && best.spans() > section_.leastSpans(degree_)) {
            RatedFit other = isPoorStart ? spreadFrom(section_.startingPairing)
                                         : fitByShapeFrom(section_, acceptance_, best, goal_.weighting);
            if (isAccepted(other) && (other.points() < best.points() || !isAccepted(best)))
                best = std::move(other);
        }
        return thinned(std::move(best), Measure::Shape);
    }

    [[nodiscard]] std::optional<SectionFit> byShapeAlone() const {
        RatedFit fit = thinned(spreadFrom(section_.startingPairing), Measure::Shape);
        return isAccepted(fit) ? std::optional<SectionFit>(std::move(fit)) : std::nullopt;
    }

private:
    [[nodiscard]] bool startsPoorly() const { return count(section_.startingPairing) > 2 || degree_ == 1; }

    /// Up to how many spans it pays by default to take them out by moving all knots.
    [[nodiscard]] int mostSpansForRemoval(Measure measure) const {
        const bool movesWeights = goal_.weighting == Weighting::Rational;
        if (measure == Measure::Parameter)
            return movesWeights ? fewSpansForRemoval : 0;
        return movesWeights || startsPoorly() ? manySpansForRemoval : fewSpansForRemoval;
    }

    /// A fit that was refused has learnt of an error above the target.
    [[nodiscard]] bool isAccepted(const RatedFit& fit) const { return fit.worst() <= acceptance_.target(); }

    [[nodiscard]] RatedFit spreadFrom(const Pairing& pairing) const {
        return fitWithFewestSpans(section_, acceptance_, degree_, goal_.weighting, pairing);
    }

    [[nodiscard]] RatedFit thinned(RatedFit fit, Measure measure) const {
        const auto search = [&](Effort effort) {
            return KnotSearch(section_, goal_.weighting, measure, effort).withFewerSpans(std::move(fit), acceptance_);
        };
        const bool paysByDefault = fit.spans() <= mostSpansForRemoval(measure);
        if (paysByDefault && isAccepted(fit))
            fit = search(Effort::Default);
        return goal_.effort == Effort::Thorough && isAccepted(fit) ? search(Effort::Thorough) : std::move(fit);
    }

    const Section& section_;
    Acceptance acceptance_;
    const ToleranceGoal& goal_;
    int degree_;
};

/// By shape a change of speed needs no break, so the sections on both sides of one are also tried as one.
SectionFits withFewerSections(const SectionFits& parts, const std::vector<Section>& wholes, const Operand& original,
                              const ToleranceGoal& goal) {
    SectionFits result;
    int next = 0;
    for (const Section& whole : wholes) {
        SectionFits own;
        for (; next < count(parts.sections) && parts.sections[next].firstPiece <= whole.lastPiece; ++next) {
            own.sections.push_back(parts.sections[next]);
            own.fits.push_back(parts.fits[next]);
        }
        if (count(own.sections) > 1) {
            const auto fit = SectionFitter(whole, original, goal, goal.tolerance).byShapeAlone();
            if (fit && count(fit->spline.points) + (whole.followsJump ? 1 : 0) <= own.points())
                own = {{whole}, {*fit}};
        }
        std::ranges::move(own.sections, std::back_inserter(result.sections));
        std::ranges::move(own.fits, std::back_inserter(result.fits));
    }
    return result;
}

void uncross(SectionFits& parts, const Operand& original, const ToleranceGoal& goal) {
    auto& [sections, fits] = parts;
    for (int after = 0; after < count(sections); ++after) {
        const int before = (after == 0 ? count(sections) : after) - 1;
        double tolerance = goal.tolerance;
        for (int round = 0; round < mostUncrossings && crossesAtJoint(parts, before, after, goal.tolerance); ++round) {
            sections[before].keepDirection(1, goal.sectioning.degree);
            sections[after].keepDirection(0, goal.sectioning.degree);
            fits[before] = SectionFitter(sections[before], original, goal, tolerance).fromEqualParameters();
            if (after != before)
                fits[after] = SectionFitter(sections[after], original, goal, tolerance).fromEqualParameters();
            tolerance *= uncrossingShare;
        }
    }
}

} // namespace

SectionFits fitWithinTolerance(const Evaluator& curve, const Operand& original, const ToleranceGoal& goal) {
    const auto breaksFor = [&](Measure measure) {
        return breaksOf(curve, {goal.sectioning.coordinates, measure, goal.tolerance, goal.detail});
    };
    const bool isByShape = goal.sectioning.measure == Measure::Shape;
    const auto corners = isByShape ? breaksFor(Measure::Shape) : std::vector<int>{};
    std::vector<int> breaks;
    std::ranges::set_union(corners, breaksFor(Measure::Parameter), std::back_inserter(breaks));
    SectionFits best{sectionsOf(curve, breaks, goal.sectioning)};
    best.fits = mapped(best.sections, [&](const Section& section) {
        const double pieces = curve.pieceCount();
        const ProgressPart part(section.firstPiece / pieces, std::min(1.0, (section.lastPiece + 1) / pieces));
        return SectionFitter(section, original, goal, goal.tolerance).fromEqualParameters();
    });
    if (isByShape)
        best = withFewerSections(best, sectionsOf(curve, corners, goal.sectioning), original, goal);
    uncross(best, original, goal);
    return best;
}

} // namespace ballpoint
