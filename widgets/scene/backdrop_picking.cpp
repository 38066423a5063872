// What lies under the pointer, and what is there to snap to.

#include "core/shape/access.h"
#include "widgets/scene/backdrop.h"
#include "widgets/scene/decoration_picture.h"
#include "widgets/scene/model_picture.h"
#include "widgets/scene/shape_lines.h"
#include <QPen>

namespace ballpoint {
namespace {

/// In pixels.
constexpr double pickingReach = 6;

/// The same view, cut down to the surroundings of a place.
Viewport closeTo(QPointF position, Viewport viewport) {
    viewport.centre = viewport.toWorld(position);
    viewport.rect = QRectF(position - QPointF(pickingReach, pickingReach), QSizeF(2 * pickingReach, 2 * pickingReach));
    return viewport;
}

} // namespace

std::optional<Box> Backdrop::selectionBox() const {
    std::optional<Box> around;
    for (const EntryId id : selected_)
        if (const auto found = items_.find(id); found != items_.end() && !found->second.isSetAside) {
            const Box& box = found->second.original->box;
            around = joined(around, box);
        }
    return around;
}

std::optional<EntryId> Backdrop::inkedEntryAt(QPointF position, const Viewport& close, Catch part) const {
    for (std::size_t above = elements_->size(); above > 0; --above) {
        const Element& element = (*elements_)[above - 1];
        for (const EntryId id : element)
            if (const Item& item = items_.at(id);
                shows(item) && distanceTo(inked(item).flattened(close), position) < pickingReach &&
                (part == Catch::Outline || isSelected(id) || showsThrough(clipOf(item), position, close)))
                return id;
        if (part == Catch::Outline)
            continue;
        const Item& first = items_.at(element.front());
        Box box;
        const QPainterPath outline = outlineOf(element, close, box);
        if (outline.isEmpty())
            continue;
        const double width = first.look->width.value_or(0) * close.scale;
        const bool isOnStroke =
            width > 2 * pickingReach && QPainterPathStroker(penOf({}, width)).createStroke(outline).contains(position);
        if ((isOnStroke || (first.look->fill && outline.contains(position))) &&
            showsThrough(clipOf(first), position, close))
            return element.front();
    }
    return std::nullopt;
}

const ModelPiece* Backdrop::faceAt(QPointF position, const Viewport& viewport) const {
    return showsModel() ? model_->faceAt(position, viewport) : nullptr;
}

Viewport Backdrop::viewOf(EntryId id, const Viewport& viewport) const {
    const int part = items_.at(id).part;
    return model_ && part != 0 ? model_->viewOf(part, viewport) : viewport;
}

std::optional<EntryId> Backdrop::entryAt(QPointF position, const Viewport& viewport, Catch part) const {
    if (model_) {
        const ModelPiece* face = faceAt(position, viewport);
        if (!face || face->part == 0)
            return std::nullopt;
        const auto found = std::ranges::find(items_, face->part, [](const auto& own) { return own.second.part; });
        return found != items_.end() ? std::optional(found->first) : std::nullopt;
    }
    const Viewport close = closeTo(position, viewport);
    if (colours_)
        return inkedEntryAt(position, close, part);
    std::optional<EntryId> nearest;
    double least = pickingReach;
    for (const auto& [id, item] : items_) {
        double distance = shows(item) ? distanceTo(item.original->flattened(close), position) : HUGE_VAL;
        if (shows(item) && item.reduced && showing_ != Showing::Original)
            distance = std::min(distance, distanceTo(item.reduced->flattened(close), position));
        if (distance < least)
            nearest = id;
        least = std::min(least, distance);
    }
    return nearest;
}

std::vector<EntryId> Backdrop::entriesIn(const QRectF& rect, const Viewport& viewport) const {
    const auto isInside = [&](EntryId id) {
        const Item& item = items_.at(id);
        const Box& box = item.original->box;
        return shows(item) && rect.contains(viewport.toScreen(box.low)) && rect.contains(viewport.toScreen(box.high));
    };
    std::vector<EntryId> inside;
    for (const Element& element : *elements_)
        if (std::ranges::all_of(element, isInside))
            inside.insert(inside.end(), element.begin(), element.end());
    return inside;
}

std::vector<EntryId> Backdrop::entriesOnScreen(const Viewport& viewport) const {
    std::vector<EntryId> ids;
    for (const auto& [id, item] : items_)
        if (shows(item) && item.original->mayShow(viewport))
            ids.push_back(id);
    return ids;
}

std::vector<Point> Backdrop::nodesIn(const Viewport& viewport, const std::function<bool(EntryId)>& counts) const {
    std::vector<Point> nodes;
    const auto add = [&](const Evaluator& path, Weighted end) {
        if (const Point node = path.origin() + end.projected(); viewport.rect.contains(viewport.toScreen(node)))
            nodes.push_back(node);
    };
    for (const auto& [id, item] : items_) {
        if (!shows(item) || !item.original->hasNodes || !item.original->mayShow(viewport) || !counts(id))
            continue;
        for (const Evaluator& path : item.original->paths) {
            add(path, path.coefficients(0).front());
            for (int piece = 0; piece < path.pieceCount(); ++piece)
                add(path, path.coefficients(piece).back());
        }
    }
    return nodes;
}

} // namespace ballpoint
