#include "tests/support/random_shapes.h"

#include "core/basis/bspline.h"

#include <algorithm>

namespace ballpoint::testing {

std::vector<Point> Random::points(int size, Dimension dimension) {
    std::vector<Point> result(size);
    for (Point& point : result)
        point = {uniform(), uniform(), dimension == Dimension::Space ? uniform() : 0};
    return result;
}

std::vector<double> Random::numbers(int size, double low, double high) {
    std::vector<double> result(size);
    for (double& number : result)
        number = uniform(low, high);
    return result;
}

Basis Random::basis(int degree) {
    const Family family = allFamilies[integer(0, 4)];
    return {family, integer(0, largestPosition(family, degree))};
}

std::vector<double> Random::knots(int degree, int size) {
    std::vector<double> inner;
    for (int left = size - degree - 1; left > 0;) {
        const int repeats = chance(0.25) ? integer(1, std::min(left, degree)) : 1;
        inner.insert(inner.end(), repeats, uniform(0.02, 0.98));
        left -= repeats;
    }
    std::ranges::sort(inner);
    return bspline::clamped({0, 1}, degree, inner);
}

IntervalCurve Random::interval(int degree) {
    IntervalCurve result{basis(degree), {}};
    for (const Point low : points(degree + 1))
        result.boxes.push_back({low, low + Point{uniform(0, 0.06), uniform(0, 0.06)}});
    return result;
}

Shape Random::bandAlong(const Spline& centre, Kind kind, double reach) {
    if (kind == Kind::Disk)
        return DiskCurve{{}, centre.points, numbers(static_cast<int>(centre.points.size()), 0, reach), centre.knots};
    IntervalCurve result{.knots = centre.knots};
    for (const Point point : centre.points) {
        const Point corner{uniform(0, reach), uniform(0, reach)};
        result.boxes.push_back({point - corner, point + corner});
    }
    return result;
}

Spline Random::nurbs(int degree, int size) {
    Spline result = spline(degree, size);
    result.weights = numbers(size, 0.5, 2);
    return result;
}

Spline Random::walk(int size) {
    Spline result{5, bspline::uniform({0, 1}, 5, size), {{}}};
    for (double heading = 0; static_cast<int>(result.points.size()) < size; heading += uniform(-0.35, 0.35))
        result.points.push_back(result.points.back() + Point{std::cos(heading), std::sin(heading)});
    return result;
}

Surface Random::surface(int degree, int size) {
    Surface result{degree, {}, size};
    if (size > degree + 1)
        result.knots.fill(bspline::uniform({0, 1}, degree, size));
    for (int i = 0; i < size; ++i)
        for (int j = 0; j < size; ++j)
            result.points.push_back({static_cast<double>(i), static_cast<double>(j), uniform(0, 2)});
    return result;
}

Surface Random::rationalSurface(int degree, int size) {
    Surface result = surface(degree, size);
    result.weights = numbers(size * size, 1, 2);
    return result;
}

} // namespace ballpoint::testing
