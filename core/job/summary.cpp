#include "core/job/summary.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/scale.h"
#include "core/job/check_job.h"
#include "core/shape/access.h"

#include <algorithm>
#include <set>

namespace ballpoint {
namespace {

void add(Totals& totals, const Counts& counts) {
    totals.points += counts.points;
    totals.segments += counts.segments.value_or(0);
}

/// The definitions that have been met, each with the edit that its uses share, if any.
using Seen = std::set<std::pair<const Definition*, const Shape*>>;

/// Whether it is another use of what has been met, and the file holds once.
bool isRepeat(const ShapeResult& result, Seen& seen) {
    if (!result.inPlace)
        return false;
    const Anchor& anchor = *result.job.anchor;
    const ShapeJob& own = result.inPlace->job;
    if (!own.asRead && !(anchor.sharedEdit && *anchor.sharedEdit == own.original))
        return false;
    return !seen.emplace(anchor.definition.get(), own.asRead ? nullptr : anchor.sharedEdit.get()).second;
}

void rank(Summary& summary, int index, const Gap& gap) {
    summary.asGood += gap.isAsGood();
    if (gap.ratio > summary.furthestRatio) {
        summary.furthest = index;
        summary.furthestRatio = gap.ratio;
    }
}

struct Tally {
    int shapes = 0, degree = 0;
    double error = 0;
    Format format = {};
};

std::string noteOn(Concession concession, const Tally& tally) {
    const FileFormat& format = infoOf(tally.format);
    const std::string title(format.title), shapes = std::to_string(tally.shapes) + " of the shapes";
    const std::string were = tally.shapes == 1 ? " was" : " were";

    if (concession == Concession::NoWeights)
        return title + " holds no weights but those of its arcs, so " + shapes + were + " fitted without them";
    if (concession == Concession::KeepsWidth)
        return "a SPLINE has no width or thickness, so " + shapes + were + " fitted with lines and arcs";
    if (concession == Concession::LowerDegree)
        return title + " is written with no degree above " + std::to_string(format.holds.curves.highestDegree) +
               ", so " + shapes + were + " fitted straight to " + format.nameOfDegree(tally.degree);
    return title + " cannot hold " + shapes + " exactly; " + (tally.shapes == 1 ? "it is" : "they are") +
           " written as " + format.nameOfDegree(tally.degree) + ", proven within " + roundedUpText(tally.error, 3);
}

std::optional<std::string> noteOn(Departure departure, int shapes) {
    const std::string some = std::to_string(shapes) + " of the shapes" + (shapes == 1 ? " is" : " are");
    switch (departure) {
    case Departure::IsResult: return some + " the result of these settings already, and so not reduced again";
    case Departure::InSpace: return some + " in no plane, and so reduced by degree and not as a path";
    case Departure::LinesOnly:
        return some + " drawn under an uneven scale, which turns arcs into ellipses, and so made of lines alone";
    case Departure::None:
    case Departure::SavesBytes: break;
    }
    return std::nullopt;
}

bool boundsDiffer(double one, double other, const Shape& shape) {
    // Less than the last of three digits; and less than any format's rounding, were the result exact.
    constexpr double share = 0.005, rounding = 1e-7;
    return std::abs(one - other) > std::max(share * std::max(one, other), rounding * largestCoordinate(shape));
}

bool differ(const ShapeResult& one, const ShapeResult& other) {
    if (!one.reduction || !other.reduction || one.heldPart != other.heldPart)
        return true;
    if (one.reduction->unchanged && other.reduction->unchanged)
        return false;
    return one.after.degree != other.after.degree || one.after.segments != other.after.segments ||
           one.reduction->verdict.holds() != other.reduction->verdict.holds() ||
           boundsDiffer(one.reduction->verdict.error.max, other.reduction->verdict.error.max, one.subject());
}

/// Each surface that is given no degree takes the lowest that suits it.
bool boundariesPart(std::span<const ResultPtr> results) {
    std::set<std::pair<int, int>> degrees;
    for (const ResultPtr& result : results)
        if (const auto& options = result->job.options; options && options->matchBoundaries && !options->degree &&
                                                       result->reduction && kindOf(result->subject()) == Kind::Surface)
            degrees.emplace(result->after.degree.u, result->after.degree.v);
    return degrees.size() > 1;
}

void noteKinds(Summary& summary, const ShapeResult& result, const Reduction& reduction) {
    summary.allPaths = summary.allPaths && result.before.segments && result.after.segments;
    summary.anyToPath = summary.anyToPath || result.isPath();
    summary.anyBand = summary.anyBand || reduction.verdict.enclosure;
    summary.anyLeak = summary.anyLeak || reduction.verdict.leak().has_value();
}

} // namespace

void Summary::addTotals(const Summary& other) {
    shapes += other.shapes;
    unlisted += other.unlisted;
    changed += other.changed;
    failed += other.failed;
    before = {before.points + other.before.points, before.segments + other.before.segments};
    after = {after.points + other.after.points, after.segments + other.after.segments};
    allPaths = allPaths && other.allPaths;
}

std::optional<int> Summary::firstToSee() const {
    if (trouble)
        return trouble;
    if (!looser.empty() && asGood == shapes)
        return looser.front();
    return furthest ? furthest : worst;
}

Summary summarise(std::span<const ResultPtr> results) {
    Summary summary{count(results)};
    double worstFailure = -1;
    Seen counted;
    for (int index = 0; index < count(results); ++index) {
        const ResultPtr& result = results[index];
        if (!result) {
            ++summary.pending;
            continue;
        }
        const auto& reduction = result->reduction;
        if (!reduction) {
            if (summary.refused++ == 0)
                summary.trouble = index;
            continue;
        }
        const double error = reduction->verdict.error.max;
        const auto& anchor = result->job.anchor;
        summary.unlisted += anchor && !anchor->isListed;
        if (!isRepeat(*result, counted)) {
            add(summary.before, result->before);
            add(summary.after, result->after);
        }
        noteKinds(summary, *result, *reduction);
        summary.changed += !reduction->unchanged;
        summary.failed += !result->holds();
        if (const auto gap = standingOf(result))
            rank(summary, index, *gap);
        if (result->review && result->review->shortfall)
            summary.looser.push_back(index);
        if (!result->holds() && summary.refused == 0 && error > worstFailure) {
            summary.trouble = index;
            worstFailure = error;
        }
        if (!summary.worst || error > summary.error) {
            summary.worst = index;
            summary.error = error;
            summary.isCentreError = reduction->verdict.enclosure.has_value();
        }
    }
    return summary;
}

bool differ(std::span<const ResultPtr> shown, std::span<const ResultPtr> written) {
    // Only one of them may have unlisted outlines, which nobody has seen.
    for (int index = 0; index < std::min(count(shown), count(written)); ++index)
        if (shown[index] != written[index] && differ(*shown[index], *written[index]))
            return true;
    return false;
}

Remarks remarksOn(std::span<const ResultPtr> results) {
    Remarks remarks;
    std::map<Concession, Tally> tallies;
    std::map<Departure, int> departures;
    double widestGap = 0;
    Seen counted;
    for (const ResultPtr& result : results) {
        if (isRepeat(*result, counted))
            continue;
        remarks.add(result->remarks);
        const auto& reduction = result->reduction;
        if (!reduction)
            continue;
        if (result->departure == Departure::IsResult || !reduction->unchanged)
            ++departures[result->departure];
        if (const auto& tightness = reduction->tightness; tightness && !tightness->isKept())
            widestGap = std::max(widestGap, tightness->gap);
        if (result->concession == Concession::None)
            continue;
        Tally& tally = tallies[result->concession];
        tally = {tally.shapes + 1, std::max({tally.degree, result->after.degree.u, result->after.degree.v}),
                 std::max(tally.error, reduction->verdict.error.max), result->job.destination.format};
    }
    for (const auto& [concession, tally] : tallies)
        remarks.notes.push_back(noteOn(concession, tally));
    for (const auto& [departure, shapes] : departures)
        if (auto note = noteOn(departure, shapes))
            remarks.notes.push_back(std::move(*note));
    if (widestGap > 0)
        remarks.notes.push_back(
            "a band may add up to " + roundedUpText(100 * widestGap, 2) +
            " % more thickness than the thinnest does, which misses the 1 % that the method aims at");
    if (boundariesPart(results))
        remarks.failures.emplace_back(
            "the surfaces got different degrees, so their boundaries need not match; give a degree");
    return remarks;
}

Remarks remarksOn(const Drawing& drawing, std::span<const ResultPtr> results,
                  const std::optional<NetworkReport>& network) {
    constexpr int mostNamed = 3;
    Remarks remarks = remarksOn(results);
    if (network && network->tangled > 0)
        remarks.notes.push_back(std::to_string(network->tangled) +
                                " of the new segments lie in a tangle, where each meets dozens of others, and were not "
                                "checked for new crossings");
    if (network && !network->clashes.empty())
        remarks.failures.push_back("outlines may cross anew in " + std::to_string(network->clashes.size()) +
                                   " of their places, as at " + placeText(network->clashes.front(), axesOf(drawing)) +
                                   (results.front()->job.destination.digits ? "; give more digits" : ""));
    for (int index = 0, named = 0; index < count(results) && named < mostNamed; ++index) {
        if (results[index]->departure == Departure::InSpace) {
            remarks.faults.push_back(placeOf(outlineAt(drawing, index), index) + " lies in no plane, so it is no path");
            ++named;
        }
    }
    return remarks;
}

} // namespace ballpoint
