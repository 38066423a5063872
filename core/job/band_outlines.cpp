// A band's edge is traced as polygons within a small share of the tolerance, and paths are fitted to those within the
// rest. The fit is proven, rounding included, but the tracing is sampled, and so the whole is only sampled.

#include "core/job/band_outlines.h"

#include "core/base/progress.h"
#include "core/base/support.h"
#include "core/base/text.h"
#include "core/drawing/band_edge.h"
#include "core/formats/look.h"
#include "core/formats/scale.h"
#include "core/job/settings.h"

#include <algorithm>

namespace ballpoint {
namespace {

constexpr double tracingShare = 0.1;

struct Contour {
    Entry entry;
    ResultPtr result;
};

struct BandContours {
    std::vector<Contour> contours;
    int paths = 0, segments = 0;
    double error = 0;
};

/// A drawing that is to become paths says of which kinds, and how near. Other settings are for the band itself.
ReduceOptions pathOptionsFor(const Entry& entry, const Shape& band, const Drawing& drawing, const JobOptions& job) {
    const auto stored = settingsOf(entry, drawing.target), own = job.overriding ? job.overriding(stored) : stored;
    ReduceOptions options = own && own->to ? *own : ReduceOptions{.to = PathKinds::Cubics};
    if (job.destination.tolerance || !options.tolerance)
        options.tolerance = job.destination.tolerance.value_or(usualOutlineTolerance(band));
    return options;
}

/// Whether the outlines can take the place of an SVG element's subpaths, and so keep its layer, clip and id. The
/// element then changes its paint, so all its subpaths must be bands, and nothing else may depend on it.
bool keepsItsPlace(std::span<const Entry> element) {
    return std::ranges::all_of(element, [](const Entry& entry) {
        const Anchor* anchor = entry.anchor.get();
        return isBand(entry.shape) && anchor && anchor->place.route.empty() && inverseOf(anchor->toDrawing) &&
               anchor->definition->obstacle.empty() && !anchor->definition->hasUndrawnUse &&
               !anchor->definition->keepsEndDirections;
    });
}

/// One place holds one result, so the first contour takes the path data of them all.
Contour inOnePlace(std::vector<Contour> contours) {
    ShapeResult whole = *contours.front().result, own = *whole.inPlace;
    for (const Contour& other : std::span(contours).subspan(1))
        own.text += other.result->inPlace->text;
    whole.inPlace = std::make_shared<ShapeResult>(std::move(own));
    whole.isBandOutline = true;
    return {std::move(contours.front().entry), std::make_shared<ShapeResult>(std::move(whole))};
}

/// With no `newElement`, they keep the band's place in its SVG.
BandContours contoursOf(const Entry& entry, const Shape& band, std::optional<int> newElement, const Drawing& drawing,
                        const JobOptions& job) {
    ReduceOptions options = pathOptionsFor(entry, band, drawing, job);
    const double tolerance = options.tolerance.value_or(0), least = leastEdgeTolerance(band) / tracingShare;
    if (tolerance < least)
        throw InvalidInput("the tolerance " + exactText(tolerance) +
                           " is below the limit for an outline: 1e-7 times the band's size and 1e-11 times its largest "
                           "coordinate, here " +
                           roundedUpText(least, 3));
    options.tolerance = (1 - tracingShare) * tolerance;
    const bool holdsPaint = infoOf(job.destination.format).holds.paint;
    Entry blank{entry.name,
                {},
                options,
                entry.origin,
                holdsPaint ? filledWithItsLine(entry.appearance, drawing) : entry.appearance,
                newElement ? nullptr : entry.anchor};
    blank.appearance.width = 0;
    if (!isFrom<SvgOrigin>(blank.origin) && !blank.appearance.paint.properties.empty())
        blank.origin = SvgOrigin{};
    if (auto* svg = std::get_if<SvgOrigin>(&blank.origin)) // one element, so that the holes stay holes
        *svg = {newElement.value_or(svg->element), svg->id, true};
    BandContours found;
    for (const Polyline& line : edgeOf(band, tracingShare * tolerance)) {
        Entry contour = blank;
        contour.shape = splineAlong(line);
        ResultPtr result = runJob(jobFor(contour, drawing, job.destination), job.stop);
        if (!result->reduction)
            throw InvalidInput(result->refusal);
        if (!result->holds() && job.destination.tolerance && job.destination.digits)
            throw InvalidInput("with so few digits, its outline cannot be written within that tolerance");
        found.error = std::max(found.error, result->reduction->verdict.error.max + tracingShare * tolerance);
        ++found.paths;
        found.segments += result->after.segments.value_or(0);
        contour.reduction.reset();
        found.contours.push_back({std::move(contour), std::move(result)});
    }
    if (found.contours.empty())
        throw InvalidInput("its edge could not be traced within that tolerance");
    if (!newElement)
        found.contours = {inOnePlace(std::move(found.contours))};
    return found;
}

std::string noteOn(const std::vector<BandContours>& all, const Scale& scale) {
    long bands = 0, paths = 0, segments = 0;
    double error = 0;
    for (const BandContours& band : all) {
        bands += !band.contours.empty();
        paths += band.paths;
        segments += band.segments;
        error = std::max(error, band.error);
    }
    return counted(bands, "band") + (bands == 1 ? " is written as its outline: " : " are written as their outlines: ") +
           counted(paths, "closed path") + " of " + counted(segments, "segment") + ", within " +
           roundedUpText(scale.shown(error), 3) + (scale.shownName.empty() ? "" : ' ' + scale.shownName) +
           " of the edge (sampled, not proven)";
}

} // namespace

bool outlinesBands(const Destination& destination) {
    return destination.bands == BandForm::AlwaysOutline ||
           (destination.bands == BandForm::Outline && !infoOf(destination.format).holds.bands);
}

Outlined withBandsOutlined(const Drawing& drawing, const std::vector<ResultPtr>& results, const JobOptions& options) {
    const auto& entries = drawing.entries;
    int lastElement = 0;
    for (const Entry& entry : entries)
        lastElement = std::max(lastElement, elementOf(entry.origin));
    const auto endOf = [&](int first) {
        return static_cast<int>(endOfElement(entries.begin() + first, entries.end()) - entries.begin());
    };
    const bool hasPlaces = infoOf(options.destination.format).holds.paint && writesBack(drawing, options.destination);
    std::vector<std::optional<int>> newElements(entries.size());
    for (int first = 0, end = 0; first < count(entries); first = end) {
        end = endOf(first);
        const bool stays = hasPlaces && keepsItsPlace(std::span(entries).subspan(first, end - first));
        for (int index = first; index < end && !stays; ++index)
            newElements[index] = ++lastElement;
    }
    std::vector<BandContours> all(entries.size());
    ProgressMeter meter(options.progress, static_cast<double>(std::ranges::count_if(entries, isBand, &Entry::shape)));
    forEachInParallel(count(entries), [&](int index) {
        const Entry& entry = entries[index];
        const auto& reduction = results[index]->reduction;
        if (!reduction || !isBand(entry.shape))
            return;
        meter.run(1, [&] {
            all[index] = within(placeOf(entry, index), [&] {
                return contoursOf(entry, reduction->shape, newElements[index], drawing, options);
            });
        });
    });
    meter.finish();
    Outlined outlined{drawing, {}, noteOn(all, scaleOf(drawing))};
    outlined.drawing.entries.clear();
    // A band's paths follow the whole of the element that it was a subpath of, or they would cut that in two.
    for (int first = 0, end = 0; first < count(entries); first = end) {
        end = endOf(first);
        for (int index = first; index < end; ++index) {
            if (!all[index].contours.empty())
                continue;
            outlined.drawing.entries.push_back(entries[index]);
            outlined.results.push_back(results[index]);
        }
        for (int index = first; index < end; ++index) {
            for (Contour& contour : all[index].contours) {
                outlined.drawing.entries.push_back(std::move(contour.entry));
                outlined.results.push_back(std::move(contour.result));
            }
        }
    }
    outlined.results.insert(outlined.results.end(), results.begin() + count(entries), results.end());
    return outlined;
}

} // namespace ballpoint
