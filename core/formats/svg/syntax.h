#pragma once

// The small languages inside SVG's attributes.

#include "core/formats/transcript.h"
#include "core/path/outline.h"
#include "core/shape/transform.h"

#include <optional>
#include <string>

namespace ballpoint::svg {

[[nodiscard]] constexpr bool isPathSpace(char c) {
    return c == ' ' || c == '\t' || c == '\r' || c == '\n' || c == '\f';
}

/// Reads numbers that may run together, as in "1.5.5-2".
class Scanner {
public:
    explicit Scanner(std::string_view text) : rest_(text) { skipSpace(); }

    [[nodiscard]] std::string_view rest() const { return rest_; }
    /// These also take the spaces and the one comma that may follow.
    std::optional<double> number();
    std::optional<bool> flag();
    /// Takes `size` characters and the spaces after them.
    void skip(std::size_t size);
    bool take(char wanted);
    /// Numbers up to the first thing that is none.
    std::vector<double> numbers();

private:
    void skipSpace();

    std::string_view rest_;
};

struct Subpath {
    Path outline;
    bool closed = false;
    /// In path data: its commands after the move, and the letter that the first of those leaves out, if any.
    TextRange text;
    char impliedCommand = 0;
};

struct PathData {
    std::vector<Subpath> subpaths;
    /// The data went wrong part-way. As SVG asks, what came before that is kept.
    bool broken = false;
    /// An open subpath has its first or last node twice. Programs differ on which way a marker there points.
    bool repeatsAnEnd = false;
};

/// The numbers of an A command, but for its end point.
struct Arc {
    Point radii;
    double tilt;
    bool large, sweeps;
};

struct CentredArc {
    Ellipse ellipse;
    double angle, sweep;
};

/// From the end points to the centre, after the implementation notes of the SVG specification. Empty if the arc is
/// drawn as a line.
[[nodiscard]] std::optional<CentredArc> centred(Point start, const Arc& arc, Point end);

/// The command that more numbers stand for. After a move they are lines, and after a close they are an error.
[[nodiscard]] char repeated(char command);
[[nodiscard]] PathData parsePath(std::string_view data);

/// From SVG's plane to the one with y up, or back.
[[nodiscard]] inline Affine flipping() {
    return Affine::scaling({1, -1, 1});
}

/// Empty if the list is not valid.
[[nodiscard]] std::optional<Affine> parseTransform(std::string_view text);
[[nodiscard]] std::string transformText(const Affine& map);

/// In user units, at 96 to the inch. `whole` is what 100 % stands for. Empty if it is not a length.
[[nodiscard]] std::optional<double> parseLength(std::string_view text, double whole, double fontSize = 16);

/// Empty unless it is four numbers that give a box with an area.
[[nodiscard]] std::optional<Box> viewBoxIn(std::string_view text);

/// What maps a viewBox onto a viewport of the given size at the origin, by the rule of preserveAspectRatio.
[[nodiscard]] Affine viewBoxMap(const Box& viewBox, Point size, std::string_view aspect);

} // namespace ballpoint::svg
