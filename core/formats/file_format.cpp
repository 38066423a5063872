#include "core/formats/file_format.h"

#include "core/base/errors.h"
#include "core/formats/codecs.h"
#include "core/shape/geometry.h"
#include "core/shape/path_spans.h"

namespace ballpoint {

Written FileFormat::writeBack(const Drawing&, std::string_view, std::span<const Rewrite>) const {
    throw InvalidInput(std::string(title) + " files are not written back");
}

std::optional<Encoded> FileFormat::encode(const Shape& shape, const EncodeOptions&) const {
    return Encoded{.counts = countsOf(holds.curves.form == CurveForm::Spline ? inControlForm(shape) : shape)};
}

ReduceOptions FileFormat::conversionOf(const Shape&, const ReduceOptions& asked) const {
    return {.degree = holds.curves.highestDegree, .tolerance = asked.tolerance, .pins = asked.pins};
}

Encoded inBezierBasis(const Shape& shape) {
    Encoded encoded{.counts = countsOf(inControlForm(shape))};
    if (basisOrBezier(shape) != Basis{})
        encoded.shape = convert(shape, {Basis{}});
    return encoded;
}

std::span<const std::reference_wrapper<const FileFormat>> allFormats() {
    static const std::array<std::reference_wrapper<const FileFormat>, 9> formats{
        nativeFormat(),  svgFormat(),    dxfFormat(),  dxfR12Format(), tableFormat(),
        airfoilFormat(), geomdlFormat(), igesFormat(), stepFormat()};
    return formats;
}

const FileFormat& infoOf(Format format) {
    return allFormats()[static_cast<std::size_t>(format)];
}

} // namespace ballpoint
