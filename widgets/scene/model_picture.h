#pragma once

#include "core/drawing/model.h"
#include "widgets/common/theme.h"
#include "widgets/scene/raster.h"

#include <map>
#include <set>

namespace ballpoint {

struct Scale;

/// How a model's faces are coloured.
struct ModelShading {
    struct Result {
        double error = 0;
        std::optional<double> tolerance;
    };

    /// By ModelOrigin::part. A face with none is grey.
    std::map<int, Result> results;
    std::set<int> selectedParts;
    /// An analytic face that was clicked, by its number.
    int markedFace = 0;
};

/// A model's trimmed faces and its edges.
class ModelPicture {
public:
    explicit ModelPicture(std::vector<ModelPiece> pieces);

    [[nodiscard]] bool hasFaces() const { return !faces_.empty(); }
    [[nodiscard]] std::vector<Point> points() const;
    /// Null if no face shows there.
    [[nodiscard]] const ModelPiece* faceAt(QPointF position, const Viewport& viewport) const;
    /// The view turned so that as much as can be seen of a part faces it, with some of its surroundings.
    [[nodiscard]] Viewport viewOf(int part, Viewport viewport) const;

    void paint(QPainter& painter, const Viewport& viewport, const ModelShading& shading, const Scale& scale,
               const Theme& theme, double density) const;

private:
    struct Face {
        /// Without its points and triangles.
        ModelPiece piece;
        Mesh mesh;
    };

    /// Each face is tagged with its place among them, from 1.
    [[nodiscard]] Raster plainRaster(const Viewport& viewport, double density) const;

    std::vector<Face> faces_;
    std::vector<ModelPiece> edges_;
};

} // namespace ballpoint
