#include "core/drawing/origin.h"

#include "core/shape/path_spans.h"

namespace ballpoint {

int elementOf(const Origin& origin) {
    const auto* svg = std::get_if<SvgOrigin>(&origin);
    return svg ? svg->element : 0;
}

int partOf(const Origin& origin) {
    const auto* model = std::get_if<ModelOrigin>(&origin);
    return model ? model->part : 0;
}

std::span<const TablePoint> tablePointsOf(const Origin& origin) {
    const auto* table = std::get_if<TableOrigin>(&origin);
    return table ? table->points : std::span<const TablePoint>{};
}

bool hasAssumedRows(const Origin& origin) {
    const auto* table = std::get_if<TableOrigin>(&origin);
    return table && table->rowsAreAssumed;
}

bool closesLoops(const Shape& shape, const Origin& origin) {
    const auto* svg = std::get_if<SvgOrigin>(&origin);
    return !hasPartedEnds(shape) && (!svg || svg->hasClosePath);
}

} // namespace ballpoint
