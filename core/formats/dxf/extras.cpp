#include "core/formats/dxf/extras.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/dxf/entities.h"
#include "core/formats/encoding.h"

#include <numbers>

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

/// DXF gives the height of capitals, which is about this share of a font's size. Its lines are five thirds of it apart.
constexpr double capitalShare = 0.72, lineSpacing = 5.0 / 3;
constexpr std::array alignments{TextRun::Alignment::Start, TextRun::Alignment::Middle, TextRun::Alignment::End};

/// MTEXT without its formatting codes, and with a line end for each new paragraph.
std::string plainText(std::string_view text) {
    constexpr std::string_view takeValues = "AaCcFfHhQqTtWwp", switches = "LlOoKkS";
    std::string plain;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] != '\\' || at + 1 == text.size()) {
            if (text[at] != '{' && text[at] != '}')
                plain += text[at];
        } else if (const char code = text[++at]; takeValues.find(code) != std::string_view::npos) {
            at = std::min(text.find(';', at), text.size());
        } else if (code == 'P' || code == '~') {
            plain += code == 'P' ? '\n' : ' ';
        } else if (switches.find(code) == std::string_view::npos) {
            plain += code;
        }
    }
    return plain;
}

Inset placed(const Affine& map, std::vector<TextRun> runs) {
    return {std::move(runs), map * Affine::scaling({1, -1, 1})};
}

Inset singleLine(const Layout& layout, const Record& record, TextRun run) {
    // Of the justifications: 0 to 2 are left, centre and right, and 4 is the middle both ways. The others stretch.
    constexpr int middle = 4;
    constexpr std::array drops{0.0, -0.3, 0.5, 1.0}; // baseline, bottom, middle and top, in heights
    const int across = record.integer(72), up = across == middle ? 2 : std::clamp(record.integer(73), 0, 3);
    const bool isAligned = across == 1 || across == 2 || across == middle || (across == 0 && up != 0);
    run.text = layout.textOf(record, 1);
    run.y = drops[up] * record.number(40);
    if (isAligned)
        run.alignment = alignments[across == middle ? 1 : across];
    return placed(extrusionOf(record) * Affine::moving(record.point(isAligned ? 11 : 10)) *
                      Affine::turning(record.number(50)) * Affine::scaling({record.number(41, 1), 1, 1}),
                  {std::move(run)});
}

Inset paragraphs(const Layout& layout, const Record& record, TextRun run) {
    std::string text;
    for (const Group& group : record.groups)
        if (group.code == 3 || group.code == 1)
            text += group.text;
    text = plainText(decodedText(text, layout.codePage()));
    const auto lines = split(text, '\n');
    const int attachment = std::clamp(record.integer(71, 1), 1, 9) - 1, row = attachment / 3;
    const double height = record.number(40), whole = height * (1 + lineSpacing * (count(lines) - 1));
    run.alignment = alignments[attachment % 3];
    std::vector<TextRun> runs;
    for (const std::string_view line : lines) {
        run.text = line;
        run.y = height * (1 + lineSpacing * count(runs)) - whole * row / 2;
        runs.push_back(run);
    }
    // The reference has the angle in radians, but files have it in degrees.
    const Point way = record.point(11);
    const double degrees = way == Point{} ? record.number(50) : std::atan2(way.y, way.x) * 180 / std::numbers::pi;
    return placed(Affine::moving(record.point(10)) * Affine::turning(degrees), std::move(runs));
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

std::optional<Inset> letteringOf(const Layout& layout, const Record& record, const Appearance& appearance) {
    if (record.type != "TEXT" && record.type != "MTEXT")
        return std::nullopt;
    try {
        const TextRun run{.x = 0, .size = record.number(40) / capitalShare, .appearance = appearance};
        return record.type == "TEXT" ? singleLine(layout, record, run) : paragraphs(layout, record, run);
    } catch (const InvalidInput&) {
        return std::nullopt;
    }
}

} // namespace ballpoint::dxf
