#include "core/formats/svg/arc_writer.h"

#include "core/base/precision.h"
#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/svg/numbers.h"
#include "core/formats/svg/segment.h"
#include "core/formats/svg/syntax.h"

#include <algorithm>
#include <numbers>

namespace ballpoint::svg {
namespace {

constexpr double pi = std::numbers::pi;
/// A half circle is not to be called the large arc for the sake of its last bits.
constexpr double angleNoise = 1e-12;

/// A rational quadratic with the middle weight w < 1 is the affine image of a circular arc of half-angle acos(w).
Arc arcOf(const Curve& conic, int pieces, double magnitude) {
    const auto& p = conic.points;
    const double w = middleWeight(conic), sineSquared = (1 - w) * (1 + w);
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
            2 * std::acos(w) * pieces > pi + angleNoise,
            turn < 0};
}

std::string commandFor(const Arc& arc, Point end) {
    const auto flag = [](bool isSet) { return isSet ? '1' : '0'; };
    return 'A' + exactText(arc.radii.x) + ' ' + exactText(arc.radii.y) + ' ' + exactText(arc.tilt + 0.0) + ' ' +
           flag(arc.large) + ' ' + flag(arc.sweeps) + ' ' + textOf(end);
}

/// How far a reader's arithmetic can move an arc.
struct Doubt {
    double ordinary = 0;
    /// The centre lies sqrt(1 - h²) radii from the chord, where h is half the chord in radii. Near half a turn that
    /// root turns the last bit of h into the eighth digit of the centre.
    double ofCentre = 0;

    [[nodiscard]] double total() const { return ordinary + ofCentre; }
};

Doubt doubtAbout(const Arc& arc, double sweep, double magnitude) {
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

WrittenArc writeArc(std::span<const Piece> conics, Point start, Point end, double magnitude, double allowance) {
    Arc arc = arcOf(conics.front().curve, count(conics), magnitude);
    const double sweep = 2 * std::acos(middleWeight(conics.front().curve)) * count(conics);
    const Doubt doubt = doubtAbout(arc, sweep, magnitude);
    // Radii that are clearly too small mean exactly half a turn: SVG enlarges them, with the centre on the chord.
    constexpr double shrinking = 0.999, nearHalfTurn = 1e-4;
    const bool pinsCentre = doubt.total() > allowance && std::abs(sweep - pi) < nearHalfTurn &&
                            doubt.ordinary < nearHalfTurn * std::min(arc.radii.x, arc.radii.y);
    if (pinsCentre)
        arc.radii = shrinking * arc.radii;
    WrittenArc written{commandFor(arc, end)};
    const auto read = centred(flipped(start), arc, flipped(end));
    if (!read || std::abs(read->sweep) >= pi * count(conics)) {
        written.pieces = {{{conics.front().range.low, conics.back().range.high}, {{}, {start, end}}}};
        written.command = 'L' + textOf(end);
        return written;
    }
    Outline outline(flipped(start));
    outline.arcTo(read->ellipse, read->angle, read->sweep, flipped(end), count(conics));
    written.pieces = piecesOf(outline.shape());
    written.uncertainty = pinsCentre ? doubt.ordinary : doubt.total();
    double gap = 0;
    for (int k = 0; k < count(conics); ++k) {
        const Curve& own = conics[k].curve;
        Curve& curve = written.pieces[k].curve;
        curve.points = mapped(curve.points, flipped);
        curve.weights.resize(3, 1);
        gap = std::max({gap, length(curve.points[1] - own.points[1]), length(curve.points[2] - own.points[2]),
                        std::abs(curve.weights[1] - middleWeight(own)) * length(own.points[1] - own.points[0])});
        curve.weights = reparametrised(curve.weights, own);
        written.pieces[k].range = conics[k].range;
    }
    // The radii are noisier than the points, and the apex of a piece moves further than the piece.
    constexpr double leeway = 100;
    written.isFaithful = gap <= leeway * doubt.total();
    return written;
}

} // namespace ballpoint::svg
