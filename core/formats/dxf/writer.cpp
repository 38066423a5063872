// Writes R2007 text, the first release in UTF-8, with the tables, blocks and handles that a full reader expects.

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/dxf/records.h"
#include "core/formats/encoding.h"
#include "core/shape/pieces.h"

#include <algorithm>
#include <charconv>
#include <utility>

namespace ballpoint::dxf {
namespace {

/// Without the characters that a layer's name cannot hold.
std::string layerName(std::string name) {
    std::ranges::replace_if(
        name,
        [](char c) {
            return static_cast<unsigned char>(c) < 0x20 ||
                   std::string_view("<>/\\\":;?*|=`,^").find(c) != std::string_view::npos;
        },
        '_');
    name = decoded(trimmed(std::string_view(name).substr(0, 250)), "UTF-8");
    return name.empty() ? "0" : name;
}

/// Whether the knots of a polyline are 0, 1, 2 and so on, as they will be when it is read again.
bool countsUp(const std::vector<double>& knots) {
    for (int i = 1; i + 1 < count(knots); ++i)
        if (knots[i] != i - 1)
            return false;
    return true;
}

class Writer {
public:
    explicit Writer(const Drawing& drawing) : drawing_(drawing) {}

    Written run() {
        section("TABLES", [&] { writeTables(); });
        section("BLOCKS", [&] {
            writeBlock("*Model_Space", modelSpace_);
            writeBlock("*Paper_Space", paperSpace_);
        });
        section("ENTITIES", [&] {
            for (const Entry& entry : drawing_.entries)
                for (const Spline& spline : curvesOf(partHeldBy(Format::Dxf, entry.shape, remarks_)))
                    writeEntity(entry, spline);
        });
        section("OBJECTS", [&] {
            const std::string root = newHandle(), groups = newHandle();
            put(0, "DICTIONARY")
                .put(5, root)
                .put(330, "0")
                .put(100, "AcDbDictionary")
                .put(3, "ACAD_GROUP")
                .put(350, groups);
            put(0, "DICTIONARY").put(5, groups).put(330, root).put(100, "AcDbDictionary");
        });
        put(0, "EOF");
        // The header comes first but needs the last handle.
        const std::string body = std::exchange(text_, {});
        const auto units =
            static_cast<int>(std::ranges::find(unitNames, drawing_.units) - unitNames.begin()) % count(unitNames);
        section("HEADER", [&] {
            put(9, "$ACADVER")
                .put(1, "AC1021")
                .put(9, "$DWGCODEPAGE")
                .put(3, "ANSI_1252")
                .put(9, "$INSUNITS")
                .put(70, units)
                .put(9, "$HANDSEED")
                .put(5, newHandle());
        });
        return {text_ + body, remarks_};
    }

private:
    Writer& put(int code, std::string_view value) {
        const std::string digits = std::to_string(code);
        ((text_.append(3 - std::min<std::size_t>(3, digits.size()), ' ') += digits + '\n') += value) += '\n';
        return *this;
    }
    Writer& put(int code, double value) { return put(code, exactText(value)); }
    Writer& put(int code, Point point) { return put(code, point.x).put(code + 10, point.y).put(code + 20, point.z); }

    std::string newHandle() {
        std::array<char, 16> digits{};
        std::string handle(digits.data(),
                           std::to_chars(digits.data(), digits.data() + digits.size(), ++handles_, 16).ptr);
        for (char& digit : handle)
            digit = digit >= 'a' ? static_cast<char>(digit - 'a' + 'A') : digit;
        return handle;
    }

    void section(std::string_view name, const std::function<void()>& content) {
        put(0, "SECTION").put(2, name);
        content();
        put(0, "ENDSEC");
    }

    void putColour(const DxfColour& colour) {
        if (colour.index != DxfColour::byLayer)
            put(62, std::clamp(colour.index, -255, 255));
        if (colour.rgb)
            put(420, *colour.rgb & 0xffffff);
    }

    /// A table with one record for each name. `rest` writes what follows the name.
    void table(std::string_view type, std::string_view subclass, const std::vector<std::string>& names,
               const std::function<void(const std::string&)>& rest = {}) {
        const std::string handle = newHandle();
        put(0, "TABLE")
            .put(2, type)
            .put(5, handle)
            .put(330, "0")
            .put(100, "AcDbSymbolTable")
            .put(70, std::min(count(names), 32767));
        if (type == "DIMSTYLE")
            put(100, "AcDbDimStyleTable");
        for (const std::string& name : names) {
            put(0, type).put(type == "DIMSTYLE" ? 105 : 5, name == "*Model_Space"   ? modelSpace_
                                                           : name == "*Paper_Space" ? paperSpace_
                                                                                    : newHandle());
            put(330, handle).put(100, "AcDbSymbolTableRecord").put(100, subclass).put(2, name).put(70, 0);
            if (rest)
                rest(name);
        }
        put(0, "ENDTAB");
    }

    void writeTables() {
        std::vector<std::string> names;
        std::map<std::string, DxfColour> colours; // by the name in lower case, as layers are told apart
        const auto addLayer = [&](const std::string& name, DxfColour colour) {
            if (colour.index == DxfColour::byBlock || std::abs(colour.index) > 255)
                colour.index = 7;
            if (colours.emplace(lowerCase(layerName(name)), colour).second)
                names.push_back(layerName(name));
        };
        for (const auto& [name, colour] : drawing_.layers)
            addLayer(name, colour);
        addLayer("0", {});
        for (const Entry& entry : drawing_.entries)
            addLayer(entry.source.layer, {});

        table("VPORT", "", {});
        table("LTYPE", "AcDbLinetypeTableRecord", {"ByBlock", "ByLayer", "Continuous"},
              [&](const std::string&) { put(3, "").put(72, 65).put(73, 0).put(40, 0); });
        table("LAYER", "AcDbLayerTableRecord", names, [&](const std::string& name) {
            putColour(colours.at(lowerCase(name)));
            put(6, "Continuous").put(370, -3).put(390, "0");
        });
        table("STYLE", "AcDbTextStyleTableRecord", {"Standard"}, [&](const std::string&) {
            put(40, 0).put(41, 1).put(50, 0).put(71, 0).put(42, 2.5).put(3, "txt").put(4, "");
        });
        table("VIEW", "", {});
        table("UCS", "", {});
        table("APPID", "AcDbRegAppTableRecord", {"ACAD", "BALLPOINT"});
        table("DIMSTYLE", "AcDbDimStyleTableRecord", {"Standard"});
        table("BLOCK_RECORD", "AcDbBlockTableRecord", {"*Model_Space", "*Paper_Space"});
    }

    Writer& startEntity(std::string_view type, const std::string& owner, const std::string& layer) {
        return put(0, type).put(5, newHandle()).put(330, owner).put(100, "AcDbEntity").put(8, layer);
    }

    void writeBlock(std::string_view name, const std::string& owner) {
        startEntity("BLOCK", owner, "0")
            .put(100, "AcDbBlockBegin")
            .put(2, name)
            .put(70, 0)
            .put(10, Point{})
            .put(3, name)
            .put(1, "");
        startEntity("ENDBLK", owner, "0").put(100, "AcDbBlockEnd");
    }

    void writeEntity(const Entry& entry, const Spline& spline) {
        const auto& points = spline.points;
        const bool planar = std::ranges::all_of(points, [](Point point) { return point.z == 0; });
        // Many cutters read no splines, so what is straight goes out as a line or polyline if its knots say no more.
        const bool straight = spline.degree == 1 && spline.weights.empty() && countsUp(spline.knots);
        const std::string_view type = straight && points.size() == 2 ? "LINE"
                                      : straight && planar           ? "LWPOLYLINE"
                                                                     : "SPLINE";
        startEntity(type, modelSpace_, layerName(entry.source.layer))
            .putColour({std::abs(entry.source.colour.index), entry.source.colour.rgb});
        if (type == "LINE") {
            put(100, "AcDbLine").put(10, points[0]).put(11, points[1]);
        } else if (type == "LWPOLYLINE") {
            const int closed = points.front() == points.back() ? 1 : 0;
            put(100, "AcDbPolyline").put(90, count(points) - closed).put(70, closed);
            for (int i = 0; i < count(points) - closed; ++i)
                put(10, points[i].x).put(20, points[i].y);
        } else {
            put(100, "AcDbSpline");
            if (planar)
                put(210, Point{0, 0, 1});
            put(70, (spline.weights.empty() ? 0 : 4) + (planar ? 8 : 0))
                .put(71, spline.degree)
                .put(72, count(spline.knots))
                .put(73, count(points))
                .put(74, 0);
            for (const double knot : spline.knots)
                put(40, knot);
            for (const double weight : spline.weights)
                put(41, weight);
            for (const Point point : points)
                put(10, point);
        }
        put(1001, "BALLPOINT");
        for (std::string_view rest = entry.name; !rest.empty();) { // a value holds 255 bytes, escapes included
            std::size_t size = std::min<std::size_t>(32, rest.size());
            while (size < rest.size() && (rest[size] & 0xc0) == 0x80)
                ++size;
            put(1000, encodedText(rest.substr(0, size)));
            rest.remove_prefix(size);
        }
    }

    const Drawing& drawing_;
    std::string text_;
    Remarks remarks_;
    int handles_ = 0x20;
    const std::string modelSpace_ = "1F", paperSpace_ = "1E";
};

} // namespace
} // namespace ballpoint::dxf

namespace ballpoint {

Written writeDxf(const Drawing& drawing) {
    return dxf::Writer(drawing).run();
}

} // namespace ballpoint
