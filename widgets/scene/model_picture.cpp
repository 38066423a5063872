#include "widgets/scene/model_picture.h"

#include "core/base/support.h"
#include "core/shape/access.h"
#include "widgets/scene/brush.h"

#include <algorithm>
#include <numbers>
#include <utility>

namespace ballpoint {
namespace {

const QColor plainFace(0xc9ced8), selectedFace(0x56b4e9), failedFace(0xb2182b), edgeColour(40, 44, 52, 150);

/// From nearly white for no error to a calm green at the tolerance. Only a failure is dark, so it also reads in grey.
QColor colourWithin(double share) {
    const QColor none(0xeef7ee), full(0x6fc2a0);
    return blend(none, full, share);
}

/// Errors are shown against their tolerances if all have one, and otherwise against the largest.
class Palette {
public:
    explicit Palette(const std::vector<ModelShading::Result>& results) {
        for (const auto& [error, tolerance] : results) {
            largest_ = std::max(largest_, error);
            isJudged_ = isJudged_ && tolerance;
            tolerances_.insert(tolerance.value_or(0));
        }
    }

    [[nodiscard]] QColor colourOf(const ModelShading::Result& result) const {
        if (!(result.error > 0))
            return plainFace;
        if (!isJudged_)
            return heatColour(result.error / largest_);
        const double share = result.error / result.tolerance.value_or(0);
        return share > 1 ? failedFace : colourWithin(share);
    }

    void paintScale(QPainter& painter, const QRectF& view, const Scale& scale, const Theme& theme) const {
        if (!(largest_ > 0))
            return;
        if (!isJudged_)
            return paintColourScale(painter, view, {boundText(largest_, scale)}, theme);
        const QString top = tolerances_.size() == 1 ? tr("tolerance %1").arg(lengthText(*tolerances_.begin(), scale))
                                                    : tr("each face's tolerance");
        paintColourScale(painter, view, {top, colourWithin, failedFace}, theme);
    }

private:
    double largest_ = 0;
    bool isJudged_ = true;
    std::set<double> tolerances_;
};

/// Spread evenly over the sphere, along Fibonacci's spiral.
std::vector<Point> directionsAround(int total) {
    const double goldenAngle = std::numbers::pi * (3 - std::sqrt(5.0));
    std::vector<Point> directions;
    for (int k = 0; k < total; ++k) {
        const double z = 1 - (2 * k + 1.0) / total, radius = std::sqrt(1 - z * z);
        directions.push_back({radius * std::cos(k * goldenAngle), radius * std::sin(k * goldenAngle), z});
    }
    return directions;
}

/// A little of a face or an edge: its place, and its normal times its area or its direction times its length.
struct Speck {
    Point at, extent;
};

} // namespace

ModelPicture::ModelPicture(std::vector<ModelPiece> pieces) {
    for (ModelPiece& piece : pieces) {
        if (piece.triangles.empty()) {
            edges_.push_back(std::move(piece));
            continue;
        }
        Mesh mesh{std::exchange(piece.points, {}), std::exchange(piece.triangles, {})};
        mesh.finish();
        faces_.push_back({std::move(piece), std::move(mesh)});
    }
}

std::vector<Point> ModelPicture::points() const {
    std::vector<Point> all;
    for (const Face& face : faces_)
        all.insert(all.end(), face.mesh.points.begin(), face.mesh.points.end());
    for (const ModelPiece& edge : edges_)
        all.insert(all.end(), edge.points.begin(), edge.points.end());
    return all;
}

Raster ModelPicture::plainRaster(const Viewport& viewport, double density) const {
    Raster raster(viewport, density);
    for (int k = 0; k < count(faces_); ++k)
        raster.draw(faces_[k].mesh, plainFace, k + 1);
    return raster;
}

const ModelPiece* ModelPicture::faceAt(QPointF position, const Viewport& viewport) const {
    const int tag = plainRaster(viewport, 1).tagAt(position);
    return tag == 0 ? nullptr : &faces_[tag - 1].piece;
}

Viewport ModelPicture::viewOf(int part, Viewport viewport) const {
    constexpr int directions = 32;
    constexpr double margin = 40, coarseDensity = 0.4;
    // A part fills half of the view, but a tiny one no more than leaves the model around it recognisable.
    constexpr double room = 2, leastShareOfModel = 0.2;
    std::vector<Speck> specks;
    std::vector<Point> corners;
    const auto face = std::ranges::find(faces_, part, [](const Face& own) { return own.piece.part; });
    const bool isFace = face != faces_.end();
    if (isFace) {
        corners = face->mesh.points;
        for (int k = 0; k + 2 < count(face->mesh.triangles); k += 3) {
            const auto at = [&](int corner) { return corners[face->mesh.triangles[k + corner]]; };
            specks.push_back({(at(0) + at(1) + at(2)) / 3, cross(at(1) - at(0), at(2) - at(0))});
        }
    } else if (const auto edge = std::ranges::find(edges_, part, &ModelPiece::part); edge != edges_.end()) {
        corners = edge->points;
        for (int k = 0; k + 1 < count(corners); ++k)
            specks.push_back({0.5 * (corners[k] + corners[k + 1]), corners[k + 1] - corners[k]});
    }
    if (specks.empty())
        return viewport;
    const Box own = boundsOf(corners);
    const double whole = length(boundsOf(points()).size());
    const double across = std::min(whole, std::max(room * length(own.size()), leastShareOfModel * whole));
    viewport.centre = own.middle();
    viewport.scale = (std::min(viewport.rect.width(), viewport.rect.height()) - margin) / across;
    const auto seenFrom = [&](Point direction) {
        viewport.lookFrom(direction);
        const Raster raster = plainRaster(viewport, coarseDensity);
        double seen = 0;
        for (const auto& [at, extent] : specks)
            if (raster.shows(at))
                seen += isFace ? std::abs(dot(extent, direction)) : length(cross(extent, direction));
        return seen;
    };
    const auto candidates = directionsAround(directions);
    const auto seen = mapped(candidates, seenFrom);
    viewport.lookFrom(candidates[std::ranges::max_element(seen) - seen.begin()]);
    return viewport;
}

void ModelPicture::paint(QPainter& painter, const Viewport& viewport, const ModelShading& shading, const Scale& scale,
                         const Theme& theme, double density) const {
    const auto resultOf = [&](int part) {
        const auto found = shading.results.find(part);
        return found == shading.results.end() ? std::nullopt : std::optional(found->second);
    };
    std::vector<ModelShading::Result> results;
    for (const Face& face : faces_)
        if (const auto result = resultOf(face.piece.part))
            results.push_back(*result);
    const Palette palette(results);
    Raster raster(viewport, density);
    for (const auto& [piece, mesh] : faces_) {
        const QColor colour = palette.colourOf(resultOf(piece.part).value_or(ModelShading::Result{}));
        const bool isMarked = shading.selectedParts.contains(piece.part) || piece.number == shading.markedFace;
        raster.draw(mesh, isMarked && colour != failedFace ? selectedFace : colour);
    }
    raster.paint(painter);
    for (const ModelPiece& edge : edges_) {
        const auto [error, tolerance] = resultOf(edge.part).value_or(ModelShading::Result{});
        const QPen pen =
            error > tolerance.value_or(HUGE_VAL) ? penOf(failedFace, 2 * theme.weight) : penOf(edgeColour, 0);
        stroke(painter, raster.visibleParts(edge.points), pen);
    }
    palette.paintScale(painter, viewport.rect, scale, theme);
}

} // namespace ballpoint
