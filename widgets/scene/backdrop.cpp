#include "widgets/scene/backdrop.h"

#include "core/base/support.h"
#include "core/shape/access.h"
#include "core/shape/pieces.h"
#include "widgets/common/words.h"
#include "widgets/scene/brush.h"
#include "widgets/scene/path_picture.h"

#include <utility>

namespace ballpoint {
namespace {

/// About as many pieces as are painted in half a frame.
constexpr long mostLightPieces = 3000;
/// In pixels.
constexpr double pickingReach = 6, nodeRadius = 2.5;

/// A rectangle around the box's picture.
QRectF onScreen(const Box& box, const Viewport& viewport) {
    const double reach = 0.5 * length(box.size()) * viewport.scale + 1;
    return {viewport.toScreen(box.middle()) - QPointF(reach, reach), QSizeF(2 * reach, 2 * reach)};
}

double largestOf(const std::map<int, double>& errors) {
    double largest = 0;
    for (const auto& [part, error] : errors)
        largest = std::max(largest, error);
    return largest;
}

} // namespace

struct Backdrop::Lines {
    explicit Lines(const Shape& shape)
        : paths(mapped(curvesOf(shape), [](const Spline& curve) { return Path(curve); })), box(bounds(shape)) {
        for (const Path& path : paths)
            pieces += path.pieceCount();
    }

    [[nodiscard]] Polylines flattened(const Viewport& viewport) const {
        Polylines lines;
        if (onScreen(box, viewport).intersects(viewport.rect))
            for (const Path& path : paths)
                std::ranges::move(flatten(path, viewport), std::back_inserter(lines));
        return lines;
    }

    std::vector<Path> paths;
    Box box;
    long pieces = 0;
};

struct Backdrop::Model {
    struct Face {
        int part;
        Mesh mesh;
    };

    std::vector<Face> faces;
    std::vector<std::vector<Point>> edges;
};

void Backdrop::clear() {
    items_.clear();
    pieces_ = 0;
    ++revision_;
    ++drawingNumber_;
}

void Backdrop::exchange(std::shared_ptr<const Lines>& lines, const Shape* shape) {
    pieces_ -= lines ? lines->pieces : 0;
    lines = shape ? std::make_shared<Lines>(*shape) : nullptr;
    pieces_ += lines ? lines->pieces : 0;
}

void Backdrop::touch(EntryId id) {
    revision_ += id != current_ || showsModel();
}

void Backdrop::setShape(const Entry& entry) {
    Item& item = items_[entry.id];
    exchange(item.original, &entry.shape);
    item.part = entry.source.part;
    touch(entry.id);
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
    revision_ += std::exchange(current_, selection.current()) != selection.current();
    const auto shapes = selection.shapes();
    revision_ += std::exchange(selected_, shapes) != shapes;
}

void Backdrop::setModel(const std::vector<ModelPiece>& pieces) {
    auto model = std::make_shared<Model>();
    for (const ModelPiece& piece : pieces) {
        if (piece.triangles.empty())
            model->edges.push_back(piece.points);
        else
            model->faces.emplace_back(Model::Face{piece.part, {piece.points, piece.triangles}}).mesh.finish();
    }
    model_ = model->faces.empty() ? nullptr : std::move(model);
    ++revision_;
}

void Backdrop::setScale(const Scale& scale) {
    revision_ += std::exchange(scale_, scale) != scale;
}

void Backdrop::setLayers(const Layers& layers) {
    revision_ += std::exchange(showsModel_, layers.model) != layers.model;
    revision_ += std::exchange(showing_, layers.showing) != layers.showing;
}

bool Backdrop::isHeavy() const {
    return !model_ && items_.size() > 1 && pieces_ > mostLightPieces;
}

bool Backdrop::drawsAsLines(EntryId id, const Item& item) const {
    return id != current_ && (!model_ || item.part == 0);
}

std::vector<Point> Backdrop::extent() const {
    std::vector<Point> points;
    if (showsModel())
        for (const Model::Face& face : model_->faces)
            points.insert(points.end(), face.mesh.points.begin(), face.mesh.points.end());
    if (model_)
        return points; // without the model, the current shape is shown alone
    for (const auto& [id, item] : items_)
        if (id != current_)
            points.insert(points.end(), {item.original->box.low, item.original->box.high});
    return points.empty() ? points : cornersOf(boundsOf(points));
}

std::map<int, double> Backdrop::faceErrors() const {
    std::map<int, double> byPart, errors;
    for (const auto& [id, item] : items_)
        if (item.part != 0 && item.reduced && !item.result.stale && showing_ != Showing::Original)
            if (const auto& reduction = item.result.value->reduction)
                byPart[item.part] = reduction->verdict.error.max;
    for (const Model::Face& face : model_->faces)
        errors.insert(byPart.extract(face.part));
    return errors;
}

Raster Backdrop::rasterOf(const Viewport& viewport, double density) const {
    Raster raster(viewport, density);
    const auto errors = faceErrors();
    const double largest = largestOf(errors);
    for (const Model::Face& face : model_->faces) {
        const auto error = errors.find(face.part);
        raster.draw(face.mesh,
                    error != errors.end() && error->second > 0 ? heatColour(error->second / largest) : QColor(0xc9ced8),
                    face.part);
    }
    return raster;
}

std::optional<EntryId> Backdrop::entryAt(QPointF position, const Viewport& viewport) const {
    std::optional<EntryId> nearest;
    if (model_) {
        const int part = showsModel() ? rasterOf(viewport, 1).tagAt(position) : 0;
        const auto found = std::ranges::find(items_, part, [](const auto& own) { return own.second.part; });
        return part != 0 && found != items_.end() ? std::optional(found->first) : std::nullopt;
    }
    double least = pickingReach;
    Viewport close = viewport;
    close.centre = viewport.toWorld(position);
    close.rect = QRectF(position - QPointF(least, least), QSizeF(2 * least, 2 * least));
    for (const auto& [id, item] : items_) {
        double distance = distanceTo(item.original->flattened(close), position);
        if (item.reduced && showing_ != Showing::Original)
            distance = std::min(distance, distanceTo(item.reduced->flattened(close), position));
        if (distance < least)
            nearest = id;
        least = std::min(least, distance);
    }
    return nearest;
}

void Backdrop::paintLines(QPainter& painter, const Viewport& viewport, const Theme& theme) const {
    // A hairline is drawn many times faster than any other width.
    const double thin = isHeavy() ? 0 : 1.2 * theme.weight, thick = 2.4 * theme.weight;
    for (const auto& [id, item] : items_) {
        if (!drawsAsLines(id, item))
            continue;
        const double width = std::ranges::binary_search(selected_, id) ? thick : thin;
        const auto& [result, stale] = item.result;
        const auto draw = [&](const Lines& lines, const QColor& colour, Qt::PenStyle style) {
            if (const Polylines flat = lines.flattened(viewport); !flat.empty())
                stroke(painter, flat, penOf(colour, width, style));
        };
        const QColor resultColour = withAlpha(theme.result, stale ? 0.3 : 1);
        if (result && !result->reduction && !stale && showing_ != Showing::Original)
            draw(*item.original, theme.bad, Qt::DotLine);
        else if (showing_ != Showing::Result)
            draw(*item.original, withAlpha(theme.original, 0.75), Qt::SolidLine);
        else if (!item.reduced && !item.path)
            draw(*item.original, resultColour, Qt::SolidLine);
        if (showing_ == Showing::Original)
            continue;
        const Qt::PenStyle style = showing_ == Showing::Both ? Qt::DashLine : Qt::SolidLine;
        if (item.path &&
            onScreen((item.reduced ? item.reduced : item.original)->box, viewport).intersects(viewport.rect)) {
            item.path->paintSegments(painter, viewport, penOf(resultColour, width, style), theme);
            item.path->paintNodes(painter, viewport, resultColour, nodeRadius * theme.weight);
        } else if (item.reduced) {
            draw(*item.reduced, resultColour, style);
        }
    }
}

void Backdrop::paint(QPainter& painter, const Viewport& viewport, const Theme& theme, double density) const {
    painter.setRenderHint(QPainter::Antialiasing);
    if (showsModel()) {
        const Raster raster = rasterOf(viewport, density);
        raster.paint(painter);
        for (const auto& edge : model_->edges)
            stroke(painter, raster.visibleParts(edge), penOf(QColor(40, 44, 52, 150), 0));
        if (const double largest = largestOf(faceErrors()); largest > 0)
            paintColourScale(painter, viewport.rect, boundText(largest, scale_), theme);
    }
    paintLines(painter, viewport, theme);
}

} // namespace ballpoint
