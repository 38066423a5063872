#pragma once

#include "widgets/panels/shape_list.h"

#include <QWidget>

class QPushButton;
class QLabel;
class QSplitter;
class QTabWidget;

namespace ballpoint {

class Banner;
class BasisView;
class Canvas;
class CheckView;
class CompareView;
class ConstructionView;
class KnotStrip;
class NodeTable;
class OriginalPanel;
class Plot;
class PointTable;
class Readouts;
class SettingsPanel;
class StepsView;
class TotalsBar;
class TransformFields;

/// The window's widgets, laid out. It has no behaviour of its own.
struct Workspace {
    /// Those that come and go with what is open.
    struct Parts {
        /// The plots and lessons under the canvas; the basis and degree of the current shape.
        bool lessons = true, original = true;
        bool points = true, nodes = false, resultPoints = false, rulers = false;
    };

    explicit Workspace(ShapeList::Content content);

    QSplitter *columns, *left, *middle;
    QWidget* right;
    ShapeList* shapes;
    OriginalPanel* original;
    QLabel *pointsTitle, *resultTitle;
    PointTable *points, *resultPoints;
    NodeTable* nodes;
    /// The window finds it a place among its toolbars.
    TransformFields* transform;
    Banner* banner;
    /// For unsaved work from a crash. It is apart, so that no other message takes its place.
    Banner* offer;
    Canvas* canvas;
    TotalsBar* totals;
    std::array<KnotStrip*, 2> knots;
    QTabWidget* tabs;
    Plot* errorPlot;
    BasisView* basis;
    ConstructionView* construction;
    StepsView* steps;
    CompareView* compare;
    CheckView* check;
    SettingsPanel* settings;
    Readouts* readouts;
    QLabel* degreeTitle;
    Plot* degreePlot;
    QPushButton *keep, *replace, *applyToAll;

    void show(const Parts& parts) const;
    void resetLayout() const;
    /// Makes the tabs at least this many lines of text high.
    void makeRoomBelow(int lines) const;

private:
    void buildLeft();
    void buildMiddle();
    void buildRight();

    QLabel* originalTitle_ = nullptr;
    std::array<QWidget*, 2> rulers_{};
};

} // namespace ballpoint
