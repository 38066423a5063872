#include "widgets/plots/figure.h"

#include "core/base/errors.h"
#include "core/base/text.h"
#include "widgets/common/words.h"
#include "widgets/plots/plot.h"
#include "widgets/scene/backdrop.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QSvgGenerator>

namespace ballpoint {
namespace {

void paintFigure(QPaintDevice& device, const Figure& figure, double zoom) {
    const Theme theme = Theme::of(Appearance::Light);
    FigurePainter own(device);
    QPainter& painter = own.painter();
    painter.scale(zoom, zoom);
    QFont font;
    font.setPixelSize(14);
    painter.setFont(font);
    QRect rest({}, figure.size);
    painter.fillRect(rest, theme.paper);
    if (figure.scene) {
        Viewport viewport = figure.viewport;
        viewport.rect = figure.sceneRect();
        painter.save();
        painter.setClipRect(viewport.rect);
        const Backdrop none, &backdrop = figure.backdrop ? *figure.backdrop : none;
        backdrop.paintGround(painter, viewport, theme, figure.scene->layers.grid && !figure.scene->isSplit());
        backdrop.paint(painter, viewport, theme, 3);
        paintScene(painter, *figure.scene, viewport, theme);
        painter.restore();
        rest.setTop(figure.sceneRect().bottom() + 1);
    }
    if (!figure.caption.isEmpty()) {
        painter.setPen(theme.text);
        painter.drawText(QRect(12, rest.top(), rest.width() - 24, 30), Qt::AlignVCenter,
                         painter.fontMetrics().elidedText(figure.caption, Qt::ElideLeft, rest.width() - 24));
        rest.setTop(rest.top() + 30);
    }
    if (figure.chart)
        own.drawChart(*figure.chart, rest, theme);
}

} // namespace

QRect Figure::sceneRect() const {
    return {0, 0, size.width(), chart ? size.height() * 7 / 10 : size.height()};
}

QString captionOf(const std::string& name, const Outcome& outcome) {
    if (!outcome.reduction)
        return sentence(outcome.result->refusal);
    const Verdict& verdict = outcome.reduction->verdict;
    const auto kinds = outcome.options.to;
    QStringList parts{qt(printable(name)), kinds ? kindsText(*kinds) : qt(infoOf(outcome.reduction->method).title),
                      QObject::tr("%1 ≤ %2 (proven), at %3")
                          .arg(errorName(isBand(outcome.original)), boundText(verdict.error.max, outcome.scale),
                               placeText(outcome.original, verdict.error)),
                      verdictText(verdict, outcome.scale)};
    parts.removeAll(QString());
    return parts.join(". ") + '.';
}

PictureFormat pictureFormatFor(std::string_view ending) {
    if (ending != "png" && ending != "svg" && ending != "pdf")
        throw InvalidInput("a picture's name must end in .png, .svg or .pdf");
    return ending == "png" ? PictureFormat::Png : ending == "svg" ? PictureFormat::Svg : PictureFormat::Pdf;
}

QImage imageOf(const Figure& figure, double density) {
    QImage image(figure.size * density, QImage::Format_RGB32);
    image.fill(Qt::white);
    paintFigure(image, figure, density);
    return image;
}

QByteArray encodeFigure(const Figure& figure, PictureFormat format, double density) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    if (format == PictureFormat::Png) {
        imageOf(figure, density).save(&buffer, "PNG");
    } else if (format == PictureFormat::Svg) {
        QSvgGenerator svg;
        svg.setOutputDevice(&buffer);
        svg.setResolution(96);
        svg.setSize(figure.size);
        svg.setViewBox(QRect({}, figure.size));
        svg.setTitle("Ballpoint");
        svg.setDescription(QObject::tr("A degree reduction and its proven error"));
        paintFigure(svg, figure, 1);
    } else {
        QPdfWriter pdf(&buffer);
        pdf.setCreator("Ballpoint");
        pdf.setResolution(96);
        pdf.setPageSize(QPageSize(QSizeF(figure.size) * 0.75, QPageSize::Point, {}, QPageSize::ExactMatch));
        pdf.setPageMargins({0, 0, 0, 0});
        paintFigure(pdf, figure, 1);
    }
    return buffer.data();
}

} // namespace ballpoint
