#include <ballpoint/ballpoint.h>

#include <iostream>

static_assert(BALLPOINT_VERSION_NUMBER >= 200);

namespace {

/// Reducing undoes raising the degree. From degree 64 that needs far more digits than a double has.
double lossOfARoundTrip(const ballpoint::Curve& curve) {
    using namespace ballpoint;
    const auto raised = std::get<Curve>(convert(curve, {.degree = limits::degree}));
    return maxDistance(curve, reduceLeastSquares(raised, degreeOf(curve).u)).max;
}

} // namespace

int main() try {
    const ballpoint::Curve hook{.points = {{0, 0}, {1, 2}, {3, 3}, {5, 2}, {6, 0}}};
    const ballpoint::Reduction cubic = ballpoint::reduce(hook, {.degree = 3, .tolerance = 1e-3});
    const double loss = lossOfARoundTrip(hook);
    std::cout << "Ballpoint " BALLPOINT_VERSION ": " << pointCount(cubic.shape)
              << " points, error <= " << cubic.verdict.error.max << ", round trip " << loss << '\n';
    return cubic.verdict.holds() && degreeOf(cubic.shape) == 3 && loss < 1e-12 ? 0 : 1;
} catch (const std::exception& fault) {
    std::cerr << fault.what() << '\n';
    return 1;
}
