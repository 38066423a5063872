// SVG holds lines, arcs, quadratics and cubics, as text whose numbers are cut to the digits that the tolerance needs.

#include "core/base/direction.h"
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

/// The longest last places, in tolerances, at which rounding takes under a fifth of that, and under half.
constexpr double lightStep = 0.2, lighterStep = 0.55;

std::optional<int> placesFor(const EncodeOptions& options) {
    if (options.digits || !options.tolerance)
        return options.digits;
    switch (options.spelling) {
    case Spelling::Light: return decimalsWithin(lightStep * *options.tolerance);
    case Spelling::Lighter:
    case Spelling::Lightest: return decimalsWithin(lighterStep * *options.tolerance);
    default: return decimalsFor(*options.tolerance);
    }
}

PathStyle styleFor(const EncodeOptions& options) {
    // The two sides of a smooth node part by half a degree at most. In a light file they may part by three times that,
    // which only a handle of under fifty last places can come to.
    constexpr double fineTurn = visibleAngle / 4, lightTurn = 3 * fineTurn;
    // Of the tolerance. With the rounding of the nodes, that seldom comes to half.
    constexpr double slidingShare = 0.3;
    // Of the tolerance. A fit may move a mitre by nearly all that is allowed.
    constexpr double mitreShare = 0.1;
    const double tolerance = options.tolerance.value_or(HUGE_VAL);
    PathStyle style{closesLoops(options.original, options.origin), tolerance / 2};
    style.naming = options.spelling == Spelling::Plainest ? Naming::Plainest : Naming::AsItIs;
    if (options.spelling == Spelling::Exact || options.spelling == Spelling::Plainest)
        return style;
    const auto* toPath = std::get_if<ToPath>(&options.goal);
    style.arcAllowance = arcShare * tolerance;
    Rounding& rounding = style.rounding;
    rounding = {.decimals = placesFor(options), .roundsCircles = toPath && !toPath->kinds.keepsArcs};
    if (options.digits)
        return style;
    const bool isLight = options.spelling != Spelling::Rounded;
    if (!isLight)
        rounding.kept = KeptNodes::All;
    else if (!options.hasFreeEnds)
        rounding.kept = KeptNodes::Ends;
    if (options.spelling == Spelling::Lightest)
        rounding.handleShift = slidingShare * tolerance;
    rounding.original = &options.original;
    if (toPath && toPath->kinds.fitted != PathKinds::Lines)
        rounding.turning = {isLight ? lightTurn : fineTurn, options.mitres, mitreShare * tolerance,
                            options.endsMayJoin};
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
            requireReadableSize(written, format);
            written.bytes = gzipped(written.bytes);
        }
        return written;
    }

    [[nodiscard]] Written writeBack(const Drawing& drawing, std::string_view ending,
                                    std::span<const Rewrite> rewrites) const override {
        const std::string& own = drawing.file->bytes;
        Written written = rewriteSvg(drawing, rewrites);
        if (ending == "svgz") {
            requireReadableSize(written, format);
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
