#include "core/path/kinds.h"

#include "core/base/errors.h"
#include "core/base/text.h"

#include <algorithm>
#include <array>

namespace ballpoint {
namespace {

/// In the order of PathKinds.
constexpr std::array<std::string_view, 5> names{"lines", "arcs", "quadratics", "cubics", "cubics,arcs"};

} // namespace

std::string_view nameOf(PathKinds kinds) {
    return names.at(static_cast<std::size_t>(kinds));
}

PathKinds pathKindsNamed(std::string_view name) {
    const std::string own = lowerCase(name);
    if (own == "arcs,cubics")
        return PathKinds::CubicsAndArcs;
    const auto* found = std::ranges::find(names, own);
    if (found == names.end())
        throw InvalidInput("unknown kinds of segment " + inQuotes(name) +
                           "; use lines, arcs, quadratics, cubics or cubics,arcs");
    return static_cast<PathKinds>(found - names.begin());
}

} // namespace ballpoint
