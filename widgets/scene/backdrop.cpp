#include "widgets/scene/backdrop.h"

#include "core/base/support.h"
#include "core/formats/look.h"
#include "core/formats/scale.h"
#include "core/shape/access.h"
#include "widgets/scene/brush.h"
#include "widgets/scene/decoration_picture.h"
#include "widgets/scene/model_picture.h"
#include "widgets/scene/path_picture.h"
#include "widgets/scene/shape_lines.h"

#include <utility>

namespace ballpoint {
namespace {

/// About as many pieces as are painted in half a frame.
constexpr long mostLightPieces = 3000;
/// In pixels. Over a picture the marks must not bury it.
constexpr double resultNodeRadius = 2.5, inkedNodeRadius = 1.8;

} // namespace

void Backdrop::clear() {
    items_.clear();
    elements_ = std::make_shared<std::vector<Element>>();
    pieces_ = 0;
    ++revision_;
    ++drawingNumber_;
}

void Backdrop::exchange(std::shared_ptr<const ShapeLines>& lines, const Shape* shape) {
    pieces_ -= lines ? lines->pieces : 0;
    lines = shape ? std::make_shared<ShapeLines>(*shape) : nullptr;
    pieces_ += lines ? lines->pieces : 0;
}

void Backdrop::touch(EntryId id) {
    revision_ += id != current_ || showsModel() || colours_;
}

void Backdrop::setShape(const Entry& entry, const Drawing& drawing) {
    Item& item = items_[entry.id];
    exchange(item.original, &entry.shape);
    item.look = std::make_shared<Look>(
        lookOf(isBand(entry.shape) ? filledWithItsLine(entry.appearance, drawing) : entry.appearance, drawing));
    item.part = partOf(entry.origin);
    item.element = entry.anchor ? elementOf(entry.origin) : 0;
    item.closesLoops = closesLoops(entry.shape, entry.origin);
    item.id = entry.id;
    item.isSetAside = entry.isSetAside;
    touch(entry.id);
}

void Backdrop::arrange(const Drawing& drawing) {
    auto elements = std::make_shared<std::vector<Element>>();
    const Entry* last = nullptr;
    for (const Entry& entry : drawing.entries) {
        if (!last || !shareElement(*last, entry))
            elements->emplace_back();
        elements->back().push_back(entry.id);
        last = &entry;
    }
    elements_ = std::move(elements);
    page_ = pageOf(drawing);
    ++revision_;
}

void Backdrop::setResult(EntryId id, const Latest<ResultPtr>& result) {
    const auto found = items_.find(id);
    if (found == items_.end())
        return;
    Item& item = found->second;
    if (result.value == item.result.value && result.stale == item.result.stale)
        return;
    if (result.value != item.result.value) {
        const Reduction* reduction = result.value && result.value->reduction ? &*result.value->reduction : nullptr;
        exchange(item.reduced, reduction && !reduction->unchanged ? &reduction->shape : nullptr);
        auto path = result.value ? PathPicture::of(*result.value) : std::nullopt;
        item.path = path ? std::make_shared<PathPicture>(std::move(*path)) : nullptr;
    }
    item.result = result;
    touch(id);
}

void Backdrop::remove(EntryId id) {
    Item& item = items_[id];
    exchange(item.original, nullptr);
    exchange(item.reduced, nullptr);
    items_.erase(id);
    ++revision_;
}

void Backdrop::setSelection(const Selection& selection) {
    const EntryId current = selection.isEmpty() ? EntryId::None : selection.current();
    revision_ += std::exchange(current_, current) != current;
    const auto shapes = selection.shapes();
    revision_ += std::exchange(selected_, shapes) != shapes;
    if (!shapes.empty())
        markFace(0);
}

void Backdrop::setModel(std::vector<ModelPiece> pieces) {
    auto model = std::make_shared<const ModelPicture>(std::move(pieces));
    model_ = model->hasFaces() ? std::move(model) : nullptr;
    markedFace_ = 0;
    ++revision_;
}

void Backdrop::markFace(int number) {
    revision_ += std::exchange(markedFace_, number) != number;
}

void Backdrop::setDecoration(std::shared_ptr<const DecorationPicture> decoration) {
    decoration_ = std::move(decoration);
    ++revision_;
}

void Backdrop::setScale(const Scale& scale) {
    revision_ += std::exchange(scale_, scale) != scale;
}

void Backdrop::setLayers(const Layers& layers) {
    revision_ += std::exchange(showsModel_, layers.model) != layers.model;
    revision_ += std::exchange(showing_, layers.showing) != layers.showing;
    revision_ += std::exchange(colours_, layers.colours) != layers.colours;
    revision_ += std::exchange(others_, layers.others) != layers.others;
    revision_ += std::exchange(handles_, layers.handles) != layers.handles;
}

bool Backdrop::isHeavy() const {
    return !model_ && items_.size() > 1 && pieces_ > mostLightPieces;
}

bool Backdrop::shows(const Item& item) const {
    if (!others_ && !colours_ && !isSelected(item.id))
        return false;
    return !item.isSetAside && (!colours_ || item.look->fill || item.look->stroke);
}

std::vector<Point> Backdrop::extent() const {
    std::vector<Point> points;
    if (model_) // without the model, the current shape is shown alone
        return showsModel() ? model_->points() : points;
    for (const auto& [id, item] : items_)
        if (shows(item) && (id != current_ || colours_))
            points.insert(points.end(), {item.original->box.low, item.original->box.high});
    // A logo in the corner of a sheet is worth more room than the sheet.
    constexpr double leastShareOfPage = 0.4;
    if (page_ && colours_ &&
        (points.empty() || length(boundsOf(points).size()) > leastShareOfPage * length(page_->size())))
        points.insert(points.end(), {page_->low, page_->high});
    return points.empty() ? points : cornersOf(boundsOf(points));
}

bool Backdrop::isGone(const Item& item) const {
    return showing_ == Showing::Result && !item.result.stale && item.result.value && item.result.value->isGone();
}

ModelShading Backdrop::shading() const {
    ModelShading shading{.markedFace = markedFace_};
    for (const auto& [id, item] : items_) {
        if (item.part == 0)
            continue;
        if (isSelected(id))
            shading.selectedParts.insert(item.part);
        if (!item.reduced || item.result.stale || showing_ == Showing::Original)
            continue;
        const ShapeResult& result = *item.result.value;
        shading.results[item.part] = {result.reduction->verdict.error.max, result.job.tolerance()};
    }
    return shading;
}

void Backdrop::paintResult(QPainter& painter, const Item& item, const Viewport& viewport, const QPen& pen,
                           const Theme& theme) const {
    if (item.path && (item.reduced ? item.reduced : item.original)->mayShow(viewport)) {
        item.path->paintSegments(painter, viewport, pen, theme);
        item.path->paintNodes(painter, viewport, pen.color(),
                              (colours_ ? inkedNodeRadius : resultNodeRadius) * theme.weight);
    } else if (item.reduced) {
        stroke(painter, item.reduced->flattened(viewport), pen);
    }
}

void Backdrop::paintLines(QPainter& painter, const Viewport& viewport, const Theme& theme) const {
    // A hairline is drawn many times faster than any other width.
    const double thin = isHeavy() ? 0 : 1.2 * theme.weight, thick = 2.4 * theme.weight;
    for (const auto& [id, item] : items_) {
        if (id == current_ || (model_ && item.part != 0) || !shows(item))
            continue;
        const double width = isSelected(id) ? thick : thin;
        const auto& [result, stale] = item.result;
        const auto draw = [&](const ShapeLines& lines, const QColor& colour, Qt::PenStyle style) {
            if (const Polylines flat = lines.flattened(viewport); !flat.empty())
                stroke(painter, flat, penOf(colour, width, style));
        };
        const QColor resultColour = withAlpha(theme.result, stale ? 0.3 : 1);
        if (result && !result->reduction && !stale && showing_ != Showing::Original)
            draw(*item.original, theme.bad, Qt::DotLine);
        else if (showing_ != Showing::Result)
            draw(*item.original, withAlpha(theme.original, 0.75), Qt::SolidLine);
        else if (!item.reduced && !item.path && !isGone(item))
            draw(*item.original, resultColour, Qt::SolidLine);
        if (showing_ != Showing::Original)
            paintResult(painter, item, viewport,
                        penOf(resultColour, width, showing_ == Showing::Both ? Qt::DashLine : Qt::SolidLine), theme);
    }
}

void Backdrop::paintSelected(QPainter& painter, const Viewport& viewport, const QPen& pen) const {
    for (const EntryId id : selected_)
        if (const Item& item = items_.at(id); !item.isSetAside)
            stroke(painter, item.original->flattened(viewport), pen);
}

void Backdrop::paint(QPainter& painter, const Viewport& viewport, const Theme& theme, double density) const {
    painter.setRenderHint(QPainter::Antialiasing);
    if (colours_)
        return paintArtwork(painter, viewport, theme);
    if (showsModel())
        model_->paint(painter, viewport, shading(), scale_, theme, density);
    if (decoration_) {
        constexpr double faintness = 0.3; // so that the outlines stay the subject
        painter.setOpacity(faintness);
        decoration_->paintBelow(DecorationPicture::top, 0, painter, {viewport, theme.text});
        painter.setOpacity(1);
    }
    paintLines(painter, viewport, theme);
}

} // namespace ballpoint
