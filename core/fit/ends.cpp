#include "core/fit/ends.h"

#include "core/base/errors.h"
#include "core/base/limits.h"
#include "core/base/text.h"

namespace ballpoint {
namespace {

bool exists(End end) {
    return end.isGeometric() ? end.order == 1 || end.order == 2 : end.order >= 0 && end.order <= limits::degree;
}

End endNamed(std::string_view text) {
    const std::string name = lowerCase(text);
    if (name == "free")
        return End::free();
    if (name.starts_with('c') || name.starts_with('g')) {
        const End end{name[0] == 'c' ? Continuity::Parametric : Continuity::Geometric,
                      parseInteger(name.substr(1)).value_or(-1)};
        if (exists(end))
            return end;
    }
    throw InvalidInput("unknown end condition " + inQuotes(text) + "; use free, C0, C1, C2, ..., G1 or G2");
}

} // namespace

std::string nameOf(End end) {
    return end.kind == Continuity::Free ? "free" : (end.isGeometric() ? 'G' : 'C') + std::to_string(end.order);
}

std::string nameOf(Ends ends) {
    return ends.start == ends.end ? nameOf(ends.start) : nameOf(ends.start) + ',' + nameOf(ends.end);
}

Ends endsNamed(std::string_view text) {
    const auto comma = text.find(',');
    if (comma == std::string_view::npos)
        return endNamed(text);
    return {endNamed(text.substr(0, comma)), endNamed(text.substr(comma + 1))};
}

void requireRoom(Ends ends, int points) {
    if (!exists(ends.start) || !exists(ends.end))
        throw InvalidInput("there are no such ends as " + nameOf(ends));
    if (ends.points() > points)
        throw InvalidInput("ends " + nameOf(ends.start) + " and " + nameOf(ends.end) + " fix " +
                           std::to_string(ends.points()) + " control points, but the result has only " +
                           std::to_string(points) + "; raise the degree or keep less at the ends");
}

} // namespace ballpoint
