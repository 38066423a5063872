#include "app/examples.h"
#include "core/ballpoint.h"
#include "core/base/text.h"
#include "core/shape/access.h"
#include "tests/benchmarks/peers.h"
#include "tests/benchmarks/table.h"
#include "tests/support/random_shapes.h"

#include <benchmark/benchmark.h>

namespace ballpoint::bench {
namespace {

/// Times a reduction with its proof.
Work reduction(const Shape& shape, const ReduceOptions& options) {
    return {[=] { benchmark::DoNotOptimize(reduce(shape, options)); }};
}

/// In the Bézier basis, whose random curves are the least smooth.
Work inPieces(Shape band, double growth) {
    *basisOf(band) = {};
    const ReduceOptions options{.degree = 3, .growth = growth};
    return {reduction(band, options).run, [=] { return Figures{{"points", pointCount(reduce(band, options).shape)}}; }};
}

} // namespace

void addFixedDegreeCases() {
    for (const Extent degrees : {Extent(7, 5), Extent(10, 6), Extent(15, 7)}) {
        const std::string table = "Least squares at a fixed degree",
                          row = std::to_string(degrees.u) + " to " + std::to_string(degrees.v);
        const Curve curve = testing::Random(1).bezier(degrees.u);
        add(table, row, "Ballpoint",
            [=] { return Work{[=] { benchmark::DoNotOptimize(reduceLeastSquares(curve, degrees.v)); }}; });
        add(table, row, "Ballpoint, with its proof", [=] { return reduction(curve, {.degree = degrees.v}); });
        add(table, row, "OpenCASCADE, one segment",
            [=] { return Work{openCascade(toSpline(curve), degrees.v, 1e-9, 1).run}; });
    }
    const std::string table = "With the proof, against a 60 Hz frame of 16.7 ms";
    for (const Extent degrees : {Extent(7, 4), Extent(12, 6), Extent(12, 11)}) {
        const std::string row = "Tightest, " + std::to_string(degrees.u) + " to " + std::to_string(degrees.v);
        add(table, row, "disks", [=] { return reduction(testing::Random(1).disk(degrees.u), {.degree = degrees.v}); });
        add(table, row, "intervals",
            [=] { return reduction(testing::Random(1).interval(degrees.u), {.degree = degrees.v}); });
    }
    for (const double growth : {1e-3, 1e-4, 1e-5}) {
        const std::string row = "Degree 12 to cubic pieces, growth " + roundedText(growth, 1);
        add(table, row, "disks", [=] { return inPieces(testing::Random(1).disk(12), growth); });
        add(table, row, "intervals", [=] { return inPieces(testing::Random(1).interval(12), growth); });
    }
    for (const char* name : {"qin-guan-rational", "qin-guan-nurbs", "nurbs-surface", "rational-patch"}) {
        add(table, name, "the example's own settings", [=] {
            const Drawing drawing = exampleNamed(name).drawing;
            return reduction(drawing.entries.front().shape, drawing.target.reduction.value_or(ReduceOptions{}));
        });
    }
}

} // namespace ballpoint::bench
