#pragma once

#include "core/fit/curve/samples.h"
#include "core/fit/fit_rules.h"
#include "core/fit/surface/flat_rims.h"
#include "core/fit/surface/knot_line.h"

namespace ballpoint {

using KnotLines = std::array<KnotLine, 2>;

enum class Corners { Free, Kept };

/// A surface to be fitted, with what the fit must keep of it.
struct SurfaceSource {
    /// A side that `tolerance` could tell from flat is not taken for flat.
    SurfaceSource(const Surface& original, Weighting weighting, Corners ownCorners, std::optional<double> tolerance,
                  std::stop_token token);

    const Surface& surface;
    HomogeneousFrame frame;
    std::vector<Weighted> net;
    /// Whether the fit has weights.
    bool rational;
    Corners corners;
    std::vector<FlatRim> flatRims;
    std::stop_token stop;

    [[nodiscard]] Coordinates coordinates() const {
        return rational ? Coordinates::Homogeneous : Coordinates::Cartesian;
    }
    [[nodiscard]] std::vector<double> breaks(int direction) const;
    /// In a direction whose degree is low enough already, the knots that fit it with no error.
    [[nodiscard]] std::optional<KnotLine> exactLine(int direction, int degree) const;
    /// Whether corner 0 to 3, in the order of cornersOf(), stays: because all do, or because two flat rims meet there.
    [[nodiscard]] bool keepsCorner(int corner) const;
    /// Local homogeneous values on a grid, row by row along u; with weights of 1 unless the fit has weights.
    [[nodiscard]] std::vector<Weighted> valuesAt(const std::vector<double>& u, const std::vector<double>& v) const;
    /// Nodes that integrate a squared distance to a fit on these lines.
    [[nodiscard]] std::array<Nodes, 2> integratingNodes(const KnotLines& lines) const;
    /// Nodes for judging the largest distance to such a fit.
    [[nodiscard]] std::array<Nodes, 2> spreadNodes(const KnotLines& lines) const;
    /// The local net as a surface in its true place.
    [[nodiscard]] Surface placed(const KnotLines& lines, const std::vector<Weighted>& local) const;
    [[nodiscard]] double weightFloor() const;
};

/// Where a net's four corners are in it.
[[nodiscard]] std::array<int, 4> cornersOf(Extent size);

} // namespace ballpoint
