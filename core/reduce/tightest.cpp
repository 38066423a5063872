#include "core/reduce/tightest.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/shape/access.h"
#include "core/shape/magnitude.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// No count of pieces helps then, since an end binds only its own.
bool anEndExceedsTheDegree(const FitRequest& request) {
    return std::max(request.ends.start.points(), request.ends.end.points()) > request.degree.u + 1;
}

std::optional<Approximation> tightest(const Shape& shape, const FitRequest& request) {
    const int degree = request.degree.u, points = request.points.value_or(degree + 1).u;
    const bool isPiece = basisOf(shape) && points == degree + 1 && degree < degreeOf(shape).u;
    if (anEndExceedsTheDegree(request))
        return std::nullopt;
    if (request.growth)
        return fewestWithinGrowth(shape, *request.growth, request);
    if ((isPiece || request.points) && request.ends.points() > points)
        return std::nullopt;
    try {
        return isPiece ? tightestPiece(shape, request) : tightestSpline(shape, request);
    } catch (const InvalidInput&) {
        if (request.ends.points() == 0)
            throw;
        return std::nullopt; // the original's breakpoints leave too few points for the ends
    }
}

End endBinding(int points) {
    return points == 0 ? End::free() : End::c(points - 1);
}

/// The ends that keep the most, short of the request's, and leave an enclosing band. Free ends always do.
std::vector<std::string> endsThatDo(const Shape& shape, FitRequest request) {
    const int atStart = std::min(request.ends.start.points(), request.degree.u + 1),
              atEnd = std::min(request.ends.end.points(), request.degree.u + 1);
    std::vector<std::string> names;
    for (int total = std::min(request.ends.points() - 1, atStart + atEnd); total >= 0 && names.empty(); --total) {
        for (int first = std::min(atStart, total); first >= std::max(0, total - atEnd); --first) {
            request.ends = {endBinding(first), endBinding(total - first)};
            if (tightest(shape, request))
                names.push_back(nameOf(request.ends));
        }
    }
    return names;
}

/// Each try is a whole reduction, so it looks only a few degrees up.
std::optional<int> degreeThatDoes(const Shape& shape, FitRequest request) {
    constexpr int reach = 4;
    const int highest = std::min(request.degree.u + reach, degreeOf(shape).u - 1);
    for (int degree = request.degree.u + 1; degree <= highest && !request.points; ++degree) {
        request.degree = degree;
        if (tightest(shape, request))
            return degree;
    }
    return std::nullopt;
}

[[noreturn]] void refuseEnds(const Shape& shape, const FitRequest& request) {
    const int points = request.points.value_or(request.degree.u + 1).u;
    const bool lacksPoints = request.growth ? anEndExceedsTheDegree(request) : request.ends.points() > points;
    std::string text = "ends " + nameOf(request.ends) + " make enclosure impossible at degree " +
                       std::to_string(request.degree.u) + ": " +
                       (lacksPoints ? "they fix more control points than the result has"
                                    : "the boxes that they fix leak or run backwards");
    if (const auto names = endsThatDo(shape, request); !names.empty())
        text += "; ends " + alternatives({names.begin(), names.end()}) + " would do";
    if (const auto degree = degreeThatDoes(shape, request))
        text += ", and so would degree " + std::to_string(*degree);
    throw InvalidInput(text);
}

} // namespace

Tightness tightnessOf(const Shape& original, const Shape& band, double leastAdded) {
    // An enclosure may leak by the least tolerance, so thicknesses mean nothing to a few times that.
    constexpr double noiseFactor = 10;
    const double thickness = meanThickness(band), rounding = noiseFactor * leastTolerance(original);
    const double least = std::min(meanThickness(original) + leastAdded, thickness);
    return {least, thickness - least <= rounding ? 0 : (thickness - least) / std::max(leastAdded, rounding)};
}

Approximation byTightest(const Shape& shape, const FitRequest& request) {
    if (request.ends.isGeometric())
        throw InvalidInput("a band takes free or Ck ends, not " + nameOf(request.ends));
    auto result = tightest(shape, request);
    if (!result)
        refuseEnds(shape, request);
    return std::move(*result);
}

} // namespace ballpoint
