#pragma once

// What the steps of skeletonOf() share. Corners come first, since they bound the sides in which straights are sought.
// The straights are then made level where they nearly are, and each corner is put where the lines on its two sides
// meet.

#include "core/fit/structure/blurred_corners.h"
#include "core/fit/structure/skeleton.h"
#include "core/fit/structure/straights.h"

namespace ballpoint {

class SkeletonFinder {
public:
    SkeletonFinder(const Chords& chords, const Landmarks& given, Noise noise);

    [[nodiscard]] Skeleton run();

private:
    using Role = Landmark::Role;

    /// In tolerances: how far a corner may lie from the outline, and a line. The rest is for the fits that start there.
    static constexpr double furthestCorner = 0.9, furthestLine = 0.97;
    /// The same for the end of a curve. From further off, the search for the fewest finds no way back to the outline.
    static constexpr double furthestFitEnd = 0.75;
    /// In tolerances: how far a traced line moves at its ends to be level, or to have the coordinate of another.
    static constexpr double mostLevelling = 0.35;
    /// In tolerances. Two exact level lines become one if neither moves further.
    static constexpr double mostJogShift = 0.45;
    /// In tolerances. A shorter part between a line and a corner, or two lines, gets no segment of its own.
    static constexpr double cleanGap = 1.05, blurredGap = 8;
    /// In tolerances. In noise, a curve between two lines needs this much room.
    static constexpr double shortestCurve = 5;

    /// A corner or a fixed node, and the side that it starts.
    struct Cut {
        Landmark landmark;
        std::optional<TightBend> bend;
        std::vector<Straight> straights;
    };
    struct Tip {
        double arcLength = 0;
        PlanePoint point;
    };

    [[nodiscard]] int sideCount() const { return count(cuts_) - !chords_.isLoop(); }
    [[nodiscard]] Cut& cutAt(int k) { return cuts_[wrapped(k, count(cuts_))]; }
    /// The landmark at the end of side k.
    [[nodiscard]] Landmark endOf(int k) const {
        return k + 1 < count(cuts_) ? cuts_[k + 1].landmark : cuts_.front().landmark.later(chords_.length());
    }

    // In skeleton_corners.cpp.
    [[nodiscard]] bool isBlur(const TightBend& bend) const;
    [[nodiscard]] bool runsOnAsCurve(const Straight& line) const;
    [[nodiscard]] bool hasTracersCurves(const std::vector<TightBend>& bends) const;
    [[nodiscard]] bool isZigzag(const Landmark& corner) const;
    void dropTwins();
    void addBlurredCorners();
    [[nodiscard]] int cutBefore(double arcLength) const;
    [[nodiscard]] double distanceBetween(double one, double other) const;
    [[nodiscard]] bool isKeptAt(double arcLength);
    [[nodiscard]] std::pair<Cut*, double> cutNear(double arcLength);

    // In skeleton_straights.cpp.
    [[nodiscard]] Side sideAfter(int k) const;
    [[nodiscard]] std::vector<Straight> givenLinesIn(Interval range) const;
    [[nodiscard]] std::vector<Straight> straightsAlong(const Side& side, Treatment given) const;
    [[nodiscard]] std::optional<Straight> asOne(const Straight& before, const Straight& after) const;
    [[nodiscard]] std::vector<Straight> merged(const std::vector<Straight>& straights) const;
    void dropDoubtfulStraights();
    void levelAll();

    // In skeleton_tips.cpp.
    [[nodiscard]] Straight* straightAt(int k, int sense);
    [[nodiscard]] Tip tipOf(const Line& before, const Line& after, Interval near, double furthest) const;
    [[nodiscard]] Tip tipAt(int k, double furthest);
    void placeCorners();
    void leaveRoomAtCorners();
    [[nodiscard]] Interval roomOf(int k) const;

    // In skeleton.cpp.
    [[nodiscard]] bool holdsAsLine(const Landmark& from, const Landmark& to) const;
    void dropWhatCannotHold();
    [[nodiscard]] double kinkAt(double arcLength) const;
    [[nodiscard]] Landmark endOfStraight(const Straight& straight, double arcLength) const;
    void addBetween(const Straight& before, const Straight& after);
    void add(const Landmark& landmark);
    void endWith(const Landmark& last);
    void addSide(int k);
    void addLoop();

    const Chords& chords_;
    Noise noise_;
    std::vector<Cut> cuts_;
    std::vector<Straight> givenLines_;
    /// For each cut, whether a straight runs up to it from behind and from ahead.
    std::vector<std::array<bool, 2>> reaches_;
    Landmarks landmarks_;
};

} // namespace ballpoint
