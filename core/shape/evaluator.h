#pragma once

#include "core/basis/bspline.h"
#include "core/shape/homogeneous.h"

#include <span>

namespace ballpoint {

/// A curve of any kind as Bézier pieces, for evaluating many times. "Local" values are relative to origin().
class Evaluator {
public:
    explicit Evaluator(const Spline& spline);
    /// A band gives its centre curve. Throws InvalidInput for a surface.
    explicit Evaluator(const Shape& shape);

    [[nodiscard]] int degree() const { return degree_; }
    [[nodiscard]] int pieceCount() const { return static_cast<int>(breaks_.size()) - 1; }
    [[nodiscard]] const std::vector<double>& breaks() const { return breaks_; }
    [[nodiscard]] Interval range() const { return {breaks_.front(), breaks_.back()}; }
    [[nodiscard]] Interval range(int piece) const { return {breaks_[piece], breaks_[piece + 1]}; }
    [[nodiscard]] bool isRational() const { return rational_; }
    [[nodiscard]] Point origin() const { return frame_.origin(); }
    [[nodiscard]] const HomogeneousFrame& frame() const { return frame_; }
    /// How many derivatives the knots alone make continuous where `piece` starts; -1 allows a jump.
    [[nodiscard]] int smoothnessBefore(int piece) const { return smoothness_[piece]; }
    /// The local Bernstein coefficients.
    [[nodiscard]] std::span<const Weighted> coefficients(int piece) const;

    /// The piece that holds t: the later one at a break, and the nearest one outside the range.
    [[nodiscard]] int pieceAt(double t) const { return bspline::pieceAt(breaks_, t); }
    [[nodiscard]] Weighted local(int piece, double t) const;
    [[nodiscard]] Point at(double t) const { return origin() + local(pieceAt(t), t).projected(); }
    /// The local point and its derivative.
    [[nodiscard]] std::pair<Point, Point> localWithVelocity(int piece, double t) const;
    /// The first `orders` coefficients of the series in x of the local curve at t + unit · x.
    [[nodiscard]] std::vector<Weighted> homogeneousJet(int piece, double t, int orders, double unit) const;
    [[nodiscard]] std::vector<Point> jet(int piece, double t, int orders, double unit) const;

private:
    int degree_;
    bool rational_;
    HomogeneousFrame frame_;
    std::span<const double> binomials_, lowerBinomials_;
    std::vector<double> breaks_;
    std::vector<int> smoothness_;
    std::vector<Weighted> coefficients_;
};

/// The first `orders` coefficients of the series in x of a Bernstein polynomial at t + unit · x.
[[nodiscard]] std::vector<Weighted> bernsteinJet(std::vector<Weighted> polynomial, double t, int orders, double unit);
/// The series of the point that a homogeneous series stands for.
[[nodiscard]] std::vector<Point> projectedJet(const std::vector<Weighted>& jet);

} // namespace ballpoint
