#pragma once

// The difference of two shapes, cell by cell in Bernstein form, with a bound on the rounding that went into it.

#include "core/basis/weighted.h"
#include "core/measure/measure.h"
#include "core/shape/shape.h"

#include <functional>

namespace ballpoint {

/// Any shape as a tensor-product spline. A curve has degree 0 and one control point along v.
struct Operand {
    explicit Operand(const Shape& shape);

    [[nodiscard]] Interval range(int direction) const;
    /// Moves the knots so that the parameter range becomes that of `other`.
    void alignWith(const Operand& other);

    /// Its knots are written out, and its weights are empty or differ and are at most 2.
    Surface net;
    /// How far `net` may lie from the shape.
    double noise = 0;
};

/// A rectangle of parameters, within one span of an operand in each direction.
struct Cell {
    Interval u, v{0, 1};
};

/// A Bézier patch in homogeneous coordinates, row by row along u.
struct Patch {
    Extent degree;
    std::vector<Weighted> terms;
    bool rational = false;
    /// The true difference is this many times the patch: a power of two that keeps squares from underflowing.
    double unit = 1;
    /// How far the patch may lie from the true difference, in the patch's own units.
    double noise = 0;

    [[nodiscard]] Point at(double u, double v) const;
};

/// Builds differences, reusing its memory from one to the next.
class Subtractor {
public:
    Subtractor(const Operand& a, const Operand& b) : a_(a), b_(b) {}

    /// a on `cellOfA` minus b on `cellOfB`, each mapped to the unit square. Valid until the next call.
    [[nodiscard]] const Patch& difference(Cell cellOfA, Cell cellOfB);
    /// Visits the cells that the knots of both cut out of b's range, which must lie within a's.
    void forEachCell(const std::function<void(Cell)>& visit) const;

private:
    /// The common case, in `Size` lanes: two if all control points have one z.
    template <int Size>
    void subtractPolynomialCurves(Interval onA, Interval onB);
    void subtractNets(Cell cellOfA, Cell cellOfB);

    const Operand& a_;
    const Operand& b_;
    /// The spans of the last call, which is mostly next to this one.
    Extent spansOfA_, spansOfB_;
    /// For polynomial curves: the shares that raise the lower degree to the higher.
    std::vector<double> raising_;
    Patch partOfA_, partOfB_, result_;
};

/// Throws InvalidInput if either is not valid, or only one of the two is a surface.
void requireComparable(const Shape& original, const Shape& candidate);
void validate(const ProofOptions& options);

} // namespace ballpoint
