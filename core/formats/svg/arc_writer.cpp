#include "core/formats/svg/arc_writer.h"

#include "core/base/direction.h"
#include "core/base/precision.h"
#include "core/base/support.h"
#include "core/formats/svg/numbers.h"

#include <algorithm>
#include <numbers>

namespace ballpoint::svg {
namespace {

constexpr double pi = std::numbers::pi;
/// A half circle is not to be called the large arc for the sake of its last bits.
constexpr double angleNoise = 1e-12;

/// A rational quadratic with the middle weight w < 1 is the affine image of a circular arc of half-angle acos(w).
Arc arcOf(std::span<const Span> conics, double magnitude) {
    const Curve& conic = conics.front().piece.curve;
    const auto& p = conic.points;
    const double w = middleWeight(conic), sineSquared = (1 - w) * (1 + w);
    // So near 1, a weight has lost half its digits.
    constexpr double flatSineSquared = 1e-8;
    if (const auto flat = sineSquared < flatSineSquared ? circularArcOf(conics) : std::nullopt)
        return {{flat->arc.radius(), flat->arc.radius()}, 0, false, flat->arc.sweep < 0};
    const Point middle = 0.5 * (p[0] + p[2]);
    const Point a = (w / sineSquared) * (p[1] - middle), b = (p[2] - middle) / std::sqrt(sineSquared);
    const double xx = a.x * a.x + b.x * b.x, yy = a.y * a.y + b.y * b.y, xy = a.x * a.y + b.x * b.y;
    const double spread = std::hypot(xx - yy, 2 * xy), major = std::sqrt((xx + yy + spread) / 2), turn = cross(a, b).z;
    // The radii come from differences of the control points, which magnifies their noise.
    const double noise = noiseAt(magnitude + major) / sineSquared;
    const bool isCircle = spread <= noise * major;
    const double minor = isCircle ? major : std::abs(turn) / major;
    const double tilt = isCircle ? 0 : -std::atan2(2 * xy, xx - yy) * 90 / pi;
    const auto radius = [&](double value) { return shortNumber(value, major, noise).value_or(value); };
    return {{radius(major), radius(minor)},
            shortNumber(tilt, 90, 90 * noise / major).value_or(tilt),
            2 * std::acos(w) * count(conics) > pi + angleNoise,
            turn < 0};
}

/// The sweep that a reader gives a circular arc with these numbers.
double sweepOf(const Arc& arc, double chord) {
    const double minor = 2 * std::asin(std::min(1.0, chord / 2 / arc.radii.x));
    return arc.large ? 2 * pi - minor : minor;
}

CircularArc throughMiddleOf(const CircularArc& exact, Point start, Point end) {
    const Point middle = exact.at(0.5);
    return {start, end, 2 * angleBetween(unit(middle - start), unit(end - middle))};
}

Arc numbersOf(const CircularArc& arc, double radius) {
    return {{radius, radius}, 0, std::abs(arc.sweep) > pi + angleNoise, arc.sweep < 0};
}

/// Whether the exact arc passes within `shift` of the other's circle at its quarters, which with the ends fix it.
bool passesNear(const CircularArc& exact, const CircularArc& other, double shift) {
    const Point chord = other.to - other.from, tangent = turnedBy(turnOf(-other.sweep / 2), unit(chord));
    const double curvature = 2 * std::sin(other.sweep / 2) / length(chord);
    return std::ranges::all_of(std::array{0.25, 0.5, 0.75}, [&](double share) {
        const Point step = exact.at(share) - other.from;
        return std::abs(dot(step, leftOf(tangent)) - curvature / 2 * dot(step, step)) <= shift;
    });
}

/// For ends that get no more digits: the arc between them that passes the middle of the exact one.
Arc roundedCircle(const CircularArc& exact, Point start, Point end, int decimals) {
    // A tenth of a degree at either end, and half the last decimal in the middle.
    constexpr double mostTurn = 0.00175, bulgeShare = 0.5;
    const CircularArc own = throughMiddleOf(exact, start, end);
    return shortestCircle(own, start, end, {bulgeShare * lastPlace(decimals), {mostTurn, mostTurn}})
        .value_or(numbersOf(own, own.radius()));
}

/// How far a reader's arithmetic can move an arc.
struct ArcRounding {
    double ordinary = 0;
    /// The centre lies sqrt(1 - h²) radii from the chord, where h is half the chord in radii. Near half a turn that
    /// root turns the last bit of h into the eighth digit of the centre.
    double ofCentre = 0;

    [[nodiscard]] double total() const { return ordinary + ofCentre; }
};

ArcRounding roundingBoundOf(const Arc& arc, double sweep, double magnitude) {
    constexpr int roundings = 16;
    const double major = std::max(arc.radii.x, arc.radii.y), minor = std::min(arc.radii.x, arc.radii.y);
    const double halfChord = std::abs(std::sin(sweep / 2)), depth = std::abs(std::cos(sweep / 2));
    const double shift = roundings * epsilon * (halfChord * major + magnitude) / minor;
    // A long arc between near ends also swings about them.
    const double swing = std::abs(sweep) > pi ? 2 * shift / halfChord : 0;
    return {major * (shift + swing),
            major * std::min(std::sqrt(2 * shift), shift / depth) * std::min(1.0, std::abs(sweep))};
}

} // namespace

std::optional<Arc> shortestCircle(const CircularArc& exact, Point start, Point end, const ArcAllowance& allowance) {
    // A reader enlarges a radius that is too small, but people expect it to be about the circle's.
    constexpr double mostShortfall = 0.02;
    constexpr int mostDigits = 15;
    if (start == end)
        return std::nullopt;
    const double chord = length(end - start), swing = angleBetween(exact.to - exact.from, end - start);
    if (std::abs(swing) > std::ranges::max(allowance.turns))
        return std::nullopt;
    const auto suits = [&](const Arc& arc) {
        if (!(arc.radii.x > (1 - mostShortfall) * chord / 2))
            return false;
        const CircularArc read{start, end, std::copysign(sweepOf(arc, chord), exact.sweep)};
        const double opening = (read.sweep - exact.sweep) / 2;
        return std::abs(swing - opening) <= allowance.turns[0] && std::abs(swing + opening) <= allowance.turns[1] &&
               passesNear(exact, read, allowance.shift);
    };
    // The one keeps its tangents best, and the other its middle.
    const std::array models{CircularArc{start, end, exact.sweep}, throughMiddleOf(exact, start, end)};
    const std::array radii{models[0].radius(), models[1].radius()};
    for (int digits = 0; digits <= mostDigits + std::max(0.0, -std::log10(chord)); ++digits) {
        for (int k = 0; k < count(models); ++k)
            if (const Arc arc = numbersOf(models[k], roundedTo(digits, radii[k])); suits(arc))
                return arc;
        // Near half a turn, only a radius that is too small is sure to give just that.
        const Arc half = numbersOf({start, end, std::copysign(pi, exact.sweep)},
                                   roundedTo(digits, chord / 2 - lastPlace(digits) / 2));
        if (suits(half))
            return half;
    }
    return std::nullopt;
}

WrittenArc writeArc(std::span<const Span> conics, const ArcSetting& setting) {
    const auto [start, end, magnitude, allowance, decimals, chosen] = setting;
    const Curve& first = conics.front().piece.curve;
    std::optional<Arc> circle = chosen;
    if (const auto found = !circle && decimals && start != end ? circularArcOf(conics) : std::nullopt)
        circle = roundedCircle(found->arc, start, end, decimals.value_or(0));
    Arc arc = circle ? *circle : arcOf(conics, magnitude);
    const double sweep =
        circle ? sweepOf(arc, length(end - start)) : 2 * std::acos(middleWeight(first)) * count(conics);
    const ArcRounding rounding = roundingBoundOf(arc, sweep, magnitude);
    // Radii that are clearly too small mean exactly half a turn: SVG enlarges them, with the centre on the chord.
    constexpr double shrinking = 0.999, nearHalfTurn = 1e-4;
    const bool isPinned = circle && arc.radii.x < length(end - start) / 2 - rounding.ordinary;
    // A radius of many digits would also lose the centre in a reader that works in single precision.
    constexpr double exactHalfTurn = 2e-7;
    const bool isFragile = std::abs(sweep - pi) < exactHalfTurn && !shortNumber(arc.radii.x, arc.radii.x, 0);
    const bool pinsCentre = !isPinned && (rounding.total() > allowance || isFragile) &&
                            std::abs(sweep - pi) < nearHalfTurn &&
                            rounding.ordinary < nearHalfTurn * std::min(arc.radii.x, arc.radii.y);
    if (pinsCentre)
        arc.radii = shrinking * arc.radii;
    WrittenArc written{arc};
    const auto read = centred(flipped(start), arc, flipped(end));
    if (!read || std::abs(read->sweep) >= pi * count(conics)) {
        const Interval range{conics.front().piece.range.low, conics.back().piece.range.high};
        return {std::nullopt, {{range, {{}, {start, end}}}}};
    }
    Outline outline(flipped(start));
    outline.arcTo(read->ellipse, read->angle, read->sweep, flipped(end), count(conics));
    written.pieces = piecesOf(outline.finished());
    written.uncertainty = isPinned || pinsCentre ? rounding.ordinary : rounding.total();
    double gap = 0;
    for (int k = 0; k < count(conics); ++k) {
        const Curve& own = conics[k].piece.curve;
        Curve& curve = written.pieces[k].curve;
        curve.points = mapped(curve.points, flipped);
        curve.weights.resize(3, 1);
        gap = std::max({gap, length(curve.points[1] - own.points[1]), length(curve.points[2] - own.points[2]),
                        std::abs(curve.weights[1] - middleWeight(own)) * length(own.points[1] - own.points[0])});
        curve.weights = reparametrised(curve.weights, own);
        written.pieces[k].range = conics[k].piece.range;
    }
    // The radii are noisier than the points, and the apex of a piece moves further than the piece.
    constexpr double slack = 100;
    written.isFaithful = circle || gap <= slack * rounding.total();
    return written;
}

} // namespace ballpoint::svg
