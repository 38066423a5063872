#include "core/job/job.h"

#include "core/base/progress.h"
#include "core/base/support.h"
#include "core/drawing/entry_path.h"
#include "core/drawing/rows.h"
#include "core/formats/look.h"
#include "core/formats/scale.h"
#include "core/job/band_outlines.h"
#include "core/job/lightest.h"
#include "core/job/network_job.h"
#include "core/job/plan.h"
#include "core/job/settings.h"
#include "core/job/summary.h"
#include "core/measure/partner.h"

#include <algorithm>
#include <numeric>

namespace ballpoint {
namespace {

/// A model's trims are no shapes, so they take the highest degree and the finest tolerance among the shapes'
/// settings. While one shape has no degree to meet, neither have they.
ModelLimits modelLimitsFor(const std::vector<std::optional<ReduceOptions>>& settings, double angle) {
    ModelLimits limits{.angle = angle};
    bool allHaveDegrees = true;
    for (const auto& own : settings) {
        allHaveDegrees = allHaveDegrees && own && own->degree;
        if (own && own->degree)
            limits.degree = std::max({own->degree->u, own->degree->v, limits.degree.value_or(1)});
        if (own && own->tolerance)
            limits.tolerance = std::min(*own->tolerance, limits.tolerance.value_or(HUGE_VAL));
    }
    if (!allHaveDegrees)
        limits.degree.reset();
    return limits;
}

std::optional<ReduceOptions> targetOf(const Drawing& drawing, const JobOptions& options) {
    return options.overriding ? options.overriding(drawing.target.reduction) : drawing.target.reduction;
}

WriteOptions writeOptionsFor(const Drawing& drawing, const std::vector<ResultPtr>& results, const JobOptions& options) {
    WriteOptions own{.stop = options.stop, .progress = options.progress};
    auto settings = mapped(results, [](const ResultPtr& result) { return result->job.options; });
    if (settings.empty()) // analytic faces have trims too
        settings = {targetOf(drawing, options)};
    own.model = modelLimitsFor(settings, drawing.target.angle);
    own.texts = mapped(results, [](const ResultPtr& result) { return std::string_view(result->text); });
    return own;
}

Written asNewFile(const Drawing& drawing, std::string_view ending, std::vector<ResultPtr>& results,
                  const JobOptions& options) {
    Drawing reduced = drawing;
    reduced.entries.clear();
    std::vector<int> indices;
    for (int index = 0; index < count(results); ++index) {
        if (results[index]->isGone())
            continue;
        adopt(reduced.entries.emplace_back(drawing.entries[index]), *results[index]);
        indices.push_back(index);
    }
    const auto held = mapped(indices, [&](int index) { return results[index]; });
    Written written = writeDrawing(reduced, ending, writeOptionsFor(drawing, held, options));
    for (auto& [index, shape] : written.substitutes)
        results[indices[index]] = withSubstitute(*held[index], std::move(shape), options.stop);
    return written;
}

Rewrite rewriteOf(const Entry& entry, const ShapeResult& result) {
    const ShapeResult& own = result.inPlace ? *result.inPlace : result;
    Rewrite rewrite{.entry = &entry,
                    .anchor = result.inPlace ? entry.anchor.get() : nullptr,
                    .text = own.text,
                    .isBandOutline = result.isBandOutline,
                    .restyling = &result.restyling,
                    .isForLighterFile = seeksFewestBytes(own.goal, own.job.destination)};
    if (own.job.asRead)
        rewrite.state = own.kept == Kept::Bytes ? Rewrite::State::Kept : Rewrite::State::Reduced;
    if (own.reduction)
        rewrite.shape = &own.reduction->shape;
    return rewrite;
}

Written intoOwnFile(const Drawing& drawing, std::string_view ending, const std::vector<ResultPtr>& results,
                    const JobOptions& options) {
    std::vector<Rewrite> rewrites;
    for (int index = 0; index < count(results); ++index)
        if (!results[index]->isGone())
            rewrites.push_back(rewriteOf(outlineAt(drawing, index), *results[index]));
    Written written = writeBack(drawing, ending, rewrites);
    // Each element may spend what it has saved on text that compresses better, unless another has needed that.
    if (written.bytes.size() > drawing.file->bytes.size() &&
        std::ranges::any_of(rewrites, &Rewrite::isForLighterFile)) {
        for (Rewrite& rewrite : rewrites)
            rewrite.isForLighterFile = false;
        written = writeBack(drawing, ending, rewrites);
    }
    if (const auto target = targetOf(drawing, options))
        for (const Unreached& outline : drawing.file->unreached)
            if (exceeds(outline.degree, outline.kind, kindsAskedBy(*target)))
                ++written.remarks.unreached[outline.what];
    return written;
}

} // namespace

std::optional<ReduceOptions> withoutReduction(const std::optional<ReduceOptions>&) {
    return std::nullopt;
}

void adopt(Entry& entry, const ShapeResult& result) {
    const Reduction& reduction = result.reduction.value();
    if (auto* svg = std::get_if<SvgOrigin>(&entry.origin); svg && result.fate == Fate::HoldsChain)
        svg->hasClosePath = std::get<Path>(result.subject()).isClosed;
    for (const auto& [name, value] : result.restyling)
        entry.appearance.paint.properties[name] = value;
    if (!result.restyling.empty()) // its element in the file has other paint
        entry.anchor = nullptr;
    if (!entry.pins.empty()) {
        const Evaluator original(entry.shape), result(reduction.shape);
        for (double& t : entry.pins)
            t = partnerOf(original, result, reduction.verdict.pairing, t);
    }
    entry.shape = reduction.shape;
    settleRows(entry, Rows::Control);
}

bool writesBack(const Drawing& drawing, const Destination& destination) {
    return !destination.flattens && hasFileFor(drawing, destination.format);
}

int outlineCount(const Drawing& drawing, const Destination& destination) {
    return count(drawing.entries) + (writesBack(drawing, destination) ? count(drawing.file->unlisted) : 0);
}

ShapeJob jobFor(const Entry& entry, const Drawing& drawing, const Destination& destination,
                const Overriding& overriding) {
    const auto stored = settingsOf(entry, drawing.target);
    ShapeJob job{entry.shape, overriding ? overriding(stored) : stored, destination, entry.origin};
    job.isResult = job.options && job.options == entry.reducedWith;
    if (job.options)
        job.options->pins = entry.pins;
    job.needsPolyline = entry.appearance.width != 0;
    if (job.tolerance()) {
        // In millimetres: 10 m, less what rounding may add. Controllers refuse a larger radius, or lose its digits.
        constexpr double largestRadius = 9'900;
        job.use.mitres = mitresOf(entry.appearance);
        if (job.options->to != PathKinds::Lines)
            if (const auto millimetres = scaleOf(drawing).millimetres)
                job.use.largestRadius = largestRadius / *millimetres;
    }
    if (const FileFormat& format = infoOf(destination.format);
        format.kind == DrawingKind::Model || format.holds.everything) {
        job.surroundings = surroundingsOf(entry, drawing);
        job.angle = drawing.target.angle;
    }
    if (job.options && !isBand(entry.shape))
        job.options->growth.reset();
    if (isBand(entry.shape) && outlinesBands(destination)) {
        // The band is reduced as a band. Paths come in only around its result, when the file is written.
        job.destination = {};
        if (job.options && job.options->to)
            job.options.reset();
    } else if (writesBack(drawing, destination)) {
        job.destination.format = drawing.file->format;
        job.anchor = entry.anchor;
    } else if (hasUnitButNoPage(destination.format)) {
        job.isRescaled = pagelessUnitOf(drawing).factor != 1;
    }
    return job;
}

bool hasNetwork(const Drawing& drawing, const Overriding& overriding) {
    const auto asksForOne = [&](const std::optional<ReduceOptions>& stored) {
        return ShapeJob{.options = overriding ? overriding(stored) : stored}.isInNetwork();
    };
    return asksForOne(drawing.target.reduction) || std::ranges::any_of(drawing.entries, [&](const Entry& own) {
               return own.reduction && asksForOne(own.reduction);
           });
}

Reduced reduceDrawing(const Drawing& drawing, const JobOptions& options) {
    requireWorkable(drawing.entries);
    if (!writesBack(drawing, options.destination))
        requireAllListed(drawing);
    std::vector<ResultPtr> results(outlineCount(drawing, options.destination));
    // The first use of each definition does the work, and the others take it over.
    std::vector<int> firsts, repeats, firstUseOf(results.size());
    std::unordered_map<const Definition*, int> uses;
    const bool keepsUses = writesBack(drawing, options.destination);
    for (int index = 0; index < count(results); ++index) {
        const auto& anchor = outlineAt(drawing, index).anchor;
        firstUseOf[index] = anchor && keepsUses ? uses.emplace(anchor->definition.get(), index).first->second : index;
        (firstUseOf[index] == index ? firsts : repeats).push_back(index);
    }
    const auto weightOf = [&](int index) { return pointCount(outlineAt(drawing, index).shape); };
    ProgressMeter meter(options.progress, std::transform_reduce(firsts.begin(), firsts.end(), 1.0 * count(repeats),
                                                                std::plus(), weightOf));
    Reduced reduced;
    std::vector<ResultPtr> networked(firsts.size());
    if (hasNetwork(drawing, options.overriding)) {
        NetworkResults found = reduceNetworks(drawing, firsts, options, meter);
        networked = std::move(found.results);
        reduced.network = std::move(found.report);
    }
    const auto reduceOne = [&](int index, const ResultPtr& inPlace) {
        const Entry& entry = outlineAt(drawing, index);
        ShapeJob job = jobFor(entry, drawing, options.destination, options.overriding);
        const auto found = options.known.find(entry.id);
        const ResultPtr known = found != options.known.end() && found->second->job == job ? found->second : nullptr;
        // The network may give the same job in the same place another result.
        const ResultPtr before = known ? known->inPlace : nullptr;
        const bool isOutdated = before && inPlace && before != inPlace && before->job == inPlace->job;
        if (known && !isOutdated)
            results[index] = known;
        else
            results[index] = runJob(std::move(job), options.stop, inPlace);
    };
    const auto reduceFirst = [&](int k) {
        if (networked[k] && !(keepsUses && outlineAt(drawing, firsts[k]).anchor))
            results[firsts[k]] = networked[k];
        else
            meter.run(networked[k] ? 0 : weightOf(firsts[k]), [&] { reduceOne(firsts[k], networked[k]); });
    };
    forEachInParallel(count(firsts), reduceFirst);
    forEachInParallel(count(repeats), [&](int k) {
        meter.run(1, [&] { reduceOne(repeats[k], results[firstUseOf[repeats[k]]]->inPlace); });
    });
    meter.finish();
    reduced.results = std::move(results);
    return reduced;
}

void requireResults(const Drawing& drawing, std::span<const ResultPtr> results) {
    for (int index = 0; index < count(results); ++index)
        if (!results[index]->reduction)
            throw InvalidInput(placeOf(outlineAt(drawing, index), index) + ": " + results[index]->refusal);
}

Delivery deliver(const Drawing& drawing, std::string_view ending, JobOptions options) {
    ending = endingWithin(options.destination.format, ending);
    options.destination.format = formatToWrite(ending);
    Reduced reduced = reduceDrawing(drawing, options);
    Delivery delivery{.destination = options.destination,
                      .results = std::move(reduced.results),
                      .network = std::move(reduced.network)};
    requireResults(drawing, delivery.results);
    std::optional<Outlined> outlined;
    if (outlinesBands(options.destination) && std::ranges::any_of(drawing.entries, isBand, &Entry::shape))
        outlined = withBandsOutlined(drawing, delivery.results, options);
    const Drawing& held = outlined ? outlined->drawing : drawing;
    auto& results = outlined ? outlined->results : delivery.results;
    Written written = writesBack(drawing, options.destination) ? intoOwnFile(held, ending, results, options)
                                                               : asNewFile(held, ending, results, options);
    delivery.bytes = std::move(written.bytes);
    delivery.model = std::move(written.model);
    delivery.remarks = remarksOn(drawing, delivery.results, delivery.network);
    if (outlined)
        delivery.remarks.note(outlined->note);
    // The writer has seen again each shape whose result is of the same kind, so its counts add nothing to these.
    std::erase_if(written.remarks.omitted,
                  [&](const auto& own) { return delivery.remarks.omitted.contains(own.first); });
    delivery.remarks.add(written.remarks);
    return delivery;
}

} // namespace ballpoint
