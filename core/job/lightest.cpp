#include "core/job/lightest.h"

#include "core/base/support.h"
#include "core/fit/corners.h"
#include "core/path/subpath.h"
#include "core/reduce/verdict.h"

#include <algorithm>
#include <utility>

namespace ballpoint {
namespace {

/// Whether curves find nothing smooth in the original, as in a coastline. Lines would be shorter for many a round
/// shape too, but would show as facets.
bool isJagged(const Shape& original, const Shape& fit, double tolerance) {
    // In tolerances. A curve that is shorter only rounds off a few vertices.
    constexpr double shortCurve = 12;
    const Path* polyline = levelPolylineIn(original);
    const auto* path = std::get_if<Path>(&fit);
    if (!polyline || !path || isPolyline(*path))
        return false;
    const auto& vertices = polyline->points;
    int sharp = 0;
    for (int k = 1; k + 1 < count(vertices); ++k)
        sharp += std::abs(angleBetween(vertices[k] - vertices[k - 1], vertices[k + 1] - vertices[k])) > flatteningAngle;
    int curves = 0, shortCurves = 0;
    forEachSpan(*path, [&](const PathSpan& span) {
        if (span.segment.kind == SegmentKind::Line || span.part > 0)
            return;
        ++curves;
        shortCurves += span.segment.spans * norm(span.points.back() - span.points.front()) < shortCurve * tolerance;
    });
    return 2 * sharp >= count(vertices) - 2 && 2 * shortCurves > curves;
}

/// Empty if it is no path, or has too many points to be written in so few bytes.
std::optional<Fit> ownSegmentsOf(const EncodeOptions& encoding, std::size_t room) {
    // A letter and a digit. An arc's points are fewer in the text, but its flags make up for that.
    constexpr std::size_t leastBytes = 2;
    const auto* path = std::get_if<Path>(&encoding.original);
    if (!path || leastBytes * path->segments.size() > room)
        return std::nullopt;
    FittedPath own = asItsOwnFit(*path);
    return Fit(encoding.original, {std::move(own.path), std::move(own.pairing)}, Fit::Fitter::Path, Method::Minimax,
               {encoding.tolerance, Measure::Shape}, encoding.stop);
}

} // namespace

Proven provenWith(Encoded encoded, Fit& fit, std::optional<double> tolerance) {
    const auto toProve = tolerance ? std::optional(*tolerance - 2 * encoded.gap) : std::nullopt;
    Reduction reduction = encoded.shape ? fit.reductionAs(std::move(*encoded.shape), toProve) : fit.reduction();
    addToBound(reduction.verdict, encoded.gap, tolerance);
    return {std::move(reduction), std::move(encoded)};
}

FittedPath asItsOwnFit(const Path& path) {
    FittedPath fit{path};
    for (int node = 0, last = spanCount(path); node <= last; ++node)
        fit.pairing.push_back({1.0 * node, 1.0 * node});
    return fit;
}

bool seeksFewestBytes(const Goal& goal, const Destination& destination) {
    const auto* toPath = std::get_if<ToPath>(&goal);
    return toPath && toPath->isForLighterFile() && infoOf(destination.format).roundsNumbers && !destination.digits;
}

std::optional<Proven> withFewestDigits(Fit& fit, const FileFormat& format, EncodeOptions encoding, std::size_t room,
                                       double mostError) {
    const auto encodedAs = [&](Spelling spelling) {
        encoding.spelling = spelling;
        return format.encode(fit.shape(), encoding);
    };
    const auto* path = std::get_if<Path>(&fit.shape());
    const bool hasHandles = !path || !isPolyline(*path);
    auto lighter = encodedAs(Spelling::Lighter), slid = hasHandles ? encodedAs(Spelling::Lightest) : std::nullopt;
    std::string tried;
    const auto provenFor = [&](Encoded encoded) -> std::optional<Proven> {
        if (std::exchange(tried, encoded.text) == encoded.text)
            return std::nullopt;
        Proven proven = provenWith(std::move(encoded), fit, encoding.tolerance);
        const Verdict& verdict = proven.reduction.verdict;
        return verdict.holds() && verdict.error.max <= mostError ? std::optional(std::move(proven)) : std::nullopt;
    };
    // Handles that slide may no longer mirror each other, and then lose the shorthand of S.
    const bool slidingSaves = slid && (!lighter || slid->text.size() < lighter->text.size());
    if (slidingSaves && slid->text.size() <= room)
        if (auto proven = provenFor(std::move(*slid)))
            return proven;
    for (const Spelling spelling : {Spelling::Lighter, Spelling::Light, Spelling::Rounded}) {
        auto encoded = spelling == Spelling::Lighter ? std::exchange(lighter, {}) : encodedAs(spelling);
        if (!encoded || encoded->text.size() > room)
            return std::nullopt;
        if (auto proven = provenFor(std::move(*encoded)))
            return proven;
    }
    return std::nullopt;
}

std::optional<Proven> lightestOf(Fit& fit, const std::function<Fit()>& lines, const FileFormat& format,
                                 const EncodeOptions& encoding, std::size_t room) {
    // Of the tolerance: how far segments that stay may move.
    constexpr double roundingShare = 0.5;
    std::optional<Proven> best;
    const auto takes = [&](Fit& candidate, double mostError = HUGE_VAL) {
        auto proven =
            candidate.isUnchanged() ? std::nullopt : withFewestDigits(candidate, format, encoding, room, mostError);
        if (!proven)
            return false;
        room = proven->encoded.text.size() - 1;
        best = std::move(proven);
        return true;
    };
    takes(fit);
    if (isJagged(encoding.original, fit.shape(), encoding.tolerance.value_or(0))) {
        Fit straight = lines();
        takes(straight);
    }
    if (auto own = ownSegmentsOf(encoding, room);
        own && takes(*own, roundingShare * encoding.tolerance.value_or(0)) && best) {
        best->kept = Kept::Segments;
        best->departure = fit.isUnchanged() ? Departure::None : Departure::SavesBytes;
    }
    return best;
}

} // namespace ballpoint
