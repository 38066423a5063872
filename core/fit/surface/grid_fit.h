#pragma once

#include "core/fit/surface/surface_source.h"

namespace ballpoint {

/// The least-squares fit in homogeneous coordinates on a grid of samples (Qin and Guan 2006). Its matrix is a
/// Kronecker product, so it is solved along u and then along v. Seams, corners and flat rims are kept, and weights stay
/// above their floor.
class GridFit {
public:
    /// If `rim` is a net, the fit keeps its four outer lines.
    GridFit(const SurfaceSource& source, KnotLines lines, std::array<Nodes, 2> nodes, std::vector<Weighted> rim = {});

    [[nodiscard]] const KnotLines& lines() const { return lines_; }
    [[nodiscard]] const std::vector<Weighted>& net() const { return net_; }
    [[nodiscard]] Extent size() const { return size_; }
    [[nodiscard]] bool keepsRim() const { return !rim_.empty(); }
    [[nodiscard]] double sampleCount() const { return static_cast<double>(targets_.size()); }
    [[nodiscard]] Surface surface() const { return source_->placed(lines_, net_); }
    /// The same rows as one banded problem, for fits that cannot go by direction.
    [[nodiscard]] Samples jointSamples() const;
    [[nodiscard]] Factoring jointFactoring() const;
    /// The same weights, with the points that are nearest to the original once both are multiplied by them.
    void refitPoints();

    struct Errors {
        /// Per direction and node, the largest distance along the other direction.
        std::array<std::vector<double>, 2> nodes;
        double worst = 0, l2 = 0;
    };
    [[nodiscard]] Errors errors() const;
    /// Per direction and span, the largest distance that the fit in that direction causes. Not with a kept rim.
    [[nodiscard]] std::array<std::vector<double>, 2> spanErrors() const;
    /// One step of Lawson's algorithm, as far as weights by row and by column can take it.
    void reweigh(const Errors& errors);

private:
    void solve(const std::vector<Weighted>& targets);

    const SurfaceSource* source_;
    KnotLines lines_;
    Extent size_;
    std::array<Samples, 2> axes_;
    std::vector<Weighted> targets_, rim_, net_;
    /// The targets fitted along u only; and then along v, before corners and flat rims are put back.
    std::vector<Weighted> halfway_, loose_;
};

/// From a fit in homogeneous coordinates, a net that is nearer in true distance. The weights descend as a curve's do
/// in refine(). That would open a seam, and on a large net it costs too much, so there only the points move.
[[nodiscard]] std::vector<Weighted> netForTrueDistance(const SurfaceSource& source, GridFit fit);

} // namespace ballpoint
