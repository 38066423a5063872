#include "core/formats/svg/paint.h"

#include "core/base/text.h"
#include "core/formats/colour.h"

#include <algorithm>

namespace ballpoint::svg {
namespace {

bool hasScalingStroke(const Properties& properties) {
    return properties.contains("stroke") && valueIn(properties, "stroke") != "none" &&
           valueIn(properties, "vector-effect") != "non-scaling-stroke";
}

/// A gradient with all that it takes from those it links to, fixed in the root's user units.
std::optional<Gradient> gradientAt(const Tree& tree, const Element* element, const Affine& map) {
    if (!element || !element->name.ends_with("Gradient"))
        return std::nullopt;
    Gradient gradient{element->name == "radialGradient"};
    const auto take = [](const Properties& from, Properties& to) {
        for (const auto& property : from)
            if (isGradientProperty(property.first))
                to.insert(property);
    };
    for (const Element* own : tree.withTemplates(*element)) {
        take(own->attributes, gradient.attributes);
        if (!gradient.stops.empty())
            continue;
        for (const Element* stop : own->children)
            if (stop->name == "stop")
                take(tree.sheet.propertiesOf(*stop), gradient.stops.emplace_back());
    }
    if (gradient.isInUserSpace())
        gradient.attributes["gradientTransform"].insert(0, transformText(map) + ' ');
    return gradient;
}

/// Replaces a link by its gradient, and by a plain colour that can stand in for that.
void resolveLink(const Tree& tree, const Affine& map, const std::string& property, Paint& paint, Remarks& remarks) {
    std::string& value = paint.properties[property];
    const auto gradient = gradientAt(tree, tree.linkedByUrl(value), map);
    const std::string fallback(trimmed(value.substr(std::min(value.find(')'), value.size() - 1) + 1)));
    if (!fallback.empty())
        value = fallback;
    else
        value = gradient && !gradient->stops.empty() ? valueIn(gradient->stops[0], "stop-color") : "gray";
    if (!gradient)
        return remarks.omit(Extra::Patterns);
    if (!gradient->isInUserSpace() && !map.keepsUpright())
        remarks.omit("the turning of gradients with their shapes");
    paint.gradients[property] = *gradient;
}

} // namespace

void scaleStroke(const Context& context, double scale, Properties& properties) {
    constexpr int digits = 12;
    if (!hasScalingStroke(properties))
        return;
    if (scale != 1)
        properties.emplace("stroke-width", "1");
    for (const char* name : {"stroke-width", "stroke-dasharray", "stroke-dashoffset"}) {
        std::string text(valueIn(properties, name)), scaled;
        std::ranges::replace(text, ',', ' ');
        for (const std::string_view word : split(text, ' '))
            if (const auto size = context.strokeLength(word))
                scaled += (scaled.empty() ? "" : " ") + roundedText(*size * scale, digits);
        if (!scaled.empty())
            properties[name] = scaled;
    }
}

Appearance appearanceIn(const Tree& tree, const Context& context, Remarks& remarks) {
    Paint paint{context.paint};
    Properties& properties = paint.properties;
    properties.emplace("fill", "black");
    if (context.opacity != 1)
        properties["opacity"] = exactText(context.opacity);
    for (const char* name : {"fill", "stroke"})
        if (isUrl(valueIn(properties, name)))
            resolveLink(tree, context.map, name, paint, remarks);
    // The transforms go into the points, so the stroke's lengths must follow them.
    constexpr double visibleUnevenness = 0.005;
    const double scale = meanStretch(context.map);
    if (hasScalingStroke(properties) && largestStretch(context.map) > (1 + visibleUnevenness) * scale)
        remarks.omit("uneven stretching of strokes");
    scaleStroke(context, scale, properties);
    const std::string_view visibility = valueIn(properties, "visibility");
    const bool isSeen =
        visibility != "hidden" && visibility != "collapse" && (colourOf(paint, "fill") || colourOf(paint, "stroke"));
    return {.paint = std::move(paint), .isHidden = !isSeen};
}

Gradient withTransform(const Affine& map, Gradient gradient) {
    std::string& text = gradient.attributes["gradientTransform"];
    text = transformText(map * parseTransform(text).value_or(Affine{}));
    return gradient;
}

} // namespace ballpoint::svg
