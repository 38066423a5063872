#include "core/fit/section.h"

#include "core/base/support.h"
#include "core/shape/access.h"

#include <algorithm>

namespace ballpoint {
namespace {

using bspline::Side;

End stronger(End a, End b) {
    return b.points() > a.points() ? b : a;
}

/// What keeps a joint between two sections as smooth as it was.
End endFor(Joint joint, int degree) {
    if (degree > 1 && joint.continuity > 0)
        return End::c(std::min(joint.continuity, degree - 1));
    return degree > 1 && joint.continuity == 0 && joint.angle <= visibleAngle ? End::g(1) : End::c(0);
}

/// Whether one of the two pieces at a joint covers a real distance in a sliver of the other's time. No samples of
/// the two together would find that dash, so it gets a section of its own.
bool bordersDash(const Path& path, int piece, double tolerance) {
    const double before = path.range(piece - 1).width(), after = path.range(piece).width();
    if (std::min(before, after) > 0.01 * std::max(before, after))
        return false;
    const auto reachOf = [&](int own) {
        return length(
            boundsOf(mapped(path.coefficients(own), [](Weighted value) { return value.projected(); })).size());
    };
    const int narrow = before < after ? piece - 1 : piece, wide = before < after ? piece : piece - 1;
    return reachOf(narrow) > tolerance / 4 &&
           reachOf(narrow) / path.range(narrow).width() > 20 * reachOf(wide) / path.range(wide).width();
}

void closeSeam(std::vector<Section>& sections, int degree) {
    Section &first = sections.front(), &last = sections.back();
    const Joint seam = jointBefore(*first.path, 0, degree - 1, Coordinates::Cartesian);
    if (seam.continuity < 0)
        return;
    const End end = endFor(seam, degree);
    if (sections.size() == 1 && !end.isGeometric() && !first.ends.isGeometric()) {
        first.seamOrders = end.points();
        return;
    }
    const End kept = first.ends.start.isGeometric() || last.ends.end.isGeometric()
                         ? (end.order > 0 ? End::g(std::min(end.order, 2)) : end)
                         : end;
    first.ends.start = stronger(first.ends.start, kept);
    last.ends.end = stronger(last.ends.end, kept);
    first.required.start = stronger(first.required.start, End::c(0));
    last.required.end = stronger(last.required.end, End::c(0));
}

void measureEnds(Section& section) {
    const Path& path = *section.path;
    const Interval range = section.range();
    section.jets = {path.jet(section.firstPiece, range.low, std::max(1, section.ends.start.points()), range.width()),
                    path.jet(section.lastPiece, range.high, std::max(1, section.ends.end.points()), -range.width())};
    if (!section.ends.isGeometric())
        return;
    section.tangents = {inwardDirection(path, section.firstPiece, Side::Start),
                        inwardDirection(path, section.lastPiece, Side::End)};
    for (int piece = section.firstPiece; piece <= section.lastPiece; ++piece) {
        const auto values = path.coefficients(piece);
        for (int i = 1; i < count(values); ++i)
            section.size += length(values[i].projected() - values[i - 1].projected());
    }
}

int leastPoints(const Section& section) {
    if (section.ends == Ends(End::g(1)) && section.apex())
        return 3;
    return section.ends.points() + std::max(0, section.seamOrders - section.firstSeamOrder());
}

} // namespace

int Section::firstSeamOrder() const {
    return std::min(ends.start.points(), ends.end.points());
}

std::optional<Point> Section::apex() const {
    const Point from = jets[0][0], chord = jets[1][0] - from, a = tangents[0], b = tangents[1], normal = cross(a, b);
    const double span = length(chord), sine = length(normal);
    if (size == 0)
        return from;
    if (sine < 1e-9) { // parallel tangents meet only along the chord
        const bool straight = dot(a, chord) > 0 && dot(b, chord) < 0 && length(cross(a, chord)) <= 1e-9 * span;
        return straight ? std::optional(from + 0.5 * chord) : std::nullopt;
    }
    const double alongA = dot(cross(chord, b), normal) / (sine * sine),
                 alongB = dot(cross(chord, a), normal) / (sine * sine);
    if (std::min(alongA, alongB) <= 1e-9 * span || std::abs(dot(chord, normal)) > 1e-9 * span * sine)
        return std::nullopt;
    return from + alongA * a;
}

int Section::leastSpans(int degree) const {
    return std::max(1, leastPoints(*this) - degree);
}

void Section::fitInto(int points) {
    // A far apex would keep the joints smooth at the price of the whole shape.
    const auto apexIsFar = [&] {
        return points == 3 && ends != required && ends.points() > 3 &&
               length(apex().value_or(Point{}) - jets[0][0]) > 2 * size;
    };
    while (leastPoints(*this) > points || apexIsFar()) {
        const int side =
            ends.start == required.start || (ends.end != required.end && ends.end.order > ends.start.order) ? 1 : 0;
        if (seamOrders > std::max(1, firstSeamOrder())) {
            --seamOrders;
        } else if (ends[side] != required[side]) {
            ends[side] = ends[side].points() - 1 > required[side].points() ? End{ends[side].kind, ends[side].order - 1}
                                                                           : required[side];
        } else if (ends == Ends(End::g(1)) && points == 3) {
            throw InvalidInput("a quadratic cannot keep G1 at both ends here, because the end tangents do not meet "
                               "ahead of the ends; raise the degree or give a tolerance");
        } else {
            requireRoom(ends, points);
            seamOrders = 0;
        }
    }
}

std::vector<Section> sectionsOf(const Path& path, Dimension dimension, const Sectioning& sectioning,
                                const std::stop_token& stop) {
    for (int side = 0; side < 2; ++side)
        if (sectioning.ends[side].order > sectioning.degree)
            throw InvalidInput("ends " + nameOf(sectioning.ends[side]) + " need a degree of at least " +
                               std::to_string(sectioning.ends[side].order));
    const Section whole{.path = &path,
                        .dimension = dimension,
                        .lastPiece = path.pieceCount() - 1,
                        .required = sectioning.ends,
                        .ends = sectioning.ends,
                        .stop = stop};
    std::vector<Section> sections{whole};
    for (int piece = 1; sectioning.rule && piece < path.pieceCount(); ++piece) {
        const Joint joint = jointBefore(path, piece, 1, sectioning.rule->coordinates);
        const auto tolerance = sectioning.rule->smallestKink;
        if (!sectioning.rule->breaksAt(joint) && !(tolerance && bordersDash(path, piece, *tolerance)))
            continue;
        sections.push_back(whole);
        Section &before = sections[sections.size() - 2], &after = sections.back();
        before.lastPiece = piece - 1;
        after.firstPiece = piece;
        after.followsJump = joint.continuity < 0;
        before.required.end = after.required.start = End::c(0);
        before.ends.end = after.ends.start = endFor(
            joint.continuity > 0 ? jointBefore(path, piece, sectioning.degree - 1, Coordinates::Cartesian) : joint,
            sectioning.degree);
    }
    if (sectioning.seam == Seam::Kept)
        closeSeam(sections, sectioning.degree);
    for (Section& section : sections)
        measureEnds(section);
    return sections;
}

Spline placed(const Section& section, Spline fit) {
    for (Point& point : fit.points)
        point += section.path->origin();
    return fit;
}

Spline joined(const std::vector<Section>& sections, const std::vector<Spline>& fits, const Spline& original) {
    const Path& path = *sections.front().path;
    const bool weighted = std::ranges::any_of(fits, [](const Spline& fit) { return !fit.weights.empty(); });
    Spline whole{fits.front().degree, {}, {}, {}, original.dimension};
    for (int k = 0; k < count(fits); ++k) {
        Spline fit = placed(sections[k], fits[k]);
        if (weighted)
            fit.weights.resize(fit.points.size(), 1);
        const int shared = k == 0 || sections[k].followsJump ? 0 : 1;
        const double scale =
            shared && weighted ? whole.weights.back() / fit.weights.front() : path.frame().weightScale();
        if (shared)
            whole.knots.pop_back();
        whole.knots.insert(whole.knots.end(), fit.knots.begin() + (k == 0 ? 0 : fit.degree + 1), fit.knots.end());
        whole.points.insert(whole.points.end(), fit.points.begin() + shared, fit.points.end());
        for (int i = shared; i < count(fit.weights); ++i)
            whole.weights.push_back(scale * fit.weights[i]);
    }
    const bool keepsStart = sections.front().ends.start.points() > 0, keepsEnd = sections.back().ends.end.points() > 0;
    const bool clamped = bspline::isClampedAtStart(original.knots, original.degree) &&
                         bspline::isClampedAtEnd(original.knots, original.degree);
    if (keepsStart && clamped)
        whole.points.front() = original.points.front();
    if (keepsEnd && clamped)
        whole.points.back() = original.points.back();
    const bool closes =
        sections.front().seamOrders > 0 ||
        (keepsStart && keepsEnd && !clamped && jointBefore(path, 0, 0, Coordinates::Cartesian).continuity >= 0);
    if (closes && keepsEnd && !keepsStart)
        whole.points.front() = whole.points.back();
    else if (closes)
        whole.points.back() = whole.points.front();
    if (!differ(whole.weights))
        whole.weights.clear();
    return whole;
}

} // namespace ballpoint
