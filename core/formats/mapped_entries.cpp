#include "core/formats/mapped_entries.h"

#include "core/formats/scale.h"
#include "core/formats/svg/paint.h"
#include "core/shape/access.h"
#include "core/shape/magnitude.h"

namespace ballpoint {
namespace {

/// From the unit square to the box around the mapped subpaths, in SVG's coordinates.
Affine ontoBox(std::span<const Entry> subpaths, const Affine& map) {
    std::optional<Box> around;
    for (const Entry& entry : subpaths)
        around = joined(around, tightBounds(transformed(entry.shape, svg::flipping() * map)));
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

void rescaleFor(const Drawing& destination, Drawing& drawing) {
    const auto from = scaleOf(drawing).millimetres, to = scaleOf(destination).millimetres;
    constexpr double rounding = 1e-6; // of a page's size as programs write it
    if (!from || !to || std::abs(*from / *to - 1) <= rounding)
        return;
    const double factor = *from / *to;
    const Affine map = Affine::scaling({factor, factor, factor});
    auto& entries = drawing.entries;
    for (auto first = entries.begin(), end = first; first != entries.end(); first = end) {
        end = endOfElement(first, entries.end());
        carryGradients({first, end}, map);
    }
    for (Entry& entry : entries) {
        entry.shape = transformed(std::move(entry.shape), map);
        validate(entry.shape);
        entry.appearance.width *= factor;
        svg::scaleStroke({}, factor, entry.appearance.paint.properties);
        if (auto& own = entry.reduction)
            for (std::optional<double>* limit : {&own->tolerance, &own->growth})
                if (*limit)
                    **limit *= factor;
    }
}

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
