#pragma once

#include "core/check/mobility.h"
#include "core/drawing/entry_path.h"
#include "core/drawing/network_report.h"
#include "core/job/outcome.h"
#include "core/shape/construction.h"
#include "widgets/common/theme.h"
#include "widgets/scene/viewport.h"

#include <QPen>
#include <QString>

class QPainter;

namespace ballpoint {

enum class Showing { Original, Result, Both };

/// What the user has switched on.
struct Layers {
    bool grid = true, polygons = true, comb = false, curvature = false, hull = false, family = false,
         kharitonov = false;
    /// Surfaces next to each other, not overlaid.
    bool sideBySide = false;
    bool model = true;
    /// The control disks or boxes of a band's result, on the canvas and in a table; or the net of a surface's.
    bool resultSections = false;
    /// The evaluation at the cursor, level by level.
    std::optional<Evaluation> construction;
    bool legend = true;
    /// The names of the control points.
    bool labels = false;
    /// The shapes that are not selected, in outlines.
    bool others = true;
    /// It is for a figure, which has no knobs, and writes the legend under the picture.
    bool isFigure = false;
    /// How much the error comb is magnified; 0 picks a factor that makes it readable.
    double magnification = 0;
    Showing showing = Showing::Both;
    /// The drawing's own fills and strokes, in place of outlines. The backdrop then paints the current shape too.
    bool colours = false;
    /// Whether control points and nodes can be dragged.
    bool handles = true;
};

/// Another curve shown with the result.
struct Overlay {
    QString name;
    Shape shape;
    QColor colour;
};

/// What a backdrop in colours has drawn over the picture, for the legend to explain.
struct BackdropMarks {
    bool results = false, clips = false;
};

/// Everything in the picture of the current shape. The canvas, exported figures and thumbnails all paint one.
struct Scene {
    std::optional<Shape> original;
    OutcomePtr outcome;
    /// The outcome is of an earlier shape or settings, and a newer one is on its way.
    bool stale = false;
    std::vector<int> selection;
    /// A parameter of the original that the user points at.
    std::optional<double> cursor;
    std::vector<Overlay> overlays;
    /// The user's own try at the result. While there is one, its points are the ones that can be dragged.
    std::optional<Shape> trial;
    Layers layers;
    /// The shape is part of a model, which is drawn behind it in its place.
    bool inModel = false;
    /// The selected shapes that are edited by their nodes. It is never null.
    std::shared_ptr<const std::vector<EntryPath>> paths = std::make_shared<std::vector<EntryPath>>();
    /// Whether the original is one of them.
    bool isPath = false;
    BackdropMarks marks;
    /// Whose result the outcome is.
    Author author = Author::Ballpoint;
    /// Ballpoint's, if that is another's.
    OutcomePtr comparison;
    /// Of the trial's points.
    std::vector<Mobility> mobility;
    /// Its gaps and repeated cuts are marked.
    std::shared_ptr<const NetworkReport> network;

    /// The reduction, unless it is switched off, or there is none, or it is the original itself.
    [[nodiscard]] const Reduction* shownResult() const {
        return layers.showing == Showing::Original ? nullptr : changeIn(outcome);
    }
    /// Likewise, unless it is out of date.
    [[nodiscard]] const Reduction* freshResult() const { return stale ? nullptr : shownResult(); }
    [[nodiscard]] const Reduction* shownComparison() const {
        return layers.showing == Showing::Both && !stale ? changeIn(comparison) : nullptr;
    }
    /// Whether only results are wanted, and the shape has one, even if that is the original itself.
    [[nodiscard]] bool hidesOriginal() const {
        return layers.showing == Showing::Result && outcome && outcome->reduction;
    }
    [[nodiscard]] bool isSpatial() const { return original && dimensionOf(*original) == Dimension::Space; }
    [[nodiscard]] bool isSplit() const {
        return layers.sideBySide && layers.showing == Showing::Both && !inModel && original &&
               kindOf(*original) == Kind::Surface;
    }
    /// The shape whose control points take clicks, if any.
    [[nodiscard]] const Shape* editable() const {
        if (trial)
            return &*trial;
        return original && layers.polygons && layers.handles && !isPath && !inModel ? &*original : nullptr;
    }
    /// Points that a fitted view must hold.
    [[nodiscard]] std::vector<Point> extent() const;
    /// Fits the view to them, with room for the legend.
    void fit(Viewport& viewport) const;
};

struct LegendLine {
    QPen pen;
    QString text;
};

void paintGrid(QPainter& painter, const Viewport& viewport, const Theme& theme);
/// Returns the lines of its legend.
std::vector<LegendLine> paintScene(QPainter& painter, const Scene& scene, const Viewport& viewport, const Theme& theme);

} // namespace ballpoint
