#pragma once

// How a shape is painted, as numbers that a canvas can use.

#include "core/drawing/drawing.h"
#include "core/fit/fit_rules.h"
#include "core/shape/transform.h"

namespace ballpoint {

struct RampStop {
    double offset = 0;
    int rgb = 0;
    double opacity = 1;
};

/// A gradient's geometry and colours.
struct Ramp {
    enum class Spread { Pad, Reflect, Repeat };

    /// The ends of a linear one; the focus and the centre of a radial one.
    Point from, to;
    /// Only if it is radial.
    std::optional<double> radius;
    /// To the drawing or, if `spansBox`, to the unit square that stands for the shape's box, from its top left.
    Affine map;
    bool spansBox = true;
    Spread spread = Spread::Pad;
    std::vector<RampStop> stops;
};

struct Ink {
    int rgb = 0;
    double opacity = 1;
    std::optional<Ramp> ramp;
};

struct Look {
    enum class Cap { Butt, Round, Square };
    enum class Join { Mitre, Round, Bevel };

    std::optional<Ink> fill, stroke;
    bool isEvenOdd = false, strokesFirst = false;
    /// In the drawing's units. Empty for a line of no stated width, as most are in DXF.
    std::optional<double> width;
    Cap cap = Cap::Butt;
    Join join = Join::Mitre;
    double mitreLimit = 4;
    std::vector<double> dashes;
    double dashOffset = 0;
};

/// A shape with no paint is a thin line in its DXF colour. A hidden one has neither fill nor stroke.
[[nodiscard]] Look lookOf(const Appearance& appearance, const Drawing& drawing);
/// Of SVG paint whose stroke is so wide.
[[nodiscard]] Mitres mitresOf(const Properties& paint, double width);
/// In the drawing's units.
[[nodiscard]] Mitres mitresOf(const Appearance& appearance);
/// With the fill and the join that a chain of loose pieces is given.
[[nodiscard]] Look restyled(Look look, const Properties& restyling);
/// For a band's outline: with no stroke, and filled as it was stroked, or else as it was filled.
[[nodiscard]] Appearance filledWithItsLine(Appearance appearance, const Drawing& drawing);

} // namespace ballpoint
