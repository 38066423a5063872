#pragma once

#include "widgets/panels/shape_list.h"

#include <QWidget>

class QPushButton;
class QLabel;
class QScrollArea;
class QSplitter;
class QTabWidget;
class QToolButton;

namespace ballpoint {

class Banner;
class BasisView;
class Canvas;
class CheckBar;
class CheckView;
class CompareView;
class ConstructionView;
class KnotStrip;
class MatrixView;
class NetworkPanel;
class NodeTable;
class NumbersView;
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
        /// The chart by degree and the buttons under it, which are about Ballpoint's own result.
        bool survey = true, keeping = true;
    };

    explicit Workspace(ShapeList::Content content);

    QSplitter *columns, *left, *middle;
    QScrollArea* right;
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
    CheckBar* checkBar;
    TotalsBar* totals;
    std::array<KnotStrip*, 2> knots;
    QTabWidget* tabs;
    Plot* errorPlot;
    BasisView* basis;
    ConstructionView* construction;
    StepsView* steps;
    CompareView* compare;
    CheckView* check;
    NumbersView* numbers;
    MatrixView* matrices;
    SettingsPanel* settings;
    Readouts* readouts;
    NetworkPanel* network;
    QLabel* degreeTitle;
    /// Turns that chart to the L2 errors that are known beforehand.
    QToolButton* prediction;
    Plot* degreePlot;
    QPushButton *keep, *replace, *applyToAll;

    void show(const Parts& parts) const;
    void resetLayout() const;
    /// Gives the tabs the height that the current one needs, up to half of all.
    void makeRoomForTab() const;

private:
    void buildLeft();
    void buildMiddle();
    void buildRight();

    QLabel* originalTitle_ = nullptr;
    std::array<QWidget*, 2> rulers_{};
};

} // namespace ballpoint
