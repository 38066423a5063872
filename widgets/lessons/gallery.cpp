#include "widgets/lessons/gallery.h"

#include "widgets/common/controls.h"
#include "widgets/scene/flatten.h"
#include "widgets/scene/scene.h"

#include <QDialogButtonBox>
#include <QListWidget>
#include <QPainter>

namespace ballpoint {
namespace {

constexpr QSize thumbnailSize(168, 104);

void paintOutcome(QPainter& painter, const OutcomePtr& outcome, const Theme& theme) {
    const Scene scene{
        .original = outcome->original, .outcome = outcome, .layers = {.polygons = false, .legend = false}};
    Viewport viewport{QRectF({}, thumbnailSize)};
    if (scene.isSpatial())
        viewport.look(StandardView::Isometric);
    Scene{.original = outcome->original, .layers = scene.layers}.fit(viewport);
    paintScene(painter, scene, viewport, theme);
}

void paintOutlines(QPainter& painter, const std::vector<Shape>& outlines, const Theme& theme) {
    constexpr double margin = 10;
    std::vector<Point> points;
    for (const Shape& outline : outlines)
        std::ranges::copy(extentOf(outline), std::back_inserter(points));
    Viewport viewport{QRectF({}, thumbnailSize)};
    viewport.fit(points, margin);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Shape& outline : outlines)
        stroke(painter, flatten(Evaluator(outline), viewport), penOf(theme.original, 1));
}

QIcon thumbnailOf(const GalleryItem& item, const Theme& theme, double density) {
    QPixmap pixmap(thumbnailSize * density);
    pixmap.setDevicePixelRatio(density);
    pixmap.fill(theme.paper);
    QPainter painter(&pixmap);
    if (item.outlines.empty())
        paintOutcome(painter, item.outcome, theme);
    else
        paintOutlines(painter, item.outlines, theme);
    painter.end();
    QIcon icon(pixmap);
    icon.addPixmap(pixmap, QIcon::Selected);
    return icon;
}

} // namespace

Gallery::Gallery(const std::vector<GalleryItem>& items, QWidget* parent) : QDialog(parent) {
    setObjectName("gallery");
    setWindowTitle(tr("Examples"));
    auto* list = named(new QListWidget, "exampleList", tr("Examples"));
    list->setViewMode(QListView::IconMode);
    list->setMovement(QListView::Static);
    list->setResizeMode(QListView::Adjust);
    list->setIconSize(thumbnailSize);
    list->setGridSize(thumbnailSize + QSize(18, 2 * fontMetrics().height() + 16));
    list->setWordWrap(true);
    for (const GalleryItem& item : items)
        list->addItem(new QListWidgetItem(thumbnailOf(item, Theme::of(*parent), devicePixelRatioF()), item.title));
    QLabel* text = wrappedLabel("exampleText");
    text->setFixedHeight(5 * fontMetrics().lineSpacing());
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);
    setLayout(inColumn({{list, 1}, text, buttons}));
    connect(list, &QListWidget::currentRowChanged, this,
            [text, items](int row) { text->setText(row >= 0 ? items[row].text : ""); });
    connect(list, &QListWidget::itemDoubleClicked, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(this, &QDialog::accepted, this, [this, list] { emit chosen(std::max(0, list->currentRow())); });
    list->setCurrentRow(0);
    resize(5 * list->gridSize().width() + 56, 640);
}

} // namespace ballpoint
