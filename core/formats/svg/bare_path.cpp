#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/formats.h"
#include "core/formats/svg/syntax.h"

namespace ballpoint {

std::optional<Loaded> readPathData(std::string_view text) {
    text = trimmed(text);
    if (text.starts_with("d="))
        text.remove_prefix(2);
    if (text.size() > 1 && (text.front() == '"' || text.front() == '\'') && text.back() == text.front())
        text = trimmed(text.substr(1, text.size() - 2));
    if ((!text.starts_with('M') && !text.starts_with('m')) || !svg::Scanner(text.substr(1)).number())
        return std::nullopt;
    requireFileSize(text.size(), Format::Svg);
    svg::PathData data = svg::parsePath(text);
    if (data.subpaths.empty())
        return std::nullopt;
    if (data.broken)
        throw InvalidInput("the path data goes wrong after character " + std::to_string(data.subpaths.back().text.end));
    Loaded loaded{.drawing = {.kind = DrawingKind::Artwork}, .format = Format::Svg};
    for (auto& [outline, closed, range, impliedCommand] : data.subpaths) {
        Entry entry{.shape = transformed(std::move(outline), svg::flipping()),
                    .origin = SvgOrigin{.hasClosePath = closed}};
        within("subpath " + std::to_string(loaded.drawing.entries.size() + 1), [&] { validate(entry.shape); });
        loaded.drawing.entries.push_back(std::move(entry));
    }
    return loaded;
}

} // namespace ballpoint
