#pragma once

// Four numbers or points side by side, which the processor works on at once. The loops that use them are flattened, so
// that they stay in registers.

#include "core/shape/plane_point.h"

#include <Eigen/Core>

#include <array>
#include <vector>

namespace ballpoint {

inline constexpr int laneCount = 4;

template <class Real>
using Lanes = Eigen::Array<Real, laneCount, 1>;

template <class Real>
[[nodiscard]] Lanes<Real> inEveryLane(double value) {
    return Lanes<Real>::Constant(static_cast<Real>(value));
}

/// One in each of the first `used` lanes, and zero in any others.
template <class Real>
[[nodiscard]] Lanes<Real> maskOf(int used) {
    static constexpr std::array<Real, 2 * laneCount> edge{1, 1, 1, 1};
    return Eigen::Map<const Lanes<Real>>(&edge[laneCount - std::min(used, laneCount)]);
}

/// Eigen's own root of floats starts from an estimate that differs between processors, and so would the results.
template <class Real>
[[nodiscard]] Lanes<Real> rootOf(const Lanes<Real>& squares) {
    Lanes<Real> roots;
    for (int lane = 0; lane < laneCount; ++lane)
        roots[lane] = std::sqrt(squares[lane]);
    return roots;
}

template <class Real>
struct PointLanes {
    using Numbers = Lanes<Real>;

    Numbers x, y;

    [[nodiscard]] static PointLanes all(PlanePoint point) {
        return {inEveryLane<Real>(point.x), inEveryLane<Real>(point.y)};
    }
    friend PointLanes operator+(const PointLanes& a, const PointLanes& b) { return {a.x + b.x, a.y + b.y}; }
    friend PointLanes operator-(const PointLanes& a, const PointLanes& b) { return {a.x - b.x, a.y - b.y}; }
    friend PointLanes operator*(const Numbers& k, const PointLanes& a) { return {k * a.x, k * a.y}; }
    friend Numbers inner(const PointLanes& a, const PointLanes& b) { return a.x * b.x + a.y * b.y; }
    friend Numbers wedge(const PointLanes& a, const PointLanes& b) { return a.x * b.y - a.y * b.x; }
    friend PointLanes leftOf(const PointLanes& a) { return {-a.y, a.x}; }
    friend PointLanes turnBetween(const PointLanes& a, const PointLanes& b) { return {inner(a, b), wedge(a, b)}; }
    friend PointLanes turnedBy(const PointLanes& turn, const PointLanes& a) {
        return {turn.x * a.x - turn.y * a.y, turn.x * a.y + turn.y * a.x};
    }
};

/// Numbers in a row, of which any four neighbours can be read and written at once, even the last and those after it.
template <class Real>
class LaneRow {
public:
    /// It keeps its memory, and whatever lay there.
    void makeRoom(int size) {
        if (const auto needed = static_cast<std::size_t>(size) + laneCount; values_.size() < needed)
            values_.resize(2 * needed);
    }

    [[nodiscard]] Real& operator[](int index) { return values_[index]; }
    [[nodiscard]] Real operator[](int index) const { return values_[index]; }
    [[nodiscard]] Lanes<Real> from(int index) const { return Eigen::Map<const Lanes<Real>>(&values_[index]); }
    void set(int index, const Lanes<Real>& lanes) { Lanes<Real>::Map(&values_[index]) = lanes; }

private:
    std::vector<Real> values_;
};

} // namespace ballpoint
