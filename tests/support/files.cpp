#include "tests/support/files.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/dxf/layout.h"
#include "core/formats/files.h"

namespace ballpoint::testing {

std::string svgWith(const std::string& body) {
    return "<svg xmlns='http://www.w3.org/2000/svg' width='50mm' height='50mm' viewBox='0 0 100 100'>" + body +
           "</svg>";
}

std::string posterSvg() {
    return R"svg(<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"
 width="100mm" height="70mm" viewBox="0 0 400 280">
<linearGradient id="dawn"><stop stop-color="red"/><stop offset="1" stop-color="blue"/></linearGradient>
<clipPath id="window"><rect x="240" width="160" height="280"/></clipPath>
<g inkscape:groupmode="layer" inkscape:label="Art">
<path id="pebble" fill="url(#dawn)" d="M30 70C30 35 60 15 100 15C140 15 170 45 170 70C170 110 130 130 100 130C60 130 30 100 30 70Z"/>
<path id="flag" clip-path="url(#window)" fill="#00f" d="M200 50C250 0 320 110 380 40L380 130L200 130Z"/>
<path id="petal" fill="#0f0" stroke="#000" stroke-width="3" stroke-dasharray="8 4" d="M30 240C50 180 110 170 150 190C130 250 80 265 30 240Z"/>
<circle id="spot" opacity=".5" cx="190" cy="200" r="25" fill="#f00"/>
<path id="ring" fill-rule="evenodd" d="M320 150h60v60h-60zM335 165h30v30h-30z"/>
<text x="240" y="265" font-size="40" fill="#f0f">HHH</text></g>
</svg>)svg";
}

std::string dxfText(const std::string& groups, const std::string& lineEnd) {
    std::string text;
    for (const std::string_view word : split(groups, ' '))
        if (!word.empty())
            (text += word) += lineEnd;
    return text;
}

std::string dxfWith(const std::string& entities, const std::string& blocks, const std::string& release) {
    return "0 SECTION 2 HEADER 9 $ACADVER 1 " + release +
           " 9 $HANDSEED 5 100 0 ENDSEC 0 SECTION 2 TABLES 0 LAYER 5 10 2 Cut 70 0 62 1 0 LAYER 5 11 2 Old 70 1 62 3 "
           "0 ENDSEC 0 SECTION 2 BLOCKS " +
           blocks + " 0 ENDSEC 0 SECTION 2 ENTITIES " + entities + " 0 ENDSEC 0 EOF";
}

std::string entityTypesIn(const std::string& dxf) {
    const dxf::Layout layout(dxf, {});
    std::string types;
    for (const dxf::Entity entity : layout.entities.entities)
        (types += types.empty() ? "" : " ") += entity[0].type;
    return types;
}

std::string savedFixture(const std::string& name) {
    return readBytes(BALLPOINT_SOURCE "/tests/fixtures/" + name + ".ballpoint");
}

std::string inNewestVersion(const std::string& saved) {
    return R"({"format": "ballpoint", "version": 6, "document_kind": ")" +
           std::string(nameOf(readDrawing(saved).drawing.kind)) + '"' +
           saved.substr(saved.find(',', saved.find("version")));
}

Delivery reducedInPlace(const std::string& bytes, const ReduceOptions& options) {
    Loaded loaded = readDrawing(bytes);
    loaded.drawing.target.reduction = options;
    return deliver(loaded.drawing, infoOf(loaded.format).name);
}

std::string mismatchIn(const Delivery& delivery, const Drawing& drawing) {
    // The search for a pairing of two curves is not exact.
    constexpr double slack = 1.05, noise = 1e-7;
    const std::vector<Entry> read = readDrawing(delivery.bytes).drawing.entries;
    if (read.size() != drawing.entries.size())
        return std::to_string(read.size()) + " shapes, not " + std::to_string(drawing.entries.size());
    for (int index = 0; index < count(read); ++index) {
        const auto& reduction = delivery.results[index]->reduction;
        const double allowed = slack * (reduction ? reduction->verdict.error.max : 0) + noise;
        const Shape& original = drawing.entries[index].shape;
        if (original == read[index].shape)
            continue;
        if (const double distance = check(original, read[index].shape, {allowed, Measure::Shape}).error.reached;
            distance > allowed)
            return placeOf(read[index], index) + " is " + exactText(distance) + " away, and not " + exactText(allowed);
    }
    return {};
}

} // namespace ballpoint::testing
