#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/table/airfoil_rows.h"

namespace ballpoint {
namespace {

class TableFormat : public FileFormat {
public:
    // It holds no kinds of segment, and is seldom where results are meant to go.
    TableFormat()
        : FileFormat({.format = Format::Table,
                      .name = "table",
                      .title = "Point table",
                      .readEndings = {"csv", "tsv", "txt", "dat", "bez", "cpt", "cptw"},
                      .writeEndings = {"csv", "tsv", "txt"},
                      .holds = {.curves = {CurveForm::Spline}, .bands = true},
                      .isUsualDestination = false}) {}

    /// A plain array, even as JSON.
    [[nodiscard]] bool recognises(std::string_view, std::string_view head) const override {
        return trimmed(head).starts_with('[') && head.find_first_of("{\"") == std::string_view::npos;
    }

    [[nodiscard]] Loaded read(std::string_view bytes, std::string_view ending,
                              const ReadOptions& options) const override {
        return readTable(bytes, ending, options);
    }

    [[nodiscard]] Written write(const Drawing& drawing, std::string_view ending, const WriteOptions&) const override {
        return writeTable(drawing, ending == "tsv" || ending == "txt" ? '\t' : ',');
    }
};

class AirfoilFormat : public FileFormat {
public:
    AirfoilFormat()
        : FileFormat({Format::Airfoil,
                      "airfoil",
                      "Airfoil",
                      {},
                      {"dat"},
                      DrawingKind::Curves,
                      {.curves = {CurveForm::Spline}, .surfaces = Capacity::Surfaces::None, .space = false}}) {}

    [[nodiscard]] Loaded read(std::string_view bytes, std::string_view ending,
                              const ReadOptions& options) const override {
        return readTable(bytes, ending, options);
    }

    [[nodiscard]] Written write(const Drawing& drawing, std::string_view, const WriteOptions& options) const override {
        return writeAirfoil(drawing, options);
    }

    [[nodiscard]] double roundingBound(const EncodeOptions& options) const override {
        return table::rowsShare * options.allowance();
    }

    [[nodiscard]] std::optional<Encoded> encode(const Shape& shape, const EncodeOptions& options) const override {
        return table::airfoilRowsOf(shape, options);
    }
};

} // namespace

const FileFormat& tableFormat() {
    static const TableFormat format;
    return format;
}

const FileFormat& airfoilFormat() {
    static const AirfoilFormat format;
    return format;
}

} // namespace ballpoint
