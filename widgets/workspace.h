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
class OriginalPanel;
class Plot;
class PointTable;
class Readouts;
class SettingsPanel;
class StepsView;
class TotalsBar;

/// The window's widgets, laid out. It has no behaviour of its own.
struct Workspace {
    explicit Workspace(ShapeList::Content content);

    QSplitter *columns, *left, *middle;
    QWidget* right;
    ShapeList* shapes;
    OriginalPanel* original;
    QLabel* pointsTitle;
    PointTable* points;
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

    void resetLayout() const;
    /// Makes the tabs at least this many lines of text high.
    void makeRoomBelow(int lines) const;

private:
    void buildLeft();
    void buildMiddle();
    void buildRight();
};

} // namespace ballpoint
