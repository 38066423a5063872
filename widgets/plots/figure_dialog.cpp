#include "widgets/plots/figure_dialog.h"

#include "widgets/common/controls.h"
#include "widgets/common/words.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QPushButton>
#include <QSpinBox>

namespace ballpoint {
namespace {

constexpr QSize previewSize(560, 520);

} // namespace

FigureDialog::FigureDialog(Figure figure, const FigureOptions& options, QWidget* parent)
    : QDialog(parent), figure_(std::move(figure)), options_(options),
      preview_(named(new QLabel, "preview", tr("Preview"))), size_(wrappedLabel("figureSize")) {
    setObjectName("figureDialog");
    setWindowTitle(tr("Export Figure"));
    auto* column = new QVBoxLayout;
    addWidth(*column);
    if (const auto& scene = figure_.scene) {
        if (scene->original && !scene->inModel)
            addSwitch(*column, "figureFit", tr("&Fit the shape"), &FigureOptions::fitsScene);
        if (scene->outcome) {
            addSwitch(*column, "figurePlot", tr("&Plot of the error"), &FigureOptions::plot);
            addSwitch(*column, "figureComb", tr("Error co&mb"), &FigureOptions::comb);
        }
        if (scene->original && !scene->isPath && !scene->inModel && !scene->layers.colours) {
            addSwitch(*column, "figurePolygons", tr("Control pol&ygons"), &FigureOptions::polygons);
            addSwitch(*column, "figureLabels", tr("Point &labels"), &FigureOptions::labels);
        }
        addSwitch(*column, "figureLegend", tr("Le&gend"), &FigureOptions::legend);
        addSwitch(*column, "figureScale", tr("&Scale"), &FigureOptions::scale);
    }
    if (!figure_.caption.isEmpty())
        addSwitch(*column, "figureCaption", tr("C&aption"), &FigureOptions::caption);
    column->addStretch();
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Save | QDialogButtonBox::Cancel);
    buttons->button(QDialogButtonBox::Save)->setText(tr("Export…"));
    column->addWidget(buttons);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    preview_->setFixedSize(previewSize);
    preview_->setAlignment(Qt::AlignCenter);
    setLayout(inRow({preview_, column}, {.spacing = 14}));
    showPreview();
}

void FigureDialog::addWidth(QVBoxLayout& column) {
    auto* kind = named(new QComboBox, "figureWidth", tr("Width"));
    kind->addItem(tr("For a screen"));
    kind->addItem(tr("One column of a paper"), columnWidth);
    kind->addItem(tr("Two columns"), pageWidth);
    auto* width = named(new QSpinBox, "figureMillimetres", tr("Width in millimetres"));
    width->setRange(qRound(leastPrintedWidth), qRound(mostPrintedWidth));
    width->setSuffix(" mm");
    width->setKeyboardTracking(false);
    width->setValue(qRound(options_.printedWidth.value_or(columnWidth)));
    width->setEnabled(options_.printedWidth.has_value());
    if (options_.printedWidth)
        kind->setCurrentIndex(*options_.printedWidth < pageWidth ? 1 : 2);
    const auto take = [=, this] {
        options_.printedWidth = width->isEnabled() ? std::optional<double>(width->value()) : std::nullopt;
        showPreview();
    };
    connect(width, &QSpinBox::valueChanged, this, take);
    connect(kind, &QComboBox::currentIndexChanged, this, [=] {
        const QSignalBlocker quiet(width);
        width->setEnabled(kind->currentData().isValid());
        if (width->isEnabled())
            width->setValue(kind->currentData().toInt());
        take();
    });
    size_->setMinimumHeight(3 * fontMetrics().lineSpacing());
    for (QWidget* widget : std::initializer_list<QWidget*>{heading(tr("Width")), kind, width, size_})
        column.addWidget(widget);
}

void FigureDialog::addSwitch(QVBoxLayout& column, const char* name, const QString& text, bool FigureOptions::*field) {
    auto* box = named(new QCheckBox(text), name, QString(text).remove('&'));
    box->setChecked(options_.*field);
    connect(box, &QCheckBox::toggled, this, [this, field](bool on) {
        options_.*field = on;
        showPreview();
    });
    column.addWidget(box);
}

void FigureDialog::showPreview() {
    const Figure figure = withOptions(figure_, options_);
    const QSizeF extent = extentOf(figure);
    const QString size = QString("%1 × %2").arg(qRound(extent.width())).arg(qRound(extent.height()));
    if (!options_.printedWidth)
        size_->setText(tr("%1 pixels").arg(size));
    else if (extent.width() > *options_.printedWidth + 0.5)
        size_->setText(tr("%1 mm: any narrower, its text would be too small to read.").arg(size));
    else
        size_->setText(tr("%1 mm, with no text below 7.5 pt").arg(size));
    preview_->setPixmap(QPixmap::fromImage(previewOf(figure, previewSize, devicePixelRatioF())));
}

} // namespace ballpoint
