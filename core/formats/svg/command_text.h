#pragma once

#include "core/formats/svg/syntax.h"

#include <span>

namespace ballpoint::svg {

/// Spells path data in few characters: each command in the shorter of its absolute and relative forms, with H, V, S and
/// T where they say the same, and with no letter, space or zero that a reader can do without. Points have y up.
class CommandText {
public:
    /// A reader that adds up relative steps in doubles stays within `drift` of the points. Read exactly, it hits them.
    CommandText(double magnitude, double drift);

    void moveTo(Point start);
    /// The control points of a line, a quadratic or a cubic, without the first.
    void curveTo(std::span<const Point> points);
    void arcTo(const Arc& arc, Point end);
    /// The last command must have led back to the start.
    void close();

    [[nodiscard]] std::string take() { return std::move(text_); }

private:
    struct Command {
        char letter = 0;
        std::vector<double> numbers;
    };

    [[nodiscard]] std::optional<Point> stepTo(Point point) const;
    [[nodiscard]] bool isMirrored(Point control, char family) const;
    [[nodiscard]] std::string spelt(const Command& command) const;
    void add(Command absolute, std::span<const Point> points);

    int decimals_;
    double drift_;
    std::string text_;
    /// Where the last command starts in the text, and its letter.
    std::size_t lastStart_ = 0;
    char lastLetter_ = 0;
    /// Since the last move.
    int commands_ = 0;
    /// In SVG's own coordinates. `read_` is where a reader's sums put the current point.
    Point start_, current_, read_;
    /// The last curve's command, C or Q, and its last control point.
    char family_ = 0;
    Point control_;
};

} // namespace ballpoint::svg
