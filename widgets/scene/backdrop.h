#pragma once

#include "core/formats/model_bridge.h"
#include "widgets/common/theme.h"
#include "widgets/scene/raster.h"

namespace ballpoint {

/// All of a document but its current shape: the other shapes as thin lines, or a model as shaded faces.
class Backdrop {
public:
    /// Mirrors a change of the document's entries.
    void splice(int first, int removed, std::span<const Entry> inserted);
    void setCurrent(int index);
    void setModel(const std::vector<ModelPiece>& pieces);
    /// By Source::part. A face with none is grey.
    void setErrors(std::map<int, double> errors);
    void showModel(bool shown);

    /// Changes whenever the picture would.
    [[nodiscard]] long revision() const { return revision_; }
    [[nodiscard]] bool showsModel() const { return showsModel_ && !faces_.empty(); }

    [[nodiscard]] std::vector<Point> extent() const;
    /// The entry nearest to a place, if one is within a few pixels.
    [[nodiscard]] std::optional<int> entryAt(QPointF position, const Viewport& viewport) const;
    void paint(QPainter& painter, const Viewport& viewport, const Theme& theme, double density) const;

private:
    struct Item {
        std::vector<Path> paths;
        Box box;
        int part = 0;
    };
    struct Face {
        int part;
        Mesh mesh;
    };

    [[nodiscard]] Raster rasterOf(const Viewport& viewport, double density) const;
    [[nodiscard]] double largestError() const;

    std::vector<Item> items_;
    std::vector<Face> faces_;
    std::vector<std::vector<Point>> edges_;
    std::map<int, double> errors_;
    int current_ = -1;
    bool showsModel_ = true;
    long revision_ = 0;
};

} // namespace ballpoint
