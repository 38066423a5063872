#include "widgets/scene/decoration_picture.h"

#include "core/base/support.h"
#include "widgets/common/words.h"
#include "widgets/scene/flatten.h"

#include <QPainter>

namespace ballpoint {
namespace {

/// Fonts come in whole pixels, so text is set at this size and then scaled.
constexpr int setSize = 100;
/// In pixels. Smaller text is a smudge, and larger text takes Qt very long.
constexpr Interval legibleSizes{1.5, 20'000};

QFont fontOf(const TextRun& run) {
    QFont font;
    QStringList families;
    for (QString family : qt(run.families).split(',', Qt::SkipEmptyParts))
        families << family.remove('"').remove('\'').trimmed();
    if (!families.isEmpty())
        font.setFamilies(families);
    font.setPixelSize(setSize);
    font.setBold(run.isBold);
    font.setItalic(run.isItalic);
    font.setHintingPreference(QFont::PreferNoHinting);
    return font;
}

double widthOf(const TextRun& run) {
    return QFontMetricsF(fontOf(run)).horizontalAdvance(qt(run.text)) * run.size / setSize;
}

/// How far before its x the text that starts with this run begins.
double leadOf(const std::vector<TextRun>& runs, int first) {
    if (runs[first].alignment == TextRun::Alignment::Start)
        return 0;
    double width = widthOf(runs[first]);
    for (int next = first + 1; next < count(runs) && !runs[next].x; ++next)
        width += widthOf(runs[next]);
    return runs[first].alignment == TextRun::Alignment::End ? width : width / 2;
}

void paintText(QPainter& painter, const std::vector<TextRun>& runs, const std::vector<std::optional<Ink>>& inks,
               const InkedPage& page) {
    const QTransform toPixels = painter.transform();
    QPointF pen;
    for (int index = 0; index < count(runs); ++index) {
        const TextRun& run = runs[index];
        const double pixels = run.size * std::sqrt(std::abs(toPixels.determinant()));
        if (!(pixels > legibleSizes.low && pixels < legibleSizes.high))
            continue;
        if (run.x || index == 0)
            pen.setX(run.x.value_or(0) - leadOf(runs, index));
        pen = QPointF(pen.x(), run.y.value_or(pen.y())) + QPointF(run.shift.x, run.shift.y);
        if (const auto& ink = inks[index]) {
            painter.setTransform(
                QTransform(toPixels).translate(pen.x(), pen.y()).scale(run.size / setSize, run.size / setSize));
            painter.setFont(fontOf(run));
            painter.setPen(page.colourOf(*ink));
            painter.drawText(QPointF(), qt(run.text));
        }
        pen.rx() += widthOf(run);
    }
}

void paintBitmap(QPainter& painter, const Bitmap& bitmap, const QImage& image) {
    QRectF box(bitmap.box.low.x, bitmap.box.low.y, bitmap.box.size().x, bitmap.box.size().y);
    if (box.isEmpty())
        box.setSize(image.size());
    QRectF shown({},
                 bitmap.keepsProportions ? QSizeF(image.size()).scaled(box.size(), Qt::KeepAspectRatio) : box.size());
    shown.moveCenter(box.center());
    painter.setOpacity(painter.opacity() * bitmap.opacity);
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    painter.drawImage(shown, image);
}

QPainterPath areaOf(const Clip& clip, const Viewport& view) {
    QPainterPath area;
    for (const Clip::Region& region : clip.regions) {
        QPainterPath own;
        own.setFillRule(region.isEvenOdd ? Qt::OddEvenFill : Qt::WindingFill);
        for (const Shape& outline : region.outlines)
            trace(own, Evaluator(outline), view, 0);
        area = area.united(own);
    }
    return area;
}

} // namespace

DecorationPicture::DecorationPicture(Decoration decoration, const Drawing& drawing)
    : decoration_(std::move(decoration)) {
    for (Inset& inset : decoration_.insets) {
        Prepared& prepared = prepared_.emplace_back();
        if (auto* bitmap = std::get_if<Bitmap>(&inset.content)) {
            prepared.image = QImage::fromData(QByteArray::fromBase64(QByteArray::fromStdString(bitmap->base64)));
            bitmap->base64 = {};
            continue;
        }
        prepared.inks = mapped(std::get<std::vector<TextRun>>(inset.content), [&](const TextRun& run) {
            const Look look = lookOf(run.appearance, drawing);
            return look.fill ? look.fill : look.stroke;
        });
    }
}

int DecorationPicture::paintBelow(int element, int first, QPainter& painter, const InkedPage& page) const {
    int index = first;
    for (; index < count(decoration_.insets) && decoration_.insets[index].above < element; ++index) {
        const Inset& inset = decoration_.insets[index];
        painter.save();
        clipTo(painter, inset.clip.get(), page.view);
        painter.setTransform(page.toPixels(inset.toDrawing), true);
        if (const auto* runs = std::get_if<std::vector<TextRun>>(&inset.content))
            paintText(painter, *runs, prepared_[index].inks, page);
        else if (!prepared_[index].image.isNull())
            paintBitmap(painter, std::get<Bitmap>(inset.content), prepared_[index].image);
        painter.restore();
    }
    return index;
}

const Clip* DecorationPicture::clipOf(int element) const {
    const auto found = decoration_.clips.find(element);
    return found == decoration_.clips.end() ? nullptr : found->second.get();
}

void clipTo(QPainter& painter, const Clip* clip, const Viewport& view) {
    for (; clip; clip = clip->outer.get())
        painter.setClipPath(areaOf(*clip, view), Qt::IntersectClip);
}

bool showsThrough(const Clip* clip, QPointF position, const Viewport& view) {
    return !clip || (areaOf(*clip, view).contains(position) && showsThrough(clip->outer.get(), position, view));
}

} // namespace ballpoint
