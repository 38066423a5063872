#include "core/reduce/options.h"

#include "core/base/errors.h"
#include "core/base/limits.h"
#include "core/base/text.h"

namespace ballpoint {
namespace {

constexpr std::array<std::string_view, 2> measureNames{"parameter", "shape"}, placementNames{"fitted", "uniform"};
constexpr std::array<std::string_view, 3> linkingNames{"network", "join", "independent"};

void validateForPath(const ReduceOptions& options) {
    const auto refuse = [](bool isGiven, const std::string& what, const std::string& why) {
        if (isGiven)
            throw InvalidInput("a path of the fewest segments cannot also have " + what + ": " + why);
    };
    refuse(options.degree.has_value(), "a degree", "the kinds of its segments set that");
    refuse(options.points.has_value(), "a count of points", "the tolerance sets that");
    refuse(options.growth.has_value(), "a growth", "it has no thickness");
    refuse(options.method.has_value(), "a method", "it has one of its own");
    refuse(options.ends != Ends(), "chosen ends", "it keeps their points and directions");
    refuse(options.polynomial && (options.to == PathKinds::Arcs || options.to == PathKinds::CubicsAndArcs),
           "a polynomial result", "arcs have weights");
    if (!options.tolerance)
        throw InvalidInput("a path of the fewest segments needs a tolerance");
}

} // namespace

void validate(const ReduceOptions& options) {
    if (options.to)
        validateForPath(options);
    else if (options.linking == Linking::Join)
        throw InvalidInput("joining is for paths, so it needs the kinds of their segments");
    else if (options.extremes)
        throw InvalidInput("nodes at the extremes are for paths, so they need the kinds of their segments");
    if (options.growth && !options.degree)
        throw InvalidInput("a growth needs a degree");
    if (options.growth && !(*options.growth > 0 && std::isfinite(*options.growth)))
        throw InvalidInput("the growth must be positive, not " + exactText(*options.growth));
    if (!options.degree && !options.tolerance)
        throw InvalidInput("give a degree, a tolerance or both");
    if (options.tolerance && !(*options.tolerance > 0 && std::isfinite(*options.tolerance)))
        throw InvalidInput("the tolerance must be positive, not " + exactText(*options.tolerance));
    if (options.simplify && !options.tolerance)
        throw InvalidInput("simplifying needs a tolerance");
    if (options.points && !options.degree)
        throw InvalidInput("a count of points needs a degree");
    if (options.knots == KnotPlacement::Uniform && !options.points)
        throw InvalidInput("uniform knots need a count of points");
    requireRoom(options.ends, 2 * limits::degree + 2);
    for (int direction = 0; direction < 2 && options.degree; ++direction) {
        validate(Basis{}, (*options.degree)[direction]);
        if (options.points && ((*options.points)[direction] < 2 ||
                               static_cast<std::size_t>((*options.points)[direction]) > limits::controlPoints.most))
            throw InvalidInput("points: the count must lie between 2 and the limit of 1,000,000");
    }
}

std::string_view nameOf(Measure measure) {
    return measureNames.at(static_cast<std::size_t>(measure));
}

std::string_view nameOf(KnotPlacement knots) {
    return placementNames.at(static_cast<std::size_t>(knots));
}

std::string_view nameOf(Linking linking) {
    return linkingNames.at(static_cast<std::size_t>(linking));
}

Linking linkingNamed(std::string_view name) {
    return static_cast<Linking>(indexOfName("linking", name, linkingNames));
}

Measure measureNamed(std::string_view name) {
    return static_cast<Measure>(indexOfName("measure", name, measureNames));
}

KnotPlacement knotPlacementNamed(std::string_view name) {
    return static_cast<KnotPlacement>(indexOfName("knot placement", name, placementNames));
}

} // namespace ballpoint
