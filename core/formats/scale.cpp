#include "core/formats/scale.h"

#include "core/base/text.h"
#include "core/drawing/source_file.h"
#include "core/formats/file_format.h"
#include "core/formats/svg/syntax.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// Pixels to a user unit, by each side of the page that depends on no window and no font.
std::vector<double> scalesOf(const Properties& page) {
    const auto viewBox = svg::viewBoxIn(valueIn(page, "viewBox"));
    std::vector<double> scales;
    for (int axis = 0; axis < 2; ++axis)
        if (const auto side = svg::parseLength(valueIn(page, axis == 0 ? "width" : "height"), 0, 0); side > 0)
            scales.push_back(viewBox ? side.value_or(0) / viewBox->size()[axis] : 1);
    return scales;
}

std::optional<double> pixelsPerUnit(const Properties& page) {
    const auto scales = scalesOf(page);
    if (scales.empty())
        return std::nullopt;
    // On a page that stretches its drawing, a tolerance must hold along the direction that is stretched most.
    const std::string_view aspect = valueIn(page, "preserveAspectRatio");
    const bool fills = aspect.find("none") != std::string_view::npos || aspect.find("slice") != std::string_view::npos;
    return fills ? std::ranges::max(scales) : std::ranges::min(scales);
}

bool isAboutOne(double ratio) {
    constexpr double rounding = 1e-14;
    return std::abs(ratio - 1) < rounding;
}

Unit unitOfPage(const Properties& page) {
    const std::string side = lowerCase(valueIn(page, page.contains("width") ? "width" : "height"));
    for (const Unit unit : {Unit::Millimetre, Unit::Centimetre, Unit::Inch, Unit::Point})
        if (side.ends_with(nameOf(unit)))
            return unit;
    return Unit::Pixel;
}

Scale scaleShownIn(std::optional<Unit> shown, const Drawing& drawing) {
    Scale scale{millimetresIn(drawing.units), drawing.units};
    if (const auto pixels = pixelsPerUnit(drawing.page); pixels && std::isnormal(*pixels)) {
        scale.millimetres = *pixels * millimetresIn(Unit::Pixel);
        shown = shown.value_or(unitOfPage(drawing.page));
    }
    if (shown && scale.millimetres) {
        scale.shownName = nameOf(*shown);
        scale.shownPerUnit = *scale.millimetres / millimetresIn(*shown);
    }
    return scale;
}

} // namespace

Scale scaleOf(const Drawing& drawing) {
    return scaleShownIn(drawing.target.unit, drawing);
}

bool stretchesUnevenly(const Drawing& drawing) {
    // Programs round a page's size to a few digits, and mean no stretch by that.
    constexpr double rounding = 1e-3;
    const auto scales = scalesOf(drawing.page);
    return valueIn(drawing.page, "preserveAspectRatio").find("none") != std::string_view::npos && scales.size() == 2 &&
           std::abs(scales[0] / scales[1] - 1) > rounding;
}

std::optional<Box> pageOf(const Drawing& drawing) {
    const auto side = [&](const char* name) { return svg::parseLength(valueIn(drawing.page, name), 0, 0).value_or(0); };
    const auto [low, high] =
        svg::viewBoxIn(valueIn(drawing.page, "viewBox")).value_or(Box{{}, {side("width"), side("height")}});
    return high.x > low.x && high.y > low.y ? std::optional(Box{{low.x, -high.y}, {high.x, -low.y}}) : std::nullopt;
}

Axes axesOf(const Drawing& drawing) {
    const Scale scale = scaleShownIn(std::nullopt, drawing);
    const bool isSvg = !drawing.page.empty() || (drawing.file && infoOf(drawing.file->format).holds.paint);
    return {isAboutOne(scale.shownPerUnit) ? 1 : scale.shownPerUnit, isSvg, scale.shownName};
}

std::string placeText(Point point, const Axes& axes) {
    constexpr int digits = 6;
    return '(' + roundedText(axes.along(0) * point.x + 0.0, digits) + ", " +
           roundedText(axes.along(1) * point.y + 0.0, digits) + ')' + (axes.unit.empty() ? "" : ' ' + axes.unit);
}

PagelessUnit pagelessUnitOf(const Drawing& drawing) {
    const auto millimetres = scaleOf(drawing).millimetres;
    if (drawing.page.empty() || !millimetres)
        return {drawing.units};
    for (const Unit unit : {Unit::Millimetre, Unit::Centimetre, Unit::Metre, Unit::Inch})
        if (isAboutOne(*millimetres / millimetresIn(unit)))
            return {std::string(nameOf(unit))};
    return {std::string(nameOf(Unit::Millimetre)), *millimetres};
}

} // namespace ballpoint
