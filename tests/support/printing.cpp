#include "tests/support/printing.h"

#include "core/reduce/reduce.h"
#include "core/shape/access.h"
#include "core/shape/edit.h"
#include "tests/support/random_shapes.h"

#include <cstdio>

namespace ballpoint::testing {
namespace {

std::vector<double> rowOf(const Shape& shape, int index) {
    if (const auto* boxes = std::get_if<IntervalCurve>(&shape)) {
        const Box& box = boxes->boxes[index];
        return {box.low.x, box.high.x, box.low.y, box.high.y};
    }
    const Point point = (*pointsOf(shape))[index];
    std::vector row{point.x, point.y};
    if (dimensionOf(shape) == Dimension::Space)
        row.push_back(point.z);
    if (const auto* disks = std::get_if<DiskCurve>(&shape))
        row.push_back(disks->radii[index]);
    else if (isRational(shape))
        row.push_back((*weightsOf(shape))[index]);
    return row;
}

} // namespace

std::string printed(const Shape& shape, const char* format) {
    std::string text;
    for (int index = 0; index < pointCount(shape); ++index) {
        for (const double value : rowOf(shape, index)) {
            std::array<char, 64> number{};
            text.append(number.data(), std::snprintf(number.data(), number.size(), format, value)) += ' ';
        }
        text.back() = '\n';
    }
    return text;
}

Batch batchWithOneWrong(const BatchOptions& options) {
    Random random(options.seed);
    Batch batch;
    for (int k = 0; k < options.size; ++k) {
        const Curve curve = random.bezier(7);
        const Point fault{k == options.wrong ? options.by : 0, 0};
        batch.originals.entries.push_back({'c' + std::to_string(k), curve});
        batch.table += printed(withPointsMoved(reduce(curve, {.degree = 5}).shape, {2}, fault), options.format);
        batch.table += options.separator;
    }
    return batch;
}

} // namespace ballpoint::testing
