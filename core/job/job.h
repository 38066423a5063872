#pragma once

// Reducing a whole drawing for a destination. The canvas, the list, the export and the command line all show or write
// its answer.

#include "core/drawing/network_report.h"
#include "core/job/shape_job.h"

#include <unordered_map>

namespace ballpoint {

class NetworkMemory;

using KnownResults = std::unordered_map<EntryId, ResultPtr>;
/// From the settings that the drawing gives a shape, to those that it is to be reduced with.
using Overriding = std::function<std::optional<ReduceOptions>(const std::optional<ReduceOptions>&)>;

struct JobOptions {
    Destination destination;
    /// Empty takes the drawing's settings as they are.
    Overriding overriding;
    /// Results from before. Each is used if its job is still the entry's, and the network has not changed it.
    KnownResults known;
    std::stop_token stop;
    Progress progress;
    /// If given, the outlines of a network take what they can from there.
    std::shared_ptr<NetworkMemory> memory;
};

/// For writing the originals.
[[nodiscard]] std::optional<ReduceOptions> withoutReduction(const std::optional<ReduceOptions>& stored);

/// Puts a result in the place of its original. It must have a reduction.
void adopt(Entry& entry, const ShapeResult& result);

[[nodiscard]] bool writesBack(const Drawing& drawing, const Destination& destination);
/// How many outlines are reduced: the entries and, if the file is written back, its unlisted ones. See outlineAt().
[[nodiscard]] int outlineCount(const Drawing& drawing, const Destination& destination);

[[nodiscard]] ShapeJob jobFor(const Entry& entry, const Drawing& drawing, const Destination& destination,
                              const Overriding& overriding = {});

/// Whether any outline's result depends on those around it.
[[nodiscard]] bool hasNetwork(const Drawing& drawing, const Overriding& overriding = {});

struct Reduced {
    /// One for each outline, in order.
    std::vector<ResultPtr> results;
    /// Only if there is one.
    std::optional<NetworkReport> network;
};

/// On all cores. A refused shape does not stop the others.
[[nodiscard]] Reduced reduceDrawing(const Drawing& drawing, const JobOptions& options);
/// Throws InvalidInput, naming the shape, if any was refused.
void requireResults(const Drawing& drawing, std::span<const ResultPtr> results);

/// A file, and what is proven about it.
struct Delivery {
    std::string bytes;
    /// With the format that was written.
    Destination destination;
    /// One for each outline. That of a band is the band, though the file may hold the paths around it.
    std::vector<ResultPtr> results;
    std::optional<NetworkReport> network;
    Remarks remarks;
    /// For IGES and STEP: what was found when the bytes were read back.
    std::optional<ModelReport> model;

    /// Whether it is a model that did not come back as the same part.
    [[nodiscard]] bool modelDiffers() const { return model && !model->differences.empty(); }
    /// Whether the file may be wrong, whatever its verdicts say.
    [[nodiscard]] bool isAmiss() const { return modelDiffers() || !remarks.failures.empty(); }
};

/// Reduces the drawing for the format that `ending` names, which takes the place of the destination's, and writes it.
/// Throws InvalidInput if a shape is refused.
[[nodiscard]] Delivery deliver(const Drawing& drawing, std::string_view ending, JobOptions options = {});

} // namespace ballpoint
