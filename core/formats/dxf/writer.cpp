// Writes text, with the tables, blocks and handles that a full reader of the release expects.

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/colour.h"
#include "core/formats/dxf/entity_writer.h"
#include "core/formats/dxf/records.h"
#include "core/formats/encoding.h"
#include "core/formats/look.h"
#include "core/formats/scale.h"
#include "core/shape/pieces.h"

#include <algorithm>
#include <set>

namespace ballpoint::dxf {
namespace {

constexpr std::string_view paperSpaceHandle = "1E", modelSpaceHandle = "1F";
constexpr std::uint64_t lastFixedHandle = 0x20;

Dialect dialectOf(Release release) {
    const bool isLater = release != Release::R12;
    return {.release = release, .hasHandles = isLater, .hasTrueColours = isLater, .hasCurves = isLater};
}

class Writer {
public:
    Writer(const Drawing& drawing, Release release)
        : drawing_(drawing), unit_(pagelessUnitOf(drawing)), out_(dialectOf(release), lastFixedHandle) {
        for (const auto& [name, colour] : drawing.layers)
            addLayer(name, colour);
        addLayer("0", {});
        for (const Entry& entry : drawing.entries)
            addLayer(entry.appearance.layer,
                     isFrom<DxfOrigin>(entry.origin) ? DxfColour{} : dxfColourOf(entry.appearance));
    }

    Written run() {
        if (!out_.isR12())
            out_.section("CLASSES", [] {});
        out_.section("TABLES", [&] { writeTables(); });
        if (!out_.isR12())
            out_.section("BLOCKS", [&] {
                writeBlock("*Model_Space", modelSpaceHandle);
                writeBlock("*Paper_Space", paperSpaceHandle);
            });
        out_.section("ENTITIES", [&] { writeEntities(); });
        if (!out_.isR12())
            out_.section("OBJECTS", [&] { writeObjects(); });
        // The header comes first but needs the last handle.
        const std::string body = out_.put(0, "EOF").take();
        out_.section("HEADER", [&] { writeHeader(); });
        return {out_.take() + body, remarks_};
    }

private:
    struct Layer {
        std::string name;
        DxfColour colour;
    };

    /// Layers are told apart by their names in lower case.
    static std::string keyOf(const std::string& name) { return name.empty() ? "0" : lowerCase(name); }

    /// A name that the release can hold. Where that is another layer's too, it gets a number.
    std::string freshName(const std::string& wanted) {
        const std::size_t longest = out_.isR12() ? 31 : 250;
        const std::string stem = layerName(wanted, out_.dialect().release);
        for (int tries = 0;; ++tries) {
            const std::string suffix = tries == 0 ? "" : '$' + std::to_string(count(layers_) + tries);
            std::string name = decoded(std::string_view(stem).substr(0, longest - suffix.size()), utf8Name) + suffix;
            if (takenNames_.insert(lowerCase(name)).second)
                return name;
        }
    }

    void addLayer(const std::string& name, DxfColour colour) {
        if (!layerIndices_.emplace(keyOf(name), count(layers_)).second)
            return;
        if (colour.index == DxfColour::byBlock || std::abs(colour.index) > 255)
            colour.index = 7;
        layers_.push_back({freshName(name), colour});
    }

    void writeHeader() {
        out_.put(9, "$ACADVER").put(1, out_.isR12() ? "AC1009" : "AC1021").put(9, "$DWGCODEPAGE").put(3, "ANSI_1252");
        if (out_.isR12()) {
            if (!unit_.name.empty())
                remarks_.notes.push_back("DXF R12 names no unit, so tell the machine that the unit is " +
                                         inQuotes(unit_.name));
            return;
        }
        const auto units =
            static_cast<int>(std::ranges::find(unitNames, unit_.name) - unitNames.begin()) % count(unitNames);
        out_.put(9, "$INSUNITS").put(70, units).put(9, "$HANDSEED").put(5, out_.newHandle());
    }

    /// As extended data.
    std::string nameGroups(std::string_view name) {
        // A value holds 255 bytes, escapes included.
        constexpr std::size_t bytesPerValue = 32;
        out_.put(1001, "BALLPOINT");
        for (std::string_view part; !name.empty(); name.remove_prefix(part.size()))
            out_.put(1000, out_.valueOf(part = firstBytes(name, bytesPerValue)));
        return out_.take();
    }

    /// An entity is a thin, solid line of one colour.
    void omitPaint(const Appearance& appearance) {
        if (colourOf(appearance.paint, "fill"))
            remarks_.omit("fills");
        const Look look = lookOf(appearance, drawing_);
        if (!look.stroke)
            return;
        if (!look.dashes.empty())
            remarks_.omit("dashes");
        if (look.width && appearance.paint.properties.contains("stroke-width"))
            remarks_.omit("stroke widths");
        if (look.stroke->opacity < 1)
            remarks_.omit("opacity");
    }

    void writeEntities() {
        std::string text = out_.take();
        for (int index = 0; index < count(drawing_.entries); ++index) {
            const Entry& entry = drawing_.entries[index];
            const Appearance& appearance = entry.appearance;
            if (!isWritten(drawing_, appearance, remarks_))
                continue;
            if (out_.isR12() && dxfColourOf(appearance).rgb)
                remarks_.omit("true colours");
            omitPaint(appearance);
            const std::string& layer = layers_[layerIndices_.at(keyOf(appearance.layer))].name;
            for (const Shape& curve : curvesOf(partHeldBy(Format::Dxf, entry.shape, remarks_))) {
                Attributes attributes = newAttributes(out_, appearance, std::string(modelSpaceHandle), layer);
                attributes.tail = nameGroups(entry.name);
                within(placeOf(entry, index), [&] { writeEntity(out_, curve, attributes, unit_.factor); });
                text += out_.take();
            }
        }
        out_.append(text);
    }

    void writeObjects() {
        const std::string root = out_.newHandle(), groups = out_.newHandle();
        out_.put(0, "DICTIONARY").put(5, root).put(330, "0").put(100, "AcDbDictionary");
        out_.put(3, "ACAD_GROUP").put(350, groups);
        out_.put(0, "DICTIONARY").put(5, groups).put(330, root).put(100, "AcDbDictionary");
    }

    std::string handleOfRecord(std::string_view name) {
        if (name == "*Model_Space")
            return std::string(modelSpaceHandle);
        return name == "*Paper_Space" ? std::string(paperSpaceHandle) : out_.newHandle();
    }

    /// A table with one record for each name. `rest` writes what follows the name, and is told its index.
    void table(std::string_view type, std::string_view subclass, const std::vector<std::string>& names,
               const std::function<void(int)>& rest = {}) {
        const std::string handle = out_.newHandle();
        out_.put(0, "TABLE").put(2, type).put(5, handle).put(330, "0").put(100, "AcDbSymbolTable");
        out_.put(70, std::min(count(names), 32767));
        if (type == "DIMSTYLE")
            out_.put(100, "AcDbDimStyleTable");
        for (int index = 0; index < count(names); ++index) {
            out_.put(0, type).put(type == "DIMSTYLE" ? 105 : 5, handleOfRecord(names[index])).put(330, handle);
            out_.put(100, "AcDbSymbolTableRecord").put(100, subclass).put(2, names[index]).put(70, 0);
            if (rest)
                rest(index);
        }
        out_.put(0, "ENDTAB");
    }

    void writeTables() {
        const std::string solid = out_.isR12() ? "CONTINUOUS" : "Continuous";
        table("VPORT", "", {});
        table("LTYPE", "AcDbLinetypeTableRecord",
              out_.isR12() ? std::vector{solid} : std::vector<std::string>{"ByBlock", "ByLayer", solid},
              [&](int) { out_.put(3, "").put(72, 65).put(73, 0).put(40, 0); });
        table("LAYER", "AcDbLayerTableRecord", mapped(layers_, [](const Layer& layer) { return layer.name; }),
              [&](int index) {
                  putColour(out_, layers_[index].colour);
                  out_.put(6, solid).put(370, -3).put(390, "0");
              });
        table("STYLE", "AcDbTextStyleTableRecord", {out_.isR12() ? "STANDARD" : "Standard"},
              [&](int) { out_.put(40, 0).put(41, 1).put(50, 0).put(71, 0).put(42, 2.5).put(3, "txt").put(4, ""); });
        table("VIEW", "", {});
        table("UCS", "", {});
        table("APPID", "AcDbRegAppTableRecord", {"ACAD", "BALLPOINT"});
        if (out_.isR12())
            return;
        table("DIMSTYLE", "AcDbDimStyleTableRecord", {"Standard"});
        table("BLOCK_RECORD", "AcDbBlockTableRecord", {"*Model_Space", "*Paper_Space"});
    }

    void writeBlock(std::string_view name, std::string_view owner) {
        out_.put(0, "BLOCK").startEntity(owner, "0").put(100, "AcDbBlockBegin");
        out_.put(2, name).put(70, 0).put(10, Point{}).put(3, name).put(1, "");
        out_.put(0, "ENDBLK").startEntity(owner, "0").put(100, "AcDbBlockEnd");
    }

    const Drawing& drawing_;
    PagelessUnit unit_;
    GroupWriter out_;
    Remarks remarks_;
    std::vector<Layer> layers_;
    std::map<std::string, int> layerIndices_;
    std::set<std::string> takenNames_;
};

} // namespace
} // namespace ballpoint::dxf

namespace ballpoint {

Written writeDxf(const Drawing& drawing, Format format) {
    return dxf::Writer(drawing, format == Format::DxfR12 ? dxf::Release::R12 : dxf::Release::R2007).run();
}

} // namespace ballpoint
