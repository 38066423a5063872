// What a public function spends on checking its input.

#include "core/ballpoint.h"
#include "tests/benchmarks/table.h"
#include "tests/support/random_shapes.h"

#include <benchmark/benchmark.h>

namespace ballpoint::bench {
namespace {

/// `checked` are the shapes that one call validates, each as often as it does.
template <class Call>
void addCall(const std::string& row, const std::vector<Shape>& checked, const Call& call) {
    add("Checks", row, "the call", [=] { return Work{[=] { benchmark::DoNotOptimize(call()); }}; });
    add("Checks", row, "its checks alone",
        [=] { return Work{[=] { std::ranges::for_each(checked, [](const Shape& shape) { validate(shape); }); }}; });
}

} // namespace

void addCheckCases() {
    testing::Random random(1);
    const Curve curve = random.bezier(7);
    const Shape original = curve, lower = reduceLeastSquares(curve, 5), spline = random.walk(10'000),
                disks = random.disk(7), wider = reduce(disks, {.degree = 4}).shape;
    addCall("pointAt, degree 7", {original}, [=] { return pointAt(original, 0.3); });
    addCall("pointAt, 10000 points", {spline}, [=] { return pointAt(spline, 0.3); });
    addCall("reduceLeastSquares, 7 to 5", {original}, [=] { return reduceLeastSquares(curve, 5); });
    addCall("maxDistance, 7 and 5", {original, lower}, [=] { return maxDistance(original, lower); });
    addCall("proveEnclosure, 7 and 4", {disks, wider}, [=] { return proveEnclosure(disks, wider); });
}

} // namespace ballpoint::bench
