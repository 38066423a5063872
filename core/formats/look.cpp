#include "core/formats/look.h"

#include "core/formats/colour.h"
#include "core/formats/scale.h"
#include "core/formats/svg/syntax.h"

#include <algorithm>
#include <numbers>

namespace ballpoint {
namespace {

double lengthIn(const Properties& properties, const std::string& name, double whole, double otherwise) {
    return svg::parseLength(valueIn(properties, name), whole).value_or(otherwise);
}

double shareIn(const Properties& properties, const std::string& name, double otherwise = 1) {
    return std::clamp(lengthIn(properties, name, 1, otherwise), 0.0, 1.0);
}

Ramp rampOf(const Gradient& gradient, Point pageSize) {
    const Properties& own = gradient.attributes;
    Ramp ramp{.map = svg::parseTransform(valueIn(own, "gradientTransform")).value_or(Affine{}),
              .spansBox = !gradient.isInUserSpace()};
    if (!ramp.spansBox)
        ramp.map = svg::flipping() * ramp.map;
    const Point whole = ramp.spansBox ? Point{1, 1} : pageSize;
    const auto point = [&](const char* x, const char* y, Point otherwise) {
        return Point{lengthIn(own, x, whole.x, otherwise.x), lengthIn(own, y, whole.y, otherwise.y)};
    };
    ramp.to = gradient.radial ? point("cx", "cy", 0.5 * whole) : point("x2", "y2", {whole.x, 0});
    ramp.from = gradient.radial ? point("fx", "fy", ramp.to) : point("x1", "y1", {});
    if (const double diagonal = length(whole) / std::numbers::sqrt2; gradient.radial)
        ramp.radius = lengthIn(own, "r", diagonal, diagonal / 2);
    if (valueIn(own, "spreadMethod") == "reflect")
        ramp.spread = Ramp::Spread::Reflect;
    if (valueIn(own, "spreadMethod") == "repeat")
        ramp.spread = Ramp::Spread::Repeat;
    for (const Properties& stop : gradient.stops) {
        const CssColour colour = cssColourIn(valueIn(stop, "stop-color")).value_or(CssColour{});
        ramp.stops.push_back({std::max(shareIn(stop, "offset", 0), ramp.stops.empty() ? 0 : ramp.stops.back().offset),
                              colour.rgb, colour.opacity * shareIn(stop, "stop-opacity")});
    }
    return ramp;
}

std::optional<Ink> inkOf(const Paint& paint, const std::string& property, const Drawing& drawing) {
    const auto rgb = colourOf(paint, property);
    if (!rgb)
        return std::nullopt;
    const Properties& own = paint.properties;
    Ink ink{*rgb, shareIn(own, "opacity") * shareIn(own, property + "-opacity")};
    if (const auto found = paint.gradients.find(property); found == paint.gradients.end())
        ink.opacity *= cssColourIn(valueIn(own, property)).value_or(CssColour{}).opacity;
    else if (!found->second.stops.empty())
        ink.ramp = rampOf(found->second, pageOf(drawing).value_or(Box{}).size());
    return ink;
}

void readJoin(const Properties& own, Look& look) {
    if (const std::string_view join = valueIn(own, "stroke-linejoin"); join == "round" || join == "bevel")
        look.join = join == "round" ? Look::Join::Round : Look::Join::Bevel;
}

void readStroke(const Properties& own, Look& look) {
    look.width = std::max(0.0, lengthIn(own, "stroke-width", 0, 1));
    const std::string_view cap = valueIn(own, "stroke-linecap");
    if (cap == "round" || cap == "square")
        look.cap = cap == "round" ? Look::Cap::Round : Look::Cap::Square;
    readJoin(own, look);
    look.mitreLimit = lengthIn(own, "stroke-miterlimit", 0, look.mitreLimit);
    look.dashes = svg::Scanner(valueIn(own, "stroke-dasharray")).numbers();
    if (std::ranges::any_of(look.dashes, [](double dash) { return dash < 0; }))
        look.dashes.clear();
    look.dashOffset = lengthIn(own, "stroke-dashoffset", 0, 0);
    look.strokesFirst = valueIn(own, "paint-order").starts_with("stroke");
}

} // namespace

Look lookOf(const Appearance& appearance, const Drawing& drawing) {
    if (appearance.isHidden)
        return {};
    const Paint& paint = appearance.paint;
    if (paint.properties.empty())
        return {.stroke = Ink{lineColourOf(appearance, drawing)},
                .width = appearance.width > 0 ? std::optional(appearance.width) : std::nullopt};
    Look look{inkOf(paint, "fill", drawing), inkOf(paint, "stroke", drawing),
              valueIn(paint.properties, "fill-rule") == "evenodd"};
    if (look.stroke)
        readStroke(paint.properties, look);
    return look;
}

Mitres mitresOf(const Properties& paint, double width) {
    Look look;
    readJoin(paint, look);
    if (const std::string_view stroke = valueIn(paint, "stroke");
        stroke.empty() || stroke == "none" || look.join != Look::Join::Mitre)
        return {};
    return {std::max(0.0, width / 2), lengthIn(paint, "stroke-miterlimit", 0, look.mitreLimit)};
}

Mitres mitresOf(const Appearance& appearance) {
    const Properties& paint = appearance.paint.properties;
    return paint.empty() ? Mitres{appearance.width / 2} : mitresOf(paint, lengthIn(paint, "stroke-width", 0, 1));
}

Look restyled(Look look, const Properties& restyling) {
    if (valueIn(restyling, "fill") == "none")
        look.fill.reset();
    readJoin(restyling, look);
    return look;
}

Appearance filledWithItsLine(Appearance appearance, const Drawing& drawing) {
    auto& [properties, gradients] = appearance.paint;
    if (properties.empty()) {
        properties["fill"] = cssTextOf(lineColourOf(appearance, drawing));
    } else if (colourOf(appearance.paint, "stroke")) {
        properties["fill"] = properties["stroke"];
        properties.erase("fill-opacity");
        if (properties.contains("stroke-opacity"))
            properties["fill-opacity"] = properties["stroke-opacity"];
        gradients.erase("fill");
        if (gradients.contains("stroke"))
            (gradients["fill"] = gradients["stroke"]).hasMoved = true;
    }
    gradients.erase("stroke");
    std::erase_if(properties, [](const auto& own) { return own.first.starts_with("stroke"); });
    properties["stroke"] = "none";
    properties.erase("fill-rule");
    if (appearance.isHidden)
        properties["fill"] = "none";
    return appearance;
}

} // namespace ballpoint
