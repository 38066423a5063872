#include "tests/support/outlines.h"

#include "core/base/direction.h"
#include "core/base/support.h"
#include "core/basis/bspline.h"
#include "core/shape/evaluator.h"
#include "core/shape/geometry.h"
#include "core/shape/grid.h"

#include <algorithm>
#include <numbers>

namespace ballpoint::testing {
namespace {

Point onCircle(double angle) {
    return {std::cos(angle), std::sin(angle)};
}

/// The distance from a point to a curve: from the nearest few of its samples, by golden sections.
double nearestOn(const Evaluator& path, const std::vector<double>& t, const std::vector<Point>& samples, Point point) {
    const auto distances = mapped(samples, [&](Point sample) { return length(sample - point); });
    double least = std::ranges::min(distances);
    for (int k = 1; k < count(t); ++k) {
        if (std::min(distances[k - 1], distances[k]) - length(samples[k] - samples[k - 1]) > least)
            continue;
        Interval range{t[k - 1], t[k]};
        for (int step = 0; step < 60; ++step) {
            const double a = range.at(0.382), b = range.at(0.618), atA = length(path.at(a) - point),
                         atB = length(path.at(b) - point);
            range = atA < atB ? Interval{range.low, b} : Interval{a, range.high};
            least = std::min({least, atA, atB});
        }
    }
    return least;
}

std::vector<double> parametersOn(const Evaluator& path, int samples) {
    std::vector<double> all;
    for (int piece = 0; piece < path.pieceCount(); ++piece)
        std::ranges::copy(evenParameters(path.range(piece), std::max(5, samples / path.pieceCount())),
                          std::back_inserter(all));
    return all;
}

} // namespace

ConvexOutline convexOutline(Random& random) {
    const int sides = random.integer(3, 6);
    std::vector<Point> vertices(sides);
    for (int k = 0; k < sides; ++k)
        vertices[k] = 100 * onCircle(fullTurn * (k + random.uniform(-0.2, 0.2)) / sides);
    ConvexOutline outline{{.degree = 3, .points = {vertices.front()}}, {vertices.front()}};
    auto& points = outline.spline.points;
    const auto lineTo = [&](Point to) {
        const Point from = points.back();
        const double handle = random.chance(0.7) ? 0 : 1.0 / 3;
        points.insert(points.end(), {from + handle * (to - from), to + handle * (from - to), to});
        if (random.chance(0.2))
            points.insert(points.end(), 3, to);
    };
    for (int k = 1; k < sides; ++k) {
        const Point vertex = vertices[k];
        if (random.chance(0.5)) {
            lineTo(vertex);
            outline.corners.push_back(vertex);
            continue;
        }
        const double share = random.uniform(0.1, 0.35);
        const Point back = share * (vertices[k - 1] - vertex), ahead = share * (vertices[(k + 1) % sides] - vertex);
        lineTo(vertex + back);
        points.insert(points.end(), {vertex + 0.45 * back, vertex + 0.45 * ahead, vertex + ahead});
    }
    lineTo(vertices.front());
    outline.spline.knots = {0};
    for (int node = 0; 3 * node < count(points); ++node)
        outline.spline.knots.insert(outline.spline.knots.end(), 3, node);
    outline.spline.knots.push_back(outline.spline.knots.back());
    return outline;
}

Spline blob(Random& random) {
    Spline spline{.degree = 5};
    const int size = random.integer(6, 10);
    for (int k = 0; k < size; ++k)
        spline.points.push_back(random.uniform(0.6, 1.4) * onCircle(fullTurn * k / size));
    for (int k = 0; k < spline.degree; ++k)
        spline.points.push_back(spline.points[k]);
    for (int k = 0; k <= count(spline.points) + spline.degree; ++k)
        spline.knots.push_back(k);
    return spline;
}

Spline airfoil(Random& random) {
    const double thickness = random.uniform(0.03, 0.12), camber = random.uniform(0, 0.15),
                 tail = random.uniform(0.05, 0.6);
    const auto side = [&](double sign) {
        return std::vector<Point>{{1, 0},
                                  {1, 0},
                                  {0.75, 0.5 * camber + sign * tail * thickness},
                                  {0.3, camber + sign * 1.5 * thickness},
                                  {0, sign * thickness}};
    };
    Spline spline{5, {0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2}, side(1)};
    const auto lower = side(-1);
    spline.points.insert(spline.points.end(), lower.rbegin(), lower.rend());
    return spline;
}

Surface dome(Random& random) {
    const double tilt = random.uniform(0, 1.5);
    Surface surface{{2, 5}, {{{0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4}, bspline::clamped({0, 1}, 5)}}, {9, 6}};
    const auto radii = random.numbers(6, 0.5, 1.5);
    for (int i = 0; i < 9; ++i) {
        const double weight = i % 2 == 0 ? 1 : std::numbers::sqrt2 / 2;
        for (int j = 0; j < 6; ++j) {
            const Point round = (j == 0 ? 0 : radii[j] / weight) * onCircle(fullTurn * (i % 8) / 8);
            const double height = j * j / 20.0;
            surface.points.push_back(Point{3, round.y, 0} + round.x * Point{std::cos(tilt), 0, std::sin(tilt)} +
                                     height * Point{-std::sin(tilt), 0, std::cos(tilt)});
            surface.weights.push_back(weight);
        }
    }
    return surface;
}

Surface fillet(Random& random) {
    const double length = random.uniform(10, 40), radius = random.uniform(0.5, 2), bend = random.uniform(0.5, 3),
                 twist = random.uniform(0, 0.1), angle = random.uniform(0.8, 1.6);
    const auto printed = [](double x) { return std::round(100 * x) / 100; };
    Surface surface{5, {}, 6};
    for (int i = 0; i < 6; ++i) {
        for (int j = 0; j < 6; ++j) {
            const Point across = radius * onCircle(angle * j / 5 + twist * i);
            surface.points.push_back(
                {printed(length * i / 5), printed(across.y + bend * std::pow(i / 5.0, 3)), printed(across.x)});
        }
    }
    return surface;
}

std::vector<Point> polylineOf(const Shape& curve, int stepsPerSpan) {
    const Evaluator path(curve);
    const double rounding = 1e-9 * length(bounds(curve).size());
    std::vector line{path.at(path.range().low)};
    for (int piece = 0; piece < path.pieceCount(); ++piece)
        for (int k = 1; k <= stepsPerSpan; ++k)
            if (const Point point = path.at(path.range(piece).at(1.0 * k / stepsPerSpan));
                length(point - line.back()) > rounding)
                line.push_back(point);
    return line;
}

double totalTurning(const std::vector<Point>& line) {
    double sum = 0;
    for (int k = 2; k < count(line); ++k) {
        const Point in = line[k - 1] - line[k - 2], out = line[k] - line[k - 1];
        sum += std::atan2(length(cross(in, out)), dot(in, out));
    }
    return 360 * sum / fullTurn;
}

bool crossesItself(const std::vector<Point>& line) {
    const auto straddles = [&](int own, int other) {
        const Point from = line[other], along = line[other + 1] - from;
        return cross(along, line[own] - from).z * cross(along, line[own + 1] - from).z < 0;
    };
    for (int i = 0; i + 1 < count(line); ++i)
        for (int j = i + 2; j + (i == 0 ? 2 : 1) < count(line); ++j)
            if (straddles(i, j) && straddles(j, i))
                return true;
    return false;
}

double distanceTo(const std::vector<Point>& line, Point point) {
    double least = HUGE_VAL;
    for (int k = 0; k + 1 < count(line); ++k) {
        const Point way = line[k + 1] - line[k], to = point - line[k];
        least = std::min(least, length(to - std::clamp(dot(to, way) / dot(way, way), 0.0, 1.0) * way));
    }
    return least;
}

double distanceAsDrawn(const Shape& one, const Shape& other) {
    double largest = 0;
    for (const auto& [from, to] :
         {std::pair(Evaluator(one), Evaluator(other)), std::pair(Evaluator(other), Evaluator(one))}) {
        const auto t = parametersOn(to, 3000);
        const auto samples = mapped(t, [&to = to](double own) { return to.at(own); });
        for (const double own : parametersOn(from, 60))
            largest = std::max(largest, nearestOn(to, t, samples, from.at(own)));
    }
    return largest;
}

} // namespace ballpoint::testing
