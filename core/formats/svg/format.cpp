// SVG holds lines, arcs, quadratics and cubics, as text whose numbers are cut to the digits that the tolerance needs.

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/drawing/source_file.h"
#include "core/formats/codecs.h"
#include "core/formats/gzip.h"
#include "core/formats/svg/numbers.h"
#include "core/formats/svg/path_writer.h"
#include "core/shape/unchecked.h"

namespace ballpoint::svg {
namespace {

/// The share of the tolerance for the rounding of the centre of a half circle.
constexpr double arcShare = 0.005;

std::optional<int> placesFor(const EncodeOptions& options) {
    return options.digits || !options.tolerance ? options.digits : decimalsFor(*options.tolerance);
}

PathStyle styleFor(const EncodeOptions& options) {
    const double tolerance = options.tolerance.value_or(HUGE_VAL);
    PathStyle style{closesLoops(options.original, options.origin), tolerance / 2};
    style.naming = options.spelling == Spelling::Plainest ? Naming::Plainest : Naming::AsItIs;
    if (options.spelling != Spelling::Rounded)
        return style;
    const auto* toPath = std::get_if<ToPath>(&options.goal);
    style.arcAllowance = arcShare * tolerance;
    style.decimals = placesFor(options);
    style.roundsCircles = toPath && !toPath->kinds.keepsArcs;
    if (!options.digits) {
        style.keepsDirections = toPath && toPath->kinds.fitted != PathKinds::Lines;
        style.original = &options.original;
    }
    return style;
}

class SvgFormat : public FileFormat {
public:
    SvgFormat()
        : FileFormat({Format::Svg,
                      "svg",
                      "SVG",
                      {"svg", "svgz"},
                      {"svg", "svgz"},
                      DrawingKind::Artwork,
                      {.curves = {CurveForm::Path, highestDegree},
                       .surfaces = Capacity::Surfaces::Boundaries,
                       .space = false,
                       .paint = true},
                      PathKinds::CubicsAndArcs,
                      true}) {}

    [[nodiscard]] bool recognises(std::string_view bytes, std::string_view head) const override {
        constexpr std::string_view bigEndianDeclaration("\0<\0?", 4);
        return isGzip(bytes) || trimmed(head).starts_with('<') || bytes.starts_with(bigEndianDeclaration);
    }

    [[nodiscard]] Loaded read(std::string_view bytes, std::string_view, const ReadOptions& options) const override {
        return readSvg(bytes, options);
    }

    [[nodiscard]] Written write(const Drawing& drawing, std::string_view ending,
                                const WriteOptions& options) const override {
        Written written = writeSvg(drawing, options);
        if (ending == "svgz") {
            requireReadableSize(written);
            written.bytes = gzipped(written.bytes);
        }
        return written;
    }

    [[nodiscard]] Written writeBack(const Drawing& drawing, std::string_view ending,
                                    std::span<const Rewrite> rewrites) const override {
        const std::string& own = drawing.file->bytes;
        Written written = rewriteSvg(drawing, rewrites);
        if (ending == "svgz") {
            requireReadableSize(written);
            written.bytes = isGzip(own) && written.bytes == gunzipped(own) ? own : gzipped(written.bytes);
        }
        return written;
    }

    [[nodiscard]] std::optional<int> decimalsOf(const EncodeOptions& options) const override {
        return placesFor(options);
    }

    [[nodiscard]] double roundingBound(const EncodeOptions& options) const override {
        const auto* toPath = std::get_if<ToPath>(&options.goal);
        const bool mayKeepArcs = isRational(options.original) && (!toPath || toPath->kinds.keepsArcs);
        const bool hasArcs = mayKeepArcs || (toPath && allows(toPath->kinds.fitted, SegmentKind::Arc));
        return roundingShift(placesFor(options).value_or(0)) +
               2 * leastUncertainty(unchecked::largestCoordinate(options.original), highestDegree) +
               (hasArcs ? arcShare * options.tolerance.value_or(0) : 0);
    }

    [[nodiscard]] std::optional<Encoded> encode(const Shape& shape, const EncodeOptions& options) const override {
        auto path = writePath(shape, styleFor(options));
        if (path && options.spelling == Spelling::Exact)
            path->hasRoundingNoise = hasRoundingNoise(path->text);
        return path;
    }

    [[nodiscard]] ReduceOptions conversionOf(const Shape&, const ReduceOptions& asked) const override {
        return {.degree = std::min(asked.degree.value_or(highestDegree).u, highestDegree),
                .ends = asked.ends,
                .tolerance = asked.tolerance,
                .measure = asked.measure,
                .simplify = asked.simplify,
                .polynomial = asked.polynomial,
                .thorough = asked.thorough,
                .pins = asked.pins};
    }

    [[nodiscard]] std::string nameOfDegree(int degree) const override {
        constexpr std::array names{"lines", "quadratics", "cubics"};
        return names.at(degree - 1);
    }
};

} // namespace
} // namespace ballpoint::svg

const ballpoint::FileFormat& ballpoint::svgFormat() {
    static const svg::SvgFormat format;
    return format;
}
