#include "core/formats/moved_paint.h"

#include "core/formats/svg/paint.h"
#include "core/shape/magnitude.h"

namespace ballpoint {
namespace {

/// From the unit square to the box around the mapped subpaths, in SVG's coordinates.
Affine ontoBox(std::span<const Entry> subpaths, const Affine& map) {
    std::optional<Box> around;
    for (const Entry& entry : subpaths)
        around = svg::joined(around, tightBounds(transformed(entry.shape, svg::flipping() * map)));
    const Box box = around.value_or(Box{});
    return Affine::moving(box.low) * Affine::scaling({box.size().x, box.size().y, 1});
}

/// Empty if a gradient in these units follows by itself, or if the shape has no box for it.
std::optional<Affine> changeFor(const Gradient& gradient, std::span<const Entry> subpaths, const Affine& map) {
    const Affine inSvg = svg::flipping() * map * svg::flipping();
    if (gradient.isInUserSpace())
        return map == Affine{} ? std::nullopt : std::optional(inSvg);
    const auto fromBox = inSvg.keepsUpright() ? std::nullopt : inverseOf(ontoBox(subpaths, map));
    return fromBox ? std::optional(*fromBox * inSvg * ontoBox(subpaths, {})) : std::nullopt;
}

} // namespace

void carryGradients(std::span<Entry> subpaths, const Affine& map) {
    auto gradients = subpaths.front().appearance.paint.gradients;
    for (auto& [property, gradient] : gradients) {
        if (const auto change = changeFor(gradient, subpaths, map)) {
            gradient = svg::withTransform(*change, std::move(gradient));
            gradient.hasMoved = true;
        }
    }
    for (Entry& entry : subpaths)
        entry.appearance.paint.gradients = gradients;
}

} // namespace ballpoint
