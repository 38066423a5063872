#include "core/formats/dxf/extras.h"

#include "core/base/text.h"
#include "core/formats/dxf/entities.h"
#include "core/formats/encoding.h"

namespace ballpoint::dxf {
namespace {

std::string extraNameOf(std::string_view type) {
    constexpr std::size_t longestType = 40;
    if (type.ends_with("TEXT") || type.starts_with("ATT"))
        return nameOf(Extra::Text);
    static const std::map<std::string_view, std::string> kinds{{"HATCH", nameOf(Extra::Hatches)},
                                                               {"DIMENSION", nameOf(Extra::Dimensions)},
                                                               {"IMAGE", nameOf(Extra::Images)},
                                                               {"POLYLINE", "meshes"}};
    const auto known = kinds.find(type);
    return known != kinds.end() ? known->second : decodedText(type.substr(0, longestType), utf8Name) + " entities";
}

} // namespace

void countStyles(Entity entity, Remarks& extras) {
    const Record& record = entity[0];
    if (const std::string line = lowerCase(record.text(6));
        !line.empty() && line != "continuous" && !line.starts_with("by"))
        extras.omit("line types");
    if (record.integer(370) > 0)
        extras.omit("line weights");
    const auto width = widthOf(entity);
    if (record.number(39) != 0 || !width)
        extras.omit("thicknesses and varying widths");
    if (width > 0)
        extras.omit(Extra::Widths);
}

void countExtras(const Layout& layout, Entity entity, bool isOutline, Remarks& extras) {
    constexpr int isExternal = 4;
    const Record& record = entity[0];
    if (isOutline)
        return countStyles(entity, extras);
    if (record.type != "INSERT")
        return extras.omit(extraNameOf(record.type));
    if (entity.size() > 1 && entity[1].type == "ATTRIB")
        extras.omit(Extra::Text);
    const Block* block = layout.blockOf(record);
    if (!block || (block->entities.empty() && (block->start->integer(70) & isExternal) != 0))
        extras.omit("blocks that the file does not hold");
}

void countUnshown(const Record& record, Remarks& extras) {
    if (record.type != "VIEWPORT")
        extras.omit(record.integer(60) == 1 ? "invisible entities" : "entities in paper space");
}

std::vector<Unreached> hatchBoundaries(std::span<const Record> records) {
    constexpr int circularEdge = 2, ellipticalEdge = 3;
    std::vector<Unreached> boundaries;
    for (const Record& record : records) {
        if (record.type != "HATCH")
            continue;
        Unreached& boundary = boundaries.emplace_back(Unreached{"hatch boundaries"});
        const bool hasSplines = record.find(94);
        for (const Group& group : record.groups) {
            const bool isArc = (group.code == 72 && (group.number == circularEdge || group.number == ellipticalEdge)) ||
                               (group.code == 42 && group.number != 0 && !hasSplines); // there it is a weight
            if (isArc && boundary.degree == 1)
                boundary = {boundary.what, 2, SegmentKind::Arc};
            if (group.code == 94 && group.number >= std::max(2, boundary.degree))
                boundary = {boundary.what, static_cast<int>(std::min(group.number, 1e3)),
                            group.number == 2 ? SegmentKind::Quadratic : SegmentKind::Cubic};
        }
    }
    return boundaries;
}

} // namespace ballpoint::dxf
