#include "core/formats/svg/subpath_text.h"

#include "core/base/support.h"
#include "core/formats/svg/numbers.h"
#include "core/path/segment.h"
#include "core/shape/unchecked.h"

#include <algorithm>

namespace ballpoint::svg {
namespace {

/// A subpath's text, from the end of the one before: white space, and then its commands.
struct Parts {
    std::string_view space, commands;
};

Parts partsOf(std::string_view data, const PathData& parsed, int subpath) {
    const std::string_view text =
        TextRange{subpath == 0 ? 0 : parsed.subpaths[subpath - 1].text.end, parsed.subpaths[subpath].text.end}.in(data);
    const std::size_t start = std::min(text.find_first_not_of(" \t\r\n\f,"), text.size());
    return {text.substr(0, std::min(start, text.find(','))), text.substr(start)};
}

/// Where a subpath leaves the current point.
Point endOf(const Subpath& subpath) {
    return inSpace(subpath.outline.points.back());
}

/// Its commands after an absolute move, so that they no longer depend on what comes before.
std::string standingAlone(std::string_view data, const Subpath& subpath) {
    const Point start = inSpace(subpath.outline.points.front());
    const double magnitude = unchecked::largestCoordinate(unchecked::bounds(subpath.outline));
    std::string text = 'M' + tidyText(start.x, magnitude) + ' ' + tidyText(start.y, magnitude);
    if (subpath.impliedCommand != 0)
        text += subpath.impliedCommand;
    return text += subpath.text.in(data);
}

/// Whether a reader's current point is the same after both.
bool endAlike(std::string_view replacement, const Subpath& original) {
    const PathData parsed = parsePath(replacement);
    return !parsed.subpaths.empty() && length(endOf(parsed.subpaths.back()) - endOf(original)) <=
                                           noiseAt(unchecked::largestCoordinate(unchecked::bounds(original.outline)));
}

} // namespace

std::string withSubpaths(std::string_view data, const PathData& parsed,
                         const std::map<int, std::string_view>& replacements) {
    const auto& subpaths = parsed.subpaths;
    std::string result;
    for (int index = 0; index < count(subpaths); ++index) {
        const auto [space, commands] = partsOf(data, parsed, index);
        const auto own = replacements.find(index), before = replacements.find(index - 1);
        if (own != replacements.end()) {
            if (!own->second.empty())
                (result += space) += own->second;
        } else if (before == replacements.end()) {
            result += std::string_view(space.begin(), commands.end());
        } else if (commands.starts_with('M') ||
                   (commands.starts_with('m') && endAlike(before->second, subpaths[index - 1]))) {
            (result += space) += commands;
        } else {
            (result += space) += standingAlone(data, subpaths[index]);
        }
    }
    // What follows an error could go on from a new last command, and be drawn.
    if (!subpaths.empty() && !(parsed.broken && replacements.contains(count(subpaths) - 1)))
        result += data.substr(subpaths.back().text.end);
    return result;
}

std::size_t roomFor(std::string_view data, const PathData& parsed, int subpath) {
    const std::size_t own = partsOf(data, parsed, subpath).commands.size();
    if (subpath + 1 == count(parsed.subpaths))
        return own;
    const std::string_view next = partsOf(data, parsed, subpath + 1).commands;
    if (next.starts_with('M'))
        return own;
    const std::size_t growth =
        std::max(standingAlone(data, parsed.subpaths[subpath + 1]).size(), next.size()) - next.size();
    return own - std::min(own, growth);
}

} // namespace ballpoint::svg
