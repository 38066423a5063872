#pragma once

#include "core/formats/decoration.h"
#include "core/formats/svg/basic_shapes.h"
#include "core/formats/svg/tree.h"
#include "core/formats/uses.h"

namespace ballpoint::svg {

/// What an element takes over from those around it.
struct Context {
    /// To the coordinates of `part`.
    Affine map;
    Point viewport;
    /// The inherited properties that paint, that name markers, and that set text.
    Properties paint, markers, font;
    Variables variables;
    double opacity = 1, fontSize = 16;
    /// The innermost viewport but the root's, in the root's units.
    std::optional<Box> clip;
    /// Only if the decoration is being read.
    std::shared_ptr<const Clip> clipPath;
    Route route;
    /// Of the outermost use element that has one.
    std::string useId;
    std::string layer;
    /// The number of the clip, pattern or other definition that is being read; the top for the drawing itself.
    int part = UseScales::top;
    bool isDrawn = true;
    /// As Definition::obstacle, for all outlines from here down.
    std::string_view obstacle;
    /// False if a screen may show what is drawn here in another place, or not at all.
    bool isPlaceKnown = true;
    /// A screen may draw it though `isDrawn` is false, or paint it though `paint` does not.
    bool mayBeDrawn = false, mayBePainted = false;
    /// What the innermost use element draws.
    const Element* used = nullptr;
    /// The shortest side of any box around it that a clip, a mask or a filter goes by, in the coordinates of `part`.
    double boxSide = HUGE_VAL;
    /// As in Definition.
    std::size_t kin = 0;
    /// How many elements have been entered.
    int depth = 0;

    [[nodiscard]] Lengths lengthsIn(const Properties& own) const { return {own, viewport, fontSize}; }
    /// For a stroke's lengths, whose percentages refer to the viewport's diagonal.
    [[nodiscard]] std::optional<double> strokeLength(std::string_view text) const;

    /// Takes on an element's properties and its transform, and returns those properties.
    Properties enter(const Tree& tree, const Element& element);
    /// Unless there is an obstacle already.
    void obstruct(std::string_view what) { obstacle = obstacle.empty() ? what : obstacle; }
    /// For an element whose place and scale cannot be evaluated.
    void loseTrack();
    /// Enters a nested svg or a symbol, whose size a use element may set. Returns false if it has no size.
    bool enterViewport(const Element& element, const Properties& own, const Properties* use);
};

} // namespace ballpoint::svg
