#pragma once

#include "core/drawing/selection.h"
#include "widgets/scene/flatten.h"
#include "widgets/scene/scene.h"

class QPainterPath;

namespace ballpoint {

class ModelPicture;
class PathPicture;
class DecorationPicture;
struct Clip;
struct Look;
struct ModelShading;
struct ShapeLines;

/// What of a shape takes a click.
enum class Catch { Outline, OutlineOrFill };

/// A whole document: in its own colours, or else all but its current shape as thin lines, or a model as faces coloured
/// by their errors. A copy shares the geometry, so it is cheap, and can be painted on another thread.
class Backdrop {
public:
    /// Starts on another drawing.
    void clear();
    void setShape(const Entry& entry, const Drawing& drawing);
    /// Takes the order of the entries, which must all have been set, and the page.
    void arrange(const Drawing& drawing);
    void setResult(EntryId id, const Latest<ResultPtr>& result);
    void remove(EntryId id);
    void setSelection(const Selection& selection);
    void setModel(std::vector<ModelPiece> pieces);
    /// Marks an analytic face of the model, by its number, until a shape is selected. With 0 it marks none.
    void markFace(int number);
    void setDecoration(std::shared_ptr<const DecorationPicture> decoration);
    void setScale(const Scale& scale);
    void setLayers(const Layers& layers);

    /// Changes whenever the picture would.
    [[nodiscard]] long revision() const { return revision_; }
    /// Changes with each clear().
    [[nodiscard]] long drawingNumber() const { return drawingNumber_; }
    [[nodiscard]] bool isEmpty() const { return items_.empty() && !decoration_; }
    [[nodiscard]] bool showsModel() const { return showsModel_ && model_; }
    /// Whether it has too many lines to paint within a frame.
    [[nodiscard]] bool isHeavy() const;
    [[nodiscard]] std::vector<Point> extent() const;
    [[nodiscard]] BackdropMarks marks() const;

    [[nodiscard]] bool isSelected(EntryId id) const { return std::ranges::binary_search(selected_, id); }
    /// Around the selected shapes that show.
    [[nodiscard]] std::optional<Box> selectionBox() const;
    /// The entry that a click there means: the topmost in colours, and otherwise the nearest within a few pixels.
    [[nodiscard]] std::optional<EntryId> entryAt(QPointF position, const Viewport& viewport,
                                                 Catch part = Catch::OutlineOrFill) const;
    /// Null unless one of the model's faces shows there.
    [[nodiscard]] const ModelPiece* faceAt(QPointF position, const Viewport& viewport) const;
    /// The view turned to an entry that is part of the model.
    [[nodiscard]] Viewport viewOf(EntryId id, const Viewport& viewport) const;
    /// Those that lie wholly in a rectangle of the view from the top.
    [[nodiscard]] std::vector<EntryId> entriesIn(const QRectF& rect, const Viewport& viewport) const;
    /// Those of which any part may show, in the order of their ids.
    [[nodiscard]] std::vector<EntryId> entriesOnScreen(const Viewport& viewport) const;
    /// The ends of the segments in view, of the entries that `counts` picks.
    [[nodiscard]] std::vector<Point> nodesIn(const Viewport& viewport,
                                             const std::function<bool(EntryId)>& counts) const;

    /// The paper or the page, and the grid if it is wanted.
    void paintGround(QPainter& painter, const Viewport& viewport, const Theme& theme, bool grid) const;
    void paint(QPainter& painter, const Viewport& viewport, const Theme& theme, double density) const;
    void paintSelected(QPainter& painter, const Viewport& viewport, const QPen& pen) const;

private:
    struct Item {
        EntryId id = EntryId::None;
        std::shared_ptr<const ShapeLines> original;
        /// Null unless the result differs from the original.
        std::shared_ptr<const ShapeLines> reduced;
        /// Null unless the result is a path.
        std::shared_ptr<const PathPicture> path;
        std::shared_ptr<const Look> look;
        Latest<ResultPtr> result;
        int part = 0;
        /// As in SvgOrigin, but 0 unless it still has its place in the file.
        int element = 0;
        bool closesLoops = false, isSetAside = false;
    };
    /// The subpaths that are filled as one.
    using Element = std::vector<EntryId>;

    void exchange(std::shared_ptr<const ShapeLines>& lines, const Shape* shape);
    void touch(EntryId id);
    [[nodiscard]] bool shows(const Item& item) const;
    /// Whether results are shown in place of the originals, and it has been joined to another or dropped.
    [[nodiscard]] bool isGone(const Item& item) const;
    [[nodiscard]] ModelShading shading() const;
    void paintResult(QPainter& painter, const Item& item, const Viewport& viewport, const QPen& pen,
                     const Theme& theme) const;
    void paintLines(QPainter& painter, const Viewport& viewport, const Theme& theme) const;

    [[nodiscard]] const ShapeLines& inked(const Item& item) const;
    /// In pixels, and empty if it cannot show. `box` becomes that around it.
    [[nodiscard]] QPainterPath outlineOf(const Element& element, const Viewport& viewport, Box& box) const;
    [[nodiscard]] const Clip* clipOf(const Item& item) const;
    [[nodiscard]] std::set<const Clip*> selectedClips() const;
    [[nodiscard]] bool marksResultOf(const Item& item) const;
    [[nodiscard]] QColor pageColour() const;
    [[nodiscard]] std::optional<EntryId> inkedEntryAt(QPointF position, const Viewport& close, Catch part) const;
    void paintArtwork(QPainter& painter, const Viewport& viewport, const Theme& theme) const;
    /// What lies over the artwork: the results, and the selection with its clips.
    void paintOverlay(QPainter& painter, const Viewport& viewport, const Theme& theme) const;

    std::map<EntryId, Item> items_;
    /// From the bottom up.
    std::shared_ptr<const std::vector<Element>> elements_ = std::make_shared<std::vector<Element>>();
    std::shared_ptr<const ModelPicture> model_;
    int markedFace_ = 0;
    std::shared_ptr<const DecorationPicture> decoration_;
    std::optional<Box> page_;
    std::vector<EntryId> selected_;
    EntryId current_ = EntryId::None;
    Scale scale_;
    Showing showing_ = Showing::Both;
    bool showsModel_ = true, colours_ = false, handles_ = true, others_ = true;
    long pieces_ = 0, revision_ = 0, drawingNumber_ = 0;
};

} // namespace ballpoint
