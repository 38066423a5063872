// The backdrop in the drawing's own colours.

#include "core/shape/access.h"
#include "widgets/scene/backdrop.h"
#include "widgets/scene/decoration_picture.h"
#include "widgets/scene/shape_lines.h"

#include <QPainter>

namespace ballpoint {
namespace {

/// Of 255. A drawing with nothing darker would not show on white.
constexpr int palestOnWhite = 235;

bool isPale(const std::optional<Ink>& ink) {
    return !ink || (!ink->ramp && qGray(static_cast<QRgb>(ink->rgb)) > palestOnWhite);
}

} // namespace

const ShapeLines& Backdrop::inked(const Item& item) const {
    return showing_ == Showing::Result && item.reduced && !item.result.stale ? *item.reduced : *item.original;
}

const Clip* Backdrop::clipOf(const Item& item) const {
    return decoration_ ? decoration_->clipOf(item.element) : nullptr;
}

QPainterPath Backdrop::outlineOf(const Element& element, const Viewport& viewport, Box& box) const {
    const Item& first = items_.at(element.front());
    const double reach = reachOf(*first.look, viewport);
    QPainterPath outline;
    outline.setFillRule(first.look->isEvenOdd ? Qt::OddEvenFill : Qt::WindingFill);
    box = inked(first).box;
    for (const EntryId id : element) {
        const Item& item = items_.at(id);
        const ShapeLines& lines = inked(item);
        box = joined(box, lines.box);
        if (!shows(item) || isGone(item) || !lines.mayShow(viewport, reach))
            continue;
        for (const Evaluator& path : lines.paths) {
            const QPointF start = trace(outline, path, viewport, reach);
            if (item.closesLoops && outline.currentPosition() == start)
                outline.closeSubpath();
        }
    }
    return outline;
}

std::set<const Clip*> Backdrop::selectedClips() const {
    std::set<const Clip*> clips;
    for (const EntryId id : selected_)
        for (const Clip* clip = clipOf(items_.at(id)); clip; clip = clip->outer.get())
            clips.insert(clip);
    return clips;
}

bool Backdrop::marksResultOf(const Item& item) const {
    return showing_ == Showing::Both && shows(item) && item.reduced && !item.result.stale &&
           item.result.value->kept != Kept::Segments;
}

BackdropMarks Backdrop::marks() const {
    if (!colours_)
        return {};
    return {std::ranges::any_of(items_, [this](const auto& own) { return marksResultOf(own.second); }),
            decoration_ && !selectedClips().empty()};
}

QColor Backdrop::pageColour() const {
    const bool allPale = !items_.empty() && std::ranges::all_of(items_, [](const auto& own) {
        return isPale(own.second.look->fill) && isPale(own.second.look->stroke);
    });
    return allPale ? QColor(0x9aa0aa) : QColor(Qt::white);
}

void Backdrop::paintGround(QPainter& painter, const Viewport& viewport, const Theme& theme, bool grid) const {
    const bool hasPage = page_ && viewport.isTopView(), isOnPage = hasPage && colours_;
    painter.fillRect(viewport.rect, isOnPage ? theme.desk : theme.paper);
    // A little past the view, so that an edge that is out of it stays out.
    const QRectF page = hasPage ? viewport.toScreen(*page_) & viewport.rect.adjusted(-2, -2, 2, 2) : QRectF();
    if (isOnPage)
        painter.fillRect(page, pageColour());
    if (grid)
        paintGrid(painter, viewport, isOnPage ? Theme::of(ColourScheme::Light) : theme);
    painter.setPen(theme.axis);
    if (!page.isEmpty())
        painter.drawRect(page);
}

void Backdrop::paintArtwork(QPainter& painter, const Viewport& viewport, const Theme& theme) const {
    const InkedPage page{viewport, page_ ? QColor(Qt::black) : theme.text};
    int inset = 0;
    for (const Element& element : *elements_) {
        const Item& first = items_.at(element.front());
        if (decoration_)
            inset = decoration_->paintBelow(first.element, inset, painter, page);
        Box box;
        const QPainterPath outline = outlineOf(element, viewport, box);
        if (outline.isEmpty())
            continue;
        const Clip* clip = clipOf(first);
        if (clip)
            painter.save();
        clipTo(painter, clip, viewport);
        Look look = *first.look;
        for (const EntryId id : element)
            if (const Item& item = items_.at(id); &inked(item) == item.reduced.get())
                look = restyled(std::move(look), item.result.value->restyling);
        paintInked(painter, outline, box, look, page);
        if (clip)
            painter.restore();
    }
    if (decoration_)
        decoration_->paintBelow(DecorationPicture::top, inset, painter, page);
    paintOverlay(painter, viewport, theme);
}

void Backdrop::paintOverlay(QPainter& painter, const Viewport& viewport, const Theme& theme) const {
    const double width = isHeavy() ? 0 : theme.weight;
    for (const auto& [id, item] : items_) {
        if (showing_ != Showing::Both || !shows(item))
            continue;
        const auto& [result, stale] = item.result;
        if (result && !result->reduction && !stale)
            stroke(painter, item.original->flattened(viewport), penOf(theme.bad, 2 * width, Qt::DotLine));
        else if (marksResultOf(item))
            paintResult(painter, item, viewport, penOf(theme.result, width, Qt::DashLine), theme);
    }
    for (const Clip* clip : selectedClips())
        for (const Clip::Region& region : clip->regions)
            for (const Shape& outline : region.outlines)
                stroke(painter, flatten(Evaluator(outline), viewport), penOf(theme.accent, width, Qt::DashLine));
    if (!handles_)
        paintSelected(painter, viewport, penOf(theme.original, 1.5 * width));
}

} // namespace ballpoint
