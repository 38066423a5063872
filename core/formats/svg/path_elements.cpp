#include "core/formats/svg/path_elements.h"

#include "core/base/text.h"
#include "core/formats/colour.h"
#include "core/formats/svg/css/declarations.h"
#include "core/shape/access.h"
#include "core/shape/unchecked.h"

namespace ballpoint::svg {
namespace {

/// A shape with no paint is stroked this thinly, as a share of the drawing's size.
constexpr double strokeShare = 1.0 / 400;

bool isHarmless(std::string_view value) {
    return lowerCase(value).find("url(") == std::string::npos && value.find_first_of("\\;") == std::string_view::npos;
}

} // namespace

std::string attribute(std::string_view name, std::string_view value) {
    return ' ' + std::string(name) + "=\"" + escaped(value) + '"';
}

std::string attributes(const Properties& properties, bool (*isKnown)(std::string_view)) {
    std::string text;
    for (const auto& [name, value] : properties)
        if (isKnown(name) && isHarmless(value))
            text += attribute(name, value);
    return text;
}

Box extentOf(const Drawing& drawing) {
    std::optional<Box> extent;
    for (const Entry& entry : drawing.entries)
        extent = joined(extent, unchecked::bounds(entry.shape));
    return extent.value_or(Box{});
}

double sizeOf(const Box& extent) {
    const double size = std::max(extent.size().x, extent.size().y);
    return size > 0 ? size : 1;
}

PathElements::PathElements(const Drawing& drawing, Setting setting, std::string prefix)
    : drawing_(drawing), setting_(setting), prefix_(std::move(prefix)),
      strokeWidth_(roundedText(strokeShare * sizeOf(extentOf(drawing)), 2)) {}

std::string PathElements::uniqueId(const std::string& wanted) {
    std::string id = wanted;
    for (int& copy = copies_[wanted]; !ids_.insert(id).second;)
        id = wanted + '-' + std::to_string(++copy + 1);
    return id;
}

Properties PathElements::paintOf(const Entry& entry) const {
    Properties paint = entry.appearance.paint.properties;
    if (paint.empty()) {
        const int rgb = lineColourOf(entry.appearance, drawing_);
        paint = {{"fill", "none"},
                 {"stroke", rgb == 0 ? "black" : cssTextOf(rgb)},
                 {"stroke-width", entry.appearance.width > 0 ? exactText(entry.appearance.width) : strokeWidth_}};
    }
    if (setting_ == Setting::AmongStyles)
        paint.insert({{"stroke", "none"}, {"stroke-dasharray", "none"}, {"fill-rule", "nonzero"}});
    std::erase_if(paint, [](const auto& own) { return !isPaintProperty(own.first) || !isHarmless(own.second); });
    return paint;
}

std::string PathElements::elementFor(const Gradient& gradient, const std::string& id) const {
    const std::string tag = prefix_ + (gradient.radial ? "radialGradient" : "linearGradient");
    std::string text = '<' + tag + attribute("id", id) + attributes(gradient.attributes, isGradientProperty) + '>';
    for (const Properties& stop : gradient.stops)
        text += '<' + prefix_ + "stop" + attributes(stop, isGradientProperty) + "/>";
    return text + "</" + tag + '>';
}

std::vector<std::string> PathElements::elementsFor(const Entry& entry, std::string_view data, std::string_view more) {
    std::vector<std::string> elements;
    std::string path = '<' + prefix_ + "path";
    const auto* svg = std::get_if<SvgOrigin>(&entry.origin);
    const std::string id = svg ? svg->id : "";
    if (!id.empty())
        path += attribute("id", uniqueId(id));
    if (!entry.name.empty() && entry.name != id)
        path += attribute("data-name", entry.name);
    Properties paint = paintOf(entry);
    for (const auto& [property, gradient] : entry.appearance.paint.gradients) {
        if (property != "fill" && property != "stroke")
            continue;
        const std::string id = uniqueId("gradient");
        elements.push_back(elementFor(gradient, id));
        paint[property] = "url(#" + id + ')';
    }
    if (setting_ == Setting::AmongStyles)
        path += attribute("style", styleText(paint));
    else
        for (const auto& [name, value] : paint)
            path += attribute(name, value);
    elements.push_back((path += more) + attribute("d", data) + "/>");
    return elements;
}

} // namespace ballpoint::svg
