#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/json/value.h"
#include "core/formats/native/source_file.h"
#include "core/formats/native/stored_path.h"
#include "core/reduce/pinned.h"

namespace ballpoint {
namespace {

using json::Value;

/// Sets `target` from the field, if it is there.
template <class Target, class Read>
void readIfPresent(const Value& object, const std::string& key, Target& target, Read read) {
    if (const auto field = object.find(key))
        target = std::invoke(read, *field);
}

template <class Named>
auto byName(Named named) {
    return [=](const Value& value) {
        const std::string name = value.string();
        try {
            return named(name);
        } catch (const InvalidInput& refusal) {
            value.refuse(refusal.what());
        }
    };
}

Basis basisIn(const Value& shape) {
    Basis basis{byName(familyNamed)(shape.at("basis"))};
    readIfPresent(shape, "position", basis.position, &Value::integer);
    return basis;
}

std::vector<double> weightsIn(const Value& shape) {
    const auto weights = shape.find("weights");
    return weights ? weights->numbers() : std::vector<double>{};
}

std::vector<Value> pairIn(const Value& value, const std::string& what) {
    auto elements = value.elements();
    if (elements.size() != 2)
        value.refuse("expected " + what + ", found " + std::to_string(elements.size()) + " values");
    return elements;
}

Extent extentIn(const Value& value) {
    if (!value.isArray())
        return value.integer();
    const auto pair = pairIn(value, "one number for u and one for v");
    return {pair[0].integer(), pair[1].integer()};
}

template <class Own>
Own withPoints(Own own, const Value& shape) {
    std::optional<Dimension> dimension;
    shape.at("points").appendPoints(own.points, dimension);
    own.dimension = dimension.value_or(Dimension::Plane);
    own.weights = weightsIn(shape);
    return own;
}

/// Beside a basis, knots are an unknown field, as they are in the earlier versions.
template <class Band>
Band withBasisOrKnots(Band band, int points, const Value& shape) {
    if (shape.find("basis") || (!shape.find("knots") && !shape.find("degree"))) {
        band.basis = basisIn(shape);
        return band;
    }
    band.knots = shape.at("knots").numbers();
    validate(Spline{shape.at("degree").integer(), band.knots, std::vector<Point>(points)});
    return band;
}

DiskCurve diskIn(const Value& shape) {
    DiskCurve disk{.radii = shape.at("radii").numbers()};
    std::optional dimension = Dimension::Plane;
    shape.at("points").appendPoints(disk.centres, dimension);
    return withBasisOrKnots(disk, count(disk.centres), shape);
}

IntervalCurve intervalIn(const Value& shape) {
    IntervalCurve curve;
    for (const Value& box : shape.at("intervals").elements()) {
        const auto axes = pairIn(box, "[[xlow, xhigh], [ylow, yhigh]]");
        const auto x = pairIn(axes[0], "[xlow, xhigh]"), y = pairIn(axes[1], "[ylow, yhigh]");
        curve.boxes.push_back({{x[0].number(), y[0].number()}, {x[1].number(), y[1].number()}});
    }
    return withBasisOrKnots(curve, count(curve.boxes), shape);
}

Surface surfaceIn(const Value& shape) {
    Surface surface{extentIn(shape.at("degree"))};
    if (const auto knots = shape.find("knots")) {
        const auto pair = pairIn(*knots, "the knots of u and of v");
        surface.knots = {pair[0].numbers(), pair[1].numbers()};
    }
    const auto requireRow = [&](const Value& row, int size) {
        if (size != surface.size.v)
            row.refuse("the net is ragged: this row has " + std::to_string(size) +
                       " where the first row of points has " + std::to_string(surface.size.v));
    };
    std::optional dimension = Dimension::Space;
    for (const Value& row : shape.at("points").elements()) {
        const int before = count(surface.points);
        row.appendPoints(surface.points, dimension);
        if (surface.size.u++ == 0)
            surface.size.v = count(surface.points);
        requireRow(row, count(surface.points) - before);
    }
    if (const auto weights = shape.find("weights")) {
        for (const Value& row : weights->elements()) {
            const auto values = row.numbers();
            requireRow(row, count(values));
            surface.weights.insert(surface.weights.end(), values.begin(), values.end());
        }
    }
    return surface;
}

Shape shapeIn(const Value& shape) {
    const std::string type = shape.at("type").string();
    if (type == nameOf(Kind::Curve))
        return withPoints(Curve{basisIn(shape)}, shape);
    if (type == nameOf(Kind::Disk))
        return diskIn(shape);
    if (type == nameOf(Kind::Interval))
        return intervalIn(shape);
    if (type == nameOf(Kind::Spline))
        return withPoints(Spline{shape.at("degree").integer(), shape.at("knots").numbers()}, shape);
    if (type == nameOf(Kind::Surface))
        return surfaceIn(shape);
    shape.at("type").refuse("unknown type " + inQuotes(type) + "; use curve, disk, interval, spline or surface");
}

ReduceOptions reductionIn(const Value& value) {
    ReduceOptions options;
    readIfPresent(value, "to", options.to, byName(pathKindsNamed));
    readIfPresent(value, "degree", options.degree, extentIn);
    readIfPresent(value, "ends", options.ends, byName(endsNamed));
    readIfPresent(value, "method", options.method, byName(methodNamed));
    readIfPresent(value, "points", options.points, extentIn);
    readIfPresent(value, "knots", options.knots, byName(knotPlacementNamed));
    readIfPresent(value, "tolerance", options.tolerance, &Value::number);
    readIfPresent(value, "growth", options.growth, &Value::number);
    readIfPresent(value, "measure", options.measure, byName(measureNamed));
    readIfPresent(value, "simplify", options.simplify, &Value::boolean);
    readIfPresent(value, "polynomial", options.polynomial, &Value::boolean);
    readIfPresent(value, "match_boundaries", options.matchBoundaries, &Value::boolean);
    readIfPresent(value, "thorough", options.thorough, &Value::boolean);
    readIfPresent(value, "extremes", options.extremes, &Value::boolean);
    readIfPresent(value, "linking", options.linking, byName(linkingNamed));
    return options;
}

template <class Read>
auto mapOf(Read read) {
    return [=](const Value& object) {
        std::map<std::string, std::decay_t<std::invoke_result_t<Read, const Value&>>> result;
        for (const std::string& key : object.keys())
            result[key] = std::invoke(read, object.at(key));
        return result;
    };
}

Properties propertiesIn(const Value& value) {
    return mapOf(&Value::string)(value);
}

Gradient gradientIn(const Value& value) {
    Gradient gradient{value.at("radial").boolean(), propertiesIn(value.at("attributes")),
                      mapped(value.at("stops").elements(), propertiesIn)};
    readIfPresent(value, "moved", gradient.hasMoved, &Value::boolean);
    return gradient;
}

DxfColour colourIn(const Value& value) {
    DxfColour colour{value.at("index").integer()};
    readIfPresent(value, "rgb", colour.rgb, &Value::integer);
    return colour;
}

/// A shape is from SVG if it has an element, from a model if it has a part, and otherwise from DXF if it has a layer.
void readImported(const Value& value, Entry& entry, std::optional<Place>& place) {
    Appearance& appearance = entry.appearance;
    readIfPresent(value, "paint", appearance.paint.properties, propertiesIn);
    readIfPresent(value, "gradients", appearance.paint.gradients, mapOf(gradientIn));
    readIfPresent(value, "layer", appearance.layer, &Value::string);
    readIfPresent(value, "colour", appearance.colour, colourIn);
    readIfPresent(value, "width", appearance.width, &Value::number);
    if (appearance.width < 0)
        value.at("width").refuse("it must not be negative");
    readIfPresent(value, "hidden", appearance.isHidden, &Value::boolean);
    SvgOrigin svg{0};
    readIfPresent(value, "element", svg.element, &Value::integer);
    readIfPresent(value, "id", svg.id, &Value::string);
    readIfPresent(value, "closed", svg.hasClosePath, &Value::boolean);
    ModelOrigin model{0};
    readIfPresent(value, "part", model.part, &Value::integer);
    if (svg.element != 0)
        entry.origin = std::move(svg);
    else if (model.part != 0)
        entry.origin = model;
    else if (!appearance.layer.empty())
        entry.origin = DxfOrigin{};
    readIfPresent(value, "place", place, json::placeIn);
    entry.unknownInImported = value.unread();
    for (const char* ofPath : {"arc_joints", "ends_parted"})
        entry.unknownInImported.erase(ofPath);
}

void readEntry(const Value& value, int version, Entry& entry, std::optional<Place>& place) {
    readIfPresent(value, "name", entry.name, &Value::string);
    entry.shape = shapeIn(value);
    // Carrying these along as unknown would drop what they mean without a word.
    if (isBand(entry.shape) && value.find("weights"))
        value.at("weights").refuse("disk and interval curves take no weights");
    validate(entry.shape);
    readIfPresent(value, "pins", entry.pins, &Value::numbers);
    requirePinsOn(entry.shape, entry.pins);
    readIfPresent(value, "set_aside", entry.isSetAside, &Value::boolean);
    if (const auto reduction = value.find("reduction")) {
        entry.reduction = reductionIn(*reduction);
        entry.unknownInReduction = reduction->unread();
    }
    readIfPresent(value, "reduced_with", entry.reducedWith, reductionIn);
    if (const auto imported = value.find("imported"))
        readImported(*imported, entry, place);
    json::restorePath(value, version, entry);
    entry.unknown = value.unread();
}

std::shared_ptr<const Model> modelIn(const Value& value) {
    const std::string format = value.at("format").string();
    if (format != "step" && format != "iges")
        value.at("format").refuse("a model is step or iges, not " + inQuotes(format));
    ModelFiles files{formatToWrite(format), json::bytesIn(value)};
    readIfPresent(value, "files", files.companions,
                  mapOf([](const Value& own) { return own.isObject() ? json::bytesIn(own) : own.string(); }));
    return std::make_shared<Model>(Model{std::move(files)});
}

void readTarget(const Value& root, Target& target) {
    if (const auto reduction = root.find("reduction")) {
        target.reduction = reductionIn(*reduction);
        target.unknownInReduction = reduction->unread();
    }
    readIfPresent(root, "bound_for", target.format, byName(formatToWrite));
    readIfPresent(root, "shown_unit", target.unit, byName(unitNamed));
    readIfPresent(root, "crease_angle", target.angle, &Value::number);
    within("crease_angle", [&] { validateCreaseAngle(target.angle); });
}

/// For a document that was saved before they said so, or was written by hand.
DrawingKind unstatedKindOf(const Drawing& drawing) {
    if (drawing.model)
        return DrawingKind::Model;
    const auto& reduction = drawing.target.reduction;
    const bool isArtwork = drawing.file || !drawing.page.empty() || !drawing.layers.empty() ||
                           (reduction && reduction->to) || drawing.entries.empty();
    return isArtwork ? DrawingKind::Artwork : DrawingKind::Curves;
}

/// They are usually misspellings.
void nameUnknownFields(const Drawing& drawing, Remarks& remarks) {
    const auto name = [&](const UnknownFields& fields, const std::string& place) {
        for (const auto& field : fields)
            remarks.unknownFields.emplace(field.first, place);
    };
    name(drawing.unknown, "at the top");
    remarks.unknownFields.erase("example"); // the gallery's text, in Ballpoint's own examples
    name(drawing.target.unknownInReduction, "in the document's reduction");
    for (int index = 0; index < count(drawing.entries); ++index) {
        const Entry& entry = drawing.entries[index];
        for (const UnknownFields* fields : {&entry.unknown, &entry.unknownInReduction, &entry.unknownInImported})
            if (!fields->empty())
                name(*fields, "in " + placeOf(entry, index));
    }
}

} // namespace

Loaded readNative(const Value& root) {
    const int version = root.at("version").integer();
    if (version > nativeVersion)
        throw InvalidInput("version " + std::to_string(version) +
                           " of the format is newer than this Ballpoint reads, which is " +
                           std::to_string(nativeVersion) + "; a later release will open it");
    if (version < 1)
        root.at("version").refuse("there is no version " + std::to_string(version));
    Loaded loaded;
    Drawing& drawing = loaded.drawing;
    std::vector<std::optional<Place>> places;
    for (const Value& shape : root.at("shapes").elements()) {
        Entry& entry = drawing.entries.emplace_back();
        try {
            readEntry(shape.asRoot(), version, entry, places.emplace_back());
        } catch (InvalidInput& refusal) {
            refusal.locate(placeOf(entry, count(drawing.entries) - 1));
            throw;
        }
    }
    readIfPresent(root, "svg_page", drawing.page, propertiesIn);
    readIfPresent(root, "dxf_layers", drawing.layers, mapOf(colourIn));
    readIfPresent(root, "length_unit", drawing.units, &Value::string);
    readIfPresent(root, "cad_model", drawing.model, modelIn);
    if (const auto file = root.find("drawing_file"))
        json::attachSavedFile(*file, places, version, loaded);
    readTarget(root, drawing.target);
    drawing.kind = unstatedKindOf(drawing);
    readIfPresent(root, "document_kind", drawing.kind, byName(drawingKindNamed));
    drawing.unknown = root.unread();
    nameUnknownFields(drawing, loaded.remarks);
    return loaded;
}

} // namespace ballpoint
