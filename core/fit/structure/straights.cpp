// Any curve is straight for a while, as far as a narrow band can tell. What sets a true line apart is that it stays in
// the band far longer than its neighbours do, or all the way from one corner to the next. So a side is cut greedily
// into runs that fit the band, and each long one is grown to its full length and held against the runs beyond its ends.
// The band is as narrow as the noise allows.

#include "core/fit/structure/straights.h"

#include "core/fit/structure/blurred_corners.h"

namespace ballpoint {
namespace {

/// In tolerances, the half-widths of the band: for rounding alone, for the wobble of a tracer's curves, and at most.
constexpr double cleanBand = 0.03, tracedBand = 0.25, widestBand = 0.85;
/// Zigzags reach this many times as far as their usual size.
constexpr double peaksOfRoughness = 1.5;
/// In tolerances: how much wider the band is for a whole side between two corners.
constexpr double bandOfWholeSide = 0.2;
/// The ends of a line in noise are known only roughly, so one that seems a little too short is taken too.
constexpr double shortestLine = 0.85 * longLine;
/// In tolerances. Two runs whose angle times the shorter's length is more meet in a kink, since facets of one curve
/// would lie further than the tolerance from any smooth fit.
constexpr double leastKink = 16;

/// How many times as long as the runs next to it a line must be. A curve's run reaches 2 where it inflects or is
/// flattest.
constexpr double ratioOfFreeLine = 3;
/// The same for a line that is level or upright, and for one that starts at a corner.
constexpr double ratioOfLevelLine = 1.8, ratioFromCorner = 1.3;

class StraightSearch {
public:
    StraightSearch(const Chords& chords, const Side& side, Noise noise)
        : chords_(chords), side_(side), noise_(noise),
          band_(noise.isTraced ? std::min(tracedBand + peaksOfRoughness * noise.roughness, widestBand) : cleanBand) {}

    [[nodiscard]] std::vector<Straight> run() const {
        if (const auto whole = wholeSide())
            return {*whole};
        if (side_.range.width() < shortestLine || !(noise_.isTraced || hasFlatPiece()))
            return {};
        const std::vector<double> cuts = greedyCuts();
        std::vector<Straight> straights;
        for (int k = 0; k + 1 < count(cuts); ++k) {
            const Interval seed{cuts[k], cuts[k + 1]};
            const double taken = straights.empty() ? side_.range.low : straights.back().range.high;
            if (seed.middle() <= taken || !isSeed(cuts, k))
                continue;
            if (const auto straight = grown({std::max(seed.low, taken), seed.high}, {taken, side_.range.high}))
                straights.push_back(*straight);
        }
        return straights;
    }

    /// Between the two shortest runs.
    [[nodiscard]] double tightestBend() const {
        const std::vector<double> cuts = greedyCuts();
        int best = 1;
        for (int k = 2; k + 1 < count(cuts); ++k)
            if (cuts[k + 1] - cuts[k - 1] < cuts[best + 1] - cuts[best - 1])
                best = k;
        return cuts[best];
    }

private:
    [[nodiscard]] std::optional<Straight> wholeSide() const {
        const Interval range = side_.range;
        const bool hasCorners = side_.ends == std::array{Side::End::Corner, Side::End::Corner};
        const double chord = norm(chords_.at(range.high) - chords_.at(range.low));
        // No zigzag within the band is twice as long as its chord.
        if (!noise_.isTraced || !hasCorners || 2 * chord < range.width() || (noise_.isFreehand && chord < 2 * longLine))
            return std::nullopt;
        // A short curve fits any band.
        const double band = band_ + bandOfWholeSide * std::min(1.0, 2 * range.width() / longLine - 1);
        const Line line = lineAlong(chords_, range);
        if (!(bandAround(line, chords_, range) <= std::min(band, widestBand)))
            return std::nullopt;
        return Straight{range, line};
    }

    /// A clean side that has none is all curves, and needs no search.
    [[nodiscard]] bool hasFlatPiece() const {
        const int end = ceilOf(chords_.placeAt(side_.range.high));
        const auto at = [this](double place) { return chords_.at(chords_.arcLengthAt(place)); };
        for (int piece = floorOf(chords_.placeAt(side_.range.low)); piece < end; ++piece)
            if (Chord{at(piece), at(piece + 1)}.distanceTo(at(piece + 0.5)) <= 4 * band_)
                return true;
        return false;
    }

    /// Where each run ends, by Sklansky and Gonzalez's cones. The first is the side's start.
    [[nodiscard, gnu::flatten]] std::vector<double> greedyCuts() const {
        std::vector<double> cuts{side_.range.low};
        PlanePoint apex = chords_.at(side_.range.low), last = apex, right, left;
        double before = side_.range.low, furthest = 0;
        const double width = 2 * band_;
        chords_.forEachPoint(side_.range, [&](PlanePoint point, double arcLength) {
            const bool isOutside = wedge(right, point - apex) < 0 || wedge(point - apex, left) < 0;
            double reach = norm(point - apex);
            if (isOutside || reach < furthest - 1) {
                cuts.push_back(before);
                apex = last;
                right = left = {};
                furthest = 0;
                reach = norm(point - apex);
            }
            if (reach > width) {
                const PlanePoint ray = point - apex, aside = (width / reach) * leftOf(ray);
                right = wedge(right, ray - aside) >= 0 ? ray - aside : right;
                left = wedge(ray + aside, left) >= 0 ? ray + aside : left;
                furthest = std::max(furthest, reach);
            }
            last = point;
            before = arcLength;
        });
        cuts.push_back(side_.range.high);
        return cuts;
    }

    /// Along an even bend all runs are alike. Noise may cut a line into several, but then its last still stands out.
    [[nodiscard]] bool isSeed(const std::vector<double>& cuts, int k) const {
        constexpr double unevenInNoise = 1.5, unevenIfClean = 1.15;
        const auto lengthOf = [&](int run) {
            return run < 0 || run + 1 >= count(cuts) ? 0 : cuts[run + 1] - cuts[run];
        };
        const double own = lengthOf(k), shorter = std::min(lengthOf(k - 1), lengthOf(k + 1));
        const bool mayHaveKinks = shorter > 4 * longLine;
        if (noise_.isTraced)
            return own >= shortestLine / 2 && (own > unevenInNoise * shorter || mayHaveKinks);
        if (own < shortestLine || !(own > unevenIfClean * shorter || own < shorter / unevenIfClean || mayHaveKinks))
            return false;
        // Of curves, only whole pieces can be an exact line.
        const Chords::Vertex middle = chords_.vertex(chords_.vertexBefore(cuts[k] + own / 2) + 1);
        const int piece = ceilOf(middle.place) - 1;
        return !middle.endsCurve || chords_.arcLengthAt(piece + 1) - chords_.arcLengthAt(piece) < 2 * own;
    }

    /// How far a part can grow backwards (-1) or forwards (1), at most by `most`, and still fit the band.
    [[nodiscard]] double growthOf(Interval part, int sense, double most) const {
        constexpr double firstStep = 8, accuracy = 0.15, leastStep = 1;
        // Its two ends, and the sums, as far as the part has grown.
        const Chords::Spot low = chords_.spotAt(part.low);
        std::array ends{low, chords_.spotAt(part.high, low)};
        LineSums sums(low.point);
        sums.add(chords_, ends[0], ends[1]);
        const int moving = sense > 0 ? 1 : 0;
        const double start = ends[moving].arcLength;
        const auto fits = [&](double by) {
            std::array longer = ends, added = {ends[moving], ends[moving]};
            longer[moving] = added[moving] = chords_.spotAt(start + sense * by, ends[moving]);
            LineSums more = sums;
            more.add(chords_, added[0], added[1]);
            if (!(bandAround(more.line(), chords_, longer[0], longer[1]) <= band_))
                return false;
            sums = more;
            ends = longer;
            return true;
        };
        Interval growth{0, std::min(firstStep, most)};
        while (growth.low < most && fits(growth.high))
            growth = {growth.high, std::min(2 * growth.high, most)};
        while (growth.width() > std::max(leastStep, accuracy * growth.low))
            (fits(growth.middle()) ? growth.low : growth.high) = growth.middle();
        return growth.low;
    }

    /// What lies beyond one end of a line.
    struct Beyond {
        /// The length of the next run. It is zero where the line ends plainly.
        double run = 0;
        bool isCorner = false;
    };

    [[nodiscard]] Beyond beyond(const Straight& straight, int sense) const {
        // In tolerances. So near to a corner, it is the blur that leaves the band.
        const double nearEnd = noise_.isTraced ? 2 : 1;
        const double end = sense > 0 ? straight.range.high : straight.range.low;
        const Side::End kind = side_.ends[sense > 0];
        const double room = kind == Side::End::None ? chords_.length() / 2
                                                    : sense * ((sense > 0 ? side_.range.high : side_.range.low) - end);
        if (room <= nearEnd)
            return {0, kind == Side::End::Corner};
        const double run = growthOf({end, end}, sense, room);
        const Line next = lineAlong(chords_, sense > 0 ? Interval{end, end + run} : Interval{end - run, end});
        const double angle = std::abs(angleBetween(straight.line.direction, next.direction));
        if (angle * std::min(run, straight.range.width()) > leastKink)
            return {0, true};
        // The side may end before the run does. Then the angle tells how long it would be on a circle.
        const double onCircle = std::sqrt(8 * band_ * run / angle);
        return {run == room && noise_.isTraced ? std::max(run, std::min(onCircle, straight.range.width())) : run};
    }

    [[nodiscard]] std::optional<Straight> grown(Interval seed, Interval room) const {
        return noise_.isTraced ? grownInNoise(seed, room) : grownExactly(seed, room);
    }

    [[nodiscard]] std::optional<Straight> grownInNoise(Interval seed, Interval room) const {
        constexpr double inset = 0.2;
        Interval range{seed.at(inset), seed.at(1 - inset)};
        // Half way on both sides first, so that neither bend takes up the whole band, and then towards the nearer end.
        range = {range.low - growthOf(range, -1, std::min(seed.width(), range.low - room.low)) / 2,
                 range.high + growthOf(range, 1, std::min(seed.width(), room.high - range.high)) / 2};
        const int first = range.low - room.low < room.high - range.high ? -1 : 1;
        for (const int sense : {first, -first}) {
            double& end = sense > 0 ? range.high : range.low;
            end += sense * growthOf(range, sense, std::abs((sense > 0 ? room.high : room.low) - end));
        }
        if (range.width() < shortestLine - 2 * blurReach)
            return std::nullopt;
        const Straight whole{range, lineAlong(chords_, range)};
        const Beyond back = beyond(whole, -1), ahead = beyond(whole, 1);
        // A circle that leaves a line stays in its band for half as long as in one of its own.
        const Interval core{range.low + back.run / 2, range.high - ahead.run / 2};
        const int corners = back.isCorner + ahead.isCorner;
        if (core.width() + blurReach * corners < shortestLine)
            return std::nullopt;
        const Straight straight{core, lineAlong(chords_, core)};
        if (noise_.isFreehand && core.width() < 2 * longLine)
            return std::nullopt;
        double ratio = ratioOfFreeLine;
        if (!noise_.isFreehand && (corners > 0 || levelled(chords_, straight, band_)))
            ratio = corners > 0 ? ratioFromCorner : ratioOfLevelLine;
        const double needed = ratio * std::max(back.run, ahead.run);
        // A tracer bows the lines that it finds, but those leave no doubt.
        const bool isPlain = needed > 0 ? core.width() > 3 * needed : corners == 2;
        return core.width() >= needed && (isPlain || !bows(straight)) ? std::optional(straight) : std::nullopt;
    }

    /// Whether its middle third lies further aside than noise would put it.
    [[nodiscard]] bool bows(const Straight& straight) const {
        // In tolerances. That third of an arc lies 0.3 of its bulge from the line of the whole.
        constexpr double ofPolyline = 0.04, ofTracersCurves = 0.12, shareOfRoughness = 0.25;
        const double leastOffset = chords_.hasCurves() ? ofTracersCurves : ofPolyline;
        const Interval middle{straight.range.at(1.0 / 3), straight.range.at(2.0 / 3)};
        return std::abs(straight.line.offsetOf(lineAlong(chords_, middle).point)) >
               leastOffset + shareOfRoughness * noise_.roughness;
    }

    /// The nodes of the original between which a seed is straight but for rounding.
    [[nodiscard]] std::pair<int, int> exactPartOf(Interval seed, Interval room) const {
        constexpr double inset = 0.3, leastRounding = 1e-6, peaksOfRounding = 4;
        const auto isNode = [&](int index) {
            return chords_.vertex(index).place == floorOf(chords_.vertex(index).place);
        };
        const auto arcLengthOf = [&](int index) { return chords_.vertex(index).arcLength; };
        int first = chords_.vertexBefore(seed.at(inset)), last = chords_.vertexBefore(seed.at(1 - inset)) + 1;
        int longest = first;
        for (int index = first; index < last; ++index)
            longest = norm(chords_.step(index)) > norm(chords_.step(longest)) ? index : longest;
        // Rounding shows only among many short facets. A few long ones that nearly line up are those of a flat curve.
        constexpr int fewFacets = 6;
        const bool isSparse = last - first < fewFacets;
        if (isSparse)
            last = (first = longest) + 1;
        while (!isNode(first))
            --first;
        while (!isNode(last))
            ++last;
        const Interval core{arcLengthOf(first), arcLengthOf(last)};
        const Line line = lineAlong(chords_, core);
        const double rounding = std::clamp(peaksOfRounding * bandAround(line, chords_, core),
                                           isSparse ? band_ / 10 : leastRounding, 2 * band_);
        const auto extend = [&](int& end, int sense) {
            for (int next = end + sense; arcLengthOf(next) != arcLengthOf(next - sense); next += sense) {
                const Chords::Vertex own = chords_.vertex(next);
                if (own.arcLength < room.low - leastRounding || own.arcLength > room.high + leastRounding ||
                    std::abs(line.offsetOf(own.point)) > rounding)
                    break;
                end = isNode(next) ? next : end;
            }
        };
        extend(first, -1);
        extend(last, 1);
        return {first, last};
    }

    /// Whether a line that is so long and ends at this vertex cannot be one more facet of the curve beyond. The
    /// curvature that the facets of one curve show at their vertices changes steadily.
    [[nodiscard]] bool breaksTheFacets(int vertex, int sense, double length) const {
        // In tolerances. Coarser facets are too few to a curve to be steady.
        constexpr double coarsestSagitta = 0.25, unsteady = 0.35, unevenFacets = 1.3;
        // The length of the k-th facet beyond the line, which is itself number -1.
        const auto facet = [&](int k) {
            const int index = sense > 0 ? vertex + k : vertex - k - 1;
            return k < 0 ? length : norm(chords_.step(index));
        };
        const auto isFacetted = [&](int k) {
            return facet(k) > 0 && std::abs(chords_.turnAt(vertex + sense * k)) <= facetAngle;
        };
        const auto curvatureAt = [&](int k) {
            return 2 * chords_.turnAt(vertex + sense * k) / (facet(k - 1) + facet(k));
        };
        if (facet(0) >= ratioOfFreeLine * facet(1) && facet(0) >= 2 * longLine && facet(1) > 0) // it is a line too
            return true;
        const bool couldBeFacet = std::abs(chords_.turnAt(vertex)) * length / 8 <= coarsestSagitta;
        if (couldBeFacet && length < unevenFacets * facet(0))
            return false;
        if (!isFacetted(1))
            return facet(1) > 0;
        const double own = curvatureAt(0), next = curvatureAt(1), after = isFacetted(2) ? curvatureAt(2) : next;
        const double miss = std::min(std::abs(own - next), std::abs(own - (2 * next - after)));
        // Along a flat curve, rounding alone makes the curvature unsteady.
        const bool shows = miss * (length + facet(0)) / 2 * facet(0) > cleanBand;
        return shows && std::abs(next) * facet(0) * facet(0) / 8 <= coarsestSagitta &&
               miss > unsteady * std::max(std::abs(own), std::abs(next));
    }

    [[nodiscard]] std::optional<Straight> grownExactly(Interval seed, Interval room) const {
        const std::pair part = exactPartOf(seed, room);
        const int first = part.first, last = part.second;
        const Chords::Vertex from = chords_.vertex(first), to = chords_.vertex(last);
        const Straight straight{{from.arcLength, to.arcLength}, Line::along({from.point, to.point})};
        const double length = straight.range.width();
        if (length < longLine || straight.range.low < room.low - band_ || straight.range.high > room.high + band_ ||
            bandAround(straight.line, chords_, straight.range) + (to.endsCurve ? chords_.error() : 0) > 2 * band_)
            return std::nullopt;
        const Beyond back = beyond(straight, -1), ahead = beyond(straight, 1);
        const bool isLikely = !to.endsCurve && (back.isCorner || ahead.isCorner || straight.line.isOnAxis());
        const auto standsOut = [&](Beyond next, int vertex, int sense) {
            // Halving, as many programs flatten, leaves a facet twice as long as the next at most.
            constexpr double ratioOfHalving = 2.2;
            return length >= (isLikely ? ratioOfHalving : ratioOfFreeLine) * next.run ||
                   (!to.endsCurve && last == first + 1 && breaksTheFacets(vertex, sense, length));
        };
        return standsOut(back, first, -1) && standsOut(ahead, last, 1) ? std::optional(straight) : std::nullopt;
    }

    const Chords& chords_;
    Side side_;
    Noise noise_;
    double band_;
};

} // namespace

std::vector<Straight> straightsOf(const Chords& chords, const Side& side, Noise noise) {
    return StraightSearch(chords, side, noise).run();
}

double tightestBendOf(const Chords& chords, Noise noise) {
    return StraightSearch(chords, {{0, chords.length()}}, noise).tightestBend();
}

std::optional<Line> levelled(const Chords& chords, const Straight& straight, double most) {
    // Two degrees. More is a slant, however short the line.
    constexpr double steepest = 0.035;
    const PlanePoint axis = axisNear(straight.line.direction);
    const double slope = std::abs(wedge(axis, straight.line.direction));
    const Line line{straight.line.footOf(chords.at(straight.range.middle())), axis};
    if (slope > steepest || slope * straight.range.width() / 2 > most ||
        chords.distanceFrom(
            Chord{line.footOf(chords.at(straight.range.low)), line.footOf(chords.at(straight.range.high))},
            straight.range) > widestBand)
        return std::nullopt;
    return line;
}

} // namespace ballpoint
