// Ballpoint's own format and geomdl's are both JSON, and one reader tells them apart.

#include "core/base/text.h"
#include "core/formats/codecs.h"

namespace ballpoint {
namespace {

class NativeFormat : public FileFormat {
public:
    NativeFormat()
        : FileFormat({Format::Ballpoint,
                      "ballpoint",
                      "Ballpoint",
                      {"ballpoint", "json"},
                      {"ballpoint", "json"},
                      DrawingKind::Curves,
                      {.bands = true, .paint = true, .everything = true}}) {}

    [[nodiscard]] bool recognises(std::string_view, std::string_view head) const override {
        return trimmed(head).starts_with('{');
    }

    [[nodiscard]] Loaded read(std::string_view bytes, std::string_view, const ReadOptions&) const override {
        return readJson(bytes);
    }

    [[nodiscard]] Written write(const Drawing& drawing, std::string_view, const WriteOptions&) const override {
        return writeNative(drawing);
    }
};

class GeomdlFormat : public FileFormat {
public:
    GeomdlFormat()
        : FileFormat({Format::Geomdl,
                      "geomdl",
                      "geomdl JSON",
                      {"json"},
                      {"geomdl.json"},
                      DrawingKind::Curves,
                      {{CurveForm::Spline}}}) {}

    [[nodiscard]] Loaded read(std::string_view bytes, std::string_view, const ReadOptions&) const override {
        return readJson(bytes);
    }

    [[nodiscard]] Written write(const Drawing& drawing, std::string_view, const WriteOptions&) const override {
        return writeGeomdl(drawing);
    }

    [[nodiscard]] std::optional<Encoded> encode(const Shape& shape, const EncodeOptions&) const override {
        return inBezierBasis(shape);
    }
};

} // namespace

const FileFormat& nativeFormat() {
    static const NativeFormat format;
    return format;
}

const FileFormat& geomdlFormat() {
    static const GeomdlFormat format;
    return format;
}

} // namespace ballpoint
