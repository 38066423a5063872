#include "core/formats/dxf/lettering.h"

#include "core/base/lines.h"
#include "core/base/support.h"
#include "core/formats/dxf/entities.h"

#include <numbers>

namespace ballpoint::dxf {
namespace {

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
