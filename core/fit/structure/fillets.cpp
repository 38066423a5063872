// An arc that touches two lines has one free number: where it leaves the first. The secant method sets that so that the
// outline lies as much inside the arc as outside. The lines may be parallel, as at the end of a slot.

#include "core/fit/structure/fillets.h"

#include <numbers>

namespace ballpoint {
namespace {

/// In tolerances: how far a fillet may lie from the arc if it is of clean curves, of facets, or traced and not rough.
constexpr double cleanError = 0.05, facetError = 0.3, tracedError = 0.45;
/// Cubics that stand for an arc miss it by less than this share of its radius.
constexpr double shareOfRadius = 5e-4;
/// In tolerances: how far the end of an exact line may slide, since it is rounded or has run on into the fillet.
constexpr double longestCleanSlide = 0.4;

struct Arc {
    Chord ends;
    Circle circle;
};

class FilletSearch {
public:
    FilletSearch(const Chords& chords, const Straight& before, const Straight& after)
        : chords_(chords), first_{before.line.footOf(chords.at(before.range.high)), before.line.direction},
          second_(after.line), gap_{before.range.high, after.range.low} {
        const PlanePoint across = chords.at(gap_.high) - first_.point;
        sense_ = std::copysign(1, wedge(first_.direction, across));
        double turn = angleBetween(first_.direction, second_.direction);
        turn += turn * sense_ < 0 ? sense_ * fullTurn : 0;
        halfTurn_ = turn / 2;
    }

    /// Whether it turns by enough to tell its radius, and by little enough to tell its ends.
    [[nodiscard]] bool isTelling() const {
        return std::abs(halfTurn_) > 2 * visibleAngle && std::abs(halfTurn_) < 0.75 * std::numbers::pi;
    }

    /// The arc that starts so much further along the first line.
    [[nodiscard]] std::optional<Arc> arcFrom(double slide) const {
        const Line chord{first_.point + slide * first_.direction,
                         turnedBy(inPlane(turnOf(halfTurn_)), first_.direction)};
        const auto end = chord.meetingWith(second_);
        const double radius =
            end ? inner(*end - chord.point, chord.direction) / (2 * std::abs(std::sin(halfTurn_))) : 0;
        if (!(radius > 0) || !end)
            return std::nullopt;
        return Arc{{chord.point, *end}, {chord.point + (sense_ * radius) * leftOf(first_.direction), radius}};
    }

    /// Of the vertices in the gap from the arc, positive outside: the sum, and the largest in size.
    struct Errors {
        double sum = 0, largest = 0;
    };
    [[nodiscard, gnu::flatten]] Errors errorsOf(const Arc& arc) const {
        Errors errors;
        const PlanePoint along = arc.ends.to - arc.ends.from;
        chords_.forEachPoint(gap_, [&](PlanePoint point, double) {
            double error = norm(point - arc.circle.centre) - arc.circle.radius;
            if (sense_ * wedge(along, point - arc.ends.from) > 0) { // it lies beside one of the lines
                const bool isEarly = inner(along, point - arc.ends.at(0.5)) < 0;
                error = -sense_ * (isEarly ? first_ : second_).offsetOf(point);
            }
            errors = {errors.sum + error, std::max(errors.largest, std::abs(error))};
        });
        return errors;
    }

    [[nodiscard]] std::optional<Arc> best() const {
        constexpr int mostRounds = 6;
        constexpr double settled = 1e-3;
        double slide = 0, step = gap_.width() / 16, last = 0;
        for (int round = 0; round < mostRounds && std::abs(step) > settled; ++round) {
            const auto arc = arcFrom(slide);
            if (!arc)
                return std::nullopt;
            const double sum = errorsOf(*arc).sum;
            if (round > 0)
                step = sum == last ? 0 : std::clamp(step * sum / (last - sum), -gap_.width(), gap_.width());
            slide += step;
            last = sum;
        }
        return arcFrom(slide);
    }

private:
    const Chords& chords_;
    Line first_, second_;
    Interval gap_;
    /// 1 if it turns left, and -1 if right.
    double sense_ = 1, halfTurn_ = 0;
};

} // namespace

std::optional<Fillet> filletBetween(const Chords& chords, const Straight& before, const Straight& after, Noise noise) {
    const FilletSearch search(chords, before, after);
    if (!search.isTelling())
        return std::nullopt;
    const Interval gap{before.range.high, after.range.low};
    const auto holds = [&](const Arc& arc) {
        const double ofClean = (chords.hasCurves() ? cleanError : facetError) + shareOfRadius * arc.circle.radius;
        return search.errorsOf(arc).largest <=
               std::min(noise.isTraced ? tracedError + noise.roughness : ofClean, 1 - cleanError);
    };
    // An exact fillet keeps its very ends.
    auto arc = noise.isTraced ? std::nullopt : search.arcFrom(0);
    const bool isExact =
        arc && norm(arc->ends.to - chords.at(gap.high)) <= arc->circle.radius * visibleAngle / 8 && holds(*arc);
    if (isExact)
        arc->ends.to = chords.at(gap.high);
    else
        arc = search.best();
    if (!arc || !(isExact || holds(*arc)))
        return std::nullopt;
    const double slide = std::max(norm(arc->ends.from - chords.at(gap.low)), norm(arc->ends.to - chords.at(gap.high)));
    if (!noise.isTraced && chords.hasCurves() && slide > longestCleanSlide)
        return std::nullopt;
    const Interval early{before.range.middle(), gap.middle()}, late{gap.middle(), after.range.middle()};
    const Chords::Foot from = isExact ? Chords::Foot{gap.low, 0} : chords.footOf(arc->ends.from, early),
                       to = isExact ? Chords::Foot{gap.high, 0} : chords.footOf(arc->ends.to, late);
    if (std::max(from.distance, to.distance) > 1 - cleanError || !(from.arcLength < to.arcLength))
        return std::nullopt;
    Fillet fillet{{.arcLength = from.arcLength, .point = arc->ends.from, .next = Treatment::Round},
                  {.arcLength = to.arcLength, .point = arc->ends.to, .next = Treatment::Straight}};
    fillet.from.smoothAlong(before.line.direction);
    fillet.to.smoothAlong(after.line.direction);
    return fillet;
}

} // namespace ballpoint
