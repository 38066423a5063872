#pragma once

#include "core/job/shape_job.h"
#include "core/lessons/matrices.h"

#include <iosfwd>

namespace ballpoint {

enum class Command { Edit, Reduce, Convert, Check, Info, Render, Matrix };

struct RenderArguments {
    /// In pixels, unless there is a width in millimetres.
    Extent size{1200, 900};
    std::optional<double> width;
    /// Which shape it is about, from 1. Empty takes the first, or the whole of a model.
    std::optional<int> shape;
    bool plot = true, comb = false, polygons = true, labels = false, legend = true, scale = false, caption = true;
};

struct MatrixArguments {
    MatrixRequest request;
    bool fractions = false, latex = false;
};

/// The command line, read but not yet held against any file.
struct Arguments {
    Command command = Command::Edit;
    std::string input, candidate, output;
    /// For reduce and convert: all the inputs, of which `input` is the first, and the folder that each is written to.
    std::vector<std::string> inputs;
    std::string outputFolder;
    bool flattens = false;
    BandForm bands = BandForm::Outline;
    /// The output's format, if not by its ending.
    std::string format;
    /// Where the sampled errors go, as CSV.
    std::string errors;
    bool json = false;
    std::optional<Rows> rows;
    /// Each sets one of the reduction options that were given, but for the lengths, the ends and the measure.
    std::vector<std::function<void(ReduceOptions&)>> settings;
    std::optional<Length> tolerance, growth;
    std::optional<int> digits;
    /// As Target::angle.
    std::optional<double> angle;
    /// The basis to convert to, or that of a candidate.
    std::optional<Family> family;
    std::optional<int> position;
    /// For convert: the curves become disk curves or interval curves that reach so far.
    std::optional<Length> radius, halfWidth;
    /// What a result, or a candidate, is meant to keep.
    std::optional<Ends> ends;
    std::optional<Measure> measure;
    bool verbose = false;
    RenderArguments render;
    MatrixArguments matrix;

    [[nodiscard]] bool isBatch() const { return inputs.size() > 1 || !outputFolder.empty(); }
    /// The reduction options that were given, laid over others. `scale` is the input's.
    [[nodiscard]] ReduceOptions over(ReduceOptions options, const Scale& scale) const;
    /// Likewise over a shape's stored settings. A shape with none gets none.
    [[nodiscard]] std::optional<ReduceOptions> overStored(const std::optional<ReduceOptions>& stored,
                                                          const Scale& scale) const;
};

/// The index of the one shape that the picture is about. Empty if it is about a whole model.
[[nodiscard]] std::optional<int> shapeToRender(const Drawing& drawing, const Arguments& arguments);

/// Empty if they asked for help or the version, which has then gone to `out`. Throws InvalidInput for bad usage.
[[nodiscard]] std::optional<Arguments> parseArguments(const std::vector<std::string>& words, std::ostream& out);

} // namespace ballpoint
