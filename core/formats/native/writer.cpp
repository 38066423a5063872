#include "core/base/support.h"
#include "core/formats/codecs.h"
#include "core/formats/encoding.h"
#include "core/formats/json/text.h"
#include "core/formats/native/source_file.h"
#include "core/formats/native/stored_path.h"
#include "core/shape/access.h"
#include "core/shape/path_spans.h"

namespace ballpoint {
namespace {

using json::Object;

std::string numbers(std::span<const double> values) {
    return json::array(values, json::number);
}

std::string points(std::span<const Point> values, Dimension dimension) {
    return json::array(values, [=](Point point) { return json::point(point, dimension); });
}

template <class Value, class Write>
std::string rows(const std::vector<Value>& values, Extent size, Write write) {
    std::vector<std::span<const Value>> all(size.u);
    for (int i = 0; i < size.u; ++i)
        all[i] = std::span(values).subspan(static_cast<std::size_t>(i) * size.v, size.v);
    return json::array(all, write, ",\n    ");
}

template <class Map, class Write>
std::string objectOf(const Map& map, Write write) {
    Object object;
    for (const auto& [key, value] : map)
        object.add(key, write(value));
    return object.text();
}

std::string finished(Object object, const UnknownFields& unknown) {
    for (const auto& [key, value] : unknown)
        object.add(key, value);
    return object.text();
}

void addGeometry(Object& object, const Shape& shape) {
    if (const Basis* basis = basisOf(shape)) {
        object.add("basis", json::string(nameOf(basis->family)));
        if (hasPosition(basis->family))
            object.add("position", json::number(basis->position));
    }
    if (const auto* knots = curveKnotsOf(shape))
        object.add("degree", json::number(degreeOf(shape).u)).add("knots", numbers(*knots));
    const auto boxText = [](const Box& box) {
        return points(std::array<Point, 2>{{{box.low.x, box.high.x}, {box.low.y, box.high.y}}}, Dimension::Plane);
    };
    match(
        shape,
        [&](const Surface& own) {
            object.add("degree", json::extent(own.degree, true));
            if (!own.knots[0].empty())
                object.add("knots", json::array(own.knots, numbers));
            object.add("points", rows(own.points, own.size, [](auto row) { return points(row, Dimension::Space); }));
            if (!own.weights.empty())
                object.add("weights", rows(own.weights, own.size, numbers));
        },
        [&](const DiskCurve& own) {
            object.add("points", points(own.centres, Dimension::Plane)).add("radii", numbers(own.radii));
        },
        [&](const IntervalCurve& own) { object.add("intervals", json::array(own.boxes, boxText)); },
        [&](const Path& own) {
            addGeometry(object, inControlForm(own));
            object.add("segment_kinds", json::string(json::segmentLetters(own)))
                .add("node_kinds", json::string(json::nodeLetters(own)));
        },
        [&](const auto& own) {
            object.add("points", points(own.points, own.dimension));
            if (!own.weights.empty())
                object.add("weights", numbers(own.weights));
        });
}

Object reductionOf(const ReduceOptions& options) {
    Object object;
    if (options.to)
        object.add("to", json::string(nameOf(*options.to)));
    if (options.degree)
        object.add("degree", json::extent(*options.degree, options.degree->u != options.degree->v));
    object.add("ends", json::string(nameOf(options.ends)));
    if (options.method)
        object.add("method", json::string(infoOf(*options.method).name));
    if (options.points)
        object.add("points", json::extent(*options.points, options.points->u != options.points->v));
    if (options.knots != KnotPlacement::Fitted)
        object.add("knots", json::string(nameOf(options.knots)));
    if (options.tolerance)
        object.add("tolerance", json::number(*options.tolerance));
    if (options.growth)
        object.add("growth", json::number(*options.growth));
    if (options.measure != Measure::Parameter)
        object.add("measure", json::string(nameOf(options.measure)));
    if (options.simplify)
        object.add("simplify", "true");
    if (options.polynomial)
        object.add("polynomial", "true");
    if (options.matchBoundaries)
        object.add("match_boundaries", "true");
    if (options.thorough)
        object.add("thorough", "true");
    if (options.extremes)
        object.add("extremes", "true");
    if (options.linking != Linking::Network)
        object.add("linking", json::string(nameOf(options.linking)));
    return object;
}

std::string propertiesText(const Properties& properties) {
    return objectOf(properties, json::string);
}

std::string gradientText(const Gradient& gradient) {
    Object object;
    object.add("radial", json::boolean(gradient.radial))
        .add("attributes", propertiesText(gradient.attributes))
        .add("stops", json::array(gradient.stops, propertiesText));
    if (gradient.hasMoved)
        object.add("moved", "true");
    return object.text();
}

std::string colourText(const DxfColour& colour) {
    Object object;
    object.add("index", json::number(colour.index));
    if (colour.rgb)
        object.add("rgb", json::number(*colour.rgb));
    return object.text();
}

/// Empty if there is nothing to say.
Object importedOf(const Entry& entry) {
    Object object;
    if (const auto* svg = std::get_if<SvgOrigin>(&entry.origin)) {
        object.add("element", json::number(svg->element));
        if (!svg->id.empty())
            object.add("id", json::string(svg->id));
        if (svg->hasClosePath)
            object.add("closed", "true");
    }
    const auto& [paint, layer, colour, width, isHidden] = entry.appearance;
    if (!paint.properties.empty())
        object.add("paint", propertiesText(paint.properties));
    if (!paint.gradients.empty())
        object.add("gradients", objectOf(paint.gradients, gradientText));
    if (!layer.empty())
        object.add("layer", json::string(layer));
    if (colour != DxfColour{})
        object.add("colour", colourText(colour));
    if (width != 0)
        object.add("width", json::number(width));
    if (isFrom<ModelOrigin>(entry.origin))
        object.add("part", json::number(partOf(entry.origin)));
    if (isHidden)
        object.add("hidden", "true");
    if (hasPartedEnds(entry.shape))
        object.add("ends_parted", "true");
    if (entry.anchor)
        object.add("place", json::placeText(entry.anchor->place));
    return object;
}

std::string entryText(const Entry& entry) {
    Object object;
    object.add("type", json::string(nameOf(kindOf(inControlForm(entry.shape)))));
    if (!entry.name.empty())
        object.add("name", json::string(entry.name));
    addGeometry(object, entry.shape);
    if (!entry.pins.empty())
        object.add("pins", numbers(entry.pins));
    if (entry.isSetAside)
        object.add("set_aside", "true");
    if (entry.reduction)
        object.add("reduction", finished(reductionOf(*entry.reduction), entry.unknownInReduction));
    if (entry.reducedWith)
        object.add("reduced_with", reductionOf(*entry.reducedWith).text());
    if (const Object imported = importedOf(entry); !imported.isEmpty() || !entry.unknownInImported.empty())
        object.add("imported", finished(imported, entry.unknownInImported));
    // A shape that has changed its type may carry as unknown a field that would now be read.
    UnknownFields unknown = entry.unknown;
    std::erase_if(unknown, [&](const auto& field) {
        const std::string& key = field.first;
        return object.has(key) || key == "weights" || (key == "basis" && object.has("knots")) ||
               (key == "position" && object.has("basis")) || (key == "knots" && object.has("degree"));
    });
    return finished(std::move(object), unknown);
}

std::string modelText(const ModelFiles& files) {
    Object object;
    object = json::withBytes(object.add("format", json::string(infoOf(files.format).name)), files.text);
    const auto companionText = [](const std::string& bytes) {
        return isUtf8(bytes) ? json::string(bytes) : json::withBytes({}, bytes).text();
    };
    if (!files.companions.empty())
        object.add("files", objectOf(files.companions, companionText));
    return object.text();
}

} // namespace

Written writeNative(const Drawing& drawing) {
    Object root;
    root.add("format", json::string("ballpoint")).add("version", json::number(nativeVersion));
    root.add("document_kind", json::string(nameOf(drawing.kind)));
    if (!drawing.units.empty())
        root.add("length_unit", json::string(drawing.units));
    if (!drawing.page.empty())
        root.add("svg_page", propertiesText(drawing.page));
    if (!drawing.layers.empty())
        root.add("dxf_layers", objectOf(drawing.layers, colourText));
    const Target& target = drawing.target;
    if (target.reduction)
        root.add("reduction", finished(reductionOf(*target.reduction), target.unknownInReduction));
    if (target.format != Format::Ballpoint)
        root.add("bound_for", json::string(infoOf(target.format).name));
    if (target.unit)
        root.add("shown_unit", json::string(nameOf(*target.unit)));
    if (target.angle != usualCreaseAngle)
        root.add("crease_angle", json::number(target.angle));
    root.add("shapes", json::lines(mapped(drawing.entries, entryText)));
    if (drawing.model)
        root.add("cad_model", modelText(drawing.model->files));
    if (drawing.file)
        root.add("drawing_file", json::fileText(*drawing.file));
    return {finished(std::move(root), drawing.unknown) + '\n'};
}

} // namespace ballpoint
