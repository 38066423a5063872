#pragma once

#include "core/fit/knot_line.h"
#include "core/fit/uniform_fit.h"

namespace ballpoint {

using KnotLines = std::array<KnotLine, 2>;

/// A surface to be fitted, with what the fit must keep of it.
struct SurfaceSource {
    SurfaceSource(const Surface& original, Weighting weighting, bool corners, std::stop_token token);

    const Surface& surface;
    HomogeneousFrame frame;
    std::vector<Weighted> net;
    /// Whether the fit has weights.
    bool rational;
    bool keepsCorners;
    std::stop_token stop;

    [[nodiscard]] std::vector<double> breaks(int direction) const;
    /// Local homogeneous values on a grid, row by row along u; with weights of 1 unless the fit has weights.
    [[nodiscard]] std::vector<Weighted> valuesAt(const std::vector<double>& u, const std::vector<double>& v) const;
    /// The local net as a surface in its true place.
    [[nodiscard]] Surface placed(const KnotLines& lines, const std::vector<Weighted>& local) const;
    [[nodiscard]] double weightFloor() const;
};

/// The least-squares fit in homogeneous coordinates on a grid of samples (Qin and Guan 2006). Its matrix is a
/// Kronecker product, so it is solved along u and then along v. Seams and corners are kept, and weights stay above
/// their floor.
class GridFit {
public:
    /// If `rim` is a net, the fit keeps its four outer lines.
    GridFit(const SurfaceSource& source, KnotLines lines, std::array<Nodes, 2> nodes, std::vector<Weighted> rim = {});

    [[nodiscard]] const KnotLines& lines() const { return lines_; }
    [[nodiscard]] const std::vector<Weighted>& net() const { return net_; }
    [[nodiscard]] Extent size() const { return size_; }
    /// The same rows as one banded problem, for fits that cannot go by direction.
    [[nodiscard]] Samples jointSamples() const;
    /// The same weights, with the points that are nearest to the original once both are multiplied by them.
    void refitPoints();

    struct Errors {
        /// Per direction and span, the largest distance that the fit in that direction causes.
        std::array<std::vector<double>, 2> spans;
        /// Per direction and node, the largest distance along the other direction.
        std::array<std::vector<double>, 2> nodes;
        double worst = 0, l2 = 0;
    };
    [[nodiscard]] Errors errors() const;
    /// One step of Lawson's algorithm, as far as weights by row and by column can take it.
    void reweigh(const Errors& errors);

private:
    void solve(const std::vector<Weighted>& targets);

    const SurfaceSource* source_;
    KnotLines lines_;
    Extent size_;
    std::array<Samples, 2> axes_;
    std::vector<Weighted> targets_, rim_, net_;
    /// The targets fitted along u only.
    std::vector<Weighted> halfway_;
};

/// Nodes that integrate a squared distance between the source and a fit on these lines.
[[nodiscard]] std::array<Nodes, 2> integratingNodes(const SurfaceSource& source, const KnotLines& lines);

} // namespace ballpoint
