// Writes a new file of the outlines alone. Shapes from DXF are grouped into layers, as Inkscape marks them.

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/svg/numbers.h"
#include "core/formats/svg/path_elements.h"
#include "core/formats/svg/path_writer.h"
#include "core/formats/svg/xml.h"

#include <algorithm>

namespace ballpoint::svg {
namespace {

bool isPageProperty(std::string_view name) {
    return name == "width" || name == "height" || name == "viewBox" || name == "preserveAspectRatio";
}

Properties fittedPage(const Drawing& drawing) {
    Drawing shown;
    std::ranges::copy_if(drawing.entries, std::back_inserter(shown.entries),
                         [](const Entry& entry) { return !entry.appearance.isHidden; });
    const Box extent = extentOf(shown.entries.empty() ? drawing : shown);
    const double margin = 0.03 * sizeOf(extent);
    const auto tidy = [&](double value) { return roundedTo(decimalsFor(margin), value); };
    const Point size{tidy(extent.size().x + 2 * margin), tidy(extent.size().y + 2 * margin)};
    Properties page{{"viewBox", exactText(tidy(extent.low.x - margin)) + ' ' +
                                    exactText(tidy(-extent.high.y - margin)) + ' ' + exactText(size.x) + ' ' +
                                    exactText(size.y)}};
    if (const auto millimetres = millimetresIn(drawing.units)) {
        constexpr int digits = 14;
        const bool isCssUnit = drawing.units == "cm" || drawing.units == "in";
        const auto side = [&](double own) {
            return isCssUnit ? exactText(own) + drawing.units : roundedText(own * *millimetres, digits) + "mm";
        };
        page.insert({{"width", side(size.x)}, {"height", side(size.y)}});
    }
    return page;
}

class Writer {
public:
    Writer(const Drawing& drawing, const WriteOptions& options)
        : drawing_(drawing), options_(options), elements_(drawing, PathElements::Setting::NewFile),
          hasLayers_(std::ranges::any_of(drawing.entries, [](const Entry& entry) {
              return isFrom<DxfOrigin>(entry.origin) && entry.appearance.layer != "0";
          })) {}

    Written run() {
        const auto& entries = drawing_.entries;
        for (int first = 0, end = 1; first < count(entries); first = end++) {
            throwIfStopped(options_.stop);
            std::string data = dataOf(first);
            for (; end < count(entries) && shareElement(entries[first], entries[end]); ++end)
                data += dataOf(end);
            add(entries[first], data);
            if (options_.progress)
                options_.progress(end, count(entries));
        }
        std::string& text = written_.bytes =
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\"";
        if (hasLayers_)
            text += attribute("xmlns:inkscape", inkscapeNamespace);
        text += attributes(drawing_.page.empty() ? fittedPage(drawing_) : drawing_.page, isPageProperty) + ">\n";
        for (const Layer& layer : layers_)
            text += layer.name.empty() ? layer.text : groupOf(layer);
        text += "</svg>\n";
        return std::move(written_);
    }

private:
    struct Layer {
        /// Empty for the shapes that are in none.
        std::string name;
        bool isOff = false;
        std::string text;
    };

    static std::string groupOf(const Layer& layer) {
        return "  <g" + attribute("inkscape:groupmode", "layer") + attribute("inkscape:label", layer.name) +
               (layer.isOff ? attribute("style", "display:none") : "") + ">\n" + layer.text + "  </g>\n";
    }

    void add(const Entry& entry, std::string_view data) {
        const std::string name = hasLayers_ && isFrom<DxfOrigin>(entry.origin) ? entry.appearance.layer : "";
        const auto [known, isNew] = layerIndices_.emplace(lowerCase(name), count(layers_));
        if (isNew)
            layers_.push_back({name, !name.empty() && isLayerOff(drawing_, name)});
        Layer& layer = layers_[known->second];
        // A shape from SVG is hidden by its paint.
        const bool hides = entry.appearance.isHidden && isFrom<DxfOrigin>(entry.origin) && !layer.isOff;
        for (const std::string& element : elements_.elementsFor(entry, data, hides ? attribute("display", "none") : ""))
            layer.text.append(name.empty() ? "  " : "    ").append(element) += '\n';
    }

    std::string dataOf(int index) {
        if (!options_.texts.empty())
            return std::string(options_.texts[index]);
        const Entry& entry = drawing_.entries[index];
        std::string data;
        for (const Shape& curve : curvesOf(partHeldBy(Format::Svg, entry.shape, written_.remarks))) {
            const auto path = writePath(curve, {closesLoops(entry.shape, entry.origin)});
            if (!path)
                throw InvalidInput(placeOf(entry, index) + ": SVG holds only lines, arcs, quadratics and cubics");
            data += path->text;
        }
        return data;
    }

    const Drawing& drawing_;
    const WriteOptions& options_;
    PathElements elements_;
    bool hasLayers_;
    std::vector<Layer> layers_;
    std::map<std::string, int> layerIndices_;
    Written written_;
};

} // namespace
} // namespace ballpoint::svg

namespace ballpoint {

Written writeSvg(const Drawing& drawing, const WriteOptions& options) {
    return svg::Writer(drawing, options).run();
}

} // namespace ballpoint
