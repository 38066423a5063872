#include <ballpoint/ballpoint.h>

#include <iostream>

int main() {
    const ballpoint::Curve hook{.points = {{0, 0}, {1, 2}, {3, 3}, {5, 2}, {6, 0}}};
    const ballpoint::Reduction cubic = ballpoint::reduce(hook, {.degree = 3, .tolerance = 1e-3});
    std::cout << pointCount(cubic.shape) << " points, error <= " << cubic.verdict.error.max << '\n';
    return cubic.verdict.holds() && degreeOf(cubic.shape) == 3 ? 0 : 1;
}
