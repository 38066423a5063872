#include "widgets/plots/figure_layout.h"

#include "core/base/support.h"
#include "widgets/common/words.h"
#include "widgets/plots/plot.h"
#include "widgets/scene/backdrop.h"
#include "widgets/scene/flatten.h"

#include <QPainter>

#include <numeric>

namespace ballpoint {
namespace {

constexpr double margin = 8, lineHeight = 18;
/// Lines and dots are this much finer in print, which is read from nearer than a screen.
constexpr double printedWeight = 0.7;
/// Narrower than this, legends and captions leave no room for the picture.
constexpr double leastWidth = 220;

QFont fontOf(int pixels, QFont::Weight weight = QFont::Normal) {
    QFont font;
    font.setPixelSize(pixels);
    font.setWeight(weight);
    font.setHintingPreference(QFont::PreferNoHinting); // so that text is as wide at every density
    return font;
}

QFont largeFont() {
    return fontOf(14);
}

QFont smallFont(QFont::Weight weight = QFont::Normal) {
    return fontOf(12, weight);
}

double widthOf(const QString& text, const QFont& font = smallFont()) {
    return QFontMetricsF(font).horizontalAdvance(text);
}

double heightOf(const QString& text, double width, const QFont& font = smallFont()) {
    return QFontMetricsF(font).boundingRect({0, 0, width, 0}, Qt::TextWordWrap, text).height();
}

void write(QPainter& painter, const QRectF& rect, const QString& text, int flags, const QFont& font = smallFont()) {
    painter.setFont(font);
    painter.setPen(Theme::of(ColourScheme::Light).text);
    painter.drawText(rect, flags | Qt::TextDontClip, text);
}

/// Of the height to the width, for a scene that is fitted.
double aspectOf(const Scene& scene, const Viewport& viewport) {
    constexpr double flattest = 0.4, tallest = 0.9;
    const QSizeF size = toScreen(scene.extent(), viewport).boundingRect().size();
    const double across = size.width() * (scene.isSplit() ? 2 : 1);
    return across > 0 ? std::clamp(size.height() / across, flattest, tallest) : tallest;
}

void paintScaleBar(QPainter& painter, const QRectF& rect, double pixelsPerUnit, const Scale& scale,
                   const Theme& theme) {
    constexpr double leastShare = 0.1; // of the width; the next round length is at most 2.5 times that
    const double length = scale.typed({roundStep(scale.shown(leastShare * rect.width() / pixelsPerUnit))});
    const double right = rect.right() - margin, left = right - length * pixelsPerUnit, y = rect.center().y();
    painter.setPen(penOf(theme.text, 1));
    painter.drawLines(QList<QLineF>{{left, y, right, y}, {left, y - 3, left, y + 3}, {right, y - 3, right, y + 3}});
    write(painter, rect.adjusted(0, 0, left - rect.right() - 6, 0), lengthText(length, scale),
          Qt::AlignRight | Qt::AlignVCenter);
}

constexpr double sampleLength = 24;

/// The lines of a legend side by side, in as many rows as they need.
std::vector<QPointF> placesOf(const std::vector<LegendLine>& lines, double width) {
    std::vector<QPointF> places;
    QPointF next(margin, 0);
    for (const LegendLine& line : lines) {
        const double own = sampleLength + margin + widthOf(line.text);
        if (next.x() > margin && next.x() + own > width - margin)
            next = {margin, next.y() + lineHeight};
        places.push_back(next);
        next.rx() += own + 1.5 * margin;
    }
    return places;
}

double keyHeight(const std::vector<LegendLine>& lines, double width) {
    return lines.empty() ? 0 : placesOf(lines, width).back().y() + lineHeight + margin / 2;
}

void paintKey(QPainter& painter, const std::vector<LegendLine>& lines, const QRectF& rect) {
    const auto places = placesOf(lines, rect.width());
    for (int k = 0; k < count(lines); ++k) {
        const QRectF box(rect.topLeft() + places[k], QSizeF(sampleLength, lineHeight));
        painter.setPen(lines[k].pen);
        painter.drawLine(QLineF(box.left(), box.center().y(), box.right(), box.center().y()));
        write(painter, box.translated(sampleLength + margin / 2, 0), lines[k].text, Qt::AlignVCenter);
    }
}

std::vector<double> columnWidthsOf(const Sheet& sheet) {
    constexpr double gap = 12;
    std::vector<double> widths;
    for (int column = 0; column < sheet.columns(); ++column) {
        double widest = widthOf(sheet.header[column], smallFont(QFont::Bold));
        for (int row = 0; row < sheet.rows; ++row)
            widest = std::max(widest, widthOf(sheet.shown(row, column)));
        widths.push_back(widest + gap);
    }
    return widths;
}

} // namespace

FigureLayout::FigureLayout(const Figure& figure)
    : figure_(figure), theme_(Theme::of(ColourScheme::Light)),
      width_(figure.printedWidth ? *figure.printedWidth * unitsPerMillimetre : figure.size.width()) {
    theme_.weight = figure.printedWidth ? printedWeight : 1;
    const auto columns = columnWidthsOf(figure.sheet);
    width_ = std::max({width_, leastWidth, std::accumulate(columns.begin(), columns.end(), 2 * margin)});
    arrange();
    if (figure.printedWidth || figure.size.height() == 0 || parts_.empty())
        return;
    // The first part takes up what is left of a set height. If that is too little, all is drawn smaller.
    constexpr double leastShare = 0.45, shrinking = 1.1;
    const auto wanted = [&] { return width_ * figure.size.height() / figure.size.width(); };
    while (height_ - parts_.front().height > (1 - leastShare) * wanted()) {
        width_ *= shrinking;
        arrange();
    }
    parts_.front().height += wanted() - height_;
    height_ = wanted();
}

void FigureLayout::arrange() {
    parts_.clear();
    addScene();
    if (figure_.chart)
        addChart(*figure_.chart);
    addSteps();
    addSheet();
    addCaption();
    height_ = 0;
    for (const Part& part : parts_)
        height_ += part.height;
}

Viewport FigureLayout::viewportIn(const QRectF& rect) const {
    Viewport viewport = figure_.viewport;
    viewport.scale *= rect.width() / viewport.rect.width();
    viewport.rect = rect;
    if (figure_.fitsScene && figure_.scene)
        figure_.scene->fit(viewport);
    return viewport;
}

void FigureLayout::addScene() {
    if (!figure_.scene)
        return;
    const Scene& scene = *figure_.scene;
    const QRectF& seen = figure_.viewport.rect;
    const double height =
        width_ * (figure_.fitsScene ? aspectOf(scene, figure_.viewport) : seen.height() / seen.width());
    const double barHeight = figure_.scale ? lineHeight : 0;
    const Theme theme = theme_.about(scene.author);
    // The legend is that of the picture as painted: the comb's magnification follows the height that it gets.
    const auto legend = std::make_shared<std::vector<LegendLine>>();
    parts_.push_back({height + barHeight, [=, this](FigurePainter& own, const QRectF& rect) {
                          QPainter& painter = own.painter();
                          const Viewport viewport = viewportIn(rect.adjusted(0, 0, 0, -barHeight));
                          painter.save();
                          painter.setClipRect(viewport.rect);
                          painter.setFont(figure_.printedWidth ? smallFont() : largeFont());
                          const Backdrop none, &backdrop = figure_.backdrop ? *figure_.backdrop : none;
                          backdrop.paintGround(painter, viewport, theme, scene.layers.grid && !scene.isSplit());
                          backdrop.paint(painter, viewport, theme, 3);
                          *legend = paintScene(painter, scene, viewport, theme);
                          painter.restore();
                          if (const auto& scale = figure_.scale)
                              paintScaleBar(painter, rect.adjusted(0, rect.height() - barHeight, 0, 0), viewport.scale,
                                            *scale, theme);
                      }});
    if (!scene.layers.legend)
        return;
    // Its lines come of painting, and how much room they take must be known first.
    QImage nowhere(1, 1, QImage::Format_RGB32);
    QPainter trial(&nowhere);
    parts_.push_back({keyHeight(paintScene(trial, scene, viewportIn({0, 0, width_, height}), theme), width_),
                      [legend](FigurePainter& own, const QRectF& rect) { paintKey(own.painter(), *legend, rect); }});
}

void FigureLayout::addChart(const Chart& chart) {
    // Its height follows the width, but leaves room for the ticks and titles of its axes.
    const double underScene = std::max(130.0, 0.2 * width_), alone = std::max(195.0, 0.42 * width_);
    Chart bare = chart;
    bare.showsLegend = false;
    parts_.push_back({figure_.scene ? underScene : alone, [bare, this](FigurePainter& own, const QRectF& rect) {
                          own.painter().setFont(largeFont());
                          own.drawChart(bare, rect.toRect(), theme_);
                      }});
    std::vector<LegendLine> lines;
    for (const Series& series : chart.series)
        if (!series.name.isEmpty())
            lines.push_back({penOf(series.colour, 1.6, series.style), series.name});
    for (const Level& level : chart.levels)
        lines.push_back({penOf(level.colour, 1.6, level.style), level.label});
    parts_.push_back({keyHeight(lines, width_),
                      [lines](FigurePainter& own, const QRectF& rect) { paintKey(own.painter(), lines, rect); }});
}

void FigureLayout::addSteps() {
    constexpr double leastCard = 170, pictureShare = 0.55;
    const auto& steps = figure_.steps;
    int across = std::clamp(static_cast<int>((width_ - margin) / (leastCard + margin)), 1, std::max(1, count(steps)));
    if (across == 3 && count(steps) == 4) // two rows of two look better than three and one
        across = 2;
    const double card = (width_ - margin) / across - margin, picture = pictureShare * card;
    for (int first = 0; first < count(steps); first += across) {
        const int last = std::min(first + across, count(steps));
        double titles = 0, texts = 0;
        for (int k = first; k < last; ++k) {
            titles = std::max(titles, heightOf(numbered(steps, k), card, smallFont(QFont::Bold)));
            texts = std::max(texts, heightOf(steps[k].text, card));
        }
        const auto paintRow = [=, this, &steps](FigurePainter& own, const QRectF& rect) {
            QPainter& painter = own.painter();
            for (int k = first; k < last; ++k) {
                const QRectF box(margin + (k - first) * (card + margin), rect.top() + margin, card, picture);
                write(painter, box, numbered(steps, k), Qt::TextWordWrap, smallFont(QFont::Bold));
                write(painter, box.translated(0, titles + picture), steps[k].text, Qt::TextWordWrap);
                paintDrawn(painter, steps[k].drawn, box.translated(0, titles), theme_);
            }
        };
        parts_.push_back({margin + titles + picture + texts + margin / 2, paintRow});
    }
}

void FigureLayout::addSheet() {
    const Sheet& sheet = figure_.sheet;
    if (sheet.rows == 0)
        return;
    const auto paintSheet = [&sheet, this](FigurePainter& own, const QRectF& rect) {
        QPainter& painter = own.painter();
        const auto widths = columnWidthsOf(sheet);
        const double spare = (width_ - std::accumulate(widths.begin(), widths.end(), 2 * margin)) / count(widths);
        const auto topOf = [&](int row) { return rect.top() + margin + (row + 1) * lineHeight; };
        double left = margin;
        for (int column = 0; column < count(widths); ++column) {
            for (int row = -1; row < sheet.rows; ++row)
                write(painter, {left, topOf(row), widths[column], lineHeight},
                      row < 0 ? sheet.header[column] : sheet.shown(row, column), Qt::AlignVCenter,
                      smallFont(row < 0 ? QFont::Bold : QFont::Normal));
            left += widths[column] + spare;
        }
        painter.setPen(penOf(theme_.text, 0.8));
        for (const int row : {-1, 0, sheet.rows})
            painter.drawLine(QLineF(margin, topOf(row), width_ - margin, topOf(row)));
    };
    parts_.push_back({(sheet.rows + 1) * lineHeight + 2 * margin, paintSheet});
}

void FigureLayout::addCaption() {
    if (figure_.caption.isEmpty())
        return;
    const QFont font = figure_.printedWidth ? smallFont() : largeFont();
    parts_.push_back({heightOf(figure_.caption, width_ - 2 * margin, font) + 1.5 * margin,
                      [font, this](FigurePainter& own, const QRectF& rect) {
                          write(own.painter(), rect.adjusted(margin, margin / 2, -margin, 0), figure_.caption,
                                Qt::TextWordWrap, font);
                      }});
}

void FigureLayout::paint(FigurePainter& painter) const {
    painter.painter().fillRect(QRectF({}, size()), theme_.paper);
    double top = 0;
    for (const Part& part : parts_) {
        painter.painter().setRenderHint(QPainter::Antialiasing);
        part.paint(painter, {0, top, width_, part.height});
        top += part.height;
    }
}

} // namespace ballpoint
