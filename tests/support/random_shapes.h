#pragma once

#include "core/shape/shape.h"

#include <random>

namespace ballpoint::testing {

/// Seeded shapes, the same on every platform.
class Random {
public:
    explicit Random(unsigned long seed) : engine_(seed) {}

    double uniform(double low = 0, double high = 1) {
        return low + (high - low) * static_cast<double>(engine_() >> 11) * 0x1p-53;
    }
    /// Both ends included.
    int integer(int low, int high) {
        return low + static_cast<int>(engine_() % static_cast<unsigned long>(high - low + 1));
    }
    bool chance(double probability) { return uniform() < probability; }

    /// In the unit square or cube.
    std::vector<Point> points(int size, Dimension dimension = Dimension::Plane);
    std::vector<double> numbers(int size, double low, double high);
    Basis basis(int degree);
    /// Clamped on [0, 1], with some inner knots repeated.
    std::vector<double> knots(int degree, int size);

    Curve bezier(int degree) { return {{}, points(degree + 1)}; }
    Curve curve(int degree, Dimension dimension = Dimension::Plane) {
        return {basis(degree), points(degree + 1, dimension), {}, dimension};
    }
    Curve rational(int degree) { return {{}, points(degree + 1), numbers(degree + 1, 0.5, 2)}; }
    DiskCurve disk(int degree) { return {basis(degree), points(degree + 1), numbers(degree + 1, 0, 0.04)}; }
    IntervalCurve interval(int degree);
    Spline spline(int degree, int size, Dimension dimension = Dimension::Plane) {
        return {degree, knots(degree, size), points(size, dimension), {}, dimension};
    }
    /// Around a plane spline, on its knots, and up to `reach` to each side.
    Shape bandAlong(const Spline& centre, Kind kind, double reach = 0.04);
    Spline nurbs(int degree, int size);
    /// A quintic on even knots whose control polygon takes unit steps and turns at random.
    Spline walk(int size);
    /// A bumpy sheet over a unit grid, on even knots.
    Surface surface(int degree, int size);
    Surface rationalSurface(int degree, int size);

private:
    std::mt19937_64 engine_;
};

} // namespace ballpoint::testing
