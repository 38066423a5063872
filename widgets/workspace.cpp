#include "widgets/workspace.h"

#include "widgets/canvas/canvas.h"
#include "widgets/canvas/ruler.h"
#include "widgets/common/controls.h"
#include "widgets/common/words.h"
#include "widgets/lessons/basis_view.h"
#include "widgets/lessons/check_view.h"
#include "widgets/lessons/compare_view.h"
#include "widgets/lessons/construction_view.h"
#include "widgets/lessons/matrix_view.h"
#include "widgets/lessons/numbers_view.h"
#include "widgets/lessons/steps_view.h"
#include "widgets/panels/banner.h"
#include "widgets/panels/check_bar.h"
#include "widgets/panels/knot_strip.h"
#include "widgets/panels/network_panel.h"
#include "widgets/panels/node_table.h"
#include "widgets/panels/original_panel.h"
#include "widgets/panels/point_table.h"
#include "widgets/panels/readouts.h"
#include "widgets/panels/settings_panel.h"
#include "widgets/panels/totals_bar.h"
#include "widgets/panels/transform_fields.h"
#include "widgets/plots/plot.h"

#include <QPushButton>
#include <QScrollArea>
#include <QSplitter>
#include <QTabWidget>
#include <QToolButton>

namespace ballpoint {
namespace {

QSplitter* splitter(const char* name, Qt::Orientation orientation) {
    auto* own = new QSplitter(orientation);
    own->setObjectName(name);
    own->setChildrenCollapsible(false);
    return own;
}

} // namespace

Workspace::Workspace(ShapeList::Content content)
    : columns(splitter("columns", Qt::Horizontal)), left(splitter("left", Qt::Vertical)),
      middle(splitter("middle", Qt::Vertical)), shapes(new ShapeList(std::move(content))) {
    buildLeft();
    buildMiddle();
    buildRight();
    for (QWidget* part : std::initializer_list<QWidget*>{left, middle, right})
        columns->addWidget(part);
    columns->setStretchFactor(1, 1);
    resetLayout();
}

void Workspace::buildLeft() {
    original = new OriginalPanel;
    pointsTitle = heading({});
    points = new PointTable;
    left->addWidget(widgetWith(inColumn({heading(tr("Shapes")), {shapes, 1}}, {QMargins(10, 8, 4, 2), 5})));
    nodes = new NodeTable;
    transform = new TransformFields;
    originalTitle_ = heading(tr("Original"));
    const Gaps aroundTables{QMargins(10, 2, 4, 4), 6};
    left->addWidget(widgetWith(inColumn({originalTitle_, original, pointsTitle, {points, 1}, nodes}, aroundTables)));
    resultTitle = heading({});
    resultPoints = new PointTable(PointTable::Subject::Result);
    left->addWidget(widgetWith(inColumn({resultTitle, {resultPoints, 1}}, aroundTables)));
    left->setStretchFactor(1, 1);
    left->setMinimumWidth(200);
}

void Workspace::buildMiddle() {
    canvas = new Canvas;
    banner = new Banner("banner", *canvas, Qt::BottomEdge);
    offer = new Banner("offer", *canvas, Qt::TopEdge);
    rulers_ = {new Ruler(*canvas, Qt::Horizontal), new Ruler(*canvas, Qt::Vertical)};
    auto* ruled = new QWidget;
    auto* grid = new QGridLayout(ruled);
    grid->setContentsMargins({});
    grid->setSpacing(0);
    grid->addWidget(rulers_[0], 0, 0, 1, 2);
    grid->addWidget(rulers_[1], 1, 0);
    grid->addWidget(canvas, 1, 1);
    grid->setRowStretch(1, 1);
    grid->setColumnStretch(1, 1);
    checkBar = new CheckBar;
    totals = new TotalsBar;
    knots = {new KnotStrip(0), new KnotStrip(1)};
    tabs = named(new QTabWidget, "tabs", tr("Views"));
    tabs->setDocumentMode(true);
    tabs->setTabPosition(QTabWidget::South); // there they stay under the pointer when a tab takes more room
    tabs->addTab(errorPlot = named(new Plot, "errorPlot", tr("Error along the shape")), tr("Error"));
    tabs->addTab(basis = new BasisView, tr("Basis"));
    tabs->addTab(construction = new ConstructionView, tr("Construction"));
    tabs->addTab(steps = new StepsView, tr("Steps"));
    tabs->addTab(compare = new CompareView, tr("Compare"));
    tabs->addTab(check = new CheckView, tr("Check"));
    tabs->addTab(numbers = new NumbersView, tr("Numbers"));
    tabs->addTab(matrices = new MatrixView, tr("Matrices"));
    tabs->setMinimumHeight(150);
    middle->addWidget(widgetWith(inColumn({{ruled, 1}, knots[0], knots[1], checkBar, totals}, {QMargins(), 0})));
    middle->addWidget(tabs);
    middle->setStretchFactor(0, 1);
}

void Workspace::buildRight() {
    settings = new SettingsPanel;
    readouts = new Readouts;
    network = new NetworkPanel;
    degreeTitle = heading({});
    degreePlot = named(new Plot, "degreePlot", tr("Results by degree or by tolerance"));
    degreePlot->setMaximumHeight(240);
    degreeTitle->setToolTip(tr("Click a bar to choose it."));
    prediction = named(new QToolButton, "prediction", tr("Show the L2 errors that are known beforehand"));
    prediction->setText("L2");
    prediction->setCheckable(true);
    prediction->setToolTip(tr("Liu and Wang's L2 error at each degree, known before any result is built."));
    prediction->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    keep = named(new QPushButton(tr("Keep as new")), "keep", tr("Keep the result as a new shape"));
    replace = named(new QPushButton(tr("Replace original")), "replace", tr("Replace the original by the result"));
    keep->setToolTip(tr("Adds the results of the selected shapes, or of all, as shapes of their own."));
    replace->setToolTip(
        tr("Puts the results in place of the selected shapes, or of all, so that their nodes can be edited."));
    applyToAll =
        named(new QPushButton(tr("Use for all shapes")), "applyToAllButton", tr("Use these settings for all shapes"));
    applyToAll->setToolTip(tr("Makes these settings the document's, and drops every shape's own."));
    QWidget *chartTitle = sideBySide({degreeTitle, prediction}), *keeping = sideBySide({keep, replace});
    QBoxLayout* layout = inColumn(
        {heading(tr("Reduce")), settings, applyToAll, readouts, network, chartTitle, {degreePlot, 1}, keeping, {}},
        {QMargins(6, 8, 10, 4), 6});
    layout->insertSpacing(3, 4);
    layout->insertSpacing(6, 4);
    right = new QScrollArea;
    right->setFrameShape(QFrame::NoFrame);
    right->setFocusPolicy(Qt::NoFocus);
    right->setWidgetResizable(true);
    right->setWidget(widgetWith(layout));
    right->widget()->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred); // it gives way to a scroll bar
    right->setMinimumWidth(right->widget()->fontMetrics().horizontalAdvance(keep->text() + replace->text()) + 78);
}

void Workspace::show(const Parts& parts) const {
    tabs->setVisible(parts.lessons);
    originalTitle_->setVisible(parts.original);
    original->setVisible(parts.original);
    points->setVisible(parts.points);
    nodes->setVisible(parts.nodes);
    for (QWidget* ruler : rulers_)
        ruler->setVisible(parts.rulers);
    degreeTitle->parentWidget()->setVisible(parts.survey);
    degreePlot->setVisible(parts.survey);
    keep->parentWidget()->setVisible(parts.keeping);
    QWidget* own = points->parentWidget();
    QWidget* results = resultPoints->parentWidget();
    const bool comes = (own->isHidden() && (parts.points || parts.nodes)) || results->isHidden() == parts.resultPoints;
    own->setVisible(parts.points || parts.nodes);
    results->setVisible(parts.resultPoints);
    if (comes && parts.resultPoints)
        left->setSizes({90, 320, 220});
    else if (comes) // in a drawing the list keeps the larger part
        left->setSizes(parts.rulers ? QList{400, 240, 0} : QList{150, 480, 0});
}

void Workspace::makeRoomForTab() const {
    constexpr int usualLines = 10, tallLines = 17;
    const QWidget* tab = tabs->currentWidget();
    const int lines = tab == steps || tab == numbers || tab == matrices ? tallLines : usualLines;
    const int height = std::min(lines * tabs->fontMetrics().lineSpacing(), middle->height() / 2);
    if (tabs->height() < height)
        middle->setSizes({middle->height() - height, height});
}

void Workspace::resetLayout() const {
    columns->setSizes({262, 724, 280});
    left->setSizes({150, 480, 220});
    middle->setSizes({440, 196});
}

} // namespace ballpoint
