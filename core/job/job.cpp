#include "core/job/job.h"

#include "core/base/support.h"
#include "core/job/fitting.h"
#include "core/job/settings.h"
#include "core/job/summary.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// A model's trims are no shapes, so they take the highest degree and the finest tolerance among the shapes'
/// settings. While one shape has no degree to meet, neither have they.
void limitTrims(const std::vector<std::optional<ReduceOptions>>& settings, WriteOptions& options) {
    for (const auto& own : settings) {
        if (!own || !own->degree) {
            options.trimDegree.reset();
            return;
        }
        options.trimDegree = std::max({own->degree->u, own->degree->v, options.trimDegree.value_or(1)});
        if (own->tolerance)
            options.trimTolerance = std::min(*own->tolerance, options.trimTolerance.value_or(HUGE_VAL));
    }
}

WriteOptions writeOptionsFor(const Drawing& drawing, const std::vector<ResultPtr>& results, const JobOptions& options) {
    WriteOptions own{.stop = options.stop, .progress = options.progress};
    auto settings = mapped(results, [](const ResultPtr& result) { return result->job.options; });
    if (settings.empty()) // analytic faces have trims too
        settings = {options.overriding ? options.overriding(drawing.target.reduction) : drawing.target.reduction};
    limitTrims(settings, own);
    own.pathData = mapped(results, [](const ResultPtr& result) { return std::string_view(result->pathData); });
    return own;
}

} // namespace

std::optional<ReduceOptions> withoutReduction(const std::optional<ReduceOptions>&) {
    return std::nullopt;
}

void adopt(Entry& entry, const Reduction& reduction) {
    entry.shape = reduction.shape;
    entry.segments = reduction.segments;
}

ShapeJob jobFor(const Entry& entry, const Target& target, const Destination& destination,
                const Overriding& overriding) {
    const auto stored = settingsOf(entry, target);
    const Source& source = entry.source;
    // Paint and colours have no bearing on the result, and are slow to copy and compare.
    return {entry.shape,
            overriding ? overriding(stored) : stored,
            destination,
            {.element = source.element,
             .closed = source.closed,
             .layer = source.layer,
             .part = source.part,
             .tablePoints = source.tablePoints},
            entry.segments};
}

std::vector<ResultPtr> reduceDrawing(const Drawing& drawing, const JobOptions& options) {
    std::vector<ResultPtr> results(drawing.entries.size());
    const auto reduceOne = [&](int index) {
        const Entry& entry = drawing.entries[index];
        ShapeJob job = jobFor(entry, drawing.target, options.destination, options.overriding);
        const auto known = options.known.find(entry.id);
        results[index] = known != options.known.end() && known->second->job == job
                             ? known->second
                             : runJob(std::move(job), options.stop);
    };
    forEachInParallel(count(results), reduceOne, options.progress);
    return results;
}

void requireResults(const Drawing& drawing, std::span<const ResultPtr> results) {
    for (int index = 0; index < count(results); ++index)
        if (!results[index]->reduction)
            throw InvalidInput(placeOf(drawing.entries[index], index) + ": " + results[index]->refusal);
}

Delivery deliver(const Drawing& drawing, std::string_view ending, JobOptions options) {
    ending = endingWithin(options.destination.format, ending);
    options.destination.format = formatToWrite(ending);
    Delivery delivery{.results = reduceDrawing(drawing, options)};
    auto& results = delivery.results;
    requireResults(drawing, results);
    Drawing reduced = drawing;
    for (int index = 0; index < count(results); ++index)
        if (const auto& reduction = results[index]->reduction)
            adopt(reduced.entries[index], *reduction);
    Written written = writeDrawing(reduced, ending, writeOptionsFor(drawing, results, options));
    for (auto& [index, shape] : written.substitutes)
        results[index] = withSubstitute(*results[index], std::move(shape), options.stop);
    delivery.bytes = std::move(written.bytes);
    delivery.remarks = remarksOn(results);
    // The writer has seen again each shape whose result is of the same kind, so its counts add nothing to these.
    std::erase_if(written.remarks.omitted,
                  [&](const auto& own) { return delivery.remarks.omitted.contains(own.first); });
    delivery.remarks.add(written.remarks);
    return delivery;
}

} // namespace ballpoint
