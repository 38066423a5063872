#include "core/fit/surface/control_net.h"

#include "core/base/support.h"
#include "core/basis/bspline.h"
#include "core/fit/surface/surface_source.h"
#include "core/shape/unchecked.h"

#include <algorithm>
#include <numeric>

namespace ballpoint {
namespace {

/// The B-splines that act at one parameter.
struct Row {
    Row(const bspline::Knots& knots, int degree, double t) : values(degree + 1), slopes(degree + 1) {
        const int span = bspline::spanAt(knots, degree, t);
        first = span - degree;
        // A derivative is a difference of two functions of one degree less.
        bspline::basisValues(knots, degree - 1, span, t, values.data());
        for (int i = 0; i < degree; ++i) {
            const double slope = degree * values[i] / (knots[span + i + 1] - knots[first + i + 1]);
            slopes[i] -= slope;
            slopes[i + 1] += slope;
        }
        bspline::basisValues(knots, degree, span, t, values.data());
    }

    int first;
    std::vector<double> values, slopes;
};

} // namespace

Stencil::Stencil(const Surface& surface, double u, double v) {
    const Row alongU(surface.knots[0], surface.degree.u, u), alongV(surface.knots[1], surface.degree.v, v);
    Term sum{};
    terms.reserve(alongU.values.size() * alongV.values.size());
    for (int i = 0; i < count(alongU.values); ++i) {
        for (int j = 0; j < count(alongV.values); ++j) {
            const int index = (alongU.first + i) * surface.size.v + alongV.first + j;
            const double weight = surface.weights.empty() ? 1 : surface.weights[index];
            const Term& term = terms.emplace_back(
                Term{index,
                     weight * alongU.values[i] * alongV.values[j],
                     {weight * alongU.slopes[i] * alongV.values[j], weight * alongU.values[i] * alongV.slopes[j]}});
            sum = {0, sum.value + term.value, {sum.slopes[0] + term.slopes[0], sum.slopes[1] + term.slopes[1]}};
        }
    }
    for (Term& term : terms) {
        term.value /= sum.value;
        for (int direction = 0; direction < 2; ++direction)
            term.slopes[direction] = (term.slopes[direction] - term.value * sum.slopes[direction]) / sum.value;
    }
}

Point Stencil::pointOn(const Surface& surface) const {
    Point point;
    for (const Term& term : terms)
        point += term.value * surface.points[term.index];
    return point;
}

Stencil::Jet Stencil::jetOn(const Surface& surface) const {
    // From one of the points, so that a small face far from the origin keeps its derivatives' digits.
    const Point base = surface.points[terms.front().index];
    Jet jet{base, {}};
    for (const Term& term : terms) {
        const Point point = surface.points[term.index] - base;
        jet.point += term.value * point;
        jet.derivatives[0] += term.slopes[0] * point;
        jet.derivatives[1] += term.slopes[1] * point;
    }
    return jet;
}

ControlNet::ControlNet(Surface surface)
    : surface_(std::move(surface)), mobility_(surface_.points.size(), anywhere), twins_(surface_.points.size()) {
    // A fit keeps its seams and flat rims up to rounding.
    constexpr double roundingShare = 1e-11;
    const double rounding = roundingShare * unchecked::largestCoordinate(surface_);
    const Extent size = surface_.size;
    rims_ = flatRimsOf(surface_, {}, rounding);
    for (int rim = 0; rim < count(rims_); ++rim)
        for (const int index : rims_[rim].indicesIn(size))
            mobility_[index] = rims_[rim].isPoint() ? nowhere : rim;
    for (const int corner : cornersOf(size))
        mobility_[corner] = nowhere;
    std::iota(twins_.begin(), twins_.end(), 0);
    for (int direction = 0; direction < 2; ++direction) {
        const auto join = [&](int one, int other) {
            const auto first = lineIndices(size, direction, one), second = lineIndices(size, direction, other);
            for (int k = 0; k < count(first); ++k)
                joinRings(first[k], second[k]);
        };
        for (int line = 0; line + 1 < size[direction]; ++line)
            if (repeatsLine(surface_, direction, line, rounding))
                join(line, line + 1);
        const auto coincide = [&](int a, int b) { return length(surface_.points[a] - surface_.points[b]) <= rounding; };
        if (std::ranges::equal(sideIndices(size, direction, 0), sideIndices(size, direction, 1), coincide))
            join(0, size[direction] - 1);
    }
    for (int index = 0; index < count(twins_); ++index)
        for (int twin = twins_[index]; twin != index; twin = twins_[twin])
            if (mobility_[twin] == nowhere || mobility_[index] == anywhere)
                mobility_[index] = mobility_[twin];
}

void ControlNet::joinRings(int one, int other) {
    for (int twin = twins_[one]; twin != one; twin = twins_[twin])
        if (twin == other)
            return;
    std::swap(twins_[one], twins_[other]);
}

void ControlNet::push(const Stencil& stencil, double amount) {
    double response = 0, whole = 0;
    for (int k = 0; k < count(moves_); ++k) {
        const int mobility = mobility_[stencil.terms[k].index];
        Point& move = moves_[k];
        whole += dot(move, move);
        if (mobility == nowhere)
            move = {};
        else if (mobility != anywhere)
            move = move - rims_[mobility].offset({move, 0});
        response += dot(move, move);
    }
    // Next to a point that is held, the free ones have so little say that they would be flung away.
    constexpr double leastSay = 0.01;
    if (!(whole > 0))
        return;
    const double factor = amount / std::max(response, leastSay * whole);
    for (int k = 0; k < count(moves_); ++k) {
        const int index = stencil.terms[k].index;
        surface_.points[index] += factor * moves_[k];
        for (int twin = twins_[index]; twin != index; twin = twins_[twin])
            surface_.points[twin] += factor * moves_[k];
    }
}

} // namespace ballpoint
