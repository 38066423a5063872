// The JSON of NURBS-Python (geomdl). Its points are Cartesian, with v running fastest, and weights stand beside them.

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/json/text.h"
#include "core/formats/json/value.h"
#include "core/shape/access.h"
#include "core/shape/geometry.h"

#include <algorithm>

namespace ballpoint {
namespace {

using json::Value;

/// Some programs nest the points and weights by row.
std::vector<Value> rowsIn(const Value& value, int depthOfRow) {
    auto elements = value.elements();
    Value inner = value;
    for (int depth = 0; depth < depthOfRow; ++depth) {
        const auto own = depth == 0 ? elements : inner.elements();
        if (own.empty() || !own.front().isArray())
            return {value};
        inner = own.front();
    }
    return elements;
}

Shape shapeIn(const Value& data, const std::string& type) {
    const Value control = data.at("control_points");
    std::vector<Point> points;
    std::vector<double> weights;
    std::optional<Dimension> dimension;
    for (const Value& row : rowsIn(control.at("points"), 2))
        row.appendPoints(points, dimension);
    if (const auto given = control.find("weights"))
        for (const Value& row : rowsIn(*given, 1))
            std::ranges::copy(row.numbers(), std::back_inserter(weights));
    if (type == "curve")
        return Spline{data.at("degree").integer(), data.at("knotvector").numbers(), points, weights,
                      dimension.value_or(Dimension::Plane)};
    return Surface{{data.at("degree_u").integer(), data.at("degree_v").integer()},
                   {data.at("knotvector_u").numbers(), data.at("knotvector_v").numbers()},
                   {data.at("size_u").integer(), data.at("size_v").integer()},
                   points,
                   weights};
}

json::Object headOf(const std::string& name, const Shape& shape) {
    json::Object object;
    object.add("type", json::string("spline"))
        .add("rational", json::boolean(!weightsOf(shape)->empty()))
        .add("dimension", json::number(static_cast<int>(dimensionOf(shape))));
    if (!name.empty())
        object.add("name", json::string(name));
    return object;
}

std::string controlText(const Shape& shape) {
    json::Object object;
    object.add("points",
               json::array(*pointsOf(shape), [&](Point point) { return json::point(point, dimensionOf(shape)); }));
    if (!weightsOf(shape)->empty())
        object.add("weights", json::array(*weightsOf(shape), json::number));
    return object.text();
}

} // namespace

Loaded readGeomdl(const Value& root) {
    const Value shape = root.at("shape"), data = shape.at("data");
    const std::string type = lowerCase(shape.at("type").string());
    if (type != "curve" && type != "surface")
        shape.at("type").refuse("only curves and surfaces are read, not " + inQuotes(type));
    Loaded loaded{.format = Format::Geomdl, .holdsMore = root.keys().size() > 1};
    for (const Value& item : data.isArray() ? data.elements() : std::vector{data}) {
        Entry entry{{}, shapeIn(item, type)};
        if (const auto name = item.find("name"); name && name->isString())
            entry.name = name->string();
        within(placeOf(entry, count(loaded.drawing.entries)), [&] { validate(entry.shape); });
        UnknownFields others = item.unread();
        entry.unknown.insert(others.extract(geomdlTrims));
        for (const char* written : {"type", "rational", "dimension"})
            others.erase(written);
        loaded.holdsMore = loaded.holdsMore || !others.empty();
        loaded.drawing.entries.push_back(std::move(entry));
    }
    return loaded;
}

Written writeGeomdl(const Drawing& drawing) {
    const auto isSurface = [](const Entry& entry) { return kindOf(entry.shape) == Kind::Surface; };
    const bool surfaces = std::ranges::any_of(drawing.entries, isSurface);
    Written written;
    std::vector<std::string> items;
    for (const Entry& entry : drawing.entries) {
        if (const auto* surface = std::get_if<Surface>(&entry.shape)) {
            json::Object object = headOf(entry.name, entry.shape);
            for (int direction = 0; direction < 2; ++direction) {
                const std::string suffix = direction == 0 ? "_u" : "_v";
                object.add("degree" + suffix, json::number(surface->degree[direction]))
                    .add("size" + suffix, json::number(surface->size[direction]));
                object.add("knotvector" + suffix, json::array(knotsOf(*surface, direction), json::number));
            }
            if (const auto trims = entry.unknown.find(geomdlTrims); trims != entry.unknown.end())
                object.add(geomdlTrims, trims->second);
            items.push_back(object.add("control_points", controlText(entry.shape)).text());
        } else if (!surfaces) {
            const Spline spline = toSpline(partHeldBy(Format::Geomdl, entry.shape, written.remarks));
            items.push_back(headOf(entry.name, spline)
                                .add("degree", json::number(spline.degree))
                                .add("knotvector", json::array(spline.knots, json::number))
                                .add("control_points", controlText(spline))
                                .text());
        }
    }
    if (const int lost = count(drawing.entries) - count(items); lost > 0)
        written.remarks.failures.push_back(
            "a geomdl file cannot hold curves beside surfaces, so it lacks the curves (" + std::to_string(lost) + ')');
    const std::string shape = json::Object()
                                  .add("type", json::string(surfaces ? "surface" : "curve"))
                                  .add("count", json::number(count(items)))
                                  .add("data", json::lines(items))
                                  .text();
    written.bytes = json::Object().add("shape", shape).text() + '\n';
    return written;
}

} // namespace ballpoint
