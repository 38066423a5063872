#pragma once

#include "core/fit/links/chain.h"

#include <array>

namespace ballpoint {

/// The numbers that set a link, in the order in which a descent takes them. A node moves along its direction and
/// across it, and turns.
enum LinkUnknown { FromAlong, FromAcross, FromTurn, Lead, Trail, ToAlong, ToAcross, ToTurn, LinkUnknowns };
using LinkSlopes = std::array<double, LinkUnknowns>;

/// A link in the form in which it is quickest to evaluate. An arc has the parameter of a rational quadratic.
class LinkForm {
public:
    explicit LinkForm(const Link& link);

    struct Place {
        double t = 0;
        Point point, velocity;
    };

    [[nodiscard]] Place at(double t) const;
    /// The place nearest to the point that is not before `earliest`, downhill from there. It is the link's end if the
    /// point lies beyond.
    [[nodiscard]] Place nearest(Point point, const Place& earliest) const;
    /// How fast the link moves along `normal` at this place, as each of its numbers changes.
    [[nodiscard]] LinkSlopes slopes(const Place& place, Point normal) const;
    /// What must stay zero for the link to be of its kind: nothing for lines and cubics. Each is a length.
    [[nodiscard]] std::vector<LinkSlopes> constraints() const;

private:
    [[nodiscard]] double nearestOnArc(Point point) const;
    /// The complex share of the chord at which an arc is at t.
    [[nodiscard]] Point arcShare(double t) const;

    SegmentKind kind_;
    Point start_, chord_, leaving_, arriving_;
    double lead_, trail_;
    /// Of t, t² and t³.
    std::array<Point, 3> powers_;
    Point halfTurn_, middleShare_;
    double chordLength_ = 0;
};

} // namespace ballpoint
