#include "widgets/plots/figure.h"

#include "core/base/errors.h"
#include "core/base/text.h"
#include "core/basis/family.h"
#include "core/shape/access.h"
#include "widgets/common/check_words.h"
#include "widgets/plots/charts.h"
#include "widgets/plots/figure_layout.h"
#include "widgets/plots/plot.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QSvgGenerator>

namespace ballpoint {
namespace {

constexpr double millimetresPerInch = 25.4;
constexpr int screenDots = 96; // to the inch
/// A printed PNG has this many times the pixels of one for a screen, which at a density of 2 gives 457 to the inch.
constexpr double printedDensity = 2;

QSizeF extentOf(const Figure& figure, const FigureLayout& layout) {
    if (figure.printedWidth)
        return layout.size() / FigureLayout::unitsPerMillimetre;
    return figure.size.height() > 0 ? QSizeF(figure.size) : layout.size();
}

void paintOn(QPaintDevice& device, const FigureLayout& layout, double zoom) {
    FigurePainter painter(device);
    painter.painter().scale(zoom, zoom);
    layout.paint(painter);
}

QImage imageOf(const FigureLayout& layout, QSizeF size) {
    QImage image(size.toSize().expandedTo({1, 1}), QImage::Format_RGB32);
    image.fill(Qt::white);
    paintOn(image, layout, size.width() / layout.size().width());
    return image;
}

QString authorText(const Outcome& outcome, const Reduction& reduction) {
    if (outcome.result->author != Author::Ballpoint)
        return subjectName(outcome.result->author);
    if (const auto kinds = outcome.result->pathKinds())
        return kindsText(*kinds);
    return tr("%1 with ends %2").arg(qt(infoOf(reduction.method).title), qt(nameOf(outcome.options.ends)));
}

/// Empty for what a reader would take for granted.
QString basisText(const Shape& shape) {
    const Basis* basis = basisOf(shape);
    return basis && *basis != Basis{} ? tr("Original in the %1 basis").arg(qt(titleOf(*basis))) : QString();
}

void writeSvg(QIODevice& into, const Figure& figure) {
    constexpr int dotsPerMillimetre = 10; // the generator takes its size in whole dots
    const FigureLayout layout(figure);
    const QSizeF extent = extentOf(figure, layout);
    QSvgGenerator svg;
    svg.setOutputDevice(&into);
    svg.setResolution(figure.printedWidth ? qRound(dotsPerMillimetre * millimetresPerInch) : screenDots);
    svg.setSize((figure.printedWidth ? dotsPerMillimetre * extent : extent).toSize());
    svg.setViewBox(QRectF({}, layout.size()));
    svg.setTitle("Ballpoint");
    svg.setDescription(tr("A degree reduction and its proven error"));
    paintOn(svg, layout, 1);
}

void writePdf(QIODevice& into, const Figure& figure) {
    constexpr double pointsPerInch = 72;
    const FigureLayout layout(figure);
    const QSizeF inches = extentOf(figure, layout) / (figure.printedWidth ? millimetresPerInch : screenDots);
    QPdfWriter pdf(&into);
    pdf.setCreator("Ballpoint");
    pdf.setResolution(screenDots);
    pdf.setPageSize(QPageSize(inches * pointsPerInch, QPageSize::Point, {}, QPageSize::ExactMatch));
    pdf.setPageMargins({0, 0, 0, 0});
    paintOn(pdf, layout, inches.width() * screenDots / layout.size().width());
}

} // namespace

QString captionOf(const std::string& name, const Outcome& outcome) {
    if (!outcome.reduction)
        return sentence(outcome.result->refusal);
    const Verdict& verdict = outcome.reduction->verdict;
    QStringList parts{qt(printable(name)),
                      basisText(outcome.original),
                      authorText(outcome, *outcome.reduction),
                      tr("%1 ≤ %2 (proven), at %3")
                          .arg(wordsFor(outcome.original).error, boundText(verdict.error.max, outcome.scale),
                               placeText(outcome.original, verdict.error)),
                      verdictText(*outcome.result, outcome.scale),
                      standingText(outcome.result)};
    parts.removeAll(QString());
    return parts.join(". ").replace(" = ", "\u00a0=\u00a0") + '.'; // no line may break there
}

PictureFormat pictureFormatFor(std::string_view ending) {
    if (ending == "png")
        return PictureFormat::Png;
    if (ending != "svg" && ending != "pdf")
        throw InvalidInput("a picture's name must end in .png, .svg or .pdf");
    return ending == "svg" ? PictureFormat::Svg : PictureFormat::Pdf;
}

QSizeF extentOf(const Figure& figure) {
    return extentOf(figure, FigureLayout(figure));
}

QImage imageOf(const Figure& figure, double density) {
    constexpr double mostPixels = 2e8;
    const FigureLayout layout(figure);
    const QSizeF size = density * (figure.printedWidth ? printedDensity * layout.size() : extentOf(figure, layout));
    if (size.width() * size.height() > mostPixels)
        throw InvalidInput("the picture is too large for pixels; write it as SVG or PDF");
    const double zoom = size.width() / layout.size().width();
    QImage image = imageOf(layout, size);
    if (figure.printedWidth) {
        const int dotsPerMetre = qRound(1000 * zoom * FigureLayout::unitsPerMillimetre);
        image.setDotsPerMeterX(dotsPerMetre);
        image.setDotsPerMeterY(dotsPerMetre);
    }
    return image;
}

QImage previewOf(const Figure& figure, QSize room, double density) {
    const FigureLayout layout(figure);
    QImage image = imageOf(layout, density * layout.size().scaled(room, Qt::KeepAspectRatio));
    image.setDevicePixelRatio(density);
    return image;
}

QByteArray encodeFigure(const Figure& figure, PictureFormat format, double density) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    switch (format) {
    case PictureFormat::Png: imageOf(figure, density).save(&buffer, "PNG"); break;
    case PictureFormat::Svg: writeSvg(buffer, figure); break;
    case PictureFormat::Pdf: writePdf(buffer, figure); break;
    }
    return buffer.data();
}

Figure withOptions(Figure figure, const FigureOptions& options) {
    figure.printedWidth = options.printedWidth;
    if (!options.caption)
        figure.caption.clear();
    if (!figure.scene)
        return figure;
    Scene& scene = *figure.scene;
    scene.selection.clear();
    scene.paths = Scene().paths;
    if (!scene.layers.construction)
        scene.cursor.reset();
    Layers& layers = scene.layers;
    layers.isFigure = true;
    layers.handles = layers.handles && !layers.colours;
    layers.grid = layers.grid && !options.printedWidth;
    layers.comb = options.comb;
    layers.polygons = options.polygons;
    layers.labels = options.labels;
    layers.legend = options.legend;
    figure.fitsScene = options.fitsScene && scene.original;
    if (!options.scale)
        figure.scale.reset();
    if (options.plot && scene.outcome && !scene.stale)
        figure.chart = errorChart(scene.outcome, Theme::of(ColourScheme::Light));
    return figure;
}

} // namespace ballpoint
