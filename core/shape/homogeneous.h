#pragma once

#include "core/basis/weighted.h"
#include "core/shape/shape.h"

namespace ballpoint {

/// Carries a shape's control points to homogeneous coordinates and back. It centres them and brings the weights near
/// 1, so that neither distance from the origin nor the size of the weights costs digits.
class HomogeneousFrame {
public:
    HomogeneousFrame(const std::vector<Point>& points, const std::vector<double>& weights);

    [[nodiscard]] Point origin() const { return origin_; }
    /// A power of two: the shape's own weights are this many times the lifted ones.
    [[nodiscard]] double weightScale() const { return weightScale_; }
    [[nodiscard]] std::vector<Weighted> lifted(const std::vector<Point>& points,
                                               const std::vector<double>& weights) const;
    /// Leaves `weights` empty if the frame's shape had none.
    void lower(const std::vector<Weighted>& values, std::vector<Point>& points, std::vector<double>& weights) const;

private:
    Point origin_;
    double weightScale_ = 1;
    bool hasWeights_;
};

/// The power of two that takes a positive `size` into [1, 2), or 1 for zero. Multiplying by it is exact.
[[nodiscard]] double normalisingFactor(double size);

/// The net with `map` applied to each of its lines along `direction`. Updates `size`.
template <class Map>
[[nodiscard]] std::vector<Weighted> mapLines(const std::vector<Weighted>& net, Extent& size, int direction,
                                             const Map& map) {
    const Extent old = size;
    std::vector<Weighted> line(old[direction]), result;
    for (int k = 0; k < old[1 - direction]; ++k) {
        for (int i = 0; i < old[direction]; ++i)
            line[i] = net[direction == 0 ? i * old.v + k : k * old.v + i];
        const std::vector<Weighted> image = map(line);
        size[direction] = static_cast<int>(image.size());
        result.resize(static_cast<std::size_t>(size.u) * size.v);
        for (int i = 0; i < size[direction]; ++i)
            result[direction == 0 ? i * size.v + k : k * size.v + i] = image[i];
    }
    return result;
}

} // namespace ballpoint
