#include "core/drawing/rows.h"

#include "core/base/support.h"
#include "core/shape/evaluator.h"
#include "core/shape/interpolate.h"

namespace ballpoint {

AmbiguousRows::AmbiguousRows(int rows)
    : InvalidInput("the table does not say whether its " + std::to_string(rows) +
                   " rows are control points or lie on the curve; give --rows control or --rows through") {}

void requireKnownRows(const ReduceOptions& options, const Shape& shape, const Origin& origin) {
    if (options.to && hasAssumedRows(origin))
        throw AmbiguousRows(pointCount(shape));
}

Entry entryThrough(const std::vector<Point>& points, Dimension dimension) {
    Entry entry{.shape = interpolate(points, dimension)};
    const Evaluator curve(entry.shape);
    entry.origin = TableOrigin{mapped(curve.breaks(), [&](double t) { return TablePoint{t, curve.at(t)}; })};
    return entry;
}

void settleRows(Entry& entry, Rows rows) {
    if (!hasAssumedRows(entry.origin))
        return;
    entry.origin = TableOrigin{};
    if (rows == Rows::Control)
        return;
    Entry through = entryThrough(controlPoints(entry.shape), dimensionOf(entry.shape));
    entry.shape = std::move(through.shape);
    entry.origin = std::move(through.origin);
    entry.pins.clear();
}

} // namespace ballpoint
