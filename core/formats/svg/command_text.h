#pragma once

#include "core/formats/svg/syntax.h"

#include <boost/container/static_vector.hpp>

#include <span>

namespace ballpoint::svg {

/// Where commands are relative.
struct Stepping {
    /// By how many characters a relative command may be the longer.
    int spare = -1;
    /// Whether a move may be relative too, and so depend on the subpath before. Lines may then follow it unlettered.
    bool moves = false;
    /// Otherwise a loop ends on the very numbers that it began with. A reader's sums can leave a sliver for Z to close,
    /// which a mitred join would show.
    bool closesLoops = false;
};

/// How far a reader's sums of relative steps may drift, in a path whose largest coordinate is this.
[[nodiscard]] double usualDrift(double magnitude);

/// Spells path data in few characters: each command in the shorter of its absolute and relative forms, with H, V, S and
/// T where they say the same, and with no letter, space or zero that a reader can do without. Points have y up.
class CommandText {
public:
    /// A reader that adds up relative steps in doubles stays within `drift` of the points. Read exactly, it hits them.
    CommandText(double magnitude, double drift, Stepping stepping = {});

    void moveTo(Point start);
    /// The control points of a line, a quadratic or a cubic, without the first.
    void curveTo(std::span<const Point> points);
    void arcTo(const Arc& arc, Point end);
    void close();

    /// H, V or L.
    [[nodiscard]] static char lineLetter(Point from, Point to);

    struct Command {
        /// A capital.
        char letter = 0;
        /// An arc has the most.
        boost::container::static_vector<double, 7> numbers;
    };
    /// That very command. It has the numbers that come before its points, which are in SVG's own coordinates.
    void add(Command absolute, std::span<const Point> points);

    [[nodiscard]] std::string take() { return std::move(text_); }

private:
    [[nodiscard]] std::optional<Point> stepTo(Point point) const;
    [[nodiscard]] bool isMirrored(Point control, char family) const;
    void spell(const Command& command);

    int decimals_;
    double drift_;
    Stepping stepping_;
    std::string text_;
    /// Where the last command starts in the text, and its letter.
    std::size_t lastStart_ = 0;
    char lastLetter_ = 0;
    /// Since the last move.
    int commands_ = 0;
    /// In SVG's own coordinates. The last two are where a reader's sums put the first two.
    Point start_, current_, readStart_, read_;
    /// The last curve's command, C or Q, and its last control point.
    char family_ = 0;
    Point control_;
};

} // namespace ballpoint::svg
