// A drawn outline seldom changes the side that it turns to, and when it does, it swings out by more than the tolerance.
// Noise changes sides all the time and stays small: from chord to chord as zigzags, or over several as wobbles.

#include "core/fit/structure/noise.h"

namespace ballpoint {
namespace {

/// In tolerances. A smaller swing is rounding, and a larger one is part of the drawing.
constexpr Interval zigzags{0.02, 1}, wobbles{0.01, 0.5};
/// A jog or a notch in a clean outline makes one or two of either.
constexpr int fewestZigzags = 5, fewestWobbles = 4;
/// In tolerances: the length of outline for each wobble, at most.
constexpr double longestCalm = 100;
/// In tolerances, of a step from one row of pixels to the next.
constexpr double longestStep = 2;
/// Of all chords that are followed by a turn.
constexpr double shareOfZigzags = 0.15;
/// In radians. A slighter turn is the rounding of a straight line.
constexpr double leastTurn = 1e-7;

bool isWithin(Interval range, double value) {
    return value > range.low && value < range.high;
}

} // namespace

[[gnu::flatten]] Noise noiseOf(const Chords& chords, Course whole) {
    // The vertices that turn to one side, from where the last of the other side's did.
    struct Lobe {
        double start = 0, turning = 0;
        int turns = 0;
        bool isSmall = false;
    } lobe, lastLobe;
    double lastTurn = 0, lastArcLength = 0, lastBetween = 0, sum = 0;
    int turns = 0, zigzagCount = 0, wobbleCount = 0;
    PlanePoint heading = normalised(chords.step(0));
    for (int index = 1; index < chords.size(); ++index) {
        const PlanePoint next = normalised(chords.step(index));
        const double turn = std::copysign(norm(next - heading), wedge(heading, next));
        if (std::abs(turn) < leastTurn)
            continue;
        const Chords::Vertex vertex = chords.vertex(index);
        if (turn * lastTurn < 0) {
            const double between = vertex.arcLength - lastArcLength;
            const double zigzag = std::min({between, lastBetween, norm(chords.step(index))}) *
                                  std::min({std::abs(turn), std::abs(lastTurn), 1.0}) / 2;
            // A curve that inflects changes sides too, but not at once and not again.
            if (!vertex.endsCurve && (between <= longestStep || (lobe.turns == 1 && lastLobe.turns <= 2)) &&
                isWithin(zigzags, zigzag)) {
                ++zigzagCount;
                sum += zigzag;
            }
            // An arc bulges by an eighth of its length times its turn.
            const double end = lastArcLength + between / 2;
            lobe.isSmall = isWithin(wobbles, (end - lobe.start) * std::abs(lobe.turning) / 8);
            wobbleCount += lobe.isSmall && lastLobe.isSmall;
            lastLobe = std::exchange(lobe, {end});
        }
        lobe.turning += turn;
        ++lobe.turns;
        ++turns;
        heading = next;
        lastTurn = turn;
        lastBetween = vertex.arcLength - lastArcLength;
        lastArcLength = vertex.arcLength;
    }
    if (zigzagCount >= fewestZigzags && zigzagCount >= shareOfZigzags * turns)
        return {true, sum / zigzagCount, whole == Course::Open};
    return {wobbleCount >= fewestWobbles && wobbleCount * longestCalm >= chords.length()};
}

} // namespace ballpoint
