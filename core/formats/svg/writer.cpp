#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/svg/numbers.h"
#include "core/formats/svg/path_writer.h"
#include "core/formats/svg/style.h"
#include "core/shape/access.h"

#include <algorithm>
#include <set>

namespace ballpoint::svg {
namespace {

std::string attribute(std::string_view name, std::string_view value) {
    return ' ' + std::string(name) + "=\"" + escaped(value) + '"';
}

/// Saved files can be edited, so only known names are written, and no value may link to anything.
std::string attributes(const Properties& properties, bool (*isKnown)(std::string_view)) {
    std::string text;
    for (const auto& [name, value] : properties)
        if (isKnown(name) && lowerCase(value).find("url(") == std::string::npos &&
            value.find('\\') == std::string::npos)
            text += attribute(name, value);
    return text;
}

bool isPageProperty(std::string_view name) {
    return name == "width" || name == "height" || name == "viewBox" || name == "preserveAspectRatio";
}

class Writer {
public:
    Writer(const Drawing& drawing, const WriteOptions& options) : drawing_(drawing), options_(options) {
        if (!drawing.entries.empty())
            extent_ = bounds(drawing.entries.front().shape);
        for (const Entry& entry : drawing.entries) {
            const Box own = bounds(entry.shape);
            extent_ = including(including(extent_, own.low), own.high);
        }
        size_ = std::max(extent_.size().x, extent_.size().y);
        if (size_ == 0)
            size_ = 1;
    }

    Written run() {
        std::string& text = written_.bytes =
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\"";
        text += attributes(drawing_.page.empty() ? fittedPage() : drawing_.page, isPageProperty) + ">\n";
        const auto& entries = drawing_.entries;
        for (int first = 0, end = 1; first < count(entries); first = end++) {
            throwIfStopped(options_.stop);
            while (end < count(entries) && entries[first].source.element != 0 &&
                   entries[end].source.element == entries[first].source.element)
                ++end;
            text += pathOf(first, end);
            if (options_.progress)
                options_.progress(end, count(entries));
        }
        text += "</svg>\n";
        return std::move(written_);
    }

private:
    [[nodiscard]] Properties fittedPage() const {
        const double margin = 0.03 * size_;
        const auto tidy = [&](double value) { return roundedTo(decimalsFor(margin), value); };
        const Point size{tidy(extent_.size().x + 2 * margin), tidy(extent_.size().y + 2 * margin)};
        Properties page{{"viewBox", exactText(tidy(extent_.low.x - margin)) + ' ' +
                                        exactText(tidy(-extent_.high.y - margin)) + ' ' + exactText(size.x) + ' ' +
                                        exactText(size.y)}};
        if (drawing_.units == "mm" || drawing_.units == "cm" || drawing_.units == "in")
            page.insert(
                {{"width", exactText(size.x) + drawing_.units}, {"height", exactText(size.y) + drawing_.units}});
        return page;
    }

    std::string uniqueId(const std::string& wanted) {
        std::string id = wanted;
        for (int& copy = copies_[wanted]; !ids_.insert(id).second;)
            id = wanted + '-' + std::to_string(++copy + 1);
        return id;
    }

    std::string dataOf(int index) {
        if (!options_.pathData.empty())
            return std::string(options_.pathData[index]);
        const Entry& entry = drawing_.entries[index];
        std::string data;
        for (const Spline& curve : curvesOf(partHeldBy(Format::Svg, entry.shape, written_.remarks))) {
            const auto path = writePath(piecesOf(curve), entry.segments, {entry.source.closesLoops()});
            if (!path)
                throw InvalidInput(placeOf(entry, index) + ": SVG holds only lines, arcs, quadratics and cubics");
            data += path->data;
        }
        return data;
    }

    std::string pathOf(int first, int end) {
        const Entry& head = drawing_.entries[first];
        std::string data;
        for (int index = first; index < end; ++index)
            data += dataOf(index);
        Properties paint = head.source.paint.properties;
        if (paint.empty())
            paint = {{"fill", "none"}, {"stroke", "black"}, {"stroke-width", roundedText(size_ / 400, 2)}};
        std::string definitions, path = "  <path";
        if (!head.source.id.empty())
            path += attribute("id", uniqueId(head.source.id));
        if (!head.name.empty() && head.name != head.source.id)
            path += attribute("data-name", head.name);
        for (const auto& [property, gradient] : head.source.paint.gradients) {
            if (property != "fill" && property != "stroke")
                continue;
            const std::string id = uniqueId("gradient"), tag = gradient.radial ? "radialGradient" : "linearGradient";
            definitions +=
                "  <" + tag + attribute("id", id) + attributes(gradient.attributes, isGradientProperty) + '>';
            for (const Properties& stop : gradient.stops)
                definitions += "<stop" + attributes(stop, isGradientProperty) + "/>";
            definitions += "</" + tag + ">\n";
            paint.erase(property);
            path += attribute(property, "url(#" + id + ')');
        }
        return definitions + path + attributes(paint, isPaintProperty) + attribute("d", data) + "/>\n";
    }

    const Drawing& drawing_;
    const WriteOptions& options_;
    Written written_;
    Box extent_;
    double size_;
    std::set<std::string> ids_;
    std::map<std::string, int> copies_;
};

} // namespace
} // namespace ballpoint::svg

namespace ballpoint {

Written writeSvg(const Drawing& drawing, const WriteOptions& options) {
    return svg::Writer(drawing, options).run();
}

} // namespace ballpoint
