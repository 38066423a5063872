// IGES and STEP. OpenCASCADE prints 10 and 13 digits, and the bound allows for that: the knots and weights
// are rounded here as they will be there, and the effect is proven; the points, which a placement may move first, get
// the most that rounding can do to numbers of their size.

#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/model/bridge.h"
#include "core/shape/access.h"
#include "core/shape/geometry.h"
#include "core/shape/path_spans.h"

#include <algorithm>
#include <numbers>

namespace ballpoint {
namespace {

/// For a shape above the highest degree that was asked for no other: low enough for every program that reads models.
constexpr int conversionDegree = 5;

double printed(double value, int decimals) {
    const double size = std::abs(value);
    const int lead = size >= 0.1 && size < 1000 ? static_cast<int>(std::floor(std::log10(size))) : 0;
    return parseNumber(roundedText(value, decimals + 1 + lead)).value_or(value);
}

Shape withPrintedKnotsAndWeights(const Shape& own, int decimals) {
    Shape shape = kindOf(own) == Kind::Surface ? own : toSpline(own);
    const auto print = [&](std::vector<double>& values) {
        for (double& value : values)
            value = printed(value, decimals);
    };
    print(*weightsOf(shape));
    for (int direction = 0; direction < 2; ++direction)
        if (auto* knots = storedKnotsOf(shape, direction))
            print(*knots);
    return shape;
}

class ModelFormat : public FileFormat {
public:
    ModelFormat(Format own, std::string_view ownName, std::string_view ownTitle,
                const std::vector<std::string_view>& endings)
        : FileFormat({own,
                      ownName,
                      ownTitle,
                      endings,
                      endings,
                      DrawingKind::Model,
                      {{CurveForm::Spline, highestModelDegree}}}) {}

    [[nodiscard]] bool recognises(std::string_view, std::string_view head) const override {
        if (format == Format::Step)
            return trimmed(head).starts_with("ISO-10303-21");
        return head.size() > 80 && head.find_first_of("\r\n") >= 80 && (head[72] == 'S' || head[72] == 'G') &&
               parseInteger(trimmed(head.substr(73, 7))) == 1;
    }

    [[nodiscard]] Loaded read(std::string_view bytes, std::string_view, const ReadOptions& options) const override {
        return readModel(bytes, format, options);
    }

    [[nodiscard]] Written write(const Drawing& drawing, std::string_view, const WriteOptions& options) const override {
        return writeModel(drawing, format, options);
    }

    [[nodiscard]] std::optional<Encoded> encode(const Shape& shape, const EncodeOptions& options) const override {
        const Counts counts = countsOf(inControlForm(shape));
        if (std::max(counts.degree.u, counts.degree.v) > highestModelDegree)
            return std::nullopt;
        const int decimals = modelDecimals(format);
        const Shape stored = withPrintedKnotsAndWeights(shape, decimals);
        // Half the last decimal of 0.1, which has the fewest digits.
        const double share = 5 * std::pow(10.0, -decimals);
        const double reach = isFrom<ModelOrigin>(options.origin) && format == Format::Step ? placementReach : 1;
        return Encoded{.gap = maxDistance(shape, stored, {{}, options.stop}).max +
                              std::numbers::sqrt3 * share * reach * largestCoordinate(stored),
                       .counts = counts};
    }

    [[nodiscard]] ReduceOptions conversionOf(const Shape&, const ReduceOptions& asked) const override {
        return {.degree = conversionDegree, .tolerance = asked.tolerance};
    }
};

} // namespace

const FileFormat& igesFormat() {
    static const ModelFormat format(Format::Iges, "iges", "IGES", {"iges", "igs"});
    return format;
}

const FileFormat& stepFormat() {
    static const ModelFormat format(Format::Step, "step", "STEP", {"step", "stp"});
    return format;
}

} // namespace ballpoint
