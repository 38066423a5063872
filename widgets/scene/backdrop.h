#pragma once

#include "core/drawing/model_piece.h"
#include "core/drawing/selection.h"
#include "widgets/scene/raster.h"
#include "widgets/scene/scene.h"

namespace ballpoint {

class PathPicture;

/// All of a document but its current shape: the other shapes and their results as thin lines, or a model as faces
/// coloured by their errors. A copy shares the geometry, so it is cheap, and can be painted on another thread.
class Backdrop {
public:
    /// Starts on another drawing.
    void clear();
    void setShape(const Entry& entry);
    void setResult(EntryId id, const Latest<ResultPtr>& result);
    void remove(EntryId id);
    void setSelection(const Selection& selection);
    void setModel(const std::vector<ModelPiece>& pieces);
    void setScale(const Scale& scale);
    void setLayers(const Layers& layers);

    /// Changes whenever the picture would.
    [[nodiscard]] long revision() const { return revision_; }
    /// Changes with each clear().
    [[nodiscard]] long drawingNumber() const { return drawingNumber_; }
    [[nodiscard]] bool showsModel() const { return showsModel_ && model_; }
    /// Whether it has too many lines to paint within a frame.
    [[nodiscard]] bool isHeavy() const;

    [[nodiscard]] std::vector<Point> extent() const;
    /// The entry nearest to a place, if one is within a few pixels.
    [[nodiscard]] std::optional<EntryId> entryAt(QPointF position, const Viewport& viewport) const;
    void paint(QPainter& painter, const Viewport& viewport, const Theme& theme, double density) const;

private:
    struct Lines;
    struct Model;
    struct Item {
        std::shared_ptr<const Lines> original;
        /// Null unless the result differs from the original.
        std::shared_ptr<const Lines> reduced;
        /// Null unless the result is a path.
        std::shared_ptr<const PathPicture> path;
        Latest<ResultPtr> result;
        int part = 0;
    };

    void exchange(std::shared_ptr<const Lines>& lines, const Shape* shape);
    void touch(EntryId id);
    [[nodiscard]] bool drawsAsLines(EntryId id, const Item& item) const;
    /// By Source::part. A face with none is grey.
    [[nodiscard]] std::map<int, double> faceErrors() const;
    [[nodiscard]] Raster rasterOf(const Viewport& viewport, double density) const;
    void paintLines(QPainter& painter, const Viewport& viewport, const Theme& theme) const;

    std::map<EntryId, Item> items_;
    std::shared_ptr<const Model> model_;
    std::vector<EntryId> selected_;
    EntryId current_ = EntryId::None;
    Scale scale_;
    Showing showing_ = Showing::Both;
    bool showsModel_ = true;
    long pieces_ = 0, revision_ = 0, drawingNumber_ = 0;
};

} // namespace ballpoint
